"""Tables that a spreadsheet opens without running anything in them."""

import re
from collections.abc import Iterable
from fractions import Fraction
from io import BytesIO

from mms.errors import InputError
from mms.formats.limits import library_for
from mms.formats.roles.labels import CORNER, is_formula, protected
from mms.formats.text import encodable
from mms.model.instance import Instance
from mms.model.numbers import decimal_text


def csv_bytes(rows: Iterable[Iterable[str]]) -> bytes:
    """CSV in UTF-8, with the byte-order mark that Excel needs. A would-be formula gets an apostrophe."""
    return encodable("".join(",".join(map(_csv_cell, row)) + "\r\n" for row in rows)).encode("utf-8-sig")


def write_csv(instance: Instance) -> bytes:
    _check_additive(instance, "CSV")
    rows = zip(instance.agents, instance.rows, strict=True)
    header = [CORNER, *map(protected, instance.items)]
    return csv_bytes([header, *([protected(agent), *map(decimal_text, row)] for agent, row in rows)])


def write_xlsx(instance: Instance) -> bytes:
    """A value is a number where a spreadsheet can hold it exactly, and text otherwise."""
    _check_additive(instance, "A workbook")
    with library_for("Writing a workbook", "Save the table as CSV."):
        from openpyxl import Workbook
        from openpyxl.cell import Cell, WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Values")
    sheet.freeze_panes = "B2"

    def text_cell(name: str) -> Cell:
        cell = WriteOnlyCell(sheet, _sheet_name(name))
        cell.data_type, cell.quotePrefix = "s", True
        return cell

    sheet.append([CORNER, *map(text_cell, instance.items)])
    for agent, row in zip(instance.agents, instance.rows, strict=True):
        sheet.append([text_cell(agent), *map(_sheet_number, row)])
    book.save(file := BytesIO())
    return file.getvalue()


def _check_additive(instance: Instance, kind: str) -> None:
    if not instance.is_additive:
        raise InputError(f"{kind} can hold only additive valuations. Save this instance as JSON.")


def _csv_cell(text: str) -> str:
    """Quotes any separator, not just the comma: elsewhere a spreadsheet splits this file at semicolons."""
    if is_formula(text) and not re.fullmatch(r"-[0-9]+(\.[0-9]+)?", text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if re.search(r'[",;|\t\r\n]', text) else text


def _sheet_name(name: str) -> str:
    """A text cell needs no apostrophe to stop a formula. In xlsx, _x0041_ would mean "A"."""
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", name if is_formula(name) else protected(name))


def _sheet_number(value: Fraction) -> int | float | str:
    text = decimal_text(value)
    if "/" in text or len(text) > 15:
        return str(value)
    return value.numerator if value.denominator == 1 else float(text)
