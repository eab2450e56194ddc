from collections import Counter
from fractions import Fraction
from random import Random

import pytest

from mms.errors import InputError
from mms.model.beneath import additive_beneath
from mms.model.classes import classify
from mms.model.instance import Instance
from mms.model.set_functions import Budget, Coverage, KDemand, Table, Xos
from tests.families.beyond import cases
from tests.families.beyond.cases import subsets, table_of

NAMES = tuple("ABCDEFGHIJKLMNOPQRST")


def reasons(valuation):
    return {v.name: v.reason for v in classify(valuation, NAMES[: valuation.size]) if not v.holds}


def floating_optimum(valuation, items):
    pywraplp = pytest.importorskip("ortools.linear_solver.pywraplp")
    solver = pywraplp.Solver.CreateSolver("GLOP")
    values = {item: solver.NumVar(0, solver.infinity(), "") for item in items}
    for subset in filter(None, subsets(items)):
        solver.Add(sum(values[item] for item in subset) <= float(valuation.value(subset)))
    solver.Maximize(sum(values.values()))
    solver.Solve()
    return solver.Objective().Value()


def by_definition(valuation):
    sets = [frozenset(s) for s in subsets(range(valuation.size))]
    f = {s: valuation.value(s) for s in sets}
    return (
        all(f[s] <= f[t] for s in sets for t in sets if s <= t),
        all(f[s] + f[t] >= f[s | t] + f[s & t] for s in sets for t in sets),
        all(floating_optimum(valuation, s) > f[s] - 1e-6 for s in sets if s),
        all(f[s] + f[t] >= f[s | t] for s in sets for t in sets),
    )


def test_verdicts_agree_with_the_definitions():
    random, seen = Random(3), Counter()
    for make in (*cases.SUBADDITIVE, *[cases.monotone_table, cases.subadditive_table] * 3):
        for _ in range(8):
            valuation = make(random, random.randint(2, 4))
            verdicts = tuple(v.holds for v in classify(valuation, NAMES[: valuation.size]))
            assert verdicts == by_definition(valuation)
            seen[sum(verdicts)] += 1
    assert set(seen) == {1, 2, 3, 4}


def test_the_linear_program_comes_with_its_own_proof():
    random = Random(4)
    for make in (cases.monotone_table, cases.subadditive_table, cases.xos_table) * 25:
        table = make(random, 6)
        items = sorted(random.sample(range(6), random.randint(1, 6)))
        found = additive_beneath(table, items)
        assert all(0 <= found.value(s) <= table.value(s) for s in subsets(items))
        assert all(weight > 0 for _, weight in found.cover)
        assert all(sum(weight for s, weight in found.cover if item in s) == 1 for item in items)
        assert sum(weight * table.value(s) for s, weight in found.cover) == found.total


def test_failures_show_their_sets_and_numbers():
    assert reasons(table_of(lambda items: (len(items) + 1) // 2, 5))["XOS"] == (
        "{A, B, C} is worth 2, but an additive function that overvalues none of {A, B}, {A, C}, {B, C} "
        "gives it at most 1/2 × 1 + 1/2 × 1 + 1/2 × 1 = 1.5."
    )
    squares = reasons(table_of(lambda items: len(items) ** 2, 3))
    assert "A adds 1 to the empty set (0 → 1), but 3 to {B} (1 → 4)" in squares["submodular"]
    assert "{A} is worth 1 and {B} is worth 1, but together they are worth 4" in squares["subadditive"]
    assert "{A} at 3 but {A, B} at only 2" in reasons(Table(tuple(map(Fraction, (0, 3, 1, 2)))))["monotone"]


def test_the_largest_tables_are_classified():
    random = Random(5)
    clauses = Xos(tuple(tuple(Fraction(random.randint(0, 99)) for _ in range(12)) for _ in range(4)))
    assert list(reasons(table_of(clauses.value, 12))) == ["submodular"]


def test_many_items_are_judged_by_form_or_said_to_be_unchecked():
    ones = (Fraction(1),) * 20
    assert not reasons(KDemand(ones, 3))
    assert not reasons(Xos((ones,)))
    assert reasons(Xos((ones, ones)))["submodular"].startswith("Not established")
    assert "more to the larger set" in reasons(Xos((ones, (Fraction(2), *[Fraction(0)] * 19))))["submodular"]


@pytest.mark.parametrize(
    ("valuation", "message"),
    [
        (Table(tuple(map(Fraction, (0, 3, 1, 2)))), "values {A} at 3 but {A, B} at only 2"),
        (Table(tuple(map(Fraction, (0, 1, -1, 2)))), "has a negative value, -1, for {B}"),
        (Table(tuple(map(Fraction, (1, 1, 1, 2)))), "values the empty set at 1"),
        (Table(tuple(map(Fraction, (0, 1, 1, 2, 2)))), "has 5 values for 4 sets"),
        (Budget((Fraction(1), Fraction(-1)), Fraction(1)), "has a negative value for “B”"),
        (Budget((Fraction(1), Fraction(1)), Fraction(-1)), "has a negative budget"),
        (KDemand((Fraction(1), Fraction(1)), -1), "has a negative k"),
        (Coverage((("x",), ()), (("x", Fraction(-1)),)), "has a negative weight for “x”"),
        (Xos(((Fraction(1), Fraction(1)), (Fraction(-1), Fraction(1)))), "has a negative value for “A”"),
        (Xos(((Fraction(1), Fraction(1)), (Fraction(1),))), "has clauses of different lengths"),
        (Xos(()), "has no clauses"),
    ],
)
def test_an_instance_refuses_what_is_not_a_monotone_valuation(valuation, message):
    with pytest.raises(InputError) as caught:
        Instance(("Ann",), NAMES[:2], (valuation,))
    assert str(caught.value).startswith(f"“Ann” {message}")
