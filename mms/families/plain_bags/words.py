"""The flowcharts, pseudocode and words of plain bag filling and the 1/2 algorithm."""

from dataclasses import replace

from mms.engine.moment import Moment
from mms.engine.steps import BagStep
from mms.engine.units import percent
from mms.families.clustering.words_bags import ask_filling, tell_stuck
from mms.families.clustering.words_choices import AGENT_TELLERS, REFUSERS
from mms.lesson.evidence import best_finds
from mms.lesson.script import (
    BAG,
    COMMON_TERMS,
    COST,
    GAP,
    REDUCTION,
    Ask,
    Asker,
    Purpose,
    Script,
    Teller,
    Words,
    agent_answers,
    combined,
)
from mms.lesson.words import (
    COMMON_ASKERS,
    COMMON_TELLERS,
    FIRST_LINES,
    FIRST_PHASE,
    LAST_LINES,
    LAST_PHASE,
    TOP_ROW,
    ask_who_leaves,
    none_applies,
    tell_single,
)
from mms.model.numbers import counted

_SECTION = "Section 3.1"


def _ask_largest(m: Moment) -> Ask:
    found = m.per_step(best_finds)
    most = max(find.worth for find in found)
    return Ask(
        "The largest item sets the promise. To whom is one item worth the most?",
        "Ringed: each one's best item. Bag filling can promise a whole share less the largest of these.",
        agent_answers(m, m.step.among, [find.agent for find in found if find.worth == most]),
    )


def _largest(m: Moment) -> Words:
    agent, item = m.largest_item()
    promise = (
        f"so the promise is the rest of a share, {m.goal}" if m.run.target else "so nothing can be promised"
    )
    return Words(
        f"The largest item is {m.what(item)}, at {percent(m.ratio(agent, item))} of {m.name(agent)}'s "
        f"share, {promise}.",
        "A bag that is just short of the promise may get that item next. It must then still be worth "
        "no more than a share to those who miss out.",
        _SECTION,
        "largest",
    )


def _irreducible(m: Moment) -> Words:
    why = "With every item under half a share, a bag that has just passed half is still under a whole share."
    return Words(none_applies(m), why, _SECTION, "bag", ("3.1",))


def _ask_add(m: Moment) -> Ask:
    return ask_filling(m, m.run.steps[m.index + 1].items[-1])


def _add(m: Moment) -> Words:
    step = m.typed(BagStep)
    nearest = max(step.claims, key=lambda claim: claim.offer)
    return Words(
        f"With {m.what(step.items, 4)} in it, the bag is not yet enough for anyone. The nearest is "
        f"{m.name(nearest.agent)}, at {m.worth(nearest.agent, step.items)}.",
        f"It is under {m.goal} for everyone, so it can pass that only by its last item.",
        _SECTION,
        "bag-add",
    )


def _full(m: Moment) -> Words:
    step = m.typed(BagStep)
    keenest = max(step.claims, key=lambda claim: claim.offer).agent
    return Words(
        f"{m.what(step.items[-1:])} goes in, and now the bag is enough for someone.",
        f"It was under {m.goal}, and no item is worth more than the rest of a share. So it is still "
        f"under a share to everyone: at most {m.worth(keenest, step.items)}.",
        _SECTION,
        "bag-add",
        ("bag-cost",) if step.claims[1:] else (),
    )


def _ask_taker(m: Moment) -> Ask | None:
    claims = m.typed(BagStep).claims
    able = [claim.agent for claim in claims if claim.met]
    if not claims[1:]:
        return None
    return Ask(
        f"The bag holds {m.what(m.step.items, 4)}. Who takes it?",
        f"Anyone for whom it reaches {m.goal} may. {TOP_ROW}",
        agent_answers(m, m.before.active, able[:1], able),
    )


def _take(m: Moment) -> Words:
    (agent,), items, rest = m.step.agents, m.step.items, m.state.active
    why = "Nobody else is waiting, so the bag costs nobody anything."
    if rest:
        poorest = min(rest, key=lambda a: m.ratio(a, m.state.free))
        why = (
            f"The bag costs nobody else more than a share. With {counted(len(rest), 'agent')} waiting, what "
            "is "
            f"left is still worth {m.worth(poorest, m.state.free)} to "
            f"{m.name(poorest)}{', who sees least' if rest[1:] else ''}."
        )
    caption = f"{m.name(agent)} leaves with the bag, worth {m.of_share(agent, items)}."
    if not items:
        caption = f"With nothing promised, the empty bag is already enough for {m.name(agent)}."
    return Words(caption, why, _SECTION, "bag-take", ("bag-cost", "share-each") if rest else ())


def _all_served(m: Moment) -> Words:
    caption = "Nobody is left waiting, so there are no bags to fill."
    return Words(caption, "Bags are only for those who still have a gap.", _SECTION, "bag")


def _stuck(m: Moment) -> Words:
    return replace(tell_stuck(m), reference=_SECTION, line="bag")


def _bag_lines(target: str) -> dict[str, str]:
    return {
        "bag": "While anyone waits, take an empty bag:",
        "bag-add": f"  add items until it is worth {target} to someone",
        "bag-take": "  they leave with it",
        **LAST_LINES,
    }


_TELLERS: dict[str, Teller] = combined(
    COMMON_TELLERS,
    {"bag-add": _add, "bag-full": _full, "bag-take": _take, "empty": _all_served, "stuck": _stuck},
)
_ASKERS: dict[str, Asker] = combined(COMMON_ASKERS, {"bag-add": _ask_add, "bag-take": _ask_taker})

_LARGEST = Purpose(
    "Largest item",
    "sets the promise",
    "The last item into a bag could take it past a whole share. So the promise leaves room for the largest.",
    "large-item",
)
_REDUCE = Purpose(
    "Reduce",
    "easy cases leave",
    "An item worth over half a share, added last, could take a bag past a whole one. So it should go first, "
    "and alone.",
    "large-item",
    ("reduce-single",),
)
_BAG = Purpose(
    "Bag filling",
    "stop at enough",
    "A generous bag for one agent could leave too little for the last. So a bag is closed as soon as it is "
    "enough for anyone.",
)

SCRIPTS = {
    "bag-filling": Script(
        {**FIRST_PHASE, "largest": _LARGEST, "bag": _BAG, **LAST_PHASE},
        {**FIRST_LINES, "largest": "α is the largest item, as a part of a share", **_bag_lines("1 − α")},
        combined(_TELLERS, {"largest-item": _largest}),
        combined(_ASKERS, {"largest-item": _ask_largest}),
        (*COMMON_TERMS, COST, GAP, BAG),
        refusers=REFUSERS,
        agent_tellers=AGENT_TELLERS,
    ),
    "half": Script(
        {**FIRST_PHASE, "reduce": _REDUCE, "bag": _BAG, **LAST_PHASE},
        {
            **FIRST_LINES,
            "reduce-single": "While one item is worth 1/2 to someone, they leave with it",
            **_bag_lines("1/2"),
        },
        combined(_TELLERS, {"reduce-single": tell_single, "irreducible": _irreducible}),
        combined(_ASKERS, dict.fromkeys(("reduce-single", "irreducible"), ask_who_leaves)),
        (*COMMON_TERMS, COST, GAP, REDUCTION, BAG),
        refusers=REFUSERS,
        agent_tellers=AGENT_TELLERS,
    ),
}
