"""Claims about the three clusters, as they are built and refined."""

from collections.abc import Iterator, Mapping, Sequence, Set
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter

from mms.engine.moment import ROLE_NAMES, listing, verb
from mms.engine.steps import C3, BagStep, GraphStep, Lot, Role
from mms.lesson.lemma import Bound, Scene, Verdict, lemma, on_items, on_sets, tightest, vacuous
from mms.model.numbers import counted

# The paper's F and N(F) (Definition 3.5), worked out afresh from a graph's edges.


def uncontested(wants: Mapping[int, Set[Lot]]) -> tuple[tuple[Lot, ...], tuple[int, ...]]:
    """F and N(F), given each agent's lots. They are the same for every maximum matching.

    An agent who cannot be matched has searched every alternating path that starts from them, and no later
    augmentation passes through the lots met on the way. F is the lots that no such search meets.
    """
    owner: dict[Lot, int] = {}
    contested: set[Lot] = set()

    def augment(agent: int, seen: set[Lot]) -> bool:
        for lot in sorted(wants[agent], key=owner.__contains__):
            if lot not in seen:
                seen.add(lot)
                if lot not in owner or augment(owner[lot], seen):
                    owner[lot] = agent
                    return True
        return False

    for agent in wants:
        seen = set(contested)
        if not augment(agent, seen):
            contested = seen
    lots = {lot for wanted in wants.values() for lot in wanted} - contested
    return tuple(sorted(lots)), tuple(agent for agent, wanted in wants.items() if wanted & lots)


# Claims about cluster C1 and its refinement (Sections 3.3.1 and 3.3.2).


@lemma("3.14", "Lemma 3.14", "No first part in C1 is large to anyone outside it.")
def firsts_light_outside(scene: Scene) -> Verdict:
    return tightest(scene, on_sets(scene, outsiders(scene), scene.firsts(Role.C1)), _one_side_empty(scene))


@lemma("Obs. 3.2", "Observation 3.2", "No item that is kept for refining C1 is large to anyone outside it.")
def completions_light_outside(scene: Scene) -> Verdict:
    items = {item for wanted in _completions(scene).values() for item in wanted} | _unmatched_heavy(scene)
    return tightest(
        scene, on_items(scene, outsiders(scene), items), _one_side_empty(scene) if items else "none is kept"
    )


@lemma(
    "C.1",
    "Lemma C.1",
    "Every item that would fill a gap in C1, and is small to all outside it, is contested.",
)
def completions_contested(scene: Scene) -> Verdict:
    wants = {agent: {(item,) for item in items} for agent, items in _completions(scene).items() if items}
    if not wants:
        return vacuous("no item that is small to all outside C1 would fill a gap there")
    lots, agents = uncontested(wants)
    if lots:
        items = scene.what((item for (item,) in lots), 3)
        return Verdict("fails", f"But {items} would fill the gap of only {scene.who(agents, 3)}.", agents)
    count = counted(len(set().union(*wants.values())), "item")
    evidence = f"No group falls short: {scene.who(wants, 3)} compete for {count}."
    return Verdict("holds", evidence, tuple(wants))


@lemma(
    "3.15",
    "Lemma 3.15",
    "Every item that fills a gap is handed out, and nobody passed over for one envies its taker.",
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
        return Verdict(
            "holds",
            f"{verb(takers, 'It goes', 'They go')} to {scene.who(takers, 3)}, and nobody is passed over.",
            takers,
        )
    return tightest(scene, bounds, "no item that is small to all outside C1 would fill a gap there")


@lemma(
    "Obs. 3.3", "Observation 3.3", "Once C1 is refined, no item that is small to all outside it fills a gap."
)
def c1_gaps_stay_open(scene: Scene) -> Verdict:
    gaps = gaps_of(scene, Role.C1)
    reason = "no small item is left" if gaps else "C1 is empty"
    return tightest(scene, on_items(scene, gaps, scene.light_items), reason)


@lemma("3.16", "Lemma 3.16", "No item given in refining C1 is large to anyone outside it.")
def seconds_light_outside(scene: Scene) -> Verdict:
    given = scene.seconds(scene.satisfied_by("refine-c1"))
    reason = "nobody is outside C1" if given else "none was given"
    return tightest(scene, on_sets(scene, outsiders(scene), given), reason)


def outsiders(scene: Scene) -> dict[int, Fraction]:
    """Where items start to be large, as the limit of every agent who is in no cluster yet."""
    return dict.fromkeys(scene.state.having(Role.WAITING), scene.heavy)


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
    offered = set(state.free) - scene.large(state.active) | _unmatched_heavy(scene)
    return {a: scene.values.reaching(a, scene.gap(a, state)) & offered for a in state.having(Role.C1)}


def _unmatched_heavy(scene: Scene) -> set[int]:
    """The paper's U1: the heavy items that C1's matching leaves out."""
    built = scene.latest("cluster-c1", "c1")
    if not isinstance(built, GraphStep):
        return set()
    matched = (item for _, lot in built.graph.matching for item in lot)
    return scene.large(built.state.active).intersection(built.state.free).difference(matched)


# Claims about merging, cluster C2 and its refinement (Sections 3.3.3 and 3.3.4).


@lemma("3.19", "Lemma 3.19", "Two items that may merge are worth under twice the gap of anyone in C1.")
def pairs_small_for_c1(scene: Scene) -> Verdict:
    limits = {agent: 2 * gap for agent, gap in gaps_of(scene, Role.C1).items()}
    reason = "there are not two small items" if limits else "C1 is empty"
    return tightest(scene, on_items(scene, limits, _mergeable(scene), 2), reason)


@lemma("3.20", "Lemma 3.20", "Two items that may merge are not enough for anyone.")
def pairs_satisfy_nobody(scene: Scene) -> Verdict:
    limits = dict.fromkeys((*scene.state.active, *scene.satisfied_by("refine-c1")), scene.run.target)
    return tightest(scene, on_items(scene, limits, _mergeable(scene), 2), "there are not two small items")


@lemma("3.22", "Lemma 3.22", "After merging, the uncontested items are as many as the agents who want them.")
def lots_match_takers(scene: Scene) -> Verdict:
    state = scene.before
    free = set(state.free).difference(*state.merged)
    wants = {
        agent: {(item,) for item in scene.values.reaching(agent, scene.heavy) & free}
        | {lot for lot in state.merged if scene.ratio(agent, lot) >= scene.heavy}
        for agent in state.having(Role.WAITING)
    }
    lots, agents = uncontested(wants)
    if not lots:
        return vacuous("nothing is uncontested")
    count = f"{counted(len(lots), 'item')} for {counted(len(agents), 'agent')}: {scene.who(agents, 3)}."
    if len(lots) == len(agents):
        return Verdict("holds", f"That is {count}", agents)
    return Verdict("fails", f"But that is {count}", agents)


@lemma("3.23", "Lemma 3.23", "No first part in C2 is large to those left for C3.")
def firsts_light_for_c3(scene: Scene) -> Verdict:
    firsts = scene.firsts(Role.C2)
    reason = "nobody is left for C3" if firsts else "C2 is empty"
    return tightest(scene, on_sets(scene, outsiders(scene), firsts), reason)


@lemma("3.24", "Lemma 3.24", "No item given in refining C2 would fill a gap in C1.")
def seconds_small_for_c1(scene: Scene) -> Verdict:
    given = scene.seconds(scene.step.agents)
    reason = "C1 is empty" if given else "none was given"
    return tightest(scene, on_sets(scene, gaps_of(scene, Role.C1), given), reason)


@lemma("3.25", "Lemma 3.25", "No item given in refining C2 is large to those left for C3.")
def seconds_light_for_c3(scene: Scene) -> Verdict:
    given = scene.seconds(scene.step.agents)
    reason = "nobody is left for C3" if given else "none was given"
    return tightest(scene, on_sets(scene, outsiders(scene), given), reason)


@lemma("Obs. 3.4", "Observation 3.4", "Once C2 is refined, no small item fills a gap in it.")
def c2_gaps_stay_open(scene: Scene) -> Verdict:
    gaps = gaps_of(scene, Role.C2)
    reason = "no small item is left" if gaps else "C2 is empty"
    return tightest(scene, on_items(scene, gaps, scene.light_items), reason)


def _mergeable(scene: Scene) -> set[int]:
    """The pair that this step merges, or before merging every item that could be in one."""
    return set(scene.step.items) if scene.step.kind == "merge" else scene.light_items


# Claims about cluster C3, and the state in which bag filling starts (Sections 3.3.5 and 3.4.1).


@lemma("3.26", "Lemma 3.26", "No two unassigned items together are large to anyone in C3.")
def pairs_light_for_c3(scene: Scene) -> Verdict:
    limits = dict.fromkeys(scene.state.having(*C3), scene.heavy)
    reason = "there are not two such items" if limits else "C3 is empty"
    return tightest(scene, on_items(scene, limits, set(scene.state.free), 2), reason)


@lemma("3.28", "Lemma 3.28", "No first part would on its own be enough for anyone still waiting.")
def firsts_satisfy_nobody(scene: Scene) -> Verdict:
    limits = dict.fromkeys(scene.state.active, scene.run.target)
    firsts = scene.firsts(Role.C1, Role.C2, Role.SEMI)
    return tightest(scene, on_sets(scene, limits, firsts), "nobody waits with a first part")


@lemma(
    "c3-roles",
    "Roles in C3",
    "A loan is large to its holder, one is large to each borrower, and none is to the empty-handed.",
)
def roles_as_defined(scene: Scene) -> Verdict:
    return tightest(scene, _role_bounds(scene), "nobody in C3 holds a loan")


def _role_bounds(scene: Scene) -> Iterator[Bound]:
    firsts = scene.firsts(Role.SEMI)
    yield from (Bound(agent, first, "at least", scene.heavy) for agent, first in firsts.items())
    yield from on_sets(scene, _limits(scene, Role.FREE), firsts)
    yield from on_sets(scene, _limits(scene, Role.BORROWER), firsts, "at least")
    if not firsts:
        yield from (Bound(agent, (), "at least", scene.heavy) for agent in scene.state.having(Role.BORROWER))


def _limits(scene: Scene, role: Role) -> dict[int, Fraction]:
    return dict.fromkeys(scene.state.having(role), scene.heavy)


# Claims about envy inside a cluster (Section 3.2.3). Envy is strict, or identical agents form a cycle.


_CLUSTERS = {"c1": Role.C1, "c2": Role.C2, "c3": Role.SEMI}
_NO_RIVALS = "no two agents hold first parts in one cluster"


@lemma("acyclic-envy", "Acyclic envy", "Envy inside the new cluster never runs in a circle.")
def new_cluster_acyclic(scene: Scene) -> Verdict:
    return _acyclic(scene, [_CLUSTERS[scene.step.phase]], "it has fewer than two first parts")


@lemma("3.33", "Lemma 3.33", "After each bag, envy still runs in no circle in any cluster.")
def clusters_stay_acyclic(scene: Scene) -> Verdict:
    return _acyclic(scene, list(_CLUSTERS.values()), _NO_RIVALS)


@lemma(
    "Obs. 3.1", "Observation 3.1", "Nobody prefers the first part of someone ahead of them in their cluster."
)
def order_follows_envy(scene: Scene) -> Verdict:
    step = scene.step
    order = [claim.agent for claim in step.claims] if isinstance(step, BagStep) else step.agents
    return tightest(scene, _towards_the_front(scene, order), _NO_RIVALS)


def _towards_the_front(scene: Scene, order: Sequence[int]) -> Iterator[Bound]:
    for role in _CLUSTERS.values():
        firsts = scene.firsts(role)
        queue = [agent for agent in order if agent in firsts]
        for place, agent in enumerate(queue):
            ahead = {other: firsts[other] for other in queue[:place]}
            yield from on_sets(scene, {agent: scene.ratio(agent, firsts[agent])}, ahead, "at most")


def _acyclic(scene: Scene, roles: Sequence[Role], otherwise: str) -> Verdict:
    crowded = [role for role in roles if len(scene.state.having(role)) > 1]
    if not crowded:
        return vacuous(otherwise)
    envied_by = {agent: rivals for role in crowded for agent, rivals in _envied_by(scene, role).items()}
    try:
        TopologicalSorter(envied_by).prepare()
    except CycleError as error:
        circle = tuple(error.args[1][:-1])
        return Verdict("fails", f"But {scene.who(circle, 4)} each envy the next, in a circle.", circle)
    arrows = counted(sum(map(len, envied_by.values())), "envy arrow")
    where = listing([ROLE_NAMES[role] for role in crowded])
    return Verdict("holds", f"{len(envied_by)} agents {where}: {arrows}, no circle.")


def _envied_by(scene: Scene, role: Role) -> dict[int, list[int]]:
    firsts, points = scene.firsts(role), scene.values.points
    own = {agent: points(agent, first) for agent, first in firsts.items()}
    return {holder: [a for a in firsts if points(a, first) > own[a]] for holder, first in firsts.items()}
