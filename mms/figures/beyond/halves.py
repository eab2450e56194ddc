"""The picture of the 2n sets of Lemma 5.3."""

from mms.algorithms.beyond.steps import MoveStep
from mms.figures.beyond.search import welfare
from mms.figures.canvas import Rect
from mms.figures.stage import WIDTH, WORK, Stage
from mms.figures.theme import hue, tint
from mms.model.numbers import percent_text

_ITEMS = WORK + 50
_NUMBERS = 690


def halves(stage: Stage) -> None:
    """A frame per bundle of the best split, holding its two sets. Each item has its holder's colour."""
    m, canvas, zone = stage.moment, stage.canvas, stage.zone
    step = m.typed(MoveStep)
    holders = {item: agent for agent, holding in enumerate(m.state.holdings) for item in holding.first}
    stage.heading(f"{stage.short_name(step.agents[0])}'s best split, each bundle cut in two", room=280)
    columns = {_NUMBERS: "Worth", _NUMBERS + 60: "Gain", WIDTH - 10: "Loss"}
    for x, title in columns.items():
        canvas.label(x, 14, title, align="right", size=13, ink="muted")
    row = zone.height / len(step.options)
    for place, option in enumerate(step.options):
        top, y = zone.y + place * row, zone.y + (place + 0.5) * row
        if place % 2 == 0:
            canvas.box(Rect(WORK - 4, top + 2, WIDTH - WORK + 2, 2 * row - 4), "none", "muted")
        else:
            canvas.line([(WORK - 4, top), (WIDTH - 2, top)], "muted", 1, "dash")
        canvas.label(WORK + 4, y, f"Set {place + 1}", bold=True)
        width, height = min(76, (_NUMBERS - 54 - _ITEMS) / len(option.items)), min(row - 8, 28)
        for column, item in enumerate(option.items):
            rect = Rect(_ITEMS + column * width, y - height / 2, width - 3, height)
            canvas.box(
                rect, tint(holders[item]), hue(holders[item]), text=m.what((item,)), hover=m.what((item,))
            )
        numbers = (
            percent_text(option.level),
            f"+{percent_text(option.gain)}",
            f"−{percent_text(option.loss)}",
        )
        for x, text in zip(columns, numbers, strict=True):
            canvas.label(x, y, text, align="right")
    welfare(stage)
