"""The checks that several families of algorithms share."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from mms.engine.steps import Role
from mms.lesson.lemma import (
    WHOLE,
    Bound,
    Scene,
    Schedule,
    Verdict,
    at,
    lemma,
    on_items,
    on_sets,
    tightest,
    vacuous,
)
from mms.lesson.mending import REDUCTIONS, mended
from mms.model.numbers import counted
from mms.model.valuations import Additive, Bundle
from mms.shares import maximin_share

# Claims about the result of any algorithm.


@lemma("complete", "Complete allocation", "Every item ends with exactly one agent.")
def every_item_once(scene: Scene) -> Verdict:
    holdings = scene.state.holdings
    owners = Counter(item for holding in holdings for item in holding.items)
    for item in range(len(scene.run.instance.items)):
        if owners[item] != 1:
            agents = tuple(agent for agent, holding in enumerate(holdings) if item in holding.items)
            return Verdict("fails", f"But {scene.what([item])} is given {owners[item]} times.", agents)
    return Verdict("holds", f"That is {counted(len(owners), 'item')}, none missing and none given twice.")


@lemma("guarantee", "The guarantee", "Everyone reaches the target before any leftovers.")
def everyone_reaches_target(scene: Scene) -> Verdict:
    if not scene.run.target:
        return vacuous("this algorithm promises no part of a share here")
    bounds = (
        Bound(agent, holding.earned, "at least", scene.run.target)
        for agent, holding in enumerate(scene.state.holdings)
        if scene.units[agent]
    )
    return tightest(scene, bounds, "every share is zero")


# What makes a reduction safe, and what holds once none applies (Section 3.2.1).


@lemma("single-reduction", "Single-item reduction", "One item is enough for the agent who leaves.")
def single_reduction(scene: Scene) -> Verdict:
    return _oversized(scene, 1) or tightest(scene, _enough(scene), "nobody with a share leaves")


@lemma(
    "pair-reduction",
    "Pair reduction",
    "The pair is enough for its taker, and worth at most one share to anyone who stays.",
)
def pair_reduction(scene: Scene) -> Verdict:
    return _pairs_leave(scene)


@lemma(
    "hall-reduction",
    "Hall reduction",
    "Each pair is enough for its taker, and worth at most one share to anyone who stays.",
)
def hall_reduction(scene: Scene) -> Verdict:
    return _pairs_leave(scene)


@lemma("3.1", "Lemma 3.1", "After the reductions, no item is enough for anyone on its own.")
def no_single_item(scene: Scene) -> Verdict:
    limits = dict.fromkeys(scene.state.active, scene.run.target)
    return tightest(scene, on_items(scene, limits, set(scene.state.free)), "no item is left")


@lemma("3.2", "Lemma 3.2", "After the reductions, no two small items are enough for anyone.")
def no_light_pair(scene: Scene) -> Verdict:
    limits = dict.fromkeys(scene.state.active, scene.run.target)
    return tightest(scene, on_items(scene, limits, scene.light_items, 2), "there are not two small items")


def _pairs_leave(scene: Scene) -> Verdict:
    taken = {agent: scene.state.holdings[agent].earned for agent in scene.step.agents}
    harmless = on_sets(scene, dict.fromkeys(scene.state.active, WHOLE), taken, "at most")
    return _oversized(scene, 2) or tightest(scene, (*_enough(scene), *harmless), "nobody leaves")


def _enough(scene: Scene) -> Iterator[Bound]:
    for agent in scene.step.agents:
        if scene.units[agent]:
            yield Bound(agent, scene.state.holdings[agent].earned, "at least", scene.run.target)


def _oversized(scene: Scene, most: int) -> Verdict | None:
    for agent in scene.step.agents:
        if len(items := scene.state.holdings[agent].earned) > most:
            return Verdict("fails", f"But {scene.name(agent)} leaves with {len(items)} items.", (agent,))
    return None


# Neither a reduction nor refining C1 (Lemma 3.17) costs the others any of their share.


_MOST_SEARCHES = 3
"""For how many agents the share solver is asked, where the witness does not settle the claim."""


@lemma(
    "3.17", "Lemma 3.17", "Outsiders keep their whole share when C1's refined agents leave with their items."
)
def shares_survive(scene: Scene) -> Verdict:
    outsiders = scene.state.having(Role.WAITING)
    if not scene.satisfied_by("refine-c1"):
        return vacuous("nobody left")
    if not outsiders:
        return vacuous("nobody is outside C1")
    bundles = counted(len(scene.state.active), "bundle")
    proven = {a: min(mended(scene, a, scene.state, (*REDUCTIONS, "refine-c1")).worths) for a in outsiders}
    # A run on upper bounds only supposes that a share is that large, so nothing can be held against it.
    doubtful = [a for a in outsiders if proven[a] < 1 and scene.run.shares[a].lower >= scene.units[a]]
    for agent in sorted(doubtful, key=proven.__getitem__)[:_MOST_SEARCHES]:
        lower, upper = _search(scene, agent)
        if upper < 1:
            evidence = (
                f"But however {scene.name(agent)} splits the rest into {bundles}, one is worth at most "
                f"{scene.part(agent, upper)} (off by {scene.part(agent, 1 - upper)})."
            )
            return Verdict("fails", evidence, (agent,), upper - 1)
        proven[agent] = max(proven[agent], lower)
    agent = min(proven, key=proven.__getitem__)
    worth, slack = scene.part(agent, proven[agent]), proven[agent] - 1
    split = f"{scene.name(agent)} can split the rest into {bundles} worth {worth} or more"
    if slack < 0:
        return Verdict("vacuous", f"Undecided: {split}, and no better split is known or ruled out.", (agent,))
    return Verdict("holds", f"Tightest: {split} (slack {scene.part(agent, slack)}).", (agent,), slack)


@lemma("split-mends", "Whole shares remain", "Everyone who stays can regroup their split into whole shares.")
def splits_mend(scene: Scene) -> Verdict:
    proven = [a for a in scene.state.active if scene.run.shares[a].lower >= scene.units[a]]
    bounds = (
        Bound(a, mended(scene, a, scene.state).poorest, "at least", WHOLE, what="a bundle") for a in proven
    )
    return tightest(
        scene, bounds, "no known split reaches the shares in use" if scene.state.active else "nobody stays"
    )


def _search(scene: Scene, agent: int) -> tuple[Fraction, Fraction]:
    """Bounds on the agent's share of what remains, in units of their original share."""
    state = scene.state
    rest: Bundle = (*state.free, *(item for a in state.active for item in state.holdings[a].earned))
    row = Additive(tuple(scene.run.instance.value(agent, (item,)) for item in rest))
    if not rest:
        return Fraction(0), Fraction(0)
    share = maximin_share(row, len(state.active))
    return share.lower / scene.units[agent], share.upper / scene.units[agent]


OUTCOME: Schedule = ((at("result"), (every_item_once, everyone_reaches_target)),)
REDUCING: Schedule = ((at("reduce-single"), (single_reduction, splits_mend)), *OUTCOME)
IRREDUCIBLE: Schedule = ((at("irreducible"), (no_single_item,)), *REDUCING)
