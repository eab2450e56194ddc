import csv
from fractions import Fraction
from io import BytesIO, StringIO

import pytest
from openpyxl import load_workbook

from mms.errors import InputError
from mms.formats import csv_bytes, write_csv, write_xlsx
from mms.model.instance import Instance
from mms.model.set_functions import KDemand

INSTANCE = Instance.from_rows([[Fraction(1, 3), Fraction(1, 10), 10**20]], ["=1+1"], ["@a", "#N/A", "é"])


def test_csv_as_written():
    assert write_csv(INSTANCE) == f"\ufeffAgent,'@a,#N/A,é\r\n'=1+1,1/3,0.1,{10**20}\r\n".encode()


@pytest.mark.parametrize("separator", ",;")
def test_no_csv_cell_is_a_formula_in_any_locale(separator):
    data = csv_bytes([[text] for text in ("=1+1", "+a", "-a", "@a", "\t=1", " =1", "a;=1", "-1.5")])
    cells = [
        cell for row in csv.reader(StringIO(data.decode("utf-8-sig")), delimiter=separator) for cell in row
    ]
    assert cells == ["'=1+1", "'+a", "'-a", "'@a", "'\t=1", "' =1", "a;=1", "-1.5"]


def test_a_workbook_holds_names_as_text_and_loses_no_digit():
    header, row = load_workbook(BytesIO(write_xlsx(INSTANCE))).active.rows
    assert [cell.data_type for cell in header + row] == list("ssssssns")
    assert [cell.value for cell in row] == ["=1+1", "1/3", 0.1, str(10**20)]


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_tables_hold_only_additive_valuations(write):
    with pytest.raises(InputError, match="JSON"):
        write(Instance(("Ann",), ("a",), (KDemand((Fraction(1),), 1),)))
