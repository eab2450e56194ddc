"""The bounds that the searches for one share tighten together."""

from collections.abc import Sequence
from heapq import heapreplace

from mms.shares.additive.upper import upper_bound

Bundles = list[list[int]]
"""A partition as lists of values: items of equal value are interchangeable."""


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
