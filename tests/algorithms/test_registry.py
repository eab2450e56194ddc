"""What holds of every algorithm in the registry."""

import os
import subprocess
import sys
from fractions import Fraction
from math import ceil, log2
from random import Random

import pytest

import mms
from mms.engine.run import run_algorithm
from mms.families.registry import ALGORITHMS
from mms.lab.planting import planted
from mms.resources import APP_ROOT
from tests.shares.rows import brute_force

PROMISES = {
    "three-quarters": Fraction(3, 4),
    "two-thirds": Fraction(2, 3),
    "half": Fraction(1, 2),
    "four-fifths": Fraction(4, 5),
    "submodular": Fraction(1, 3),
    "xos": Fraction(1, 8),
    "xos-fifth": Fraction(1, 5),
    "envy-cycles": Fraction(2, 3),
    "seeded-bags": Fraction(2, 3),
    "paired-bags": Fraction(3, 4),
    "seven-ninths": Fraction(7, 9),
}


def promised(name, rows, shares):
    """The paper's guarantee, worked out here."""
    if name == "bag-filling":
        return max(0, 1 - max((max(row) / s for row, s in zip(rows, shares, strict=True) if s), default=0))
    if name == "subadditive":
        return Fraction(1, 10 * max(1, ceil(log2(len(rows[0])))))
    return PROMISES[name]


def tables():
    """Instances with their shares: small ones by brute force, larger ones planted."""
    random = Random(7)
    for case in range(48):
        agents, items, least = 1 + case % 4, random.randint(1, 9), random.choice([0, 0, 4])
        rows = [[random.randint(least, 6) for _ in range(items)] for _ in range(agents)]
        yield mms.Instance.from_rows(rows), [brute_force(row, agents) for row in rows]
    for seed in range(24):
        instance, _ = planted(2 + seed % 3, seed, noise=seed % 4)
        yield instance, [100] * len(instance.agents)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_algorithm_keeps_its_guarantee_against_independent_shares(name):
    covered = [(i, shares) for i, shares in tables() if ALGORITHMS[name].refusal(i) is None]
    assert len(covered) >= 20
    for instance, shares in covered:
        run = mms.solve(instance, name)
        assert run.guarantee == promised(name, instance.rows, shares)
        assert sorted(item for bundle in run.bundles for item in bundle) == list(range(len(instance.items)))
        for row, share, holding in zip(instance.rows, shares, run.steps[-1].state.holdings, strict=True):
            assert sum(row[item] for item in holding.earned) >= run.guarantee * share, instance.rows


def test_the_same_input_gives_the_same_steps_in_another_process():
    program = (
        "import mms; from mms.samples import samples\n"
        "for s in samples().values(): print(mms.solve(s.instance, s.algorithm, skip=s.skip).steps)"
    )
    first, second = (
        subprocess.check_output([sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in "12"
    )
    assert first == second
    assert first.count(b"kind='result'") == len(list((APP_ROOT / "sample_instances").iterdir()))


def loosened(upper):
    """A run of the 3/4 algorithm that knows the shares only to lie between 100 and `upper`."""
    instance, shares = planted(4, 3)
    bounds = tuple(mms.Share(share.lower, Fraction(upper), share.partition) for share in shares)
    return run_algorithm(instance, ALGORITHMS["three-quarters"], bounds)


def test_success_against_the_upper_bounds_certifies_the_full_guarantee():
    run = loosened(101)
    assert (run.basis, run.guarantee, run.short) == ("upper", Fraction(3, 4), ())
    assert min(run.values_before_leftovers) >= Fraction(3, 4) * 101


def test_failure_against_the_upper_bounds_certifies_less():
    run = loosened(400)
    assert (run.basis, run.guarantee, run.short) == ("lower", Fraction(3, 16), ())
    assert min(run.values_before_leftovers) >= 75


def test_a_run_that_fails_is_reported_and_not_replaced():
    instance, shares = planted(4, 3)
    untrue = tuple(mms.Share(Fraction(400), Fraction(400), share.partition) for share in shares)
    run = run_algorithm(instance, ALGORITHMS["three-quarters"], untrue)
    assert run.algorithm == "three-quarters"
    assert run.short
