"""The flowcharts, pseudocode and words of plain bag filling and the 1/2 algorithm."""

from dataclasses import replace

from mms.algorithms.steps import BagStep
from mms.model.numbers import percent_text
from mms.story import bags, clusters, common, questions
from mms.story.moment import Moment, counted
from mms.story.script import Question, Script, Teller, Words

_SECTION = "Section 3.1"


def _largest(m: Moment) -> Words:
    agent, item = m.largest_item()
    promise = (
        f"so bag filling can promise the rest of a share, {m.goal}"
        if m.run.target
        else "a whole share or more, so bag filling can promise nothing"
    )
    return Words(
        f"The largest item anyone sees is {m.what(item)}, at α = {percent_text(m.ratio(agent, item))} of "
        f"{m.name(agent)}'s share, {promise}.",
        "A bag just under the target may get that item next. With a target of 1 − α it is then still worth "
        "less than a share to everyone who misses out. The larger the item, the weaker the promise.",
        _SECTION,
        "largest",
    )


def _irreducible(m: Moment) -> Words:
    why = "With every item under half a share, a bag that has just passed 1/2 is still under a whole share."
    return replace(clusters.TELLERS["irreducible"](m), why=why, reference=_SECTION, line="bag")


def _add(m: Moment) -> Words:
    step = m.typed(BagStep)
    nearest = max(step.claims, key=lambda claim: claim.offer)
    return Words(
        f"Items go into a bag in table order. With {m.what(step.items, 4)} in it, nobody calls for it yet: "
        f"the nearest is {m.name(nearest.agent)}, at {m.of_share(nearest.agent, step.items)}.",
        f"So far the bag is worth less than {m.goal} to everyone waiting, so only its last item can take it "
        "past that.",
        _SECTION,
        "bag-add",
    )


def _full(m: Moment) -> Words:
    step = m.typed(BagStep)
    keenest = max(step.claims, key=lambda claim: claim.offer).agent
    return Words(
        f"{m.what(step.items[-1:])} goes in, and the bag reaches {m.goal} for {m.who(step.agents, 4)}.",
        f"It was under {m.goal} before, and no item is worth more than the rest of a share. Even "
        f"{m.name(keenest)}, who likes it best, values it at just {m.worth(keenest, step.items)}.",
        _SECTION,
        "bag-add",
    )


def _take(m: Moment) -> Words:
    (agent,), items = m.step.agents, m.step.items
    rest = m.state.active
    why = "Nobody else is waiting, so the bag costs nobody anything."
    if rest:
        poorest = min(rest, key=lambda a: m.ratio(a, m.state.free))
        why = (
            f"The bag costs each of the others at most one share. With {counted(len(rest), 'agent')} "
            f"waiting, the unassigned items are still worth {m.worth(poorest, m.state.free)} to "
            f"{m.name(poorest)}, and as large a part or more to anyone else."
        )
    caption = f"{m.name(agent)} takes the bag, worth {m.of_share(agent, items)}, and leaves."
    if not items:
        caption = f"With a target of nothing, the empty bag already satisfies {m.name(agent)}."
    return Words(caption, why, _SECTION, "bag-take")


def _all_served(m: Moment) -> Words:
    caption = "Nobody is left waiting, so there are no bags to fill."
    return Words(caption, "Bags are only for those who still need something.", _SECTION, "bag")


def _stuck(m: Moment) -> Words:
    return replace(bags.TELLERS["stuck"](m), reference=_SECTION, line="bag")


def _who_takes(m: Moment) -> Question | None:
    able = [claim.agent for claim in m.typed(BagStep).claims if claim.met]
    explanation = f"The bag reaches {m.goal} for {m.who(able)}.{questions.tie_note(able)}"
    return questions.about_agents(m, "Who may take this bag?", m.before.active, able, explanation)


def _bag_lines(target: str) -> dict[str, str]:
    return {
        "bag": "While anyone waits, take an empty bag:",
        "bag-add": f"  add items until it is worth {target} to someone",
        "bag-take": "  they leave with it",
        **common.LAST_LINES,
    }


_TELLERS: dict[str, Teller] = {
    **common.TELLERS,
    "largest-item": _largest,
    "irreducible": _irreducible,
    "bag-add": _add,
    "bag-full": _full,
    "bag-take": _take,
    "empty": _all_served,
    "stuck": _stuck,
}
_ASKERS = {"reduce-single": questions.ASKERS["reduce-single"], "bag-take": _who_takes}

BAG_FILLING = Script(
    {"shares": "Shares", "largest": "Largest item", "bag": "Bag filling", "result": "Result"},
    {**common.FIRST_LINES, "largest": "α = the largest item, as a part of a share", **_bag_lines("1 − α")},
    _TELLERS,
    _ASKERS,
)

HALF = Script(
    {"shares": "Shares", "reduce": "Reduce", "bag": "Bag filling", "result": "Result"},
    {
        **common.FIRST_LINES,
        "reduce-single": "While an item is worth 1/2 to someone: they leave with it",
        **_bag_lines("1/2"),
    },
    _TELLERS,
    _ASKERS,
)
