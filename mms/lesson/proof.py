"""What every algorithm's arguments are made of."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Literal

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.engine.steps import Role
from mms.engine.units import signed_figure, told_apart, without_signs
from mms.lesson.argument import Argument, Proof, Prover, Slice, Split, Tally
from mms.lesson.explained import parts_of
from mms.lesson.mending import REDUCTIONS, Mended, mended
from mms.lesson.script import Words
from mms.lesson.shapes import Forms, Key, sign
from mms.lesson.words import argument_breaks, supposed, unfounded
from mms.model.numbers import counted
from mms.model.valuations import Bundle

ONE = Fraction(1)
_TALLEST = Fraction(5, 2)
OWNERS = (Key("done", "taken"), Key("item", "unassigned"))


@dataclass(frozen=True)
class Entry:
    """A line of a ledger, in shares. The proof wants `worth` at most (≤) or at least (≥) at its `limit`."""

    name: Forms
    worth: Fraction
    limit: Fraction | None = None
    relation: Literal["≤", "≥"] = "≤"
    agent: int | None = None

    @property
    def broken(self) -> bool:
        if self.limit is None:
            return False
        return self.worth > self.limit if self.relation == "≤" else self.worth < self.limit


def number(m: Moment, agent: int, ratio: Fraction) -> str:
    """A part of the agent's share, as a picture shows it."""
    return signed_figure(ratio, m.units[agent])


def ledger(m: Moment, agent: int, entries: Sequence[Entry]) -> tuple[Tally, ...]:
    """Bars on one scale, which is a little over a share unless something is longer."""
    scale = float(max([Fraction(5, 4), *(max(e.worth, e.limit or 0) for e in entries)]))

    def tally(entry: Entry) -> Tally:
        size, value, limit = round(float(entry.worth) / scale, 3), number(m, agent, entry.worth), entry.limit
        if limit is None:
            return Tally(entry.name, entry.agent, size, value, None, "", False)
        bound = number(m, agent, limit)
        if entry.worth != limit and abs(float(entry.worth) - float(limit)) < 0.01:
            value, bound = map(without_signs, told_apart(m.part(agent, entry.worth), m.part(agent, limit)))
        mark = round(float(limit) / scale, 3)
        sign = {"≤": ">", "≥": "<"}[entry.relation] if entry.broken else entry.relation
        return Tally(entry.name, entry.agent, size, value, mark, f"{sign} {bound}", entry.broken)

    return tuple(map(tally, entries))


def split_of(m: Moment, agent: int, bundles: tuple[Bundle, ...]) -> Split:
    """Each item as tall as what it adds to the better ones beneath it. A towering bundle is squeezed."""
    if (key := ("split", agent, bundles)) not in m.memo:
        top = min(max([ONE, *(m.ratio(agent, bundle) for bundle in bundles)]), _TALLEST)
        m.memo[key] = Split(tuple(_column(m, agent, b, top) for b in bundles), round(float(1 / top), 3))
    found: Split = m.memo[key]
    return found


def _column(m: Moment, agent: int, bundle: Bundle, top: Fraction) -> tuple[Slice, ...]:
    items = sorted(bundle, key=lambda item: m.ratio(agent, (item,)), reverse=True)
    if m.run.instance.is_additive:
        adds = [m.ratio(agent, (item,)) for item in items]
    else:
        levels = (m.ratio(agent, sorted(items[:count])) for count in range(len(items) + 1))
        adds = [above - below for below, above in pairwise(levels)]
    height = float(max(top, m.ratio(agent, bundle)))
    return tuple(
        Slice(item, round(float(part) / height, 3), number(m, agent, part))
        for item, part in zip(items, adds, strict=True)
    )


def totals(m: Moment, agent: int, split: Mended) -> tuple[str, ...]:
    return tuple(number(m, agent, worth) for worth in split.worths)


def said(caption: str, why: str, reference: str) -> Words:
    caption, why = told_apart(caption, why)
    return Words(caption, why, reference, "")


def fails(m: Moment, agent: int, fact: str) -> str:
    """What to say of a fact that goes against the proof."""
    if supposed(m, agent):
        return f"{unfounded(m, (agent,))} {fact}"
    return argument_breaks(m.run, fact)


def finished(m: Moment, agent: int) -> Proof:
    """For an agent who has left."""
    holding, name, bundles = m.shown.holdings[agent], m.name(agent), m.run.shares[agent].partition
    title = f"{name}'s own best split, and who took what"
    if holding.role is Role.ASIDE or not m.units[agent]:
        words = said(
            f"{name}'s share is zero.", "Any part of zero is zero, so there is nothing to prove.", ""
        )
        return Split((), 1), Argument(title, words)
    # An algorithm that guesses the shares takes everything back when a round fails.
    lasting = ", and is theirs for good" if m.run.definition.needs_shares else ""
    entry = Entry(m.agent_forms(agent), m.ratio(agent, holding.earned), m.run.target, "≥", agent)
    words = said(
        f"{name} has left with {m.of_share(agent, holding.earned)}.",
        f"That is short of {m.goal}." if entry.broken else f"That reaches {m.goal}{lasting}.",
        "",
    )
    feet = tuple(m.number(agent, bundle) for bundle in bundles)
    argument = Argument(title, words, feet, (), OWNERS, "What they got", ledger(m, agent, [entry]))
    return split_of(m, agent, bundles), argument


def just_reduced(m: Moment) -> bool:
    return m.step.kind in REDUCTIONS and not m.asking


def reduction_proof(m: Moment, agent: int) -> Proof:
    """The split as the step's reduction leaves it, beside the items that went."""
    name, leavers, split = m.name(agent), m.step.agents, mended(m, agent, m.state)
    gone = tuple(item for leaver in leavers for item in m.state.holdings[leaver].earned)
    moved = {item for items in split.moved[-len(leavers) :] for item in items}.difference(gone)
    count, least = len(split.bundles), min(split.worths)
    poorest = f"The poorest of them is worth {m.part(agent, least)}."
    how = (
        "One item spoils one bundle, however much it is worth."
        if m.step.kind == "reduce-single"
        else "A pair is worth a share at most, so two bundles that it spoils still make one."
        if gone
        else "Someone who takes nothing spoils nothing."
    )
    words = said(
        f"{name}'s split is regrouped into {counted(count, 'bundle')}, for the {counted(count, 'agent')} "
        "still here.",
        f"{how} So {name}'s share has not fallen: each bundle is worth {m.part(agent, least)} or more."
        if least >= 1
        else fails(m, agent, poorest),
        {"reduce-single": "Lemma 3.1", "reduce-pair": "Lemma 3.2", "reduce-hall": "Lemma 3.3"}.get(
            m.step.kind, ""
        ),
    )
    limit = ONE if m.step.kind != "reduce-single" else None
    costs = [
        Entry(m.agent_forms(a), m.ratio(agent, m.state.holdings[a].earned), limit, agent=a) for a in leavers
    ]
    argument = Argument(
        f"{name}'s own best split, regrouped",
        words,
        (("gone",) if gone else ()) + totals(m, agent, split),
        tuple((item, "offer") for item in sorted(moved)),
        (Key("done", "gone"), *([Key("offer", "moved")] if moved else [])),
        f"What each cost {name}",
        ledger(m, agent, costs),
        (f"Poorest bundle: {number(m, agent, least)}",),
    )
    return split_of(m, agent, ((gone,) if gone else ()) + split.bundles), argument


def most_affected(m: Moment) -> int | None:
    """Of those who stay, the one to whom a reduction's items were worth most."""
    return m.keenest(m.state.active, [i for a in m.step.agents for i in m.state.holdings[a].earned])


def holdings_situation(m: Moment) -> Hashable:
    """For arguments that depend only on who holds what."""
    return m.per_run(_changes)[max(m.index - m.asking, 0)], just_reduced(m)


def _changes(run: Run) -> list[int]:
    """For each step, how often the holdings have changed."""
    changed = (a.state.holdings != b.state.holdings for a, b in pairwise(run.steps))
    return list(accumulate(changed, initial=0))


# Splits whose items are sized by something other than their plain value: scaled, guessed or marginal.


Column = Sequence[tuple[int, Fraction]]
"""Items with their sizes."""


def stacked(
    columns: Sequence[Column], line: Fraction, label: Forms, write: Callable[[Fraction], str]
) -> Split:
    """The tallest column, or else the line, reaches the top."""
    top = max([float(line), *(sum(float(size) for _, size in column) for column in columns)])
    return Split(
        tuple(
            tuple(Slice(item, round(float(size) / top, 3), write(size)) for item, size in column)
            for column in columns
        ),
        round(float(line) / top, 3),
        label,
    )


def enough(goal: Fraction) -> Forms:
    return "enough", sign(goal)


def equals(*terms: Fraction) -> str:
    """The sign for a sum of these terms, which are shown rounded to a tenth of a percent."""
    return "=" if all(1000 % term.denominator == 0 for term in terms) else "≈"


def largest_first(column: Column) -> Column:
    return sorted(column, key=lambda pair: -pair[1])


# All the arguments of one lesson, with each kept once.


@dataclass(frozen=True)
class ArgumentPlaces:
    """A beat's view: on whom it opens, and for each agent the places of their split and their argument."""

    protected: int
    places: tuple[tuple[int, int], ...]


class ArgumentTable:
    def __init__(self) -> None:
        self.splits: list[Split] = []
        self.arguments: list[Argument] = []
        self._split_places: dict[int, int] = {}
        self._places: dict[Hashable, tuple[int, int]] = {}

    def add(self, m: Moment) -> ArgumentPlaces | None:
        """Keep every agent's argument at this beat. None if the algorithm has no proof."""
        if (prover := parts_of(m.run).prover) is None:
            return None
        agents, situation = range(len(m.units)), prover.situation(m)
        protected = prover.protects(m)
        if protected is None or not m.units[protected]:
            protected = min(agents, key=lambda a: (not m.units[a], m.ratio(a, m.shown.holdings[a].earned)))
        return ArgumentPlaces(protected, tuple(self._place(m, prover, situation, agent) for agent in agents))

    def _place(self, m: Moment, prover: Prover, situation: Hashable, agent: int) -> tuple[int, int]:
        holding = m.shown.holdings[agent]
        waiting = (holding.active or (prover.after_leaving and holding.role is Role.DONE)) and m.units[agent]
        if (key := (agent, situation if waiting else holding)) not in self._places:
            split, argument = (prover.argue if waiting else finished)(m, agent)
            if id(split) not in self._split_places:
                self._split_places[id(split)] = len(self.splits)
                self.splits.append(split)
            self._places[key] = self._split_places[id(split)], len(self.arguments)
            self.arguments.append(argument)
        return self._places[key]
