"""The largest additive function beneath a set function: the linear program of Section 6, solved exactly."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import sub

from mms.model.set_functions import Table
from mms.model.subsets import members, submasks, subset_sums
from mms.model.valuations import Bundle


@dataclass(frozen=True)
class Beneath:
    """Item values whose sum over no subset exceeds that subset's value, and the proof that none total more.

    `cover` gives subsets a weight each, so that every item is covered exactly once in all. The weighted
    values of those subsets add up to `total` too, and no additive function beneath can exceed that.
    """

    items: Bundle
    values: tuple[Fraction, ...]
    cover: tuple[tuple[Bundle, Fraction], ...]

    @property
    def total(self) -> Fraction:
        return sum(self.values, Fraction(0))

    def value(self, subset: Iterable[int]) -> Fraction:
        return sum((self.values[self.items.index(item)] for item in subset), Fraction(0))


def additive_beneath(table: Table, items: Sequence[int]) -> Beneath:
    """The additive function on `items` that stays beneath a monotone table and has the largest total.

    This is the simplex method on the dual program, the cheapest fractional cover, starting from the single
    items. The basis's inverse is kept as whole numbers over `divisor`, so nothing is ever rounded.

    >>> any_two_worth_one = Table(tuple(map(Fraction, (0, 1, 1, 1, 1, 1, 1, 2))))
    >>> additive_beneath(any_two_worth_one, (0, 1, 2)).total
    Fraction(3, 2)
    """
    masks = submasks(items)
    costs = [table.points[mask] for mask in masks]
    places = range(len(items))
    basis = [1 << place for place in places]
    inverse = [[int(row == column) for column in places] for row in places]
    values = [costs[subset] for subset in basis]
    divisor = 1
    while True:
        excesses = list(map(sub, subset_sums(values), [cost * divisor for cost in costs]))
        if (excess := max(excesses)) <= 0:
            break
        entering = excesses.index(excess)
        inside = members(entering)
        column = [sum(map(row.__getitem__, inside)) for row in inverse]
        leaving = _leaving(inverse, column)
        pivot, pivot_row = column[leaving], inverse[leaving]
        *inverse, values = (
            row
            if row is pivot_row
            else [(pivot * a - by * b) // divisor for a, b in zip(row, pivot_row, strict=True)]
            for row, by in zip([*inverse, values], [*column, excess], strict=True)
        )
        basis[leaving], divisor = entering, pivot
    cover = sorted(
        (members(masks[subset]), Fraction(sum(row), divisor))
        for subset, row in zip(basis, inverse, strict=True)
        if sum(row)
    )
    return Beneath(tuple(items), tuple(Fraction(v, divisor * table.scale) for v in values), tuple(cover))


def _leaving(inverse: list[list[int]], column: list[int]) -> int:
    """The row with the least ratio. Breaking ties along the whole row keeps the method from cycling."""
    best, *others = (place for place, entry in enumerate(column) if entry > 0)
    for place in others:
        ours = [entry * column[best] for entry in inverse[place]]
        theirs = [entry * column[place] for entry in inverse[best]]
        if (sum(ours), ours) < (sum(theirs), theirs):
            best = place
    return best
