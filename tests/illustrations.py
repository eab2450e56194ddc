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
    *((f"step={step}", "step") for step in ("2&beat=ask", 2, 5, 7, 8, 11, 12, 15, 18, 20, "21&beat=ask", 21)),
    ("step=22", "why"),
    ("step=32", "step"),
]
MILLISECONDS = 2600


def _shot(browser, url, place, tab):
    page = browser.new_page(viewport={"width": 1200, "height": 640}, reduced_motion="reduce")
    page.goto(f"{url}#{place}")
    page.locator(f'.mms[data-step] [data-tab="{tab}"]').dispatch_event("click")
    picture = Image.open(BytesIO(page.locator(".mms").screenshot())).convert("RGB")
    page.close()
    return picture.quantize(256, dither=Image.Dither.NONE)


def main():
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        file = Path(folder, "lesson.html")
        file.write_bytes(lesson_html(sample_run("every-phase")))
        browser = launch_chromium(playwright) or sys.exit(NO_CHROMIUM)
        for name, scene in STILLS.items():
            _shot(browser, file.as_uri(), *scene).save(FOLDER / f"{name}.png", optimize=True)
        first, *rest = (_shot(browser, file.as_uri(), *scene) for scene in SCENES)
    first.save(FOLDER / "walkthrough.gif", save_all=True, append_images=rest, duration=MILLISECONDS, loop=0)


if __name__ == "__main__":
    main()
