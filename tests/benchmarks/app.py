"""How quickly the app answers. Browser times run from the key event to the paint of the new picture."""

import sys
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from mms.formats import encode_link
from mms.samples import samples
from tests.benchmarks.visitors import crowd
from tests.browser.driving import (
    LAPTOP,
    NO_CHROMIUM,
    at_step,
    begin_typing,
    launch_chromium,
    press,
    serving,
    settle,
)

PRESSES = 40
EDITS = 7

_STOPWATCH = """(probe) => {
  const read = new Function(`return ${probe}`), before = read();
  window.lap = new Promise((done) => addEventListener("keydown", ({ timeStamp }) => {
    const poll = () => {
      if (read() === before) return requestAnimationFrame(poll);
      // A message sent during an animation frame arrives once that frame has been painted.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => done(performance.now() - timeStamp);
      port2.postMessage(0);
    };
    requestAnimationFrame(poll);
  }, { once: true, capture: true }));
}"""
_STEP = "document.querySelector('.mms').dataset.step"
_LESSON = "document.querySelector('.mms').dataset.lesson"
_CHARTS = "Math.min(...[...document.querySelectorAll('.js-plotly-plot')].map((p) => p.layout?.meta ?? 0))"


def measure():
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright) or sys.exit(NO_CHROMIUM)
        with serving() as address:
            page = browser.new_page(viewport=LAPTOP)
            page.goto(f"{address}?table={encode_link(samples()['every-cluster'].instance)}")
            at_step(page, 1)
            presses = [_lap(page, "ArrowRight", _STEP) for _ in range(PRESSES)]
            press(page, "first")
            hurried = [_lap(page, "ArrowRight", _STEP, pause=0) for _ in range(PRESSES)]
            edits = [_edit(page, row) for row in range(EDITS)]
            page.close()
        reruns = _reruns(browser)
        browser.close()
    measured = f"median {median(edits) / 1000:.2f} s, slowest {max(edits) / 1000:.2f} s"
    yield "Edit a cell of the 7x35 sample until it is drawn", "under 1 s", measured, median(edits) < 1000
    ours, rerun = median(presses), median(reruns)
    measured = (
        f"median {ours:.0f} ms, slowest {max(presses):.0f} ms; {rerun / ours:.1f} times quicker than a "
        f"rerun's {rerun:.0f} ms; median {median(hurried):.0f} ms with no pause between presses"
    )
    target = "under 50 ms; 4 times quicker than a rerun"
    yield "Key press to next picture, 7x35", target, measured, ours < 50 and rerun >= 4 * ours
    with serving() as address:
        yield crowd(address, 30)


def _lap(page, key, probe, pause=700):
    """Milliseconds from pressing the key until `probe` has changed and been painted."""
    page.wait_for_timeout(pause)
    page.evaluate(_STOPWATCH, probe)
    page.keyboard.press(key)
    return page.evaluate("window.lap")


def _edit(page, row):
    settle(page)
    begin_typing(page, row, 2, str(1 + row % 2))
    return _lap(page, "Enter", _LESSON)


def _reruns(browser):
    script = Path(__file__).with_name("rerun_page.py")
    command = (sys.executable, "-m", "streamlit", "run", script, "--server.headless=true")
    with serving(*command, port_flag="--server.port") as address:
        page = browser.new_page(viewport=LAPTOP)
        page.goto(address)
        page.locator(".js-plotly-plot").nth(1).wait_for()
        return [_lap(page, "ArrowRight", _CHARTS) for _ in range(PRESSES)]
