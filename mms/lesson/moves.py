"""Your move: what a student is asked at a decision, and how any move of theirs is judged.

A family gives a `Poser` for the kinds of step that are answered on the table. `judging.py` calls them.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations
from math import ceil
from typing import Literal

from mms.engine.choices import Option, Pick
from mms.engine.moment import Moment
from mms.lesson.shapes import Note
from mms.model.valuations import Additive, Bundle

Picking = Literal["agent", "agents", "order", "items", "row", "pairs", "label"]
"""One agent; a set of them; all of them in order; a set of items; one agent with items; agents with one lot
each; or one of a few labels."""


@dataclass(frozen=True)
class Move:
    """What was picked. In `pairs`, agents and items go together by place. An empty one is "Nobody"."""

    agents: tuple[int, ...] = ()
    items: tuple[int, ...] = ()
    label: str = ""


NOBODY = Move()


@dataclass(frozen=True)
class Question:
    """All that is shown before the move. It is worded alike whatever the answer is.

    `skill` names the rule in the score, and `goal` is a kind of step that practises it. `phase` is lit in
    the flowchart meanwhile, if not the step's own. `agents` and `items` are the rows and columns that count,
    `lit` columns are in the bag, and `notes` end the rows. `none` labels the empty move, if it is on offer,
    and `rings` says what the rings of a hint mean.
    """

    skill: str
    goal: str
    prompt: str
    rule: str
    picking: Picking
    agents: tuple[int, ...] = ()
    items: tuple[int, ...] = ()
    merged: tuple[Bundle, ...] = ()
    lit: tuple[int, ...] = ()
    notes: tuple[Note, ...] = ()
    none: str = ""
    rings: str = ""
    phase: str = ""


@dataclass(frozen=True)
class Verdict:
    """Whether the rules allow a move, and why. With `pick` at this step, a run makes that move instead."""

    allowed: bool
    text: str
    pick: Pick | None = None


@dataclass(frozen=True)
class Allowed:
    """Why a move is allowed, and the option that it is, where the step has a choice."""

    text: str
    option: Option | None = None


@dataclass(frozen=True)
class Puzzle:
    """A question, the run's own answer, and its rule: a move is allowed, or gets a sentence on why not.

    `candidates` lists every other allowed move, perhaps among some that are not, and may be very long.
    """

    question: Question
    answer: Move
    rule: Callable[[Move], Allowed | str] = field(repr=False)
    candidates: Callable[[], Iterable[Move]] = field(repr=False)


Poser = Callable[[Moment], Puzzle | None]
"""Gets the moment before the step. None if there is nothing to work out."""


def sees(m: Moment, agent: int, items: Sequence[int]) -> str:
    """ "Lamp + Rug is worth 53% to Ann"."""
    name = m.lot(items) if len(items) <= 4 else f"This set of {len(items)} items"
    return f"{name} is worth {m.worth(agent, items)} to {m.name(agent)}"


def against(m: Moment, agent: int, items: Sequence[int], need: Fraction) -> str:
    """ "Lamp + Rug is worth 53% to Ann, whose gap is 25%". Whoever lacks the whole target just needs that."""
    lack = "who needs" if need == m.run.target else "whose gap is"
    return f"{sees(m, agent, items)}, {lack} {m.part(agent, need)}"


def not_free(m: Moment, items: Iterable[int]) -> str:
    """Why one of the items cannot be had; empty if they are all unassigned."""
    holders = {item: agent for agent, holding in enumerate(m.before.holdings) for item in holding.items}
    return next((f"{m.name(holders[i])} holds {m.lot((i,))} already." for i in items if i in holders), "")


def not_small(m: Moment, items: Iterable[int], agents: Sequence[int]) -> str:
    """Why one of the items is not small; empty if none is large to any of the agents."""
    for item in items:
        if (agent := m.keenest(agents, (item,))) is not None and m.ratio(agent, (item,)) >= m.heavy:
            return (
                f"{sees(m, agent, (item,))}, so it is not small: that takes under {m.part(agent, m.heavy)}."
            )
    return ""


def row_moves(m: Moment, counts: Sequence[int], need: Callable[[int], Fraction]) -> Iterator[Move]:
    """Each additive agent that the step searched, with each few items of its pool that are enough."""
    for agent in m.step.among:
        valuation = m.run.instance.valuations[agent]
        assert isinstance(valuation, Additive)
        points, bar = valuation.points, ceil(need(agent) * m.units[agent] * valuation.scale)
        fews = (few for count in counts for few in combinations(m.step.pool, count))
        yield from (Move((agent,), few) for few in fews if sum(points[item] for item in few) >= bar)
