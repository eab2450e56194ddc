"""Questions to put before a decision. They are read from the run, so they work on any instance."""

from collections.abc import Collection, Sequence

import networkx as nx

from mms.algorithms.matching import best_matching, graph_of
from mms.algorithms.steps import BagStep, GraphStep, Role
from mms.story.moment import Moment, verb
from mms.story.script import Asker, Question


def about_agents(
    m: Moment, prompt: str, among: Sequence[int], right: Collection[int], explanation: str
) -> Question | None:
    """A question answered by naming an agent; None when there is only one to name."""
    if len(among) < 2:
        return None
    places = tuple(place for place, agent in enumerate(among) if agent in right)
    return Question(prompt, tuple(map(m.name, among)), places, explanation)


def tie_note(able: Sequence[int]) -> str:
    """What to add to an explanation when several agents could have been chosen."""
    return " Any of them may; the run takes the first in the table." if len(able) > 1 else ""


def _reduce(m: Moment) -> Question | None:
    items = m.step.items
    able = [agent for agent in m.before.active if m.ratio(agent, items) >= m.run.target]
    return about_agents(
        m,
        f"Who could leave satisfied with just {m.what(items)}? Hover over {verb(items, 'it', 'them')} "
        "for the values.",
        m.before.active,
        able,
        f"{m.what(items)} {verb(items, 'reaches', 'reach')} {m.goal} for {m.who(able)}.{tie_note(able)}",
    )


def _cluster(m: Moment) -> Question | None:
    step = m.typed(GraphStep)
    return about_agents(
        m,
        f"Who joins {step.phase.upper()}? Name any one.",
        m.before.having(Role.WAITING),
        step.agents,
        f"The cluster is everyone with an edge into F: {m.who(step.agents)}.",
    )


def _refine_c1(m: Moment) -> Question | None:
    """Anyone served in some envy order is right: they enlarge a matching of those who must come first."""
    graph = m.typed(GraphStep).graph
    cluster = m.before.having(Role.C1)
    envy = _envy(m, cluster)

    def served(agents: Collection[int]) -> int:
        return len(best_matching(graph_of(e for e in graph.edges if e[0] in agents), lambda *_: 1).matching)

    right = [a for a in graph.agents if served({a, *nx.ancestors(envy, a)}) > served(nx.ancestors(envy, a))]
    return about_agents(
        m,
        "Who may be satisfied by the refinement of C1? Name any one.",
        cluster,
        right,
        f"The envious are served first, and other ties are free: {m.who(right)} could be served.",
    )


def _envy(m: Moment, cluster: Sequence[int]) -> "nx.DiGraph[int]":
    firsts = {agent: m.before.holdings[agent].first for agent in cluster}
    envy: nx.DiGraph[int] = nx.DiGraph()
    envy.add_nodes_from(cluster)
    envy.add_edges_from(
        (a, b) for a in cluster for b in cluster if m.ratio(a, firsts[b]) > m.ratio(a, firsts[a])
    )
    return envy


def _bag(m: Moment) -> Question | None:
    step = m.typed(BagStep)
    taker = step.agents[0]
    role = m.before.holdings[taker].role
    accepting = [claim.agent for claim in step.claims if claim.met]
    right = {taker}
    if role in (Role.C1, Role.C2, Role.SEMI) and "priority" not in m.run.skipped:
        cluster = m.before.having(role)
        envy = _envy(m, cluster)
        right.update(a for a in accepting if a in cluster and nx.ancestors(envy, a).isdisjoint(accepting))
    tie = f" Envy does not separate {m.who(sorted(right))}, so each is right." if len(right) > 1 else ""
    return about_agents(
        m,
        "Who takes this bag?",
        m.before.active,
        right,
        f"It goes to the first in the priority order whose need it meets.{tie}",
    )


ASKERS: dict[str, Asker] = {
    "reduce-single": _reduce,
    "reduce-pair": _reduce,
    "cluster-c1": _cluster,
    "cluster-c2": _cluster,
    "refine-c1": _refine_c1,
    **dict.fromkeys(("bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow"), _bag),
}
