"""What a set of items is worth to one agent."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import lcm

Bundle = tuple[int, ...]
"""Item indices, ascending."""


class Valuation(ABC):
    """A monotone set function over item indices, worth 0 on the empty set. Immutable and hashable."""

    @property
    @abstractmethod
    def size(self) -> int:
        """The number of items."""

    @abstractmethod
    def value(self, items: Iterable[int]) -> Fraction:
        """The exact value of a set of items (the paper's V_i)."""


@dataclass(frozen=True)
class Additive(Valuation):
    """A set is worth the sum of its items."""

    values: tuple[Fraction, ...]

    @property
    def size(self) -> int:
        return len(self.values)

    @cached_property
    def scale(self) -> int:
        """The least multiplier that makes every value a whole number."""
        return lcm(*(value.denominator for value in self.values))

    @cached_property
    def points(self) -> tuple[int, ...]:
        """The values times `scale`: integer arithmetic is as exact as fractions and far quicker."""
        return tuple(value.numerator * (self.scale // value.denominator) for value in self.values)

    def value(self, items: Iterable[int]) -> Fraction:
        return Fraction(sum(map(self.points.__getitem__, items)), self.scale)
