"""Claims about cluster C1 and its refinement (Sections 3.3.1 and 3.3.2)."""

from fractions import Fraction

from mms.algorithms.steps import GraphStep, Role
from mms.checks.hall import uncontested
from mms.checks.lemma import Bound, Verdict, lemma, on_items, on_sets, tightest, vacuous
from mms.checks.scene import HALF, Scene
from mms.story.moment import counted, verb


@lemma("3.14", "Lemma 3.14", "Outside C1, every first item of C1 is worth under half a share.")
def firsts_light_outside(scene: Scene) -> Verdict:
    return tightest(scene, on_sets(scene, outsiders(scene), scene.firsts(Role.C1)), _one_side_empty(scene))


@lemma("Obs. 3.2", "Observation 3.2", "Outside C1, the items kept to refine it are worth under half a share.")
def completions_light_outside(scene: Scene) -> Verdict:
    items = {item for wanted in _completions(scene).values() for item in wanted} | _unmatched_heavy(scene)
    return tightest(
        scene, on_items(scene, outsiders(scene), items), _one_side_empty(scene) if items else "none is kept"
    )


@lemma("C.1", "Lemma C.1", "Any group of items that would complete agents of C1 has more takers than items.")
def completions_contested(scene: Scene) -> Verdict:
    wants = {agent: {(item,) for item in items} for agent, items in _completions(scene).items() if items}
    if not wants:
        return vacuous("no item would complete anyone in C1")
    lots, agents = uncontested(wants)
    if lots:
        items = scene.what((item for (item,) in lots), 3)
        return Verdict("fails", f"But {items} would complete only {scene.who(agents, 3)}.", agents)
    count = counted(len(set().union(*wants.values())), "item")
    evidence = f"No group falls short: {scene.who(wants, 3)} compete for {count}."
    return Verdict("holds", evidence, tuple(wants))


@lemma(
    "3.15",
    "Lemma 3.15",
    "Every completing item is handed out, and nobody passed over for one envies its taker.",
)
def refinement_fair(scene: Scene) -> Verdict:
    wants = _completions(scene)
    offered = {item for wanted in wants.values() for item in wanted}
    if left := sorted(offered.intersection(scene.state.free)):
        agents = tuple(agent for agent, wanted in wants.items() if wanted.intersection(left))
        evidence = f"But {scene.what(left, 3)} {verb(left, 'stays', 'stay')} unassigned."
        return Verdict("fails", evidence, agents)
    holdings = scene.state.holdings
    takers = scene.satisfied_by("refine-c1")
    bounds = (
        Bound(agent, holdings[taker].first, "at most", scene.ratio(agent, first), taker)
        for agent, first in scene.firsts(Role.C1).items()
        for taker in takers
        if wants[agent].intersection(holdings[taker].second)
    )
    if takers and not any(wants[agent] for agent in scene.state.having(Role.C1)):
        return Verdict("holds", f"They go to {scene.who(takers, 3)}, and nobody is passed over.", takers)
    return tightest(scene, bounds, "no item would complete anyone in C1")


@lemma("Obs. 3.3", "Observation 3.3", "Once C1 is refined, no light item closes the gap of anyone in it.")
def c1_gaps_stay_open(scene: Scene) -> Verdict:
    gaps = gaps_of(scene, Role.C1)
    reason = "no light item is left" if gaps else "C1 is empty"
    return tightest(scene, on_items(scene, gaps, scene.light_items), reason)


@lemma("3.16", "Lemma 3.16", "Outside C1, each item given in its refinement is worth under half a share.")
def seconds_light_outside(scene: Scene) -> Verdict:
    given = scene.seconds(scene.satisfied_by("refine-c1"))
    reason = "nobody is outside C1" if given else "none was given"
    return tightest(scene, on_sets(scene, outsiders(scene), given), reason)


def outsiders(scene: Scene) -> dict[int, Fraction]:
    """Half a share, as the limit of every agent who is in no cluster yet."""
    return dict.fromkeys(scene.state.having(Role.WAITING), HALF)


def gaps_of(scene: Scene, role: Role) -> dict[int, Fraction]:
    return {agent: scene.gap(agent, scene.state) for agent in scene.state.having(role)}


def _one_side_empty(scene: Scene) -> str:
    return "nobody is outside C1" if scene.state.having(Role.C1) else "C1 is empty"


def _completions(scene: Scene) -> dict[int, frozenset[int]]:
    """The paper's G1: for each agent that C1 was built with, the items of W1 that close their gap."""
    built = scene.latest("cluster-c1", "c1")
    if built is None:
        return {}
    state = built.state
    offered = set(state.free) - scene.values.heavy(state.active) | _unmatched_heavy(scene)
    return {a: scene.values.reaching(a, scene.gap(a, state)) & offered for a in state.having(Role.C1)}


def _unmatched_heavy(scene: Scene) -> set[int]:
    """The paper's U1: the heavy items that C1's matching leaves out."""
    built = scene.latest("cluster-c1", "c1")
    if not isinstance(built, GraphStep):
        return set()
    matched = (item for _, lot in built.graph.matching for item in lot)
    return scene.values.heavy(built.state.active).intersection(built.state.free).difference(matched)
