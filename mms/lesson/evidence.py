"""What a search of the table found for each agent: the items that would do, or else the nearest miss.

A step records whom and what it searched, and this reads those cells again for the words and the picture.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import nlargest
from math import ceil

from mms.engine.moment import Moment
from mms.engine.reductions import first_pair
from mms.model.valuations import Additive, Bundle


@dataclass(frozen=True)
class Find:
    """The first items that meet an agent's need; if none do, the best."""

    agent: int
    items: Bundle
    worth: Fraction
    need: Fraction

    @property
    def met(self) -> bool:
        return self.worth >= self.need


def finds(m: Moment, count: int, need: Callable[[int], Fraction]) -> tuple[Find, ...]:
    """For each additive agent that the step searched, one item or two (`count`) from its pool."""
    pool, found = m.step.pool, []
    for agent in m.step.among:
        valuation, wanted = m.run.instance.valuations[agent], need(agent)
        assert isinstance(valuation, Additive)
        points, bar = valuation.points, ceil(wanted * m.units[agent] * valuation.scale)
        if count == 2:
            first: Bundle | None = first_pair(points, pool, bar)
        else:
            first = next(((item,) for item in pool if points[item] >= bar), None)
        items = first or tuple(
            sorted(nlargest(count, pool if len(pool) >= count else (), points.__getitem__))
        )
        found.append(Find(agent, items, m.ratio(agent, items), wanted))
    return tuple(found)


def single_finds(m: Moment) -> tuple[Find, ...]:
    """One item that reaches the target."""
    return finds(m, 1, lambda _: m.run.target)


def pair_finds(m: Moment) -> tuple[Find, ...]:
    """Two small items that reach the target."""
    return finds(m, 2, lambda _: m.run.target)


def large_finds(m: Moment) -> tuple[Find, ...]:
    """One item that counts as large."""
    return finds(m, 1, lambda _: m.heavy)


def merge_finds(m: Moment) -> tuple[Find, ...]:
    """Two small items that together count as large."""
    return finds(m, 2, lambda _: m.heavy)


def gap_finds(m: Moment) -> tuple[Find, ...]:
    """One item that fills the gap."""
    return finds(m, 1, m.asked().shortfall)


def nearest(found: Sequence[Find]) -> Find | None:
    """The find that comes closest to its need."""
    return max((find for find in found if find.items), key=lambda find: find.worth - find.need, default=None)


def best_finds(m: Moment) -> tuple[Find, ...]:
    """Each agent's best item."""
    favourites = ((agent, m.favourite(agent, m.step.pool)) for agent in m.step.among)
    return tuple(Find(agent, items, m.ratio(agent, items), Fraction(0)) for agent, items in favourites)


def tries_pairs(m: Moment) -> bool:
    """Whether the run looks for pairs of items once no single one is enough."""
    return "reduce-pair" in m.run.definition.kinds and "reduce-pair" not in m.run.skipped


def reduction_finds(m: Moment) -> tuple[Find, ...]:
    """What the last kind of reduction to be tried found."""
    return pair_finds(m) if m.step.kind != "reduce-single" and tries_pairs(m) else single_finds(m)
