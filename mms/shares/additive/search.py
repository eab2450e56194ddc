"""Closing the gap between the bounds from both sides at once."""

from collections.abc import Callable, Iterator

from mms.shares.additive.cover import DeadEnds, cover
from mms.shares.additive.rebalance import Rebalancer
from mms.shares.additive.standing import Standing

_TURN_WORK = 1500


def tighten(standing: Standing, seed: int) -> Iterator[int]:
    """Tighten the bounds until they meet, yielding work done. A unit is about one simple Python statement.

    No one method suits every row, so three take turns: local search, exact search near the upper bound,
    and exact search just above the lower bound.
    """
    if standing.lower == standing.upper:
        return
    yield 5 * len(standing.values)
    dead_ends: DeadEnds = {}
    strands = [
        Rebalancer(standing, seed).run(),
        _probe(standing, dead_ends, lambda: standing.upper - (standing.upper - standing.lower) // 4),
        _probe(standing, dead_ends, lambda: standing.lower + 1),
    ]
    while True:
        for strand in strands:
            spent = 0
            while spent < _TURN_WORK:
                spent += next(strand)
                if standing.lower == standing.upper:
                    return
            yield spent


def _probe(standing: Standing, dead_ends: DeadEnds, choose_target: Callable[[], int]) -> Iterator[int]:
    """Decide one target after another, dropping any that the other strands decide first."""
    while True:
        target = choose_target()
        search = cover(standing.values, standing.parts, target, dead_ends)
        try:
            while standing.lower < target <= standing.upper:
                yield next(search)
        except StopIteration as finished:
            if finished.value is None:
                standing.upper = target - 1
            else:
                standing.offer(finished.value)
        yield 20 + len(standing.values)
