"""Matchings between agents and lots, and the alternating paths that split a graph in two."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from math import lcm

import networkx as nx

from mms.algorithms.steps import Graph, Lot


def graph_of(edges: Iterable[tuple[int, Lot]]) -> Graph:
    """The graph with these edges and no isolated vertex."""
    ordered = tuple(sorted(edges))
    return Graph(tuple(sorted({a for a, _ in ordered})), tuple(sorted({lot for _, lot in ordered})), ordered)


def best_matching(graph: Graph, weight: Callable[[int, Lot], Fraction | int]) -> Graph:
    """The graph with its heaviest matching among those with the most edges (the paper's MCMWM).

    networkx is exact only on integers, so weights are scaled. Their low digits break ties, giving the lowest
    agent the lowest lot: the optimum is then unique, whatever order networkx searches in.
    """
    weights = {edge: weight(*edge) for edge in graph.edges}
    scale = lcm(*(w.denominator for w in weights.values()))
    base = len(graph.lots) + 1
    digit = {agent: base**place for place, agent in enumerate(reversed(graph.agents))}
    scale *= base ** len(graph.agents)
    node = {lot: ~place for place, lot in enumerate(graph.lots)}
    network: nx.Graph[int] = nx.Graph()
    for (agent, lot), w in weights.items():
        tie_break = (base + node[lot]) * digit[agent]
        network.add_edge(agent, node[lot], weight=w.numerator * (scale // w.denominator) + tie_break)
    pairs = (
        pair
        for part in nx.connected_components(network)
        for pair in nx.max_weight_matching(network.subgraph(part).copy(), maxcardinality=True)
    )
    return with_matching(graph, ((max(pair), graph.lots[~min(pair)]) for pair in pairs))


def grow_matching(graph: Graph, matching: Iterable[tuple[int, Lot]], new_lot: Lot) -> Graph:
    """The graph with `matching` extended to `new_lot`, along a shortest augmenting path."""
    owned = dict(matching)
    fans: dict[Lot, list[int]] = {}
    for agent, lot in graph.edges:
        fans.setdefault(lot, []).append(agent)
    offered: dict[int, Lot] = {}
    queue = [new_lot]
    for lot in queue:
        for agent in fans[lot]:
            if agent in offered:
                continue
            offered[agent] = lot
            if agent in owned:
                queue.append(owned[agent])
                continue
            owner = {held: holder for holder, held in owned.items()}
            taker: int | None = agent
            while taker is not None:
                owned[taker] = offered[taker]
                taker = owner.get(offered[taker])
            return with_matching(graph, owned.items())
    return with_matching(graph, owned.items())


def with_matching(graph: Graph, matching: Iterable[tuple[int, Lot]]) -> Graph:
    """The graph with a maximum matching, and the agents that alternating paths reach (Definition 3.5)."""
    pairs = tuple(sorted(matching))
    owner = {lot: agent for agent, lot in pairs}
    onward: dict[int, list[int]] = {agent: [] for agent in graph.agents}
    for agent, lot in graph.edges:
        if lot in owner:
            onward[agent].append(owner[lot])
    reached = set(graph.agents) - set(owner.values())
    queue = list(reached)
    for agent in queue:
        fresh = set(onward[agent]) - reached
        reached |= fresh
        queue.extend(fresh)
    return replace(graph, matching=pairs, reached=tuple(sorted(reached)))
