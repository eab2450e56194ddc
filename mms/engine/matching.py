"""Matchings between agents and lots, and the alternating paths that split a graph in two."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from math import lcm

import networkx as nx

from mms.engine.choices import Option
from mms.engine.steps import Graph, Lot

Weight = Callable[[int, Lot], Fraction | int]


def graph_of(edges: Iterable[tuple[int, Lot]]) -> Graph:
    """The graph with these edges and no isolated vertex."""
    ordered = tuple(sorted(edges))
    return Graph(tuple(sorted({a for a, _ in ordered})), tuple(sorted({lot for _, lot in ordered})), ordered)


def best_matching(graph: Graph, weight: Weight) -> Graph:
    """The graph with its heaviest matching among those with the most edges (the paper's MCMWM).

    networkx is exact only on integers, so weights are scaled. Their low digits break ties, giving the lowest
    agent the lowest lot: the optimum is then unique, whatever order networkx searches in.
    """
    weights = _whole(graph, weight)
    base = len(graph.lots) + 1
    digit = {agent: base**place for place, agent in enumerate(reversed(graph.agents))}
    scale = base ** len(graph.agents)
    node = _nodes(graph)
    network: nx.Graph[int] = nx.Graph()
    for (agent, lot), w in weights.items():
        network.add_edge(agent, node[lot], weight=w * scale + (base + node[lot]) * digit[agent])
    pairs = (pair for part in nx.connected_components(network) for pair in _match_part(network, part))
    return with_matching(graph, ((max(pair), graph.lots[~min(pair)]) for pair in pairs))


def _whole(graph: Graph, weight: Weight) -> dict[tuple[int, Lot], int]:
    weights = {edge: weight(*edge) for edge in graph.edges}
    scale = lcm(*(w.denominator for w in weights.values()))
    return {edge: w.numerator * (scale // w.denominator) for edge, w in weights.items()}


def _nodes(graph: Graph) -> dict[Lot, int]:
    """Negative numbers for the lots, beside the agents' own."""
    return {lot: ~place for place, lot in enumerate(graph.lots)}


def _match_part(network: "nx.Graph[int]", part: set[int]) -> Iterable[tuple[int, int]]:
    """Most parts are one agent or one lot with its neighbours, and need no search."""
    edges = [(a, lot, data["weight"]) for a in part if a >= 0 for lot, data in network[a].items()]
    if sum(node >= 0 for node in part) in (1, len(part) - 1):
        return [max(edges, key=lambda edge: edge[2])[:2]]
    alone: nx.Graph[int] = nx.Graph()
    alone.add_weighted_edges_from(edges)
    return nx.max_weight_matching(alone, maxcardinality=True)


def tied_matchings(graph: Graph, weight: Weight) -> Iterator[Option]:
    """Every other matching that is as large and as heavy as the graph's own, which must be a best one.

    Two of them differ by cycles that cost nothing, in the flow network of either. Each cycle that is found
    splits the search in two: the matchings that turn its first arc round, and those that keep it.
    """
    if len(graph.edges) == len(graph.matching):
        return
    node = _nodes(graph)
    searches = [(_free_arcs(graph, weight), {(agent, node[lot]) for agent, lot in graph.matching})]
    for arcs, matched in searches:
        if not (cycle := _cycle(arcs)):
            continue
        other = matched ^ {
            (max(arc), min(arc)) for arc in cycle if min(arc) < 0 <= max(arc) <= graph.agents[-1]
        }
        yield Option.of((agent, graph.lots[~lot]) for agent, lot in sorted(other))
        turned = [arc[::-1] if arc in cycle else arc for arc in arcs if arc != cycle[0]]
        searches += [([arc for arc in arcs if arc != cycle[0]], matched), (turned, other)]


def is_tied(graph: Graph, weight: Weight, option: Option) -> bool:
    """Whether the option is a matching, in the agents' order, as large and as heavy as the graph's own."""
    sizes = {len(option.agents), len(option.lots), len(set(option.lots)), len(graph.matching)}
    if len(sizes) > 1 or list(option.agents) != sorted(set(option.agents)):
        return False
    return set(option.pairs) <= set(graph.edges) and sum(weight(*pair) for pair in option.pairs) == sum(
        weight(*pair) for pair in graph.matching
    )


def _free_arcs(graph: Graph, weight: Weight) -> list[tuple[int, int]]:
    """The arcs of the matching's residual network that cost nothing at Bellman and Ford's prices."""
    node, matched = _nodes(graph), dict(graph.matching)
    source, sink, taken = graph.agents[-1] + 1, graph.agents[-1] + 2, set(matched.values())
    arcs = [
        (node[lot], agent, w) if matched.get(agent) == lot else (agent, node[lot], -w)
        for (agent, lot), w in _whole(graph, weight).items()
    ]
    arcs += [(agent, source, 0) if agent in matched else (source, agent, 0) for agent in graph.agents]
    arcs += [(sink, node[lot], 0) if lot in taken else (node[lot], sink, 0) for lot in graph.lots]
    price = dict.fromkeys((source, sink, *graph.agents, *node.values()), 0)
    while loose := [(start, end, cost) for start, end, cost in arcs if price[start] + cost < price[end]]:
        for start, end, cost in loose:
            price[end] = min(price[end], price[start] + cost)
    return [(start, end) for start, end, cost in arcs if price[start] + cost == price[end]]


def _cycle(arcs: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for start, end in arcs:
        sorter.add(end, start)
    try:
        sorter.prepare()
    except CycleError as error:
        return list(pairwise(error.args[1]))
    return []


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
