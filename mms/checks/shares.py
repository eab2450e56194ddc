"""Lemma 3.17: refining C1 costs no outsider any of their share."""

from fractions import Fraction

from mms.algorithms.steps import Role
from mms.checks.lemma import Verdict, lemma, vacuous
from mms.checks.scene import Scene
from mms.model.valuations import Additive, Bundle
from mms.shares import maximin_share
from mms.story.moment import counted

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
    proven = {agent: _repaired_witness(scene, agent) for agent in outsiders}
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


def _repaired_witness(scene: Scene, agent: int) -> Fraction:
    """The poorest bundle of a partition of the remaining items among the remaining agents.

    It starts from the agent's witness. Each agent who left takes their items out of it, and the two poorest
    bundles are then joined.
    """
    bundles = [set(bundle) for bundle in scene.run.shares[agent].partition]
    points = [scene.values.points(agent, bundle) for bundle in bundles]
    for gone in scene.state.having(Role.DONE, Role.ASIDE):
        items = scene.state.holdings[gone].earned
        for place, bundle in enumerate(bundles):
            if taken := bundle.intersection(items):
                bundle -= taken
                points[place] -= scene.values.points(agent, taken)
        poorest, other = sorted(range(len(points)), key=points.__getitem__)[:2]
        bundles[other] |= bundles[poorest]
        points[other] += points[poorest]
        del bundles[poorest], points[poorest]
    return scene.ratio(agent, bundles[points.index(min(points))])


def _search(scene: Scene, agent: int) -> tuple[Fraction, Fraction]:
    """Bounds on the agent's share of what remains, in units of their original share."""
    state = scene.state
    rest: Bundle = (*state.free, *(item for a in state.active for item in state.holdings[a].earned))
    row = Additive(tuple(scene.run.instance.value(agent, (item,)) for item in rest))
    if not rest:
        return Fraction(0), Fraction(0)
    share = maximin_share(row, len(state.active))
    return share.lower / scene.units[agent], share.upper / scene.units[agent]
