"""The words of the four algorithms from other papers."""

import networkx as nx

from mms.engine.moment import Moment, listing, verb
from mms.families.later.reading import before, by_position, named, order, ordinal, whole
from mms.families.later.steps import (
    CROWDED,
    PositionStep,
    ReachStep,
    ScaleStep,
    SortStep,
    TradeStep,
    TrialStep,
    UnenviedStep,
)
from mms.families.later.words_positions import (
    ACCEPT,
    ASKERS,
    BAG,
    FILLER,
    FREE,
    NEED,
    NOBODY_ELSE,
    POSITION,
    TELLERS,
    WRAPPER_FIRST_LINES,
    WRAPPER_LAST_LINES,
    ask_fill,
    ask_set,
    best_of,
    leaves,
    refused,
    taker_answers,
    tell_crowded,
    tell_fill,
    tell_refused,
    tell_run_out,
)
from mms.lesson.script import (
    COMMON_TERMS,
    COST,
    REDUCTION,
    Ask,
    Purpose,
    Script,
    Term,
    Words,
    agent_answers,
    combined,
)
from mms.lesson.words import FIRST_PHASE, LAST_PHASE
from mms.model.numbers import counted

_SORT = Purpose(
    "Sort",
    "best items first",
    "Division is hardest when everyone ranks the items alike. Solving that case covers all the others.",
)
_PICK = Purpose(
    "Pick back",
    "real items again",
    "Two agents' positions may stand for the same item. So everyone picks real items in turn.",
)
_REDUCE = Purpose(
    "Reduce",
    "easy cases leave",
    "A large item, added last, could take a bag past a whole share. So a few sets of the best are offered "
    "first.",
)
_BAGS = Purpose(
    "Bags",
    "stop at enough",
    "The best items could crowd into one bag. So they are spread out, and only lesser ones are added.",
)


def _phases(own: dict[str, Purpose]) -> dict[str, Purpose]:
    return {**FIRST_PHASE, "sort": _SORT, **own, "pick": _PICK, **LAST_PHASE}


# The flowchart, pseudocode and words of 2/3 by envy cycles.


_ENVY = Term("envy", "to value another's bundle above your own.", forms=("envies", "envied"))
_HAND_OUT = Purpose(
    "Hand out",
    "to the unenvied",
    "One bundle could grow far past the others. So a bundle grows only while nobody prefers it to their own.",
)
_CYCLE = Term("cycle", "agents who each envy the next, and the last the first.")


def _ask_give(m: Moment) -> Ask | None:
    step = m.typed(UnenviedStep)
    if not step.among[1:]:
        return None
    return Ask(
        f"Someone whom nobody envies gets {named(step.chosen)}. Who?",
        "Look for a column without a ring. Of several, the top row who holds nothing wins, or else the one "
        "whose best position is latest.",
        agent_answers(m, step.among, step.agents, step.unenvied),
    )


def _give(m: Moment) -> Words:
    step = m.typed(UnenviedStep)
    (agent,), name, held = step.agents, m.who(step.agents), step.after.held[step.agents[0]]
    caption = f"{name} gets {named(step.chosen)}, and now holds {by_position(m).worth(agent, held)}."
    if not step.among[1:]:
        return Words(caption, "Nobody else is here to envy them.", m.theorem, "give-position")
    if not step.after.free:
        why = (
            "That was the last. To anyone, each other bundle is a reduction, or worth at most 3/2 of their "
            "own. "
            "So their own is at least 2/3 of their share."
        )
        return Words(caption, why, m.theorem, "give-position", ("envy-by-last", "envy-count"))
    why = (
        f"Nobody envied {name} before. So any envy now is by this one position, the least handed out so far."
    )
    return Words(caption, why, m.theorem, "give-position", ("envy-by-last",))


def _ask_rotate(m: Moment) -> Ask:
    step = m.typed(UnenviedStep)
    (first, second, *_), held, p = step.agents, before(m).held, by_position(m)
    envy = nx.DiGraph(
        (a, b) for a in step.among for b in step.among if p.ratio(a, held[b]) > p.ratio(a, held[a])
    )
    on_a_cycle = nx.ancestors(envy, first).intersection(envy[first])
    return Ask(
        f"Everyone is envied, so the {ordinal(step.chosen[0])} position must wait. "
        "Bundles pass round a cycle: "
        f"whose does {m.name(first)} take?",
        "From the first column, go to the column of whoever has its top ring, and so on until one repeats. "
        "In that cycle, each takes the bundle that they envy.",
        agent_answers(m, (agent for agent in step.among if agent != first), [second], on_a_cycle),
    )


def _rotate(m: Moment) -> Words:
    cycle = m.step.agents
    moves = [f"{m.name(a)} takes {m.name(b)}'s" for a, b in zip(cycle, (*cycle[1:], cycle[0]), strict=True)]
    return Words(
        f"The bundles pass round the cycle: {listing(moves, 4)}.",
        "Each of them gains, and no bundle changes. So there is less envy than before, and this cannot go on "
        "for ever.",
        m.theorem,
        "rotate",
        ("cycle-gains",),
    )


_ENVY_CYCLES_SCRIPT = Script(
    _phases({"give": _HAND_OUT}),
    {
        **WRAPPER_FIRST_LINES,
        "give": "For each position, from the 1st:",
        "rotate": "  while everyone is envied, pass the bundles round a cycle of envy",
        "give-position": "  give the position to someone whom nobody envies",
        **WRAPPER_LAST_LINES,
    },
    combined(TELLERS, {"give-position": _give, "rotate": _rotate}),
    combined(ASKERS, {"give-position": _ask_give, "rotate": _ask_rotate}),
    (*COMMON_TERMS, COST, POSITION, _ENVY, _CYCLE, REDUCTION),
)


# The flowchart, pseudocode and words of 2/3 by seeded bags.


_AVERAGE = Term("average", "your value of all free positions, over the number waiting. No share exceeds it.")
_SEED = Term("seed", "the one large position that a bag starts with.")


def _ask_seeded_bags_set(m: Moment) -> Ask:
    return ask_set(m, f"Shares are not used here: each needs {m.goal} of their average.")


def _seed(m: Moment) -> Words:
    seeds = tuple(seed for (seed,) in m.typed(PositionStep).after.bags)
    return Words(
        f"The averages are now fixed, and {named(seeds)} "
        f"{verb(seeds, 'becomes the seed', 'become the seeds')} "
        f"of {counted(len(seeds), 'bag')}.",
        "Nobody accepts a seed alone. With the seeds kept apart, only a filler can be the last into a bag.",
        m.theorem,
        "seed-bags",
    )


_SEEDED_BAGS_SCRIPT = Script(
    _phases({"reduce": _REDUCE, "bag": _BAGS}),
    {
        **WRAPPER_FIRST_LINES,
        "reduce": "With k waiting, each needs 2/3 of their average. Repeat:",
        "take-one": "  give away the 1st free position, if someone accepts it",
        "take-two": "  or else the free positions k and k + 1",
        "none-accepted": "until nobody accepts either",
        "seed-bags": "Fix the averages, and seed k bags with the first k free positions",
        "fill-bag": "Fill each bag in turn until someone accepts it and leaves",
        **WRAPPER_LAST_LINES,
    },
    combined(
        TELLERS,
        {
            "take-one": tell_crowded,
            "take-two": tell_crowded,
            "none-accepted": tell_refused,
            "seed-bags": _seed,
            "fill-bag": lambda m: tell_fill(m, "average"),
            "run-out": tell_run_out,
        },
    ),
    combined(
        ASKERS,
        dict.fromkeys(("take-one", "take-two", "none-accepted"), _ask_seeded_bags_set),
        dict.fromkeys(("fill-bag", "run-out"), ask_fill),
    ),
    (*COMMON_TERMS, COST, POSITION, FREE, _AVERAGE, NEED, ACCEPT, REDUCTION, BAG, _SEED, FILLER),
)


# The flowchart, pseudocode and words of 3/4 by paired bags.


_NEW_SHARE = Term("new share", "your share of the free positions, among those still waiting. It never falls.")
_SCALE = Purpose(
    "Scale",
    "even out the splits",
    "A rich bundle in your split can hide how large its items are. So each is shrunk to match the poorest.",
)
_SCALED = Term("scaled", "shrunk in proportion, so that each bundle of your split is one new share.")


def _unproven(m: Moment, agents: tuple[int, ...]) -> str:
    return f" For {m.who(agents, 3)} it is unproven, so the best split found stands in." if agents else ""


def _ask_paired_bags_set(m: Moment) -> Ask:
    if m.step.phase == "bag":
        return ask_set(m, f"Each needs {m.goal} of their new share, in scaled values.", "bag")
    return ask_set(m, f"Each needs {m.goal} of their new share.{_unproven(m, m.typed(TrialStep).unproven)}")


def _take_ends(m: Moment) -> Words:
    chosen = m.typed(TrialStep).chosen
    if not m.state.active:
        return Words(f"{leaves(m, chosen)}.", NOBODY_ELSE, m.theorem, "take-ends")
    first, last = map(ordinal, chosen)
    return Words(
        f"{leaves(m, chosen)}: a reduction.",
        f"Everyone refused the {first} alone, and the {last} with two better ones. "
        "So the pair is under one new "
        "share, and two bundles that it spoils still make one.",
        m.theorem,
        "take-ends",
        ("ends-cost", "positions-mend"),
    )


def _refused(m: Moment) -> Words:
    if m.step.phase == "reduce":
        return tell_refused(m)
    why = "The bags that are left all need fillers, and get them one bag at a time."
    return Words(refused(m, "bag"), why, m.theorem, "fill-bag")


def _shrinking(m: Moment) -> list[int]:
    return [agent for agent in m.step.among if before(m).rows[agent] != m.typed(ScaleStep).after.rows[agent]]


def _ask_scale(m: Moment) -> Ask:
    return Ask(
        "Each one splits the free positions as well as they can. Whose values must be scaled?",
        "The poorest bundle is their new share, and every richer one shrinks to match it."
        + _unproven(m, m.typed(ScaleStep).unproven),
        agent_answers(m, m.step.among, _shrinking(m), nobody=True),
    )


def _scale(m: Moment) -> Words:
    step, real, scaled = m.typed(ScaleStep), by_position(m, before(m)), by_position(m)
    caption = "Every split is even already, so the scaled values are the real ones."
    if agents := _shrinking(m):
        bundles = ((agent, bundle) for agent in agents for bundle in step.splits[agent])
        agent, bundle = max(bundles, key=lambda pair: real.ratio(*pair) - scaled.ratio(*pair))
        caption = (
            f"Values are scaled for {m.who(agents, 3)}. A bundle of {m.name(agent)}'s shrinks most, from "
            f"{real.worth(agent, bundle)} to {scaled.worth(agent, bundle)}."
        )
    why = (
        f"The free positions now make exactly {counted(len(step.among), 'new share')}. No value rose, so a "
        "bag that is enough when scaled is really enough."
    )
    return Words(caption, why, m.theorem, "scale", ("scaled-evenly",))


def _sort_scaled(m: Moment) -> Words:
    step = m.typed(SortStep)
    moved = [agent for agent in step.among if list(step.order[agent]) != sorted(step.order[agent])]
    return Words(
        f"Scaling upset the order for {m.who(moved, 3)}, so the rows are sorted again."
        if moved
        else "The scaled rows are still in order, so sorting them again moves nothing.",
        "No position is worth more than before, so the sets that everyone refused are still too small.",
        m.theorem,
        "scale",
        ("scaled-no-higher",),
    )


def _pair(m: Moment) -> Words:
    bags = m.typed(PositionStep).after.bags
    return Words(
        f"The first {2 * len(bags)} free positions pair up from both ends, into {counted(len(bags), 'bag')}: "
        f"{listing([by_position(m).lot(bag) for bag in bags], 4)}.",
        "The best goes with the least, which keeps the bags even. All later positions are fillers.",
        m.theorem,
        "pair-bags",
    )


def _take_bag(m: Moment) -> Words:
    bag, p, rest = m.typed(TrialStep).chosen, by_position(m), m.state.active
    caption = f"{leaves(m, bag)} when scaled."
    if not rest:
        return Words(caption, NOBODY_ELSE, m.theorem, "take-bag")
    rival = max(rest, key=lambda agent: p.ratio(agent, bag) - whole(m, agent))
    cost = f"{p.worth(rival, bag)} against {m.part(rival, whole(m, rival))}"
    if p.ratio(rival, bag) <= whole(m, rival):
        why = f"It costs nobody more than a new share. Nearest is {m.name(rival)}: {cost}."
        return Words(caption, why, m.theorem, "take-bag")
    why = (
        f"It costs {m.name(rival)} over a new share: {cost}. But then every filler is under 1/12 of one to "
        "them, so filled bags cost them little."
    )
    return Words(caption, why, m.theorem, "take-bag", ("rich-bag",))


def _ask_pick_scaled(m: Moment) -> Ask | None:
    step = m.typed(TradeStep)
    if not step.swaps:
        return None
    agent, position, _ = step.swaps[0]
    ranked = [order(m, "sort-scaled")[agent][place] for place in step.chosen]
    worths = {real: before(m).rows[agent].values[p] for real, p in zip(ranked, step.chosen, strict=True)}
    return Ask(
        f"The second sorting is undone first. {m.name(agent)} holds the {ordinal(position)} scaled position: "
        "which real one do they pick?",
        "Each cell names the real position that it came from. In turn, each holder takes the first left in "
        "their row.",
        best_of(ranked, worths.__getitem__, ordinal),
    )


def _pick_scaled(m: Moment) -> Words:
    changes = [
        f"{m.name(agent)}'s {ordinal(given)} becomes the {ordinal(taken)}"
        for agent, given, taken in m.typed(TradeStep).swaps
        if given != taken
    ]
    more = f", and {len(changes) - 2} more {verb(changes[2:], 'changes', 'change')}" if changes[2:] else ""
    return Words(
        f"The real values return. {', '.join(changes[:2])}{more}."
        if changes
        else "The real values return, and everyone keeps the positions that they hold.",
        "Each pick is at least as good as the scaled position given up, and real values are no lower.",
        m.theorem,
        "pick-scaled",
        ("unscaled-no-worse",),
    )


_PAIRED_BAGS_SCRIPT = Script(
    _phases({"reduce": _REDUCE, "scale": _SCALE, "bag": _BAGS}),
    {
        **WRAPPER_FIRST_LINES,
        "reduce": "With k waiting, find new shares, and give away the first accepted of:",
        "take-one": "  the 1st free position",
        "take-two": "  the free positions k and k + 1",
        "take-three": "  2k − 1, 2k and 2k + 1",
        "take-ends": "  1 and 2k + 1",
        "none-accepted": "Repeat until none is accepted",
        "scale": "Scale each bundle of a best split to one new share, and sort again",
        "pair-bags": "Bag t gets the free positions t and 2k + 1 − t",
        "take-bag": "While someone accepts a bag, they leave with it",
        "fill-bag": "Fill each other bag in turn until someone accepts it and leaves",
        "pick-scaled": "Pick real positions back for the scaled ones",
        **WRAPPER_LAST_LINES,
    },
    combined(
        TELLERS,
        dict.fromkeys(CROWDED[:3], tell_crowded),
        {
            "take-ends": _take_ends,
            "none-accepted": _refused,
            "scale": _scale,
            "sort-scaled": _sort_scaled,
            "pair-bags": _pair,
            "take-bag": _take_bag,
            "fill-bag": lambda m: tell_fill(m, "new share"),
            "run-out": tell_run_out,
            "pick-scaled": _pick_scaled,
        },
    ),
    combined(
        ASKERS,
        dict.fromkeys((*CROWDED[:3], "take-ends", "none-accepted", "take-bag"), _ask_paired_bags_set),
        dict.fromkeys(("fill-bag", "run-out"), ask_fill),
        {"scale": _ask_scale, "pick-scaled": _ask_pick_scaled},
    ),
    (*COMMON_TERMS, COST, POSITION, FREE, _NEW_SHARE, NEED, ACCEPT, REDUCTION, _SCALED, BAG, FILLER),
)


# The flowchart, pseudocode and words of the 7/9 algorithm.


ONLY_TESTED = "That enough is left for the others is the preprint's theorem, which is only tested here."
_OFFER = Purpose(
    "Offer sets",
    "safe sets first",
    "A bag could cost someone over a share. So a few fixed sets are tried before any bag is filled.",
)
_SLIDING = Purpose(
    "Slide",
    "give no more",
    "A set with the best item in it could cost someone over a share. So the rest of it is made cheaper.",
)
_ONE_BAG = Purpose(
    "Fill a bag",
    "stop at enough",
    "A generous bag could leave too little for the last agent. So only lesser items are added, one by one.",
)
_SLIDE = Term("slide", "to swap part of a set for later positions, while someone still accepts it.")


def _ask_seven_ninths_set(m: Moment) -> Ask:
    return ask_set(m, f"Each needs {m.goal} of their share.")


def _start_slide(m: Moment) -> Words:
    step = m.typed(TrialStep)
    agent = step.accepting[0]
    return Words(
        f"{m.name(agent)} accepts {named(step.chosen)}, worth {by_position(m).worth(agent, step.chosen)}. "
        "But "
        "this set slides before it is given away.",
        "It has the best free position and more, so it could cost someone over a bundle. Sliding makes it as "
        "cheap as it can be.",
        m.theorem,
        "slide-two" if len(step.chosen) == 2 else "slide-three",
    )


def _ask_slide(m: Moment) -> Ask:
    step = m.typed(ReachStep)
    moving = (
        "its partner slides right"
        if step.kind == "slide-two"
        else "the middle one slides right, pushing the last"
    )
    rule = "Ringed: how far each would go, or else the start. The furthest wins, and then the top row."
    return Ask(
        f"The {ordinal(step.base[0])} position stays, and {moving}. "
        + ("Who accepts it furthest along?" if step.among[1:] else "How far can it go?"),
        rule if step.among[1:] else "Ringed: the furthest that is still accepted.",
        taker_answers(m),
    )


def _slide(m: Moment) -> Words:
    step = m.typed(ReachStep)
    at_end = step.chosen[-1] == before(m).free[-1]
    stop = "It can slide no further." if at_end else "One place further, nobody would accept it."
    why = f"{stop} {ONLY_TESTED if m.state.active else NOBODY_ELSE}"
    lemmas = () if at_end else ("slide-furthest",)
    return Words(f"{leaves(m, step.chosen)}.", why, m.theorem, step.kind, lemmas)


_SEVEN_NINTHS_SCRIPT = Script(
    _phases({"try": _OFFER, "slide": _SLIDING, "bag": _ONE_BAG}),
    {
        **WRAPPER_FIRST_LINES,
        "try": "While k wait, give away the first accepted of these free positions:",
        "take-one": "  1",
        "take-two": "  k and k + 1",
        "take-three": "  2k − 1, 2k and 2k + 1",
        "slide-two": "  1 and k + 1, after sliding the second as far as is accepted",
        "slide-three": "  1, k + 1 and 2k + 1, after sliding the second, which pushes the third",
        "take-four": "  3k − 2 to 3k + 1",
        "none-accepted": "  If none is accepted, put 1, k + 1 and 2k + 1 in a bag,",
        "fill-bag": "    and fill it from 3k + 1 on until it is",
        **WRAPPER_LAST_LINES,
    },
    combined(
        TELLERS,
        dict.fromkeys(CROWDED, tell_crowded),
        {
            "start-slide": _start_slide,
            "slide-two": _slide,
            "slide-three": _slide,
            "none-accepted": tell_refused,
            "fill-bag": lambda m: tell_fill(m, "share"),
            "run-out": tell_run_out,
        },
    ),
    combined(
        ASKERS,
        dict.fromkeys((*CROWDED, "start-slide", "none-accepted"), _ask_seven_ninths_set),
        dict.fromkeys(("slide-two", "slide-three"), _ask_slide),
        dict.fromkeys(("fill-bag", "run-out"), ask_fill),
    ),
    (*COMMON_TERMS, COST, POSITION, FREE, NEED, ACCEPT, REDUCTION, _SLIDE, BAG, FILLER),
)

SCRIPTS = {
    "envy-cycles": _ENVY_CYCLES_SCRIPT,
    "seeded-bags": _SEEDED_BAGS_SCRIPT,
    "paired-bags": _PAIRED_BAGS_SCRIPT,
    "seven-ninths": _SEVEN_NINTHS_SCRIPT,
}
