"""Colours by name, in a light and a dark theme.

Each drawn agent has a hue of their own, with a contrast of 4.5 to 1 on a panel. The first four are darkened
from Okabe and Ito's set for colour-blind readers.
No agent is amber, which means "look here", or grey, or the colour of ink.
"""

from typing import Any

from mms.engine.units import in_percent

FONT = "Arial, 'Liberation Sans', Helvetica, sans-serif"

_HUES = {
    "light": "#0072b2 #bd4a00 #007e5b #ad4b86 #6f4fc4 #8a5a3c #0d798a #5b7811 #c21f4a #27409b "
    "#9a36a8 #1d6b36 #b1514c #446dbb #7d2248 #317b5a #8c6828 #7c61aa #00585e #b84280",
    "dark": "#5aabe6 #f58a42 #2fc79b #e09cc3 #a992ec #cfa183 #4cc7d9 #a9c653 #f2708f #8a9cf5 "
    "#dc86e8 #6fcf87 #f5a9a4 #a8c8ff #c9708f #9fe3c5 #bfa46f #d2c2f5 #3fa3a8 #ff7fc4",
}
_NAMES = ("paper", "panel", "chip", "line", "muted", "ink", "accent", "glow", "link", "good", "bad")
_BASE = {
    "light": "#ffffff #f1f3f7 #ffffff #c3cad5 #576173 #1a2130 #e09400 #ffd35c #33415c #00714f #b3261e",
    "dark": "#0e1117 #1a1f2a #252c3a #4a5468 #a5aebf #eef1f6 #ffbe2e #ffd35c #c3cee3 #4fd6a8 #ff8f85",
}
_AGENTS = len(_HUES["light"].split())


def _palette(theme: str) -> dict[str, str]:
    colours = dict(zip(_NAMES, _BASE[theme].split(), strict=True)) | {"none": "rgba(0,0,0,0)"}
    for place, code in enumerate(_HUES[theme].split()):
        red, green, blue = bytes.fromhex(code[1:])
        colours[f"hue{place}"] = code
        colours[f"tint{place}"] = f"rgba({red},{green},{blue},{0.2 if theme == 'light' else 0.3})"
    return colours


PALETTES = {theme: _palette(theme) for theme in _BASE}


def hue(agent: int) -> str:
    return f"hue{agent % _AGENTS}"


def tint(agent: int) -> str:
    return f"tint{agent % _AGENTS}"


def chart_layout(**settings: Any) -> dict[str, Any]:
    """The layout of a still figure in the theme's colours; its axes take the given settings on top."""
    axis = {"fixedrange": True, "showgrid": False, "zeroline": False}
    return {
        "paper_bgcolor": "paper",
        "plot_bgcolor": "paper",
        "font": {"family": FONT, "color": "ink", "size": 13},
        "hoverlabel": {"bgcolor": "panel", "bordercolor": "muted", "font": {"color": "ink"}, "align": "left"},
        "hovermode": "closest",
        "dragmode": False,
        "showlegend": False,
        **settings,
        **{name: axis | settings[name] for name in ("xaxis", "yaxis")},
    }


def themed(node: Any, theme: str, key: str = "") -> Any:
    """A figure with real colours and its text in percent, for showing outside the player."""
    if isinstance(node, dict):
        return {name: themed(value, theme, name) for name, value in node.items()}
    if isinstance(node, list):
        return [themed(value, theme, key) for value in node]
    if isinstance(node, str):
        return PALETTES[theme][node] if key.endswith("color") else in_percent(node)
    return node
