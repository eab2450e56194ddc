"""A matrix that opens with its size, "n m": Spliddit's .instance, and text files headed "additive"."""

import re
from collections.abc import Sequence

from mms.errors import InputError
from mms.formats.layout import Cells, GridRow
from mms.formats.limits import check_cells
from mms.formats.reading import Reading, read_named
from mms.formats.text import quoted
from mms.model.instance import numbered
from mms.model.numbers import counted

_OPENING = re.compile(
    r"(?:[ \t]*+(?:#.*+)?\n)*+(?P<kind>[ \t]*additive\s++)?"
    r"[ \t]*(?P<agents>[0-9]{1,7})[ \t]+(?P<items>[0-9]{1,7})[ \t]*\n(?P<gap>[ \t]*\n)?"
)


def read_sized(text: str, suffix: str, decimal: str | None) -> Reading | None:
    """None if the text is not of this kind. With two items, the size could be a first row of values."""
    if not (opening := _OPENING.match(text)):
        return None
    agents, items = int(opening["agents"]), int(opening["items"])
    size_line = text.count("\n", 0, opening.end("items")) + 1
    lines = enumerate(text.split("\n")[size_line:], start=size_line + 1)
    rows = [GridRow(number, line.split()) for number, line in lines if line.strip() and line[0] != "#"]
    fits = len(rows) - agents in (0, 1) and all(len(row.cells) == items for row in rows)
    if not (suffix == ".instance" or opening["kind"] or (fits and (items != 2 or opening["gap"]))):
        return None
    _check_shape(rows, agents, items, size_line)
    copies = _copies(rows[agents]) if len(rows) > agents else [1] * items
    check_cells(agents * sum(copies))
    reading = read_named(_cells(rows[:agents], copies), decimal)
    if set(copies) == {1}:
        return reading
    return reading.noting(f"Line {rows[-1].number} was read as the number of copies of each item.")


def _check_shape(rows: Sequence[GridRow], agents: int, items: int, size_line: int) -> None:
    if len(rows) - agents not in (0, 1) or not agents or not items:
        raise InputError(
            f"Line {size_line} announces {counted(agents, 'agent')} and {counted(items, 'item')}, "
            f"and is followed by {counted(len(rows), 'row')}."
        )
    for row in rows:
        if len(row.cells) != items:
            raise InputError(
                f"Line {row.number} has {counted(len(row.cells), 'value')}, "
                f"but line {size_line} announces {counted(items, 'item')}."
            )


def _copies(row: GridRow) -> list[int]:
    for cell in row.cells:
        if not re.fullmatch("[1-9][0-9]{0,5}", cell):
            raise InputError(f"Line {row.number}: {quoted(cell)} is not a number of copies of an item.")
    return list(map(int, row.cells))


def _cells(rows: Sequence[GridRow], copies: Sequence[int]) -> Cells:
    columns = [(column, copy) for column, count in enumerate(copies) for copy in range(1, count + 1)]
    return Cells(
        numbered("Agent", len(rows)),
        [
            f"Item {column + 1}" + (f" (copy {copy})" if copies[column] > 1 else "")
            for column, copy in columns
        ],
        [[row.cells[column] for column, _ in columns] for row in rows],
        [f"line {row.number}" for row in rows],
        [f"column {column + 1}" for column, _ in columns],
    )
