"""Valuations given as Python functions."""

import numbers
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from mms.errors import InputError
from mms.model.subsets import set_text
from mms.model.valuations import Valuation

Kind = Literal["submodular", "xos", "subadditive"]
KINDS: tuple[Kind, ...] = ("submodular", "xos", "subadditive")
"""Each class lies inside the next."""

SetFunction = Callable[[frozenset[str]], object]

_MAX_EXPONENT = 1000


@dataclass(frozen=True, eq=False)
class Queried(Valuation):
    """An agent's function from sets of item names to numbers, which its author declares to be of a `kind`."""

    agent: str
    items: tuple[str, ...]
    function: SetFunction
    kind: Kind | None

    @property
    def size(self) -> int:
        return len(self.items)

    def value(self, items: Iterable[int]) -> Fraction:
        chosen = sorted(items)
        answer = self.function(frozenset(self.items[item] for item in chosen))
        number = _exact(answer)
        if number is None or number < 0:
            raise InputError(
                f"The function of “{self.agent}” returned {answer!r:.60} for {set_text(chosen, self.items)}. "
                "It must return a finite number, 0 or more."
            )
        return number


def _exact(answer: object) -> Fraction | None:
    """A number as a fraction, or None. A float is read from its shortest digits: 0.1 is one tenth."""
    if isinstance(answer, bool):
        return None
    if isinstance(answer, numbers.Rational):
        return Fraction(int(answer.numerator), int(answer.denominator))
    if isinstance(answer, numbers.Real | Decimal):
        digits = Decimal(str(answer))
        if digits.is_finite() and abs(digits.adjusted()) <= _MAX_EXPONENT:
            return Fraction(digits)
    return None
