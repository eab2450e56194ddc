"""What a yardstick's search returns."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from mms.model.valuations import Bundle

Allocation = tuple[Bundle, ...]


@dataclass(frozen=True)
class Found:
    """An allocation. `proven` is False if the search stopped early; `bound` limits any worst ratio."""

    bundles: Allocation
    proven: bool = True
    bound: Fraction | None = None
    note: str = ""


def allocation(bundles: Iterable[Iterable[int]]) -> Allocation:
    return tuple(tuple(sorted(bundle)) for bundle in bundles)
