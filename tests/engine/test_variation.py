"""Other targets, and one's own shares."""

from fractions import Fraction

import pandas as pd
import pytest

import mms
from mms.engine.algorithm import Variation
from mms.engine.run import run_algorithm
from mms.engine.units import in_percent
from mms.families.registry import applicable
from mms.lab.planting import planted
from mms.lesson.explained import check_run
from mms.lesson.lemma import first_failure
from mms.lesson.words import promise
from mms.report import run_json, run_text
from mms.web.lesson import make_lesson
from tests.chosen_runs import runs, varied, worth

ROWS = [[8, 3, 4], [5, 6, 1]]
NO_FULL_SHARE = [
    [1, 16, 23, 26, 4, 10, 12, 19, 9],
    [1, 16, 22, 26, 4, 9, 13, 20, 9],
    [1, 15, 23, 25, 4, 10, 13, 20, 9],
]
"""Feige, Sapir and Tauber's table: every share is 40, and someone always gets 39 or less."""


@pytest.mark.parametrize("name", ["three-quarters", "two-thirds"])
def test_the_usual_target_gives_the_usual_run(name):
    for run in runs(name)[:10]:
        same = varied(run, Variation(seed=run.variation.seed, target=run.target))
        assert (same.steps, same.guarantee, promise(same)) == (run.steps, run.guarantee, promise(run))


@pytest.mark.parametrize("name", ["three-quarters", "two-thirds"])
@pytest.mark.parametrize("target", [Fraction(percent, 100) for percent in (51, 60, 80, 90, 100)])
def test_any_target_runs_to_the_end_and_tells_truly_who_is_short(name, target):
    for place, usual in enumerate(runs(name)[::5]):
        run = varied(usual, Variation(seed=place, target=target))
        earned = [
            worth(run, agent, holding.earned) for agent, holding in enumerate(run.steps[-1].state.holdings)
        ]
        assert run.short == tuple(agent for agent, part in enumerate(earned) if part < target)
        assert run.steps[-1].state.heavy == 2 * target - 1
        assert run.guarantee == (None if target > usual.target or run.short else target)
        if place < 3:
            lesson = make_lesson(run)
            assert promise(run) in lesson.warning and "FAILED" not in lesson.warning
            assert f"worth {float(target):.0%} to someone" in dict(lesson.pseudocode)["reduce-single"]


def test_a_first_set_that_is_enough_gets_nothing_more():
    run = mms.solve([[1] * 10] * 2, target=1)
    assert [(len(h.first), h.second) for h in run.steps[-1].state.holdings] == [(5, ())] * 2
    assert not run.short and first_failure(check_run(run)) is None


def test_a_target_that_cannot_be_met_shows_the_first_inequality_that_breaks():
    run = mms.solve(NO_FULL_SHARE, target=1)
    failure = first_failure(mms.check_run(run))
    assert run.short and run.guarantee is None and failure.step < len(run.steps) - 1
    assert f"step {failure.step + 1}. {failure.title}: {failure.text}" in run_text(run)
    assert run_json(run)["first_failure"]["lemma"] == failure.lemma
    assert make_lesson(run).start == failure.step


@pytest.mark.parametrize("target", [0.8, "4/5", "80%", Fraction(4, 5)])
def test_a_target_is_read_exactly(target):
    assert mms.solve(ROWS, target=target).target == Fraction(4, 5)


@pytest.mark.parametrize(
    "shares",
    [
        [11, 6.5],
        "11, 13/2",
        {"Agent 2": 6.5, "Agent 1": 11},
        pd.Series([11, 6.5]),
        pd.Series({"Agent 2": 6.5, "Agent 1": 11}),
    ],
)
def test_own_shares_decide_the_run_and_are_never_called_proven(shares):
    run = mms.solve(ROWS, shares=shares)
    assert (run.basis, run.guarantee, run.units) == ("given", None, (11, Fraction(13, 2)))
    assert (run.steps[1].agents, run.steps[1].items) == ((1,), (0,))  # 8 is under 3/4 of 11.
    assert run.ratios == (Fraction(7, 11), Fraction(10, 13)) and run.short == (0,)
    assert [share.upper for share in run.shares] == [7, 6]
    assert "Your share" in run_text(run) and "proven" not in run_text(run)
    assert "your own, and above the maximin share for Agent 1 and Agent 2" in make_lesson(run).warning
    assert not run.result_frame()["proven"].any()


def test_a_given_share_of_zero_is_not_blamed_on_the_table():
    beat = make_lesson(mms.solve(ROWS, shares=[0, 6])).beats[1]
    assert in_percent(beat.words.caption).startswith("The share counts as zero for Agent 1.")


@pytest.mark.parametrize(
    "shares", [(0, 0, 0, 0), (0, 1, 100, 100), (100, 130, 70, 100), (900, 900, 900, 900)]
)
def test_every_algorithm_bears_any_shares(shares):
    small = mms.solve([[3, 1, 0, 2, 2]] * 3 + [[0, 0, 9, 0, 0]])
    for instance, found in (planted(4, 3), (small.instance, small.shares)):
        for algorithm in applicable(instance):
            given = run_algorithm(
                instance, algorithm, found, (), Variation(shares=tuple(map(Fraction, shares)))
            )
            assert make_lesson(given).warning.startswith("No guarantee: the shares are your own")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"target": 0.5}, "above 1/2 and at most 1.*not 0.5"),
        ({"target": 80}, "not 80"),
        ({"target": "high"}, "The target: .*high"),
        ({"target": float("nan")}, "The target: "),
        ({"target": 0.8, "algorithm": "half"}, "half has a fixed target"),
        ({"shares": [1]}, "2 in all, not 1"),
        ({"shares": 7}, "one share for each agent"),
        ({"shares": "1,"}, "Share 2 is missing"),
        ({"shares": [1, -2]}, "Share 2: "),
        ({"shares": {"Agent 1": 1}}, "“Agent 2” has no share"),
        ({"seed": "x"}, "seed must be a whole number"),
        ({"choose": [2, 1]}, "Choices map step numbers to options"),
        ({"choose": {0: 1}}, "Steps count from 1"),
        ({"choose": {99: 1}}, "no step 99.*1 to 6"),
        ({"choose": {1: 1}}, r"Step 1 \(shares\) leaves no choice. These steps do: 2\."),
        ({"choose": {2: 3}}, "no option 3: it offers 0 to 2"),
        ({"choose": {2: "Zoe"}}, "does not offer “Zoe”. Choose 0 for “Agent 1: Item 1”, 1 for"),
        ({"choose": {1: "Zoe"}}, "leaves no choice"),
    ],
)
def test_a_bad_variation_is_told_why(options, message):
    with pytest.raises(mms.InputError, match=message):
        mms.solve(ROWS, **options)
