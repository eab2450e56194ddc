"""Comparing, judging and reporting."""

import json
import random
from fractions import Fraction

import pytest

from mms.compare import YARDSTICKS, compare, judge, outcome_rows, outcomes_json
from mms.engine.algorithm import Algorithm
from mms.errors import InputError
from mms.families.registry import ALGORITHMS, applicable
from mms.model.instance import Instance
from mms.samples import samples
from mms.shares import Share, all_shares

FLAT = Instance.from_rows([[8, 3, 4], [5, 6, 1]], ["Ann", "Ben"], ["Piano", "Lamp", "Rug"])


def test_every_applicable_algorithm_comes_before_the_yardsticks():
    instance = samples()["no-full-share"].instance
    calls = []
    outcomes = compare(instance, all_shares(instance), lambda *call: calls.append(call))
    assert [o.algorithm for o in outcomes] == [*(a.name for a in applicable(instance)), *YARDSTICKS]
    assert calls == [(done, len(outcomes)) for done in range(len(outcomes) + 1)]
    assert all(o.min_ratio >= o.guarantee and not o.failed for o in outcomes[: -len(YARDSTICKS)])
    results = json.loads(json.dumps(outcomes_json(instance, outcomes)))["results"]
    optimal = next(result for result in results if result["algorithm"] == "optimal")
    assert (optimal["min_ratio"], optimal["bound"], optimal["proven"]) == ("39/40", "39/40", True)
    assert sorted(item for agent in optimal["agents"] for item in agent["items"]) == sorted(instance.items)
    assert optimal["violations"]["proportional"]["own"] == "39"
    header, *rows = outcome_rows(instance, outcomes)
    assert {len(row) for row in rows} == {len(header)}
    assert rows[-3][:3] == ["optimal", "none", "97.5% (39/40)"]


def test_a_stopped_search_is_repeatable_and_never_beaten_by_another_row(monkeypatch):
    monkeypatch.setattr("mms.compare.optimal._BUDGET", 0.02)
    rng = random.Random(0)
    instance = Instance.from_rows([[rng.randint(1, 99) for _ in range(24)] for _ in range(7)])
    shares = all_shares(instance)
    outcomes = compare(instance, shares)
    optimal = outcomes[-3]
    assert optimal.note.startswith("best found; no allocation beats")
    assert optimal.bound > optimal.min_ratio == max(outcome.min_ratio for outcome in outcomes)
    assert compare(instance, shares) == outcomes


def test_progress_can_abandon():
    def stop(done, total):
        if done == 2:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        compare(FLAT, all_shares(FLAT), stop)


def test_an_algorithm_that_falls_short_is_reported(monkeypatch):
    lazy = Algorithm("idle", "Idle", lambda _: iter(()), lambda *_: Fraction(1), kinds=(), theorem="None")
    monkeypatch.setitem(ALGORITHMS, "idle", lazy)
    (idle,) = (outcome for outcome in compare(FLAT, all_shares(FLAT)) if outcome.failed)
    assert (idle.algorithm, idle.note) == ("idle", "FAILED: left Ann and Ben below 1")


def test_zero_shares_have_no_ratio():
    instance = Instance.from_rows([[1, 0], [0, 0], [2, 3]])
    outcomes = compare(instance, all_shares(instance))
    assert {(o.ratios, o.min_ratio) for o in outcomes} == {((None,) * 3, None)}
    assert {row[2] for row in outcome_rows(instance, outcomes)[1:]} == {"undefined"}


def test_an_unproven_share_counts_at_its_upper_bound():
    ann, ben = all_shares(FLAT)
    shares = (Share(ann.lower, Fraction(10), ann.partition), ben)
    assert judge(FLAT, shares, [[0], [1]]).ratios == (Fraction(4, 5), 1)
    assert "upper bounds" in compare(FLAT, shares)[-3].note


def test_own_allocation_may_leave_items_out():
    outcome = judge(FLAT, all_shares(FLAT), [[2], [0]])
    assert (outcome.values, outcome.min_ratio, outcome.note) == ((4, 5), Fraction(4, 7), "unassigned: Lamp")
    assert outcome_rows(FLAT, [outcome])[1][3:7] == ["no: Ann", "no: Ann envies Ben", "yes", "yes"]


@pytest.mark.parametrize(
    ("bundles", "message"),
    [
        ([[0, 1], [1]], "“Lamp” is given twice, to “Ann” and to “Ben”"),
        ([[2, 2], []], "“Rug” is given twice, to “Ann”"),
        ([[3], []], "not the index of an item"),
        ([[-1], []], "not the index of an item"),
        ([[0]], "one bundle"),
    ],
)
def test_an_impossible_allocation_is_refused(bundles, message):
    with pytest.raises(InputError, match=message):
        judge(FLAT, all_shares(FLAT), bundles)
