"""Words for the graphs that the clusters are read from: values, matchings, chains and envy."""

from collections.abc import Sequence
from fractions import Fraction

import networkx as nx

from mms.engine.matching import best_matching, graph_of
from mms.engine.moment import Moment, listing, verb
from mms.engine.steps import EnvyStep, Graph, GraphStep, Lot
from mms.engine.units import percent, threshold
from mms.families.clustering.clusters import agents_of
from mms.lesson.evidence import merge_finds, nearest
from mms.lesson.script import Answer, Ask, Asker, Teller, Words, agent_answers, answers
from mms.model.numbers import counted


def last_graph(m: Moment) -> Graph:
    """The graph of this step, or else of the latest step that has one."""
    return next(step.graph for step in m.run.steps[m.index :: -1] if isinstance(step, GraphStep))


_LINES = {"c1": "match", "c2": "c2", "c3": "c3"}
_MOST_ANSWERS = 7


def pairings(m: Moment, pairs: Sequence[tuple[int, Lot]], link: str) -> str:
    return listing([f"{m.name(agent)} {link} {m.lot(lot)}" for agent, lot in pairs], 3)


def fans(graph: Graph, lot: Lot) -> list[int]:
    return [agent for agent, other in graph.edges if other == lot]


def most_wanted(graph: Graph) -> tuple[int, Lot]:
    """The matched edge whose item has the most edges."""
    return max(graph.matching, key=lambda edge: len(fans(graph, edge[1])))


def envy_network(m: Moment, cluster: Sequence[int]) -> "nx.DiGraph[int]":
    """Who envied whom in a cluster before this step."""
    firsts = {agent: m.before.holdings[agent].first for agent in cluster}
    envy: nx.DiGraph[int] = nx.DiGraph()
    envy.add_nodes_from(cluster)
    envy.add_edges_from(
        (a, b) for a in cluster for b in cluster if m.ratio(a, firsts[b]) > m.ratio(a, firsts[a])
    )
    return envy


def _value_graph(m: Moment) -> Words:
    return Words(
        f"An edge joins {'each agent still here' if m.step.agents[1:] else m.who(m.step.agents)} to each "
        "unassigned item, weighed by its worth to them.",
        "Bags of items will finish the job, but one large item could take a bag past a whole share. "
        "So those are dealt with first.",
        "Section 3.2.2",
        "filter",
    )


def _filter(m: Moment) -> Words:
    graph = m.typed(GraphStep).graph
    items = [item for lot in graph.lots for item in lot]
    return Words(
        f"Only edges of {threshold(m.heavy)} or more stay. {m.what(items, 4)} "
        f"{verb(items, 'is', 'are each')} large to {listing([m.name(a) for a in graph.agents], 4, 'or')}.",
        "Whoever gets a large item has only a narrow gap left. The question is whether there are enough "
        "to go round.",
        "Definition 3.4",
        "filter",
    )


def _ask_match(m: Moment) -> Ask:
    graph = m.typed(GraphStep).graph
    agent, lot = most_wanted(graph)
    rule = "It serves as many agents as it can, and then has the highest total. Ties go by the table's order."
    best = "In the best matching"
    if miss := nearest(merge_finds(m)) if m.step.pool else None:
        closest = f"{m.lot(miss.items)}, at {m.worth(miss.agent, miss.items)} for {m.name(miss.agent)}"
        best = f"Nothing more merges: the nearest is {closest}. {best}"
    if len(rivals := fans(graph, lot)) > 1:
        allowed = [rival for rival in rivals if rival != agent and _as_good(m, graph, rival, lot)]
        return Ask(f"{best}, who gets {m.lot(lot)}?", rule, agent_answers(m, rivals, [agent], allowed))
    agent, lot = max(graph.matching, key=lambda edge: agents_of(graph.edges).count(edge[0]))
    wanted = [other for fan, other in graph.edges if fan == agent]
    tied = [other for other in wanted if m.ratio(agent, other) == m.ratio(agent, lot)]
    return Ask(
        f"{best}, what does {m.name(agent)} get?", rule, _lot_answers(m, wanted, [lot], tied, none="Nothing")
    )


def _as_good(m: Moment, graph: Graph, agent: int, lot: Lot) -> bool:
    """Whether some matching with this edge is as large and as valuable as the graph's own."""
    rest = graph_of(edge for edge in graph.edges if edge[0] != agent and edge[1] != lot)
    other = (*best_matching(rest, m.ratio).matching, (agent, lot))
    return (len(other), _total(m, other)) == (len(graph.matching), _total(m, graph.matching))


def _total(m: Moment, matching: Sequence[tuple[int, Lot]]) -> Fraction:
    return sum((m.ratio(agent, lot) for agent, lot in matching), Fraction(0))


def _lot_answers(
    m: Moment, lots: Sequence[Lot], right: Sequence[Lot], allowed: Sequence[Lot] = (), none: str = ""
) -> tuple[Answer, ...]:
    """Some of the lots, right ones and wrong ones, and `none` if it is given."""
    few = [*right[:3], *(lot for lot in lots if lot not in right), *right[3:]][:_MOST_ANSWERS]
    options = [(lot, m.lot(lot)) for lot in sorted(few)] + ([((), none)] if none else [])
    return answers(options, right or [()], allowed)


def _match(m: Moment) -> Words:
    graph = m.typed(GraphStep).graph
    unmatched = [agent for agent in graph.agents if agent not in dict(graph.matching)]
    left = f" {m.who(unmatched, 3)} {verb(unmatched, 'is', 'are')} unmatched." if unmatched else ""
    total = percent(_total(m, graph.matching))
    return Words(
        f"The matching pairs {pairings(m, graph.matching, 'with')}.{left}",
        f"No matching of this size beats its total of {total}. So no agents could all gain by "
        "passing their items along."
        if graph.matching[1:]
        else f"Only one agent can be served, and no edge beats this one's {total}.",
        "Lemma 3.13",
        _LINES[m.step.phase],
    )


def _ask_chains(m: Moment) -> Ask:
    graph = m.typed(GraphStep).graph
    return Ask(
        "Which of these is uncontested? Name any one.",
        "A chain runs from someone unmatched to an item they want, on to its matched agent, to an item "
        "that one wants, and so on. What it reaches is contested.",
        _lot_answers(m, graph.lots, graph.unreached_lots, none="None"),
    )


def _chains(m: Moment) -> Words:
    graph = m.typed(GraphStep).graph
    unmatched = [agent for agent in graph.reached if agent not in dict(graph.matching)]
    reached = [m.lot(lot) for agent, lot in graph.matching if agent in graph.reached]
    unreached = [m.lot(lot) for lot in graph.unreached_lots]
    start = (
        f"From {m.who(unmatched, 3)}, chains reach {listing(reached, 3)}."
        if unmatched
        else "Everyone with an edge is matched, so no chain starts."
    )
    end = f"{listing(unreached, 3)} {verb(unreached, 'is', 'are')}" if unreached else "Nothing is"
    why = "Everyone who wants an uncontested item is matched to one, so handing those out disappoints nobody."
    if reached:
        why = (
            f"{counted(len(graph.reached), 'agent')} want only "
            f"{counted(len(reached), 'contested item')}, too few to go round."
            + (f" {why}" if unreached else "")
        )
    return Words(
        f"{start} {end} uncontested.", why, "Definition 3.5", "paths" if m.step.phase == "c1" else "c2"
    )


def _ask_envy(m: Moment) -> Ask:
    step = m.typed(EnvyStep)
    cluster = sorted(step.agents)
    rule = "Whoever envies another's first part comes before them. Otherwise the top row comes first."
    if not step.envy:
        prompt = f"{step.phase.upper()} will be offered things in order. Does anyone there envy another?"
        return Ask(prompt, rule, agent_answers(m, cluster, (), nobody=True))
    unenvied = set(cluster) - {envied for _, envied in step.envy}
    return Ask(
        f"{step.phase.upper()} will be offered things in order. Who comes first?",
        rule,
        agent_answers(m, cluster, step.agents[:1], unenvied),
    )


def _envy_order(m: Moment) -> Words:
    step = m.typed(EnvyStep)
    order = listing([m.name(agent) for agent in step.agents], 6, "and then")
    free = "is free" if step.departs else "stays"
    caption = f"Nobody in {step.phase.upper()} envies another, so the order {free}: {order}."
    if step.envy:
        agent, other = step.envy[0]
        own, theirs = (m.worth(agent, m.state.holdings[a].first) for a in (agent, other))
        caption = f"{m.name(agent)} envies {m.name(other)} ({theirs} against {own}). The order is {order}."
    return Words(
        caption,
        "Bags will not follow this order, because that rule is switched off."
        if "priority" in m.run.skipped
        else "You are asked before anyone you envy. So while you wait, someone with a better first "
        "part can only add items that would not have filled your gap.",
        "Observation 3.1",
        step.phase,
        ("Obs. 3.1",),
    )


GRAPH_TELLERS: dict[str, Teller] = {
    "value-graph": _value_graph,
    "filter": _filter,
    "match": _match,
    "alternating-paths": _chains,
    "envy-order": _envy_order,
}
GRAPH_ASKERS: dict[str, Asker] = {
    "match": _ask_match,
    "alternating-paths": _ask_chains,
    "envy-order": _ask_envy,
}
