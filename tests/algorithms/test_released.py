"""A table keeps its step kinds, step numbers and allocation, so that stored links keep their meaning."""

import json

import pytest

from mms.engine.run import run_algorithm
from mms.families.registry import ALGORITHMS
from tests.algorithms.released import RECORD, SEEDS, checked, digest, outcome, seeded, table_digest
from tests.sample_runs import sample_run

RELEASED = json.loads(RECORD.read_text())


@pytest.mark.parametrize("name", RELEASED["samples"])
def test_a_released_sample_keeps_its_steps_allocation_and_checks(name):
    run, stored = sample_run(name), RELEASED["samples"][name]
    assert outcome(run) == {"kinds": stored["kinds"], "allocation": stored["allocation"]}
    assert set(checked(run)) >= set(stored["checks"].split(", "))


def test_seeded_tables_keep_their_steps_and_allocations():
    for seed in SEEDS:
        instance, shares = seeded(seed)
        table, *runs = RELEASED["tables"][str(seed)].split()
        assert table_digest(instance) == table, f"Seed {seed} no longer gives the table that was recorded."
        for name, stored in (entry.split(":") for entry in runs):
            assert digest(outcome(run_algorithm(instance, ALGORITHMS[name], shares))) == stored, (seed, name)
