"""Shares against independent answers."""

import random
from fractions import Fraction
from itertools import islice

import prtpy
import pytest

from mms.model.valuations import Additive
from mms.shares import Share, maximin_share
from mms.shares.additive import problem as additive
from mms.shares.additive.cover import cover
from mms.shares.additive.split import split_evenly
from mms.shares.additive.upper import upper_bound

KINDS = {
    "tiny": lambda rng: rng.randint(0, 4),
    "repeated": lambda rng: rng.choice([11, 12, 19, 20, 20, 20, 53]),
    "round": lambda rng: rng.choice([10, 20, 30, 50, 70, 100, rng.randint(1, 100)]),
    "uniform": lambda rng: rng.randint(1, 1000),
    "narrow": lambda rng: rng.randint(90, 110),
    "skewed": lambda rng: rng.randint(1, 2 ** rng.randint(1, 24)),
    "huge": lambda rng: rng.randint(1, 10**12),
    "huge near ties": lambda rng: rng.randint(1, 5) * 10**12 + rng.randint(-2, 2),
}


def additive_row(row):
    return Additive(tuple(map(Fraction, row)))


def brute_force(row, parts):
    """Every way to deal the items out, up to the order of the bundles."""
    states = {(0,) * parts}
    for value in row:
        states = {
            tuple(sorted((*state[:part], state[part] + value, *state[part + 1 :])))
            for state in states
            for part in range(parts)
        }
    return max(state[0] for state in states)


def small_cases(kind, count):
    rng = random.Random(kind)
    for _ in range(count):
        yield [KINDS[kind](rng) for _ in range(rng.randint(1, 9))], rng.randint(1, 4)


def assert_witness(share: Share, row, parts):
    assert len(share.partition) == parts
    assert sorted(item for bundle in share.partition for item in bundle) == list(range(len(row)))
    assert all(list(bundle) == sorted(bundle) for bundle in share.partition)
    assert min(sum(row[item] for item in bundle) for bundle in share.partition) == share.lower


def planted_row(rng, parts):
    """Bundles of exactly 100 points: five twenties each, some with points moved between the items."""
    row = []
    for _ in range(parts):
        bundle = [20] * 5
        for _ in range(rng.choice([0, 1, 2, 4])):
            giver, taker = rng.sample(range(5), 2)
            amount = min(bundle[giver] - 1, rng.choice([1, 1, 2, 8, 9]))
            bundle[giver] -= amount
            bundle[taker] += amount
        row += bundle
    rng.shuffle(row)
    return row


@pytest.mark.parametrize("kind", KINDS)
def test_matches_brute_force(kind):
    for row, parts in small_cases(kind, 80):
        share = maximin_share(additive_row(row), parts)
        assert share.lower == share.upper == brute_force(row, parts), (row, parts)
        assert_witness(share, row, parts)


@pytest.mark.parametrize("kind", KINDS)
def test_exact_search_and_upper_bound_are_right_without_the_heuristics(kind):
    def decide(items, parts, target, dead_ends):
        search = cover(items, parts, target, dead_ends)
        try:
            while True:
                next(search)
        except StopIteration as finished:
            return finished.value

    for row, parts in small_cases(kind, 80):
        items = tuple(sorted(filter(None, row)))
        truth = brute_force(items, parts)
        assert upper_bound(items, parts) >= truth, (items, parts)
        dead_ends = {}
        assert decide(items, parts, truth + 1, dead_ends) is None, (items, parts)
        for target in {truth, (truth + 1) // 2} - {0}:
            bundles = decide(items, parts, target, dead_ends)
            assert len(bundles) == parts
            assert min(map(sum, bundles)) >= target
            assert tuple(sorted(value for bundle in bundles for value in bundle)) == items


@pytest.mark.parametrize("kind", ["repeated", "round", "uniform", "narrow", "huge"])
def test_matches_prtpy(kind):
    rng = random.Random(kind)
    for parts, size in [(2, 14), (3, 13), (4, 13), (5, 13), (6, 14)]:
        row = [KINDS[kind](rng) for _ in range(size)]
        sums = prtpy.partition(
            algorithm=prtpy.partitioning.complete_greedy,
            numbins=parts,
            items=row,
            objective=prtpy.obj.MaximizeSmallestSum,
            outputtype=prtpy.out.Sums,
        )
        share = maximin_share(additive_row(row), parts)
        assert share.lower == share.upper == int(min(sums)), (row, parts)


@pytest.mark.parametrize("kind", KINDS)
def test_bounds_hold_wherever_the_budget_ends(kind, monkeypatch):
    monkeypatch.setattr(additive, "_SLICE_WORK", 20)
    monkeypatch.setattr("mms.shares.additive.search._TURN_WORK", 1)
    for row, parts in small_cases(kind, 40):
        problem, restate = additive.pose_additive(additive_row(row), parts)
        truth = brute_force(row, parts)
        lower, upper = 0, sum(row)
        for share in map(restate, islice(problem.search(), 30)):
            assert lower <= share.lower <= truth <= share.upper <= upper
            assert (share.lower == 0) == (share.upper == 0)
            assert_witness(share, row, parts)
            lower, upper = share.lower, share.upper


@pytest.mark.parametrize("kind", ["uniform", "huge"])
def test_two_way_split_is_best_for_few_items_and_whole_for_many(kind):
    rng = random.Random(kind)
    for size in [*range(2, 13), 13, 40, 300]:
        values = [KINDS[kind](rng) for _ in range(size)]
        one, other, _ = split_evenly(values)
        assert sorted(one + other) == sorted(values)
        if size <= 12:
            assert min(sum(one), sum(other)) == brute_force(values, 2)


def test_fractions_are_exact():
    row = [Fraction(1, 10), Fraction(2, 10), Fraction(3, 10), Fraction(1, 3), Fraction(1, 3), Fraction(0)]
    share = maximin_share(Additive(tuple(row)), 2)
    assert share.lower == share.upper == Fraction(19, 30)
    assert_witness(share, row, 2)


@pytest.mark.parametrize("row", [[0], [0, 0, 0, 0], [5, 0, 0, 7], [10**30, 1]])
def test_a_share_of_zero_is_proven(row):
    share = maximin_share(additive_row(row), 3)
    assert share.lower == share.upper == 0
    assert_witness(share, row, 3)


@pytest.mark.parametrize("parts", [7, 20, 100])
def test_planted_rows_are_proven(parts):
    rng = random.Random(parts)
    for _ in range(10):
        row = planted_row(rng, parts)
        share = maximin_share(additive_row(row), parts)
        assert share.lower == share.upper == 100
        assert_witness(share, row, parts)


@pytest.mark.parametrize("parts", [1, 2, 3, 100])
@pytest.mark.parametrize("kind", ["repeated", "uniform", "skewed", "huge"])
def test_a_thousand_items(kind, parts):
    rng = random.Random(kind)
    row = [KINDS[kind](rng) for _ in range(1000)]
    share = maximin_share(additive_row(row), parts)
    assert share.upper * Fraction(99, 100) <= share.lower <= share.upper <= Fraction(sum(row), parts)
    assert_witness(share, row, parts)


@pytest.mark.parametrize(("row", "parts"), [([1, 2], 0), ([1, -2, 3], 2)])
def test_refuses_what_has_no_share(row, parts):
    with pytest.raises(ValueError, match=r"at least one part|negative"):
        maximin_share(additive_row(row), parts)
