"""Editing a table as text."""

import json

import pytest

from mms import InputError, Instance
from mms.samples import samples
from mms.session.draft import Draft, draft_of, sheet_of
from mms.session.forms import Form, retyped
from mms.session.setup import Setup

KINDS = ("additive", "budget", "k-demand", "coverage", "xos", "table")


def read(draft):
    return draft.read().instance()


@pytest.mark.parametrize("name", samples())
def test_a_sample_survives_the_editor(name):
    instance = samples()[name].instance
    sheet = json.loads(json.dumps(sheet_of(Draft.of(instance))))
    assert Setup.of_draft(draft_of(sheet)).titled(instance.title, instance.description).instance == instance


@pytest.mark.parametrize("kind", KINDS)
def test_changing_the_type_keeps_the_values_of_single_items(kind):
    instance = Instance.from_rows([[3, 0, "1/3"]], items=["a, b", 'c "d"', "e = f"])
    draft = Draft.of(instance).with_form(0, retyped(instance.valuations[0], kind, instance.items))
    assert read(draft).rows == instance.rows


@pytest.mark.parametrize(
    ("form", "places", "message"),
    [
        (Form("additive", (("x", "-1"),)), [(0, 0, 0), (0, 1, 0)], "Tea, to Ann"),
        (Form("xos", (("1", "2"), ("", "two"))), [(0, 1, 1)], "Jam, to Ann"),
        (Form("table", (), sets=("0", "1", "1", "?")), [(0, 0, 3)], "Tea, Jam, to Ann"),
        (Form("coverage", (("red", "red"),), "red 2"), [(None, None, 0)], "feature = a number"),
    ],
)
def test_each_fault_is_placed(form, places, message):
    faults = Setup.of_draft(Draft(("Ann",), ("Tea", "Jam"), (form,))).faults
    assert [(fault.agent, fault.item, fault.row) for fault in faults] == places
    assert message in faults[0].message


@pytest.mark.parametrize(
    "damage", [{"rows": [["1"]]}, {"rows": []}, {"rows": None}, {"agents": 3}, {"rows": None, "forms": [{}]}]
)
def test_a_sheet_that_is_not_a_table_is_refused(damage):
    with pytest.raises(InputError, match="damaged"):
        draft_of({"agents": ["Ann"], "items": ["Tea", "Jam"], "rows": [["1", "2"]], **damage})
