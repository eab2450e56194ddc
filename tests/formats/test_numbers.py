from fractions import Fraction

import pytest

from mms.errors import InputError
from mms.formats import Options, read_number, read_text


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1", "1/10"),
        (" 12 ", "12"),
        ("+3", "3"),
        ("-0", "0"),
        (".5", "1/2"),
        ("5.", "5"),
        ("2,5", "5/2"),
        ("0,125", "1/8"),
        ("1234,500", "2469/2"),
        ("1.125", "9/8"),
        ("1/3", "1/3"),
        ("1 1/2", "3/2"),
        ("1½", "3/2"),
        ("1e3", "1000"),
        ("1,5E-02", "3/200"),
        ("25%", "1/4"),
        ("12,5 %", "1/8"),
        ("$1,234.50", "2469/2"),
        ("1.234,50 €", "2469/2"),
        ("CHF 1’234.50", "2469/2"),
        ("1\u202f234,5", "2469/2"),
        ("1,234,567", "1234567"),
        ("1.234.567", "1234567"),
        ("₹12,34,567", "1234567"),
        ("50,- kr", "50"),
        (" $-   ", "0"),
        ("１２．５", "25/2"),
        ("٣٫٥", "7/2"),
        ("9007199254740993", "9007199254740993"),
        ("9" * 100, "9" * 100),
    ],
)
def test_a_number_is_read_exactly(text, value):
    assert read_number(text) == Fraction(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((text, "negative") for text in ("-3", "−3", "(3)", "-$3", "$-3", "-1/2")),
        *((text, "not a finite") for text in ("NaN", "inf", "-Infinity", "∞")),
        *(
            (text, "not a number")
            for text in ("", "-", "ten", "5 kg", "1_000", "0x10", "10²", "1 2", "1,2,3")
        ),
        *((text, "100 digits") for text in ("1e999999999", "1e-999999999", "1e100", "9" * 101, "9" * 9000)),
        ("1/0", "zero"),
        ("1,234", "1234 or 1.234"),
        ("25,000", "25000 or 25.000"),
        ("250,000", "250000 or 250.000"),
        ("2024-01-03", "date"),
        ("3-Jan", "date"),
    ],
)
def test_a_bad_number_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_number(text)


@pytest.mark.parametrize(
    ("text", "row", "notice"),
    [
        ("Agent;a;b\nAnn;1.200;2,5", "Ann|1200|5/2", "thousands"),
        ("Agent;a;b\nAnn;1,200;2,5", "Ann|6/5|5/2", ""),
        ("Agent\ta\tb\nAnn\t1,200\t2.5", "Ann|1200|5/2", "thousands"),
        ("Agent\ta\tb\nAnn\t1.125\t2.375", "Ann|9/8|19/8", ""),
        ("Agent\ta\tb\nAnn\t1,5\t2.5", "Ann|3/2|5/2", ""),
        ('Agent,a,b\nAnn,"1,200",3', "Ann|1200|3", "thousands"),
        ('Agent,a,b\nAnn,"250,000",3', "Ann|250000|3", "thousands"),
        ("Agent;a;b\nAnn;250.000;2,5", "Ann|250000|5/2", "thousands"),
        ("Agent,a,b\nAnn,1.200,3", "Ann|6/5|3", "decimals"),
        ("Agent,a,b\nAnn,1.125,3", "Ann|9/8|3", ""),
        ("Agent,a,b\nAnn,$5,€3", "Ann|5|3", "currencies"),
        ("Agent,a,b\nAnn,50%,3", "Ann|1/2|3", "percentages"),
        ("Agent,a,b\nAnn,50%,0", "Ann|1/2|0", ""),
    ],
)
def test_the_other_cells_settle_a_number_and_doubt_is_noted(table, text, row, notice):
    reading = read_text(text)
    assert table(reading)[1] == row
    assert [notice in found for found in reading.notices] == ([True] if notice else [])


@pytest.mark.parametrize("row", ["Ann;1.200;3", "Ann;1.200 kr.;3", "Ann;1.200,-;3"])
def test_an_ambiguous_number_asks_for_the_decimal_mark(table, row):
    text = f"Agent;a;b\n{row}"
    with pytest.raises(InputError, match=r"Line 2, column 2.*“1\.200.*the point.*“decimal”"):
        read_text(text)
    assert table(read_text(text, Options(decimal=",")))[1] == "Ann|1200|3"
    assert table(read_text(text, Options(decimal=".")))[1] == "Ann|6/5|3"


def test_both_marks_in_one_table_settle_nothing():
    with pytest.raises(InputError, match="both marks"):
        read_text('Agent,a,b,c\nAnn,1.200,"2,5",2.5')


def test_a_stated_mark_is_enforced():
    with pytest.raises(InputError, match=r"“2\.5” is not a number when the decimal mark is “,”"):
        read_text("Agent;a\nAnn;2.5", Options(decimal=","))
