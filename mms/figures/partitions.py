"""An agent's best split as stacked bars: a bar per bundle, a block per item, and a line at the share."""

from typing import Any

from mms.figures.text import fit, literal
from mms.figures.theme import chart_layout, hue, tint
from mms.model.instance import Instance
from mms.model.numbers import decimal_text, short_text
from mms.shares import Share

_LABELLED_BUNDLES = 12


def partition_figure(instance: Instance, agent: int, share: Share) -> dict[str, Any]:
    """Each block is what its item adds to those below it, which for an additive agent is its own value."""
    bundles = sorted(share.partition, key=lambda bundle: instance.value(agent, bundle))
    totals = [instance.value(agent, bundle) for bundle in bundles]
    top = max(*totals, share.upper) or 1
    room = max(360 / len(bundles) - 34, 14)
    blocks: dict[str, list[Any]] = {key: [] for key in ("x", "y", "base", "text", "hovertext")}
    for place, bundle in enumerate(bundles, start=1):
        stack = sorted(bundle, key=lambda item: -instance.value(agent, (item,)))
        levels = [instance.value(agent, stack[:count]) for count in range(len(stack) + 1)]
        for item, below, above in zip(stack, levels, levels[1:], strict=False):
            name, gain = instance.items[item], above - below
            readable = gain * 15 >= top and len(bundles) <= _LABELLED_BUNDLES
            blocks["x"].append(place)
            blocks["y"].append(float(gain / top))
            blocks["base"].append(float(below / top))
            blocks["text"].append(literal(f"{fit(name, room, 12)} {short_text(gain)}") if readable else "")
            blocks["hovertext"].append(literal(f"{name} adds {decimal_text(gain)}"))
    bars = {
        "type": "bar",
        **blocks,
        "marker": {"color": tint(agent), "line": {"color": hue(agent), "width": 1.5}},
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textangle": 0,
        "textfont": {"color": "ink", "size": 12},
        "hoverinfo": "text",
    }
    level = float(share.lower / top)
    line = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": level, "y1": level}
    ticks = {"tickvals": list(range(1, len(bundles) + 1)), "ticktext": list(map(short_text, totals))}
    return {
        "data": [bars],
        "layout": chart_layout(
            height=310,
            margin={"l": 56, "r": 4, "t": 6, "b": 44},
            barmode="overlay",
            bargap=0.12,
            uniformtext={"minsize": 10, "mode": "hide"},
            xaxis={**ticks, "range": [0.4, len(bundles) + 0.6], "title": {"text": "Each bundle's value"}},
            yaxis={
                "tickvals": [level],
                "ticktext": ["share" if share.proven else "found"],
                "range": [0, 1.03],
            },
            shapes=[line | {"line": {"color": "ink", "width": 2, "dash": "dash"}}],
        ),
    }
