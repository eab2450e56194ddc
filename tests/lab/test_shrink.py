from fractions import Fraction

import pytest

from mms.api import solve
from mms.errors import InputError
from mms.lab import shrink as shrinking
from mms.lab.shrink import shrink
from mms.lesson.explained import check_run
from mms.model.instance import Instance
from mms.model.set_functions import Budget
from mms.samples import samples

FOUR = samples()["three-clusters"].instance
SEVEN = samples()["every-cluster"].instance


def kinds(instance, algorithm=None):
    return {step.kind for step in solve(instance, algorithm).steps}


@pytest.mark.parametrize(
    ("instance", "keep", "agents", "items"),
    [(FOUR, "bag-borrow", 2, 10), (FOUR, "merge", 1, 3), (SEVEN, "refine-c1", 2, 7)],
)
def test_a_kind_survives_on_a_small_round_table(instance, keep, agents, items):
    small = shrink(instance, keep)
    assert keep in kinds(small)
    assert len(small.agents) == agents
    assert len(small.items) <= items
    assert all(value % 5 == 0 for row in small.rows for value in row)
    assert set(small.agents) <= set(instance.agents)
    assert set(small.items) <= set(instance.items)


@pytest.mark.parametrize("keep", ["check", "3.26"])
def test_a_failed_check_survives(keep):
    small = shrink(FOUR, keep, ["merge"])
    assert "3.26" in {c.lemma for c in check_run(solve(small, skip=["merge"])) if c.status == "fails"}
    assert len(small.items) <= 4


def test_another_algorithm_is_followed():
    small = shrink(samples()["refining-c1"].instance, "reduce-hall", algorithm="two-thirds")
    assert "reduce-hall" in kinds(small, "two-thirds")
    assert len(small.items) <= 3


def test_fractions_and_long_numbers_become_round():
    rows = [
        [value * scale for value in row]
        for row, scale in zip(FOUR.rows, [Fraction(1, 7), 12347] * 2, strict=True)
    ]
    small = shrink(Instance.from_rows(rows), "merge")
    assert all(value % 5 == 0 and value <= 100 for row in small.rows for value in row)


def test_the_result_repeats_and_cannot_be_shrunk_again():
    small = shrink(FOUR, "bag-c2")
    assert small == shrink(FOUR, "bag-c2")
    assert shrink(small, "bag-c2") is small


def test_the_budget_ends_the_search_with_a_table_that_still_qualifies(monkeypatch):
    monkeypatch.setattr(shrinking, "BUDGET", 1500)
    calls = []
    small = shrink(SEVEN, "bag-borrow", progress=lambda *call: calls.append(call))
    assert "bag-borrow" in kinds(small)
    assert 1 < len(calls) < 30
    assert calls == sorted(calls)
    assert all(done < total == 1500 for done, total in calls)


def test_progress_can_abandon_the_search():
    def stop(done, total):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        shrink(FOUR, "merge", progress=stop)


@pytest.mark.parametrize(
    ("keep", "skip", "message"),
    [
        ("refine-c1", [], "no step of kind “refine-c1”.*bag-borrow"),
        ("check", [], "No check fails"),
        ("3.14", ["merge"], "“3.14” does not fail.*check, 3.26"),
        ("merge", ["merging"], "no rule called “merging”"),
    ],
)
def test_what_is_not_there_cannot_be_kept(keep, skip, message):
    with pytest.raises(InputError, match=message):
        shrink(FOUR, keep, skip)


def test_only_additive_tables_are_shrunk():
    capped = Instance(("Ann",), ("Rug", "Lamp"), (Budget((Fraction(2), Fraction(2)), Fraction(3)),))
    with pytest.raises(InputError, match="additive"):
        shrink(capped, "result")
