from datetime import date
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl import Workbook

from mms.errors import InputError
from mms.formats import Options, read_bytes

ROWS = [["Agent", "a", "b"], ["Ann", 1, 2]]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Hidden" else "visible"
        for row in rows:
            sheet.append(row)
    book.save(file := BytesIO())
    return file.getvalue()


def edited(data, change):
    with ZipFile(BytesIO(data)) as old, ZipFile(file := BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == SHEET else old.read(name))
    return file.getvalue()


def test_a_table_away_from_the_corner(table):
    rows = [
        ["Estate"],
        [],
        [None, "Name", 2024, "b", "c"],
        [None, "Ann", 0.1, "1/3"],
        [None, "Ben", 1.125, "2,5", 3],
    ]
    reading = read_bytes(workbook(Values=rows))
    assert table(reading) == ["2024|b|c", "Ann|1/10|1/3|0", "Ben|9/8|5/2|3"]
    assert "Row 4, column E" in reading.notices[-1]


def test_the_decimal_option_leaves_real_numbers_alone(table):
    data = workbook(Values=[ROWS[0], ["Ann", 1.125, "1.125"]])
    assert table(read_bytes(data, options=Options(decimal=",")))[1] == "Ann|9/8|1125"


def test_choosing_a_sheet():
    data = workbook(Cover=[["Read me"]], Hidden=[["Old", 1]], May=ROWS, June=[ROWS[0], ["Ben", 3, 4]])
    reading = read_bytes(data)
    assert reading.agents == ("Ann",)
    assert reading.notices == (
        "Sheet “May” was read. For another (“Cover”, “June”), set the option “sheet”.",
    )
    assert read_bytes(data, options=Options(sheet="june")).agents == ("Ben",)
    with pytest.raises(InputError, match=r"no sheet “July”.*“May”"):
        read_bytes(data, options=Options(sheet="July"))


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (date(2024, 1, 3), "Row 2, column C.*is a date"),
        (True, "“True” is not a number"),
        ("#DIV/0!", "“#DIV/0!” is not a number"),
        ("=1+1", "Cell C2 holds a formula that has never been calculated"),
    ],
)
def test_a_cell_without_a_number_is_refused(cell, message):
    with pytest.raises(InputError, match=message):
        read_bytes(workbook(Values=[ROWS[0], ["Ann", 1, cell]]))


def test_a_formula_gives_its_saved_result(table):
    data = edited(workbook(Values=ROWS), lambda xml: xml.replace(b"<v>2</v>", b"<f>B2*7</f><v>7</v>"))
    assert table(read_bytes(data))[1] == "Ann|1|7"


def test_a_wrongly_stated_size_loses_nothing(table):
    data = edited(workbook(Values=ROWS), lambda xml: xml.replace(b"A1:C2", b"A1:B2"))
    assert table(read_bytes(data))[1] == "Ann|1|2"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda xml: xml[:-40], "damaged"),
        (lambda xml: b'<!DOCTYPE x [<!ENTITY e "Ann">]>' + xml, "damaged"),
        (lambda xml: xml + b" " * 50_000_000, "unpacks to more than the limit of 50 MB"),
    ],
)
def test_an_unsound_workbook_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        read_bytes(edited(workbook(Values=ROWS), change))


def test_another_archive_is_not_called_damaged():
    with ZipFile(file := BytesIO(), "w") as archive:
        archive.writestr("content.xml", "<a/>")
    with pytest.raises(InputError, match="not an xlsx"):
        read_bytes(file.getvalue())
