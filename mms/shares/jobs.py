"""Batches of searches, which run alike in this process and in a worker."""

from collections import deque
from collections.abc import Generator
from dataclasses import dataclass
from itertools import islice
from time import monotonic

from mms.shares.problem import Problem
from mms.shares.share import Share

Report = tuple[int, Share] | None
"""The result for the problem at some position in the job, or None for "still working"."""

_TURN_SECONDS = 1.0


@dataclass(frozen=True)
class DefaultJob:
    """Search each problem until it is proven or its own budget is spent."""

    problems: tuple[Problem, ...]

    def run(self) -> Generator[Report, None, None]:
        for position, problem in enumerate(self.problems):
            for share in islice(problem.search(), problem.budget):
                if share.proven:
                    break
                yield None
            yield position, share


@dataclass(frozen=True)
class TimedJob:
    """Tighten the `known` bounds of all the problems, in `seconds` altogether."""

    problems: tuple[Problem, ...]
    known: tuple[Share, ...]
    seconds: float

    def run(self) -> Generator[Report, None, None]:
        """Take turns, so that the time which one problem does not need goes to the others."""
        deadline = monotonic() + self.seconds
        turn = min(_TURN_SECONDS, self.seconds / (4 * len(self.problems)))
        best = list(self.known)
        waiting = deque(enumerate(p.search(share) for p, share in zip(self.problems, best, strict=True)))
        while waiting and monotonic() < deadline:
            position, search = waiting.popleft()
            turn_ends = min(deadline, monotonic() + turn)
            for share in search:
                best[position] = share
                yield None
                if share.proven or monotonic() >= turn_ends:
                    break
            else:
                yield position, best[position]
                continue
            if share.proven:
                yield position, share
            else:
                waiting.append((position, search))
        for position, _ in waiting:
            yield position, best[position]


Job = DefaultJob | TimedJob
