"""The words that the four later algorithms share."""

from collections.abc import Callable, Sequence

from mms.engine.moment import Moment, listing, verb
from mms.engine.units import told_apart
from mms.families.later.reading import (
    before,
    by_position,
    fillers,
    largest_set,
    named,
    need,
    order,
    ordinal,
    whole,
)
from mms.families.later.steps import PositionStep, ReachStep, TrialStep
from mms.lesson.script import Answer, Ask, Asker, Teller, Term, Words, agent_answers, answers, combined
from mms.lesson.words import COMMON_ASKERS, COMMON_TELLERS, FIRST_LINES, LAST_LINES
from mms.model.numbers import counted

# Words for sorting the rows and for picking back.


POSITION = Term("position", "a column of the sorted table. The 3rd stands for each one's third best item.")

WRAPPER_FIRST_LINES = {**FIRST_LINES, "sort": "Sort each agent's values, best first, into positions"}
WRAPPER_LAST_LINES = {"pick": "From the 1st position on, its holder picks their best item left", **LAST_LINES}


def best_of(
    ranked: Sequence[int], worth: Callable[[int], object], name: Callable[[int], str]
) -> tuple[Answer, ...]:
    """The first few of a ranking as answers, in the table's order. The very first is right."""
    options, right = sorted(ranked[:4]), ranked[0]
    return answers(((o, name(o)) for o in options), [right], [o for o in options if worth(o) == worth(right)])


def _ask_sort(m: Moment) -> Ask | None:
    agent = m.step.agents[0]
    if len(ranked := order(m)[agent]) == 1:
        return None
    items = {m.ratio(agent, (item,)): item for item in sorted(ranked[:4])}
    labels = told_apart(*(m.worth(agent, (item,)) for item in items.values()))
    return Ask(
        "Each row is about to sort itself, best first. What will the 2nd column be worth to "
        f"{m.name(agent)}?",
        "Each row moves on its own, so a column can come to hold different items.",
        answers(zip(items, labels, strict=True), [m.ratio(agent, ranked[1:2])]),
    )


def _sort(m: Moment) -> Words:
    fans = {order(m)[agent][0]: agent for agent in reversed(m.step.agents)}
    firsts = [f"{m.what((item,))} to {m.name(a)}" for item, a in sorted(fans.items(), key=lambda fan: fan[1])]
    return Words(
        "Each column is now a position. The 1st means "
        f"{listing(firsts[:2]) if firsts[1:] else f'{m.what(fans)} to everyone'}.",
        "Everyone ranks the positions alike, and no share has changed. So hand out positions, and turn them "
        "into items at the end.",
        m.theorem,
        "sort",
        ("rows-sorted",),
    )


def _ask_pick(m: Moment) -> Ask | None:
    (agent,), (position,), free = m.step.agents, m.typed(PositionStep).chosen, set(m.before.free)
    if len(free) == 1:
        return None
    return Ask(
        f"{m.name(agent)} holds the {ordinal(position)} position, and picks an item for it. Which?",
        "The earliest position picks first. Its holder takes the first item that is left in their own row.",
        best_of(
            [item for item in order(m)[agent] if item in free],
            lambda item: m.ratio(agent, (item,)),
            lambda item: m.what((item,)),
        ),
    )


def _pick(m: Moment) -> Words:
    (agent,), (position,), items = m.step.agents, m.typed(PositionStep).chosen, m.step.items
    name, gone = m.name(agent), len(m.run.instance.items) - len(m.before.free)
    promised = by_position(m, before(m)).worth(agent, (position,))
    return Words(
        f"{name} trades the {ordinal(position)} position, worth {promised}, for {m.what(items)}, worth "
        f"{m.worth(agent, items)}.",
        f"Only {counted(gone, 'item')} had gone, so one of {name}'s best {position + 1} was still there."
        if gone
        else f"Nothing had gone yet, so {name}'s best item was still there.",
        m.theorem,
        "pick",
        ("pick-no-worse",),
    )


TELLERS: dict[str, Teller] = combined(COMMON_TELLERS, {"sort": _sort, "pick": _pick})
ASKERS: dict[str, Asker] = combined(COMMON_ASKERS, {"sort": _ask_sort, "pick": _ask_pick})


# Words for offering sets of positions: the fixed sets, and the bags that are filled.


NEED = Term("need", "the worth from which a set is enough for you.")
ACCEPT = Term("accept", "to find a set worth what you need, or more.", forms=("accepted",))
FREE = Term("free", "not yet handed out.")
BAG = Term("bag", "some free positions, offered together.")
FILLER = Term("filler", "a late position, too small to take a bag far past what is enough.")

MOST_SETS = 6
_NUMBERS = {2: "two", 3: "three", 4: "four"}
_PARTS = {2: "half", 3: "a third", 4: "a quarter"}
NOBODY_ELSE = "Nobody else is waiting, so this costs nobody anything."


def sets_in_view(step: TrialStep) -> tuple[tuple[int, ...], ...]:
    """As many of the sets as a picture has room for, up to the one that is accepted."""
    start = step.sets.index(step.chosen) // MOST_SETS * MOST_SETS if step.chosen else 0
    return step.sets[start : start + MOST_SETS]


def ask_set(m: Moment, needs: str, noun: str = "set") -> Ask:
    """`needs` says in a sentence from what worth an agent accepts."""
    step, p = m.typed(TrialStep), by_position(m)
    options = [*((offer, p.lot(offer)) for offer in sets_in_view(step)), ((), "None")]
    return Ask(
        f"With {counted(len(step.among), 'agent')} waiting, the {noun}s on the right are offered in turn. "
        "Which is the first that someone accepts?"
        if step.sets[1:]
        else f"There is one {noun} to offer, on the right. Does anyone accept it?",
        needs + (" Of those who accept, the top row comes first." if step.among[1:] else ""),
        answers(options, [step.chosen]),
    )


def leaves(m: Moment, chosen: tuple[int, ...]) -> str:
    """Who leaves with the positions and what they are worth, without a full stop."""
    agent = m.step.agents[0]
    return f"{m.name(agent)} leaves with {named(chosen)}, worth {by_position(m).worth(agent, chosen)}"


def tell_crowded(m: Moment) -> Words:
    step = m.typed(TrialStep)
    size, waiting = len(step.chosen), len(step.among)
    if waiting == 1:
        return Words(f"{leaves(m, step.chosen)}.", NOBODY_ELSE, m.theorem, step.kind)
    why = "One position spoils just one bundle of anyone's split, however much it is worth."
    if size > 1:
        why = (
            f"Any split into {waiting} bundles puts {_NUMBERS[size]} of the first {(size - 1) * waiting + 1} "
            f"free positions together. These are the least {_NUMBERS[size]}, so they cost one bundle at most."
        )
    return Words(f"{leaves(m, step.chosen)}: a reduction.", why, m.theorem, step.kind, ("positions-mend",))


def refused(m: Moment, noun: str = "set") -> str:
    step, p = m.typed(TrialStep), by_position(m)
    offers = ((agent, offer) for offer in step.sets for agent in step.among)
    agent, offer = max(offers, key=lambda pair: p.ratio(*pair) - need(m, pair[0]))
    return (
        f"No {noun} is accepted. The nearest is {p.lot(offer)}, at {p.worth(agent, offer)} for "
        f"{m.name(agent)}, who needs {m.part(agent, need(m, agent))}."
    )


def tell_refused(m: Moment) -> Words:
    size, small = largest_set(m), fillers(m)
    if not small:
        return Words(refused(m), "Too few positions are left to fill a bag with.", m.theorem, "fill-bag")
    why = (
        f"The {ordinal(small[0])} is the least of {_NUMBERS[size]} that everyone refuses together. So from "
        f"there on, each position is a filler: under {_PARTS[size]} of anyone's need."
    )
    return Words(refused(m), why, m.theorem, "none-accepted", ("fillers-small",))


def taker_answers(m: Moment, nobody: bool = False) -> tuple[Answer, ...]:
    step = m.typed(ReachStep)
    return agent_answers(m, step.among, step.agents, step.accepting, nobody) if step.among[1:] else ()


def ask_fill(m: Moment) -> Ask:
    step = m.typed(ReachStep)
    start = (
        f"A bag holds {named(step.base)}, and fillers go in from the left."
        if step.base
        else "No bag is left."
    )
    if not step.among[1:]:
        return Ask(
            f"{start} How many does {m.who(step.among)} need?",
            "Add them one at a time until the sum reaches the need.",
        )
    return Ask(
        f"{start} Who accepts it first?",
        "Ringed: how far each one needs it to go. The shortest wins, and then the top row.",
        taker_answers(m, nobody=True),
    )


def tell_fill(m: Moment, measure: str) -> Words:
    """`measure` is what a need is a part of."""
    step, p = m.typed(ReachStep), by_position(m)
    (agent,), added = step.agents, tuple(position for position in step.chosen if position not in step.base)
    caption = f"{m.name(agent)} leaves with the bag, worth {p.worth(agent, step.chosen)}."
    if added:
        caption = f"In {verb(added, 'goes', 'go')} {named(added)}. {caption}"
    if not (rest := m.state.active):
        return Words(caption, NOBODY_ELSE, m.theorem, "fill-bag")
    rival = max(rest, key=lambda a: p.ratio(a, step.chosen) - whole(m, a))
    why = (
        f"Everyone refused it until the last filler, so it costs nobody a whole {measure}. Nearest is "
        f"{m.name(rival)}: {p.worth(rival, step.chosen)} against {m.part(rival, whole(m, rival))}."
    )
    return Words(caption, why, m.theorem, "fill-bag", ("filled-bag-cost",))


def tell_run_out(m: Moment) -> Words:
    waiting = m.step.among
    return Words(
        f"{'Even with every filler, nobody accepts the bag' if before(m).free else 'No position is left'}. "
        f"{m.who(waiting)} {verb(waiting, 'is', 'are')} left waiting.",
        "The source rules this out for its own target and true shares.",
        m.theorem,
        "fill-bag",
    )
