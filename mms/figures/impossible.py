"""Why someone always loses in the instances of Theorems 4.1 and 4.2."""

from collections.abc import Sequence
from fractions import Fraction

from mms.engine.moment import listing, verb
from mms.figures.canvas import Canvas, Rect
from mms.figures.text import wrap
from mms.figures.theme import hue, tint
from mms.model.impossible import wanted_pairs
from mms.model.instance import Instance
from mms.model.numbers import decimal_text, percent_text
from mms.model.valuations import Bundle

_WIDTH = 820
_ITEMS_Y = 62
_ROWS_Y = 196
_ROW = 30
_BAR = 330
_BAR_WIDTH = 300


def why_someone_loses(instance: Instance, bundles: Sequence[Sequence[int]]) -> Canvas:
    """The two ways of pairing the items, a best allocation of a `mms.model.impossible` instance, and why."""
    count = len(instance.agents)
    share = instance.value(0, wanted_pairs(0, count)[0])
    lines = [
        line for sentence in _argument(instance, share) for line in wrap(sentence.split(), _WIDTH - 12, 14)
    ]
    top = _ROWS_Y + count * _ROW + 22
    canvas = Canvas(_WIDTH, top + len(lines) * 21)
    _pairs(canvas, instance, bundles)
    _outcome(canvas, instance, bundles, share)
    for place, line in enumerate(lines):
        canvas.label(4, top + place * 21, line)
    return canvas


def _pairs(canvas: Canvas, instance: Instance, bundles: Sequence[Sequence[int]]) -> None:
    """The items in their holders' colours, with the others' pairs above and the last agent's below."""
    last = len(instance.agents) - 1
    pitch = min((_WIDTH - 8) / len(instance.items), 120)
    left = (_WIDTH - pitch * len(instance.items)) / 2
    holders = {item: agent for agent, bundle in enumerate(bundles) for item in bundle}
    for item, name in enumerate(instance.items):
        rect, holder = Rect(left + item * pitch + 3, _ITEMS_Y, pitch - 6, 32), holders[item]
        hover = f"{name} goes to {instance.agents[holder]}"
        canvas.box(rect, tint(holder), hue(holder), weight=2, text=name, size=14, hover=hover)

    def bracket(pair: Bundle, y: float, depth: float, ink: str) -> None:
        start, end = (left + (item + 0.5) * pitch for item in pair)
        if pair[1] - pair[0] > 1:
            start, end, depth = start - 10, end + 10, 2 * depth
        canvas.line([(start, y), (start, y + depth), (end, y + depth), (end, y)], ink, 2.5)

    for pair in wanted_pairs(0, last + 1):
        bracket(pair, _ITEMS_Y - 2, -16, "ink")
    for pair in wanted_pairs(last, last + 1):
        bracket(pair, _ITEMS_Y + 34, 14, hue(last))
    others = instance.agents[:last]
    above = f"{listing(others, 6)} {verb(others, 'wants', 'each want')} one of these pairs"
    canvas.label(_WIDTH / 2, _ITEMS_Y - 34, above, align="center", bold=True)
    below = f"{instance.agents[last]} wants one of these"
    canvas.label(_WIDTH / 2, _ITEMS_Y + 78, below, align="center", bold=True)


def _outcome(canvas: Canvas, instance: Instance, bundles: Sequence[Sequence[int]], share: Fraction) -> None:
    canvas.label(4, _ROWS_Y - 14, "A best allocation", size=13, ink="muted")
    title = f"Value against the share of {decimal_text(share)}"
    canvas.label(_BAR, _ROWS_Y - 14, title, size=13, ink="muted")
    for agent, bundle in enumerate(bundles):
        y, value = _ROWS_Y + agent * _ROW, instance.value(agent, bundle)
        canvas.box(Rect(4, y, 80, _ROW - 6), tint(agent), hue(agent), text=instance.agents[agent], size=14)
        items = " + ".join(instance.items[item] for item in bundle) or "nothing"
        canvas.label(94, y + 12, items, room=_BAR - 100)
        canvas.box(Rect(_BAR, y + 3, _BAR_WIDTH, _ROW - 12), "panel", "line")
        if value:
            canvas.box(Rect(_BAR, y + 3, _BAR_WIDTH * float(value / share), _ROW - 12), hue(agent))
        loses = value < share
        text = f"{'✗' if loses else '✓'} {decimal_text(value)}, or {percent_text(value / share)}"
        canvas.label(_BAR + _BAR_WIDTH + 10, y + 12, text, ink="bad" if loses else "good", bold=loses)


def _argument(instance: Instance, share: Fraction) -> list[str]:
    last = len(instance.agents) - 1
    name, others = instance.agents[last], instance.agents[:last]
    single, mismatch = instance.value(last, (0,)), instance.value(last, wanted_pairs(0, last + 1)[0])
    return [
        f"1. One item is worth only {decimal_text(single)}. There are two items a head, so if anyone gets "
        "three, someone else gets one at most.",
        f"2. Two items are worth {decimal_text(share)} if they are a wanted pair and otherwise "
        f"{decimal_text(mismatch)}, so everyone needs a pair of their own.",
        f"3. Once {others[0] + ' has' if last == 1 else 'the others have'} one, the two items left are an "
        f"upper pair too, and worth {decimal_text(mismatch)} to {name}: {mismatch / share} of the share.",
    ]
