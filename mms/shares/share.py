"""What is known about one agent's maximin share, and what a solver must offer to find it."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from mms.model.valuations import Bundle


@dataclass(frozen=True)
class Share:
    """Proven bounds on a maximin share.

    `partition` is the witness for `lower`: one bundle per agent, possibly empty, that together hold every
    item, the poorest of which is worth exactly `lower`.
    """

    lower: Fraction
    upper: Fraction
    partition: tuple[Bundle, ...]

    @property
    def proven(self) -> bool:
        return self.lower == self.upper


class Problem(ABC):
    """One share to find. Immutable, hashable and picklable; equal problems are solved once."""

    @property
    @abstractmethod
    def budget(self) -> int:
        """How many slices of `search` are run by default. At least one."""

    def suffices(self, share: Share) -> bool:
        """Whether the default search may stop at these bounds."""
        return share.proven

    @abstractmethod
    def search(self, known: Share | None = None) -> Iterator[Share]:
        """Yield the best bounds so far after each slice of work, at least once.

        A slice takes a few milliseconds but is counted in operations, so the sequence is the same on every
        machine. The bounds never loosen and are never looser than `known`, an earlier result for this
        problem. The search may be endless: the caller stops at a proven share.
        """
