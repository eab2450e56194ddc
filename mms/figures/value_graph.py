"""The value graph, with a slider for its threshold.

Above are the agents and the items, joined by their edges. Below, in the items' columns, is the same graph as
a table, which stays legible where the edges are too many. The slider only shows and hides traces.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeVar

from mms.engine.run import Run
from mms.engine.steps import Graph, Lot
from mms.errors import InputError
from mms.figures.text import fit, literal, text_width
from mms.figures.theme import chart_layout, hue, themed
from mms.figures.thresholds import Edge, ValueGraph, step_graph, whole_graph
from mms.limits import MAX_DRAWN_AGENTS, MAX_DRAWN_ITEMS
from mms.model.names import isolated
from mms.model.numbers import counted, percent_text, short_text

Trace = dict[str, Any]
Layer = tuple[Trace, Sequence[int]]
"""A trace, and the slider's positions at which it shows."""
Part = TypeVar("Part")

_USUAL_WIDTH = 1100
_LEAST_COLUMN, _LEAST_SEAT = 11, 44
_GRAPH_HEIGHT, _TABLE_HEIGHT = 190, 250
_TOP, _BOTTOM = 70, 90
_LABEL_WIDTH = 84
_LEFT, _RIGHT = _LABEL_WIDTH + 8, 8
_KEYS: dict[str, tuple[str, Trace]] = {
    "edge": ("Edge", {"mode": "lines", "line": {"color": "muted", "width": 1}}),
    "matching": ("Matching", {"mode": "lines", "line": {"color": "link", "width": 3}}),
    "contested": ("Contested item", {"marker": {"symbol": "x", "color": "bad"}}),
    "uncontested": ("Uncontested item", {"marker": {"symbol": "square", "color": "good"}}),
    "unmatched": (
        "Unmatched agent",
        {"marker": {"symbol": "circle-open", "color": "accent", "line": {"width": 3}}},
    ),
}


def value_graph(
    run: Run, index: int | None, threshold: Fraction | None, theme: str = "light", width: int | None = None
) -> dict[str, Any]:
    """Of the step at `index`, or of the whole table. The slider starts at `threshold`, or else the step's.

    The figure is `width` pixels wide, or wider if its names need that. Without one it fills its place.
    """
    if len(run.instance.agents) > MAX_DRAWN_AGENTS or len(run.instance.items) > MAX_DRAWN_ITEMS:
        raise InputError(
            f"The value graph is drawn for up to {MAX_DRAWN_AGENTS} agents and {MAX_DRAWN_ITEMS} items."
        )
    graph = whole_graph(run) if index is None else step_graph(run, index)
    start = threshold if threshold is not None else graph.own or Fraction(1, 2)
    stride = Fraction(2 if graph.measure == "gap" else 1, 100)
    positions = sorted({*(place * stride for place in range(101)), start, graph.own or start})
    plot, graphs = _Plot(run, graph, width), list(graph.at(positions))
    layers = list(_layers(plot, graphs))
    titles = [_summary(graph, position, one) for position, one in zip(positions, graphs, strict=True)]
    steps = [
        {
            "label": percent_text(position),
            "value": str(position),
            "method": "update",
            "args": [{"visible": [place in places for _, places in layers]}, {"title.text": titles[place]}],
        }
        for place, position in enumerate(positions)
    ]
    active = positions.index(start)
    slider = {"active": active, "currentvalue": {"prefix": "Threshold: "}, "minorticklen": 0, "pad": {"t": 8}}
    data = [trace | {"visible": active in places} for trace, places in layers]
    figure: dict[str, Any] = themed({"data": data, "layout": plot.layout(titles[active])}, theme)
    figure["layout"]["sliders"] = [slider | {"steps": steps}]
    return figure


def _layers(plot: "_Plot", graphs: Sequence[Graph]) -> Iterator[Layer]:
    """From the bottom up. No edge is drawn twice, nor is a matching that several positions share."""
    for place, (here, after) in enumerate(pairwise([*graphs, Graph((), (), ())])):
        if last_seen := sorted(set(here.edges).difference(after.edges)):
            yield from ((trace, range(place + 1)) for trace in plot.edges(last_seen))
    yield from _shared(plot.matching, [one.matching for one in graphs])
    yield from ((trace, range(len(graphs))) for trace in (*plot.vertices(), *_legend()))
    yield from _shared(plot.contested, [tuple(sorted({*one.lots} - {*one.unreached_lots})) for one in graphs])
    yield from _shared(plot.uncontested, [one.unreached_lots for one in graphs])
    yield from _shared(
        plot.unmatched, [tuple(sorted({*one.agents} - {*dict(one.matching)})) for one in graphs]
    )


def _shared(
    draw: Callable[[Sequence[Part]], list[Trace]], parts: Sequence[tuple[Part, ...]]
) -> Iterator[Layer]:
    for drawn in filter(None, dict.fromkeys(parts)):
        places = [place for place, one in enumerate(parts) if one == drawn]
        yield from ((trace, places) for trace in draw(drawn))


def _summary(whole: ValueGraph, threshold: Fraction, graph: Graph) -> str:
    contested = len(graph.lots) - len(graph.unreached_lots)
    own = ", as in the run" if threshold == whole.own else ""
    return (
        f"From {percent_text(threshold)} of a {whole.measure}{own}: {counted(len(graph.edges), 'edge')}, "
        f"{len(graph.matching)} of {counted(len(whole.agents), 'agent')} matched, "
        f"{counted(contested, 'contested item')}."
    )


def _legend() -> list[Trace]:
    return [
        _trace("key", [None], [None], **look) | {"name": name, "showlegend": True}
        for name, look in _KEYS.values()
    ]


def _trace(name: str, x: Sequence[object], y: Sequence[object], **look: object) -> Trace:
    plain = {"type": "scatter", "mode": "markers", "hoverinfo": "skip", "showlegend": False}
    return plain | {"name": name, "x": list(x), "y": list(y)} | look


class _Plot:
    """Where each agent and lot stands, and the traces that draw them."""

    def __init__(self, run: Run, graph: ValueGraph, width: int | None) -> None:
        self._instance, self._graph = run.instance, graph
        self._columns = {lot: place for place, lot in enumerate(graph.lots)}
        self._rows = {agent: place for place, agent in enumerate(graph.agents)}
        self._across, self._down = max(len(graph.lots), 1), max(len(graph.agents), 1)
        least = max(_LEAST_COLUMN * self._across, _LEAST_SEAT * self._down)
        self._width = max((width or _USUAL_WIDTH) - _LEFT - _RIGHT, least)
        self._size = {"width": _LEFT + self._width + _RIGHT} if width else {}
        self._column_width = self._width / self._across
        self._row_height = min(_TABLE_HEIGHT / self._down, 34)
        self._mark = min(self._column_width - 2, self._row_height - 2, 28)

    def _seat(self, agent: int) -> float:
        return round((self._rows[agent] + 0.5) * self._across / self._down - 0.5, 3)

    def _lot_name(self, lot: Lot) -> str:
        return " + ".join(isolated(self._instance.items[item]) for item in lot)

    def _lines(self, kind: str, edges: Iterable[Edge], **look: object) -> Trace:
        x = [end for agent, lot in edges for end in (self._seat(agent), self._columns[lot], None)]
        return _trace(kind, x, [1, 0, None] * (len(x) // 3), **_KEYS[kind][1], **look)

    def _cells(self, name: str, edges: Sequence[Edge], **look: object) -> Trace:
        x, y = [self._columns[lot] for _, lot in edges], [self._rows[agent] for agent, _ in edges]
        return _trace(name, x, y, yaxis="y2", **look)

    def _marks(self, kind: str, x: Sequence[float], y: int, size: float) -> list[Trace]:
        return [_trace(kind, x, [y] * len(x), marker=_KEYS[kind][1]["marker"] | {"size": size})]

    def edges(self, edges: Sequence[Edge]) -> list[Trace]:
        faint = 0.7 if len(self._graph.ratios) <= 300 else 0.3
        dots = {
            "color": "line" if self._has_numbers else "muted",
            "size": self._mark * (1 if self._has_numbers else 0.55),
        }
        return [
            self._lines("edge", edges, opacity=faint),
            self._cells("edge in the table", edges, marker=dots),
        ]

    def matching(self, edges: Sequence[Edge]) -> list[Trace]:
        ring = {"size": self._mark, "line": {"color": "link", "width": 2}}
        ring["color"] = "line" if self._has_numbers else "link"
        return [self._lines("matching", edges), self._cells("matching in the table", edges, marker=ring)]

    def contested(self, lots: Sequence[Lot]) -> list[Trace]:
        return self._marks("contested", [self._columns[lot] for lot in lots], 0, min(self._column_width, 16))

    def uncontested(self, lots: Sequence[Lot]) -> list[Trace]:
        return self._marks(
            "uncontested", [self._columns[lot] for lot in lots], 0, min(self._column_width - 3, 13)
        )

    def unmatched(self, agents: Sequence[int]) -> list[Trace]:
        return self._marks("unmatched", [self._seat(agent) for agent in agents], 1, 21)

    @property
    def _has_numbers(self) -> bool:
        return self._mark >= 17

    def vertices(self) -> list[Trace]:
        """What no threshold changes: the agents, the lots, and every value."""
        agents, lots = self._graph.agents, self._graph.lots
        names, size = [self._instance.agents[agent] for agent in agents], 13 if len(agents) <= 10 else 11
        return [
            _trace(
                "agents",
                [self._seat(agent) for agent in agents],
                [1] * len(agents),
                mode="markers+text",
                marker={"size": 13, "color": [hue(agent) for agent in agents]},
                text=[literal(fit(name, self._width / self._down - 4, size)) + "<br> " for name in names],
                textposition="top center",
                cliponaxis=False,
                textfont={"size": size},
                **_hover(names),
            ),
            _trace(
                "items",
                range(len(lots)),
                [0] * len(lots),
                marker={"size": 4, "color": "muted"},
                **_hover(map(self._lot_name, lots)),
            ),
            self._values(),
        ]

    def _values(self) -> Trace:
        """In percent; or, where there is no room for numbers, as shades."""
        agents, lots, ratios = self._graph.agents, self._graph.lots, self._graph.ratios
        if self._has_numbers:
            numbers = {"text": [str(int(100 * ratio)) for ratio in ratios.values()], "mode": "text"}
            font = {"size": min(self._mark * 0.55, 13)}
            return self._cells(
                "values", list(ratios), textfont=font, **numbers, **_hover(map(self._worth, ratios))
            )
        return {
            "type": "heatmap",
            "name": "values",
            "yaxis": "y2",
            "z": [[int(100 * ratios[agent, lot]) for lot in lots] for agent in agents],
            "hovertext": [[literal(self._worth((agent, lot))) for lot in lots] for agent in agents],
            "hoverinfo": "text",
            "colorscale": [[0, "rgba(128,140,160,0.06)"], [1, "rgba(128,140,160,0.3)"]],
            "showscale": False,
            "xgap": 1,
            "ygap": 1,
        }

    def _worth(self, edge: Edge) -> str:
        return (
            f"{self._lot_name(edge[1])}, to {isolated(self._instance.agents[edge[0]])}: "
            f"{short_text(self._instance.value(*edge))}, "
            f"or {percent_text(self._graph.ratios[edge])} of their {self._graph.measure}"
        )

    def layout(self, title: str) -> dict[str, Any]:
        size = min(max(self._column_width - 1, 9), 13)
        lots = [self._lot_name(lot) for lot in self._graph.lots]
        upright = max((text_width(name, size) for name in lots), default=0) > self._column_width - 6
        if upright:
            lots = [fit(name, _LABEL_WIDTH, size) for name in lots]
        labels = 12 + (max(text_width(name, size) for name in lots) if upright else size)
        table = self._row_height * self._down
        height = _GRAPH_HEIGHT + labels + table
        name_size = min(self._row_height - 1.5, 13)
        agents = [fit(self._instance.agents[agent], _LABEL_WIDTH, name_size) for agent in self._graph.agents]
        plain = {"showgrid": False, "zeroline": False, "fixedrange": True}
        return chart_layout(
            title={
                "text": title,
                "x": 0,
                "xref": "paper",
                "y": 0.985,
                "yanchor": "top",
                "font": {"size": 15},
            },
            height=round(_TOP + height + _BOTTOM),
            margin={"t": _TOP, "b": _BOTTOM, "l": _LEFT, "r": _RIGHT},
            **self._size,
            dragmode="zoom",
            showlegend=True,
            legend={
                "orientation": "h",
                "x": 0,
                "y": 1,
                "yanchor": "bottom",
                "itemclick": False,
                "itemdoubleclick": False,
            },
            xaxis=_ticks(lots, size)
            | {"range": [-0.5, self._across - 0.5], "fixedrange": False, "tickangle": -90 if upright else 0},
            yaxis={"domain": [1 - _GRAPH_HEIGHT / height, 1], "range": [-0.07, 1.32], "visible": False},
            yaxis2=plain
            | _ticks(agents, name_size)
            | {"domain": [0, table / height], "range": [self._down - 0.5, -0.5]},
        )


def _hover(texts: Iterable[str]) -> Trace:
    return {"hovertext": list(map(literal, texts)), "hoverinfo": "text"}


def _ticks(names: Sequence[str], size: float) -> dict[str, Any]:
    return {
        "tickvals": list(range(len(names))),
        "ticktext": list(map(literal, names)),
        "tickfont": {"size": size},
        "ticks": "",
    }
