"""Two runs against each other."""

import pytest

from mms import solve
from mms.families.clustering.algorithm import RULES
from mms.lab.difference import facings, first_difference, labels, lasting_choices, outcome_rows
from mms.lab.find import KINDS
from mms.lesson.titles import KIND_TITLES, RULE_TITLES
from mms.samples import samples

TIED = {
    "Ann": {"Piano": 8, "Rug": 3, "Lamp": 3, "Vase": 2, "Desk": 2, "Fern": 1},
    "Ben": {"Piano": 5, "Rug": 6, "Lamp": 1, "Vase": 2, "Desk": 2, "Fern": 2},
    "Cleo": {"Piano": 1, "Rug": 1, "Lamp": 1, "Vase": 1, "Desk": 1, "Fern": 1},
}


def edited(agent, **values):
    return TIED | {agent: TIED[agent] | values}


def test_every_rule_and_every_kind_to_find_has_a_title():
    assert (set(RULE_TITLES), set(KIND_TITLES)) == (set(RULES), set(KINDS))


@pytest.mark.parametrize("rule", RULES)
def test_facings_hold_every_step_once_part_where_the_runs_do_and_end_together(rule):
    instance = samples()[f"without-{rule}"].instance
    old, new = solve(instance), solve(instance, skip=[rule])
    found = facings(old, new)
    for side, run in enumerate((old, new)):
        assert [f.steps[side] for f in found if f.steps[side] is not None] == list(range(len(run.steps)))
    assert [f.same for f in found].index(False) == first_difference(old, new)
    assert found[-1].steps == (len(old.steps) - 1, len(new.steps) - 1)
    assert all(f.same for f in facings(new, new))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, ("Before", "After")),
        ({"choose": {2: 2}}, ("Before: the default choices", "After: “Ben: Rug” at step 2")),
        ({"target": "0.8"}, ("Before: a target of 0.75", "After: a target of 0.8")),
        ({"skip": ["merge"]}, ("Before: every rule on", "After: without merging")),
        ({"shares": [6, 6, 2]}, ("Before: the maximin shares", "After: your own shares (6, 6 and 2)")),
        ({"algorithm": "half"}, ("Before: 3/4 by three clusters", "After: 1/2 by reducing and filling bags")),
    ],
)
def test_labels_name_only_what_changed(changes, expected):
    assert labels(solve(TIED), solve(TIED, **changes)) == expected


def test_an_edit_is_named_and_a_removed_agent_keeps_a_row():
    old = solve(TIED)
    assert labels(old, solve(edited("Ben", Rug="1/3"))) == (
        "Before: Rug is worth 6 to Ben",
        "After: Rug is worth 1/3 to Ben",
    )
    new = solve({name: TIED[name] for name in ("Ben", "Cleo")})
    rows = {name: cells for name, *cells in outcome_rows(old, new)[1:]}
    assert rows["Ann"][::2] == [", ".join(old.allocation["Ann"]), "not in this table"]
    assert rows["Ben"][::2] == [", ".join(run.allocation["Ben"]) for run in (old, new)]


@pytest.mark.parametrize(
    ("table", "lasts"),
    [
        (edited("Cleo", Fern="1.1"), True),
        (edited("Ben", Rug=0, Piano=9), False),  # The option is gone.
        (edited("Ben", Rug=1, Lamp=6), False),  # Its number now means another item.
    ],
)
def test_a_choice_outlasts_an_edit_only_if_it_still_means_the_same(table, lasts):
    kept = lasting_choices(solve(TIED, choose={2: 2}), lambda choices: solve(table, choose=dict(choices)))
    assert kept == (((2, 2),) if lasts else ())
