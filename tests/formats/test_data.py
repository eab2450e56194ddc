from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from mms.errors import InputError
from mms.formats import read_cells, read_data, read_text

NAMED = ["a|b", "Ann|8|1/10", "Ben|12|7"]
NO_ITEMS = ["Item 1|Item 2", *NAMED[1:]]
BARE = ["Item 1|Item 2", "Agent 1|8|1/10", "Agent 2|12|7"]
ROWS = [[8, 0.1], [12, 7]]


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (ROWS, BARE),
        (((8, Fraction(1, 10)), (Decimal(12), "7")), BARE),
        (np.array(ROWS, dtype=np.float32), BARE),
        (pd.DataFrame(ROWS), BARE),
        ({"Ann": np.array([8, 0.1]), "Ben": (12, 7)}, NO_ITEMS),
        ({"Ann": {"a": 8, "b": 0.1}, "Ben": {"b": 7, "a": 12}}, NAMED),
        ([["", "a", "b"], ["Ann", 8, 0.1], ["Ben", 12, 7]], NAMED),
        (pd.DataFrame(ROWS, index=["Ann", "Ben"], columns=["a", "b"], dtype="float32"), NAMED),
        (pd.DataFrame({"Who": ["Ann", "Ben"], "a": [8, 12], "b": [0.1, 7]}), NAMED),
        (pd.DataFrame({"Who": ["Ann", "Ben"], "a": [8, 12], "b": [0.1, 7]}, index=[4, 9]), NAMED),
        (
            {"items": {"a": 1}, "agents": {"a": 2}, "format": {"a": 4}},
            ["a", "items|1", "agents|2", "format|4"],
        ),
    ],
)
def test_python_data(table, data, expected):
    reading = read_data(data)
    assert (table(reading), reading.notices) == (expected, ())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[[8, 0.1], [12, 7]]", BARE),
        ('{"Ann": [8, 0.1], "Ben": [12, 7]}', NO_ITEMS),
        ('{"valuations": {"Ann": {"a": 8, "b": 1e-1}, "Ben": {"a": 12, "b": "7"}}}', NAMED),
        ('{"agents": ["Ann", "Ben"], "items": ["a", "b"], "valuations": [[8, 0.1], [12, 7]]}', NAMED),
        ('[{"name": "Ann", "a": 8, "b": 0.1}, {"name": "Ben", "a": 12, "b": 7}]', NAMED),
        ("{'Ann': [8, 0.1,], // Ann's\n 'Ben': [12, /* cheap */ 7],}", NO_ITEMS),
        ('{"a//b,]": [0.12345678901234567891]}', ["Item 1", f"a//b,]|12345678901234567891/{10**20}"]),
    ],
)
def test_json_as_people_write_it(table, text, expected):
    reading = read_text(text)
    assert (table(reading), reading.notices) == (expected, ())


def test_missing_items_and_unused_fields_are_noted(table):
    reading = read_data({"valuations": {"Ann": {"a": 1}, "Ben": {"b": 2}}, "item_capacities": {"a": 3}})
    assert table(reading) == ["a|b", "Ann|1|0", "Ben|0|2"]
    assert "“item_capacities”" in reading.notices[0]
    assert "2 empty cells" in reading.notices[1]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([[1, float("nan")]], "Agent “Agent 1”, item “Item 2”.*finite"),
        (pd.DataFrame({"a": [1, None]}), "Agent “Agent 2”, item “a”.*finite"),
        ({"Ann": {"a": -1}}, "Agent “Ann”, item “a”.*negative"),
        ([[1, True]], "“True” is not a number"),
        ([[1, [2]]], "not a number"),
        ([[1, 10**5000]], "100 digits"),
        ([[1, 2], [3]], "“Agent 2” has 1 value for 2 items"),
        ([1, 2], "in place of a row"),
        ({"Ann": [1], "Ben": {"a": 1}}, "“Ben”.*same kind"),
        ({"Ann": {1: 1, "1": 2}}, "Two items are called “1”"),
        ({"valuations": [[1]], "items": ["a", "b"]}, "“items” lists 2"),
        ({}, "no agents"),
        ([[]], "no items"),
        (pd.DataFrame(), "empty"),
        (None, "Expected a row"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_data(data, message):
    with pytest.raises(InputError, match=message):
        read_data(data)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"Ann": [1],\n "Ben": [2] "Cy": [3]}', "Line 2, column 13"),
        ('{"Ann": [1], "Ann": [2]}', "“Ann” twice"),
        ('{"Ann": [Infinity]}', "finite"),
        ('{"Ann": [1e999999999]}', "100 digits"),
        pytest.param("[" * 100_000, "nested deeper than the limit of 20", id="deep"),
    ],
)
def test_bad_json(text, message):
    with pytest.raises(InputError, match=message):
        read_text(text)


def test_the_editor_takes_every_cell_as_it_stands(table):
    reading = read_cells([" Ann", "Total"], ["a", "'=b"], [["2,5", None], ["1.125", "1/3"]])
    assert table(reading) == ["a|'=b", "Ann|5/2|0", "Total|9/8|1/3"]
    assert reading.notices == ("Agent “Ann”, item “'=b” is empty and was read as 0.",)


def test_the_editor_names_a_bad_cell():
    with pytest.raises(InputError, match="Agent “Ben”, item “a”: “1,200” could be"):
        read_cells(["Ann", "Ben"], ["a"], [["1"], ["1,200"]])
    with pytest.raises(InputError, match="agent in position 2 has no name"):
        read_cells(["Ann", None], ["a"], [["1"], ["1"]])
