"""Why 4/5 leaves none of four agents short."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mms.engine.moment import Moment, verb
from mms.families.four_agents.layout import TARGET, LayoutStep
from mms.families.four_agents.reading import letter, letters
from mms.lesson.argument import Argument, Proof, Prover
from mms.lesson.mending import mended
from mms.lesson.proof import (
    ONE,
    Entry,
    enough,
    equals,
    fails,
    just_reduced,
    largest_first,
    ledger,
    most_affected,
    number,
    reduction_proof,
    said,
    split_of,
    stacked,
    totals,
)
from mms.lesson.shapes import Key, Tint
from mms.lesson.words import supposed
from mms.model.numbers import counted
from mms.model.valuations import Bundle

# The bundles on the stage as one agent sees them, and a step of the argument about them.


@dataclass(frozen=True)
class Point:
    """Two sentences that are true if no entry is broken. The `cored` bundles show their core and surplus."""

    caption: str
    why: str
    reference: str
    entries: Sequence[Entry]
    sums: tuple[str, ...] = ()
    cored: tuple[int, ...] = ()


class LayoutView:
    """Values are the layout's, so they are scaled whenever it is."""

    def __init__(self, m: Moment, step: LayoutStep, agent: int) -> None:
        self.m, self.step, self.layout, self.agent, self.name = m, step, step.layout, agent, m.name(agent)
        self.takers = {slot: taker for taker, slot in step.layout.taken}
        self.in_play = tuple(slot for slot in step.layout.slots if slot not in self.takers)
        self.accepted = tuple(slot for slot in self.in_play if self.worth(slot) >= TARGET)

    def bundle(self, slot: int) -> Bundle:
        taker = self.takers.get(slot)
        return self.layout.bundles[slot] if taker is None else self.m.shown.holdings[taker].earned

    def value(self, items: Iterable[int]) -> Fraction:
        return self.layout.valuations[self.agent].value(items)

    def worth(self, *slots: int) -> Fraction:
        return self.value(item for slot in slots for item in self.bundle(slot))

    def best(self, slots: Iterable[int]) -> int:
        return max(slots, key=self.worth)

    def part(self, ratio: Fraction | int) -> str:
        return self.m.part(self.agent, Fraction(ratio))

    def number(self, ratio: Fraction | int) -> str:
        return number(self.m, self.agent, Fraction(ratio))

    def added(self, one: Fraction, other: Fraction) -> tuple[str, ...]:
        terms = f"{self.number(one)} {'−' if other < 0 else '+'} {self.number(abs(other))}"
        return (f"{terms} {equals(one, other)} {self.number(one + other)}",)

    def at_least(self, slots: Iterable[int], limit: Fraction = TARGET) -> list[Entry]:
        return [Entry((letter(slot),), self.worth(slot), limit, "≥") for slot in slots]

    def at_most(self, slots: Iterable[int]) -> list[Entry]:
        return [Entry((letter(slot),), self.worth(slot), TARGET) for slot in slots]

    def earlier(self, kind: str) -> LayoutStep:
        return next(s for s in self.m.run.steps if s.kind == kind and isinstance(s, LayoutStep))

    def unchanged_since(self, kind: str) -> tuple[int, ...]:
        then = self.earlier(kind).layout.bundles
        return tuple(slot for slot in self.in_play if self.layout.bundles[slot] == then[slot])


# What protects each of four agents, from the first cut to the last deal (Appendix A).


_THEOREM = "Theorem A.6"
_THREE_MUST_HOLD = Fraction(16, 5)


def among_four(v: LayoutView) -> Point:
    first, second, *_ = v.m.shown.active
    if v.agent == (first if v.step.phase == "case-1" else second):
        return _recutter(v)
    if v.agent == first:
        return _cutter(v)
    return _paid_off(v) if v.agent == second else _latecomer(v)


def among_three(v: LayoutView) -> Point:
    keeper, trimmer, last = v.m.shown.active
    if v.agent == keeper:
        return _keeper(v)
    if v.agent == trimmer and len(v.accepted) == 1:
        return _trimmer(v, "Lemmas A.3 and A.4")
    (gone,), total = v.takers, v.worth(*v.in_play)
    return Point(
        f"{v.name} rejected {letter(gone)}, which has gone. So the other three hold over "
        f"{v.part(_THREE_MUST_HOLD)}: here {v.part(total)}.",
        f"{v.name} accepts {letters(v.accepted)}, so one is still there after {v.m.name(last)} has chosen."
        if v.agent == trimmer
        else f"The best is at least a third of that. {v.name} can choose first, as the others each accept "
        "two bundles or can be made to.",
        "Lemma A.4",
        [
            *v.at_most([gone]),
            Entry(("Other three", "Rest"), total, _THREE_MUST_HOLD, "≥"),
            *v.at_least(v.accepted),
        ],
        v.added(4 * ONE, -v.worth(gone)),
    )


def _cutter(v: LayoutView) -> Point:
    kept = v.unchanged_since("first-cut")
    if not (changed := [slot for slot in v.in_play if slot not in kept]):
        return Point(
            f"The bundles are {v.name}'s own best split, so each is a whole share.",
            f"A recut touches only three. The fourth stays a whole share, and so does the best of the three: "
            f"{v.name} will keep a choice of two.",
            _THEOREM,
            v.at_least(kept, ONE),
        )
    best, count = v.best(changed), len(changed)
    return Point(
        f"Items have moved among {letters(changed)}, which together still hold {v.part(count)} for {v.name}. "
        "So the best of them is a whole share.",
        f"{letters(kept)} {verb(kept, 'is', 'are')} as {v.name} made {verb(kept, 'it', 'them')}. That leaves "
        f"{v.name} a choice of two or more.",
        _THEOREM,
        v.at_least((best, *kept), ONE),
        (f"{v.number(count)} ÷ {count} = {v.number(1)} at least",),
    )


def _recutter(v: LayoutView) -> Point:
    if len(v.accepted) == 1:
        return _trimmer(v, "Lemma A.3")
    if len(v.accepted) > 2:
        return Point(
            f"{v.name} accepts {letters(v.accepted)}.",
            f"Whichever one bundle is given away, {v.name} keeps a choice of two or more.",
            "Lemma A.5",
            v.at_least(v.accepted),
        )
    cores = {slot: v.value(v.layout.core(v.agent, slot)) for slot in v.accepted}
    pool = v.best(slot for slot in v.in_play if slot not in cores)
    surplus = v.worth(*cores) - sum(cores.values())
    third, rich = v.worth(pool) + surplus, max(cores, key=cores.__getitem__)
    caption = (
        f"{v.name} accepts the cores of {letters(cores)} alone. All the surplus would bring {letter(pool)} "
        "to "
        f"{v.part(third)}."
    )
    sums = v.added(v.worth(pool), surplus)
    pooled = (f"New {letter(pool)}",)
    entries = [Entry((f"Core of {letter(s)}", letter(s)), core, TARGET, "≥") for s, core in cores.items()]
    if third >= TARGET:
        why = f"That reaches {v.part(TARGET)}, so {v.name} can make three bundles that they accept."
        return Point(
            caption, why, "Lemma A.5", [*entries, Entry(pooled, third, TARGET, "≥")], sums, v.accepted
        )
    why = (
        f"So the cores hold over {v.part(3 * TARGET)}, and the richer is two large items. One of them can be "
        f"swapped into {letter(pool)}, or else {v.name}'s own split can do without {letter(pool)}."
    )
    entries = [
        Entry(pooled, third, TARGET),
        Entry((f"Core of {letter(rich)}", letter(rich)), cores[rich], Fraction(6, 5), "≥"),
    ]
    return Point(caption, why, "Lemma A.5", entries, sums, v.accepted)


def _trimmer(v: LayoutView, reference: str) -> Point:
    (rich,), total = v.accepted, v.worth(*v.in_play)
    core = v.value(v.layout.core(v.agent, rich))
    others = [slot for slot in v.in_play if slot != rich]
    poorest, surplus = min(others, key=v.worth), v.worth(rich) - core
    lifted = v.worth(poorest) + surplus
    return Point(
        f"{v.name} rejects {letters(others)}, so most of their {v.part(total)} is in {letter(rich)}. "
        "Its core "
        f"needs under {v.part(2 * TARGET)} of that, as no item is large.",
        f"The surplus would lift even the poorest bundle to {v.part(lifted)}. So {v.name} can make a second "
        "bundle that they accept.",
        reference,
        [Entry(("Core",), core, 2 * TARGET), Entry((f"New {letter(poorest)}",), lifted, TARGET, "≥")],
        v.added(v.worth(poorest), surplus),
        (rich,),
    )


def _spare(v: LayoutView) -> list[int]:
    """The bundles of which one will be given away to end the clash."""
    if v.step.phase == "case-2":
        return [v.step.layout.left_out or 0]
    kept = v.earlier("clash-case-1").slots
    return [slot for slot in v.unchanged_since("clash-case-1") if slot not in kept]


def _paid_off(v: LayoutView) -> Point:
    spare = _spare(v)
    return Point(
        f"{v.name} made {letters(spare)} acceptable in their own recut.",
        f"{v.m.name(v.m.shown.active[0])}'s recut leaves {verb(spare, 'it', 'one of them')} untouched, and "
        f"{v.name} leaves with that.",
        f"{_THEOREM}, case 1",
        v.at_least(spare),
    )


def _latecomer(v: LayoutView) -> Point:
    if not v.step.phase.startswith("case"):
        return Point(
            f"However the others cut, the four bundles hold {v.part(4)} for {v.name}. So the best is a whole "
            "share.",
            f"If too many want the same bundles, one that {v.name} rejects is given away. Over "
            f"{v.part(_THREE_MUST_HOLD)} then stays for three agents, which is enough.",
            _THEOREM,
            v.at_least([v.best(v.in_play)], ONE),
            (f"{v.number(4)} ÷ 4 = {v.number(1)} at least",),
        )
    spare = _spare(v)
    return Point(
        f"{letters(spare, 'or')} will be given away to end the clash, and {v.name} rejects "
        f"{verb(spare, 'it', 'both')}.",
        f"That costs {v.name} under {v.part(TARGET)}, so over {v.part(_THREE_MUST_HOLD)} stays for three "
        "agents, which is enough.",
        f"{_THEOREM} and Lemma A.4",
        v.at_most(spare),
        (f"{v.number(4)} − {v.number(TARGET)} = {v.number(_THREE_MUST_HOLD)} at least",),
    )


def _keeper(v: LayoutView) -> Point:
    if len(v.accepted) == 3:
        caption = f"{v.name} accepts all three bundles that are left."
        why = f"So {v.name} can choose last. If a surplus has to move, only one bundle gets poorer."
    else:
        caption = f"The surplus came out of one bundle only, so {v.name} still accepts {letters(v.accepted)}."
        why = (
            f"{v.m.name(v.m.shown.active[1])} accepts the third and one of these. Whichever bundle the last "
            "agent takes, the two can share the rest."
        )
    two_best = sorted(v.in_play, key=v.worth)[1:]
    return Point(caption, why, "Lemma A.4", v.at_least(sorted({*v.accepted, *two_best})))


# What protects each agent when two or three are left.


_BORROWED = "Not spelt out in the paper"


def among_fewer(v: LayoutView) -> Point:
    cutter, halver, *_ = v.m.shown.active
    if v.step.kind == "halve":
        *halves, spare = v.step.slots
        if v.agent == cutter:
            caption = f"{letter(spare)} is as {v.name} made it, so it is a whole share."
            return Point(caption, "The other two reject it.", _BORROWED, v.at_least([spare], ONE))
        return _halved(v, halves, spare, v.agent == halver)
    if v.agent == cutter:
        return Point(
            f"{v.name} made each bundle from a whole bundle of their own best split.",
            f"So {v.name} can choose last: any bundle that is left as it is will do.",
            "Lemma 3.1",
            v.at_least(v.in_play, ONE),
        )
    count, total = len(v.in_play), v.worth(*v.in_play)
    return Point(
        f"The reductions left {count} whole bundles of {v.name}'s split, so these hold {v.part(count)} or "
        "more. The best is a whole share.",
        f"{v.name} chooses first, and takes it."
        if count == 2
        else f"If a rival needs the same one, a bundle that both reject goes to {v.m.name(cutter)}. Over "
        f"{v.part(3 - TARGET)} then stays, for the two to halve.",
        _BORROWED,
        [Entry(("Together", "All"), total, count * ONE, "≥"), *v.at_least([v.best(v.in_play)], ONE)],
        (f"{v.number(count)} ÷ {count} = {v.number(1)} at least",),
    )


def _halved(v: LayoutView, halves: list[int], spare: int, by_them: bool) -> Point:
    total = v.worth(*halves)
    return Point(
        f"{v.name} rejects {letter(spare)}, so {letters(halves)} hold over {v.part(3 - TARGET)}: here "
        f"{v.part(total)}.",
        f"No item is large, so {v.name} could halve that into two bundles that they accept. Either will do."
        if by_them
        else f"{v.name} chooses first, and the better of the two is at least half of that.",
        "Amanatidis, Markakis, Nikzad and Saberi",
        [
            *v.at_most([spare]),
            Entry(("Both halves", "Both"), total, 3 - TARGET, "≥"),
            *v.at_least(sorted(halves) if by_them else [v.best(halves)]),
        ],
    )


# Why 4/5 leaves none of four agents short: the laid-out bundles, through one agent's eyes.


_CORES = (Key("blue", "core"), Key("offer", "surplus"))


def _laid_out(m: Moment) -> LayoutStep | None:
    """The step whose bundles are on the stage. Scaling records the first cut before it is shown."""
    step = m.run.steps[m.index - m.asking]
    return step if isinstance(step, LayoutStep) and step.kind != "scale-values" else None


def _argue(m: Moment, agent: int) -> Proof:
    if just_reduced(m):
        return reduction_proof(m, agent)
    if (step := _laid_out(m)) is None:
        return _own_split(m, agent)
    v = LayoutView(m, step, agent)
    point = among_fewer(v) if step.phase == "fewer" else among_three(v) if v.takers else among_four(v)
    words = said(point.caption, point.why, point.reference)
    if any(entry.broken for entry in point.entries) or (supposed(m, agent) and not v.layout.scaled):
        fact = f"The best bundle is worth {v.part(v.worth(v.best(v.in_play)))} to {v.name}."
        words = said(f"The proof promises {v.name} nothing.", fails(m, agent, fact), "")
    tints: list[tuple[int, Tint]] = [(i, "blue") for slot in point.cored for i in v.layout.core(agent, slot)]
    tints += [(item, "offer") for slot in point.cored for item in v.layout.surplus(agent, slot)]
    slots = v.layout.slots
    argument = Argument(
        f"The bundles, at {v.name}'s {'scaled ' if v.layout.scaled else ''}values",
        words,
        tuple(f"{letter(slot)}: {v.number(v.worth(slot))}" for slot in slots),
        tuple(tints),
        _CORES if tints else (),
        f"What {v.name} can count on",
        ledger(m, agent, point.entries),
        point.sums,
    )
    columns = [largest_first([(item, v.value((item,))) for item in v.bundle(slot)]) for slot in slots]
    return stacked(columns, TARGET, enough(TARGET), v.number), argument


def _own_split(m: Moment, agent: int) -> Proof:
    name, split = m.name(agent), mended(m, agent, m.shown)
    count, least = len(split.bundles), min(split.worths)
    if least < 1:
        fact = f"The poorest is worth {m.part(agent, least)}."
        words = said(f"{name}'s split has {counted(count, 'bundle')}.", fails(m, agent, fact), "")
    else:
        words = said(
            f"Through {name}'s eyes, the items make {counted(count, 'whole bundle')}: one for each agent "
            "still here.",
            f"So however they are cut into {count}, the best bundle is a whole share. "
            "The only danger is that "
            "others want the same one."
            if count > 1
            else f"Nobody else is left to take anything, so {name} is safe.",
            "Appendix A",
        )
    argument = Argument(
        f"{name}'s own best split{', regrouped' if split.moved else ''}",
        words,
        totals(m, agent, split),
        heading=f"What {name} can count on",
        tallies=ledger(m, agent, [Entry(("Poorest", "Least"), least, ONE, "≥")]),
    )
    return split_of(m, agent, split.bundles), argument


def _protects(m: Moment) -> int | None:
    """Whoever is rearranging the bundles, or else whoever accepts the fewest."""
    waiting = m.shown.active
    if just_reduced(m):
        return most_affected(m)
    if (step := _laid_out(m)) is None:
        return next(iter(waiting), None)
    if step.agents[0] in waiting and (len(step.agents) == 1 or step.phase == "case-1"):
        return step.agents[0]
    return min(waiting, key=lambda agent: len(LayoutView(m, step, agent).accepted), default=None)


def _situation(m: Moment) -> Hashable:
    return m.index - m.asking, just_reduced(m)


PROVERS = {"four-fifths": Prover(_argue, _protects, _situation)}
