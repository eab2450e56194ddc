"""What the user can say about a file when it does not say so itself."""

from dataclasses import dataclass

from mms.errors import InputError

_CHOICES = {
    "decimal": (".", ","),
    "header": (True, False),
    "names": (True, False),
    "totals": ("keep", "drop"),
}


@dataclass(frozen=True)
class Options:
    """How to read a file. None means: detect it."""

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

    def __post_init__(self) -> None:
        for option, (one, other) in _CHOICES.items():
            if (given := getattr(self, option)) not in (None, one, other):
                raise InputError(f"The option “{option}” must be “{one}” or “{other}”, not “{given}”.")
