"""A whole table: its title, layout, numbers and totals."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from mms.errors import InputError
from mms.formats.cells import Cells, read_values, to_reading
from mms.formats.names import check_names
from mms.formats.options import Options
from mms.formats.reading import Reading
from mms.formats.tables.grid import Grid, Row
from mms.formats.tables.labels import unprotected
from mms.formats.tables.layout import Layout
from mms.formats.tables.marks import settle_marks
from mms.formats.tables.preamble import preamble_length
from mms.formats.tables.totals import find_totals
from mms.formats.wording import capital, counted, quoted

T = TypeVar("T")


def read_grid(grid: Grid, options: Options) -> Reading:
    rows = [row for row in grid.rows if any(row.cells)]
    if not rows:
        raise InputError("The table is empty: there are no agents or items.")
    start = preamble_length(rows)
    layout = Layout(replace(grid, rows=rows[start:]), options)
    usual_mark = "." if grid.separator == "," else None
    reading = read_table(layout.cells(), options, usual_mark, is_file=True).noting(*layout.notices)
    return _with_preamble(reading, grid, rows[:start]) if start else reading


def read_table(cells: Cells, options: Options, usual_mark: str | None, is_file: bool) -> Reading:
    """The values without totals. Only a file has protected names, or totals suspected by numbers alone."""
    if not cells.items:
        raise InputError("There are no items: the table has no column of values.")
    settled, notices = ({}, []) if options.decimal else settle_marks(cells, usual_mark)
    values = read_values(cells, options.decimal, settled)
    rows, row_notices = find_totals("agent", cells.agents, cells.row_places, values, options.totals)
    by_item = list(zip(*_at(values, rows), strict=True))
    columns, column_notices = find_totals("item", cells.items, cells.column_places, by_item, options.totals)
    if is_file or len(rows) < len(cells.agents) or len(columns) < len(cells.items):
        notices += row_notices + column_notices
    kept = _part(cells, rows, columns)
    if is_file:
        kept = replace(
            kept, agents=list(map(unprotected, kept.agents)), items=list(map(unprotected, kept.items))
        )
    check_names("agent", kept.agents, kept.row_places)
    check_names("item", kept.items, kept.column_places)
    return to_reading(kept, (_at(values[row], columns) for row in rows)).noting(*notices)


def _at(entries: Sequence[T], indices: Sequence[int]) -> list[T]:
    return [entries[index] for index in indices] if entries else []


def _part(cells: Cells, rows: Sequence[int], columns: Sequence[int]) -> Cells:
    return Cells(
        _at(cells.agents, rows),
        _at(cells.items, columns),
        [_at(cells.rows[row], columns) for row in rows],
        _at(cells.row_places, rows),
        _at(cells.column_places, columns),
    )


def _with_preamble(reading: Reading, grid: Grid, above: Sequence[Row]) -> Reading:
    title, *rest = ((" " if grid.separator == " " else ", ").join(row.filled).lstrip("# ") for row in above)
    more = f", and {counted(len(rest), grid.row_word)} below it as a description" if rest else ""
    notice = f"{capital(grid.row_place(above[0]))} ({quoted(title)}) was read as a title{more}."
    return replace(reading, title=title, description="\n".join(rest)).noting(notice)
