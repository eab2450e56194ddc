"""An additive row in standard form, and the way back from it."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from math import gcd

from mms.model.valuations import Additive, Bundle, common_scale
from mms.shares.additive.search import narrow, persist, tighten
from mms.shares.additive.standing import Standing
from mms.shares.share import Problem, Share

_SLICE_WORK = 20_000
_TABLE_SLICES = 1000
_MAX_ROW_SLICES = 150
_MIN_ROW_SLICES = 10
_SMALL_AGENTS, _SMALL_ITEMS, _SMALL_VALUE = 10, 40, 1000
_SMALL_ROW_OVERTIME = 2000


@dataclass(frozen=True)
class AdditiveProblem(Problem):
    """Split `values`, which are positive, ascending and without a common factor, into `parts` bundles.

    A row that its `slices` leave unproven gets `overtime` more, in which a dearer method joins in. With a
    `ratio` there is no budget: the search goes on until the lower bound is that part of the upper one.
    """

    values: tuple[int, ...]
    parts: int
    slices: int
    overtime: int
    ratio: Fraction | None = None

    @property
    def budget(self) -> int:
        return sys.maxsize if self.ratio else self.slices + self.overtime

    def suffices(self, share: Share) -> bool:
        return share.lower >= (self.ratio or 1) * share.upper

    def search(self, known: Share | None = None) -> Iterator[Share]:
        standing = Standing(self.values, self.parts)
        if known is not None:
            standing.offer([[self.values[item] for item in bundle] for bundle in known.partition])
            standing.upper = min(standing.upper, int(known.upper))
        # A resumed search takes another seed, so as not to repeat the moves that already failed.
        search = tighten(standing, 0 if known is None else 1 + standing.lower)
        if self.ratio:
            yield self._share(standing)
            search = narrow(standing, search, self.ratio)
        elif self.overtime:
            yield from islice(self._sliced(standing, search), self.slices)
            search = persist(standing, search)
        yield from self._sliced(standing, search)

    def _sliced(self, standing: Standing, search: Iterator[int]) -> Iterator[Share]:
        # Arithmetic on very long numbers is slower, so a slice holds less of it.
        slice_work = _SLICE_WORK * 600 // (600 + standing.upper.bit_length())
        spent = 0
        share = None
        for work in search:
            spent += work
            if spent >= slice_work:
                spent -= slice_work
                if share is None or share.lower < standing.lower or share.upper > standing.upper:
                    share = self._share(standing)
                yield share
        yield self._share(standing)

    def _share(self, standing: Standing) -> Share:
        # Equal values are adjacent, so each one's items are handed out from its last position backwards.
        unused = {value: item for item, value in enumerate(self.values)}

        def take(value: int) -> int:
            unused[value] -= 1
            return unused[value] + 1

        partition = tuple(tuple(sorted(map(take, bundle))) for bundle in standing.bundles)
        return Share(Fraction(standing.lower), Fraction(standing.upper), partition)


def pose_additive(
    valuation: Additive, parts: int, ratio: Fraction | None = None
) -> tuple[Problem, Callable[[Share], Share]]:
    """Rows that differ only in order, unit or worthless items become the same problem."""
    points = valuation.points
    if min(points, default=0) < 0:
        raise ValueError("A maximin share is found for goods only, and this row has a negative value.")
    order = sorted(range(len(points)), key=points.__getitem__)
    zeros = points.count(0)
    worthless, valued = order[:zeros], order[zeros:]
    # An item worth at least the average bundle can be a bundle by itself without lowering the share.
    total = sum(points)
    alone: list[Bundle] = []
    while valued and len(alone) < parts - 1 and points[valued[-1]] * (parts - len(alone)) >= total:
        total -= points[valued[-1]]
        alone.append((valued.pop(),))
    unit = _common_unit([valuation.values[item] for item in valued])
    factor = int(unit * valuation.scale)

    def restate(share: Share) -> Share:
        bundles = [[valued[item] for item in bundle] for bundle in share.partition]
        min(bundles, key=len).extend(worthless)
        partition = alone + [tuple(sorted(bundle)) for bundle in bundles]
        partition.sort(key=lambda bundle: (not bundle, bundle))
        return Share(share.lower * unit, share.upper * unit, tuple(partition))

    values = tuple(points[item] // factor for item in valued)
    small = parts <= _SMALL_AGENTS and len(values) <= _SMALL_ITEMS and max(values, default=0) <= _SMALL_VALUE
    overtime = _SMALL_ROW_OVERTIME if small else 0
    return AdditiveProblem(values, parts - len(alone), _budget(parts), overtime, ratio), restate


def _common_unit(values: list[Fraction]) -> Fraction:
    """The largest number of which all the values are whole multiples, or 1 if there are none."""
    numerator = gcd(*(value.numerator for value in values)) or 1
    return Fraction(numerator, common_scale(values))


def _budget(parts: int) -> int:
    """A table has `parts` rows, so they divide a fixed amount of work between them."""
    return max(_MIN_ROW_SLICES, min(_MAX_ROW_SLICES, _TABLE_SLICES // parts))
