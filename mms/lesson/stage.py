"""What every beat shows: each agent's bar, and the table with its marks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby

from mms.engine.moment import Moment
from mms.engine.steps import Holding, Role
from mms.engine.units import either, figure
from mms.lesson.pictures import BOXES, seating
from mms.lesson.shapes import Forms, Look, Marks, Note, Picture, Piece, Ruler
from mms.model.numbers import counted, decimal_text, percent_text, short_text
from mms.model.valuations import Valuation

# Who holds what: a bar per agent, made of their items, inside the box of their cluster.


_TITLES = {
    "waiting": ("Not placed yet", "Not placed", "Waiting"),
    "c1": ("C1",),
    "c2": ("C2",),
    "c3": ("C3",),
    "done": ("Done", "✓"),
}
_STATUSES = {
    Role.SEMI: "holds a loan",
    Role.BORROWER: "may borrow",
    Role.FREE: "empty-handed",
    Role.ASIDE: "share is 0",
}


@dataclass(frozen=True)
class Block:
    """A piece of a bar, placed. It is `cut` if the bar runs off the end of the ruler there."""

    x: float
    width: float
    look: Look
    name: Forms
    value: str
    key: str
    hint: str
    cut: bool


@dataclass(frozen=True)
class Row:
    agent: int
    status: str
    blocks: tuple[Block, ...]
    note: Note
    spoken: str
    lit: bool = False


@dataclass(frozen=True)
class Cluster:
    """A drawn box around consecutive rows."""

    id: str
    title: Forms
    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Tick:
    """A line across the bars."""

    x: float
    label: str
    goal: bool


def ticks(ruler: Ruler) -> tuple[Tick, ...]:
    others = (Tick(_place(level, ruler), label, False) for level, label in ruler.marks)
    goal = [Tick(_place(ruler.goal, ruler), ruler.label, True)] if ruler.label else []
    return *goal, *others


def clusters(m: Moment, picture: Picture, ruler: Ruler) -> tuple[Cluster, ...]:
    holdings, notes = m.shown.holdings, {note.agent: note for note in picture.notes}
    clustered = m.run.steps[-1].state.heavy is not None

    def row(agent: int) -> Row:
        offers = picture.offers.get(agent, ())
        key = (
            "row",
            agent,
            holdings[agent],
            offers,
            ruler.units[agent],
            ruler.goal,
            ruler.end,
            not ruler.stand_ins,
        )
        if key not in m.memo:
            m.memo[key] = _row(m, agent, holdings[agent], ruler, offers)
        plain: Row = m.memo[key]
        if agent in notes or agent in picture.lit:
            return replace(plain, note=notes.get(agent, plain.note), lit=agent in picture.lit)
        return plain

    boxes = groupby(seating(m), key=lambda agent: BOXES[holdings[agent].role])
    return tuple(
        Cluster(box, _TITLES[box] if clustered or box == "done" else ("Waiting",), tuple(map(row, agents)))
        for box, agents in boxes
    )


def _row(m: Moment, agent: int, holding: Holding, ruler: Ruler, offers: tuple[Piece, ...]) -> Row:
    status, unit = _STATUSES.get(holding.role, ""), ruler.units[agent]
    name = m.name(agent) + (f", {status}" if status else "")
    if not unit:
        return Row(agent, status, (), Note(agent), f"{name}: holds {m.what(holding.items, 9)}.")
    valuation = (ruler.stand_ins or m.run.instance.valuations)[agent]
    pieces = list(_held(m, agent, holding, unit, valuation))
    value = valuation.value(holding.items)
    total, gap = figure(value, unit), ruler.goal - value / unit
    spoken = f"{name}: holds {m.what(holding.items, 9)}" + (f", worth {total}" if holding.items else "")
    if offers:
        pieces += offers
        leads = ("promised" if piece.look in ("held", "done") else "on offer" for piece in offers)
        spoken += "".join(f"; {lead}: {p.name[0]} {p.value}" for lead, p in zip(leads, offers, strict=True))
    elif holding.active and holding.items and gap > 0:
        lacking = figure(gap * unit, unit)
        pieces.append(Piece(gap, "wanted", ("gap",), lacking, f"gap-{agent}", "What they still lack"))
        spoken += f"; gap {lacking}"
    note = Note(agent, total if len(holding.items) > 1 and not offers else "")
    if holding.role is Role.DONE:
        mark = "✓" if gap <= 0 else "✗"
        note = Note(agent, total, mark, gap <= 0) if m.run.has_target else Note(agent, total)
    return Row(agent, status, tuple(_blocks(pieces, ruler)), note, spoken + ".")


def _held(m: Moment, agent: int, holding: Holding, unit: Fraction, valuation: Valuation) -> Iterator[Piece]:
    """A piece per item, as large as what it adds to those before it, and one for all the leftovers."""
    items = holding.first + holding.second
    levels = [valuation.value(items[:count]) for count in range(len(items) + 1)]
    for item, below, above in zip(items, levels, levels[1:], strict=False):
        adds = above - below
        hint = f"{m.what((item,))}: {either(percent_text(adds / unit), short_text(adds))}"
        look: Look = "held" if holding.active else "done"
        yield Piece(adds / unit, look, m.item_forms(item), figure(adds, unit), f"item-{item}", hint)
    if holding.leftovers:
        adds = valuation.value(holding.items) - levels[-1]
        name = counted(len(holding.leftovers), "leftover")
        yield Piece(
            adds / unit, "faint", (name,), figure(adds, unit), f"left-{agent}", m.what(holding.leftovers, 9)
        )


def _blocks(pieces: list[Piece], ruler: Ruler) -> Iterator[Block]:
    start, too_long = Fraction(0), sum(piece.size for piece in pieces) > ruler.end
    for piece in pieces:
        end = start + piece.size
        if start < ruler.end and (piece.size or piece.look == "offer"):
            x = _place(start, ruler)
            width = round(_place(end, ruler) - x, 4)
            cut = too_long and end >= ruler.end
            yield Block(x, width, piece.look, piece.name, piece.value, piece.key, piece.hint, cut)
        start = end


def _place(level: Fraction, ruler: Ruler) -> float:
    return round(float(level) / float(ruler.end), 4) if level < ruler.end else 1


# The table of values: its cells, which hold still through a lesson, and its marks at one beat.


_TITLE = "What each item is worth to each agent"


@dataclass(frozen=True)
class Cell:
    """An item's worth to an agent. `heat` is its part of their share, up to 1, for shading."""

    text: str
    hint: str
    heat: float


@dataclass(frozen=True)
class MarkedTable:
    """`Marks` with nothing left open, and who holds each item."""

    title: str
    agents: tuple[int, ...]
    items: tuple[int, ...]
    rings: tuple[tuple[int, int], ...]
    lit: tuple[int, ...]
    leaving: tuple[int, ...]
    notes: tuple[Note, ...]
    owners: tuple[int | None, ...]


def cells(m: Moment) -> tuple[tuple[Cell, ...], ...]:
    rows = enumerate(m.run.instance.rows)
    return tuple(tuple(_cell(m, agent, item, value) for item, value in enumerate(row)) for agent, row in rows)


def _cell(m: Moment, agent: int, item: int, value: Fraction) -> Cell:
    ratio = m.ratio(agent, (item,))
    part = f", which is {percent_text(ratio)} of their share" if m.units[agent] else ""
    return Cell(
        m.number(agent, (item,)), decimal_text(value) + part, round(float(min(ratio, Fraction(1))), 2)
    )


def marked(m: Moment, marks: Marks) -> MarkedTable:
    state = m.shown
    owners = {item: agent for agent, holding in enumerate(state.holdings) for item in holding.items}
    return MarkedTable(
        marks.title or _TITLE,
        state.active if marks.agents is None else marks.agents,
        state.free if marks.items is None else marks.items,
        marks.rings,
        marks.lit,
        marks.leaving,
        marks.notes,
        tuple(map(owners.get, range(len(m.run.instance.items)))),
    )
