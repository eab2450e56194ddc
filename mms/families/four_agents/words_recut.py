"""Words for an agent who rearranges the bundles (Lemmas A.3 and A.5)."""

from fractions import Fraction

from mms.engine.moment import Moment, verb
from mms.families.four_agents.layout import TARGET, SwapStep
from mms.families.four_agents.reading import (
    MOST_LISTED,
    LayoutMoment,
    bundle_answers,
    count_answers,
    letter,
    letters,
)
from mms.lesson.script import Ask, Asker, Teller, Words, answers
from mms.model.numbers import counted

_LEMMA = "Lemma A.5"
_MOST_OPTIONS = 6
SWAPS = ("swap-small", "swap-item", "own-split")


def _line(m: Moment, line: str) -> str:
    """A later recut lights the line that calls for it."""
    return line if m.step.phase == "recut" else m.step.phase


def _appraise(m: Moment) -> Words:
    s = LayoutMoment(m)
    return Words(
        f"{s.name} accepts {s.valued(s.layout.accepted(s.actor))}, and may recut to get three such bundles.",
        f"The four add up to {s.own(*s.layout.slots)} for {s.name}, so at least one is accepted. "
        f"The one left out will still be a whole share for {m.name(s.layout.judges[0])}.",
        _LEMMA,
        "recut",
    )


def _ask_left_out(m: Moment) -> Ask:
    s = LayoutMoment(m)
    kept, accepted = s.previous.slots, set(s.layout.accepted(s.actor))
    able = [slot for slot in s.in_play if slot not in kept and len(accepted - {slot}) == 3]
    return Ask(
        f"{s.name} needs three bundles that they accept, and has them already. Which is left out?",
        "The one that they reject, if there is one. Otherwise the "
        f"rightmost{f' apart from {letters(kept)}' if kept else ''}.",
        bundle_answers(s.in_play, s.step.slots[-1], able),
    )


def _keep_three(m: Moment) -> Words:
    s = LayoutMoment(m)
    *chosen, left_out = s.step.slots
    other = m.name(s.layout.judges[0 if m.step.phase == "recut" else 1])
    return Words(
        f"{letter(left_out)} is left out, and no item has to move.",
        f"{s.name} accepts {s.valued(chosen)}, and {other} still accepts {letter(left_out)}.",
        _LEMMA,
        _line(m, "recut"),
        ("A.5",),
    )


def _ask_cores(m: Moment) -> Ask | None:
    """There is no question if a core runs past the items that its column lists."""
    s = LayoutMoment(m)
    slots, size = s.step.slots[:2], len(s.step.cores)
    if any(len(s.layout.core(s.actor, slot)) >= MOST_LISTED for slot in slots):
        return None
    start = (size - 1) // _MOST_OPTIONS * _MOST_OPTIONS + 1
    stop = min(start + _MOST_OPTIONS, sum(len(s.layout.bundles[slot]) for slot in slots) + 1)
    need = "a second bundle, to end a clash" if m.step.phase == "three" else "three bundles"
    return Ask(
        f"{s.name} needs {need}, but accepts only {letters(slots)}. How many items are in "
        f"{verb(slots, 'its core', 'the two cores together')}?",
        f"Go down the ringed {verb(slots, 'bundle', 'bundles')} from the best item, and stop on reaching "
        f"{m.goal}.",
        count_answers(range(max(min(start, stop - _MOST_OPTIONS), 1), stop), size),
    )


def _mark_core(m: Moment) -> Words:
    s = LayoutMoment(m)
    (rich,), twice = s.step.slots, s.part(2 * TARGET)
    return Words(
        f"The core of {letter(rich)} is {m.what(s.step.cores, 3)}, worth {s.items(s.step.cores)} to "
        f"{s.name}. The rest is surplus.",
        f"No item reaches {m.goal}, so a core is under {twice}. The other bundles are so poor that "
        f"{letter(rich)} is over {twice}, so it has a surplus.",
        "Observation A.3",
        _line(m, "trim"),
        ("Obs. A.3",),
    )


def _ask_move(m: Moment) -> Ask:
    s = LayoutMoment(m)
    rich, poor = s.step.slots
    return Ask(
        f"{s.name} moves the surplus to make a second bundle that they accept. Where does it go?",
        "Any bundle that they reject would do, so the leftmost of those gets it.",
        bundle_answers(s.in_play, poor, set(s.in_play) - {rich}),
    )


def _move_surplus(m: Moment) -> Words:
    s = LayoutMoment(m)
    rich, poor = s.step.slots
    rest = [slot for slot in s.in_play if slot not in s.step.slots]
    return Words(
        f"{s.name} moves {m.what(s.step.items, 3)} from {letter(rich)} to {letter(poor)}, and now accepts "
        f"{s.valued(s.step.slots)}.",
        f"{s.name}'s total is {s.own(*s.in_play)}. The core keeps under {s.part(2 * TARGET)}, and "
        f"{letters(rest)} {verb(rest, 'holds', 'together hold')} under {s.part(len(rest) * TARGET)}. That "
        f"leaves over {s.part(TARGET)} for {letter(poor)}.",
        "Lemma A.3",
        _line(m, "trim"),
        ("A.3",),
    )


def _mark_cores(m: Moment) -> Words:
    s = LayoutMoment(m)
    slots = sorted(s.step.slots[:2])
    cores = {slot: s.layout.core(s.actor, slot) for slot in slots}
    sizes = [
        f"{counted(len(core), 'item')} in {letter(slot)} ({s.items(core)})" for slot, core in cores.items()
    ]
    surplus = [item for slot in slots for item in s.layout.surplus(s.actor, slot)]
    rest = f"The surplus is worth {s.items(surplus)}." if surplus else "There is no surplus."
    return Words(
        f"{s.name}'s cores are {' and '.join(sizes)}. {rest}",
        f"{s.name} accepts a core by itself, so everything else can go towards a third bundle.",
        "Definition A.2",
        _line(m, "pool"),
        ("Obs. A.3",),
    )


def _ask_pool(m: Moment) -> Ask:
    s = LayoutMoment(m)
    _, _, pool, spare = s.step.slots
    enough = {
        slot: s.before.valuations[s.actor].value(s.before.bundles[slot] + s.step.items) >= TARGET
        for slot in (pool, spare)
    }
    tied = s.before.worth(s.actor, pool) == s.before.worth(s.actor, spare)
    options = [
        ((slot, met), f"{letter(slot)}: {'enough' if met else 'still short'}")
        for slot in sorted(enough)
        for met in (True, False)
    ]
    return Ask(
        f"{s.name} moves all the surplus ({s.items(s.step.items)}) into one bundle. "
        "Which, and is that enough to accept it?",
        "It goes to the better of the two that they reject. On a tie, the left one gets it.",
        answers(options, [(pool, enough[pool])], [(spare, enough[spare])] if tied else []),
    )


def _pool_surplus(m: Moment) -> Words:
    s = LayoutMoment(m)
    rich, _, pool, spare = s.step.slots
    caption = f"{s.name} moves {m.what(s.step.items, 3)} into {letter(pool)}, which makes "
    if s.layout.left_out is not None:
        caption += f"{s.own(pool)}: a third bundle that they accept."
        why = f"The two cores stay where they are, so they still reach {m.goal}. {letter(spare)} is left out."
    else:
        caption += f"only {s.own(pool)}. A core will have to be broken up."
        why = (
            f"{letters((pool, spare))} are under {m.goal} each, so the richer core is over "
            f"{s.part(Fraction(6, 5))}: {letter(rich)} has {s.own(rich)}. "
            "A core that rich is exactly two items."
        )
    return Words(caption, why, _LEMMA, _line(m, "pool"), ("A.5",))


def _ask_swap(m: Moment) -> Ask:
    """The question is the same for both swaps, and when there is nothing to swap for."""
    s, step = LayoutMoment(m), m.typed(SwapStep)
    rich, _, pool, _ = step.slots
    values, limit = s.layout.valuations[s.actor].values, s.part(step.threshold)
    ranked = s.layout.ranked(s.actor, s.before.bundles[pool])
    large = sorted((item for item in ranked if values[item] >= step.threshold), key=values.__getitem__)
    shown = s.layout.ranked(s.actor, list(dict.fromkeys(large + ranked))[: _MOST_OPTIONS - 2])
    options: list[tuple[int | str, str]] = [(item, m.what((item,))) for item in shown]
    options += [("swap-small", "Several cheap items"), ("own-split", "No swap works")]
    cheapest = (
        [item for item in large if values[item] == values[large[0]]] if step.kind == "swap-item" else []
    )
    return Ask(
        f"{s.name} tries moving {m.what((step.lesser,))} from the richer core to {letter(pool)}. "
        f"Then {letter(rich)} lacks at most {limit}. What does it get back from {letter(pool)}?",
        f"Items under {limit} each, if together they reach that. Or else the cheapest other item, if there "
        "are "
        "two or more. Ties go by the table's order.",
        answers(options, cheapest[:1] or [step.kind], cheapest),
    )


def _swap(m: Moment) -> Words:
    s, step = LayoutMoment(m), m.typed(SwapStep)
    rich, other, pool, spare = step.slots
    filler = [item for item in step.items if item != step.lesser]
    loss = (
        f"Cheap items, taken in the table's order, stop short of twice {s.part(step.threshold)}"
        if step.kind == "swap-small"
        else f"The cheapest of several is at most half of {letter(pool)}"
    )
    return Words(
        f"{s.name} swaps {m.what((step.lesser,))} for {m.what(filler, 3)}, and now accepts "
        f"{s.valued((rich, other, pool))}.",
        f"{loss}, so {letter(pool)} gives only {s.items(filler)} and gains {s.items((step.lesser,))}. "
        f"{letter(spare)} is left out.",
        _LEMMA,
        _line(m, "swap"),
        ("A.5",),
    )


def _own_split(m: Moment) -> Words:
    s = LayoutMoment(m)
    rich, other, pool, spare = s.step.slots
    large, *small = s.layout.ranked(s.actor, s.before.bundles[pool])
    rest = (
        f"The rest of what was tried in {letter(pool)} is worth {s.items(small)}, under "
        f"{s.part(1 - TARGET)}, "
        f"so the other three keep over {s.part(TARGET)}."
        if small
        else "The other three stay whole."
    )
    return Words(
        f"No swap works. {letter(pool)} is left out as it first was, and {s.name} rebuilds "
        f"{s.valued((rich, other, spare))} from their own best split.",
        f"{m.what((large,))} spoils just one bundle of that split. {rest}",
        _LEMMA,
        _line(m, "own-split"),
        ("A.5",),
    )


RECUT_TELLERS: dict[str, Teller] = {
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
RECUT_ASKERS: dict[str, Asker] = {
    "keep-three": _ask_left_out,
    **dict.fromkeys(("mark-core", "mark-cores"), _ask_cores),
    "move-surplus": _ask_move,
    "pool-surplus": _ask_pool,
    **dict.fromkeys(SWAPS, _ask_swap),
}
