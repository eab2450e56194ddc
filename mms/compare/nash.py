"""Maximum Nash welfare: the most agents get something they value, and then the highest product of values.

For additive agents the search is a branch and bound in whole numbers.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate
from math import ceil, prod
from operator import mul

import networkx as nx

from mms.compare.search import (
    Allocation,
    Found,
    Score,
    affords_subsets,
    allocation,
    best_split,
    improve,
    market_weights,
    round_robin,
    value_tables,
)
from mms.engine.matching import graph_of, with_matching
from mms.model.instance import Instance
from mms.model.numbers import percent_text
from mms.model.valuations import Additive, common_scale, scaled

_BUDGET = 1_500_000
"""A node of the search costs one for each agent, and more when the numbers are long."""


def nash(instance: Instance, rivals: Sequence[Allocation] = ()) -> Found:
    """The best allocation, or the best found with a limit on how much better another can be."""
    totals = [instance.value(agent, range(len(instance.items))) for agent in range(len(instance.agents))]
    if instance.is_additive:
        market = Market(instance)
        start = _improved(instance, [market.start, *rivals], [total or Fraction(1) for total in totals])
        best, room = market.search(start)
        if room == 1:
            return Found(best)
    if affords_subsets(instance):
        return Found(_by_subsets(instance))
    if not instance.is_additive:
        best = _improved(instance, rivals, [Fraction(1)] * len(totals))
        served, product = _welfare(instance, best)
        if served < sum(map(bool, totals)):
            return Found(best, proven=False, note="best found; another allocation may serve more agents")
        room = prod(filter(None, totals), start=Fraction(1)) / product
        if room == 1:
            return Found(best)
    gap = percent_text(_root_above(room, _welfare(instance, best)[0]) - 1)
    return Found(best, proven=False, note=f"best found; no allocation beats its geometric mean by over {gap}")


def _welfare(instance: Instance, bundles: Allocation) -> tuple[int, Fraction]:
    values = [value for agent, bundle in enumerate(bundles) if (value := instance.value(agent, bundle))]
    return len(values), prod(values, start=Fraction(1))


def _improved(instance: Instance, starts: Sequence[Allocation], units: Sequence[Fraction]) -> Allocation:
    def merit(_: int, x: Score, __: int, y: Score) -> tuple[Score, Score]:
        return (2, x * y) if x and y else (bool(x or y), x + y)

    welfare = partial(_welfare, instance)
    start = max((round_robin(instance).bundles, *starts), key=welfare)
    return max(start, improve(instance, start, units, merit), key=welfare)


def _by_subsets(instance: Instance) -> Allocation:
    tables = value_tables(instance)
    scale = common_scale(value for table in tables for value in table)
    # One more agent with something multiplies the score by more than all the values together can.
    bonus = prod(int(table[-1] * scale) + 1 for table in tables)
    scores = [[points * bonus or 1 for points in scaled(table, scale)] for table in tables]
    return best_split(scores, mul)


def _root_above(number: Fraction, degree: int) -> Fraction:
    """The least number of thousandths whose power reaches `number`."""
    goal = ceil(number * 1000**degree)
    low, high = 0, 1 << (goal.bit_length() // degree + 1)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if middle**degree >= goal else (middle, high)
    return Fraction(high, 1000)


class Market:
    """An instance split in two by a maximum matching of agents to items that they value.

    Agents on alternating paths from an unmatched agent outnumber the items that they value, so serving the
    most agents gives each of those items to a different one of them: an assignment problem. The other agents
    all get something, out of the other items.
    """

    def __init__(self, instance: Instance) -> None:
        points = [v.points for v in instance.valuations if isinstance(v, Additive)]
        edges = [(agent, item) for agent, row in enumerate(points) for item, p in enumerate(row) if p]
        network: nx.Graph[int] = nx.Graph((agent, ~item) for agent, item in edges)
        mates = nx.bipartite.hopcroft_karp_matching(network, {agent for agent, _ in edges})
        matched = {agent: ~mate for agent, mate in mates.items() if agent >= 0}
        graph = with_matching(graph_of((a, (i,)) for a, i in edges), ((a, (i,)) for a, i in matched.items()))
        scarce = [matched[agent] for agent in graph.reached if agent in matched]
        takers = best_product([[instance.value(a, (item,)) for a in graph.reached] for item in scarce])
        self._size = len(points)
        self._agents = [agent for agent in graph.agents if agent not in graph.reached]
        self._fixed = {item: graph.reached[taker] for item, taker in zip(scarce, takers, strict=True)}
        self._fixed |= {i: 0 for i, column in enumerate(zip(*points, strict=True)) if not any(column)}
        items = [item for item in range(len(instance.items)) if item not in self._fixed]
        rows = _weighted([[points[agent][item] for item in items] for agent in self._agents])
        columns = dict(zip(items, zip(*rows, strict=True), strict=True))
        self._items = sorted(items, key=lambda item: -max(columns[item]))
        self._columns = [columns[item] for item in self._items]
        owners = {matched[agent]: place for place, agent in enumerate(self._agents)}
        self._start = [owners.get(i, columns[i].index(max(columns[i]))) for i in self._items]

    @property
    def start(self) -> Allocation:
        """An allocation that serves as many agents as any can."""
        return self._allocation(self._start)

    def search(self, start: Allocation) -> tuple[Allocation, Fraction]:
        """An allocation no worse than `start`, and how many times higher a product can be: 1 if proven."""
        places = {item: place for place, agent in enumerate(self._agents) for item in start[agent]}
        choices = [places.get(item, own) for item, own in zip(self._items, self._start, strict=True)]
        best, room = _branch(self._columns, len(self._agents), [choices, self._start])
        return self._allocation(best), room

    def _allocation(self, choices: Sequence[int]) -> Allocation:
        owners = self._fixed | {i: self._agents[c] for i, c in zip(self._items, choices, strict=True)}
        return allocation([i for i, owner in owners.items() if owner == a] for a in range(self._size))


def _weighted(rows: Sequence[Sequence[int]]) -> list[list[int]]:
    """Each row times a whole number. That moves no maximum of the product, and tightens `_ceiling`."""
    if not rows:
        return []
    totals = [sum(row) for row in rows]
    weights = market_weights(rows, totals, equalise=False)
    factors = [weight * max(totals) // total for weight, total in zip(weights, totals, strict=True)]
    return [[points * factor for points in row] for row, factor in zip(rows, factors, strict=True)]


def _ceiling(values: Sequence[int], spare: int) -> int:
    """The highest product if `spare` could be poured freely over the values, lowest first."""
    ordered = sorted(values)
    level, count = spare, 0
    for value in ordered:
        if value * count > level:
            break
        level += value
        count += 1
    return int(prod(ordered[count:]) * level**count // count**count)


def _branch(
    columns: Sequence[Sequence[int]], agents: int, starts: Sequence[Sequence[int]]
) -> tuple[Sequence[int], Fraction]:
    """An agent for each column, with the highest product of sums, and the room that is left above it."""

    def product(choices: Sequence[int]) -> int:
        values = [0] * agents
        for column, agent in zip(columns, choices, strict=True):
            values[agent] += column[agent]
        return prod(values)

    best = max(starts, key=product)
    if not columns:
        return best, Fraction(1)
    record = product(best)
    spare = [*accumulate(map(max, reversed(columns)), initial=0)][::-1]
    fans = [sorted((a for a in range(agents) if c[a]), key=c.__getitem__) for c in columns]
    cost = max(agents, 4) * (1 + record.bit_length() // 1000) ** 2
    stack: list[tuple[tuple[int, ...], tuple[int, ...]]] = [((), (0,) * agents)]
    seen: set[tuple[int, tuple[int, ...]]] = set()
    for _ in range(_BUDGET // cost):
        if not stack:
            break
        choices, values = stack.pop()
        depth = len(choices)
        if (ceiling := _ceiling(values, spare[depth])) <= record or (depth, values) in seen:
            continue
        seen.add((depth, values))
        if depth == len(columns):
            best, record = choices, ceiling
            continue
        for agent in fans[depth]:
            grown = (*values[:agent], values[agent] + columns[depth][agent], *values[agent + 1 :])
            stack.append(((*choices, agent), grown))
    highest = max((_ceiling(values, spare[len(choices)]) for choices, values in stack), default=record)
    return best, Fraction(max(highest, record), record)


def best_product(values: Sequence[Sequence[Fraction]]) -> list[int]:
    """A different column for each row, so that the product is highest. A positive product must be possible.

    This is the Hungarian method with products for sums, which spares it inexact logarithms. Throughout,
    `values[r][c] <= row_price[r] * column_price[c]`, with equality where row r has column c.
    """
    columns = range(len(values[0]) if values else 0)
    row_price = [max(row) for row in values]
    column_price = [Fraction(1) for _ in columns]
    holder: dict[int, int] = {}
    for newcomer in range(len(values)):
        tightness = {column: Fraction(0) for column in columns}
        came_from: dict[int, int | None] = {}
        visited: dict[int, Fraction] = {}
        row, last, level = newcomer, None, Fraction(1)
        while True:
            base = level / row_price[row]
            for column, known in tightness.items():
                if (
                    values[row][column]
                    and (tight := base * values[row][column] / column_price[column]) > known
                ):
                    tightness[column], came_from[column] = tight, last
            last = max(tightness, key=lambda column: (tightness[column], column not in holder))
            level = tightness.pop(last)
            if last not in holder:
                break
            visited[last], row = level, holder[last]
        row_price[newcomer] *= level
        for column, reached in visited.items():
            row_price[holder[column]] *= level / reached
            column_price[column] *= reached / level
        while last is not None:
            before = came_from[last]
            holder[last], last = newcomer if before is None else holder[before], before
    return sorted(holder, key=holder.__getitem__)
