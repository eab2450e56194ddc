"""Seeded rows of values, and independent answers about them."""

import random
from fractions import Fraction

from mms.model.valuations import Additive
from mms.shares import Share

KINDS = {
    "tiny": lambda rng: rng.randint(0, 4),
    "repeated": lambda rng: rng.choice([11, 12, 19, 20, 20, 20, 53]),
    "round": lambda rng: rng.choice([10, 20, 30, 50, 70, 100, rng.randint(1, 100)]),
    "uniform": lambda rng: rng.randint(1, 1000),
    "narrow": lambda rng: rng.randint(90, 110),
    "skewed": lambda rng: rng.randint(1, 2 ** rng.randint(1, 24)),
    "huge": lambda rng: rng.randint(1, 10**12),
    "huge near ties": lambda rng: rng.randint(1, 5) * 10**12 + rng.randint(-2, 2),
}


def additive_row(row):
    return Additive(tuple(map(Fraction, row)))


def brute_force(row, parts):
    """Every way to deal the items out, up to the order of the bundles."""
    states = {(0,) * parts}
    for value in row:
        states = {
            tuple(sorted((*state[:part], state[part] + value, *state[part + 1 :])))
            for state in states
            for part in range(parts)
        }
    return max(state[0] for state in states)


def small_cases(kind, count):
    rng = random.Random(kind)
    for _ in range(count):
        yield [KINDS[kind](rng) for _ in range(rng.randint(1, 9))], rng.randint(1, 4)


def assert_witness(share: Share, row, parts):
    assert len(share.partition) == parts
    assert sorted(item for bundle in share.partition for item in bundle) == list(range(len(row)))
    assert all(list(bundle) == sorted(bundle) for bundle in share.partition)
    assert min(sum(row[item] for item in bundle) for bundle in share.partition) == share.lower


def planted_row(rng, parts):
    """Bundles of exactly 100 points: five twenties each, some with points moved between the items."""
    row = []
    for _ in range(parts):
        bundle = [20] * 5
        for _ in range(rng.choice([0, 1, 2, 4])):
            giver, taker = rng.sample(range(5), 2)
            amount = min(bundle[giver] - 1, rng.choice([1, 1, 2, 8, 9]))
            bundle[giver] -= amount
            bundle[taker] += amount
        row += bundle
    rng.shuffle(row)
    return row


def finish(search):
    """What a generator returns."""
    try:
        while True:
            next(search)
    except StopIteration as finished:
        return finished.value
