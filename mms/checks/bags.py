"""Claims about a bag as it is handed over (Section 3.4.2). Roles and gaps are those just before."""

from fractions import Fraction

from mms.algorithms.steps import C3, BagStep, Role
from mms.checks.lemma import Bound, Verdict, lemma, on_sets, tightest
from mms.checks.scene import HALF, Scene

_PRIORITY = (Role.FREE, Role.C1, Role.C2, Role.SEMI, Role.BORROWER)


@lemma("3.32", "Lemma 3.32", "A free agent's bag is worth under twice the gap of anyone who has a gap.")
def free_bag_small(scene: Scene) -> Verdict:
    others = scene.before.having(Role.C1, Role.C2, Role.SEMI, Role.BORROWER)
    limits = {agent: 2 * scene.gap(agent, scene.before) for agent in others}
    bag = {taker: scene.state.holdings[taker].first for taker in scene.step.agents}
    return tightest(scene, on_sets(scene, limits, bag), "only free agents are waiting")


@lemma(
    "3.34",
    "Lemma 3.34",
    "In C1 and C2, the bag is under one gap for those ahead of its taker, and under two for the rest.",
)
def bag_small_for_c1_and_c2(scene: Scene) -> Verdict:
    taker = scene.step.agents[0]
    others = [agent for agent in scene.before.having(Role.C1, Role.C2) if agent != taker]
    # Inside a cluster any order that follows envy will do, and Observation 3.1 judges the recorded one.
    place = {claim.agent: place for place, claim in enumerate(scene.typed(BagStep).claims)}
    rank = {a: (_PRIORITY.index(scene.before.holdings[a].role), place[a]) for a in (taker, *others)}
    limits = {a: (1 if rank[a] < rank[taker] else 2) * scene.gap(a, scene.before) for a in others}
    return tightest(scene, on_sets(scene, limits, scene.seconds([taker])), "nobody else waits in C1 or C2")


@lemma("3.35", "Lemma 3.35", "To anyone in C3, a bag that goes to C1 or C2 is worth under half a share.")
def bag_light_for_c3(scene: Scene) -> Verdict:
    limits = dict.fromkeys(scene.before.having(*C3), HALF)
    return tightest(scene, on_sets(scene, limits, scene.seconds(scene.step.agents)), "C3 is empty")


@lemma(
    "E.3",
    "Lemma E.3",
    "To anyone in C3, those who left it took under a share each, plus a quarter of one in all.",
)
def c3_takes_little(scene: Scene) -> Verdict:
    gone = scene.satisfied_by("bag-semi", "bag-borrow")
    items = tuple(sorted(item for agent in gone for item in scene.state.holdings[agent].earned))
    bounds = (Bound(agent, items, "under", len(gone) + Fraction(1, 4)) for agent in scene.state.having(*C3))
    return tightest(scene, bounds, "C3 is empty")
