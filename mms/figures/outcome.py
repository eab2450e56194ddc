"""Pictures of the two ends of a run: the shares, and who gets what."""

from mms.figures.canvas import Rect
from mms.figures.stage import NAME_WIDTH, WIDTH, Stage
from mms.figures.text import text_width, wrap
from mms.figures.theme import hue, tint
from mms.model.numbers import decimal_text, short_text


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
    gap = 7 if len(instance.agents) <= 10 else 3
    height = min(stage.plan.row - 10, 80)
    for agent, share in enumerate(m.run.shares):
        values = [instance.value(agent, bundle) for bundle in share.partition]
        room = stage.lane_end - NAME_WIDTH - 10 - (gap + 4) * len(values)
        x = NAME_WIDTH + 8.0
        for place, (bundle, value) in enumerate(zip(share.partition, values, strict=True)):
            rect = Rect(x, stage.y(agent) - height / 2, 4 + room * float(value / (sum(values) or 1)), height)
            poorest = place == values.index(min(values))
            hover = f"{decimal_text(value)}: {m.what(bundle, 8)}"
            stage.canvas.box(
                rect, tint(agent), "ink" if poorest else hue(agent), weight=2.5 if poorest else 1, hover=hover
            )
            _label_bundle(stage, rect, short_text(value), [instance.items[item] for item in bundle])
            x = rect.right + gap


def _label_bundle(stage: Stage, rect: Rect, value: str, names: list[str]) -> None:
    """A bundle's value, and under it the names of its items if they all fit."""
    if text_width(value, 13) * 1.08 > rect.width - 4:
        return
    lines = wrap([f"{name}," for name in names[:-1]] + names[-1:], rect.width - 8, 12)
    if 15 * len(lines) + 22 > rect.height or any(text_width(line, 12) > rect.width - 8 for line in lines):
        lines = []
    x, top = rect.x + rect.width / 2, rect.middle - 7.5 * len(lines)
    stage.canvas.label(x, top, value, align="center", size=13, bold=bool(lines))
    for number, line in enumerate(lines, start=1):
        stage.canvas.label(x, top + 15 * number + 1, line, align="center", size=12)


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
