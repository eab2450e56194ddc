"""Words for an agent who rearranges the bundles (Lemmas A.3 and A.5)."""

from fractions import Fraction

from mms.algorithms.four_agents.table import TARGET
from mms.model.valuations import Bundle
from mms.story.four_agents.scene import Scene, letter, letters
from mms.story.moment import Moment, verb
from mms.story.script import Teller, Words

_LEMMA = "Lemma A.5"


def _line(m: Moment, line: str) -> str:
    """A later recut lights the line that calls for it."""
    return line if m.step.phase == "recut" else m.step.phase


def _appraise(m: Moment) -> Words:
    s = Scene(m)
    accepted = s.layout.accepted(s.actor)
    return Words(
        f"{s.name} looks at the four bundles, and accepts {s.valued(accepted)}. {s.name} needs three "
        f"worth {m.goal} each, and may rearrange any three to get them, but must leave the fourth as it is.",
        f"The four add up to {s.own(*s.layout.slots)} for {s.name}, so at least one is accepted. The bundle "
        f"that stays as it is will still be a whole share for {m.name(s.step.judges[0])}.",
        _LEMMA,
        "recut",
    )


def _keep_three(m: Moment) -> Words:
    s = Scene(m)
    *chosen, left_out = s.step.slots
    owner = m.name(s.step.judges[0 if m.step.phase == "recut" else 1])
    return Words(
        f"{s.name} already accepts {s.valued(chosen)}, so no item has to move. {letter(left_out)} is the "
        "bundle left out.",
        f"{s.name} has three bundles worth at least {m.goal}, and {owner} still accepts {letter(left_out)}.",
        _LEMMA,
        _line(m, "recut"),
    )


def _mark_core(m: Moment) -> Words:
    s = Scene(m)
    (rich,) = s.step.slots
    return Words(
        f"{s.name} accepts only {s.valued([rich])}. Its core is the fewest of its best items that reach "
        f"{m.goal}: {m.what(s.step.cores, 3)}, worth {s.items(s.step.cores)}. The rest is surplus.",
        f"Without its last item a core is under {m.goal}, and so is that item. A core is therefore under "
        f"160%. {letter(rich)} is over 160%, because the other bundles are so poor, so it has a surplus.",
        "Definition A.2",
        _line(m, "trim"),
    )


def _move_surplus(m: Moment) -> Words:
    s = Scene(m)
    rich, poor = s.step.slots
    rest = [slot for slot in s.in_play if slot not in s.step.slots]
    return Words(
        f"{s.name} moves the surplus ({m.what(s.step.items, 3)}) from {letter(rich)} to {letter(poor)}, "
        f"and now accepts both {s.valued(s.step.slots)}.",
        f"Of {s.name}'s {s.own(*s.in_play)} on the table, the core takes {s.own(rich)} (under 160%) and "
        f"{letters(rest)} {verb(rest, 'takes', 'take')} {s.own(*rest)} (under {80 * len(rest)}%). "
        f"That must leave over {m.goal} for {letter(poor)}, which has only grown for everyone else.",
        "Lemma A.3",
        _line(m, "trim"),
    )


def _mark_cores(m: Moment) -> Words:
    s = Scene(m)
    rich, other, pool, _ = s.step.slots
    cores = [f"{s.items(s.layout.core(s.actor, slot))} in {letter(slot)}" for slot in sorted((rich, other))]
    surplus = s.layout.surplus(s.actor, rich) + s.layout.surplus(s.actor, other)
    rest = "There is no surplus, so a core will have to be broken up."
    if surplus:
        rest = f"The surplus is worth {s.items(surplus)}."
    return Words(
        f"{s.name} accepts only {letters((rich, other))}, and marks the core of each, the fewest of its best "
        f"items that reach {m.goal}: {' and '.join(cores)}. {rest}",
        f"A core satisfies {s.name} by itself, so everything else can go towards a third bundle. Of the "
        f"other two, {letter(pool)} is nearest, at {s.own(pool)}.",
        "Definition A.2",
        _line(m, "pool"),
    )


def _pool_surplus(m: Moment) -> Words:
    s = Scene(m)
    rich, other, pool, spare = s.step.slots
    caption = f"{s.name} moves the surplus ({m.what(s.step.items, 3)}) into {letter(pool)}. "
    if s.layout.worth(s.actor, pool) >= TARGET:
        caption += f"Now {s.name} accepts three bundles: {s.valued((rich, other, pool))}."
        why = (
            f"The two cores stay where they are, so they still reach {m.goal}. {letter(spare)} is untouched."
        )
    else:
        caption += f"That makes only {s.own(pool)}, so a core will have to be broken up."
        why = (
            f"{letter(pool)} and {letter(spare)} are under {m.goal} each, so the cores hold over 240% and "
            f"the richer one over 120%: {letter(rich)} has {s.own(rich)}. A core that rich is "
            "exactly two items."
        )
    return Words(caption, why, _LEMMA, _line(m, "pool"))


def _threshold(s: Scene) -> Fraction:
    assert s.step.threshold is not None
    return s.step.threshold


def _swap(m: Moment) -> Words:
    s = Scene(m)
    rich, other, pool, _ = s.step.slots
    better, lesser = ((item,) for item in s.layout.ranked(s.actor, s.before.bundles[rich]))
    filler: Bundle = tuple(item for item in s.step.items if item not in lesser)
    limit = s.part(_threshold(s))
    loss = (
        f"Taken one by one, items under {limit} supply it and stop short of twice that: {letter(pool)} "
        f"loses {s.items(filler)}"
        if m.step.kind == "swap-small"
        else f"{m.what(filler)} ({s.items(filler)}) is the cheapest of several items in {letter(pool)} that "
        f"supply it, so at most half of {letter(pool)}"
    )
    return Words(
        f"{s.name} breaks up the core of {letter(rich)}: {m.what(lesser)} goes to {letter(pool)} in exchange "
        f"for {m.what(filler, 3)}. Now {s.name} accepts {s.valued((rich, other, pool))}.",
        f"{m.what(better)} ({s.items(better)}) needs at most {limit} more. {loss}. {m.what(lesser)} "
        f"({s.items(lesser)}) is large enough to lift what is left to {m.goal}.",
        _LEMMA,
        _line(m, "swap"),
    )


def _own_split(m: Moment) -> Words:
    s = Scene(m)
    rich, other, pool, spare = s.step.slots
    large, *small = s.layout.ranked(s.actor, s.before.bundles[pool])
    returned = s.before.bundles[pool] != s.layout.bundles[pool]
    return Words(
        f"Bundle {letter(pool)} has nothing suitable to swap, so {s.name} leaves it "
        f"{'as it was at first' if returned else 'alone'}, and rebuilds the other three from their own best "
        f"split: {s.valued((rich, other, spare))}.",
        f"{m.what((large,))} spoils just one bundle of {s.name}'s own split. The rest of {letter(pool)}"
        f"{', surplus included,' if returned else ''} is worth {s.items(small)}, under 20%, so the other "
        f"three keep over {m.goal}. What is left of the spoilt one tops them up.",
        _LEMMA,
        _line(m, "own-split"),
    )


TELLERS: dict[str, Teller] = {
    "appraise": _appraise,
    "keep-three": _keep_three,
    "mark-core": _mark_core,
    "move-surplus": _move_surplus,
    "mark-cores": _mark_cores,
    "pool-surplus": _pool_surplus,
    "swap-small": _swap,
    "swap-item": _swap,
    "own-split": _own_split,
}
