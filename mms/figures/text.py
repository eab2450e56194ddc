"""Fitting text into a width, and keeping it text."""

import html
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from mms.engine.units import either, in_percent, in_raw

_WIDTHS = {
    0.24: "ijl'|",
    0.29: " ftI.,:;!/[]·",
    0.34: "r()-",
    0.51: "cksvxyzJ",
    0.57: "abdeghnopquL0123456789?$_#ε≈",
    0.68: "ABEFKPSTVXYZ&+<>=≥",
    0.78: "CDGHNOQRUw",
    0.9: "mM%✓✗",
}
_EMS = {char: ems for ems, chars in _WIDTHS.items() for char in chars}


def text_width(text: str, size: float) -> float:
    """A slight overestimate of the width in the figures' font."""
    return size * sum(_EMS.get(char) or _ems(char) for char in text)


def _ems(char: str) -> float:
    if unicodedata.combining(char):
        return 0
    if unicodedata.category(char) == "Ll":
        return 0.68
    return 1.3 if unicodedata.category(char) == "So" else 1.02


@lru_cache(maxsize=8192)
def fit(text: str, width: float, size: float) -> str:
    """The text, shortened with an ellipsis if it must be. A number at its end survives: "Ite…17"."""
    if (percent := in_percent(text)) != text:
        return either(fit(percent, width, size), fit(in_raw(text), width, size))
    if text_width(text, size) <= width:
        return text
    tail = found[0] if (found := re.search(r"\d{1,4}$", text)) else ""
    head = text.removesuffix(tail)[: int(width / size * 5)]
    while head and text_width(f"{head}…{tail}", size) > width:
        head = head[:-1]
    if head:
        return f"{head.rstrip()}…{tail}"
    return next((bare for bare in (tail, text[:1]) if bare and text_width(bare, size) <= width), "")


def wrap(words: Iterable[str], width: float, size: float) -> list[str]:
    """The words in lines no wider than `width`, unless one word alone is."""
    lines: list[str] = []
    for word in words:
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def literal(text: str) -> str:
    """Text that Plotly shows as it is, without reading tags or, in a notebook, LaTeX in it."""
    return html.escape(text, quote=False).replace("$", "&#36;")
