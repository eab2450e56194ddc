"""Designed tables, each solved again from scratch through the public API."""

import hashlib
from fractions import Fraction
from itertools import islice
from random import Random

import pytest

import mms
from mms.errors import InputError
from mms.lab.crowds import crowded_tables
from mms.lab.find import KINDS

CLUSTERS = ("cluster-c1", "cluster-c2", "cluster-c3")


@pytest.mark.parametrize(
    ("kinds", "options", "digest"),
    [
        (["merge"], {}, "12f47da9a63d"),
        (["bag-borrow", "refine-c1"], {"seed": 3}, "6f096ce77780"),
        (CLUSTERS, {"agents": 5, "seed": 7}, "af8929f7667e"),
        (KINDS, {}, "1921c924fb7c"),
    ],
)
def test_a_plain_request_gives_the_table_that_its_seed_always_gave(kinds, options, digest):
    table = mms.find(kinds, **options)
    assert (
        hashlib.sha256(str([list(map(int, row)) for row in table.rows]).encode()).hexdigest()[:12] == digest
    )
    assert mms.solve(table).reached >= set(kinds)


@pytest.mark.parametrize("goal", [*KINDS, "bag", "bag-shrink"])
def test_every_kind_is_reached_on_a_small_round_table(goal):
    table = mms.find(goal, agents=3, max_items=14, multiple_of=5)
    assert goal in mms.solve(table).reached
    assert len(table.agents) == 3 and len(table.items) <= 14
    assert all(value % 5 == 0 for row in table.rows for value in row)


def test_what_must_not_happen_does_not():
    table = mms.find(["merge", "bag-borrow"], without="reduce", agents=3, max_items=15, multiple_of=5)
    kinds = {step.kind for step in mms.solve(table).steps}
    assert kinds >= {"merge", "bag-borrow"} and not any(kind.startswith("reduce") for kind in kinds)


def test_seeds_give_different_tables_and_repeat_themselves():
    tables = [mms.find(CLUSTERS, max_items=15, seed=seed) for seed in range(4)]
    assert len({table.rows for table in tables}) == 4
    assert mms.find(reversed(CLUSTERS), max_items=15, seed=3) == tables[3]


@pytest.mark.parametrize("rules", [{"target": "0.85"}, {"algorithm": "two-thirds", "target": "0.8"}])
def test_a_shortfall_is_found_under_the_given_rules(rules):
    table = mms.find("short", **rules)
    run = mms.solve(table, **rules)
    assert run.short and run.basis == "exact" and 2 <= len(table.agents) <= 4
    assert not mms.solve(table).short


def test_a_crowd_leaves_someone_short_without_a_rule_and_nobody_with_it():
    for table in islice(crowded_tables(None, (), Random(0)), 20):
        assert {share.lower for share in mms.maximin_shares(table.instance()).values()} == {100}
    table = mms.find("short", skip=["merge"], budget=600)
    assert mms.solve(table, skip=["merge"]).short and not mms.solve(table).short


def test_a_failing_check_is_found():
    table = mms.find("3.26", skip=["merge"], agents=2)
    assert "3.26" in {c.lemma for c in mms.check_run(mms.solve(table, skip=["merge"])) if c.status == "fails"}


def test_a_rule_of_ones_own_is_broken_on_a_small_table():
    def in_turns(instance, shares):
        left = list(range(len(instance.items)))
        for turn in range(len(left)):
            agent = turn % len(instance.agents)
            left.remove(best := max(left, key=instance.rows[agent].__getitem__))
            yield mms.Give(agent, [best])

    table = mms.find("short", algorithm=in_turns, target="3/4")
    assert min(filter(None, mms.solve(table, in_turns).ratios)) < Fraction(3, 4)
    assert len(table.agents) == 2 and len(table.items) <= 5
    with pytest.raises(InputError, match="Give it a target"):
        mms.find("short", algorithm=in_turns)


def test_the_budget_ends_a_search_for_what_the_theorem_rules_out():
    calls = []
    assert mms.find("short", budget=40, progress=lambda *call: calls.append(call)) is None
    assert calls == sorted(calls) and 10 < len(calls) <= 42 and {total for _, total in calls} == {40}


def test_the_budget_also_ends_a_search_with_fewer_items_than_agents():
    assert mms.find("short", agents=4, max_items=3, target="0.9", budget=40) is None


def test_progress_can_abandon_the_search():
    def stop(done, total):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        mms.find(["merge"], progress=stop)


@pytest.mark.parametrize(
    ("goals", "options", "message"),
    [
        (["borrow"], {}, "“borrow”.*bag-borrow"),
        ([], {}, "at least one.*bag-borrow"),
        ([3.14], {}, "not 3.14"),
        (["merge"], {"algorithm": "two-thirds"}, "two-thirds has no step or check called “merge”"),
        (["bag-free"], {"without": ["bag"]}, "cannot both"),
        (["merge"], {"skip": ["merge"]}, "merging is switched off"),
        (["merge"], {"agents": 0}, "from 1 to 100, not 0"),
        (["merge"], {"agents": 2.5}, "whole number"),
        (["merge"], {"multiple_of": 0}, "not of 0"),
        (["merge"], {"budget": 0}, "at least 1 try"),
        (["merge"], {"shares": [1, 2]}, "belong to a table"),
        (["merge"], {"near": [[1, 2, 3]], "max_items": 2}, "keeps all 3 items"),
        (["short"], {"algorithm": "four-fifths", "agents": 3}, "exactly four agents"),
    ],
)
def test_impossible_requests_name_the_cause(goals, options, message):
    with pytest.raises(InputError, match=message):
        mms.find(goals, **options)
