"""The share of a valuation that is not additive: exact for few items, and bounded for more.

The exact share comes from dynamic programming. A family of sets is one integer, whose bit s is on if the set
with mask s belongs to it, so a shift adds a bundle to every set of a family at once. The bounds come from
dealing greedily and trading items between bundles, and from subadditivity.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from heapq import nlargest
from itertools import accumulate, islice
from math import floor
from operator import or_
from random import Random

from mms.errors import InputError
from mms.limits import MAX_TABLE_ITEMS
from mms.model.functions import Queried
from mms.model.set_functions import Budget, Coverage, KDemand, Table, Xos
from mms.model.subsets import members, tabulate
from mms.model.valuations import Additive, Points, Valuation
from mms.shares.additive.problem import pose_additive
from mms.shares.share import Problem, Share

MAX_EXACT_ITEMS = MAX_TABLE_ITEMS
"""Up to this many items, every share is proven."""

_SLICE_WORK = 12_000
_TABLE_SLICES = 200
_MAX_ROW_SLICES = 30

_PATIENCE = 40
"""Fruitless trades per item after which the search is shaken."""


class ScoredSplit:
    """Bundles and their scores."""

    def __init__(self, valuation: Valuation, bundles: Sequence[Sequence[int]]) -> None:
        self._valuation = valuation
        self.bundles = [list(bundle) for bundle in bundles]
        self.scores = [valuation.score(bundle) for bundle in bundles]

    def deal(self, items: Sequence[int]) -> None:
        """Give each item in turn to the poorest bundle that gains from it."""
        for item in items:
            order = sorted(range(len(self.bundles)), key=self.scores.__getitem__)
            gainers = (p for p in order if self._valuation.score([*self.bundles[p], item]) > self.scores[p])
            place = next(gainers, order[0])
            self.bundles[place].append(item)
            self.scores[place] = self._valuation.score(self.bundles[place])

    def trade(self, seed: int) -> Iterator[Points]:
        """Try moves and swaps for ever, and yield the poorest bundle's score after each.

        A trade stands unless it hurts the poorer of its two bundles. It is seeded, so the same everywhere.
        """
        random, score = Random(seed).random, self._valuation.score
        bundles, scores = self.bundles, self.scores
        idle = 0
        while True:
            first = scores.index(min(scores)) if random() < 0.5 else int(random() * len(bundles))
            second = (first + 1 + int(random() * (len(bundles) - 1))) % len(bundles)
            taker, giver = list(bundles[first]), list(bundles[second])
            if giver:
                item = giver.pop(int(random() * len(giver)))
                if taker and random() < 0.7:
                    giver.append(taker.pop(int(random() * len(taker))))
                taker.append(item)
            taken, given = score(taker), score(giver)
            before, after = min(scores[first], scores[second]), min(taken, given)
            idle = 0 if after > before else idle + 1
            if shaken := idle > _PATIENCE * self._valuation.size:
                idle = 0
            if after >= before or shaken:
                bundles[first], bundles[second], scores[first], scores[second] = taker, giver, taken, given
            yield min(scores)


@dataclass(frozen=True)
class ExactProblem(Problem):
    """Split at most MAX_EXACT_ITEMS items into `parts` bundles."""

    valuation: Valuation
    parts: int

    @property
    def budget(self) -> int:
        return 1

    def search(self, known: Share | None = None) -> Iterator[Share]:
        if self.parts > self.valuation.size:
            alone = tuple((item,) for item in range(self.valuation.size))
            yield Share(Fraction(0), Fraction(0), alone + ((),) * (self.parts - len(alone)))
        else:
            yield exact_share(tabulate(self.valuation), self.parts)


@dataclass(frozen=True)
class BoundedProblem(Problem):
    """Split the items of a subadditive valuation into `parts` bundles as well as a local search can."""

    valuation: Valuation
    parts: int

    @property
    def budget(self) -> int:
        return max(1, min(_MAX_ROW_SLICES, _TABLE_SLICES // self.parts))

    def search(self, known: Share | None = None) -> Iterator[Share]:
        valuation, scale = self.valuation, self.valuation.scale
        order = sorted(range(valuation.size), key=lambda item: -valuation.score((item,)))
        upper = Fraction(upper_bound(valuation, order, self.parts), scale)
        split = ScoredSplit(valuation, known.partition if known else [()] * self.parts)
        if known:
            upper = min(upper, known.upper)
        else:
            split.deal(order)
        lower = min(split.scores)
        best = self._share(split, upper)
        trades = split.trade(seed=int(known is not None))
        clauses = len(valuation.clauses) if isinstance(valuation, Xos) else 1
        per_slice = max(1, _SLICE_WORK // (8 + clauses * (2 + valuation.size // self.parts) // 2))
        while not best.proven:
            for score in islice(trades, per_slice):
                if score > lower:
                    lower, best = score, self._share(split, upper)
            yield best
        yield best

    def _share(self, split: ScoredSplit, upper: Fraction) -> Share:
        lower = Fraction(min(split.scores), self.valuation.scale)
        if lower > upper and isinstance(self.valuation, Queried):
            raise InputError(
                f"The function of “{self.valuation.agent}” is not monotone and {self.valuation.kind} as "
                f"declared: it has a split worth {lower}, where no such function could pass {upper}."
            )
        bundles = (tuple(sorted(bundle)) for bundle in split.bundles)
        return Share(lower, upper, tuple(sorted(bundles, key=lambda bundle: (not bundle, bundle))))


def pose_general(valuation: Valuation, parts: int) -> tuple[Problem, Callable[[Share], Share]]:
    """A budget only caps the additive share, so with many items it goes to the additive solver."""
    if valuation.size <= MAX_EXACT_ITEMS:
        return ExactProblem(valuation, parts), lambda share: share
    if not isinstance(valuation, Budget):
        return BoundedProblem(valuation, parts), lambda share: share
    problem, restate = pose_additive(Additive(valuation.values), parts)
    budget = valuation.budget

    def capped(share: Share) -> Share:
        share = restate(share)
        return Share(min(share.lower, budget), min(share.upper, budget), share.partition)

    return problem, capped


def exact_share(table: Table, parts: int) -> Share:
    """The best split of a set into k bundles is one bundle and the best split of the rest into k − 1.

    Only the order of the values matters, so the work is the same however long the numbers are.
    """
    equals: dict[int, int] = {}
    for mask, points in enumerate(table.points):
        equals[points] = equals.get(points, 0) | 1 << mask
    # From the highest value down, the sets that are worth at least as much.
    levels = list(accumulate((equals[points] for points in sorted(equals, reverse=True)), or_))
    rest, bundles = len(table.points) - 1, []
    for others in range(parts - 1, 0, -1):
        bundles.append(_best_bundle(levels, rest, others, table.size))
        rest ^= bundles[-1]
    bundles.append(rest)
    value = min(table.values[bundle] for bundle in bundles)
    return Share(value, value, tuple(sorted(map(members, bundles), key=lambda bundle: (not bundle, bundle))))


def _best_bundle(levels: list[int], items: int, others: int, size: int) -> int:
    """The bundle with the lowest mask among those in a best split of `items` into `others` + 1."""
    avoiding = _avoiding(size)
    within = avoiding[(len(avoiding) - 1) ^ items]

    def bundle_at(level: int) -> int | None:
        # More items are never worth less, so a bundle need hold nothing that it can spare.
        splittable = enough = level & within
        spare = 0
        for item in range(size):
            spare |= (enough & avoiding[1 << item]) << (1 << item)
        minimal = _masks(enough & ~spare)
        for _ in range(others - 1):
            fewer, splittable = splittable, 0
            for bundle in minimal if fewer else ():
                splittable |= (fewer & avoiding[bundle]) << bundle
        return next((bundle for bundle in minimal if splittable >> (items ^ bundle) & 1), None)

    return bundle_at(levels[bisect_left(levels, True, key=lambda level: bundle_at(level) is not None)]) or 0


def _masks(family: int) -> list[int]:
    return [mask for mask, bit in enumerate(f"{family:b}"[::-1]) if bit == "1"]


@cache
def _avoiding(size: int) -> list[int]:
    """For each set, the family of the sets that have no item in common with it."""
    families = [1]
    for item in range(size):
        families = [family | family << (1 << item) for family in families] + families
    return families


def upper_bound(valuation: Valuation, order: Sequence[int], parts: int) -> Points:
    """In points, a bound that the poorest bundle cannot beat. `order` has the best single items first.

    The bound is 0 exactly when the share is: when fewer items than parts are worth anything.
    """
    singles = [valuation.score((item,)) for item in order]
    useful = singles[: parts * valuation.k] if isinstance(valuation, KDemand) else singles
    bounds: list[Points] = [valuation.score(order[parts - 1 :])]
    for gone in range(min(parts, len(order))):
        # At least `left` bundles hold none of the best `gone` items. The poorest of those is worth no more
        # than their average, nor than the one with the fewest items.
        left = parts - gone
        fewest = (len(order) - gone) // left
        bounds += [Fraction(sum(useful[gone:]), left), sum(singles[gone : gone + fewest])]
    if isinstance(valuation, Coverage):
        holders = Counter(feature for features in valuation.covers for feature in set(features))
        bounds.append(Fraction(sum(w * min(holders[f], parts) for f, w in valuation.points.items()), parts))
    if isinstance(valuation, Xos):
        fewest = len(order) // parts
        bounds.append(max(sum(sorted(clause, reverse=True)[:fewest]) for clause in valuation.points))
        # Every bundle follows some clause, and j bundles that follow the same one split its total.
        splits = (Fraction(sum(clause), j) for clause in valuation.points for j in range(1, parts + 1))
        bounds.append(nlargest(parts, splits)[-1])
    return min(bounds) if isinstance(valuation, Queried) else floor(min(bounds))
