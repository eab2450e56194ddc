"""Pictures of the additive and XOS functions beneath a subadditive valuation."""

from fractions import Fraction

from mms.algorithms.beyond.steps import BeneathStep, ScaledStep
from mms.figures.canvas import Rect
from mms.figures.gauges import gauge
from mms.figures.stage import NAME_WIDTH, WIDTH, WORK, Stage
from mms.figures.text import text_width
from mms.figures.theme import hue, tint
from mms.model.numbers import short_text

_LEFT = NAME_WIDTH + 24


def additive_beneath(stage: Stage) -> None:
    """For the subset of each size that comes nearest, the items' additive values under its true value."""
    m, canvas, zone = stage.moment, stage.canvas, stage.zone
    step = m.typed(BeneathStep)
    (agent,), clause = step.agents, step.weakest
    stage.lane_end, stage.lanes_title = NAME_WIDTH + 2, "Agents"
    stage.heading(
        "Blocks: the additive values of a subset's items.  Line: that subset's true value, never passed",
        _LEFT,
    )
    stage.tray_title = "The bundle's items are highlighted"
    floor, highest = zone.bottom - 42, m.run.instance.value(agent, step.items)
    pixels = floor - zone.y - 24
    pitch = min((WIDTH - _LEFT - 4) / len(step.tightest), 150)
    for place, subset in enumerate(step.tightest):
        left, y = _LEFT + place * pitch, floor
        for item in subset:
            if part := clause.value((item,)):
                height = pixels * float(part / highest)
                y -= height
                texts = (f"{m.what((item,))} {short_text(part)}", m.what((item,)))
                text = next((t for t in texts if text_width(t, 13) <= pitch - 24 and height >= 15), "")
                canvas.box(
                    Rect(left + 10, y, pitch - 20, height), tint(agent), hue(agent), text=text, hover=texts[0]
                )
        worth = m.run.instance.value(agent, subset)
        y = floor - pixels * float(worth / highest)
        canvas.line([(left + 3, y), (left + pitch - 3, y)], "ink", 3)
        middle, total = left + pitch / 2, short_text(clause.value(subset))
        canvas.label(middle, y - 12, short_text(worth), align="center", bold=True, room=pitch)
        canvas.label(
            middle, floor + 13, f"sum {total}" if pitch > 84 else total, align="center", size=13, room=pitch
        )
        size = "all" if len(subset) == len(step.items) else str(len(subset))
        words = f"{size} of {len(step.items)}" if size != "all" else "whole bundle" if pitch > 84 else size
        canvas.label(middle, floor + 31, words, align="center", size=12, ink="muted", room=pitch)
    canvas.line([(_LEFT, floor), (_LEFT + pitch * len(step.tightest), floor)], "muted")


def xos_beneath(stage: Stage) -> None:
    """How much of each share the stand-in keeps, against the least that it could."""
    m = stage.moment
    step = m.typed(ScaledStep)
    least = m.run.target / step.goal
    stage.lit_agents = set()
    stage.heading(f"Each stand-in share, as a part of the true share.  Tick: the {least} promised")
    for agent in step.agents:
        kept = step.scales[agent] / m.units[agent]
        gauge(stage, agent, kept, least, Fraction(1), WORK + 8, 260)
        stage.note(agent, f"{short_text(step.scales[agent])} of {short_text(m.units[agent])}", WORK + 278)
