import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from mms.errors import InputError
from mms.families.registry import choose
from mms.model.instance import Instance, numbered
from mms.web.export import lesson_html
from tests.families.beyond.cases import solve, steps_of

FEW, MANY = ("Tea", "Jam", "Oats"), numbered("Item", 30)


@pytest.mark.parametrize(
    ("one", "exact"),
    [
        (0.1, "1/10"),
        (np.float32(0.1), "1/10"),
        (Decimal("0.1"), "1/10"),
        (np.int64(3), 3),
        (Fraction(1, 3), "1/3"),
    ],
)
def test_numbers_are_read_exactly(one, exact):
    instance = Instance.from_functions(FEW, {"Ann": lambda items: one if "Jam" in items else 0})
    assert instance.rows == ((0, Fraction(exact), 0),)


@pytest.mark.parametrize("answer", [None, "3", True, math.nan, math.inf, -1, 1j, [1]])
def test_a_bad_answer_names_the_agent_and_the_set(answer):
    with pytest.raises(InputError, match=r"“Ann” returned .* for \{Tea\}"):
        Instance.from_functions(FEW, {"Ann": lambda items: answer if items else 0})


@pytest.mark.parametrize(
    ("items", "function", "kind", "message"),
    [
        (FEW, lambda s: len(s) % 2, None, "must never lower"),
        (FEW, lambda s: (len(s) + 1) // 2, "xos", "“Ann” is not XOS"),
        (FEW, len, "convex", "no kind of valuation"),
        (FEW, 7, None, "not a function"),
        (MANY, len, None, "Declare its kind"),
        (MANY, lambda s: len(s) ** 2, "submodular", "more to the larger set"),
        (MANY, lambda s: len(s) % 30, "submodular", "must never lower"),
        (MANY, lambda s: len(s) + 1, "submodular", "empty set"),
    ],
)
def test_what_cannot_be_used_is_refused(items, function, kind, message):
    with pytest.raises(InputError, match=message):
        Instance.from_functions(items, {"Ann": function}, kind)


def test_a_declared_submodular_function_runs_on_value_queries():
    functions = dict.fromkeys(("Ann", "Ben", "Cleo", "Dev", "Eva"), lambda s: Fraction(min(len(s), 25), 7))
    run = solve(Instance.from_functions(MANY, functions, "submodular"), None)
    assert run.algorithm == "submodular"
    assert steps_of(run, "guess-falls")
    assert all(share.lower == Fraction(6, 7) and share.proven for share in run.shares)
    assert min(run.values_before_leftovers) >= Fraction(2, 7)
    assert b"Cleo" in lesson_html(run)


@pytest.mark.parametrize(
    ("size", "kind", "algorithm", "message"),
    [
        (30, "submodular", "xos", "only value queries"),
        (14, "xos", "xos-fifth", "only value queries"),
        (30, "xos", "submodular", "does not qualify"),
        (30, "subadditive", "subadditive", "up to 12 items"),
    ],
)
def test_what_value_queries_cannot_do_is_refused(size, kind, algorithm, message):
    with pytest.raises(InputError, match=message):
        choose(Instance.from_functions(MANY[:size], {"Ann": len, "Ben": len}, kind), algorithm)
