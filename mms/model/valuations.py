"""What a set of items is worth to one agent."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import lcm

Bundle = tuple[int, ...]
"""Item indices, ascending."""

Points = int | Fraction
"""A value times its valuation's `scale`."""


def common_scale(values: Iterable[Fraction]) -> int:
    """The least multiplier that makes every value a whole number."""
    return lcm(*(value.denominator for value in values))


def scaled(values: Iterable[Fraction], scale: int) -> tuple[int, ...]:
    """The values times `scale`, which must make them whole."""
    return tuple(value.numerator * (scale // value.denominator) for value in values)


class Valuation(ABC):
    """A monotone set function over item indices, worth 0 on the empty set. Immutable and hashable."""

    @property
    @abstractmethod
    def size(self) -> int:
        """The number of items."""

    @abstractmethod
    def value(self, items: Iterable[int]) -> Fraction:
        """The exact value of a set of items (the paper's V_i)."""

    @cached_property
    def scale(self) -> int:
        """A multiplier that makes every value a whole number, or 1 where none is known."""
        return 1

    def score(self, items: Iterable[int]) -> Points:
        """The value times `scale`, for loops that fractions would slow down."""
        return self.value(items)


class InPoints(Valuation):
    """A valuation that is worked out in whole numbers, which are as exact as fractions and far quicker."""

    @abstractmethod
    def score(self, items: Iterable[int]) -> int: ...

    def value(self, items: Iterable[int]) -> Fraction:
        return Fraction(self.score(items), self.scale)


@dataclass(frozen=True)
class FromValues(InPoints):
    """A valuation given by a list of values, usually one for each item."""

    values: tuple[Fraction, ...]

    @property
    def size(self) -> int:
        return len(self.values)

    @cached_property
    def scale(self) -> int:
        return common_scale(self.values)

    @cached_property
    def points(self) -> tuple[int, ...]:
        """The values times `scale`."""
        return scaled(self.values, self.scale)


@dataclass(frozen=True)
class Additive(FromValues):
    """A set is worth the sum of its items."""

    def score(self, items: Iterable[int]) -> int:
        return sum(map(self.points.__getitem__, items))
