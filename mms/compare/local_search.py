"""Improving an allocation by moving and swapping single items, within a fixed amount of work."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from mms.compare.found import Allocation, allocation
from mms.model.instance import Instance
from mms.model.valuations import Additive

Score = int | Fraction
Merit = Callable[[int, Score, int, Score], tuple[Score, Score]]
"""How good it is that two agents have these scores: `merit(agent, score, other, other_score)`."""

_BUDGET = 3_000_000
_PRECISION = 1 << 48


def improve(instance: Instance, start: Allocation, units: Sequence[Fraction], merit: Merit) -> Allocation:
    """Trade between pairs of agents while the merit of a pair rises. A score is a value over its unit.

    Additive scores are rounded for speed, so the caller must compare the result with the start exactly.
    """
    traders = [_Trader(instance, agent, units[agent], bundle) for agent, bundle in enumerate(start)]
    work, settled = 0, False
    while not settled:
        settled = True
        for (a, one), (b, two) in combinations(enumerate(traders), 2):
            best, trade = merit(a, one.score, b, two.score), None
            for given, taken in _trades(one.items, two.items):
                work += one.cost + two.cost
                if work > _BUDGET:
                    break
                if (new := merit(a, one.after(given, taken), b, two.after(taken, given))) > best:
                    best, trade = new, (given, taken)
            if trade is not None:
                one.trade(*trade)
                two.trade(*reversed(trade))
                settled = False
    return allocation(trader.items for trader in traders)


_NOTHING = -1


def _trades(mine: Sequence[int], theirs: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Every move, then every swap."""
    yield from ((given, _NOTHING) for given in mine)
    yield from ((_NOTHING, taken) for taken in theirs)
    yield from ((given, taken) for given in mine for taken in theirs)


class _Trader:
    """One agent's bundle and score during the search."""

    def __init__(self, instance: Instance, agent: int, unit: Fraction, items: Sequence[int]) -> None:
        self._valuation, self._unit = instance.valuations[agent], unit
        self._row: list[int] = []
        self.items = list(items)
        self.score: Score = self._valuation.value(items) / unit * _PRECISION
        self.cost = 10 + 3 * len(instance.items) // len(instance.agents)
        if isinstance(self._valuation, Additive):
            # Rounded up, so that a positive value stays positive. The last entry stands for _NOTHING.
            above, below = _PRECISION * unit.denominator, self._valuation.scale * unit.numerator
            self._row = [*(-(-points * above // below) for points in self._valuation.points), 0]
            self.score, self.cost = sum(self._row[item] for item in items), 1

    def after(self, given: int, taken: int) -> Score:
        if self._row:
            return self.score - self._row[given] + self._row[taken]
        return self._valuation.value(self._items_after(given, taken)) / self._unit * _PRECISION

    def trade(self, given: int, taken: int) -> None:
        self.score, self.items = self.after(given, taken), self._items_after(given, taken)

    def _items_after(self, given: int, taken: int) -> list[int]:
        return [item for item in (*self.items, taken) if item not in (given, _NOTHING)]
