"""Tables for the later algorithms, with shares that are known without the solver."""

from fractions import Fraction
from functools import cache
from random import Random

import mms
from mms.engine.run import run_algorithm
from mms.families.later import algorithm as later
from mms.families.registry import ALGORITHMS
from mms.shares import all_shares
from tests.shares.rows import brute_force

NAMES = [algorithm.name for algorithm in later.ALGORITHMS]
OFFERING = NAMES[1:]
RICH_BAG = [[70, 34, 33, 33, *[3] * 10]] * 2
"""The first and the fourth position make a bag that is worth more than a share."""


def lumpy(agents, seed):
    """Every share is 100. Bundles hold from two to seven items, and many have one that towers."""
    random = Random(seed)
    size, rows, shares = random.randint(3 * agents, 6 * agents), [], []
    for _ in range(agents):
        places = random.sample(range(size), size)
        owners = [*range(agents)] * 2 + random.choices(range(agents), k=size - 2 * agents)
        split = [sorted(p for p, o in zip(places, owners, strict=True) if o == b) for b in range(agents)]
        row, tower = [0] * size, random.choice([1, 2, 5, 12])
        for bundle in split:
            weights = [random.uniform(1, 2) for _ in bundle]
            weights[0] *= random.uniform(1, tower)
            for item, weight in zip(bundle, weights, strict=True):
                row[item] = int(100 * weight / sum(weights))
            row[bundle[0]] += 100 - sum(row[item] for item in bundle)
        rows.append(row)
        shares.append(mms.Share(Fraction(100), Fraction(100), tuple(map(tuple, split))))
    return mms.Instance.from_rows(rows), tuple(shares)


@cache
def tables():
    """Instances with their solved shares and their true ones: small tables first, then planted ones."""
    random, found = Random(3), []
    for case in range(90):
        agents, least = 1 + case % 4, random.choice([0, 0, 2, 4])
        size = random.randint(1, 8 if agents == 4 else 9)
        rows = [[random.randint(least, 6) for _ in range(size)] for _ in range(agents)]
        instance = mms.Instance.from_rows(rows if case % 5 else rows[:1] * agents)
        truth = [brute_force(list(map(int, row)), agents) for row in instance.rows]
        found.append((instance, all_shares(instance), truth))
    return found + [(*lumpy(2 + seed % 4, seed), [100] * (2 + seed % 4)) for seed in range(110)]


@cache
def runs(name):
    """Each run with the true shares."""
    return [
        (run_algorithm(instance, ALGORITHMS[name], shares), truth) for instance, shares, truth in tables()
    ]
