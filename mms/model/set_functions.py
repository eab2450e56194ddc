"""Valuations beyond additive ones, in the forms that a person can write down."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain

from mms.model.valuations import FromValues, InPoints, common_scale, scaled


@dataclass(frozen=True)
class Budget(FromValues):
    """A set is worth the sum of its items, up to a cap."""

    budget: Fraction

    @cached_property
    def scale(self) -> int:
        return common_scale((*self.values, self.budget))

    @cached_property
    def cap(self) -> int:
        """The budget in points."""
        return int(self.budget * self.scale)

    def score(self, items: Iterable[int]) -> int:
        return min(self.cap, sum(map(self.points.__getitem__, items)))


@dataclass(frozen=True)
class KDemand(FromValues):
    """A set is worth the sum of its k best items."""

    k: int

    def score(self, items: Iterable[int]) -> int:
        return sum(sorted(map(self.points.__getitem__, items), reverse=True)[: self.k])


@dataclass(frozen=True)
class Coverage(InPoints):
    """Each item covers some named features, and a set is worth the weight that it covers.

    A feature that `weights` does not list weighs 1.
    """

    covers: tuple[tuple[str, ...], ...]
    weights: tuple[tuple[str, Fraction], ...] = ()

    @property
    def size(self) -> int:
        return len(self.covers)

    @cached_property
    def scale(self) -> int:
        return common_scale(weight for _, weight in self.weights)

    @cached_property
    def points(self) -> dict[str, int]:
        """The weight of every feature that some item covers, in order of appearance."""
        weights = dict(self.weights)
        return {feature: int(weights.get(feature, 1) * self.scale) for feature in chain(*self.covers)}

    def score(self, items: Iterable[int]) -> int:
        covered = set[str]().union(*map(self.covers.__getitem__, items))
        return sum(map(self.points.__getitem__, covered))


@dataclass(frozen=True)
class Xos(InPoints):
    """Each clause is an additive valuation, and a set is worth what its best clause says."""

    clauses: tuple[tuple[Fraction, ...], ...]

    @property
    def size(self) -> int:
        return len(self.clauses[0])

    @cached_property
    def scale(self) -> int:
        return common_scale(chain(*self.clauses))

    @cached_property
    def points(self) -> tuple[tuple[int, ...], ...]:
        return tuple(scaled(clause, self.scale) for clause in self.clauses)

    def score(self, items: Iterable[int]) -> int:
        chosen = tuple(items)
        return max([sum(map(clause.__getitem__, chosen)) for clause in self.points])


@dataclass(frozen=True)
class Table(FromValues):
    """Every set's value is listed: `values[mask]`, where bit i of the mask stands for item i."""

    @property
    def size(self) -> int:
        return len(self.values).bit_length() - 1

    def __hash__(self) -> int:
        """Tables key several caches, and whole numbers hash far quicker than fractions."""
        return hash(self.points)

    def score(self, items: Iterable[int]) -> int:
        return self.points[sum(1 << item for item in items)]

    def value(self, items: Iterable[int]) -> Fraction:
        return self.values[sum(1 << item for item in items)]
