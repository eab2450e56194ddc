"""Sets of items as bit masks, in which bit i stands for item i."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from mms.model.names import isolated
from mms.model.set_functions import Table
from mms.model.valuations import Bundle, Valuation


def mask_of(items: Iterable[int]) -> int:
    return sum(1 << item for item in items)


def members(mask: int) -> Bundle:
    """The items of a mask, ascending."""
    items = []
    while mask:
        lowest = mask & -mask
        items.append(lowest.bit_length() - 1)
        mask ^= lowest
    return tuple(items)


def subset_sums(numbers: Iterable[int]) -> list[int]:
    """The sum of every subset of the numbers, by mask."""
    sums = [0]
    for number in numbers:
        sums += [total + number for total in sums]
    return sums


def submasks(items: Iterable[int]) -> list[int]:
    """The mask of every subset of the items, in the order of `subset_sums`."""
    return subset_sums(1 << item for item in items)


def restrict(valuation: Valuation, items: Sequence[int]) -> Table:
    """The valuation on just these few items, which are numbered again from 0."""
    return Table(tuple(valuation.value(members(mask)) for mask in submasks(items)))


@lru_cache(maxsize=32)
def tabulate(valuation: Valuation) -> Table:
    """Every set's value, for a valuation of few items."""
    return valuation if isinstance(valuation, Table) else restrict(valuation, range(valuation.size))


def set_text(items: Iterable[int], names: Sequence[str]) -> str:
    """A set as "{Tea, Milk}"."""
    return "{" + ", ".join(isolated(names[item]) for item in items) + "}"
