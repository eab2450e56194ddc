"""Colours by name, in a light and a dark theme.

Agents take the Okabe-Ito hues, which stay apart under the common kinds of colour blindness.
"""

from typing import Any

from mms.story.units import in_percent

FONT = "Arial, 'Liberation Sans', Helvetica, sans-serif"

_HUES = {
    "light": ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b8860b", "#56b4e9", "#7a5cc6", "#6b7280"),
    "dark": ("#4fa3e0", "#f58a42", "#2fc79b", "#e09cc3", "#d9b53f", "#9ad7f7", "#a992ec", "#a3aab8"),
}
_NAMES = ("paper", "panel", "chip", "line", "muted", "ink", "accent", "glow", "link", "good", "bad")
_BASE = {
    "light": "#ffffff #f3f5f8 #ffffff #c3cad5 #576173 #1a2130 #a85400 #ffe3a8 #0b5fb0 #00714f #b3261e",
    "dark": "#0e1117 #1a1f2a #252c3a #4a5468 #a5aebf #eef1f6 #ffbe55 #654412 #7db9f5 #4fd6a8 #ff8f85",
}


def _palette(theme: str) -> dict[str, str]:
    colours = dict(zip(_NAMES, _BASE[theme].split(), strict=True)) | {"none": "rgba(0,0,0,0)"}
    for place, code in enumerate(_HUES[theme]):
        red, green, blue = bytes.fromhex(code[1:])
        colours[f"hue{place}"] = code
        colours[f"tint{place}"] = f"rgba({red},{green},{blue},{0.2 if theme == 'light' else 0.3})"
    return colours


PALETTES = {theme: _palette(theme) for theme in _BASE}


def hue(agent: int) -> str:
    return f"hue{agent % len(_HUES['light'])}"


def tint(agent: int) -> str:
    return f"tint{agent % len(_HUES['light'])}"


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
