"""Make it happen here, as the page asks for it."""

import re
from fractions import Fraction
from urllib.parse import parse_qs

import pytest

import mms
from mms.formats import decode_link, encode_link
from tests.session.test_respond import ask

FLAT = mms.Instance.from_rows(
    [
        [400, 250, 120, 90, 60, 300, 40, 150, 80],
        [350, 300, 200, 50, 100, 180, 30, 120, 140],
        [500, 100, 150, 120, 70, 260, 90, 60, 110],
    ],
    ("Noor", "José", "李明"),
    ("Sofa", "Fridge", "Desk", "Lamp", "Kettle", "Bike", "Plant", "Rug", "Chairs"),
)


@pytest.mark.parametrize("phase", ["refine-c1", "c2", "refine-c2", "c3", "bag"])
def test_an_empty_phase_acts_on_the_nearby_table_and_just_the_changes_are_marked(phase):
    shown = ask("open", query=f"table={encode_link(FLAT)}")
    assert phase in dict(map(reversed, shown["empty"])) and phase not in mms.solve(FLAT).reached
    near = ask("nearby", table=shown["table"], phase=phase, seed=0)
    query = parse_qs(near["query"])
    table = decode_link(query["table"][0])
    run = mms.solve(table)
    assert phase in run.reached and run.steps[int(query["step"][0]) - 1].phase == phase
    assert (table.agents[:3], table.items[:9]) == (FLAT.agents, FLAT.items)
    assert [[Fraction(cell["text"]) for cell in row] for row in near["cells"]] == list(map(list, table.rows))
    was = {
        (a, i): cell["was"]
        for a, row in enumerate(near["cells"])
        for i, cell in enumerate(row)
        if cell["was"]
    }
    old = {(a, i): value for a, row in enumerate(FLAT.rows) for i, value in enumerate(row)}
    assert was == {(a, i): str(value) for (a, i), value in old.items() if table.rows[a][i] != value}
    assert max(map(max, table.rows)) <= 650, "no value needs to pass a fair part of its row by much"
    assert f"With {len(was)} value" in near["caption"]
    assert ("added" in near["caption"]) == ((len(table.agents), len(table.items)) != (3, 9))
    if phase == "c2":
        step = run.steps[int(query["step"][0]) - 1]
        (agent,), said = step.agents, map(Fraction, re.findall(r"([\d.]+)%", near["why"])[:2])
        for item, percent in zip(step.items, said, strict=True):
            assert 0 <= 100 * table.rows[agent][item] / run.shares[agent].lower - percent < Fraction(1, 10)


def test_a_phase_is_not_taken_for_the_check_of_the_same_name():
    shown = ask("open", query=f"algorithm=submodular&table={encode_link(mms.load([[1]] * 3))}")
    near = ask("nearby", table=shown["table"], phase="guess", seed=0)
    assert "guess" in mms.solve(decode_link(parse_qs(near["query"])["table"][0]), "submodular").reached
    assert "reaches this phase" in near["caption"]
