"""Valuations beyond additive ones, in the forms that a person can write down."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from heapq import nlargest

from mms.model.valuations import Valuation


@dataclass(frozen=True)
class Budget(Valuation):
    """A set is worth the sum of its items, up to a cap."""

    values: tuple[Fraction, ...]
    budget: Fraction

    @property
    def size(self) -> int:
        return len(self.values)

    def value(self, items: Iterable[int]) -> Fraction:
        return min(self.budget, sum((self.values[item] for item in items), Fraction(0)))


@dataclass(frozen=True)
class KDemand(Valuation):
    """A set is worth the sum of its k best items."""

    values: tuple[Fraction, ...]
    k: int

    @property
    def size(self) -> int:
        return len(self.values)

    def value(self, items: Iterable[int]) -> Fraction:
        return sum(nlargest(self.k, (self.values[item] for item in items)), Fraction(0))


@dataclass(frozen=True)
class Coverage(Valuation):
    """Each item covers some named features, and a set is worth the weight that it covers.

    A feature that `weights` does not list weighs 1.
    """

    covers: tuple[tuple[str, ...], ...]
    weights: tuple[tuple[str, Fraction], ...] = ()

    @property
    def size(self) -> int:
        return len(self.covers)

    def value(self, items: Iterable[int]) -> Fraction:
        weights = dict(self.weights)
        covered = {feature for item in items for feature in self.covers[item]}
        return sum((weights.get(feature, Fraction(1)) for feature in covered), Fraction(0))


@dataclass(frozen=True)
class Xos(Valuation):
    """Each clause is an additive valuation, and a set is worth what its best clause says."""

    clauses: tuple[tuple[Fraction, ...], ...]

    @property
    def size(self) -> int:
        return len(self.clauses[0])

    def value(self, items: Iterable[int]) -> Fraction:
        chosen = tuple(items)
        return max(sum((clause[item] for item in chosen), Fraction(0)) for clause in self.clauses)


@dataclass(frozen=True)
class Table(Valuation):
    """Every set's value is listed: `values[mask]`, where bit i of the mask stands for item i."""

    values: tuple[Fraction, ...]

    @property
    def size(self) -> int:
        return len(self.values).bit_length() - 1

    def value(self, items: Iterable[int]) -> Fraction:
        return self.values[sum(1 << item for item in items)]
