"""One sheet of a workbook as a grid: xlsx through openpyxl, xls through xlrd, and ods through defusedxml.

The libraries for ods lose faults: calamine reads #DIV/0! as an empty cell, and odfpy passes broken XML.
"""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager
from dataclasses import dataclass
from datetime import date, time, timedelta
from functools import partial
from io import BytesIO, StringIO
from typing import Any
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from mms.errors import InputError
from mms.formats.layout import Grid, GridRow
from mms.formats.limits import MAX_CELLS, MAX_WORKBOOK_BYTES, check_cells, library_for
from mms.formats.numbers import cell_text, looks_numeric
from mms.formats.text import listed, quoted

Rows = Iterable[tuple[int, Sequence[object]]]
"""Each row's number, and its values with None for an empty cell."""

SAVE_AS_CSV = "Save the sheet as CSV, or copy its cells and paste them."

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_MAX_ROWS = 2**20
_MAX_VISITS = 20 * MAX_CELLS  # Empty cells that only have a format count too.

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("office", "style", "table", "text")
)
_GAPS = {f"{_TEXT}{tag}" for tag in ("s", "tab", "line-break")}


@dataclass(frozen=True)
class Worksheet:
    name: str
    is_visible: bool
    rows: Callable[[], Rows]
    check: Callable[[], list[str]] = list
    """Called if this is the sheet that is read. It may refuse, or give notices."""


def never_calculated(cell: str) -> InputError:
    return InputError(
        f"{cell} holds a formula that has never been calculated. Open the workbook in a spreadsheet "
        "program, recalculate it, and save it again."
    )


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


def read_sheet(data: bytes, wanted: str | None) -> tuple[Grid, list[str]]:
    """The named sheet or else the first with values, and a notice if there was a choice."""
    try:
        # The warnings are about styles and extensions, which are not read.
        with warnings.catch_warnings(action="ignore"), _open(data) as sheets:
            offered = (
                [sheet for sheet in sheets if sheet.is_visible] if wanted is None else [_find(wanted, sheets)]
            )
            sheet, rows = _first_with_values(offered)
            notices = sheet.check()
    except InputError:
        raise
    except Exception:  # The libraries pass on whatever their zip, XML and binary readers raise.
        raise InputError("The workbook is damaged or incomplete. Save it again, as xlsx or CSV.") from None
    if others := [other.name for other in offered if other is not sheet]:
        notices.append(
            f"Sheet {quoted(sheet.name)} was read. For another ({listed(others)}), set the option “sheet”."
        )
    return Grid(rows, "row", is_sheet=True), notices


def _open(data: bytes) -> AbstractContextManager[list[Worksheet]]:
    if data.startswith(_COMPOUND):
        return _open_xls(data)
    with ZipFile(BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
            raise InputError(
                f"The workbook unpacks to more than the limit of {MAX_WORKBOOK_BYTES // 10**6} MB."
            )
        names = archive.namelist()
        if any(re.fullmatch(r"xl/workbook\w*\.xml", name) for name in names):
            return _open_xlsx(data)
        if "mimetype" in names and b"opendocument.spreadsheet" in archive.read("mimetype"):
            return _open_ods(data)
    raise InputError(
        "This is an archive or a document of another kind (such as Numbers or .npz), not an xlsx or ods "
        "workbook. Save the table as xlsx or CSV."
    )


def _find(wanted: str, sheets: list[Worksheet]) -> Worksheet:
    for sheet in sheets:
        if sheet.name.strip().casefold() == wanted.strip().casefold():
            return sheet
    names = listed([sheet.name for sheet in sheets])
    raise InputError(f"There is no sheet {quoted(wanted)}. Set the option “sheet” to one of {names}.")


def _first_with_values(sheets: list[Worksheet]) -> tuple[Worksheet, list[GridRow]]:
    """Passes over cover sheets. If no sheet looks like a table, the fullest is the one to complain about."""
    passed = []
    for sheet in sheets:
        rows = list(_rows(sheet))
        with_values = [row for row in rows if len(row.filled) > 1 and any(map(looks_numeric, row.filled))]
        if 2 * len(with_values) >= max(1, len(rows)):
            return sheet, rows
        passed.append((len(with_values), len(rows), sheet, rows))
    return max(passed, key=lambda found: found[:2])[2:]


def _rows(sheet: Worksheet) -> Iterator[GridRow]:
    """The rows that hold something, each up to its last value."""
    count = 0
    for number, values in sheet.rows():
        if extent := next((n for n in range(len(values), 0, -1) if values[n - 1] is not None), 0):
            check_cells(count := count + extent)
            yield GridRow(number, list(map(_text, values[:extent])))


def _text(value: object) -> str:
    if isinstance(value, date | time | timedelta):
        return str(value).removesuffix(" 00:00:00")
    if not isinstance(value, float):
        return cell_text(value)
    # A spreadsheet shows 15 digits. Where those end in zeros, the rest is noise: 0.30000000000000004 is 0.3.
    if float(f"{value:.15g}") == (short := float(f"{value:.13g}")) and abs(value) < 1e13:
        value = short
    return cell_text(int(value) if value.is_integer() and value < 1e15 else value)


@contextmanager
def _open_xlsx(data: bytes) -> Iterator[list[Worksheet]]:
    with closing(_load_xlsx(data, formulas=False)) as book:
        yield [
            Worksheet(
                s.title,
                s.sheet_state == "visible",
                partial(_xlsx_rows, s),
                partial(_check_calculated, s, data),
            )
            for s in book.worksheets
        ]


def _load_xlsx(data: bytes, formulas: bool) -> Any:
    with library_for("Reading an xlsx workbook", SAVE_AS_CSV):
        from openpyxl import load_workbook

    return load_workbook(BytesIO(data), read_only=True, data_only=not formulas, keep_links=False)


def _xlsx_cells(sheet: Any, values_only: bool) -> Iterator[tuple[int, tuple[Any, ...]]]:
    sheet.reset_dimensions()  # The size that a sheet states is often wrong.
    visits = 0
    for number, cells in enumerate(sheet.iter_rows(values_only=values_only), start=1):
        visits += len(cells)
        if number > _MAX_ROWS or visits > _MAX_VISITS:
            raise InputError("The sheet has too many formatted empty cells. Copy the table to a new one.")
        yield number, cells


def _xlsx_rows(sheet: Any) -> Rows:
    for number, values in _xlsx_cells(sheet, values_only=True):
        yield number, [_unescaped(value) if isinstance(value, str) else value for value in values]


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)


def _mentions(data: bytes, pattern: bytes) -> bool:
    with ZipFile(BytesIO(data)) as archive:
        parts = (archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
        return any(re.search(pattern, xml) for xml in parts)


def _check_calculated(sheet: Any, data: bytes) -> list[str]:
    """A program that writes formulas saves no result, or saves 0 and asks for a calculation on opening."""
    if not _mentions(data, rb"[<:]f[ >/]"):
        return []
    zeros, has_results = [], False
    with closing(_load_xlsx(data, formulas=True)) as book:
        pairs = zip(
            _xlsx_cells(book[sheet.title], values_only=False),
            _xlsx_cells(sheet, values_only=False),
            strict=True,
        )
        for (_, formulas), (_, results) in pairs:
            for formula, result in zip(formulas, results, strict=True):
                if formula.data_type != "f":
                    continue
                if result.value is None and result.data_type == "n":
                    raise never_calculated(f"Cell {formula.coordinate}")
                if result.value == 0:
                    zeros.append(formula.coordinate)
                else:
                    has_results = True
    if not zeros or not _mentions(data, rb"""fullCalcOnLoad=["'](?:1|true)"""):
        return []
    if not has_results:
        raise never_calculated(f"Cell {zeros[0]}")
    return [
        f"Cell {zeros[0]} was read as 0, but its formula may never have been calculated. "
        "Recalculate the workbook."
    ]


@contextmanager
def _open_xls(data: bytes) -> Iterator[list[Worksheet]]:
    with library_for("Reading an xls workbook", SAVE_AS_CSV):
        import xlrd
    try:
        book = xlrd.open_workbook(file_contents=data, logfile=StringIO(), ragged_rows=True)
    except Exception:
        raise InputError(
            "This is a damaged old Excel workbook, one with a password, or another Office document. "
            "Save the table as xlsx or CSV, without a password."
        ) from None
    with book:
        yield [
            Worksheet(sheet.name, not sheet.visibility, partial(_xls_rows, sheet)) for sheet in book.sheets()
        ]


def _xls_rows(sheet: Any) -> Rows:
    """xlrd gives dates, truth values and errors as numbers, which must not pass for values."""
    import xlrd

    convert = {
        xlrd.XL_CELL_EMPTY: lambda _: None,
        xlrd.XL_CELL_DATE: lambda value: xlrd.xldate_as_datetime(value, sheet.book.datemode),
        xlrd.XL_CELL_BOOLEAN: bool,
        xlrd.XL_CELL_ERROR: xlrd.error_text_from_code.get,
    }
    for number, cells in enumerate(sheet.get_rows(), start=1):
        yield (
            number,
            [convert[cell.ctype](cell.value) if cell.ctype in convert else cell.value for cell in cells],
        )


@contextmanager
def _open_ods(data: bytes) -> Iterator[list[Worksheet]]:
    with library_for("Reading an ods workbook", SAVE_AS_CSV):
        from defusedxml.ElementTree import fromstring
    with ZipFile(BytesIO(data)) as archive:
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise InputError("The workbook has a password. Save it without one.")
        content = fromstring(archive.read("content.xml"))
    hidden = {
        style.get(f"{_STYLE}name")
        for style in content.iter(f"{_STYLE}style")
        if any(part.get(f"{_TABLE}display") == "false" for part in style)
    }
    yield [
        Worksheet(
            table.get(f"{_TABLE}name", ""),
            table.get(f"{_TABLE}style-name") not in hidden,
            partial(_ods_rows, table),
        )
        for table in content.iter(f"{_TABLE}table")
    ]


def _ods_rows(table: Element) -> Rows:
    """Like rows and like cells are stored once, with a count. The empty ones run to the sheet's far edges."""
    number = 1
    for row in table.iter(f"{_TABLE}table-row"):
        values: list[object] = []
        column = 0
        for cell in row:
            count = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            if (value := _ods_value(cell, f"Row {number}, column {column + 1}")) is not None:
                check_cells(column + count)
                values += [None] * (column - len(values)) + [value] * count
            column += count
        repeats = int(row.get(f"{_TABLE}number-rows-repeated", 1))
        yield from ((number + copy, values) for copy in range(repeats if values else 0))
        number += repeats


def _ods_value(cell: Element, place: str) -> object:
    kind, shown = cell.get(f"{_OFFICE}value-type"), " ".join(map(_ods_text, cell.findall(f"{_TEXT}p")))
    is_error = shown.startswith(("#", "Err:")) and f"{_TABLE}formula" in cell.attrib
    if kind in ("float", "percentage", "currency") and not is_error:
        return float(cell.attrib[f"{_OFFICE}value"])
    if kind == "date":
        return cell.attrib[f"{_OFFICE}date-value"].replace("T", " ").removesuffix(" 00:00:00")
    if kind is None and f"{_TABLE}formula" in cell.attrib and cell.find(f"{_TEXT}p") is None:
        raise never_calculated(place)
    return shown or cell.get(f"{_OFFICE}string-value") or cell.get(f"{_OFFICE}boolean-value") or None


def _ods_text(element: Element) -> str:
    inner = "".join(_ods_text(part) + (part.tail or "") for part in element)
    return " " if element.tag in _GAPS else (element.text or "") + inner
