"""Pictures of graphs: values, filtering, matchings, alternating paths and envy."""

from collections.abc import Sequence
from math import atan2, cos, degrees, floor, pi, sin
from statistics import fmean

from mms.algorithms.steps import EnvyStep, Graph, GraphStep, Lot
from mms.figures.canvas import Rect
from mms.figures.stage import LANE_END, WIDTH, WORK, Stage
from mms.figures.theme import hue
from mms.model.numbers import percent_text

_LOTS = 500
_MOST_EDGES = 120
"""More edges than this are a smear, so the graph is drawn as a matrix instead."""


def _capacity(stage: Stage) -> int:
    return int(stage.zone.height // 20)


def _place_lots(stage: Stage, lots: Sequence[Lot], x: float = _LOTS) -> dict[Lot, Rect]:
    """Stack lots in a column, level with the lanes, and return the outline of each."""
    span = min(stage.zone.height, max(len(stage.moment.units) * stage.plan.row, len(lots) * 32))
    pitch = min(span / max(len(lots), 1), stage.plan.row * 1.5)
    top = stage.zone.y + (span - pitch * len(lots)) / 2
    height = min(stage.plan.chip_height, pitch - 3)
    width = min(stage.plan.chip_width, 72 if any(len(lot) > 1 for lot in lots) else 112)
    outlines = {}
    for place, lot in enumerate(lots):
        y = top + (place + 0.5) * pitch - height / 2
        outlines[lot] = Rect(x, y, width * len(lot), height)
        for offset, item in enumerate(lot):
            stage.place(item, Rect(x + offset * width, y, width, height))
    return outlines


def value_graph(stage: Stage) -> None:
    """The heaviest items, and the heaviest edges to them: as many of each as can be told apart."""
    m = stage.moment
    agents = m.step.agents
    ratios = {(agent, item): m.ratio(agent, (item,)) for item in m.state.free for agent in agents}
    heaviest = sorted(ratios, key=lambda edge: -ratios[edge])
    shown = sorted(list(dict.fromkeys(item for _, item in heaviest))[: _capacity(stage)])
    outlines = _place_lots(stage, [(item,) for item in shown], 660)
    drawn = [(agent, item) for agent, item in heaviest if (item,) in outlines][:_MOST_EDGES]
    for agent, item in drawn:
        level, rect = min(floor(ratios[agent, item] * 20) * 5, 100), outlines[item,]
        stage.peaks.setdefault(item, level)
        ink = "link" if ratios[agent, item] >= m.heavy else "line"
        stage.canvas.line(
            [(LANE_END, stage.y(agent)), (rect.x, rect.middle)], ink, 0.5 + level / 20, level=level
        )
    for agent in agents:
        stage.canvas.dot(LANE_END, stage.y(agent), hue(agent))
    if hidden := [ratios[edge] for edge in ratios.keys() - drawn]:
        limit = percent_text(max(hidden))
        stage.tray_title = (
            f"Unassigned items.  To keep the graph clear, some edges of {limit} or less are left out"
        )


def bipartite(stage: Stage) -> None:
    """A filtered graph, with its matching and alternating paths once the step has them."""
    m = stage.moment
    step = m.typed(GraphStep)
    graph, paths = step.graph, step.kind == "alternating-paths"
    if paths:
        stage.lit_items = {item for lot in graph.unreached_lots for item in lot}
        stage.lit_agents = {agent for agent, _ in graph.unreached_matching}
    if len(graph.edges) > _MOST_EDGES or len(graph.lots) > _capacity(stage):
        _matrix(stage, graph, paths)
        return
    stage.heading(
        {
            "filter": f"Edges worth {percent_text(m.heavy)} of a share or more",
            "alternating-paths": "Arrows: alternating paths.  Hollow: unmatched.  Lit: F",
            "completions": "Edges: this item fills that agent's gap.  Thick: matched",
        }.get(step.kind, "Thick edges: the matching")
    )
    fans = {lot: [agent for agent, other in graph.edges if other == lot] for lot in graph.lots}
    outlines = _place_lots(stage, sorted(graph.lots, key=lambda lot: fmean(fans[lot])))
    for agent, lot in graph.edges:
        matched = (agent, lot) in graph.matching
        ends = [(LANE_END, stage.y(agent)), (outlines[lot].x, outlines[lot].middle)]
        walked = paths and agent in graph.reached
        ink = "link" if walked else hue(agent) if matched or not graph.matching else "muted"
        stage.canvas.line(
            ends,
            ink,
            5 if matched else 1.5 if graph.matching else 2.5,
            "dash" if walked and not matched else "solid",
        )
        if walked:
            (x0, y0), (x1, y1) = reversed(ends) if matched else ends
            angle = degrees(atan2(x1 - x0, y0 - y1))
            stage.canvas.dot(x0 + 0.7 * (x1 - x0), y0 + 0.7 * (y1 - y0), "link", 17, "arrow", angle)
    owner = {lot: agent for agent, lot in graph.matching}
    for agent in graph.agents:
        stage.canvas.dot(LANE_END, stage.y(agent), hue(agent), 14)
        if graph.matching and agent not in owner.values():
            stage.canvas.dot(LANE_END, stage.y(agent), "paper", 8)
    left = max(rect.right for rect in outlines.values()) + 8
    for lot, rect in outlines.items():
        first = sorted(fans[lot], key=lambda agent: agent != owner.get(lot))
        values = [f"{stage.short_name(agent)} {m.worth(agent, lot)}" for agent in first]
        in_f = ["F:"] if paths and lot in graph.unreached_lots else []
        shown = 2 if left < 620 or len(values) == 2 else 1
        more = f" +{len(values) - shown}" if len(values) > shown else ""
        text = " ".join([*in_f, ", ".join(values[:shown]) + more])
        stage.canvas.label(
            left, rect.middle, text, size=13, ink="accent" if in_f else "muted", bold=bool(in_f)
        )


def _matrix(stage: Stage, graph: Graph, paths: bool) -> None:
    """A column per lot and a mark per edge. Hovering over a column names its lot."""
    m = stage.moment
    stage.heading("A column per lot.  Dot: edge.  Square: matched" + (".  Lit: F" if paths else ""))
    pitch = min((WIDTH - WORK - 4) / len(graph.lots), 30)
    left = {lot: WORK + place * pitch for place, lot in enumerate(graph.lots)}
    height = len(m.units) * stage.plan.row
    in_f = set(graph.unreached_lots) if paths else set()
    for lot, x in left.items():
        fill = "glow" if lot in in_f or lot == m.step.items else "panel"
        stage.canvas.box(Rect(x, stage.zone.y, pitch - 1, height), fill, hover=m.lot(lot))
    matching = set(graph.matching)
    for agent, lot in graph.edges:
        x, y = left[lot] + (pitch - 1) / 2, stage.y(agent)
        if (agent, lot) in matching:
            stage.canvas.dot(x, y, hue(agent), max(min(pitch - 2, 15), 7), "square")
        else:
            stage.canvas.dot(x, y, "muted", min(pitch / 2 + 1, 6))


def envy_graph(stage: Stage) -> None:
    """An arc from each agent to each one they envy, and the order that follows."""
    m = stage.moment
    step = m.typed(EnvyStep)
    stage.heading(
        "An arrow points at the one envied" if step.envy else "No arrows: nobody envies anybody", room=230
    )
    stage.heading("Envy order", 600)
    reach = max((abs(a - b) for a, b in step.envy), default=1)
    for agent, other in step.envy:
        start, end = stage.y(agent), stage.y(other)
        bulge = 40 + 170 * abs(agent - other) / max(reach, 3)
        turns = [pi * part / 24 for part in range(25)]
        arc = [(LANE_END + 8 + bulge * sin(t), (start + end) / 2 + (start - end) / 2 * cos(t)) for t in turns]
        stage.canvas.line(arc, hue(agent), 2.5 if len(step.envy) < 20 else 1)
        stage.canvas.dot(*arc[-1], hue(agent), 16, "arrow", 270)
    for place, agent in enumerate(step.agents, start=1):
        stage.canvas.dot(LANE_END, stage.y(agent), hue(agent), 14)
        stage.badge(agent, 600, str(place))
        stage.note(
            agent, f"values their own at {m.worth(agent, m.state.holdings[agent].first)}", 632, "muted"
        )
