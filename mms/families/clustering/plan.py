"""The plan behind every phase, shown once on one agent's best split, before any of the details."""

from collections.abc import Iterator
from fractions import Fraction

from mms.engine.moment import Moment
from mms.lesson.pictures import row_height, row_y
from mms.lesson.script import Words
from mms.lesson.shapes import Box, Drawing, Key, Line
from mms.lesson.words import switched_off
from mms.model.numbers import counted, short_text
from mms.model.valuations import Bundle

_BARS, _TOTALS = 0.62, 0.08
"""The parts of the picture's width that the richest bundle and the totals take."""


def plan(m: Moment) -> tuple[Words, Drawing] | None:
    """Nobody needs a plan who is alone, or whose best split has a worthless bundle."""
    shares, agents = m.run.shares, range(len(m.units))
    viewers = [agent for agent in agents if m.units[agent] and shares[agent].lower]
    if len(agents) < 2 or not viewers:
        return None
    viewer = min(viewers, key=lambda agent: shares[agent].lower < m.units[agent])
    poorest, *richer = sorted(shares[viewer].partition, key=lambda bundle: m.ratio(viewer, bundle))
    bundles = dict(zip((agent for agent in agents if agent != viewer), richer, strict=True))
    return _words(m, viewer, poorest), _drawing(m, viewer, bundles | {viewer: poorest})


def _words(m: Moment, viewer: int, poorest: Bundle) -> Words:
    name, worth = m.name(viewer), m.run.instance.value(viewer, poorest)
    why = (
        f"Large items make that hard. So each phase limits what the others can cost you, aiming at {m.goal}."
    )
    if m.run.skipped:
        why = (
            f"The phases are there to limit what the others can cost you. But {switched_off(m.run.skipped)}."
        )
    return Words(
        f"The plan: {name}'s split has a bundle for each of the {counted(len(m.units), 'agent')}. If nobody "
        f"else costs {name} more than one of them, a whole "
        f"{'share' if worth >= m.units[viewer] else 'bundle'} is left: {short_text(worth)}.",
        why,
        "",
        "shares",
    )


def _drawing(m: Moment, viewer: int, bundles: dict[int, Bundle]) -> Drawing:
    name, value = m.name(viewer), m.run.instance.value
    top = max(value(viewer, bundle) for bundle in bundles.values())
    boxes = (box for agent, bundle in bundles.items() for box in _row(m, viewer, agent, bundle, top))
    x = round(_BARS * float(value(viewer, bundles[viewer]) / top), 4)
    return Drawing(
        f"{name}'s own best split, in {name}'s values",
        f"{name}'s best split, with one bundle beside each agent. The poorest is left for {name}.",
        tuple(boxes),
        (Line((x, 0), (x, 1), "dotted"),),
        legend=(Key("dotted", "the poorest bundle"),),
    )


def _row(m: Moment, viewer: int, agent: int, bundle: Bundle, top: Fraction) -> Iterator[Box]:
    """The bundle's items, as wide as they are worth, then its total and what it stands for."""
    value, name = m.run.instance.value, m.name(viewer)
    x, y, height = 0.0, row_y(m, agent), row_height(m)
    for item in sorted(bundle, key=lambda item: -value(viewer, (item,))):
        if worth := value(viewer, (item,)):
            width = _BARS * float(worth / top)
            place = round(x, 4), y, round(width, 4), height
            yield Box(
                *place, "held" if agent == viewer else "item", m.item_forms(item), short_text(worth), viewer
            )
            x += width
    yield Box(_BARS, y, _TOTALS, height, "strong", value=short_text(value(viewer, bundle)))
    rest = _BARS + _TOTALS, y, 1 - _BARS - _TOTALS, height
    if agent == viewer:
        yield Box(
            *rest, "strong", (f"is then left for {name}", "is left"), agent=viewer, tall=True, align="start"
        )
    else:
        limit = f"is the most that {m.name(agent)} should cost {name}", "at most"
        yield Box(*rest, "text", limit, tall=True, align="start")
