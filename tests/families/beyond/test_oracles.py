from fractions import Fraction
from random import Random

import pytest

from mms.errors import InputError
from mms.model.oracles import MAX_BUDGET_POINTS, MAX_FEATURES, Oracle, Queries
from mms.model.set_functions import Budget, Coverage, KDemand, Xos
from tests.families.beyond import cases
from tests.families.beyond.cases import subsets


def numbers(*values):
    return tuple(map(Fraction, values))


def test_each_form_values_a_set_as_defined():
    half = Fraction(1, 2)
    assert Budget(numbers(3, half, 4), Fraction(5)).value((0, 1)) == 3 + half
    assert Budget(numbers(3, half, 4), Fraction(5)).value((0, 2)) == 5
    assert KDemand(numbers(3, half, 4), 2).value((0, 1, 2)) == 7
    assert Coverage((("a", "b"), ("b",), ("c",)), (("b", half),)).value((0, 1)) == 1 + half
    assert Xos((numbers(3, 0, 1), numbers(half, 4, 0))).value((0, 1)) == 4 + half


@pytest.mark.parametrize("make", cases.SUBADDITIVE)
def test_the_demand_is_the_best_set_by_exhaustive_search(make):
    random = Random(1)
    for _ in range(60):
        valuation = make(random, random.randint(1, 7))
        offered = [item for item in range(valuation.size) if random.random() < 0.9]
        prices = {i: valuation.value((i,)) * Fraction(random.randint(0, 8), 7) for i in offered}
        surplus = {s: valuation.value(s) - sum(prices[item] for item in s) for s in subsets(offered)}
        assert surplus[Oracle(valuation).demand(prices)] == max(surplus.values())


@pytest.mark.parametrize("make", cases.XOS)
def test_a_clause_gives_the_set_its_value_and_overvalues_no_subset(make):
    random = Random(2)
    for _ in range(30):
        valuation = make(random, 6)
        items = sorted(random.sample(range(6), random.randint(0, 6)))
        clause = Oracle(valuation).clause(items)
        assert list(clause) == items
        assert sum(clause.values()) == valuation.value(items)
        assert all(0 <= sum(map(clause.get, s)) <= valuation.value(s) for s in subsets(items))


def test_queries_are_counted_and_a_set_only_once():
    oracle = Oracle(KDemand(numbers(1, 2, 3), 2))
    assert [oracle.value(items) for items in ((0, 2), (2, 0), (1,))] == [4, 4, 2]
    oracle.demand({0: Fraction(0)})
    oracle.clause((0, 1))
    assert oracle.queries == Queries(value=2, demand=1, xos=1)


def test_hard_demand_queries_are_answered_up_to_their_limits_and_refused_beyond():
    prices = dict.fromkeys(range(40), Fraction(1, 2))
    values = numbers(*range(100, 140))
    # Sixteen items are the fewest that reach the budget, and each feature needs one.
    assert len(Oracle(Budget(values, Fraction(MAX_BUDGET_POINTS))).demand(prices)) == 16
    covers = [tuple((str(item % count),) for item in range(40)) for count in (MAX_FEATURES, MAX_FEATURES + 1)]
    assert len(Oracle(Coverage(covers[0])).demand(prices)) == MAX_FEATURES
    for valuation in (Budget(values, Fraction(MAX_BUDGET_POINTS + 1)), Coverage(covers[1])):
        with pytest.raises(InputError, match="NP-hard"):
            Oracle(valuation).demand(prices)


def test_a_set_without_a_clause_is_refused():
    with pytest.raises(InputError, match="not XOS"):
        Oracle(cases.table_of(lambda items: (len(items) + 1) // 2, 3)).clause((0, 1, 2))
