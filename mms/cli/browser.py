"""An installed Chrome, Chromium or Edge, driven by Playwright, which is an optional extra."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from mms.errors import InputError

if TYPE_CHECKING:
    from playwright.sync_api import Browser, BrowserType, Page

_PROGRAMS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge")
_CHANNELS = ("chrome", "msedge")
"""Playwright knows where each system keeps these."""

_BY_HAND = "Or export to .html, open that in any browser, and press Slides or Pictures."
_NO_PLAYWRIGHT = (
    "PDF, SVG and PNG are drawn in a browser, and Playwright, which drives it, is not installed. "
    f"Install it with `pip install playwright`, or as this package's extra called figures. {_BY_HAND}"
)
_NO_BROWSER = (
    "PDF, SVG and PNG are drawn in a browser, and no Chrome, Chromium or Edge was found. Install one, run "
    f"`python -m playwright install chromium`, or set MMS_CHROMIUM to the program's path. {_BY_HAND}"
)


@contextmanager
def opened(html: bytes) -> Iterator["Page"]:
    """The page in a browser that has no window and no network. Raises InputError if that cannot be had."""
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError:
        raise InputError(_NO_PLAYWRIGHT) from None
    try:
        with sync_playwright() as playwright:
            page = _launch(playwright.chromium).new_page(offline=True)
            page.set_content(html.decode(), timeout=0)
            yield page
    except Error as error:
        raise InputError(f"The browser failed: {error.message.splitlines()[0]}") from None


def _launch(chromium: "BrowserType") -> "Browser":
    from playwright.sync_api import Error

    if named := os.environ.get("MMS_CHROMIUM"):
        if not (program := shutil.which(named)):
            raise InputError(f"MMS_CHROMIUM is set to {named}, which is not a program.")
        return chromium.launch(executable_path=program)
    programs = list(filter(None, map(shutil.which, _PROGRAMS)))
    if Path(chromium.executable_path).exists():
        programs.append(chromium.executable_path)
    failures = []
    for path, channel in (*((one, None) for one in programs), *((None, one) for one in _CHANNELS)):
        try:
            return chromium.launch(executable_path=path, channel=channel)
        except Error as error:
            if path:
                failures.append(f"{path} would not start: {error.message.splitlines()[0]}")
    raise InputError(f"{failures[0]}. Set MMS_CHROMIUM to another browser." if failures else _NO_BROWSER)
