"""The counts of Appendix E: why the unassigned items are always enough for a waiting agent.

The same counts prove 2/3, which the paper only sketches. It argues by contradiction at the end, while
each count is here a lower bound that holds in any state. Agents who left by a reduction play no part,
because the agent's split has been mended for them.
"""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.engine.steps import C3, Role, State
from mms.lesson.lemma import gap_in
from mms.lesson.mending import REDUCTIONS, mended
from mms.model.valuations import Bundle

Colour = Literal["blue", "red", "green"]
Ending = Literal["c3", "c1", "c1-wide", "c2-wide", "c2-narrow"]

HALF, QUARTER, SIXTH, EIGHTH = Fraction(1, 2), Fraction(1, 4), Fraction(1, 6), Fraction(1, 8)


@dataclass(frozen=True)
class Cost:
    """What one agent's items are worth to another, and what the count allows for them."""

    holder: int
    worth: Fraction
    allowed: Fraction


@dataclass(frozen=True)
class Sum:
    """Adding up. There were `shares` whole bundles. One cost may pass its allowance, by `extra` at most."""

    shares: int
    costs: tuple[Cost, ...]
    extra: Fraction

    @cached_property
    def allowed(self) -> Fraction:
        return sum((cost.allowed for cost in self.costs), self.extra)

    @cached_property
    def floor(self) -> Fraction:
        return self.shares - self.allowed

    @cached_property
    def sound(self) -> bool:
        return not self.blamed

    @cached_property
    def blamed(self) -> tuple[Cost, ...]:
        """The costs that pass their allowances, unless it is only one, and the extra covers it."""
        over = tuple(cost for cost in self.costs if cost.worth > cost.allowed)
        return () if len(over) == 1 and over[0].worth <= over[0].allowed + self.extra else over


@dataclass(frozen=True)
class Colouring:
    """Counting by colours. Every item without one is white.

    Each bundle of `split` must hold its entry of `floors` in white. Of the first and second parts, at most
    `count` are white and under `limit`, for each pair in `white_parts`.
    """

    split: tuple[Bundle, ...]
    colours: dict[int, Colour]
    whites: tuple[Fraction, ...]
    floors: tuple[Fraction, ...]
    white_parts: tuple[tuple[int, Fraction], ...]
    white_taken: Fraction

    @cached_property
    def least_white(self) -> Fraction:
        return sum(self.floors, Fraction(0))

    @cached_property
    def most_taken(self) -> Fraction:
        return sum((count * limit for count, limit in self.white_parts), Fraction(0))

    @property
    def floor(self) -> Fraction:
        return self.least_white - self.most_taken

    @property
    def sound(self) -> bool:
        return self.white_taken <= self.most_taken and all(map(Fraction.__ge__, self.whites, self.floors))


def applies(run: Run) -> bool:
    """The counts are for each algorithm's own target."""
    return run.target == run.usual_target


def need(m: Moment, agent: int, state: State) -> Fraction:
    """What a bag must be worth for the agent to take it."""
    return m.heavy if state.holdings[agent].role is Role.FREE else gap_in(m, agent, state)


def protected(m: Moment, state: State) -> int | None:
    """For whom the paper shows next that enough is left: in the last cluster to be argued, one who envies
    nobody. None once everyone has left."""
    for role in Role.SEMI, Role.FREE, Role.BORROWER, Role.WAITING, Role.C1, Role.C2:
        if firsts := {agent: state.holdings[agent].first for agent in state.having(role)}:
            content = (a for a, own in firsts.items() if _is_best(m, a, own, list(firsts.values())))
            return next(content, next(iter(firsts)))
    return None


def _is_best(m: Moment, agent: int, own: Bundle, firsts: list[Bundle]) -> bool:
    return all(m.ratio(agent, first) <= m.ratio(agent, own) for first in firsts)


def ending(m: Moment, agent: int, state: State) -> Ending:
    """Which argument protects a waiting agent. Those not placed yet are argued like C3."""
    role = state.holdings[agent].role
    if role is Role.C2:
        return "c2-wide" if gap_in(m, agent, state) >= EIGHTH else "c2-narrow"
    if role is not Role.C1:
        return "c3"
    return "c1-wide" if _two_clusters(m) and gap_in(m, agent, state) >= SIXTH else "c1"


def _two_clusters(m: Moment) -> bool:
    return m.run.algorithm == "two-thirds"


def count(m: Moment, agent: int, state: State) -> Sum | Colouring:
    if (which := ending(m, agent, state)) in ("c1", "c2-narrow"):
        return (_two_colours if which == "c1" else _four_colours)(m, agent, state)
    if which == "c3":
        return _sum_for_c3(m, agent, state)
    return _sum_for_wide_gap(m, agent, state, EIGHTH if which == "c2-wide" else Fraction(0))


def stayers(state: State, kinds: tuple[str, ...] = REDUCTIONS) -> list[int]:
    """The agents whom the reductions left."""
    return [a for a, h in enumerate(state.holdings) if h.role is not Role.ASIDE and h.via not in kinds]


def _sum_for_c3(m: Moment, agent: int, state: State) -> Sum:
    """Lemma 3.36. Whoever has left took a share, a first part in C1 or C2 is small, and a loan is known."""
    agents, costs, heavy = stayers(state), [], 2 * m.run.target - 1
    for other in agents:
        if items := (holding := state.holdings[other]).earned:
            worth = m.ratio(agent, items)
            allowed = worth if holding.role in C3 else heavy if holding.active else Fraction(1)
            costs.append(Cost(other, worth, allowed))
    extra = state.holdings[agent].role in C3 and not _two_clusters(m)
    return Sum(len(agents), tuple(costs), QUARTER if extra else Fraction(0))


def _sum_for_wide_gap(m: Moment, agent: int, state: State, extra: Fraction) -> Sum:
    """Lemma 3.38, and C1 at 2/3. Whoever has left took a share, and a first part is as it is."""
    agents, costs = stayers(state), []
    for other in agents:
        if items := (holding := state.holdings[other]).earned:
            worth = m.ratio(agent, items)
            costs.append(Cost(other, worth, worth if holding.active else Fraction(1)))
    return Sum(len(agents), tuple(costs), extra)


def _two_colours(m: Moment, agent: int, state: State) -> Colouring:
    """Lemma 3.37. Blue is a first part of one item, or a second part of one item that would fill the gap."""
    agents, epsilon = stayers(state), gap_in(m, agent, state)
    holdings = [state.holdings[other] for other in agents]
    blue = [h.first[0] for h in holdings if len(h.first) == 1]
    blue += [h.second[0] for h in holdings if len(h.second) == 1 and m.ratio(agent, h.second) >= epsilon]
    split, own, floors, envied = mended(m, agent, state).bundles, m.run.target - epsilon, [], 0
    for bundle in split:
        blues = tuple(item for item in bundle if item in blue)
        better = len(blues) == 1 and m.ratio(agent, blues) > own
        envied += better
        floors.append(epsilon * (1 if better else max(4 - 2 * len(blues), 0)))
    # Whoever holds a blue item that the agent envies gets a second part under one gap (Lemma E.4).
    parts = (2 * len(agents) - 1 - len(blue) - envied, 2 * epsilon), (envied, epsilon)
    return _coloured(m, agent, state, split, dict.fromkeys(blue, "blue"), floors, parts)


def _four_colours(m: Moment, agent: int, state: State) -> Colouring:
    """Lemma 3.38, for a gap under 1/8, on a split of what refining C1 left."""
    kinds = (*REDUCTIONS, "refine-c1")
    agents, colours, parts = stayers(state, kinds), dict[int, Colour](), 0
    for holding in (state.holdings[other] for other in agents):
        if len(holding.first) in (1, 2):
            colours |= dict.fromkeys(holding.first, "blue" if len(holding.first) == 1 else "red")
        if len(holding.second) == 1:
            colours[holding.second[0]] = "green"
        parts += (len(holding.first) in (1, 2)) + (len(holding.second) == 1)
    split = mended(m, agent, state, kinds).bundles
    floors = [QUARTER * max(white_quarters(tally(colours, bundle)), 0) for bundle in split]
    return _coloured(m, agent, state, split, colours, floors, ((2 * len(agents) - 1 - parts, QUARTER),))


def tally(colours: dict[int, Colour], bundle: Bundle) -> Counter[Colour]:
    return Counter(colours[item] for item in bundle if item in colours)


def degree(found: Counter[Colour]) -> int:
    """A bundle's degree in the paper's graph of red pairs, where a blue item is a loop."""
    return found["red"] + 2 * found["blue"]


def white_quarters(found: Counter[Colour]) -> int:
    """How many quarters of a share a bundle with these colours holds in white (Lemmas E.6 to E.9)."""
    if found["blue"] and not found["red"]:
        return 2 - found["blue"] - found["green"]
    return 3 - degree(found) - found["green"]


def _coloured(
    m: Moment,
    agent: int,
    state: State,
    split: tuple[Bundle, ...],
    colours: dict[int, Colour],
    floors: list[Fraction],
    parts: tuple[tuple[int, Fraction], ...],
) -> Colouring:
    whites = tuple(m.ratio(agent, (item for item in bundle if item not in colours)) for bundle in split)
    taken = sum(whites, Fraction(0)) - m.ratio(agent, state.free)
    return Colouring(split, colours, whites, tuple(floors), parts, taken)
