"""The readers' advice names options. In the preview, each piece of it comes with a button that follows it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

_NAMED = re.compile("option “(?P<option>[a-z-]+)”(?: (?P<switch>on|off)\\b| to “(?P<value>[^”]*)”)?")
_ROLE_ADVICE = re.compile("set the option “(ignore|include)” to (“[^”]*”)")
_ROLES = {"ignore": ("ignored", "Ignore “{}”"), "include": ("values", "Include “{}”")}
_LABELS: dict[tuple[str, str | bool], str] = {
    ("swap", True): "Swap rows and columns",
    ("swap", False): "Do not swap them",
    ("ranks", True): "Read them as ranks",
    ("ranks", False): "Read them as values",
    ("long", True): "Read it as a long table",
    ("long", False): "Read a row per agent",
    ("header", True): "Read that row as names",
    ("header", False): "Read that row as values",
    ("names", True): "Read that column as names",
    ("names", False): "Read that column as values",
    ("totals", "keep"): "Keep it",
    ("totals", "drop"): "Leave it out",
    ("decimal", "."): "Read as in 1,234.5",
    ("decimal", ","): "Read as in 1.234,5",
}
_TYPED = {
    "scale": "Give the numbers…",
    "agents": "Say how many…",
    "encoding": "Name the encoding…",
    "sheet": "Name the sheet…",
}


@dataclass(frozen=True)
class Remedy:
    """Sets an option to `value`, or gives the line called `value` a `role`.

    Where only the visitor knows the value, the button leads to the option's field, and `value` is a start.
    """

    label: str
    option: str
    value: str | bool
    role: str = ""


@dataclass(frozen=True)
class Advice:
    text: str
    remedies: tuple[Remedy, ...]


def advised(message: str) -> Advice:
    """In the preview a role is set by its menu, so the words change too.

    >>> advice = advised("To leave it out, set the option “ignore” to “slots”.")
    >>> advice.text, advice.remedies[0].label
    ('To leave it out, choose Ignored for “slots” below.', 'Ignore “slots”')
    """
    text = _ROLE_ADVICE.sub(
        lambda advice: f"choose {'Ignored' if advice[1] == 'ignore' else 'that role'} for {advice[2]} below",
        message,
    )
    remedies = (remedy for named in _NAMED.finditer(message) for remedy in _remedies(named))
    return Advice(text, tuple(dict.fromkeys(remedies)))


def _remedies(named: re.Match[str]) -> Iterator[Remedy]:
    option, given = named["option"], named["value"]
    value: str | bool | None = named["switch"] == "on" if named["switch"] else given
    if option in _ROLES and given:
        role, label = _ROLES[option]
        yield Remedy(label.format(given), option, given, role)
    elif option in _TYPED:
        yield Remedy(_TYPED[option], option, given.replace("…", "") if given and given != "N" else "")
    else:
        for (name, choice), label in _LABELS.items():
            if name == option and value in (None, choice):
                yield Remedy(label, option, choice)
