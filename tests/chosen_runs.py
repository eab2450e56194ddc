"""Runs whose choices are made at random, on tables that between them reach every kind of choice."""

from functools import cache
from random import Random

import mms
from mms.engine.algorithm import Variation
from mms.engine.run import run_algorithm
from mms.families.registry import ALGORITHMS
from mms.lab.planting import planted
from mms.lab.preferences import Group, Preference
from tests.sample_runs import sample_run

NAMES = ("three-quarters", "two-thirds", "half", "bag-filling", "four-fifths")


def equal_loans(_, items):
    """Three agents for two heavy items, which they cannot tell apart."""
    pair = next(items), next(items)
    return [Preference(dict.fromkeys(pair, 52), 22)] * 3


@cache
def tables():
    """Planted tables, some with identical agents, and small ones that are full of ties."""
    found = [planted(2 + seed % 4, seed, noise=seed % 3) for seed in range(28)]
    for instance, shares in found[:8]:
        found.append((mms.Instance.from_rows([instance.rows[0]] * len(shares)), shares[:1] * len(shares)))
    found += [planted(3, seed, [Group(3, equal_loans)]) for seed in range(12)]
    random = Random(0)
    ties = [[random.choices([2, 3, 4], k=5 + 3 * (n % 3)) for _ in range(2 + n % 3)] for n in range(18)]
    solved = [
        *map(mms.solve, ties),
        *[sample_run("four-fifths"), sample_run("every-phase"), sample_run("three-clusters")] * 5,
    ]
    return found + [(run.instance, run.shares) for run in solved]


@cache
def runs(name):
    algorithm = ALGORITHMS[name]
    covered = [table for table in tables() if algorithm.refusal(table[0]) is None]
    return [
        run_algorithm(instance, algorithm, shares, (), Variation(seed=seed))
        for seed, (instance, shares) in enumerate(covered)
    ]


def varied(run, variation):
    """Another run of the same algorithm on the same table."""
    return run_algorithm(run.instance, ALGORITHMS[run.algorithm], run.shares, run.skipped, variation)


def worth(run, agent, items):
    """In units of the agent's share, added up from the table."""
    return sum(run.instance.rows[agent][item] for item in items) / run.units[agent]
