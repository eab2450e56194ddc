"""Each sample does what it claims."""

from itertools import product

import pytest

from mms.families.registry import ALGORITHMS
from mms.lab.find import KINDS
from mms.samples import DEFAULT, sample_name, samples
from tests.sample_runs import sample_run


@pytest.mark.parametrize("name", samples())
def test_a_sample_shows_what_it_claims(name):
    sample, run = samples()[name], sample_run(name)
    assert sample.instance.title and sample.instance.description and sample.shows
    assert set(sample.shows) <= {step.kind for step in run.steps}
    assert run.basis == "exact"
    assert sample.skip or not run.short
    assert sample_name(sample.instance) == name


def test_together_they_reach_every_kind_of_step_and_every_algorithm():
    runs = [sample_run(name) for name, sample in samples().items() if not sample.skip]
    assert set().union(*(r.reached for r in runs if r.algorithm == "three-quarters")) >= set(KINDS)
    assert {run.algorithm for run in runs} == set(ALGORITHMS)


def test_the_default_reaches_all_three_clusters():
    assert sample_run(DEFAULT).reached >= {"cluster-c1", "cluster-c2", "cluster-c3"}


def test_feige_sapir_and_tauber_leave_someone_39_of_40():
    run = sample_run("no-full-share")
    rows = [list(map(int, row)) for row in run.instance.rows]
    assert [share.lower for share in run.shares] == [40, 40, 40]
    worst = (
        min(sum(v for v, owner in zip(row, owners, strict=True) if owner == a) for a, row in enumerate(rows))
        for owners in product(range(3), repeat=9)
    )
    assert max(worst) == 39
