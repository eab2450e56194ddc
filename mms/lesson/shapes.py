"""The parts that a picture is described in. The player draws them, on screen, on paper and in saved files.

Positions are parts of the panel's width and height, from its top left, so a picture fits any size. A `name`
is a text followed by its shorter forms, of which the player shows the first that fits.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from mms.engine.moment import Moment
from mms.engine.units import in_percent, threshold
from mms.lesson.script import Words
from mms.model.valuations import Valuation

Forms = tuple[str, ...]
Point = tuple[float, float]

Tint = Literal["blue", "red", "green", "spent", "offer"]
"""The colours of the paper's proofs, white that has been taken, and the highlight."""

Look = Literal[
    "held", "done", "wanted", "item", "faint", "frame", "text", "strong", "quiet", "good", "bad", Tint
]
"""How a box is drawn.

In an agent's colour: `held` is solid, `done` is pale, and `wanted` is a dashed outline. `offer` is filled
with the one highlight. `item` is an unassigned item, `faint` one that plays no part here, and `frame` a
container. The rest are text without a box; `text` and `strong` take the agent's colour if there is one.
"""

Stroke = Literal["edge", "faint", "matched", "path", "look", "rule", "dotted"]
"""How a line is drawn. `edge` and `matched` take the agent's colour; `path` and `rule` are in ink."""


@dataclass(frozen=True)
class Box:
    """A box with a name and a value in it. The name goes first when there is no room for both.

    `y` is its middle. A box grows no taller than a row's bar, unless it is `tall`. One with a `key` glides
    from where the same key stood in the beat before. `hint` shows on pointing.
    """

    x: float
    y: float
    width: float
    height: float
    look: Look
    name: Forms = ()
    value: str = ""
    agent: int | None = None
    ringed: bool = False
    tall: bool = False
    align: Literal["start", "center", "end"] = "center"
    key: str = ""
    hint: str = ""


@dataclass(frozen=True)
class Line:
    """A line, with its label wherever along it there is room. `bend` bows it, by a part of the height."""

    start: Point
    end: Point
    stroke: Stroke
    agent: int | None = None
    weight: float = 1
    label: str = ""
    arrow: bool = False
    bend: float = 0


@dataclass(frozen=True)
class Key:
    """An entry of a legend: a sample of a box or a line, and what it means."""

    sample: Literal[
        "ring", "held", "done", "wanted", "item", "edge", "matched", "path", "rule", "dotted", Tint
    ]
    text: str


@dataclass(frozen=True)
class Drawing:
    """Boxes over lines. `heads` stand above the panel, and only their `x` and `width` place them.

    A drawing is `aligned` if it lines up with the agents' rows. `spoken` says it all to a screen reader.
    """

    title: str
    spoken: str
    boxes: tuple[Box, ...]
    lines: tuple[Line, ...] = ()
    heads: tuple[Box, ...] = ()
    legend: tuple[Key, ...] = ()
    aligned: bool = True


@dataclass(frozen=True)
class ListingRow:
    """A line of a listing. The first cell names it, in the agent's colour if there is one."""

    cells: tuple[str, ...]
    agent: int | None = None
    ringed: bool = False


@dataclass(frozen=True)
class Listing:
    """A table of text in which nothing is shortened. It scrolls if it must."""

    title: str
    header: tuple[str, ...]
    entries: tuple[ListingRow, ...]


@dataclass(frozen=True)
class Note:
    """Text at the end of an agent's row. Your move hides `verdict` until the move is made."""

    agent: int
    text: str = ""
    verdict: str = ""
    good: bool = False


@dataclass(frozen=True)
class Marks:
    """What to point out in the table of values.

    `agents` and `items` are the rows and columns that count (None: all that are still in play), and the rest
    are greyed. `rings` are (agent, item) cells. `lit` columns are in the bag, and `leaving` ones drop out of
    it, one after another.
    """

    title: str = ""
    agents: tuple[int, ...] | None = None
    items: tuple[int, ...] | None = None
    rings: tuple[tuple[int, int], ...] = ()
    lit: tuple[int, ...] = ()
    leaving: tuple[int, ...] = ()
    notes: tuple[Note, ...] = ()


# What an algorithm needs in order to be drawn.


_SIGNS = {
    Fraction(1, 2): "½",
    Fraction(1, 3): "⅓",
    Fraction(1, 5): "⅕",
    Fraction(1, 8): "⅛",
    Fraction(2, 3): "⅔",
    Fraction(3, 4): "¾",
    Fraction(4, 5): "⅘",
}


@dataclass(frozen=True)
class Piece:
    """A stretch of an agent's bar. `size` is in the ruler's units."""

    size: Fraction
    look: Look
    name: Forms
    value: str
    key: str
    hint: str = ""


@dataclass(frozen=True)
class Picture:
    """One beat. The evidence is a drawing or a listing; without either, it is the table with its marks.

    `offers` continue an agent's bar with what they could have, and `notes` stand at the end of it. `lit`
    are the agents to look at.
    """

    evidence: Drawing | Listing | None = None
    marks: Marks = field(default_factory=Marks)
    offers: Mapping[int, tuple[Piece, ...]] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()
    lit: tuple[int, ...] = ()


@dataclass(frozen=True)
class Ruler:
    """The scale of the bars: what counts as 1 for each agent, the goal, and where a bar ends.

    `label` stands on the goal's line, which is not drawn without one. `marks` are further lines with their
    labels. `stand_ins`, if there are any, value the bars in place of the agents themselves.
    """

    units: tuple[Fraction, ...]
    goal: Fraction
    end: Fraction
    label: str
    marks: tuple[tuple[Fraction, str], ...] = ()
    stand_ins: tuple[Valuation, ...] = ()


def sign(ratio: Fraction) -> str:
    """A threshold at its shortest: ¾, or else as a sentence would write it."""
    return _SIGNS.get(ratio) or in_percent(threshold(ratio))


def share_ruler(m: Moment) -> Ruler:
    """Bars in parts of each agent's share, with a line where items count as large, if there is one."""
    if not m.run.has_target:
        return Ruler(m.units, Fraction(0), Fraction(2), "", ((Fraction(1), "a whole share"),))
    heavy, target = m.run.steps[-1].state.heavy, m.run.target
    marks = () if heavy is None else ((heavy, sign(heavy)),)
    return Ruler(m.units, target, Fraction(11, 10), f"{sign(target)} is enough", marks)


Drawer = Callable[[Moment], Picture]
"""Draws a step's outcome; and, where the step has a question, its evidence too, when `Moment.asking`."""


@dataclass(frozen=True)
class Staging:
    """An algorithm's picture for each kind of step, and the scale of its bars."""

    drawers: Mapping[str, Drawer]
    ruler: Callable[[Moment], Ruler] = share_ruler
    plan: Callable[[Moment], tuple[Words, Drawing] | None] = lambda _: None
    """The idea behind the algorithm, for a beat of its own after the shares."""
