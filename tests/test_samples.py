"""Each sample does what it claims."""

from fractions import Fraction
from itertools import product

import pytest

from mms.families.registry import ALGORITHMS
from mms.lab.find import KINDS
from mms.samples import DEFAULT, sample_name, samples
from mms.session import runs
from mms.session.setup import Setup
from tests.sample_runs import sample_run


@pytest.mark.parametrize("name", samples())
def test_a_sample_shows_what_it_claims(name):
    sample, run = samples()[name], sample_run(name)
    assert sample.instance.title and sample.instance.description and sample.shows
    assert set(sample.shows) <= {step.kind for step in runs.solve(Setup.of_sample(name)).run.steps}
    assert run.basis == "exact"
    assert sample.skip or run.target > run.usual_target or not run.short
    assert sample_name(sample.instance) == name


def test_together_they_reach_every_kind_of_step_and_every_algorithm():
    usual = [sample_run(name) for name, sample in samples().items() if not sample.skip]
    assert set().union(*(r.reached for r in usual if r.algorithm == "three-quarters")) >= set(KINDS)
    assert {run.algorithm for run in usual} == set(ALGORITHMS)


def test_the_default_reaches_all_three_clusters():
    assert sample_run(DEFAULT).reached >= {"cluster-c1", "cluster-c2", "cluster-c3"}


def test_the_five_heirs_reach_every_phase_with_different_shares_and_uneven_splits():
    run = sample_run("five-heirs")
    assert run.reached >= {"reduce", "c1", "refine-c1", "c2", "refine-c2", "c3", "bag"}
    assert len(set(run.units)) == 5
    for agent, share in enumerate(run.shares):
        assert len({run.instance.value(agent, bundle) for bundle in share.partition}) > 1


def test_the_tight_samples_are_tight():
    assert sample_run("exactly-three-quarters").ratios[0] == Fraction(3, 4)
    opened = runs.solve(Setup.of_sample("short-at-76")).run
    assert opened.target == Fraction(76, 100) and len(opened.short) == 1


def test_feige_sapir_and_tauber_leave_someone_39_of_40():
    run = sample_run("no-full-share")
    rows = [list(map(int, row)) for row in run.instance.rows]
    assert [share.lower for share in run.shares] == [40, 40, 40]
    worst = (
        min(sum(v for v, owner in zip(row, owners, strict=True) if owner == a) for a, row in enumerate(rows))
        for owners in product(range(3), repeat=9)
    )
    assert max(worst) == 39
