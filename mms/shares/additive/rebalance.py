"""Raising the lower bound by dividing a few bundles afresh."""

from collections.abc import Iterator
from random import Random

from mms.shares.additive.cover import cover_briefly
from mms.shares.additive.split import split_evenly
from mms.shares.additive.standing import Bundles, Standing

_GROUP_WORK = 6000
_MAX_GROUP = 8


class Rebalancer:
    """A local search in which the poorest bundle never gets poorer. Its methods yield work done."""

    def __init__(self, standing: Standing, seed: int) -> None:
        self._standing = standing
        # Of the generator's methods, only `random` is promised to give the same numbers in every Python.
        self._random = Random(seed).random
        self._bundles: Bundles = []
        self._worth: list[int] = []
        self._adopt()

    def level(self) -> Iterator[int]:
        """Pair the poor with the rich and even out each pair, for as long as that helps a fair few."""
        standing, worth = self._standing, self._worth
        while not standing.proven:
            ranked = sorted(range(standing.parts), key=lambda part: (worth[part], self._random()))
            helped = tried = 0
            for poor, rich in zip(ranked, reversed(ranked), strict=True):
                before = worth[poor]
                if before >= standing.upper or worth[rich] - before < 2:
                    break
                yield self._split(poor, rich)
                tried += 1
                helped += min(worth[poor], worth[rich]) > before
            standing.offer(self._bundles)
            yield 8 * standing.parts
            if 4 * helped <= tried:
                return

    def wander(self) -> Iterator[int]:
        """Help the poorest bundle, without end. Moves that gain nothing are kept, so as not to stick."""
        standing = self._standing
        parts = standing.parts
        failures = 0
        while True:
            if min(self._worth) < standing.lower:
                self._adopt()
            worth = self._worth
            poorest = worth.index(standing.lower)
            poor = worth.count(standing.lower)
            if failures < 2 + parts // 4 or parts < 4:
                yield self._split(poorest, self._partner(poorest)) + 25 + parts // 2
                failures = 0 if worth.count(standing.lower) < poor else failures + 1
            else:
                yield from self._regroup(poorest)
                failures = 0
            if min(worth) > standing.lower:
                standing.offer(self._bundles)
                yield 10 + 2 * parts

    def _adopt(self) -> None:
        self._bundles = [bundle.copy() for bundle in self._standing.bundles]
        self._worth = list(map(sum, self._bundles))

    def _partner(self, poorest: int) -> int:
        """The richer of two other bundles drawn at random."""
        parts = len(self._worth)
        one = (poorest + 1 + int(self._random() * (parts - 1))) % parts
        other = (poorest + 1 + int(self._random() * (parts - 1))) % parts
        return one if self._worth[one] >= self._worth[other] else other

    def _split(self, first: int, second: int) -> int:
        random = self._random
        values = self._bundles[first] + self._bundles[second]
        values.sort(key=lambda _: random())
        one, other, work = split_evenly(values)
        if min(sum(one), sum(other)) >= min(self._worth[first], self._worth[second]):
            self._replace([first, second], [one, other])
        return work + 20 + len(values)

    def _regroup(self, poorest: int) -> Iterator[int]:
        """Search exactly, but briefly, for a better division of the poorest, the richest and a few others."""
        worth, random = self._worth, self._random
        others = sorted((part for part in range(len(worth)) if part != poorest), key=lambda _: random())
        richest = max(others, key=worth.__getitem__)
        others.remove(richest)
        others.sort(key=lambda part: worth[part] == worth[poorest])
        group = [poorest, richest, *others[: 1 + int(random() * min(_MAX_GROUP - 2, len(others) - 1))]]
        items = tuple(sorted(value for part in group for value in self._bundles[part]))
        room = min(sum(items) // len(group), self._standing.upper) - worth[poorest]
        yield 30 + 3 * len(worth) + len(items)
        if room > 0:
            bundles = yield from cover_briefly(items, len(group), worth[poorest] + 1 + room // 4, _GROUP_WORK)
            if bundles is not None:
                self._replace(group, bundles)

    def _replace(self, group: list[int], bundles: Bundles) -> None:
        for part, bundle in zip(group, bundles, strict=True):
            self._bundles[part] = bundle
            self._worth[part] = sum(bundle)
