from fractions import Fraction

import pytest

from mms import shrink, solve
from mms.cli import main
from mms.errors import InputError
from mms.formats import write_csv
from mms.lab import shrink as shrinking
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
    [(FOUR, "bag-borrow", 2, 10), (FOUR, "merge", 2, 5), (SEVEN, "refine-c1", 2, 7)],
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
    small = shrink(FOUR, keep, skip=["merge"])
    assert "3.26" in {c.lemma for c in check_run(solve(small, skip=["merge"])) if c.status == "fails"}
    assert len(small.items) <= 6


@pytest.mark.parametrize("name", ["without-reduce-pair", "without-priority"])
def test_by_default_whoever_was_short_stays_short(name):
    table, skip = samples()[name].instance, samples()[name].skip
    small = shrink(table, skip=skip)
    victims = [{t.agents[agent] for agent in solve(t, skip=skip).short} for t in (table, small)]
    assert victims[0] & victims[1] and len(small.agents) > 1


def test_every_goal_is_kept(tmp_path):
    (tmp_path / "four.csv").write_bytes(write_csv(FOUR))
    words = ["shrink", str(tmp_path / "four.csv"), "--keep", "bag-c1", "--keep", "merge"]
    assert main([*words, "-o", str(tmp_path / "small.json")]) == 0
    run = solve(tmp_path / "small.json")
    assert run.reached >= {"bag-c1", "merge"} and len(run.instance.items) < 12
    assert run.instance.description == "Made smaller while keeping a bag for C1 and a merge."


def test_own_shares_stay_with_their_agents():
    shares = {"Agent 1": 3, "Agent 2": 3, "Agent 3": 40}
    small = shrink([[3, 3, 3, 1], [3, 3, 3, 1], [9, 9, 9, 1]], shares=shares)
    run = solve(small, shares={agent: shares[agent] for agent in small.agents})
    assert len(small.agents) == 2 and "Agent 3" in [small.agents[agent] for agent in run.short]


def test_a_cluster_that_was_dissolved_can_be_kept():
    assert "cluster-c1" in kinds(shrink([[61, 39]], "cluster-c1"))


def test_another_algorithm_is_followed():
    small = shrink(samples()["refining-c1"].instance, "reduce-hall", algorithm="two-thirds")
    assert "reduce-hall" in kinds(small, "two-thirds")
    assert len(small.items) <= 4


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


def test_the_budget_ends_the_search_with_a_table_that_still_qualifies():
    calls = []
    small = shrinking.shrink(solve(SEVEN), "bag-borrow", lambda *call: calls.append(call), 15).instance
    assert "bag-borrow" in kinds(small)
    assert 1 < len(calls) < 30
    assert calls == sorted(calls)
    assert all(done <= total == 15 for done, total in calls)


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
        ("short", [], "Nobody is left short"),
        ((), [], "say what to keep"),
        ("3.14", ["merge"], "“3.14” does not fail.*check, 3.26"),
        ("merge", ["merging"], "no rule called “merging”"),
    ],
)
def test_what_is_not_there_cannot_be_kept(keep, skip, message):
    with pytest.raises(InputError, match=message):
        shrink(FOUR, keep, skip=skip)


def test_only_additive_tables_are_shrunk():
    capped = Instance(("Ann",), ("Rug", "Lamp"), (Budget((Fraction(2), Fraction(2)), Fraction(3)),))
    with pytest.raises(InputError, match="additive"):
        shrink(capped, "result")
