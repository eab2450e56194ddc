"""Raising the lower bound by dividing a few bundles afresh."""

from collections.abc import Generator, Iterator
from random import Random

from mms.shares.additive.cover import cover
from mms.shares.additive.split import split_evenly
from mms.shares.additive.standing import Bundles, Standing

_GROUP_WORK = 8000


class Rebalancer:
    """A local search in which the poorest bundle never gets poorer. Sideways moves keep it from sticking."""

    def __init__(self, standing: Standing, seed: int) -> None:
        self._standing = standing
        # Of the generator's methods, only `random` is promised to give the same numbers in every Python.
        self._random = Random(seed).random
        self._bundles: Bundles = []
        self._worth: list[int] = []

    def run(self) -> Iterator[int]:
        """Improve the standing without end, yielding work done."""
        standing = self._standing
        parts = standing.parts
        self._adopt()
        failures = 0
        while True:
            if min(self._worth) < standing.lower:
                self._adopt()
            poorest = self._worth.index(standing.lower)
            if failures < 2 + parts // 2 or parts < 4:
                yield self._split(poorest, self._partner(poorest, failures)) + 25 + parts // 2
                failures = 0 if self._worth.count(standing.lower) == 0 else failures + 1
            else:
                yield from self._regroup(poorest)
                failures = 0
            if min(self._worth) > standing.lower:
                standing.offer(self._bundles)
                yield 10 + 2 * parts

    def _adopt(self) -> None:
        self._bundles = [bundle.copy() for bundle in self._standing.bundles]
        self._worth = list(map(sum, self._bundles))

    def _partner(self, poorest: int, failures: int) -> int:
        """The richest bundle at first, and any other after that has failed."""
        if failures == 0:
            richest = self._worth.index(max(self._worth))
            if richest != poorest:
                return richest
        parts = len(self._worth)
        return (poorest + 1 + int(self._random() * (parts - 1))) % parts

    def _split(self, first: int, second: int) -> int:
        values = self._bundles[first] + self._bundles[second]
        values.sort(key=lambda _: self._random())
        one, other, work = split_evenly(values)
        if min(sum(one), sum(other)) >= min(self._worth[first], self._worth[second]):
            self._replace([first, second], [one, other])
        return work + 2 * len(values)

    def _regroup(self, poorest: int) -> Generator[int, None, None]:
        """Search exactly, but briefly, for a better division of the poorest, a rich one and a few others."""
        worth, random = self._worth, self._random
        others = sorted((part for part in range(len(worth)) if part != poorest), key=lambda _: random())
        richest = max(others, key=worth.__getitem__)
        others.remove(richest)
        group = [poorest, richest, *others[: 1 + int(random() * min(6, len(others) - 1))]]
        items = tuple(sorted(value for part in group for value in self._bundles[part]))
        room = min(sum(items) // len(group), self._standing.upper) - worth[poorest]
        yield 30 + 3 * len(worth) + len(items)
        if room <= 0:
            return
        search = cover(items, len(group), worth[poorest] + 1 + room // 4, {})
        spent = 0
        try:
            while spent < _GROUP_WORK:
                work = next(search)
                spent += work
                yield work
        except StopIteration as finished:
            if finished.value is not None:
                self._replace(group, finished.value)

    def _replace(self, group: list[int], bundles: Bundles) -> None:
        for part, bundle in zip(group, bundles, strict=True):
            self._bundles[part] = bundle
            self._worth[part] = sum(bundle)
