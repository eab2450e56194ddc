"""What a solver must offer for its shares to be budgeted, cached and isolated."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from mms.shares.share import Share


class Problem(ABC):
    """One share to find. Immutable, hashable and picklable; equal problems are solved once."""

    @property
    @abstractmethod
    def budget(self) -> int:
        """How many slices of `search` are run by default. At least one."""

    @abstractmethod
    def search(self, known: Share | None = None) -> Iterator[Share]:
        """Yield the best bounds so far after each slice of work, at least once.

        A slice takes a few milliseconds but is counted in operations, so the sequence is the same on every
        machine. The bounds never loosen and are never looser than `known`, an earlier result for this
        problem. The search may be endless: the caller stops at a proven share.
        """
