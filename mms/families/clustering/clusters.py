"""The first phase: building and refining the three clusters."""

from collections.abc import Generator, Iterator, Sequence
from fractions import Fraction
from functools import partial

import networkx as nx

from mms.engine.board import Board
from mms.engine.choices import Option, Topic
from mms.engine.matching import (
    Weight,
    best_matching,
    graph_of,
    grow_matching,
    is_tied,
    tied_matchings,
    with_matching,
)
from mms.engine.reductions import first_pair, pairs_reaching, singles_reaching
from mms.engine.steps import EnvyStep, Graph, GraphStep, Lot, Role, Step
from mms.model.valuations import Bundle

# The graphs that the clusters are read from: the filtered value graph and the envy graph.


def filtered_graph(board: Board, heavy: Fraction) -> Graph:
    """Agents outside every cluster, each joined to the unassigned lots worth at least `heavy` to them."""
    free = set(board.free)
    waiting = board.having(Role.WAITING)
    singles = [(agent, (item,)) for agent in waiting for item in board.liked(agent, heavy) & free]
    pairs = [edge for lot in board.merged for edge in edges_to(board, lot, heavy)]
    return graph_of([*singles, *pairs])


def edges_to(board: Board, lot: Lot, heavy: Fraction) -> list[tuple[int, Lot]]:
    """The edges of the filtered graph at one lot."""
    return [(agent, lot) for agent in board.having(Role.WAITING) if board.ratio(agent, lot) >= heavy]


def choose_matching(board: Board, topic: Topic, graph: Graph, weight: Weight) -> Graph:
    """The graph with its own best matching, or with another that is as good."""
    if not graph.edges:
        return graph
    others, allows = partial(tied_matchings, graph, weight), partial(is_tied, graph, weight)
    option = board.choose(topic, Option.of(graph.matching), others, allows)
    return graph if option.pairs == graph.matching else with_matching(graph, option.pairs)


def envy_edges(board: Board, cluster: Sequence[int]) -> tuple[tuple[int, int], ...]:
    """Who strictly prefers whose first set. The paper's >= would put identical agents on a cycle."""
    edges = []
    for agent in cluster:
        worth = board.points(agent).__getitem__
        own = sum(map(worth, board.holdings[agent].first))
        edges += [(agent, other) for other in cluster if sum(map(worth, board.holdings[other].first)) > own]
    return tuple(edges)


def envy_order(board: Board, cluster: Sequence[int]) -> tuple[int, ...]:
    """The cluster with the envious before those they envy, and otherwise by the board's ranks."""
    if len(cluster) < 2:
        return tuple(cluster)
    envy = envy_edges(board, cluster)
    if order := next(_orders(sorted(cluster, key=board.ranks.__getitem__), envy), None):
        return order
    # A rule is switched off and envy has come to run in a circle, whose agents then stay together.
    network: nx.DiGraph[int] = nx.DiGraph(envy)
    network.add_nodes_from(cluster)
    parts = nx.condensation(network)
    members = {part: sorted(parts.nodes[part]["members"]) for part in parts}
    ordered = nx.lexicographical_topological_sort(parts, key=lambda part: members[part][0])
    return tuple(agent for part in ordered for agent in members[part])


def choose_order(board: Board, cluster: Sequence[int]) -> tuple[int, ...]:
    """Any order that follows envy. One that is chosen ranks the cluster's agents from then on."""
    usual, envy = envy_order(board, cluster), envy_edges(board, cluster)

    def allows(option: Option) -> bool:
        whole = not option.lots and sorted(option.agents) == sorted(cluster)
        return whole and all(option.agents.index(a) < option.agents.index(b) for a, b in envy)

    order = board.choose("order", Option(usual), partial(_varied_orders, usual, envy), allows)
    if order.agents != usual:
        for agent, rank in zip(order.agents, sorted(board.ranks[a] for a in cluster), strict=True):
            board.ranks[agent] = rank
    return order.agents


def _orders(agents: Sequence[int], envy: Sequence[tuple[int, int]]) -> Iterator[tuple[int, ...]]:
    """Every order that follows envy, starting with the one nearest to that of `agents`."""
    if not agents:
        yield ()
    envied = {other for _, other in envy}
    for first in (agent for agent in agents if agent not in envied):
        found = False
        for rest in _orders([a for a in agents if a != first], [edge for edge in envy if edge[0] != first]):
            found = True
            yield (first, *rest)
        if not found:
            return


def _varied_orders(agents: tuple[int, ...], envy: Sequence[tuple[int, int]]) -> Iterator[Option]:
    """Orders that put each agent forward in turn, and then all the others."""
    for place in range(1, len(agents)):
        if order := next(_orders(agents[place:] + agents[:place], envy), None):
            yield Option(order)
    yield from map(Option, _orders(agents, envy))


def show_envy(board: Board, role: Role, phase: str) -> Iterator[EnvyStep]:
    """The envy graph of a cluster, if it has agents enough to have one."""
    cluster = board.having(role)
    if len(cluster) > 1:
        order = choose_order(board, cluster)
        yield EnvyStep("envy-order", phase, board.state, agents=order, envy=envy_edges(board, cluster))


def items_of(matching: Sequence[tuple[int, Lot]]) -> tuple[int, ...]:
    return tuple(sorted(item for _, lot in matching for item in lot))


def agents_of(matching: Sequence[tuple[int, Lot]]) -> tuple[int, ...]:
    return tuple(agent for agent, _ in matching)


# Cluster C1 (Section 3.3.1), the reduction that building it can reveal, and its refinement.


def build_c1(board: Board, heavy: Fraction) -> Iterator[Step]:
    """Put in C1 the agents whose heavy items nobody outside it competes for, each holding one."""
    yield Step("value-graph", "c1", board.state, agents=board.active)
    graph = filtered_graph(board, heavy)
    if not graph.edges:
        yield board.empty("no-heavy-item", "c1", among=board.active, pool=board.free)
        return
    yield GraphStep("filter", "c1", board.state, agents=graph.agents, graph=graph)
    graph = best_matching(graph, board.ratio)
    yield from form_cluster(board, graph, Role.C1, "c1")


def form_cluster(board: Board, graph: Graph, role: Role, phase: str, pool: Bundle = ()) -> Iterator[Step]:
    """Make a cluster of the agents that no alternating path reaches; each holds their matched lot.

    `pool` holds the light items among which merging, if it came first, found no further pair.
    """
    graph = choose_matching(board, "matching", graph, board.ratio)
    among = tuple(
        a for a in board.having(Role.WAITING) if pool and a not in agents_of(graph.unreached_matching)
    )
    yield GraphStep(
        "match", phase, board.state, agents=agents_of(graph.matching), among=among, pool=pool, graph=graph
    )
    yield GraphStep("alternating-paths", phase, board.state, agents=graph.agents, graph=graph)
    pairs = graph.unreached_matching
    if not pairs:
        yield board.empty("all-reached", phase)
        return
    for agent, lot in pairs:
        board.update(agent, role=role, first=lot)
    yield GraphStep(
        f"cluster-{phase}", phase, board.state, agents=agents_of(pairs), items=items_of(pairs), graph=graph
    )
    yield from show_envy(board, role, phase)


def _eligible(board: Board, heavy: Fraction) -> tuple[tuple[int, ...], Bundle]:
    """C1 in envy order, and the items that may complete it: those that are heavy to no outsider."""
    return envy_order(board, board.having(Role.C1)), board.light(board.having(Role.WAITING), heavy)


def completion_graph(board: Board, cluster: tuple[int, ...], light: Bundle) -> Graph:
    """The paper's G1: C1's agents, in envy order, joined to each light item that would satisfy them.

    Its matching is a maximum one with the least sum of places in the envy order (Lemma 3.15).
    """
    graph = graph_of(
        (agent, (item,))
        for agent in cluster
        for item in board.liked(agent, board.shortfall(agent)).intersection(light)
    )
    return best_matching(graph, partial(_earliness, cluster))


def _earliness(cluster: tuple[int, ...], agent: int, _: Lot) -> int:
    return len(cluster) - cluster.index(agent)


def _choose_leavers_items(board: Board, cluster: tuple[int, ...], graph: Graph) -> Graph:
    """Every maximum matching lets the same agents leave, but they may differ in who takes which item."""
    leaving, lots = graph.unreached_matching, graph.unreached_lots
    part = with_matching(graph_of(edge for edge in graph.edges if edge[1] in lots), leaving)
    chosen = choose_matching(board, "completion", part, partial(_earliness, cluster))
    return with_matching(graph, {*graph.matching}.difference(leaving).union(chosen.matching))


def reduce_hall(board: Board, heavy: Fraction) -> Generator[Step, None, bool]:
    """Let the agents of C1 who do not compete for their completing items leave with them (Lemma C.1).

    The rest of C1 is then dissolved. Returns whether anyone left.
    """
    among, pool = _eligible(board, heavy)
    graph = completion_graph(board, among, pool)
    if graph.edges:
        yield GraphStep(
            "completions", "c1", board.state, agents=graph.agents, among=among, pool=pool, graph=graph
        )
    if not graph.unreached_matching or "reduce-hall" in board.skip:
        return False
    graph = _choose_leavers_items(board, among, graph)
    pairs = graph.unreached_matching
    for agent, lot in pairs:
        board.satisfy(agent, lot, "reduce-hall")
    for agent in board.having(Role.C1):
        board.update(agent, role=Role.WAITING, first=())
    board.ranks.sort()
    yield GraphStep(
        "reduce-hall",
        "reduce",
        board.state,
        agents=agents_of(pairs),
        items=items_of(pairs),
        among=among,
        pool=pool,
        graph=graph,
    )
    return True


def refine_c1(board: Board, heavy: Fraction) -> Iterator[Step]:
    """Hand out every item that alone would satisfy an agent of C1, to the envious first."""
    among, pool = _eligible(board, heavy)
    if not among:
        yield board.empty("no-cluster", "refine-c1")
    elif "refine-c1" in board.skip:
        yield board.empty("switched-off", "refine-c1")
    elif not (graph := completion_graph(board, among, pool)).edges:
        yield board.empty("no-completion", "refine-c1", among=among, pool=pool)
    else:
        graph = choose_matching(board, "completion", graph, partial(_earliness, among))
        pairs = graph.matching
        for agent, lot in pairs:
            board.satisfy(agent, lot, "refine-c1")
        yield GraphStep(
            "refine-c1",
            "refine-c1",
            board.state,
            agents=agents_of(pairs),
            items=items_of(pairs),
            among=among,
            pool=pool,
            graph=graph,
        )


# Cluster C2: merging light items in pairs (Algorithm 1), and its refinement (Algorithm 2).


def build_c2(board: Board, heavy: Fraction) -> Iterator[Step]:
    """Merge pairs until nobody left out wants one, then cluster the agents who no longer compete."""
    if not board.having(Role.WAITING):
        yield board.empty("nobody-outside", "c2")
        return
    graph = best_matching(filtered_graph(board, heavy), board.ratio)
    if "merge" not in board.skip:
        graph = yield from _merge(board, graph, heavy)
    waiting = board.having(Role.WAITING)
    light = board.light(waiting, heavy)
    if board.merged:
        yield from form_cluster(board, best_matching(graph, board.ratio), Role.C2, "c2", light)
    elif "merge" in board.skip:
        yield board.empty("switched-off", "c2")
    else:
        yield board.empty("no-merge", "c2", among=waiting, pool=light)


def _merge(board: Board, graph: Graph, heavy: Fraction) -> Generator[Step, None, Graph]:
    """Algorithm 1. F is the same for every maximum matching, so weights can wait until merging ends.

    One pass over the agents is enough: merging only removes light items and only adds agents to N(F).
    """
    waiting = board.having(Role.WAITING)
    for agent in waiting:
        while agent not in (sure := agents_of(graph.unreached_matching)):
            light = board.light(waiting, heavy)
            if not (first := first_pair(board.points(agent), light, board.bar(agent, heavy))):
                break
            among = tuple(a for a in waiting if a not in sure)
            others = partial(_desirable_pairs, board, among, light, heavy)
            allows = partial(_is_desirable, board, among, light, heavy)
            option = board.choose("merge", Option((agent,), (first,)), others, allows)
            (pair,) = option.lots
            board.merged += (pair,)
            graph = grow_matching(
                graph_of([*graph.edges, *edges_to(board, pair, heavy)]), graph.matching, pair
            )
            yield GraphStep(
                "merge",
                "c2",
                board.state,
                agents=option.agents,
                items=pair,
                among=among,
                pool=light,
                graph=graph,
            )
    return graph


def _is_desirable(
    board: Board, agents: tuple[int, ...], light: Bundle, heavy: Fraction, pair: Option
) -> bool:
    return pair in pairs_reaching(board, agents, light, heavy)


def _desirable_pairs(
    board: Board, agents: tuple[int, ...], light: Bundle, heavy: Fraction
) -> Iterator[Option]:
    """Each pair that may merge, with the first agent who wants it: for whose sake it does changes nothing."""
    for option in pairs_reaching(board, agents, light, heavy):
        yield option._replace(agents=(next(a for a in agents if board.ratio(a, option.lots[0]) >= heavy),))


def refine_c2(board: Board, heavy: Fraction) -> Iterator[Step]:
    """In envy order, satisfy each agent of C2 whom one light item would satisfy."""
    cluster = envy_order(board, board.having(Role.C2))
    if not cluster or "refine-c2" in board.skip:
        yield board.empty("switched-off" if cluster else "no-cluster", "refine-c2")
        return
    # An item heavy for an agent of C2 may be matched further on, in C3, so it is not on offer either.
    light, among = board.light(board.having(Role.C2, Role.WAITING), heavy), cluster
    for agent in cluster:
        if items := board.liked(agent, board.shortfall(agent)).intersection(light):
            others = partial(singles_reaching, board, (agent,), light, board.shortfall(agent))
            ((item,),) = board.choose("gap", Option((agent,), ((min(items),),)), others).lots
            board.satisfy(agent, (item,), "refine-c2")
            yield Step(
                "refine-c2", "refine-c2", board.state, agents=(agent,), items=(item,), among=among, pool=light
            )
            light, among = tuple(i for i in light if i != item), tuple(a for a in among if a != agent)
    if among == cluster:
        yield board.empty("no-completion", "refine-c2", among=among, pool=light)


# Cluster C3: everyone else, as semi-satisfied, borrower and free agents.


def build_c3(board: Board, heavy: Fraction) -> Iterator[Step]:
    """Lend each remaining heavy lot to its matched agent; the others may borrow one, or are free."""
    cluster = board.having(Role.WAITING)
    if not cluster:
        yield board.empty("nobody-outside", "c3")
        return
    graph = best_matching(filtered_graph(board, heavy), board.ratio)
    graph = choose_matching(board, "matching", graph, board.ratio)
    if graph.edges:
        yield GraphStep("match", "c3", board.state, agents=graph.agents, graph=graph)
    for agent in cluster:
        board.update(agent, role=Role.FREE)
    for agent, lot in graph.matching:
        board.update(agent, role=Role.SEMI, first=lot)
    board.merged = ()
    reclassify(board, heavy)
    yield GraphStep(
        "cluster-c3",
        "c3",
        board.state,
        agents=cluster,
        items=items_of(graph.matching),
        among=cluster,
        pool=board.free,
        graph=graph,
    )
    yield from show_envy(board, Role.SEMI, "c3")


def best_lender(board: Board, agent: int) -> int | None:
    """The semi-satisfied agent of C3 whose first set this agent values most."""
    worth = board.points(agent).__getitem__
    return max(board.having(Role.SEMI), key=lambda s: sum(map(worth, board.holdings[s].first)), default=None)


def reclassify(board: Board, heavy: Fraction) -> None:
    """Sort C3's empty-handed agents: a borrower finds someone's first set heavy, a free agent does not."""
    for agent in board.having(Role.BORROWER, Role.FREE):
        lender = None if "lending" in board.skip else best_lender(board, agent)
        borrows = lender is not None and board.ratio(agent, board.holdings[lender].first) >= heavy
        board.update(agent, role=Role.BORROWER if borrows else Role.FREE)
