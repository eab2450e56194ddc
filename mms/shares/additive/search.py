"""Closing the gap between the bounds from both sides at once.

Each method is a strand: a generator that tightens the shared standing and yields the work it has done. A
unit of work is about one simple Python statement.
"""

from collections import Counter
from collections.abc import Generator, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from random import Random

from mms.shares.additive.catalogue import TooManyBundlesError, cover_from_catalogue, is_listable
from mms.shares.additive.cover import DeadEnds, cover, cover_briefly
from mms.shares.additive.fractional import fractional_cover, is_affordable
from mms.shares.additive.rebalance import Rebalancer
from mms.shares.additive.scheme import approximate, refute_on_grids
from mms.shares.additive.standing import Bundles, Standing

_TURN_WORK = 1500
_CATALOGUE_DELAY = 60_000
_SCHEME_DELAY = 30_000
_PROGRAM_WEIGHT = 2
_ROUNDING_WORK = 6000
_ROUNDING_TRIES = 12


def tighten(standing: Standing, seed: int) -> Iterator[int]:
    """Tighten the bounds until they meet. No one method suits every row, so several take turns."""
    if standing.proven:
        return
    yield 5 * len(standing.values)
    rebalancer = Rebalancer(standing, seed)
    yield from rebalancer.level()

    dead_ends: DeadEnds = {}
    # Exact search is the better method for few bundles, and local search for many.
    catalogue = _consult_catalogue(standing)
    weights = {
        _relax(standing, Random(seed)): 4.0,
        rebalancer.wander(): min(8, standing.parts**2 / 150),
        _descend(standing, dead_ends): 1.0,
        _climb(standing, dead_ends): 1.0,
        catalogue: 6.0,
    }
    # Most rows are proven in less time than it takes to list their bundles.
    yield from _in_turns(standing, weights, {catalogue: _CATALOGUE_DELAY})


def narrow(standing: Standing, search: Iterator[int], ratio: Fraction) -> Iterator[int]:
    """Set the approximation scheme beside a search, which is often quicker but promises nothing.

    The scheme gets a fixed part of the work, so its bound on the time holds for the whole.
    """
    scheme, short_cut = approximate(standing, ratio), refute_on_grids(standing, ratio)
    delays = dict.fromkeys((scheme, short_cut), _SCHEME_DELAY)
    return _in_turns(standing, {search: 4.0, scheme: 1.0, short_cut: 3.0}, delays)


def _in_turns(
    standing: Standing, weights: Mapping[Iterator[int], float], delays: Mapping[Iterator[int], int]
) -> Iterator[int]:
    credit = {strand: -delays.get(strand, 0) for strand in weights}
    while not standing.proven:
        for strand in list(credit):
            credit[strand] += 1 + int(_TURN_WORK * weights[strand])
            while credit[strand] > 0 and not standing.proven:
                work = next(strand, None)
                if work is None:
                    del credit[strand]
                    break
                credit[strand] -= work
                yield work


def persist(standing: Standing, search: Iterator[int]) -> Iterator[int]:
    """Go on with a search that has stalled, and try the linear program on each target that it must reach.

    The program is too dear for every row. But the rows that stall longest have a few tiny items, which give
    an exact search thousands of ways to fail, and the program refutes those all at once.
    """
    while not standing.proven:
        target = standing.lower + 1
        program = fractional_cover(standing.values, standing.parts, target)
        try:
            while standing.lower < target <= standing.upper:
                work = next(program)
                yield work
                while work > 0 and not standing.proven:
                    yield (done := next(search, 0))
                    work -= _PROGRAM_WEIGHT * done
        except StopIteration as finished:
            if finished.value is None:
                standing.upper = target - 1
        while standing.lower < target <= standing.upper:
            yield next(search, 0)


def _descend(standing: Standing, dead_ends: DeadEnds) -> Iterator[int]:
    """Exact search near the upper bound, where little slack makes a target quick to decide."""
    while True:
        target = _high_target(standing)
        yield from _decide(standing, target, cover(standing.values, standing.parts, target, dead_ends))


def _climb(standing: Standing, dead_ends: DeadEnds) -> Iterator[int]:
    """Exact search just above the lower bound, where one refutation ends the matter."""
    while (target := standing.lower + 1) < standing.upper:
        yield from _decide(standing, target, cover(standing.values, standing.parts, target, dead_ends))


def _consult_catalogue(standing: Standing) -> Iterator[int]:
    """As `_descend`, by the other exact search, for as long as the bundles are few enough to list."""
    with suppress(TooManyBundlesError):
        while is_listable(standing.values, standing.parts, target := _high_target(standing)):
            yield from _decide(
                standing, target, cover_from_catalogue(standing.values, standing.parts, target)
            )


def _high_target(standing: Standing) -> int:
    return standing.upper - (standing.upper - standing.lower) // 4


def _decide(standing: Standing, target: int, search: Generator[int, None, Bundles | None]) -> Iterator[int]:
    """Let an exact search reach or refute the target, unless another strand does so first."""
    yield 20 + len(standing.values)
    try:
        while standing.lower < target <= standing.upper:
            yield next(search)
    except StopIteration as finished:
        if finished.value is None:
            standing.upper = target - 1
        else:
            standing.offer(finished.value)


def _relax(standing: Standing, random: Random) -> Iterator[int]:
    """Lower the upper bound as far as the linear program can, then try to round its solution."""
    while is_affordable(standing.values, standing.upper):
        target = standing.upper
        whole = yield from fractional_cover(standing.values, standing.parts, target)
        if whole is None:
            standing.upper = min(standing.upper, target - 1)
            continue
        yield from _complete(standing, whole, target, random)
        if standing.upper == target:
            return


def _complete(standing: Standing, whole: Bundles, target: int, random: Random) -> Generator[int, None, None]:
    """Keep the whole bundles and search among the other items, keeping fewer after each failure."""
    for attempt in range(_ROUNDING_TRIES):
        whole.sort(key=lambda _: random.random())
        kept = whole[attempt : standing.parts - 1]
        rest = Counter(standing.values) - Counter(value for bundle in kept for value in bundle)
        yield 50 + len(standing.values)
        others = yield from cover_briefly(
            tuple(sorted(rest.elements())), standing.parts - len(kept), target, _ROUNDING_WORK
        )
        if others is not None:
            standing.offer(kept + others)
            return
