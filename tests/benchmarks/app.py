"""How quickly the app answers, on the 7x35 sample. Each time ends when the new picture has been painted."""

import sys
import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from mms.web.export import lesson_html
from tests.benchmarks.visitors import crowd
from tests.browser.driving import (
    LAPTOP,
    NO_CHROMIUM,
    launch_chromium,
    link,
    press,
    serving,
    settle,
    value_cell,
)
from tests.sample_runs import sample_run

SAMPLE = "every-cluster"
PRESSES = 40
EDITS = 7
VISITS = 5

_WHEN_PAINTED = """(happened, done) => {
  const poll = () => {
    if (!happened()) return requestAnimationFrame(poll);
    // A message sent during an animation frame arrives once that frame has been painted.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => done(performance.now());
    port2.postMessage(0);
  };
  requestAnimationFrame(poll);
}"""
_STOPWATCH = f"""(keys) => {{
  const read = () => keys.map((key) => document.querySelector(".mms").dataset[key]).join(), before = read();
  window.lap = new Promise((done) => addEventListener("keydown", ({{ timeStamp }}) =>
    ({_WHEN_PAINTED})(() => read() !== before, (now) => done(now - timeStamp)),
    {{ once: true, capture: true }}));
}}"""
PICTURE = ".mms[data-step] [data-row]"


def measure():
    empty_page = Path(__file__).with_name("empty_page.py")
    command = (sys.executable, "-m", "streamlit", "run", empty_page, "--server.headless=true")
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright) or sys.exit(NO_CHROMIUM)
        with serving() as address, serving(*command, port_flag="--server.port") as empty:
            yield _first_picture(browser, address + link(SAMPLE), empty)
            page = browser.new_page(viewport=LAPTOP)
            page.goto(address + link(SAMPLE))
            settle(page)
            page.wait_for_timeout(1000)
            presses = [lap(page, "ArrowRight", ["step", "beat", "scene"]) for _ in range(PRESSES)]
            yield timed_row("Key press to picture, with no pause between presses", 33, presses)
            press(page, "table")
            drawn, whole = zip(*(_edit(page, row) for row in range(2 * EDITS)), strict=True)
            work, target, measured, met = timed_row("Edit a cell until it is drawn", 250, drawn)
            yield work, target, f"{measured}; the other steps have come after {median(whole):.0f} ms", met
            strips = [_strip(page, row) for row in range(EDITS)]
            yield timed_row("Select a cell until its strip of values is drawn", 2000, strips)
            hurried = [_edit(page, row, pause=0)[0] for row in range(2 * EDITS, 3 * EDITS)]
            yield timed_row("Edit a cell while its strip is being made", 250, hurried)
            page.close()
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "lesson.html")
            file.write_bytes(lesson_html(sample_run(SAMPLE)))
            times = [opening(browser, file.as_uri(), PICTURE) for _ in range(VISITS)]
            yield timed_row("First picture of an exported lesson", 600, times)
        browser.close()
    with serving() as address:
        yield crowd(address, 30)


def timed_row(work, target, times, table=", 7x35"):
    measured = f"median {median(times):.0f} ms, slowest of {len(times)} {max(times):.0f} ms"
    return work + table, f"{target} ms", measured, median(times) <= target


def _first_picture(browser, app, empty):
    """The two servers are visited in turn, so that a busy machine slows both alike."""
    pairs = [
        (opening(browser, app, PICTURE), opening(browser, empty, "[data-testid=stMarkdown] p"))
        for _ in range(VISITS)
    ]
    ours, theirs = map(median, zip(*pairs, strict=True))
    measured = (
        f"{ours / theirs:.2f} times: medians {ours:.0f} ms and {theirs:.0f} ms; "
        f"the servers' first visits {pairs[0][0]:.0f} ms and {pairs[0][1]:.0f} ms"
    )
    return "First picture, 7x35, over an empty Streamlit page", "1.5 times", measured, ours <= 1.5 * theirs


def opening(browser, url, selector):
    """Milliseconds from asking for the address, with an empty cache, until `selector` has been painted."""
    page = browser.new_page(viewport=LAPTOP)
    page.add_init_script(
        f"window.lap = new Promise((done) => ({_WHEN_PAINTED})(() => document.querySelector({selector!r}), "
        "done))"
    )
    page.goto(url)
    taken = page.evaluate("window.lap")
    page.close()
    return taken


def lap(page, key, attributes):
    """Milliseconds from pressing the key until a change in these attributes has been painted."""
    page.evaluate(_STOPWATCH, attributes)
    page.keyboard.press(key)
    return page.evaluate("window.lap")


def _strip(page, row):
    settle(page)
    cell = value_cell(page, row, 5)
    cell.hover()
    page.evaluate(
        f"""void (window.lap = new Promise((done) => addEventListener("pointerdown", ({{ timeStamp }}) =>
        ({_WHEN_PAINTED})(() => document.querySelector(".mms-strip:not([hidden]) .mms-strip-own"),
        (now) => done(now - timeStamp)), {{ once: true }})))"""
    )
    cell.click()
    return page.evaluate("window.lap")


def _edit(page, row, pause=700):
    """Milliseconds until the step on show has been redrawn, and until the whole lesson has come."""
    settle(page)
    value_cell(page, row % EDITS, 1 + row // EDITS).click()
    # By then the strip has been asked for.
    page.wait_for_timeout(0 if pause else 400)
    page.keyboard.type(f"{row % EDITS + 1}.5")
    page.wait_for_timeout(pause)
    page.evaluate(_STOPWATCH, ["lesson"])
    page.evaluate("void (window.whole = window.lap)")
    return lap(page, "Enter", ["preview", "lesson"]), page.evaluate("window.whole")
