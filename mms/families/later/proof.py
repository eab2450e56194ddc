"""Why the four algorithms from other papers leave nobody short."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.families.later.checks import MOST_OF_OWN, gifts, reducing_bundles, split_at
from mms.families.later.reading import by_position, named, need, order, whole
from mms.families.later.splits import mended, paying_bundle
from mms.families.later.steps import CROWDED, PositionStep, Split
from mms.families.later.words import ONLY_TESTED
from mms.lesson.argument import Argument, Proof, Prover
from mms.lesson.proof import Entry, fails, finished, ledger, number, said, split_of
from mms.lesson.script import Words
from mms.lesson.shapes import Key
from mms.model.numbers import counted

# What the arguments about positions have in common: the split, the reductions, and those who have left.


Arguer = Callable[[Moment, int], Proof]


def settled(m: Moment) -> Moment:
    """The outcome of the latest step to have moved positions, among those that the beat shows as done."""
    moves = m.per_run(_moves)
    return m.at(min(max(m.index - m.asking, moves[0]), moves[-1]) if moves else m.index)


def _moves(run: Run) -> list[int]:
    return [i for i, step in enumerate(run.steps) if isinstance(step, PositionStep) and step.kind != "pick"]


def drawn(
    m: Moment,
    agent: int,
    title: str,
    split: Split,
    words: Words,
    entries: Sequence[Entry],
    sums: tuple[str, ...] = (),
) -> Proof:
    """A split of positions, coloured by who holds them, beside a ledger."""
    p, held = by_position(m), m.typed(PositionStep).after.held
    if (key := (drawn, agent, split)) not in p.memo:
        p.memo[key] = replace(split_of(p, agent, split), names=p.run.instance.items)
    holders = {position: holder for holder, positions in enumerate(held) for position in positions}
    return p.memo[key], Argument(
        title,
        words,
        tuple(p.number(agent, bundle) for bundle in split),
        legend=(Key("done", "held"), Key("item", "free")),
        heading=f"Worth to {m.name(agent)}",
        tallies=ledger(m, agent, entries),
        sums=sums,
        holders=tuple(map(holders.get, range(len(p.run.instance.items)))),
    )


def own_split(m: Moment, agent: int) -> Split:
    """The agent's best split of all the positions."""
    return split_at(m.at(m.per_run(_moves)[0]), agent)


def opening(m: Moment, agent: int, aim: str) -> Proof:
    """Before anything is handed out. `aim` says what the rules will make sure of."""
    split, name = own_split(m, agent), m.name(agent)
    least = min(by_position(m).ratio(agent, bundle) for bundle in split)
    caption = (
        f"Sorting only renames {name}'s items. The positions still make {counted(len(split), 'bundle')} "
        "worth "
        f"{m.part(agent, least)} or more."
    )
    return drawn(m, agent, f"{name}'s own best split, in positions", split, said(caption, aim, m.theorem), ())


def reduction(m: Moment, agent: int) -> Proof:
    """The split as the step's reduction leaves it, beside the positions that went."""
    step, p, name, old = m.typed(PositionStep), by_position(m), m.name(agent), split_at(m, agent)
    gift, (taker,) = step.chosen, step.agents
    new, paying = mended(step.after.rows[agent], old, gift), paying_bundle(old, gift)
    was, now = (min(p.ratio(agent, bundle) for bundle in split) for split in (old, new))
    how = "The pair is worth less than the poorest bundle, so two that it spoils still make one."
    if paying:
        payment = paying[: len(gift)]
        how = "Just one bundle is spoilt, and what is left of it joins another."
        if payment != gift:
            how = f"One bundle had {named(payment)}, which are no worse, and makes good what the others lost."
    fact = f"The poorest was worth {m.part(agent, was)}, and now {m.part(agent, now)}."
    words = said(
        f"{name}'s split is regrouped into {counted(len(new), 'bundle')}, one for each agent still waiting.",
        f"{how} {fact}" if now >= was else fails(m, agent, fact),
        m.theorem,
    )
    entries = [
        Entry(m.agent_forms(taker), p.ratio(agent, gift), agent=taker),
        Entry(("Poorest",), now, was, "≥"),
    ]
    split, argument = drawn(m, agent, f"{name}'s split, regrouped", (gift, *new), words, entries)
    return split, replace(argument, feet=("gone", *argument.feet[1:]))


def has_left(m: Moment, agent: int) -> Proof:
    name, held = m.name(agent), m.typed(PositionStep).after.held[agent]
    entry = Entry(m.agent_forms(agent), by_position(m).ratio(agent, held), m.run.target, "≥", agent)
    words = said(
        f"{name} has left with {named(held)}, worth {m.part(agent, entry.worth)}.",
        fails(m, agent, f"That is short of {m.goal}.")
        if entry.broken
        else f"That reaches {m.goal}, and the item picked for a position is never worth less.",
        m.theorem,
    )
    bundles = (held,) if held else ()
    return drawn(
        m, agent, f"{name}'s positions", bundles, words, [entry], (f"Needs {number(m, agent, m.run.target)}",)
    )


def prover(argue: Arguer, to_the_end: bool = False) -> Prover:
    """`argue` is given settled moments. Unless it goes on `to_the_end`, it speaks only for those who wait."""

    def items_held(m: Moment) -> bool:
        return m.step.phase == "result" and not to_the_end

    def argument(m: Moment, agent: int) -> Proof:
        at = settled(m)
        if not isinstance(at.step, PositionStep) or not (
            at.step.after.held[agent] or agent in at.state.active
        ):
            return finished(m.at(len(m.run.steps) - 1), agent)
        if to_the_end or at.state.holdings[agent].active:
            return argue(at, agent)
        return finished(m, agent) if items_held(m) else has_left(at, agent)

    def situation(m: Moment) -> Hashable:
        return settled(m).index, items_held(m)

    return Prover(argument, _protects, situation, after_leaving=True)


def _protects(m: Moment) -> int | None:
    """Whoever holds least; or, of those who wait with nothing, whoever sees least left."""
    at = settled(m)
    if not isinstance(at.step, PositionStep):
        return None
    after, p = at.step.after, by_position(at)
    agents = at.state.active or [agent for agent, held in enumerate(after.held) if held]
    return min(agents, key=lambda a: (p.ratio(a, after.held[a]), p.ratio(a, after.free)))


# Why the three algorithms that offer sets leave enough: reductions keep a split, and bags are cheap.


_REDUCTIONS = (*CROWDED, "take-ends")
_AIM = "First come reductions, which cost one bundle each. Then every bag must cost about one bundle too."


@dataclass(frozen=True)
class _Count:
    """Since the reductions ended: the agent's split then, what each gift cost them, and what is left."""

    split: Split
    need: Fraction
    whole: Fraction
    costs: tuple[tuple[PositionStep, Fraction], ...]
    left: Fraction

    def entries(self, m: Moment, capped: tuple[str, ...]) -> list[Entry]:
        """Gifts of the `capped` kinds are held against the whole."""
        return [
            Entry(
                m.agent_forms(s.agents[0]), cost, self.whole if s.kind in capped else None, agent=s.agents[0]
            )
            for s, cost in self.costs
        ]


def _end_of_reductions(run: Run) -> int:
    """The index of the first step that offers sets and is no reduction."""
    steps = enumerate(run.steps)
    others = (i for i, s in steps if isinstance(s, PositionStep) and s.needs and s.kind not in _REDUCTIONS)
    return next(others, len(run.steps))


def _count(m: Moment, agent: int) -> _Count:
    end, p = m.at(m.per_run(_end_of_reductions)), by_position(m)
    since = (step for index, step in m.per_run(gifts).items() if end.index <= index <= m.index)
    costs = tuple((step, p.ratio(agent, step.chosen)) for step in since)
    left = p.ratio(agent, m.typed(PositionStep).after.free)
    return _Count(split_at(end, agent), need(end, agent), whole(end, agent), costs, left)


def _reducing(m: Moment, agent: int, aim: str = _AIM) -> Proof | None:
    if m.step.kind == "sort":
        return opening(m, agent, aim)
    return reduction(m, agent) if m.index < m.per_run(_end_of_reductions) else None


def _added_up(m: Moment, agent: int, count: _Count, split: Split, measure: str, title: str) -> Proof:
    """So many wholes, less one for each bag that has gone."""
    name, gone, waiting = m.name(agent), len(count.costs), len(m.state.active)
    floor, size = waiting * count.whole, m.part(agent, count.whole)
    entries = count.entries(m, ("fill-bag", "take-bag"))
    fact = f"{m.part(agent, count.left)} is left for {counted(waiting, 'agent')}."
    others = " The other bags hold one each at most, so the next can be filled." if waiting > 1 else ""
    words = said(
        f"When the reductions ended, the free positions made {counted(len(split), measure)} of {size} for "
        f"{name}.",
        f"No bag costs {name} more than one, so at least {counted(waiting, measure)} must be left.{others}"
        if count.left >= floor and not any(entry.broken for entry in entries)
        else fails(m, agent, fact),
        m.theorem,
    )
    sums = (
        f"({len(split)} − {gone}) × {number(m, agent, count.whole)} at least",
        f"Left: {number(m, agent, count.left)}",
        f"Needs {number(m, agent, count.need)}",
    )
    return drawn(m, agent, title, split, words, entries, sums)


def _tested(m: Moment, agent: int, count: _Count, split: Split, caption: str, why: str, title: str) -> Proof:
    """The same picture, where adding up promises nothing."""
    sums = (f"Left: {number(m, agent, count.left)}", f"Needs {number(m, agent, count.need)}")
    return drawn(m, agent, title, split, said(caption, why, m.theorem), count.entries(m, ("fill-bag",)), sums)


def seeded_bags(m: Moment, agent: int) -> Proof:
    if proof := _reducing(m, agent):
        return proof
    count = _count(m, agent)
    return _added_up(m, agent, count, count.split, "average", f"{m.name(agent)}'s split, and who took what")


def paired_bags(m: Moment, agent: int) -> Proof:
    if proof := _reducing(m, agent):
        return proof
    count, name, p = _count(m, agent), m.name(agent), by_position(m)
    split, free = count.split, m.at(m.per_run(_end_of_reductions)).typed(PositionStep).after.free
    if m.step.kind == "scale" or m.index == m.per_run(_end_of_reductions):
        caption = (
            f"{name}'s split has {counted(len(split), 'bundle')}, worth {m.part(agent, count.whole)} or more."
        )
        why = "Scaled to be equal, they add up to exactly one new share for each agent who waits."
        return drawn(m, agent, f"{name}'s split", split, said(caption, why, m.theorem), ())
    moved = {origin: position for position, origin in enumerate(order(m, "sort-scaled")[agent])}
    split, title = tuple(tuple(sorted(map(moved.__getitem__, b))) for b in split), f"{name}'s split, scaled"
    richest = max(p.ratio(agent, (free[t], free[2 * len(split) - 1 - t])) for t in range(len(split)))
    if richest <= count.whole:
        return _added_up(m, agent, count, split, "new share", title)
    return _tested(
        m,
        agent,
        count,
        split,
        f"A paired bag is worth {m.part(agent, richest)} to {name}, over their new share of "
        f"{m.part(agent, count.whole)}. So adding up is not enough.",
        "Their fillers are then under 1/12, so a filled bag costs under 5/6. "
        "That this makes up for it is the "
        "source's finer count, which is only tested here.",
        title,
    )


def seven_ninths(m: Moment, agent: int) -> Proof:
    aim = f"A reduction or a filled bag costs a bundle at most, but a slide may cost more. {ONLY_TESTED}"
    if proof := _reducing(m, agent, aim):
        return proof
    count, name = _count(m, agent), m.name(agent)
    caption = (
        f"{m.part(agent, count.left)} is left in {name}'s eyes, with {counted(len(m.state.active), 'agent')} "
        f"waiting. {name} needs {m.part(agent, count.need)}."
    )
    why = f"From here the preprint follows a witness, a split that changes with each gift. {ONLY_TESTED}"
    return _tested(m, agent, count, count.split, caption, why, f"{name}'s split, and who took what")


# Why envy cycles give 2/3: envy is only ever by a bundle's last and least position.


def envy_cycles(m: Moment, agent: int) -> Proof:
    if m.step.kind == "sort":
        return opening(
            m,
            agent,
            "The rules keep every other bundle close to their own, which must then be close to a share.",
        )
    return (_so_far if m.typed(PositionStep).after.free else _at_the_end)(m, agent)


def _so_far(m: Moment, agent: int) -> Proof:
    held, p, name = m.typed(PositionStep).after.held, by_position(m), m.name(agent)
    own = p.ratio(agent, held[agent])
    others = (other for other in m.step.among if other != agent and held[other][1:])
    entries = [Entry(m.agent_forms(a), p.ratio(agent, held[a][:-1]), own, agent=a) for a in others]
    words = said(
        f"{name} holds {m.part(agent, own)}. Without its last position, no other bundle is worth more to "
        "them.",
        fails(m, agent, "One is.")
        if any(entry.broken for entry in entries)
        else f"Nobody envied a bundle when it last grew, and {name}'s own worth never falls.",
        m.theorem,
    )
    sums = ("Each without its last",) if entries else ()
    return drawn(
        m, agent, f"{name}'s own best split, and who holds what", own_split(m, agent), words, entries, sums
    )


def _at_the_end(m: Moment, agent: int) -> Proof:
    after, p, name = m.typed(PositionStep).after, by_position(m), m.name(agent)
    split, reducing = own_split(m, agent), list(reducing_bundles(after.held, agent))
    # Renumbering the free positions turns each pair, in its turn, into the middle two.
    for holder in reducing:
        split = mended(after.rows[agent], split, after.held[holder])
    own, total = p.ratio(agent, after.held[agent]), p.ratio(agent, chain(*split))
    rest = [other for other in m.step.among if other != agent and other not in reducing]
    entries = [
        Entry(m.agent_forms(a), p.ratio(agent, after.held[a]), MOST_OF_OWN * own, agent=a) for a in rest
    ]
    parts = 1 + MOST_OF_OWN * len(rest)
    aside = f"Without what {m.who(reducing, 3)} took, as reductions, " if reducing else "In all, "
    why = (
        f"Any other bundle is ahead only by its last position, which is at most half of {name}'s own. "
        f"So {name} holds at least {m.part(agent, total / parts)}."
        if rest
        else f"That is {name}'s own bundle."
    )
    words = said(
        f"{aside}{name}'s split has {counted(len(split), 'bundle')}, worth {m.part(agent, total)} together.",
        fails(m, agent, f"{name} holds {m.part(agent, own)}.") if any(e.broken for e in entries) else why,
        m.theorem,
    )
    sums = (
        f"{number(m, agent, total)} ÷ (1 + {len(rest)} × 1.5) = {number(m, agent, total / parts)} at least",
    )
    entries.append(Entry(m.agent_forms(agent), own, total / parts, "≥", agent))
    return drawn(
        m, agent, f"{name}'s own best split{', regrouped' if reducing else ''}", split, words, entries, sums
    )


PROVERS = {
    "envy-cycles": prover(envy_cycles, to_the_end=True),
    "seeded-bags": prover(seeded_bags),
    "paired-bags": prover(paired_bags),
    "seven-ninths": prover(seven_ninths),
}
