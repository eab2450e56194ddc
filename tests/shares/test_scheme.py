"""The approximation scheme by itself, against brute force and planted shares."""

import random
from fractions import Fraction

import pytest

from mms.model.instance import Instance
from mms.shares import all_shares
from mms.shares.additive.scheme import approximate, nearly_cover, refute_on_grids
from mms.shares.additive.standing import Standing
from tests.shares.rows import KINDS, assert_witness, brute_force, finish, small_cases

RATIOS = [Fraction(n, 100) for n in (30, 60, 80, 93, 99)]


def cases(kind):
    for row, parts in small_cases(kind, 25):
        items = tuple(sorted(filter(None, row)))
        yield items, parts, brute_force(items, parts)


@pytest.mark.parametrize("kind", KINDS)
def test_a_target_is_nearly_reached_or_rightly_refuted(kind):
    for items, parts, share in cases(kind):
        for ratio in RATIOS:
            for target in {share, share + 1, share * 9 // 8, share // ratio + 1} - {0}:
                bundles = finish(nearly_cover(items, parts, target, ratio))
                if bundles is None:
                    assert target > share
                else:
                    assert len(bundles) == parts and min(map(sum, bundles)) >= ratio * target
                    assert sorted(value for bundle in bundles for value in bundle) == list(items)


@pytest.mark.parametrize("kind", KINDS)
def test_the_scheme_alone_closes_in_from_useless_bounds(kind):
    for items, parts, share in cases(kind):
        for ratio in RATIOS[1::2]:
            standing = Standing(items, parts)
            standing.lower, standing.upper = 0, sum(items)
            finish(approximate(standing, ratio))
            assert ratio * standing.upper <= standing.lower <= share <= standing.upper


def test_the_short_cut_refutes_only_what_is_out_of_reach():
    refuted = 0
    for items, parts, share in cases("huge near ties"):
        for lower in share // 2, share:
            standing = Standing(items, parts)
            standing.lower, standing.upper = lower, sum(items)
            finish(refute_on_grids(standing, Fraction(9, 10)))
            assert standing.upper >= share
            refuted += standing.upper < sum(items)
    assert refuted > 10


def test_sand_fills_up_planted_bundles():
    rng = random.Random(1)
    for ratio in RATIOS[:4]:
        items = []
        for _ in range(12):
            large = [rng.randint(100, 450) for _ in range(rng.randint(0, 2))]
            items += large + [7] * ((1000 - sum(large)) // 7) + [(1000 - sum(large)) % 7]
        bundles = finish(nearly_cover(tuple(sorted(filter(None, items))), 12, 1000, ratio))
        assert min(map(sum, bundles)) >= ratio * 1000


def test_a_ratio_is_reached_where_the_default_search_is_far_from_it():
    rng = random.Random(100)
    prices = [rng.randint(15, 70) * 10**4 for _ in range(5)]
    row = [rng.choice(prices) + rng.randint(0, 300) for _ in range(270)]
    instance = Instance.from_rows([row] * 100)
    default, narrowed = all_shares(instance)[0], all_shares(instance, ratio=Fraction(99, 100))[0]
    assert default.lower / default.upper < Fraction(96, 100)
    assert narrowed.lower / narrowed.upper >= Fraction(99, 100)
    assert_witness(narrowed, row, 100)
    assert all_shares(instance)[0] == default


def test_the_search_stops_as_soon_as_the_bounds_suffice():
    instance = Instance.from_rows([[3, 3, 2, 2, 2]] * 2)
    bounds = [all_shares(instance, ratio=Fraction(n, 12))[0] for n in (10, 11)]
    assert [(share.lower, share.upper) for share in bounds] == [(5, 6), (6, 6)]
