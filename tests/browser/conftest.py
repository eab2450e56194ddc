import os
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from mms.web.export import lesson_html
from tests.browser.driving import LAPTOP, NO_CHROMIUM, launch_chromium, serving, settle
from tests.sample_runs import sample_run
from tests.site.hosting import NO_RUNTIME, build_site, hosting


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        chromium = launch_chromium(playwright)
        if not chromium:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_CHROMIUM)
        yield chromium
        chromium.close()


@pytest.fixture(scope="package")
def server(browser):
    with serving() as address:
        yield address


@pytest.fixture(scope="package")
def site(browser, tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    if not build_site(root):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_RUNTIME)
    with hosting(root) as address:
        yield address


@pytest.fixture
def new_page(browser):
    """Opens pages, each in a browser profile of its own. A script error, a dialog or a request that leaves
    this machine fails the test."""
    contexts, faults = [], []

    def watch(request):
        url = urlsplit(request.url)
        if url.scheme in ("http", "https") and url.hostname != "127.0.0.1":
            faults.append(f"request: {request.url}")

    def open_page(url, **options):
        context = browser.new_context(**{"viewport": LAPTOP, "reduced_motion": "reduce", **options})
        context.set_default_timeout(40_000)
        context.on("request", watch)
        contexts.append(context)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(f"script: {error}"))
        page.on("dialog", lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()))
        page.goto(url)
        return page

    yield open_page
    for context in contexts:
        for page in context.pages:
            faults += page.get_by_test_id("stException").all_inner_texts()
        context.close()
    assert not faults


@pytest.fixture
def visit(new_page, server):
    def open_app(path="", **options):
        page = new_page(path if path.startswith("http") else server + path, **options)
        settle(page)
        return page

    return open_app


@pytest.fixture(params=["server", "site"])
def anywhere(request, new_page):
    """Opens the walkthrough, or another page that both front ends have. The test runs once on each."""
    address = request.getfixturevalue(request.param)

    def open_page(query="", page="", **options):
        suffix = ".html" if page and request.param == "site" else ""
        opened = new_page(address + page + suffix + query, **options)
        settle(opened)
        return opened

    return open_page


@pytest.fixture
def lesson(new_page, tmp_path):
    """Opens the exported lesson of a sample or a run at an address, offline. Gives the page and the run."""

    def open_lesson(source="every-phase", at="step=1", **options):
        run = sample_run(source) if isinstance(source, str) else source
        file = tmp_path / "lesson.html"
        file.write_bytes(lesson_html(run))
        page = new_page(file.as_uri() + (f"#{at}" if at else ""), offline=True, **options)
        page.wait_for_selector(".mms[data-step]")
        return page, run

    return open_lesson
