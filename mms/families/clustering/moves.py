"""The student's moves while the clusters are built and refined."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import permutations, product

from mms.engine.choices import Option
from mms.engine.moment import Moment, listing
from mms.engine.steps import EmptyStep, EnvyStep, Graph, GraphStep, Lot, Role
from mms.engine.units import percent, threshold
from mms.families.clustering.clusters import agents_of
from mms.families.clustering.moves_bags import BAG_POSERS
from mms.families.clustering.words_graphs import fans, last_graph
from mms.lesson.evidence import Find, gap_finds, merge_finds, nearest
from mms.lesson.moves import (
    NOBODY,
    Allowed,
    Move,
    Poser,
    Puzzle,
    Question,
    against,
    not_free,
    not_small,
    row_moves,
    sees,
)
from mms.lesson.moves_reducing import pose_reduction
from mms.lesson.shapes import Note

Pairs = tuple[tuple[int, Lot], ...]

_EDGES = "Ringed: every item that is large to someone, in their row."
_BEST_TRY = "Ringed: for each one, something that would do, or else their best try."


def _waiting(m: Moment) -> tuple[int, ...]:
    return m.before.having(Role.WAITING)


def _large(m: Moment) -> str:
    merged = " A merged pair counts as one item." if m.before.merged else ""
    return f"An item is large from {threshold(m.heavy)}.{merged}"


def _on_large_items(m: Moment, matched: bool) -> partial[Question]:
    """A question about those not placed yet. With `matched`, each row ends on the item it is matched to."""
    notes = tuple(Note(agent, f"has {m.lot(lot)}") for agent, lot in last_graph(m).matching if matched)
    return partial(
        Question, agents=_waiting(m), items=m.before.free, merged=m.before.merged, notes=notes, rings=_EDGES
    )


def _lot_of(m: Moment, item: int) -> Lot:
    return next((lot for lot in m.before.merged if item in lot), (item,))


def _as_move(pairs: Sequence[tuple[int, Lot]]) -> Move:
    return Move(tuple(agent for agent, lot in pairs for _ in lot), tuple(i for _, lot in pairs for i in lot))


def _as_pairs(m: Moment, move: Move) -> Pairs:
    return tuple(sorted({(a, _lot_of(m, item)) for a, item in zip(move.agents, move.items, strict=True)}))


def _shared(m: Moment, pairs: Pairs) -> str:
    """Why the pairs are no matching; empty if they are one."""
    for (agent, lot), (other, same) in permutations(pairs, 2):
        if agent == other:
            return f"{m.name(agent)} can have only one item here."
        if lot == same:
            return f"{m.lot(lot)} cannot go to both {m.name(agent)} and {m.name(other)}."
    return ""


def _matchings(graph: Graph) -> Iterator[Move]:
    """Each way for the graph's agents to take an edge or none."""
    ways = [[None, *(edge for edge in graph.edges if edge[0] == agent)] for agent in graph.agents]
    return (_as_move([edge for edge in edges if edge]) for edges in product(*ways))


# The matching of large items, what it leaves uncontested, and the clusters that are read from it.


def _pose_matching(m: Moment) -> Puzzle:
    graph = m.typed(GraphStep).graph
    question = _on_large_items(m, False)(
        "Matching",
        "match",
        "Match agents to items that are large to them, one each. Pick each item in its agent's row.",
        f"{_large(m)} Serve as many as you can, and then make the total as high as you can.",
        "pairs",
    )
    return Puzzle(question, _as_move(graph.matching), partial(_matching, m), partial(_matchings, graph))


def _matching(m: Moment, move: Move) -> Allowed | str:
    graph, pairs = m.typed(GraphStep).graph, _as_pairs(m, move)
    for agent, lot in pairs:
        if agent not in _waiting(m):
            return f"{m.name(agent)} is placed already."
        if (agent, lot) not in graph.edges:
            return not_free(m, lot) or f"{sees(m, agent, lot)}, and large takes {m.part(agent, m.heavy)}."
    if fault := _shared(m, pairs):
        return fault
    agent, lot = next((edge for edge in graph.matching if edge not in pairs), graph.matching[0])
    better = f"In one such matching, {m.name(agent)} has {m.lot(lot)} ({m.worth(agent, lot)})."
    if len(pairs) < len(graph.matching):
        return f"This serves {len(pairs)}, and {len(graph.matching)} can be served. {better}"
    total, best = (sum((m.ratio(*edge) for edge in edges), Fraction(0)) for edges in (pairs, graph.matching))
    if total < best:
        return f"Its total is {percent(total)}, and {percent(best)} can be had. {better}"
    text = f"It serves {len(pairs)} with a total of {percent(total)}, and no matching does better."
    return Allowed(text, Option.of(pairs))


def _contest(m: Moment, graph: Graph, contested: Lot) -> str:
    """Why a lot is contested: it is among the too few large items that some agents have between them."""
    owner = {lot: agent for agent, lot in graph.matching}
    for start in (agent for agent in graph.reached if agent not in owner.values()):
        rivals, wanted = [start], []
        for rival in rivals:
            fresh = [lot for agent, lot in graph.edges if agent == rival and lot not in wanted]
            wanted += fresh
            rivals += [owner[lot] for lot in fresh]
        if contested in wanted:
            break
    named = listing([f"{m.lot(lot)} ({_offers(m, graph, lot, rivals)})" for lot in wanted], 3)
    return f"{m.who(sorted(rivals))} find only {named} large: too few to go round."


def _offers(m: Moment, graph: Graph, lot: Lot, among: Sequence[int]) -> str:
    return listing([f"{m.worth(a, lot)} to {m.name(a)}" for a in fans(graph, lot) if a in among], 3)


def _no_contest(m: Moment, graph: Graph, lot: Lot) -> str:
    offers = _offers(m, graph, lot, graph.agents)
    return (
        f"{m.lot(lot)} is uncontested: it is worth {offers}, and no chain from someone unmatched reaches it."
    )


def _pose_uncontested(m: Moment) -> Puzzle:
    graph = m.typed(GraphStep).graph
    question = _on_large_items(m, True)(
        "Uncontested items",
        "alternating-paths",
        "Which large items are uncontested? Pick them all.",
        f"{_large(m)} A chain runs from someone unmatched to their large items, on to whoever has those, and "
        "so on. What it reaches is contested.",
        "items",
        none="None is",
    )
    answer = Move(items=tuple(item for lot in graph.unreached_lots for item in lot))
    return Puzzle(question, answer, partial(_uncontested, m, graph), list)


def _uncontested(m: Moment, graph: Graph, move: Move) -> Allowed | str:
    lots = sorted({_lot_of(m, item) for item in move.items})
    for lot in lots:
        if lot not in graph.lots:
            keenest = max(_waiting(m), key=lambda agent: m.ratio(agent, lot))
            return not_free(m, lot) or f"{sees(m, keenest, lot)} and no more to others, so it is not large."
        if lot not in graph.unreached_lots:
            return f"{m.lot(lot)} is contested. {_contest(m, graph, lot)}"
    if missed := [lot for lot in graph.unreached_lots if lot not in lots]:
        return f"Something is missing. {_no_contest(m, graph, missed[0])}"
    return Allowed("No chain reaches them." if lots else "Chains reach every large item.")


def _pose_cluster(m: Moment) -> Puzzle:
    graph, name = last_graph(m), m.step.phase.upper()
    question = _on_large_items(m, False)(
        "Clusters",
        f"cluster-{m.step.phase}",
        f"Who joins cluster {name}? Pick them all.",
        f"{_large(m)} {name} is the largest group in which each can have a large item of their own that is "
        "large to nobody outside it.",
        "agents",
        none="Nobody",
    )
    return Puzzle(question, Move(agents_of(graph.unreached_matching)), partial(_cluster, m, graph), list)


def _cluster(m: Moment, graph: Graph, move: Move) -> Allowed | str:
    members = dict(graph.unreached_matching)
    for agent in move.agents:
        if agent not in _waiting(m):
            return f"{m.name(agent)} is placed already."
        if agent not in graph.agents:
            best = max(
                {_lot_of(m, item) for item in m.before.free}, key=lambda lot: (m.ratio(agent, lot), lot)
            )
            return (
                f"Nothing is large to {m.name(agent)}: the best is {m.lot(best)}, at {m.worth(agent, best)}."
            )
        if agent not in members:
            contest = _contest(m, graph, next(lot for fan, lot in graph.edges if fan == agent))
            return f"{m.name(agent)} stays out, for every item large to them is contested. {contest}"
    if missed := [agent for agent in members if agent not in move.agents]:
        return f"{m.name(missed[0])} is missing. {_no_contest(m, graph, members[missed[0]])}"
    return Allowed("Each of them wants an uncontested item." if members else "Every large item is contested.")


def _pose_borrowers(m: Moment) -> Puzzle | None:
    if "lending" in m.run.skipped or not m.typed(GraphStep).graph.edges:
        return None
    question = _on_large_items(m, True)(
        "Loans",
        "bag-borrow",
        "The rest join C3, and those matched hold their item as a loan. Who may borrow? Pick them all.",
        f"{_large(m)} Someone without a loan may borrow if another's loan is large to them.",
        "agents",
        none="Nobody",
    )
    return Puzzle(question, Move(m.state.having(Role.BORROWER)), partial(_borrowers, m), list)


def _borrowers(m: Moment, move: Move) -> Allowed | str:
    loans, borrowers = dict(m.typed(GraphStep).graph.matching), m.state.having(Role.BORROWER)
    for agent in (*move.agents, *borrowers):
        if agent not in _waiting(m):
            return f"{m.name(agent)} is not in C3."
        if agent in loans:
            return f"{m.name(agent)} holds a loan of their own: {sees(m, agent, loans[agent])}."
        best = sees(m, agent, max(loans.values(), key=partial(m.ratio, agent)))
        if agent not in borrowers:
            return (
                f"No loan is large to {m.name(agent)}. Even {best}, and large takes {m.part(agent, m.heavy)}."
            )
        if agent not in move.agents:
            return f"{m.name(agent)} may borrow: {best}, which is large."
    return Allowed("Each of them finds a loan large." if borrowers else "Nobody else finds a loan large.")


# The order within a cluster.


def _pose_order(m: Moment) -> Puzzle | None:
    """With a rule switched off envy may run in a circle, and then no order follows it."""
    step = m.typed(EnvyStep)
    if isinstance(_order(m, Move(step.agents)), str):
        return None
    cluster, holdings = tuple(sorted(step.agents)), m.before.holdings
    question = Question(
        "Envy order",
        "envy-order",
        f"In which order will {step.phase.upper()} be offered things? Pick its members one after another.",
        "Whoever values another's first part above their own must come before them. The rest is up to you.",
        "order",
        cluster,
        tuple(sorted(item for agent in cluster for item in holdings[agent].first)),
        notes=tuple(Note(agent, f"has {m.lot(holdings[agent].first)}") for agent in cluster),
        rings="Ringed: what someone values above their own first part.",
    )
    return Puzzle(question, Move(step.agents), partial(_order, m), lambda: map(Move, permutations(cluster)))


def _order(m: Moment, move: Move) -> Allowed | str:
    step, order = m.typed(EnvyStep), move.agents
    if sorted(order) != sorted(step.agents):
        return f"The order must hold each of {m.who(sorted(step.agents), 20)} once."
    for agent, other in step.envy:
        if order.index(agent) > order.index(other):
            own, theirs = (m.worth(agent, m.before.holdings[a].first) for a in (agent, other))
            return (
                f"{m.name(agent)} envies {m.name(other)} ({theirs} against {own}), and so must come earlier."
            )
    return Allowed(
        "Everyone comes before those they envy." if step.envy else "Any order will do.", Option(order)
    )


# Small items: filling a gap with one, and merging two.


def _gaps(m: Moment) -> tuple[Note, ...]:
    return tuple(Note(agent, f"gap {m.part(agent, m.shortfall(agent))}") for agent in m.step.among)


def _no_fill(m: Moment, agent: int, item: int) -> str:
    """Why the item does not fill the agent's gap; empty if it does."""
    if agent not in m.step.among:
        return f"{m.name(agent)} is not waiting in this cluster."
    if m.ratio(agent, (item,)) < m.shortfall(agent):
        return not_free(m, (item,)) or f"Too little: {against(m, agent, (item,), m.shortfall(agent))}."
    return _not_on_offer(m, (item,), m.before.having(Role.WAITING, Role.C2))


def _not_on_offer(m: Moment, items: Sequence[int], judges: Sequence[int]) -> str:
    if not (others := [item for item in items if item not in m.step.pool]):
        return ""
    merged = f"{m.lot(_lot_of(m, others[0]))} is merged already." if _lot_of(m, others[0])[1:] else ""
    first = f"{m.lot(others[:1])} was large to someone when this phase began."
    return not_free(m, others) or merged or not_small(m, others, judges) or first


def _pose_filler(m: Moment) -> Puzzle:
    """In C1 any filler is only named. In C2 it is handed over, so the order counts."""
    in_c2 = m.step.phase == "refine-c2"
    found = next((find for find in m.per_step(gap_finds) if find.met), None)
    answer = Move((found.agent,), m.step.items if in_c2 else found.items) if found else NOBODY
    question = Question(
        "Filling a gap",
        "refine-c2" if in_c2 else "refine-c1",
        f"Would one small item fill a gap in {'C2' if in_c2 else 'C1'}? Pick it, in that agent's row.",
        f"Small means under {threshold(m.heavy)} to "
        + ("everyone outside C1. Rows are served from the top." if in_c2 else "everyone not placed yet."),
        "row",
        m.step.among,
        m.before.free,
        m.before.merged,
        notes=_gaps(m),
        none="None would",
        rings=_BEST_TRY,
        phase="" if in_c2 else "c1",
    )
    candidates = partial(row_moves, m, [1], m.shortfall)
    return Puzzle(question, answer, partial(_filler, m, answer), candidates)


def _filler(m: Moment, answer: Move, move: Move) -> Allowed | str:
    def fact(agent: int, items: Sequence[int]) -> str:
        return f"{against(m, agent, items, m.shortfall(agent))}."

    if move == NOBODY and answer.items:
        return f"One would: {fact(answer.agents[0], answer.items)}"
    if move == NOBODY:
        return _nearest(m.per_step(gap_finds), fact)
    if len(move.agents) != 1 or len(move.items) != 1:
        return "This move is one agent with one item."
    if fault := _no_fill(m, *move.agents, *move.items):
        return fault
    if m.step.kind != "refine-c2":
        return Allowed(fact(move.agents[0], move.items))
    if move.agents != answer.agents:
        earlier = fact(answer.agents[0], answer.items)
        return f"{m.who(answer.agents)} is served before {m.who(move.agents)}: {earlier}"
    return Allowed(fact(move.agents[0], move.items), Option(move.agents, (move.items,)))


def _nearest(finds: Sequence[Find], fact: Callable[[int, Sequence[int]], str]) -> Allowed:
    miss = nearest(finds)
    return Allowed(f"The nearest: {fact(miss.agent, miss.items)}" if miss else "Nothing is left to try.")


def _pose_serving(m: Moment) -> Puzzle:
    """One question, whether the fillers make a reduction or refine C1."""
    step = m.typed(GraphStep)
    rule = "Serve as many as you can, the top rows first."
    if "reduce-hall" not in m.run.skipped:
        rule = (
            "If some of these items are uncontested, hand out only those, to all who want one. Otherwise "
            "serve as many as you can, the top rows first."
        )
    question = Question(
        "Filling a gap",
        "refine-c1",
        "Hand out the small items that fill gaps in C1, one each. Pick each in its taker's row.",
        rule,
        "pairs",
        step.among,
        tuple(lot[0] for lot in step.graph.lots),
        notes=_gaps(m),
        rings="Ringed: every item that would fill that row's gap.",
        phase="c1",
    )
    answer = _as_move([(agent, m.state.holdings[agent].second) for agent in step.agents])
    return Puzzle(question, answer, partial(_serving, m), partial(_matchings, step.graph))


def _serving(m: Moment, move: Move) -> Allowed | str:
    step, pairs = m.typed(GraphStep), _as_pairs(m, move)
    graph, reduces = step.graph, step.kind == "reduce-hall"
    if fault := next(filter(None, (_no_fill(m, agent, lot[0]) for agent, lot in pairs)), "") or _shared(
        m, pairs
    ):
        return fault
    for _, lot in pairs:
        if reduces and lot not in graph.unreached_lots:
            offers, other = _offers(m, graph, lot, graph.reached), m.lot(graph.unreached_lots[0])
            return f"{m.lot(lot)} is contested ({offers}). It must wait, because {other} is uncontested."
    if missed := [agent for agent in step.among if agent in step.agents and agent not in move.agents]:
        later = [agent for agent in move.agents if agent not in step.agents]
        lead = f"comes before {m.who(later)}" if later else "can be served too"
        fact = against(m, missed[0], m.state.holdings[missed[0]].second, m.shortfall(missed[0]))
        return f"{m.name(missed[0])} {lead}: {fact}."
    text = (
        "Nobody else competes for these items." if reduces else "No more can be served, nor anyone earlier."
    )
    return Allowed(text, Option.of(pairs))


def _pose_merge(m: Moment) -> Puzzle:
    question = Question(
        "Merging",
        "merge",
        f"Do two small items together reach {threshold(m.heavy)} for anyone? Pick them, in that agent's row.",
        f"Small means under {threshold(m.heavy)} to everyone not placed yet. Whoever wants an uncontested "
        "item has no say.",
        "row",
        m.step.among,
        m.before.free,
        m.before.merged,
        none="No two do",
        rings=_BEST_TRY,
    )
    answer = Move(m.step.agents, m.step.items)
    return Puzzle(question, answer, partial(_merge, m), partial(row_moves, m, [2], lambda _: m.heavy))


def _merge(m: Moment, move: Move) -> Allowed | str:
    def told(agent: int, items: Sequence[int]) -> str:
        return f"{sees(m, agent, items)}, and large takes {m.part(agent, m.heavy)}."

    step = m.step
    if move == NOBODY:
        return (
            f"Two do: {sees(m, step.agents[0], step.items)}."
            if step.items
            else _nearest(m.per_step(merge_finds), told)
        )
    if len(move.agents) != 1 or len(move.items) != 2:
        return "A merge is one agent with two items."
    (agent,), items = move.agents, move.items
    if agent not in step.among:
        why = "wants an uncontested item" if agent in _waiting(m) else "is placed"
        return f"{m.name(agent)} {why} already, and has no say."
    if fault := _not_on_offer(m, items, _waiting(m)):
        return fault
    fact = told(agent, items)
    return (
        Allowed(fact, Option((agent,), (items,)))
        if m.ratio(agent, items) >= m.heavy
        else f"Too little: {fact}"
    )


def _pose_empty(m: Moment) -> Puzzle | None:
    """A phase that finds nothing asks what it would have asked anyway, and never a question of its own."""
    posers: dict[str, Poser] = {
        "all-reached": _pose_cluster,
        "no-completion": _pose_filler,
        "no-merge": _pose_merge,
    }
    poser = posers.get(m.typed(EmptyStep).reason)
    return poser(m) if poser and m.before.free else None


_POSERS: dict[str, Poser] = {
    **dict.fromkeys(("reduce-single", "reduce-pair", "irreducible"), pose_reduction),
    "match": _pose_matching,
    "alternating-paths": _pose_uncontested,
    **dict.fromkeys(("cluster-c1", "cluster-c2"), _pose_cluster),
    "cluster-c3": _pose_borrowers,
    "envy-order": _pose_order,
    **dict.fromkeys(("completions", "refine-c2"), _pose_filler),
    **dict.fromkeys(("reduce-hall", "refine-c1"), _pose_serving),
    "merge": _pose_merge,
    "empty": _pose_empty,
    **BAG_POSERS,
}
POSERS = dict.fromkeys(("three-quarters", "two-thirds"), _POSERS)
