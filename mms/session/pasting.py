"""A block that is pasted onto a cell: what it holds, and which cells it fills."""

import csv
import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mms.engine.moment import listing
from mms.errors import InputError
from mms.formats import Reading, clean_name, read_number, read_text
from mms.formats.layout import Cells, is_word
from mms.formats.numbers import decimal_marks
from mms.formats.table import settle_marks
from mms.limits import MAX_AGENTS, MAX_ITEMS
from mms.model.instance import numbered
from mms.model.numbers import counted, decimal_text

Lines = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Target:
    """The table on screen, and the cell that was pasted onto: `PasteTarget` in web/js/session.d.ts."""

    agents: Sequence[str]
    items: Sequence[str]
    seats: Sequence[int]
    agent: int | None
    item: int | None
    holds: str = "numbers"
    grows: bool = True
    upright: bool = False


@dataclass(frozen=True)
class Block:
    """A row of text per agent, and the names that came with them."""

    rows: Lines = ()
    agents: Sequence[str] = ()
    items: Sequence[str] = ()
    notices: Sequence[str] = ()

    @classmethod
    def of(cls, reading: Reading) -> "Block":
        """Names that the reader made up are not pasted."""
        agents, items = reading.agents, reading.items
        return cls(
            [list(map(decimal_text, row)) for row in reading.rows()],
            () if agents == numbered("Agent", len(agents)) else agents,
            () if items == numbered("Item", len(items)) else items,
        )


def bare_block(text: str, target: Target, decimal: str | None) -> Block | None:
    """Only names, or only values, read by their place. Anything else is None, and is read as a table."""
    lines = _lines(text)
    if "\t" not in text and _is_table(text, lines, target):
        return None
    if target.upright:
        lines = list(zip(*lines, strict=True))
    if target.item is None:
        return Block(agents=[line[0] for line in lines]) if len(lines[0]) == 1 else None
    if target.agent is None:
        is_list = 1 in (len(lines), len(lines[0]))
        return Block(items=[cell for line in lines for cell in line]) if is_list else None
    if target.holds == "words":
        return Block(lines)
    return None if _has_names(lines) else _values(lines, target, decimal)


def _lines(text: str) -> Lines:
    """Cells as a spreadsheet copies them. An empty line is a row too, so the rest keep their place."""
    text = text.rstrip("\r\n")
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:
        lines = [line.split("\t") for line in text.splitlines()]
    width = max(map(len, lines), default=0)
    if not width:
        raise InputError("There is nothing to paste.")
    if len(lines) * width > (MAX_AGENTS + 1) * (MAX_ITEMS + 1):
        raise InputError(f"{len(lines):,} by {width:,} cells are more than a table can hold.")
    return [[*map(clean_name, line), *[""] * (width - len(line))] for line in lines]


def _is_table(text: str, lines: Lines, target: Target) -> bool:
    """Whether text without tabs is a table in another format, and not one column."""
    if target.holds == "words" or not any(is_word(line[0]) for line in lines):
        return False
    try:
        return len(read_text(text).items) > 1
    except InputError:
        return False


def _has_names(lines: Lines) -> bool:
    """Words along the top or down the side. A stray word is only a bad cell."""
    top, side = lines[0], [line[0] for line in lines]
    return is_word(top[0]) or any(
        2 * sum(map(is_word, edge)) >= max(len(edge), 2) for edge in (top[1:], side[1:], top, side)
    )


def _values(lines: Lines, target: Target, decimal: str | None) -> Block:
    """Numbers are written out as they were read, so that no other cell can change their meaning."""
    rows, columns = _places(Block(lines), target)
    cells = Cells(_names(target.agents, rows, "Agent"), _names(target.items, columns, "Item"), lines)
    settled, notices = ({}, []) if decimal else settle_marks(cells, None)
    written, refused = {}, {}
    for text in cells.typed:
        try:
            written[text] = decimal_text(read_number(text, decimal or settled.get(text)))
        except InputError as error:
            # The grid would read it with the other decimal mark.
            if decimal and decimal_marks(text):
                raise InputError(f"At {cells.find(text)}: {error}") from None
            refused[text] = error
    notices += [
        f"The cell at {cells.find(text)} will need correcting: {refused[text]}" for text in [*refused][:3]
    ]
    return Block([[written.get(text, text) for text in line] for line in lines], notices=notices)


def _places(block: Block, target: Target) -> tuple[list[int], list[int]]:
    """The agents and the items that the block fills. Those past the table's last are new."""
    first = 0 if target.agent is None else target.seats.index(target.agent)
    height = len(block.rows or block.agents)
    width = len(block.rows[0] if block.rows else block.items)
    rows = [*target.seats[first:], *range(len(target.agents), len(target.agents) + height)][:height]
    columns = list(range(target.item or 0, (target.item or 0) + width))
    if not block.rows:
        return rows, columns
    return _by_name(block.agents, target.agents) or rows, _by_name(block.items, target.items) or columns


def _by_name(pasted: Sequence[str], known: Sequence[str]) -> list[int]:
    """Values whose names are all in the table go to those names, wherever they stand."""
    return [known.index(name) for name in pasted] if set(pasted) <= set(known) else []


def _names(known: Sequence[str], places: Sequence[int], word: str) -> list[str]:
    return [known[place] if place < len(known) else f"{word} {place + 1}" for place in places]


@dataclass(frozen=True)
class Filling:
    """`cells` are an agent, an item and a text; with one None, a name. `shown` is the block, with names."""

    agents: int
    items: int
    cells: list[tuple[int | None, int | None, str]]
    shown: Lines
    notices: list[str]


def filling(block: Block, target: Target) -> Filling:
    rows, columns = _places(block, target)
    agents = max(len(target.agents), max(rows, default=0) + 1)
    items = max(len(target.items), max(columns, default=0) + 1)
    room = (MAX_AGENTS, MAX_ITEMS) if target.grows else (len(target.agents), len(target.items))
    if block.rows and target.holds == "names":
        raise InputError("Only names can be changed here.")
    if agents > room[0] or items > room[1]:
        limit = f" A table has up to {MAX_AGENTS} agents and {MAX_ITEMS:,} items." if target.grows else ""
        raise InputError(
            f"{len(rows) or 1} by {len(columns) or 1} cells do not fit from that cell on.{limit}"
        )
    cells: list[tuple[int | None, int | None, str]] = [
        (agent, item, text)
        for agent, line in zip(rows, block.rows, strict=False)
        for item, text in zip(columns, line, strict=True)
    ]
    side, top = _names(target.agents, rows, "Agent"), _names(target.items, columns, "Item")
    if target.grows or not block.rows:
        cells += [(agent, None, name) for agent, name in zip(rows, block.agents, strict=False)]
        cells += [(None, item, name) for item, name in zip(columns, block.items, strict=False)]
        side, top = list(block.agents or side), list(block.items or top)
    notices = [
        *block.notices,
        *_changes("agent", target.agents, dict(zip(rows, side, strict=True)), bool(block.rows)),
        *_changes("item", target.items, dict(zip(columns, top, strict=True)), bool(block.rows)),
    ]
    shown = [["", *top], *([name, *line] for name, line in zip(side, block.rows, strict=False))]
    return Filling(agents, items, cells, shown if block.rows else (), notices)


def _changes(what: str, known: Sequence[str], names: dict[int, str], has_values: bool) -> Iterator[str]:
    if added := [name for place, name in names.items() if place >= len(known)]:
        yield f"Pasting into this table adds {counted(len(added), what)}: {listing(added, 6)}."
    renamed = [
        f"{known[at]} to {name}" for at, name in names.items() if at < len(known) and known[at] != name
    ]
    if renamed and has_values:
        yield f"Pasting into this table renames {listing(renamed, 4)}."
