"""Pictures of the two ends of a run: the shares, and who gets what."""

from mms.figures.canvas import Rect
from mms.figures.stage import NAME_WIDTH, WIDTH, Stage
from mms.figures.text import text_width
from mms.figures.theme import hue, tint
from mms.model.numbers import short_text
from mms.model.valuations import Additive


def shares(stage: Stage) -> None:
    """Each agent's best split along their lane, a bundle's length being its value."""
    m = stage.moment
    instance = m.run.instance
    stage.lane_end, stage.lit_agents = 700, set()
    stage.lanes_title = "Each agent's own best split; the poorest bundle is outlined"
    stage.heading("Share", 712)
    _splits(stage)
    for agent, share in enumerate(m.run.shares):
        text = (
            short_text(share.lower)
            if share.proven
            else f"{short_text(share.lower)}–{short_text(share.upper)}"
        )
        stage.canvas.label(712, stage.y(agent), text, bold=share.proven, size=15 if share.proven else 12)
    stage.tray_title = f"The {len(instance.items)} items" if len(instance.items) > 1 else "The item"


def _splits(stage: Stage) -> None:
    m = stage.moment
    instance = m.run.instance
    detailed = len(instance.agents) * len(instance.items) <= 260
    gap = 7 if len(instance.agents) <= 10 else 3
    for agent, share in enumerate(m.run.shares):
        values = [instance.value(agent, bundle) for bundle in share.partition]
        room = stage.lane_end - NAME_WIDTH - 10 - (gap + 4) * len(values)
        height = min(stage.plan.row - 10, 34)
        x, y = NAME_WIDTH + 8.0, stage.y(agent) - height / 2
        for place, (bundle, value) in enumerate(zip(share.partition, values, strict=True)):
            width = 4 + room * float(value / (sum(values) or 1))
            if detailed and value and isinstance(instance.valuations[agent], Additive):
                left = x
                for item in bundle[:-1]:
                    left += width * float(instance.value(agent, (item,)) / value)
                    stage.canvas.line([(left, y + height - 5), (left, y + height)], hue(agent))
            poorest = place == values.index(min(values))
            stage.canvas.box(
                Rect(x, y, width, height),
                tint(agent),
                "ink" if poorest else hue(agent),
                weight=2.5 if poorest else 1,
                text=short_text(value) if text_width(short_text(value), 12) < width - 4 else "",
                size=12,
                hover=f"{short_text(value)}: {m.what(bundle, 8)}",
            )
            x += width + gap


def result(stage: Stage) -> None:
    """Everyone's items, and their value before and after the leftovers."""
    m = stage.moment
    stage.lane_end, stage.lit_agents = 630, set()
    stage.lanes_title = "Who gets what" + (
        "; leftovers come last, unshaded" if m.step.kind == "result" and _any_leftovers(stage) else ""
    )
    stage.canvas.label(726, 14, "Before leftovers", align="right", size=13, ink="muted")
    stage.canvas.label(WIDTH - 8, 14, "After", align="right", size=13, ink="muted")
    for agent, holding in enumerate(m.state.holdings):
        y, short = stage.y(agent), agent in m.run.short
        if not m.units[agent]:
            stage.canvas.label(WIDTH - 8, y, "share 0: no percentage", align="right", ink="muted")
            continue
        before = f"{'✗' if short else '✓'} {m.worth(agent, holding.earned)}"
        stage.canvas.label(726, y, before, align="right", size=15, ink="bad" if short else "good")
        stage.canvas.label(WIDTH - 8, y, m.worth(agent, holding.items), align="right", size=15, bold=True)


def _any_leftovers(stage: Stage) -> bool:
    return any(holding.leftovers for holding in stage.moment.state.holdings)
