"""What the user can say about a file when it does not say so itself."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from mms.errors import InputError
from mms.formats.numbers import cell_text, read_number
from mms.formats.text import at, clean_name, quoted
from mms.limits import MAX_AGENTS

Role = Literal["names", "values", "ignored", "items"]
"""The header row and the column of agents hold "names". Only a long table has a column of "items"."""

_CHOICES = {
    "decimal": (".", ","),
    "totals": ("keep", "drop"),
    **dict.fromkeys(("header", "names", "long", "ranks"), (True, False)),
}
_SCALE_ENTRY = re.compile(r"([^=]+)=([^,=]+)(?:,|\Z)")


@dataclass(frozen=True)
class Options:
    """How to read a file. None means: detect it. A row or column is given by its name or its place."""

    encoding: str | None = None
    decimal: str | None = None
    """The decimal mark: "." or ","."""
    header: bool | None = None
    """Whether the first row holds the items' names."""
    names: bool | None = None
    """Whether the first column holds the agents' names."""
    sheet: str | None = None
    totals: str | None = None
    """Whether to "keep" or "drop" a row or column that looks like totals."""
    roles: Mapping[str, Role] = field(default_factory=dict)
    long: bool | None = None
    """Whether each row holds one agent, one item and a value."""
    ranks: bool | None = None
    """Whether the numbers are ranks, 1 being best. This is never assumed."""
    scale: Mapping[str, Fraction] = field(default_factory=dict)
    """The value of each word, by its casefolded text."""
    agents: int | None = None
    """How many agents share the one list of values."""
    swap: bool = False

    def __post_init__(self) -> None:
        for option, (one, other) in _CHOICES.items():
            if (given := getattr(self, option)) not in (None, one, other):
                raise InputError(f"The option “{option}” must be “{one}” or “{other}”, not “{given}”.")
        if self.agents is not None and self.agents not in range(1, MAX_AGENTS + 1):
            raise InputError(f"The option “agents” must be from 1 to {MAX_AGENTS}, not “{self.agents}”.")


def given_roles(
    ignore: str | Iterable[str], include: str | Iterable[str], names_from: str | None
) -> dict[str, Role]:
    roles: dict[str, Role] = {}
    wishes: dict[Role, str | Iterable[str]] = {
        "ignored": ignore,
        "values": include,
        "names": names_from or (),
    }
    for role, names in wishes.items():
        for name in map(
            cell_text, names if isinstance(names, Iterable) and not isinstance(names, str) else [names]
        ):
            if roles.setdefault(name, role) != role:
                raise InputError(f"The options give {quoted(name)} two different roles.")
    return roles


def read_scale(scale: str | Mapping[str, object] | None) -> dict[str, Fraction]:
    """The values of words, from a mapping or from text. A word may hold commas.

    >>> {word: str(value) for word, value in read_scale("Yes, please=2, Maybe=1/2").items()}
    {'yes, please': '2', 'maybe': '1/2'}
    """
    pairs: Iterable[tuple[object, object]]
    if isinstance(scale, Mapping):
        pairs = scale.items()
    elif re.fullmatch(rf"(?:{_SCALE_ENTRY.pattern})*+", text := cell_text(scale)):
        pairs = _SCALE_ENTRY.findall(text)
    else:
        raise InputError(f"The option “scale” must be like “Yes=2,Maybe=1,No=0”, not {quoted(text)}.")
    values: dict[str, Fraction] = {}
    for key, number in pairs:
        word = clean_name(str(key))
        with at(f"the option “scale”, for {quoted(word)}"):
            value = read_number(cell_text(number))
            if values.setdefault(word.casefold(), value) != value:
                raise InputError("the word has two values.")
    return values
