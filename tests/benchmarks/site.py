"""How quickly the static site opens and answers, from a plain file server on this machine."""

import sys
import tempfile
from contextlib import redirect_stdout

from playwright.sync_api import sync_playwright

from mms.samples import samples
from tests.benchmarks.app import EDITS, PICTURE, SAMPLE, VISITS, lap, opening, timed_row
from tests.browser.driving import (
    LAPTOP,
    NO_CHROMIUM,
    choose_table,
    launch_chromium,
    press,
    settle,
    value_cell,
)
from tests.site.hosting import NO_RUNTIME, build_site, hosting, python_loaded


def measure():
    with tempfile.TemporaryDirectory() as root, hosting(root) as address, sync_playwright() as playwright:
        with redirect_stdout(sys.stderr):
            build_site(root) or sys.exit(NO_RUNTIME)
        browser = launch_chromium(playwright) or sys.exit(NO_CHROMIUM)
        times = [opening(browser, address, PICTURE) for _ in range(VISITS)]
        yield timed_row("Static site: first picture of the landing sample", 1000, times, "")
        page = browser.new_page(viewport=LAPTOP)
        page.goto(address)
        choose_table(page, samples()[SAMPLE].instance.title)
        python_loaded(page)
        loaded = page.evaluate("performance.now()")
        page.wait_for_timeout(3000)
        press(page, "table")
        times = [_edit(page, row) for row in range(EDITS)]
        work = f"Static site, once Python has loaded ({loaded / 1000:.1f} s): edit a cell until it is drawn"
        yield timed_row(work, 400, times)
        browser.close()


def _edit(page, row):
    settle(page)
    value_cell(page, row, 1).click()
    page.keyboard.type(f"{row + 1}.5")
    page.wait_for_timeout(700)
    return lap(page, "Enter", ["preview", "lesson"])
