"""The 3/4 and 2/3 algorithms, on tables whose shares are planted or found by brute force."""

from collections import Counter
from fractions import Fraction
from functools import cache
from random import Random

import pytest

import mms
from mms.engine.run import run_algorithm
from mms.engine.steps import Role
from mms.families.registry import ALGORITHMS
from mms.lab.planting import planted
from mms.lab.preferences import Group, Preference
from tests.shares.rows import assert_witness, brute_force

BAGS = {"bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow"}
BRANCHES = {
    "three-quarters": BAGS
    | {"reduce-single", "reduce-pair", "reduce-hall", "refine-c1", "merge", "refine-c2"},
    "two-thirds": BAGS - {"bag-c2"} | {"reduce-single", "reduce-hall", "refine-c1"},
}
PROMISES = {"three-quarters": Fraction(3, 4), "two-thirds": Fraction(2, 3)}


def thirds_rivals(random, items):
    """Two agents who each find an item heavy at 2/3, and one light item that would complete either."""
    shared = next(items)
    return [
        Preference({next(items): random.randint(36, 40), shared: random.randint(31, 33)}, 25)
        for _ in range(2)
    ]


@cache
def planted_runs(algorithm):
    tables = [planted(1 + seed % 7, seed, noise=max(0, seed % 8 - 2)) for seed in range(280)]
    tables += [planted(2 + seed % 3, seed, [Group(2, thirds_rivals)]) for seed in range(20)]
    return [run_algorithm(instance, ALGORITHMS[algorithm], shares) for instance, shares in tables]


def earned(run):
    """Each agent's value before leftovers, added up here from the table."""
    holdings = run.steps[-1].state.holdings
    return [
        sum(row[i] for i in h.first + h.second) for row, h in zip(run.instance.rows, holdings, strict=True)
    ]


def steps_of(kinds, algorithm="three-quarters"):
    """Each such step, with its run and the state before it."""
    found = [
        (run, before.state, step)
        for run in planted_runs(algorithm)
        for before, step in zip(run.steps, run.steps[1:], strict=False)
        if step.kind in kinds
    ]
    assert found
    return found


def test_the_planted_shares_are_100():
    for run in planted_runs("three-quarters")[:50]:
        for row, share in zip(run.instance.rows, run.shares, strict=True):
            assert_witness(share, row, len(run.shares))
            assert share.lower == 100 == sum(row) / len(run.shares)


@pytest.mark.parametrize("algorithm", PROMISES)
def test_the_guarantee_holds_on_planted_tables_that_reach_every_branch(algorithm):
    reached = Counter()
    for run in planted_runs(algorithm):
        assert min(earned(run)) >= 100 * PROMISES[algorithm], run.instance.rows
        reached.update({step.kind for step in run.steps})
    assert {kind for kind, runs in reached.items() if runs >= 2} >= BRANCHES[algorithm]
    assert reached.keys().isdisjoint(BRANCHES["three-quarters"] - BRANCHES[algorithm])


AWKWARD = {
    "ties": lambda r: [[r.choice([2, 3]) for _ in range(11)] for _ in range(r.randint(2, 3))],
    "identical agents": lambda r: [[r.randint(3, 9) for _ in range(r.randint(6, 13))]] * r.randint(2, 3),
    "zeros": lambda r: [[r.choice([0, 0, 0, 1, 5]) for _ in range(9)] for _ in range(r.randint(2, 4))],
    "one agent": lambda r: [[r.randint(0, 9) for _ in range(r.randint(1, 12))]],
    "fewer items than agents": lambda r: [
        [r.randint(0, 9) for _ in range(3)] for _ in range(r.randint(4, 6))
    ],
    "fractions": lambda r: [[Fraction(r.randint(1, 4), r.randint(2, 4)) for _ in range(9)] for _ in range(2)],
}


@pytest.mark.parametrize("algorithm", PROMISES)
@pytest.mark.parametrize("kind", AWKWARD)
def test_the_guarantee_holds_on_awkward_tables(kind, algorithm):
    random = Random(kind)
    for _ in range(30):
        rows = AWKWARD[kind](random)
        run = mms.solve(mms.Instance.from_rows(rows), algorithm)
        shares = [brute_force(row, len(rows)) for row in rows]
        assert [(share.lower, share.upper) for share in run.shares] == [(s, s) for s in shares]
        assert all(value >= PROMISES[algorithm] * s for value, s in zip(earned(run), shares, strict=True))


def test_identical_agents_get_through_the_clusters():
    kinds = set()
    for seed in range(60):
        instance, shares = planted(2 + seed % 4, seed)
        count = len(shares)
        twins = mms.Instance.from_rows([instance.rows[0]] * count)
        run = run_algorithm(twins, ALGORITHMS["three-quarters"], shares[:1] * count)
        assert min(earned(run)) >= 75
        kinds |= {step.kind for step in run.steps}
    assert {"cluster-c3", "envy-order", "bag-semi", "bag-free"} <= kinds


def test_no_item_is_ever_lost_or_held_twice():
    for run in planted_runs("three-quarters")[:150]:
        for step in run.steps:
            held = [item for holding in step.state.holdings for item in holding.items]
            assert sorted([*held, *step.state.free]) == list(range(len(run.instance.items)))
        assert run.steps[-1].state.free == ()


def test_a_bag_is_minimal_against_every_waiting_agent():
    for run, before, step in steps_of({"bag-shrink"}):
        assert {claim.agent for claim in step.claims} == set(before.active)
        for claim in step.claims:
            values = [run.instance.rows[claim.agent][item] for item in step.items]
            assert sum(values) == 100 * claim.offer
            assert sum(values) - min(values) < 100 * claim.need


def test_a_bag_is_what_dropping_one_item_at_a_time_leaves():
    for run, before, step in steps_of({"bag-shrink"})[:300]:
        bag = set(before.free)
        for item in before.free:
            if any(run.instance.value(c.agent, bag - {item}) >= 100 * c.need for c in step.claims):
                bag.remove(item)
        assert set(step.items) == bag


def test_a_bag_goes_to_the_first_cluster_that_wants_it():
    order = [Role.FREE, Role.C1, Role.C2, Role.SEMI, Role.BORROWER]
    for _, before, step in steps_of(BAGS):
        wanting = [order.index(before.holdings[claim.agent].role) for claim in step.claims if claim.met]
        assert order.index(before.holdings[step.agents[0]].role) == min(wanting)


def test_a_borrower_takes_the_first_set_that_they_value_most():
    for run, before, step in steps_of({"bag-borrow"}):
        borrower, lender = step.agents
        offers = [run.instance.value(borrower, before.holdings[a].first) for a in before.having(Role.SEMI)]
        assert run.instance.value(borrower, step.state.holdings[borrower].first) == max(offers)
        assert step.state.holdings[lender].role in (Role.BORROWER, Role.FREE)


@pytest.mark.parametrize(("large", "reduced"), [(3 * 10**20, True), (3 * 10**20 - 1, False)])
def test_a_threshold_is_met_by_equality_and_missed_by_a_hair(large, reduced):
    unit = 10**20
    row = [large, 4 * unit - large, unit, unit, unit, unit]
    assert (mms.solve([row, row]).steps[1].kind == "reduce-single") == reduced


def test_an_agents_unit_makes_no_difference():
    for run in planted_runs("three-quarters")[:60]:
        factors = [Fraction(7, 3) ** agent for agent in range(len(run.shares))]
        rows = [[v * f for v in row] for row, f in zip(run.instance.rows, factors, strict=True)]
        shares = tuple(
            mms.Share(100 * f, 100 * f, s.partition) for s, f in zip(run.shares, factors, strict=True)
        )
        assert (
            run_algorithm(mms.Instance.from_rows(rows), ALGORITHMS[run.algorithm], shares).steps == run.steps
        )


def test_a_zero_share_is_set_aside_has_no_ratio_and_takes_part_in_the_leftovers():
    run = mms.solve([[5, 5, 0], [0, 0, 7]])
    assert (run.steps[1].kind, run.steps[1].agents) == ("set-aside", (1,))
    assert run.bundles == ((0, 1), (2,))
    assert run.values_before_leftovers == (5, 0)
    assert run.ratios == (2, None)
