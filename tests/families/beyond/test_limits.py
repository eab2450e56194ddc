from fractions import Fraction
from itertools import product

import pytest

from mms.compare import yardstick
from mms.errors import InputError
from mms.figures.impossible import why_someone_loses
from mms.model.classes import classify
from mms.model.impossible import SIZES, submodular_limit, wanted_pairs, xos_limit
from mms.samples import samples
from mms.shares import all_shares
from tests.families.beyond.cases import table_of

LIMITS = [(submodular_limit, "submodular", Fraction(3, 4)), (xos_limit, "XOS", Fraction(1, 2))]


def holds(valuation, items):
    return {verdict.name for verdict in classify(valuation, items) if verdict.holds}


@pytest.mark.parametrize("n", SIZES)
@pytest.mark.parametrize(("build", "name", "best"), LIMITS)
def test_the_best_ratio_is_computed_and_drawn(build, name, best, n):
    instance = build(n)
    assert all(name in holds(valuation, instance.items) for valuation in instance.valuations)
    shares = all_shares(instance)
    assert all(share.lower == share.upper == 2 for share in shares)
    outcome = yardstick("optimal", instance, shares)
    assert (outcome.min_ratio, outcome.proven) == (best, True)
    labels = " ".join(why_someone_loses(instance, outcome.bundles).traces()[-1]["text"])
    assert f"{best} of the share" in labels
    assert f"or {best * 100}%" in labels


@pytest.mark.parametrize("n", [2, 3])
@pytest.mark.parametrize(("build", "name", "best"), LIMITS)
def test_no_allocation_does_better(build, name, best, n):
    instance = build(n)
    worst = (
        min(
            instance.value(agent, [i for i, owner in enumerate(owners) if owner == agent])
            for agent in range(n)
        )
        for owners in product(range(n), repeat=2 * n)
    )
    assert max(worst) / 2 == best


def test_the_function_printed_for_theorem_4_2_is_only_subadditive():
    printed = table_of(lambda s: 2 if len(s) > 2 or s in wanted_pairs(0, 3) else min(len(s), 1), 6)
    assert holds(printed, xos_limit(3).items) == {"monotone", "subadditive"}


def test_the_samples_are_the_instances_for_three_agents():
    assert samples()["submodular-limit"].instance == submodular_limit(3)
    assert samples()["xos-limit"].instance == xos_limit(3)


@pytest.mark.parametrize("n", [1, 7])
def test_other_sizes_are_refused(n):
    with pytest.raises(InputError, match="2 to 6 agents"):
        submodular_limit(n)
