from fractions import Fraction
from itertools import chain, islice
from random import Random

import pytest

from mms.model.set_functions import Budget
from mms.shares import all_shares, maximin_share
from mms.shares.general import BoundedProblem
from mms.shares.solve import clear_cache
from tests.families.beyond import cases


def assert_witnessed(share, valuation, parts):
    assert len(share.partition) == parts
    assert sorted(chain(*share.partition)) == list(range(valuation.size))
    assert min(map(valuation.value, share.partition)) == share.lower <= share.upper


@pytest.mark.parametrize("make", [*cases.SUBADDITIVE[1:], cases.monotone_table])
def test_small_shares_agree_with_brute_force(make):
    random = Random(6)
    for _ in range(20):
        valuation, parts = make(random, random.randint(1, 7)), random.randint(1, 5)
        share = maximin_share(valuation, parts)
        assert_witnessed(share, valuation, parts)
        assert share.lower == share.upper == cases.brute_share(valuation, parts)


@pytest.mark.parametrize("parts", [1, 2, 5, 12, 13, 100])
def test_twelve_items_are_proven_for_any_number_of_agents(parts):
    valuation = cases.xos(Random(7), 12)
    share = maximin_share(valuation, parts)
    assert_witnessed(share, valuation, parts)
    assert share.proven


@pytest.mark.parametrize("make", cases.SUBADDITIVE)
def test_the_bounds_for_many_items_enclose_the_exact_share(make):
    random = Random(8)
    for _ in range(25):
        valuation, parts = make(random, random.randint(1, 8)), random.randint(1, 5)
        exact, problem = maximin_share(valuation, parts).lower, BoundedProblem(valuation, parts)
        first = next(problem.search())
        later = list(islice(problem.search(first), 1))[-1]
        assert_witnessed(later, valuation, parts)
        assert first.lower <= later.lower <= exact <= later.upper <= first.upper
        assert (first.lower == 0) == (first.upper == 0)


def test_a_budget_caps_the_additive_share():
    values = cases.planted_rows(Random(9), 4, 5)[0]
    for budget in (Fraction(1, 2), Fraction(3)):
        share = maximin_share(Budget(values, budget), 4)
        assert_witnessed(share, Budget(values, budget), 4)
        assert share.lower == share.upper == min(budget, 1)


def test_planted_shares_are_enclosed_and_a_worker_finds_the_same():
    instance = cases.planted_xos(Random(10), 3, 8)
    shares = all_shares(instance)
    assert all(share.lower <= 1 == share.upper for share in shares)
    clear_cache()
    assert all_shares(instance, isolate=True) == shares
