"""Reading the numbers of a picture back, without the code that wrote them."""

import re
from fractions import Fraction
from functools import cache

_BOTH = re.compile("\x02(.*?)\x1f(.*?)\x03")
_NUMBER = re.compile(r"[<≈]?\d+(?:[./]\d+)?(?:e-?\d+)?")


def percent(text):
    return _BOTH.sub(r"\1", text)


def raw(text):
    return _BOTH.sub(r"\2", text)


def raw_numbers(text):
    return [Fraction(number.lstrip("≈")) for number in _NUMBER.findall(raw(text))]


def is_value(text, value):
    """Whether a raw number is the value: exactly, or to three digits if it is marked as rounded."""
    if text.startswith("≈"):
        return abs(Fraction(text[1:]) - value) <= value / 100
    return Fraction(text) == value


def is_percentage(text, ratio):
    """Whether a number is the percentage, rounded down at its last decimal."""
    if text.startswith("<"):
        return 0 < 100 * ratio < Fraction(text[1:])
    return 0 <= 100 * ratio - Fraction(text) < Fraction(1, 10 ** max(len(text.partition(".")[2]), 1))


@cache
def shows(text, unit, *values):
    """Whether the text's numbers are these values, both as they are and in percent of `unit`."""
    raws, percents = _NUMBER.findall(raw(text)), _NUMBER.findall(percent(text))
    return len(raws) == len(percents) == len(values) and all(
        is_value(plain, value) and (is_percentage(part, value / unit) if unit else part == plain)
        for plain, part, value in zip(raws, percents, values, strict=True)
    )


def rows_of(beat):
    """The rows from top to bottom."""
    return [row for cluster in beat.clusters for row in cluster.rows]


def items_named(lesson, name):
    """The items of "Lamp + Rug"."""
    names = [forms[0] for forms in lesson.items]
    return tuple(names.index(part) for part in name.split(" + "))


def column_heads(beat):
    """The agents whose names head the columns of an envy picture, from left to right."""
    boxes = sorted((*beat.drawing.heads, *beat.drawing.boxes), key=lambda box: box.x)
    return [box.agent for box in boxes if box.name and "'s" in box.name[0]]


def lots_of(lesson, beat):
    """A graph's item boxes, by their items."""
    return {items_named(lesson, box.name[0]): box for box in beat.drawing.boxes if box.key.startswith("lot-")}


def edges_of(lesson, beat):
    """A graph's lines, as (agent, items, line), by the row and the box that each one touches."""
    rows = rows_of(beat)
    boxes = {(box.x, box.y): lot for lot, box in lots_of(lesson, beat).items()}
    for line in beat.drawing.lines:
        left, right = sorted((line.start, line.end))
        yield rows[int(left[1] * len(rows))].agent, boxes[right], line
