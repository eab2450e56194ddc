"""What the yardsticks search with: round robin, trades of single items, all subsets, and market weights."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

import numpy as np

from mms.model.instance import Instance
from mms.model.subsets import members, submasks, tabulate
from mms.model.valuations import Additive, Bundle

Allocation = tuple[Bundle, ...]

_MAX_REVALUED_ITEMS = 120
"""With more items than this, valuing every possible addition at every turn takes too long."""

Score = int | Fraction
Merit = Callable[[int, Score, int, Score], tuple[Score, Score]]
"""How good it is that two agents have these scores: `merit(agent, score, other, other_score)`."""

_TRADE_BUDGET = 3_000_000
_SCORE_PRECISION = 1 << 48

_NOTHING = -1

_SUBSET_BUDGET = 6_000_000
_VALUE_COST = 60
"""Valuing a set takes about as long as this many steps of the recurrence."""

_MARKET_ROUNDS = 400
_WEIGHT_PRECISION = 1 << 16


@dataclass(frozen=True)
class Found:
    """An allocation. `proven` is False if the search stopped early; `bound` limits any worst ratio."""

    bundles: Allocation
    proven: bool = True
    bound: Fraction | None = None
    note: str = ""


def allocation(bundles: Iterable[Iterable[int]]) -> Allocation:
    return tuple(tuple(sorted(bundle)) for bundle in bundles)


def round_robin(instance: Instance) -> Found:
    """In table order, each takes the item that adds most to their bundle; the first such item on a tie."""
    revalue = not instance.is_additive and len(instance.items) <= _MAX_REVALUED_ITEMS
    rows = [
        valuation.points if isinstance(valuation, Additive) else row
        for valuation, row in zip(instance.valuations, instance.rows, strict=True)
    ]
    bundles: list[list[int]] = [[] for _ in instance.agents]
    free = list(range(len(instance.items)))
    for turn in range(len(free)):
        agent = turn % len(bundles)
        gains = [instance.value(agent, [*bundles[agent], i]) if revalue else rows[agent][i] for i in free]
        bundles[agent].append(free.pop(gains.index(max(gains))))
    note = "" if revalue or instance.is_additive else "items were picked by their value on their own"
    return Found(allocation(bundles), note=note)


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
                if work > _TRADE_BUDGET:
                    break
                if (new := merit(a, one.after(given, taken), b, two.after(taken, given))) > best:
                    best, trade = new, (given, taken)
            if trade is not None:
                one.trade(*trade)
                two.trade(*reversed(trade))
                settled = False
    return allocation(trader.items for trader in traders)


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
        self.score: Score = self._valuation.value(items) / unit * _SCORE_PRECISION
        self.cost = 10 + 3 * len(instance.items) // len(instance.agents)
        if isinstance(self._valuation, Additive):
            # Rounded up, so that a positive value stays positive. The last entry stands for _NOTHING.
            above, below = _SCORE_PRECISION * unit.denominator, self._valuation.scale * unit.numerator
            self._row = [*(-(-points * above // below) for points in self._valuation.points), 0]
            self.score, self.cost = sum(self._row[item] for item in items), 1

    def after(self, given: int, taken: int) -> Score:
        if self._row:
            return self.score - self._row[given] + self._row[taken]
        return self._valuation.value(self._items_after(given, taken)) / self._unit * _SCORE_PRECISION

    def trade(self, given: int, taken: int) -> None:
        self.score, self.items = self.after(given, taken), self._items_after(given, taken)

    def _items_after(self, given: int, taken: int) -> list[int]:
        return [item for item in (*self.items, taken) if item not in (given, _NOTHING)]


def affords_subsets(instance: Instance) -> bool:
    agents, items = len(instance.agents), len(instance.items)
    return bool(max(agents - 2, 0) * 3**items + _VALUE_COST * agents * 2**items <= _SUBSET_BUDGET)


def value_tables(instance: Instance) -> list[tuple[Fraction, ...]]:
    """Each agent's value for every set, indexed by its bit mask."""
    return [tabulate(valuation).values for valuation in instance.valuations]


def best_split(scores: Sequence[Sequence[int]], combine: Callable[[int, int], int]) -> Allocation:
    """The complete allocation whose scores, `scores[agent][mask]`, combine to the most.

    `combine` must be associative and never fall when an argument rises.
    """
    everything = len(scores[0]) - 1

    def options(before: Sequence[int], own: Sequence[int], mask: int) -> list[int]:
        return [combine(before[mask ^ part], own[part]) for part in submasks(members(mask))]

    # layers[k][mask] is the best that agents 0 to k can make of the items in the mask.
    layers = [scores[0]]
    for own in scores[1:-1]:
        layers.append([max(options(layers[-1], own, mask)) for mask in range(everything + 1)])
    rest, bundles = everything, []
    for agent in range(len(scores) - 1, 0, -1):
        totals = options(layers[agent - 1], scores[agent], rest)
        part = submasks(members(rest))[totals.index(max(totals))]
        bundles.append(members(part))
        rest ^= part
    return (members(rest), *reversed(bundles))


def market_weights(rows: Sequence[Sequence[int]], units: Sequence[int], equalise: bool) -> list[int]:
    """A positive whole weight for each row over its unit, by proportional-response bidding.

    Equal budgets suit Nash welfare. With `equalise`, budgets shift until all get the same part of their unit.

    Whatever the weights, no allocation has a higher weighted total than the one that gives each item to
    whoever weighs it most. Both searches bound themselves in that way, exactly; floats only suggest weights
    that make the bound tight.
    """
    tiny, huge = 10**-12, 10**6
    values = tiny + np.array(
        [[min(p, u * huge) / u for p in row] for row, u in zip(rows, units, strict=True)]
    )
    budgets = np.ones(len(rows))
    bids = values / values.sum(axis=1, keepdims=True)
    for _ in range(_MARKET_ROUNDS):
        gains = values * bids / bids.sum(axis=0)
        totals = gains.sum(axis=1)
        if equalise:
            budgets /= np.sqrt(np.sqrt(totals))
            budgets = np.maximum(budgets / budgets.max(), tiny)
        weights = budgets / totals
        bids = gains * weights[:, None] + tiny**3
    return [max(round(float(weight) * _WEIGHT_PRECISION), 1) for weight in weights / weights.max()]
