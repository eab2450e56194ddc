"""Each agent's part of their share under each method, against that method's guarantee."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from mms.compare import Outcome
from mms.engine.short_names import short_forms
from mms.figures.text import literal, text_width
from mms.figures.theme import chart_layout, hue
from mms.model.instance import Instance
from mms.model.numbers import percent_text

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross", "x", "star")
_FARTHEST = Fraction(3)
"""Larger ratios are drawn here, so that one tiny share does not squeeze the rest."""


def legend_names(names: Sequence[str]) -> list[str]:
    """Each name whole if it is short enough, and otherwise in a form that no other name has."""
    return [
        next((form for form in forms if text_width(form, 13) <= 190), forms[-1])
        for forms in short_forms(names)
    ]


def comparison_figure(instance: Instance, outcomes: Sequence[Outcome]) -> dict[str, Any]:
    count = len(instance.agents)
    ratios = [ratio for outcome in outcomes for ratio in outcome.ratios if ratio is not None]
    end = float(min(max([Fraction(1), *ratios]), _FARTHEST)) * 100
    dots, labels = [], legend_names(instance.agents)
    for agent, name in enumerate(instance.agents):
        rows = [(row, r) for row, outcome in enumerate(outcomes) if (r := outcome.ratios[agent]) is not None]
        dots.append(
            {
                "type": "scatter",
                "mode": "markers",
                "name": literal(labels[agent]),
                "showlegend": count <= 20,
                "x": [float(min(ratio, _FARTHEST)) * 100 for _, ratio in rows],
                "y": [row + 0.6 * ((agent + 0.5) / count - 0.5) for row, _ in rows],
                "marker": {
                    "color": hue(agent),
                    "symbol": _SYMBOLS[agent % len(_SYMBOLS)],
                    "size": 10 if count <= 10 else 6,
                },
                "hovertext": [literal(f"{name}: {percent_text(ratio)} ({ratio})") for _, ratio in rows],
                "hoverinfo": "text",
            }
        )
    promised = [
        (row, outcome.guarantee) for row, outcome in enumerate(outcomes) if outcome.guarantee is not None
    ]
    guarantees = {
        "type": "scatter",
        "mode": "markers",
        "name": "Guarantee",
        "x": [float(ratio) * 100 for _, ratio in promised],
        "y": [row for row, _ in promised],
        "marker": {"symbol": "line-ns", "size": 18, "line": {"color": "ink", "width": 3}},
        "hovertext": [f"Guarantee: {ratio}" for _, ratio in promised],
        "hoverinfo": "text",
    }
    band = {"type": "rect", "xref": "paper", "x0": 0, "x1": 1, "fillcolor": "panel", "layer": "below"}
    bands = [
        band | {"y0": row - 0.5, "y1": row + 0.5, "line": {"width": 0}} for row in range(0, len(outcomes), 2)
    ]
    whole = {"type": "line", "yref": "paper", "x0": 100, "x1": 100, "y0": 0, "y1": 1}
    capped = " (anything above 300% is drawn there)" if max(ratios, default=0) > _FARTHEST else ""
    return {
        "data": [guarantees, *dots],
        "layout": chart_layout(
            height=100 + 36 * len(outcomes),
            margin={"l": 110, "r": 10, "t": 34, "b": 46},
            showlegend=True,
            legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
            xaxis={
                "range": [-2, end + 5],
                "ticksuffix": "%",
                "title": {"text": f"Part of share, with leftovers{capped}", "font": {"size": 13}},
            },
            yaxis={
                "tickvals": list(range(len(outcomes))),
                "ticktext": [literal(outcome.title) for outcome in outcomes],
                "automargin": True,
                "range": [len(outcomes) - 0.5, -0.5],
            },
            shapes=[*bands, whole | {"line": {"color": "muted", "width": 1, "dash": "dot"}}],
        ),
    }
