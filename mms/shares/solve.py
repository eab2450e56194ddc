"""Finding shares: first the cache, then the default budget, then whatever time the caller adds."""

from collections import Counter, OrderedDict
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from fractions import Fraction
from itertools import islice
from threading import Lock
from time import monotonic

from mms.model.instance import Instance
from mms.model.valuations import Additive, Valuation
from mms.shares.additive.problem import pose_additive
from mms.shares.general import pose_general
from mms.shares.jobs import DefaultJob, Job, TimedJob, run_isolated
from mms.shares.share import Problem, Share

Progress = Callable[[int, int], None]

_PROGRESS_SECONDS = 0.1
_SPARE_SLICES = 20
"""How much a table is searched, beyond each row's first slice, before a worker is started. That is slow."""


class ShareCache:
    """Holds at most `capacity` shares, and forgets the least recently used first."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._shares: OrderedDict[Problem, Share] = OrderedDict()
        self._lock = Lock()

    def get(self, problem: Problem) -> Share | None:
        with self._lock:
            share = self._shares.get(problem)
            if share is not None:
                self._shares.move_to_end(problem)
            return share

    def put(self, problem: Problem, share: Share) -> None:
        with self._lock:
            self._shares[problem] = share
            self._shares.move_to_end(problem)
            if len(self._shares) > self._capacity:
                self._shares.popitem(last=False)

    def clear(self) -> None:
        with self._lock:
            self._shares.clear()


def pose(
    valuation: Valuation, parts: int, ratio: Fraction | None = None
) -> tuple[Problem, Callable[[Share], Share]]:
    """The problem to solve, and a function that restates its answer in the valuation's items and units."""
    if isinstance(valuation, Additive):
        return pose_additive(valuation, parts, ratio)
    return pose_general(valuation, parts)


# Two caches, because what a timed search found depends on the machine and must not change default results.
_default_results = ShareCache(512)
_timed_results = ShareCache(128)


def maximin_share(valuation: Valuation, parts: int, time_limit: float | None = None) -> Share:
    """Bounds on the most that the poorest of `parts` bundles can be worth, with a witness.

    Without `time_limit` the result depends on the arguments alone. With it, a share that is still unproven
    is searched for up to that many seconds more.

    >>> from fractions import Fraction
    >>> from mms.model.valuations import Additive
    >>> share = maximin_share(Additive(tuple(map(Fraction, (3, 3, 2, 2, 2)))), 2)
    >>> share.lower, share.proven
    (Fraction(6, 1), True)
    """
    if parts < 1:
        raise ValueError(f"A partition needs at least one part, not {parts}.")
    return _shares((valuation,), parts, time_limit, None, isolate=False)[0]


def all_shares(
    instance: Instance,
    time_limit: float | None = None,
    progress: Progress | None = None,
    isolate: bool = False,
    ratio: Fraction | None = None,
) -> tuple[Share, ...]:
    """Every agent's share. `time_limit` bounds the extra search for all the unproven ones together.

    `progress(done, total)` counts the agents whose result is final. It is called several times a second,
    and may raise to abandon the search. With `isolate`, whatever takes more than a moment runs in
    a worker process; the results are the same.

    With a `ratio` between 0 and 1, an additive share is searched for until its lower bound is that part of
    its upper one, however soon or late that is.
    """
    return _shares(instance.valuations, len(instance.agents), time_limit, progress, isolate, ratio)


def clear_cache() -> None:
    """Forget every share found so far."""
    _default_results.clear()
    _timed_results.clear()


def _shares(
    valuations: Sequence[Valuation],
    parts: int,
    time_limit: float | None,
    progress: Progress | None,
    isolate: bool,
    ratio: Fraction | None = None,
) -> tuple[Share, ...]:
    tally = _Tally(len(valuations), progress)
    posed = []
    for valuation in valuations:
        posed.append(pose(valuation, parts, ratio))
        tally.tick()
    agents = Counter(problem for problem, _ in posed)
    seconds = time_limit if time_limit is not None and time_limit > 0 else 0
    found: dict[Problem, Share] = {}

    def record(problem: Problem, share: Share, cache: ShareCache) -> None:
        found[problem] = share
        cache.put(problem, share)
        if share.proven or not seconds or cache is _timed_results:
            tally.add(agents[problem])

    def run(job: Job, cache: ShareCache) -> None:
        with closing(run_isolated(job) if isolate else job.run()) as reports:
            for report in reports:
                if report is not None:
                    record(job.problems[report[0]], report[1], cache)
                tally.tick()

    spare = iter(range(_SPARE_SLICES))
    for problem in agents:
        share = _default_results.get(problem)
        if share is None and isolate:
            share = _settle_at_once(problem, spare)
        if share is not None:
            record(problem, share, _default_results)
        tally.tick()
    if missing := tuple(problem for problem in agents if problem not in found):
        run(DefaultJob(missing), _default_results)
    if seconds and (unproven := tuple(problem for problem in agents if not found[problem].proven)):
        known = tuple(_timed_results.get(problem) or found[problem] for problem in unproven)
        run(TimedJob(unproven, known, seconds), _timed_results)
    return tuple(restate(found[problem]) for problem, restate in posed)


def _settle_at_once(problem: Problem, spare: Iterator[int]) -> Share | None:
    """The default result, if the first slice of work settles it, or a later one while any are spare."""
    for share in islice(problem.search(), problem.budget):
        if problem.suffices(share) or next(spare, None) is None:
            break
    return share if problem.suffices(share) else None


class _Tally:
    """Tells `progress` of every finished agent, and repeats itself while nothing finishes."""

    def __init__(self, total: int, progress: Progress | None) -> None:
        self._done = 0
        self._total = total
        self._progress = progress
        self._due = 0.0

    def add(self, count: int) -> None:
        self._done += count
        self._tell()

    def tick(self) -> None:
        if monotonic() >= self._due:
            self._tell()

    def _tell(self) -> None:
        self._due = monotonic() + _PROGRESS_SECONDS
        if self._progress is not None:
            self._progress(self._done, self._total)
