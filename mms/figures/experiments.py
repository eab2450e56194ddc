"""Charts of an experiment: the worst ratios, the phases reached, and what a higher target breaks."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from mms.experiments.records import Record
from mms.experiments.running import Row
from mms.experiments.tables import KINDS
from mms.figures.text import literal
from mms.figures.theme import chart_layout, hue
from mms.model.numbers import percent_text

Figure = dict[str, Any]

_LEGEND = {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"}
_GRID = {"showgrid": True, "gridcolor": "panel", "ticksuffix": "%", "automargin": True}


def ratios_figure(records: Sequence[Record]) -> Figure:
    """A box for each method and kind of table, with a dot for each table outside its whiskers."""
    several = {r["algorithm"] for r in _repeated(records)}
    boxes: dict[str, list[Record]] = {}
    for record in records:
        if record["min_ratio"] is not None:
            boxes.setdefault(record["tables"], []).append(record)

    def method(record: Record) -> str:
        aim = f" at {record['target'] * 100:.4g}%" if record["algorithm"] in several else ""
        return literal(record["algorithm"] + aim)

    methods = list(dict.fromkeys(map(method, records)))
    data = [
        {
            "type": "box",
            "orientation": "h",
            "name": literal(tables),
            "x": [record["min_ratio"] * 100 for record in group],
            "y": list(map(method, group)),
            "text": [f"Run {record['run']}, seed {record['seed']}" for record in group],
            "marker": {"color": _hue_of(tables), "size": 5},
            "line": {"width": 1.5},
        }
        for tables, group in boxes.items()
    ]
    whole = {"type": "line", "yref": "paper", "x0": 100, "x1": 100, "y0": 0, "y1": 1}
    layout = chart_layout(
        height=150 + len(methods) * (24 + 22 * len(boxes)),
        margin={"l": 20, "r": 20, "t": 50, "b": 60},
        boxmode="group",
        showlegend=True,
        legend=_LEGEND | {"title": {"text": "Tables"}},
        xaxis=_GRID | {"title": {"text": "The worst-off agent's part of their share"}, "hoverformat": ".1f"},
        yaxis={"type": "category", "automargin": True, "autorange": "reversed"},
        shapes=[whole | {"line": {"color": "muted", "width": 1, "dash": "dot"}}],
    )
    return {"data": data, "layout": layout}


def _repeated(records: Iterable[Record]) -> Iterable[Record]:
    """Those of a method that ran on the same table before, for another target."""
    seen = set()
    for record in records:
        if (key := (record["tables"], record["run"], record["algorithm"])) in seen:
            yield record
        seen.add(key)


@dataclass(frozen=True)
class Point:
    """The runs that a point counts, out of `total`."""

    place: str
    behind: tuple[Row, ...]
    total: int


Series = Mapping[str, Sequence[Point]]


def phase_points(rows: Sequence[Row], phases: Mapping[str, str]) -> Series:
    """For each kind of table, a point for each phase."""
    return {
        tables: [
            Point(label, tuple(row for row in group if row.reached[phase]), len(group))
            for phase, label in phases.items()
        ]
        for tables, group in _grouped(rows, lambda row: row.tables).items()
    }


CHECK_FAILS, LEFT_SHORT = "A step of the proof fails", "Someone is left short"


def target_points(rows: Sequence[Row], has_proof: bool) -> Series:
    """For each way of going wrong, a point for each target."""
    tests: dict[str, Callable[[Row], object]] = (
        {CHECK_FAILS: lambda row: row.failed_check} if has_proof else {}
    )
    tests[LEFT_SHORT] = lambda row: row.short
    groups = _grouped(rows, lambda row: percent_text(row.target or Fraction(0)))
    return {
        name: [Point(target, tuple(filter(test, group)), len(group)) for target, group in groups.items()]
        for name, test in tests.items()
    }


def first_breaks(series: Series) -> str:
    """For each way of going wrong, the lowest target at which it was seen."""
    sentences = []
    for name, points in series.items():
        if first := next((point for point in points if point.behind), None):
            sentences.append(f"{name} first at {first.place}, in {len(first.behind):,} of {first.total:,}.")
        else:
            sentences.append(f"{name} at none of these targets.")
    return " ".join(sentences)


def phases_figure(series: Series) -> Figure:
    """Dots rather than bars, because a bar for one table in a thousand is too low to click."""
    labels = [point.place for point in next(iter(series.values()))]
    data = [
        _trace(name, points, _hue_of(name))
        | {
            "mode": "markers",
            "x": [at + 0.7 * ((row + 0.5) / len(series) - 0.5) for at in range(len(points))],
        }
        for row, (name, points) in enumerate(series.items())
    ]
    band = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "fillcolor": "panel", "layer": "below"}
    bands = [band | {"x0": at - 0.5, "x1": at + 0.5, "line": {"width": 0}} for at in range(0, len(labels), 2)]
    axis = {"tickvals": list(range(len(labels))), "ticktext": labels, "range": [-0.5, len(labels) - 0.5]}
    return _points_figure(data, axis, shapes=bands)


def targets_figure(series: Series) -> Figure:
    styles = {CHECK_FAILS: ("accent", "diamond", 15), LEFT_SHORT: ("bad", "circle", 10)}
    data = []
    for name, points in series.items():
        colour, symbol, size = styles[name]
        targets = [float(point.place.rstrip("%")) for point in points]
        trace = _trace(name, points, colour, symbol, size)
        data.append(trace | {"mode": "lines+markers", "x": targets, "line": {"color": colour, "width": 2}})
    return _points_figure(data, {"ticksuffix": "%", "title": {"text": "Target"}})


def _trace(name: str, points: Sequence[Point], colour: str, symbol: str = "circle", size: int = 11) -> Figure:
    """A point with no table behind it is hollow."""
    return {
        "type": "scatter",
        "name": name,
        "y": [100 * len(point.behind) / point.total for point in points],
        "marker": {
            "color": colour,
            "size": size,
            "symbol": [symbol if point.behind else f"{symbol}-open" for point in points],
        },
        "hovertext": [f"{name}, {p.place}: {len(p.behind):,} of {p.total:,} tables" for p in points],
        "hoverinfo": "text",
        "unselected": {"marker": {"opacity": 1}},
    }


def _points_figure(data: list[Figure], xaxis: Figure, **settings: object) -> Figure:
    layout = chart_layout(
        height=330,
        margin={"l": 60, "r": 10, "t": 40, "b": 46},
        showlegend=True,
        legend=_LEGEND,
        xaxis=xaxis | {"automargin": True},
        yaxis=_GRID | {"gridcolor": "line", "range": [-6, 106], "title": {"text": "Tables"}},
        **settings,
    )
    return {"data": data, "layout": layout}


def _grouped(rows: Iterable[Row], key: Callable[[Row], str]) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups


def _hue_of(tables: str) -> str:
    return hue(KINDS.index(tables) if tables in KINDS else len(KINDS))
