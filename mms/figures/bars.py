"""One bar per agent, grouped by cluster: first set, second set, leftovers, and the gap to the target."""

from collections.abc import Sequence
from fractions import Fraction

from mms.algorithms.steps import Role
from mms.figures.canvas import Canvas, Rect
from mms.figures.theme import hue, tint
from mms.model.numbers import decimal_text
from mms.story.moment import ROLE_NAMES, Moment

_WIDTH = 420
_START = 156
_LENGTH = 204
_FULL = Fraction(6, 5)
_TOP = 22


def _x(ratio: Fraction) -> float:
    return _START + _LENGTH * float(min(ratio, _FULL) / _FULL)


def bars(m: Moment, marks: Sequence[Fraction] = ()) -> Canvas:
    count = len(m.units)
    row = 30 if count <= 4 else 22 if count <= 8 else 17
    bottom = _TOP + count * row
    canvas = Canvas(_WIDTH, bottom + 24)
    order = sorted(range(count), key=lambda agent: list(Role).index(m.state.holdings[agent].role))
    for place, agent in enumerate(order):
        role, top = m.state.holdings[agent].role, _TOP + place * row
        if place == 0 or role is not m.state.holdings[order[place - 1]].role:
            canvas.line([(0, top), (_WIDTH, top)])
            canvas.label(2, top + row / 2, ROLE_NAMES[role], size=12, ink="muted", bold=True)
        _bar(canvas, m, agent, Rect(0, top + 3, _WIDTH, row - 5))
    drawn: list[float] = []
    for mark in (m.run.target, Fraction(1), *marks):
        x, main = _x(mark), mark == m.run.target
        if all(abs(x - other) > 24 for other in drawn):
            drawn.append(x)
            canvas.line(
                [(x, _TOP - 3), (x, bottom)],
                "ink" if main else "muted",
                1.5 if main else 1,
                "solid" if main else "dot",
            )
            text = str(mark) if mark.denominator < 100 else "goal"
            canvas.label(x, 9, text, align="center", size=12, ink="ink" if main else "muted", bold=main)
    canvas.label(2, 9, "Part of their own share", size=12, ink="muted")
    _legend(canvas, bottom + 13, _in_two_sets(m))
    return canvas


def _bar(canvas: Canvas, m: Moment, agent: int, row: Rect) -> None:
    holding, size = m.state.holdings[agent], 13 if row.height > 14 else 11
    canvas.box(Rect(78, row.y, 76, row.height), text=m.name(agent), size=size, key=f"agent-{agent}")
    if not m.units[agent]:
        return
    reached = Fraction(0)
    held: tuple[int, ...] = ()
    first = "First set" if _in_two_sets(m) else "Bundle"
    parts = ((first, holding.first), ("Second set", holding.second), ("Leftovers", holding.leftovers))
    for part, (title, items) in enumerate(parts):
        held += items
        start, reached = reached, m.ratio(agent, held)
        if _x(reached) > _x(start):
            gain = reached - start
            canvas.box(
                Rect(_x(start), row.y, _x(reached) - _x(start), row.height),
                tint(agent) if part == 2 else hue(agent),
                hue(agent),
                hatch="/" if part == 1 else "",
                hover=f"{title}: {m.what(items, 4)}\n{_exactly(m, agent, gain)}",
                key=f"bar-{agent}-{part}",
            )
    if holding.first and reached < m.run.target:
        gap = m.run.target - reached
        rect = Rect(_x(reached), row.y, _x(m.run.target) - _x(reached), row.height)
        hover = f"Gap ε: {_exactly(m, agent, gap)}"
        canvas.box(rect, "none", hue(agent), text="ε", size=size, hover=hover, key=f"gap-{agent}")
    if reached > _FULL:
        canvas.dot(_x(_FULL) + 2, row.middle, hue(agent), 9, "triangle-right")
    changed = m.before.holdings[agent] != holding
    ink = "ink" if held else "muted"
    canvas.label(
        _WIDTH - 2, row.middle, m.worth(agent, held), align="right", size=size, ink=ink, bold=changed
    )


def _exactly(m: Moment, agent: int, ratio: Fraction) -> str:
    return f"{ratio} of the share, value {decimal_text(ratio * m.units[agent])}"


def _in_two_sets(m: Moment) -> bool:
    """Whether any bundle of this run is built from a first set and a second."""
    return any(holding.second for holding in m.run.steps[-1].state.holdings)


def _legend(canvas: Canvas, y: float, two_sets: bool) -> None:
    sets = [(78, "first set", "hue7", ""), (156, "second set", "hue7", "/"), (254, "gap ε", "none", "")]
    keys = [*(sets if two_sets else [(246, "bundle", "hue7", "")]), (326, "leftovers", "tint7", "")]
    for x, text, fill, hatch in keys:
        canvas.box(Rect(x, y - 5, 18, 10), fill, "hue7", hatch=hatch)
        canvas.label(x + 23, y, text, size=12, ink="muted")
