"""Raising the lower bound by dividing a few bundles afresh, or two of them as evenly as possible."""

from bisect import bisect_left, insort
from collections.abc import Iterator
from random import Random

from mms.shares.additive.cover import cover_briefly
from mms.shares.additive.standing import Bundles, Standing

_GROUP_WORK = 6000
_MAX_GROUP = 8

Split = tuple[list[int], list[int], int]
"""Two bundles, and the work it took to find them."""

_MAX_BITSET_WORK = 4_000_000
_MAX_ENUMERATED = 12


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


def split_evenly(values: list[int]) -> Split:
    """An even split, or nearly so. The order of `values` decides which, so shuffle them for variety."""
    half = sum(values) // 2
    if half * len(values) <= _MAX_BITSET_WORK and half < 1000 << min(len(values) // 2, 7):
        return _split_by_bitset(values, half)
    return _split_by_differences(values)


def _split_by_bitset(values: list[int], half: int) -> Split:
    """The most even split, from the set of all subset sums up to half of the total."""
    mask = (2 << half) - 1
    bits = 1
    earlier = []
    for value in values:
        earlier.append(bits)
        bits |= bits << value & mask
        if bits >> half:
            break
    need = bits.bit_length() - 1
    poorer, richer = [], values[len(earlier) :]
    for position in reversed(range(len(earlier))):
        if earlier[position] >> need & 1:
            richer.append(values[position])
        else:
            poorer.append(values[position])
            need -= values[position]
    return poorer, richer, 15 + len(earlier) * (3 + half // 2000)


def _split_by_differences(values: list[int]) -> Split:
    """Put the two largest on opposite sides until few numbers remain (Karmarkar-Karp), then try all ways."""
    numbers = [(value, position) for position, value in enumerate(values)]
    opposed = []
    while len(numbers) > _MAX_ENUMERATED:
        # The first pair is taken as it comes, which lets the caller's shuffle vary the outcome.
        smaller, larger = sorted((numbers.pop(), numbers.pop()))
        opposed.append((smaller[1], larger[1]))
        if len(opposed) == 1:
            numbers.sort()
        insort(numbers, (larger[0] - smaller[0], larger[1]))

    chosen = _closest_to_half([number for number, _ in numbers])
    side = {position: chosen >> place & 1 for place, (_, position) in enumerate(numbers)}
    for follower, leader in reversed(opposed):
        side[follower] = 1 - side[leader]
    sides: tuple[list[int], list[int]] = [], []
    for position, value in enumerate(values):
        sides[side[position]].append(value)
    return *sides, 40 + 6 * len(values) + 10 * len(opposed) + (5 << len(numbers) // 2)


def _closest_to_half(numbers: list[int]) -> int:
    """The subset whose sum is nearest to half of the total, as a bit mask, by meeting in the middle."""
    total = sum(numbers)
    middle = (len(numbers) - 1) // 2
    # By symmetry the last number can be left out.
    low, high = _doubled_sums(numbers[:middle]), _doubled_sums(numbers[middle:-1])
    ranked = sorted(high)
    best_gap, best = total + 1, (0, 0)
    for mask, doubled in enumerate(low):
        wanted = total - doubled
        place = bisect_left(ranked, wanted)
        for other in ranked[place and place - 1 : place + 1]:
            if abs(wanted - other) < best_gap:
                best_gap, best = abs(wanted - other), (mask, other)
    return best[0] | high.index(best[1]) << middle


def _doubled_sums(numbers: list[int]) -> list[int]:
    """Twice the sum of each subset, indexed by its bit mask."""
    sums = [0]
    for number in numbers:
        twice = 2 * number
        sums += [earlier + twice for earlier in sums]
    return sums
