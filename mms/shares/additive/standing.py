"""The bounds that the searches for one share tighten together, and the first ones, which need no search.

The upper ones rest on one fact: however `each * parts + extra` things are dealt out, the `parts - extra`
bundles that get fewest have at most `each` on average. The poorest of all is worth no more than that average.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import heapreplace
from itertools import accumulate, chain
from math import gcd

Bundles = list[list[int]]
"""A partition as lists of values: items of equal value are interchangeable."""

_COMMON_VALUES = 6


class Standing:
    """The best partition found, the worth `lower` of its poorest bundle, and a proven `upper` bound."""

    def __init__(self, values: tuple[int, ...], parts: int) -> None:
        self.values = values
        self.parts = parts
        self.bundles = _greedy(values, parts)
        self.lower = min(map(sum, self.bundles))
        self.upper = upper_bound(values, parts)

    @property
    def proven(self) -> bool:
        return self.lower == self.upper

    def offer(self, bundles: Bundles) -> None:
        """Keep a copy of this partition if it is the best so far."""
        poorest = min(map(sum, bundles))
        if poorest > self.lower:
            self.lower = poorest
            self.bundles = [bundle.copy() for bundle in bundles]


def _greedy(values: Sequence[int], parts: int) -> Bundles:
    """Give each item, largest first, to the poorest bundle. None stays empty if there are enough items."""
    bundles: Bundles = [[] for _ in range(parts)]
    heap = [(0, part) for part in range(parts)]
    for value in reversed(values):
        worth, part = heap[0]
        bundles[part].append(value)
        heapreplace(heap, (worth + value, part))
    return bundles


def upper_bound(values: Sequence[int], parts: int) -> int:
    """A number that the poorest of `parts` bundles cannot exceed. `values` are positive and ascending."""
    if len(values) < parts:
        return 0
    below = [0, *accumulate(values)]
    return min(
        chain(_without_largest(below, parts), _counting_largest(below, parts), _in_units(values, parts))
    )


def _without_largest(below: list[int], parts: int) -> Iterator[int]:
    """The i largest items lie in at most i bundles, so the other bundles share the other items.

    `below[k]` is the worth of the k smallest items.
    """
    for stripped in range(parts):
        items, bundles = len(below) - 1 - stripped, parts - stripped
        each, extra = divmod(items, bundles)
        fewest = bundles - extra
        yield below[items] // bundles
        yield (below[items] - below[items - fewest * each]) // fewest


def _counting_largest(below: list[int], parts: int) -> Iterator[int]:
    """The bundles with the fewest large items have at best the very largest, and all the small ones."""
    items = len(below) - 1
    for large in range(parts + 1, items):
        each, extra = divmod(large, parts)
        fewest = parts - extra
        yield (below[items] - below[items - fewest * each] + below[items - large]) // fewest


def _in_units(values: Sequence[int], parts: int) -> Iterator[int]:
    """For mostly round numbers: the bundles with the fewest whole units have at best all the change."""
    repeated = [value for value, count in Counter(values).most_common(_COMMON_VALUES) if count > 1]
    for unit in set(accumulate(repeated, gcd)) - {1}:
        change = sum(value % unit for value in values)
        each, extra = divmod((sum(values) - change) // unit, parts)
        yield each * unit + change // (parts - extra)
