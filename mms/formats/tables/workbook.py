"""One sheet of an xlsx workbook as a grid."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from datetime import date, time, timedelta
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from mms.errors import InputError
from mms.formats.limits import MAX_CELLS, MAX_WORKBOOK_BYTES, check_cells
from mms.formats.numbers import cell_text, looks_numeric
from mms.formats.tables.grid import Grid, Row
from mms.formats.wording import listed, quoted

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_MAX_ROWS = 2**20
_MAX_VISITS = 20 * MAX_CELLS  # Empty cells that only have a format count too.


def read_sheet(data: bytes, sheet: str | None) -> tuple[Grid, list[str]]:
    """The named sheet or else the first with values, and a notice if there was a choice."""
    try:
        _check_archive(data)
        with warnings.catch_warnings(action="ignore"):  # About styles and extensions, which are not read.
            return _read(data, sheet)
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML readers raise.
        raise InputError("The workbook is damaged or incomplete. Save it again, as xlsx or CSV.") from None


def _check_archive(data: bytes) -> None:
    with ZipFile(BytesIO(data)) as archive:
        members = archive.infolist()
    if sum(member.file_size for member in members) > MAX_WORKBOOK_BYTES:
        raise InputError(f"The workbook unpacks to more than the limit of {MAX_WORKBOOK_BYTES // 10**6} MB.")
    if not any(re.fullmatch(r"xl/workbook\w*\.xml", member.filename) for member in members):
        raise InputError(
            "This is an archive or a document of another kind (such as ods or Numbers), not an xlsx "
            "workbook. Save the table as xlsx or CSV."
        )


def _open(data: bytes, formulas: bool) -> Any:
    from openpyxl import load_workbook

    return load_workbook(BytesIO(data), read_only=True, data_only=not formulas, keep_links=False)


def _read(data: bytes, wanted: str | None) -> tuple[Grid, list[str]]:
    with closing(_open(data, formulas=False)) as book:
        visible = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
        names = visible if wanted is None else [_find(wanted, [sheet.title for sheet in book.worksheets])]
        name, rows = _first_with_values(book, names)
        if _has_formulas(data):
            _check_calculated(book[name], data)
    grid = Grid(rows, "row", is_sheet=True)
    if others := [other for other in names if other != name]:
        return grid, [
            f"Sheet {quoted(name)} was read. For another ({listed(others)}), set the option “sheet”."
        ]
    return grid, []


def _find(wanted: str, names: list[str]) -> str:
    for name in names:
        if name.strip().casefold() == wanted.strip().casefold():
            return name
    raise InputError(f"There is no sheet {quoted(wanted)}. Set the option “sheet” to one of {listed(names)}.")


def _first_with_values(book: Any, names: list[str]) -> tuple[str, list[Row]]:
    """Passes over cover sheets. If no sheet looks like a table, the fullest is the one to complain about."""
    passed = []
    for name in names:
        rows = [Row(number, list(map(_text, values))) for number, values in _values(book[name])]
        with_values = [row for row in rows if len(row.filled) > 1 and any(map(looks_numeric, row.filled))]
        if 2 * len(with_values) >= max(1, len(rows)):
            return name, rows
        passed.append((len(with_values), len(rows), name, rows))
    return max(passed, key=lambda sheet: sheet[:2])[2:]


def _cells(sheet: Any, values_only: bool) -> Iterator[tuple[int, tuple[Any, ...]]]:
    sheet.reset_dimensions()  # The size that a sheet states is often wrong.
    visits = 0
    for number, cells in enumerate(sheet.iter_rows(values_only=values_only), start=1):
        visits += len(cells)
        if number > _MAX_ROWS or visits > _MAX_VISITS:
            raise InputError("The sheet has too many formatted empty cells. Copy the table to a new one.")
        yield number, cells


def _values(sheet: Any) -> Iterator[tuple[int, tuple[Any, ...]]]:
    """The rows that hold something, each up to its last value."""
    count = 0
    for number, values in _cells(sheet, values_only=True):
        if extent := next((n for n in range(len(values), 0, -1) if values[n - 1] is not None), 0):
            check_cells(count := count + extent)
            yield number, values[:extent]


def _text(value: object) -> str:
    if isinstance(value, str):
        return cell_text(_ESCAPE.sub(lambda match: chr(int(match[1], 16)), value))
    if isinstance(value, date | time | timedelta):
        return str(value).removesuffix(" 00:00:00")
    return cell_text(
        int(value) if isinstance(value, float) and value.is_integer() and value < 1e15 else value
    )


def _has_formulas(data: bytes) -> bool:
    with ZipFile(BytesIO(data)) as archive:
        sheets = (archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
        return any(re.search(rb"[<:]f[ >/]", xml) for xml in sheets)


def _check_calculated(sheet: Any, data: bytes) -> None:
    """A formula that no spreadsheet has run has no value, and would pass for an empty cell."""
    with closing(_open(data, formulas=True)) as book:
        pairs = zip(
            _cells(book[sheet.title], values_only=False), _cells(sheet, values_only=False), strict=True
        )
        for (_, formulas), (_, results) in pairs:
            for formula, result in zip(formulas, results, strict=True):
                if formula.data_type == "f" and result.value is None and result.data_type == "n":
                    raise InputError(
                        f"Cell {formula.coordinate} holds a formula that has never been calculated. "
                        "Open the workbook in a spreadsheet program and save it again."
                    )
