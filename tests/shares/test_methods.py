"""Each method on its own, since in the whole solver a quicker one may hide its mistakes."""

import random
from collections import Counter
from itertools import islice

import pytest

from mms.shares import maximin_share
from mms.shares.additive.catalogue import cover_from_catalogue
from mms.shares.additive.cover import cover
from mms.shares.additive.fractional import fractional_cover
from mms.shares.additive.rebalance import split_evenly
from mms.shares.additive.search import _consult_catalogue
from mms.shares.additive.standing import Standing, upper_bound
from tests.shares.rows import KINDS, additive_row, brute_force, finish, small_cases

SMALL_VALUED = ["tiny", "repeated", "round", "uniform", "narrow"]


def solved_cases(kind):
    for row, parts in small_cases(kind, 80):
        items = tuple(sorted(filter(None, row)))
        yield items, parts, brute_force(items, parts)


def assert_covers(bundles, items, parts, target):
    assert len(bundles) == parts
    assert min(map(sum, bundles)) >= target
    assert tuple(sorted(value for bundle in bundles for value in bundle)) == items


@pytest.mark.parametrize("kind", KINDS)
def test_upper_bound_and_bundle_completion(kind):
    for items, parts, truth in solved_cases(kind):
        assert upper_bound(items, parts) >= truth, (items, parts)
        dead_ends = {}
        assert finish(cover(items, parts, truth + 1, dead_ends)) is None, (items, parts)
        for target in {truth, (truth + 1) // 2} - {0}:
            assert_covers(finish(cover(items, parts, target, dead_ends)), items, parts, target)


@pytest.mark.parametrize("kind", SMALL_VALUED)
def test_catalogue(kind):
    for items, parts, truth in solved_cases(kind):
        assert finish(cover_from_catalogue(items, parts, truth + 1)) is None, (items, parts)
        if truth:
            assert_covers(finish(cover_from_catalogue(items, parts, truth)), items, parts, truth)


def test_the_two_exact_searches_agree_beyond_the_reach_of_brute_force():
    rng = random.Random(0)
    for _ in range(60):
        parts = rng.randint(4, 6)
        items = tuple(sorted(rng.randint(1, 1000) for _ in range(rng.randint(3 * parts, 3 * parts + 3))))
        truth = int(maximin_share(additive_row(items), parts).lower)
        for search in (cover_from_catalogue, lambda *problem: cover(*problem, {})):
            assert_covers(finish(search(items, parts, truth)), items, parts, truth)
            assert finish(search(items, parts, truth + 1)) is None, (items, parts)


def test_a_catalogue_that_is_too_long_refutes_nothing(monkeypatch):
    monkeypatch.setattr("mms.shares.additive.catalogue._MAX_ENTRIES", 0)
    standing = Standing((2, 2, 2, 2, 2, 2, 2, 3, 3), 2)
    assert (standing.lower, standing.upper) == (9, 10)
    assert list(islice(_consult_catalogue(standing), 100))
    assert (standing.lower, standing.upper) == (9, 10)


@pytest.mark.parametrize("kind", SMALL_VALUED)
def test_linear_program_never_refutes_a_reachable_target(kind):
    for items, parts, truth in solved_cases(kind):
        if truth:
            whole = finish(fractional_cover(items, parts, truth))
            assert whole is not None, (items, parts)
            assert all(sum(bundle) >= truth for bundle in whole)
            assert Counter(value for bundle in whole for value in bundle) <= Counter(items)


def test_linear_program_refutes_what_counting_allows():
    items = (3, 4, 5, 5, 8, 9)
    assert brute_force(items, 3) == 10
    assert upper_bound(items, 3) >= 11
    assert finish(fractional_cover(items, 3, 11)) is None


@pytest.mark.parametrize("kind", ["uniform", "huge"])
def test_two_way_split_is_best_for_few_items_and_whole_for_many(kind):
    rng = random.Random(kind)
    for size in [*range(2, 13), 13, 40, 300]:
        values = [KINDS[kind](rng) for _ in range(size)]
        one, other, _ = split_evenly(values)
        assert sorted(one + other) == sorted(values)
        if size <= 12:
            assert min(sum(one), sum(other)) == brute_force(values, 2)


@pytest.mark.parametrize(
    ("items", "parts", "share"),
    [
        pytest.param((5, 6, 7, 100), 2, 18, id="one item outweighs the rest"),
        pytest.param((10, 11, 12, 13, 14), 2, 27, id="someone gets two items"),
        pytest.param((1, 2, 3, 100, 101, 102), 2, 108, id="someone gets one large item"),
        pytest.param((10, 10, 10, 10, 10, 10, 11, 20, 20), 2, 51, id="round numbers"),
    ],
)
def test_upper_bound_is_tight_where_counting_decides(items, parts, share):
    assert upper_bound(items, parts) == share == brute_force(items, parts)
