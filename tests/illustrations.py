"""`make pictures`: the README's animation and the manual's pictures, taken from the real player."""

import sys
import tempfile
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from mms.web.export import lesson_html
from tests.browser.driving import NO_CHROMIUM, ROOT, launch_chromium
from tests.sample_runs import sample_run

FOLDER = ROOT / "docs" / "pictures"
STILLS = {"matching": ("step=7", "step"), "bag": ("step=21&beat=ask", "step"), "why": ("step=21", "why")}
SCENES = [
    *((f"step={step}", "step") for step in ("1&beat=ask", 1, 2, 5, 8, 11, 12, 15, 17, 19, 20)),
    ("step=21", "why"),
    ("step=28", "step"),
]
"""The stills are of Every phase, which the manual works through, and the scenes of the landing sample."""
MILLISECONDS = 2600


def _shot(browser, url, place, tab):
    page = browser.new_page(viewport={"width": 1200, "height": 640}, reduced_motion="reduce")
    page.goto(f"{url}#{place}")
    page.locator(f'.mms[data-step] [data-tab="{tab}"]').dispatch_event("click")
    picture = Image.open(BytesIO(page.locator(".mms").screenshot())).convert("RGB")
    page.close()
    return picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)


def main():
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        file, landing = Path(folder, "lesson.html"), Path(folder, "landing.html")
        file.write_bytes(lesson_html(sample_run("every-phase")))
        landing.write_bytes(lesson_html(sample_run("five-heirs")))
        browser = launch_chromium(playwright) or sys.exit(NO_CHROMIUM)
        for name, scene in STILLS.items():
            _shot(browser, file.as_uri(), *scene).save(FOLDER / f"{name}.png", optimize=True)
        first, *rest = (_shot(browser, landing.as_uri(), *scene) for scene in SCENES)
    first.save(FOLDER / "walkthrough.gif", save_all=True, append_images=rest, duration=MILLISECONDS, loop=0)


if __name__ == "__main__":
    main()
