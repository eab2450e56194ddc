"""The configuration linear program: how many bundles reach a target, if fractions of bundles count?

It is the tool for rows with few distinct values, where an exact search drowns in near-identical branches.
Either it finds prices under which the items cannot pay for enough bundles, which refutes the target, or
its solution rounds down to most of a partition. The simplex method here pivots in whole numbers.
"""

from collections import Counter
from collections.abc import Generator
from operator import mul

from mms.shares.additive.cover import Items
from mms.shares.additive.standing import Bundles

_MAX_DISTINCT = 45
_MAX_PRICING_CELLS = 30_000


def is_affordable(items: Items, target: int) -> bool:
    """Whether the program is small enough to finish within an ordinary budget."""
    distinct = len(set(items))
    return distinct <= _MAX_DISTINCT and distinct * target <= _MAX_PRICING_CELLS


def fractional_cover(items: Items, parts: int, target: int) -> Generator[int, None, Bundles | None]:
    """None if `parts` bundles cannot all reach `target`. Yields work done.

    Otherwise the whole bundles of a fractional solution: disjoint, and each reaching the target.
    """
    stock = Counter(min(value, target) for value in items)
    values, counts = list(stock), list(stock.values())
    slack = sum(map(mul, values, counts)) - parts * target
    if slack < 0:
        return None
    size = len(values)
    # Rows of the basis inverse, each followed by its variable's amount; last, the prices and the objective.
    # Every entry is to be divided by `scale`.
    table = [[int(row == column) for column in range(size)] + [counts[row]] for row in range(size)]
    table.append([0] * (size + 1))
    basis: list[list[int]] = [[] for _ in range(size)]
    scale = 1
    while table[size][size] < parts * scale:
        prices = table[size][:size]
        if min(prices) < 0:
            entering, bundle = prices.index(min(prices)), []
            column = [row[entering] for row in table]
        else:
            cost, kinds, work = _cheapest_bundle(values, counts, prices, target, slack)
            yield work
            if not kinds or sum(map(mul, prices, counts)) < parts * cost:
                return None
            bundle = [values[kind] for kind in kinds]
            column = [sum(map(row.__getitem__, kinds)) for row in table]
            column[size] -= scale
        leaving = _leaving_row(table, column)
        _pivot(table, column, leaving, scale)
        basis[leaving], scale = bundle, column[leaving]
        yield 30 + size * (size + 12)

    large = [value for value in items if value >= target]
    return [
        [large.pop() if value == target else value for value in bundle]
        for bundle, row in zip(basis, table, strict=False)
        if bundle
        for _ in range(row[size] // scale)
    ]


def _leaving_row(table: list[list[int]], column: list[int]) -> int:
    """The ratio test: the variable that falls to zero first as the entering one grows."""
    best, *others = (row for row, entry in enumerate(column[:-1]) if entry > 0)
    for row in others:
        if table[row][-1] * column[best] < table[best][-1] * column[row]:
            best = row
    return best


def _pivot(table: list[list[int]], column: list[int], leaving: int, scale: int) -> None:
    """Bareiss's elimination step, in which every division is exact."""
    pivot, pivot_row = column[leaving], table[leaving]
    for row, factor in enumerate(column):
        if row != leaving and (factor or pivot != scale):
            table[row] = [
                (own * pivot - factor * other) // scale
                for own, other in zip(table[row], pivot_row, strict=True)
            ]


def _cheapest_bundle(
    values: list[int], counts: list[int], prices: list[int], target: int, slack: int
) -> tuple[int, list[int], int]:
    """The least cost of reaching the target within the slack, the kinds of item used, and the work done."""
    limit = target + min(slack, max(values) - 1)
    impossible = sum(map(mul, prices, counts)) + 1
    costs = [0] + [impossible] * limit
    lots = []
    for kind, value in enumerate(values):
        left, copies = min(counts[kind], limit // value), 1
        while left:
            lots.append((kind, copies, costs))
            worth, price = copies * value, copies * prices[kind]
            costs = costs[:worth] + [
                without if without <= before + price else before + price
                for without, before in zip(costs[worth:], costs, strict=False)
            ]
            left -= copies
            copies = min(left, 2 * copies)
    cost = min(costs[target:])
    kinds = []
    if cost < impossible:
        worth = costs.index(cost, target)
        for kind, copies, earlier in reversed(lots):
            if earlier[worth] != costs[worth]:
                kinds += [kind] * copies
                worth -= copies * values[kind]
            costs = earlier
    return cost, kinds, len(lots) * (12 + limit // 3)
