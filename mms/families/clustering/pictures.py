"""The pictures of the 3/4 and 2/3 algorithms."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil
from statistics import fmean
from typing import Literal

from mms.engine.moment import Moment
from mms.engine.steps import BagStep, Claim, EmptyStep, EnvyStep, Graph, GraphStep, Lot, Role
from mms.engine.units import told_apart, without_signs
from mms.families.clustering.algorithm import TWO_CLUSTER_KINDS
from mms.families.clustering.plan import plan
from mms.families.clustering.words_bags import HAND_OVERS, shrinks, stretch_finds
from mms.families.clustering.words_graphs import last_graph
from mms.lesson.evidence import Find, best_finds
from mms.lesson.pictures import (
    COMMON_DRAWERS,
    compared,
    gap_fillers,
    large_items,
    mergeable,
    reduction_picture,
    rings_of,
    row_height,
    row_y,
)
from mms.lesson.script import combined, only
from mms.lesson.shapes import (
    Box,
    Drawer,
    Drawing,
    Key,
    Line,
    Look,
    Marks,
    Note,
    Picture,
    Piece,
    Staging,
    sign,
)
from mms.model.numbers import counted

# Pictures of graphs, whose edges leave from the agents' rows. A dense one is shown on the table.


Layer = Literal["edges", "matching", "chains"]
"""How much of a graph is shown. Each includes the one before."""

_MOST_LOTS = 16
_MOST_EDGES = 60
_MOST_WEIGHTS = 24
_MOST_ITEMS = 40
_AGENT_WIDTH, _LOT_X, _LOT_WIDTH, _REST_X = 0.115, 0.48, 0.17, 0.8


def value_graph(m: Moment) -> Picture:
    """Every unassigned item, in one column or two staggered ones, with an edge from every waiting agent."""
    agents, items = m.step.agents, m.state.free
    large = [(agent, item) for agent in agents for item in items if m.ratio(agent, (item,)) >= m.heavy]
    if len(items) > _MOST_ITEMS or len(items) * len(agents) > 8 * _MOST_ITEMS or not items:
        return Picture(marks=Marks("Each cell is an edge, and the large ones are ringed", rings=tuple(large)))
    columns, pitch, hub = 2 if len(items) > 14 else 1, 1 / (len(items) + 1), 0.66
    boxes, thin, thick = [_agent(m, agent) for agent in agents], [], []
    for place, item in enumerate(items):
        x, y = hub + 0.17 * (place % columns), round((place + 1) * pitch, 4)
        height = pitch * (1.8 if columns > 1 else 0.9)
        boxes.append(
            Box(x, y, 0.16, height, "item", m.item_forms(item), tall=len(items) > 9, key=f"lot-{(item,)}")
        )
        if x > hub:
            thin.append(
                Line(
                    (hub, y),
                    (x, y),
                    "rule" if any(item == other for _, other in large) else "faint",
                    weight=1.5,
                )
            )
        for agent in agents:
            start, weight = (
                (_AGENT_WIDTH, row_y(m, agent)),
                round(0.2 + 5 * float(min(m.ratio(agent, (item,)), Fraction(1))), 1),
            )
            if (agent, item) in large:
                thick.append(Line(start, (hub, y), "edge", agent, weight, m.number(agent, (item,))))
            else:
                thin.append(Line(start, (hub, y), "faint", None, weight * 0.7))
    spoken = (
        f"An edge from every waiting agent to each of {counted(len(items), 'item')}. "
        f"{_edges(m, [(a, (i,)) for a, i in large])}"
    )
    legend = (Key("edge", f"large: {sign(m.heavy)} of a share or more"),)
    return Picture(
        Drawing(
            "A thicker edge is worth more",
            spoken,
            tuple(boxes),
            (*thin, *thick),
            legend=legend,
            aligned=False,
        )
    )


def graph_picture(
    m: Moment, graph: Graph, title: str, layer: Layer, new: Lot = (), lit: tuple[int, ...] = ()
) -> Picture:
    """A graph, and beside it the unassigned items that have no edge. The `new` lot is ringed."""
    matching = graph.matching if layer != "edges" else ()
    if len(graph.lots) > _MOST_LOTS or len(graph.edges) > _MOST_EDGES:
        return Picture(marks=_on_the_table(m, graph, layer), lit=lit)
    ys = _heights(m, graph)
    uncontested = graph.unreached_lots if layer == "chains" else ()
    boxes = [_lot(m, lot, y, len(ys), lot == new or lot in uncontested) for lot, y in ys.items()]
    boxes += [_agent(m, agent, bool(matching) and agent not in dict(matching)) for agent in graph.agents]
    if layer == "chains":
        for lot, y in ys.items():
            words = ("uncontested", "✓") if lot in uncontested else ("contested", "✗")
            tag = Box(_LOT_X + _LOT_WIDTH + 0.008, y, 0.125, 1 / len(ys), "quiet", words, align="start")
            boxes.append(tag)
    lines: list[Line] = []
    for agent, lot in sorted(graph.edges, key=lambda edge: edge in matching):
        ends, matched = ((_AGENT_WIDTH, row_y(m, agent)), (_LOT_X, ys[lot])), (agent, lot) in matching
        label = m.number(agent, lot) if matched or len(graph.edges) <= _MOST_WEIGHTS else ""
        walked = layer == "chains" and agent in graph.reached
        if matched or not walked:
            lines.append(Line(*ends, "matched" if matched else "edge", agent, 7 if matched else 2, label))
        if walked:
            start, end = ends[::-1] if matched else ends
            lines.append(Line(start, end, "path", agent, 2.5, "" if matched else label, arrow=True))
    legend = [Key("matched", "matched")] if matching else []
    legend += [Key("wanted", "unmatched")] if 0 < len(matching) < len(graph.agents) else []
    legend += [Key("path", "chain")] if layer == "chains" and bool(graph.reached) else []
    spoken = _edges(m, graph.edges) + "".join(
        f" {m.name(a)} is matched to {m.lot(lot)}." for a, lot in matching
    )
    rest = [item for item in m.shown.free if not any(item in lot for lot in graph.lots)]
    heads = (Box(_REST_X, 0, 1 - _REST_X, 0, "quiet", ("No edge",)),) if rest else ()
    drawing = Drawing(
        title, spoken, (*boxes, *_rest(m, rest)), tuple(lines), heads, tuple(legend), aligned=False
    )
    return Picture(drawing, _on_the_table(m, graph, layer), lit=lit)


def _agent(m: Moment, agent: int, unmatched: bool = False) -> Box:
    look: Look = "wanted" if unmatched else "done"
    names = (*m.agent_forms(agent), f"#{agent + 1}")
    return Box(
        0,
        row_y(m, agent),
        _AGENT_WIDTH,
        min(row_height(m), 0.11),
        look,
        names,
        agent=agent,
        key=f"agent-{agent}",
    )


def _heights(m: Moment, graph: Graph) -> dict[Lot, float]:
    """The lots, spread out opposite the agents who want them.

    They keep the table's order where that decides: among lots with the same edges, and in filling gaps.
    """
    lots = sorted(graph.lots, key=lambda lot: fmean(row_y(m, a) for a, other in graph.edges if other == lot))
    if m.step.kind in ("completions", "reduce-hall", "refine-c1"):
        lots = list(graph.lots)
    pitch = min(1 / len(graph.lots), max(1.6 * row_height(m), 0.14))
    span = pitch * len(graph.lots)
    top = min(max(fmean(row_y(m, agent) for agent in graph.agents) - span / 2, 0), 1 - span)
    return {lot: round(top + (place + 0.5) * pitch, 4) for place, lot in enumerate(lots)}


def _lot(m: Moment, lot: Lot, y: float, count: int, ringed: bool) -> Box:
    holder = next((agent for agent, holding in enumerate(m.shown.holdings) if lot[0] in holding.items), None)
    look: Look = "item" if holder is None else "held" if m.shown.holdings[holder].active else "done"
    return Box(
        _LOT_X,
        y,
        _LOT_WIDTH,
        1 / count,
        look,
        m.lot_forms(lot),
        agent=holder,
        ringed=ringed,
        key=f"lot-{lot}",
    )


def _rest(m: Moment, items: Sequence[int]) -> Iterator[Box]:
    if len(items) > _MOST_ITEMS:
        yield Box(
            _REST_X, 0.1, 1 - _REST_X, 0.2, "faint", (counted(len(items), "item"),), hint=m.what(items, 100)
        )
        return
    columns = 1 if len(items) <= 14 else 2
    width, height = (1 - _REST_X) / columns, min(1 / max(ceil(len(items) / columns), 1), 0.075)
    for place, item in enumerate(items):
        row, column = divmod(place, columns)
        x, y = round(_REST_X + column * width, 4), round((row + 0.5) * height, 4)
        yield Box(
            x, y, width - 0.004, height * 0.92, "faint", m.item_forms(item), tall=True, key=f"lot-{(item,)}"
        )


def _edges(m: Moment, edges: Sequence[tuple[int, Lot]]) -> str:
    return " ".join(f"{m.name(agent)} to {m.lot(lot)}: {m.number(agent, lot)}." for agent, lot in edges)


def _on_the_table(m: Moment, graph: Graph, layer: Layer) -> Marks:
    """A ring per edge. Each matched agent's item is named at the end of their row."""
    items = tuple(sorted(item for lot in graph.lots for item in lot))
    rings = tuple((agent, item) for agent, lot in graph.edges for item in lot)
    notes = tuple(Note(agent, m.lot_forms(lot)[-1]) for agent, lot in graph.matching if layer != "edges")
    lit = tuple(item for lot in graph.unreached_lots for item in lot) if layer == "chains" else ()
    title = (
        "Each ring is an edge"
        + ("; matches are on the right" if notes else "")
        + ("; lit is uncontested" if lit else "")
    )
    return Marks(title, graph.agents, items, rings, lit, notes=notes)


# The picture of envy in a cluster: what each member's first part is worth to each member.


_MOST_ARROWS = 12


def envy(m: Moment) -> Picture:
    step = m.typed(EnvyStep)
    cluster, height = sorted(step.agents), row_height(m)
    firsts = {agent: m.state.holdings[agent].first for agent in cluster}
    pitch = min(0.84 / len(cluster), 0.26)
    width = pitch * (0.62 if len(cluster) < 6 else 0.9)
    lefts = {agent: 0.05 + place * pitch for place, agent in enumerate(cluster)}
    top = min(row_y(m, agent) for agent in cluster) - height / 2
    heads: list[Box] = []
    boxes: list[Box] = []
    lines = []
    for holder, first in firsts.items():
        names = (f"{m.name(holder)}'s {m.lot(first)}", *m.lot_forms(first), *m.agent_forms(holder))
        head = Box(
            lefts[holder] - (pitch - width) / 2,
            top - 0.5 * height,
            pitch,
            0.7 * height,
            "strong",
            names,
            agent=holder,
            tall=True,
        )
        (boxes if top > height / 2 else heads).append(head)
    for agent in cluster:
        y = row_y(m, agent)
        values = map(without_signs, told_apart(*(m.worth(agent, first) for first in firsts.values())))
        for holder, value in zip(cluster, values, strict=True):
            envied = (agent, holder) in step.envy
            look: Look = "held" if holder == agent else "item" if envied else "faint"
            key = f"envy-{agent}-{holder}"
            boxes.append(Box(lefts[holder], y, width, height, look, (), value, agent, envied, key=key))
            if envied and not m.asking and len(step.envy) <= _MOST_ARROWS:
                start, end = ((lefts[a] + width / 2, y - min(0.33 * height, 0.06)) for a in (agent, holder))
                lines.append(Line(start, end, "edge", agent, 2.5, arrow=True, bend=min(0.28 * height, 0.05)))
        if not m.asking:
            place = f"place {step.agents.index(agent) + 1}"
            boxes.append(Box(0.03 + len(cluster) * pitch, y, 0.13, height, "strong", (place,), align="start"))
    spoken = " ".join(
        (
            f"{m.name(a)} values {m.name(b)}'s at {m.number(a, firsts[b])} and their own at "
            f"{m.number(a, firsts[a])}."
        )
        for a, b in step.envy
    )
    legend = (Key("held", "their own"), Key("ring", "worth more than their own"))
    drawing = Drawing(
        "Each first part, to each of them",
        spoken or "Nobody prefers another's.",
        tuple(boxes),
        tuple(lines),
        tuple(heads),
        legend,
    )
    rings = tuple((agent, item) for agent, other in step.envy for item in firsts[other])
    return Picture(drawing, Marks(agents=step.agents, rings=rings))


# Pictures of a bag: its columns lit in the table, and a block on every waiting row.


def _enough(claim: Claim) -> str:
    return "large" if claim.role is Role.FREE else "enough"


def _loan(m: Moment, claim: Claim) -> tuple[Piece, ...]:
    """What a borrower would take over."""
    if claim.lender is None:
        return ()
    loan = m.shown.holdings[claim.lender].first
    names = (f"{m.name(claim.lender)}'s {m.lot(loan)}", *m.lot_forms(loan), "loan")
    return (Piece(m.ratio(claim.agent, loan), "wanted", names, m.number(claim.agent, loan), "loan"),)


def offered(m: Moment, bag: tuple[int, ...] | None = None, judged: bool = False) -> Picture:
    """The bag on every waiting row. Once it is `judged`, each row says whether it is accepted."""
    step = m.typed(BagStep)
    bag = step.items if bag is None else bag
    offers, notes, sums = {}, [], []
    for claim in step.claims:
        agent, worth = claim.agent, m.ratio(claim.agent, bag)
        piece = Piece(worth, "offer", ("bag",), m.number(agent, bag), "bag", m.what(bag, 9))
        offers[agent] = (*_loan(m, claim), piece)
        if judged:
            note = compared(m, Find(agent, bag, worth, claim.need), True, _enough(claim))
            notes.append(replace(note, text=""))
            sums.append(replace(note, verdict=""))
    title = "The bag's worth vs each one's gap" if judged else "Lit: the items in the bag"
    return Picture(marks=Marks(title, lit=bag, notes=tuple(sums)), offers=offers, notes=tuple(notes))


def stretches(m: Moment) -> Picture:
    """Before a bag is shrunk or filled: the shortest stretch of items that each agent would accept."""
    if m.step.departs:
        return offered(m, m.state.free) if shrinks(m) else Picture()
    found = m.per_step(stretch_finds)
    notes = tuple(replace(compared(m, find, True), verdict="") for find in found)
    start = offered(m, m.state.free if shrinks(m) else ())
    marks = Marks("The ringed items' worth vs the gap", rings=rings_of(found), notes=notes)
    return replace(start, marks=marks) if shrinks(m) else Picture(marks=marks)


def shrinking(m: Moment) -> Picture:
    if m.asking:
        return stretches(m)
    picture = offered(m, judged=len(m.state.active) == 1)
    leaving = tuple(item for item in m.state.free if item not in m.step.items) if shrinks(m) else ()
    return replace(picture, marks=replace(picture.marks, leaving=leaving))


def filling(m: Moment) -> Picture:
    return stretches(m) if m.asking else offered(m)


def handing_over(m: Moment) -> Picture:
    if m.asking:
        return offered(m, judged=True)
    taker = m.step.agents[0]
    taken = m.state.holdings[taker].earned
    rings = tuple((taker, item) for item in taken)
    marks = Marks(
        "What is taken, and what is left", rings=rings, notes=(Note(taker, f"= {m.number(taker, taken)}"),)
    )
    return Picture(marks=marks, lit=(taker,))


def stuck(m: Moment) -> Picture:
    return offered(m, judged=True)


# Which picture each step of the 3/4 and 2/3 algorithms gets.


_LARGE = "Who finds which item large"
_FILLS = "Which item would fill whose gap"


def _graph(title: str, asking: Layer, told: Layer, points_at_agents: bool = False) -> Drawer:
    def draw(m: Moment) -> Picture:
        lit = m.step.agents if points_at_agents and not m.asking else ()
        return graph_picture(m, last_graph(m), title, asking if m.asking else told, lit=lit)

    return draw


def _completions(m: Moment) -> Picture:
    graph = m.typed(GraphStep).graph
    if not m.asking:
        return graph_picture(m, graph, _FILLS, "edges")
    picture = gap_fillers(m)
    rings = {*picture.marks.rings, *((agent, lot[0]) for agent, lot in graph.edges)}
    return replace(picture, marks=replace(picture.marks, rings=tuple(sorted(rings))))


def _merge(m: Moment) -> Picture:
    if m.asking:
        return mergeable(m)
    return graph_picture(m, last_graph(m), _LARGE, "edges", new=m.step.items)


def _third(m: Moment) -> Picture:
    if m.typed(GraphStep).graph.edges:
        return _graph(_LARGE, "matching", "matching")(m)
    return Picture(marks=Marks("Each one's best item", m.step.agents, rings=rings_of(best_finds(m))))


def _empty(m: Moment) -> Picture:
    """What the phase looked at in vain; or, if it had nobody to look at, the table as it stands."""
    drawers: dict[str, Drawer] = {
        "no-heavy-item": large_items,
        "all-reached": _graph(_LARGE, "chains", "chains"),
        "no-completion": gap_fillers,
        "no-merge": mergeable,
        **dict.fromkeys(("all-served", "no-cluster", "nobody-outside", "switched-off"), lambda _: Picture()),
    }
    return drawers[m.typed(EmptyStep).reason](m)


_DRAWERS: dict[str, Drawer] = {
    **dict.fromkeys(("reduce-single", "reduce-pair", "irreducible"), reduction_picture),
    "value-graph": value_graph,
    "filter": _graph(_LARGE, "edges", "edges"),
    "match": _graph(_LARGE, "edges", "matching"),
    "alternating-paths": _graph(_LARGE, "matching", "chains"),
    **dict.fromkeys(("cluster-c1", "cluster-c2"), _graph(_LARGE, "chains", "chains")),
    "envy-order": envy,
    "completions": _completions,
    "reduce-hall": _graph(_FILLS, "chains", "chains", points_at_agents=True),
    "refine-c1": _graph(_FILLS, "edges", "matching", points_at_agents=True),
    "merge": _merge,
    "refine-c2": gap_fillers,
    "cluster-c3": _third,
    "bag-open": offered,
    "bag-shrink": shrinking,
    **dict.fromkeys(HAND_OVERS, handing_over),
    "stuck": stuck,
    "empty": _empty,
}

STAGINGS = {
    "three-quarters": Staging(combined(COMMON_DRAWERS, _DRAWERS), plan=plan),
    "two-thirds": Staging(combined(COMMON_DRAWERS, only(TWO_CLUSTER_KINDS, _DRAWERS)), plan=plan),
}
