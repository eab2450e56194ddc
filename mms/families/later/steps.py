"""The steps of the algorithms that hand out positions. Position p stands for each agent's p-th best item.

`Step.state` and `Step.items` always speak of real items, so nobody holds any until they are picked back.
"""

from dataclasses import dataclass
from fractions import Fraction

from mms.engine.steps import Step
from mms.model.valuations import Additive, Bundle

Split = tuple[Bundle, ...]


@dataclass(frozen=True)
class Positions:
    """What each position is worth to each agent, who holds which, and the bags that some free ones lie in."""

    rows: tuple[Additive, ...]
    held: tuple[Bundle, ...]
    free: Bundle
    bags: tuple[Bundle, ...] = ()


@dataclass(frozen=True, kw_only=True)
class PositionStep(Step):
    """`after` is how the positions stand after the step, and `chosen` holds those that it concerns.

    `needs` is the value at which each agent accepts a set, in an algorithm that offers sets.
    """

    after: Positions
    chosen: Bundle = ()
    needs: tuple[Fraction, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SortStep(PositionStep):
    """`order[a][p]` is what stands at position p of agent a's row: an item, or else an earlier position."""

    order: tuple[tuple[int, ...], ...]


@dataclass(frozen=True, kw_only=True)
class TrialStep(PositionStep):
    """`sets` were offered in turn. `accepting` are those who accept `chosen`, the first that anyone does.

    Where the needs come from splits, `splits` holds each agent's, and `unproven` those whose split may not
    be their best.
    """

    sets: tuple[Bundle, ...]
    accepting: tuple[int, ...] = ()
    splits: tuple[Split, ...] = ()
    unproven: tuple[int, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ReachStep(PositionStep):
    """Ever better sets were offered, all containing `base`.

    For each agent of `among`, `reaches` holds the first that they accept, or else the last.
    """

    base: Bundle
    reaches: tuple[Bundle, ...]
    accepting: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class ScaleStep(PositionStep):
    """Each bundle of each agent's split was scaled down to the worth of its poorest."""

    splits: tuple[Split, ...]
    unproven: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class TradeStep(PositionStep):
    """Positions of the scaled rows were traded in, as (agent, position given up, position taken)."""

    swaps: tuple[tuple[int, int, int], ...]


@dataclass(frozen=True, kw_only=True)
class UnenviedStep(PositionStep):
    """`unenvied` could have had the position. Without any, each of `agents` took the next one's bundle."""

    unenvied: tuple[int, ...]


CROWDED = ("take-one", "take-two", "take-three", "take-four")
"""The kinds of step that give away `crowded(table, 1)`, `crowded(table, 2)` and so on."""
