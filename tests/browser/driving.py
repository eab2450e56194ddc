"""Starting the app and Chromium, and working the app as a person would. The benchmarks use this too."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

import mms
from mms.formats import decode_link, encode_link
from mms.samples import samples
from mms.ui.navigation import PAGES

ROOT = Path(__file__).resolve().parents[2]
LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
NO_CHROMIUM = (
    "Chromium was not found, so the browser tests were skipped. Install it (apt install chromium, or "
    "python -m playwright install chromium), or set MMS_CHROMIUM to a Chrome or Chromium program."
)
_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]

expect.set_options(timeout=30_000)


def launch_chromium(playwright):
    """A headless browser, or None if there is none to be had."""
    names = (
        os.environ.get("MMS_CHROMIUM"),
        # The same engine without the browser's own windows, which cost a second or two for each page.
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        playwright.chromium.executable_path,
    )
    program = next(filter(None, (shutil.which(name) for name in names if name)), None)
    return program and playwright.chromium.launch(executable_path=program, args=_OFFLINE)


@contextmanager
def serving(*command, port_flag="--port", folder=ROOT, port=0):
    """A server that nobody has visited yet; yields its address. The default command is `mms`."""
    with socket.create_server(("127.0.0.1", port)) as spare:
        port = spare.getsockname()[1]
    command = command or (sys.executable, "-m", "mms", "--no-browser")
    with tempfile.TemporaryFile("w+") as log:
        server = subprocess.Popen([*command, port_flag, str(port)], cwd=folder, stdout=log, stderr=log)
        try:
            for _ in range(900):
                if server.poll() is not None or _answers(port):
                    break
                time.sleep(0.1)
            if not _answers(port):
                log.seek(0)
                raise RuntimeError(f"The app did not start:\n{log.read()}")
            yield f"http://127.0.0.1:{port}/"
        finally:
            server.kill()
            server.wait()


def _answers(port):
    connection = HTTPConnection("127.0.0.1", port, timeout=5)
    try:
        connection.request("GET", "/_stcore/health")
        return connection.getresponse().status == 200
    except OSError:
        return False
    finally:
        connection.close()


def link(source):
    """The query that opens a sample, or anything that `mms.load` takes."""
    instance = samples()[source].instance if isinstance(source, str) else mms.load(source)
    return f"?table={encode_link(instance)}"


def linked_table(url):
    return decode_link(parse_qs(urlsplit(url).query)["table"][0])


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("button", name=name).click()
    return started.value.path().read_bytes()


def value_cell(page, agent, item):
    """A cell of the player's table."""
    return page.locator(f'.mms [data-agent="{agent}"][data-item="{item}"]')


def type_over(target, *texts):
    """Click a cell or a name in the player, and type with Tab between the texts and Enter after the last."""
    target.click()
    for place, text in enumerate(texts, start=1):
        target.page.keyboard.type(text)
        target.page.keyboard.press("Tab" if place < len(texts) else "Enter")


def at_step(page, number):
    expect(page.locator(".mms")).to_have_attribute("data-step", str(number))


def press(page, control):
    page.locator(f'.mms [data-do="{control}"]').click()


def choose(page, label, option):
    """In one of Streamlit's own lists."""
    box = page.get_by_role("combobox", name=label, exact=True)
    box.click()
    box.fill(option)
    page.get_by_role("option", name=option, exact=True).click()


def own_tables(page):
    return page.locator('optgroup[label="Your tables"] option')


def cell(page, row, column):
    """A cell of the grid in the editor. The names are column 0."""
    place = f'[data-agent="{row}"][data-item="{column - 1}"]' if column else f'[data-name-of="{row}"]'
    return page.locator(f".mms-grid {place}")


def type_into(page, row, column, text):
    type_over(cell(page, row, column), text)


def settle(page):
    """Wait until the last thing asked for is on the page, and in the app until its script has finished."""
    page.wait_for_selector(
        "html:is([data-edits=read], :has(.mms-quiz), :has([data-mode=none]))"
        ":not(:has([data-test-script-state=running], [data-test-script-state=rerunRequested]))",
        state="attached",
        timeout=120_000,
    )


def reload(page):
    page.reload()
    settle(page)


def go_to(page, title):
    page.get_by_role("link", name=title, exact=True).click()
    expect(page).to_have_title(f"{title} · Maximin shares")
    mode = next(one.mode for one in PAGES.values() if one.title == title)
    expect(page.locator(".mms-page")).to_have_attribute("data-mode", mode)
    settle(page)


def choose_table(page, title, group=None):
    """Open a sample or one of the visitor's tables, from the first group that has it unless one is named."""
    box = page.get_by_role("combobox", name="Sample or your table")
    if box.locator('[value="more"]').count():
        box.select_option("more")
        page.keyboard.press("Escape")
    options = box.locator(f'optgroup[label="{group}"] option' if group else "option")
    box.select_option(
        options.filter(has_text=re.compile(f"^{re.escape(title)}$")).first.get_attribute("value")
    )
    settle(page)


def menu(page, title):
    summary = page.locator(".mms-drop > summary", has_text=title)
    if summary.locator("..").get_attribute("open") is None:
        summary.click()


def saved(page, label):
    """The content of one of the downloads."""
    settle(page)
    menu(page, "Download")
    data = download(page, label)
    page.keyboard.press("Escape")
    return data


def open_editor(page):
    if button(page, "Edit or load").get_attribute("aria-expanded") != "true":
        button(page, "Edit or load").click()


def load(page, text=None, **file):
    """Offer text or a file, and leave its preview open."""
    open_editor(page)
    button(page, "Load a file or paste…").click()
    if text:
        page.get_by_label("Paste from a spreadsheet").fill(text)
    else:
        page.get_by_label("Or choose a file").set_input_files(
            {"mimeType": "application/octet-stream", **file}
        )


def paste(target, text):
    """As on plain http from another machine, where a page has no navigator.clipboard."""
    target.click()
    target.page.evaluate(
        """(text) => {
          delete Navigator.prototype.clipboard;
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", text);
          const event = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
          document.activeElement.dispatchEvent(event);
        }""",
        text,
    )
