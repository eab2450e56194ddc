"""Reading the positions off a step, for words, pictures, checks and proofs."""

from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.families.later.steps import CROWDED, Positions, PositionStep, SortStep
from mms.model.valuations import Bundle

AnyMoment = TypeVar("AnyMoment", bound=Moment)


def ordinal(position: int) -> str:
    """
    >>> [ordinal(position) for position in (0, 1, 10, 22)]
    ['1st', '2nd', '11th', '23rd']
    """
    count = position + 1
    return f"{count}{'th' if 10 < count % 100 < 14 else {1: 'st', 2: 'nd', 3: 'rd'}.get(count % 10, 'th')}"


def before(m: Moment) -> Positions:
    """How the positions stood before the step. Before the first sorting, they stand as it leaves them."""
    previous = m.run.steps[m.index - 1]
    return (previous if isinstance(previous, PositionStep) else m.typed(PositionStep)).after


def shown(m: Moment) -> Positions:
    return before(m) if m.asking else m.typed(PositionStep).after


def by_position(m: AnyMoment, positions: Positions | None = None) -> AnyMoment:
    """The same moment over the sorted table, whose items are called "1st", "2nd" and so on."""
    rows = (positions or shown(m)).rows
    if (key := (by_position, id(rows))) not in m.memo:
        names = tuple(map(ordinal, range(len(m.run.instance.items))))
        m.memo[key] = replace(m.run, instance=replace(m.run.instance, items=names, valuations=rows)), {}
    run, memo = m.memo[key]
    return replace(m, run=run, memo=memo)


def order(m: Moment, kind: str = "sort") -> tuple[tuple[int, ...], ...]:
    """What the sorting of that kind put at each position of each row."""
    return m.per_run(_orders)[kind]


def _orders(run: Run) -> dict[str, tuple[tuple[int, ...], ...]]:
    return {step.kind: step.order for step in run.steps if isinstance(step, SortStep)}


def need(m: Moment, agent: int) -> Fraction:
    """From what part of their share the agent accepts a set."""
    unit = m.units[agent]
    return m.typed(PositionStep).needs[agent] / unit if unit else Fraction(0)


def whole(m: Moment, agent: int) -> Fraction:
    """What the agent's need is a part of: their average, their new share, or their share itself."""
    return need(m, agent) / m.run.target


def largest_set(m: Moment) -> int:
    """The size of the largest crowded set that the algorithm offers."""
    return sum(kind in CROWDED for kind in m.run.definition.kinds)


def fillers(m: Moment) -> Bundle:
    """The free positions from the end of the largest crowded set on."""
    return before(m).free[(largest_set(m) - 1) * len(m.step.among) :]


def named(positions: Bundle, most: int = 5) -> str:
    """ "the 3rd position", or "the 3rd and 4th positions"."""
    names = [ordinal(position) for position in positions]
    if len(names) > most:
        return f"{len(names)} positions, from the {names[0]} to the {names[-1]}"
    return (
        f"the {', '.join(names[:-1])} and {names[-1]} positions" if names[1:] else f"the {names[0]} position"
    )
