"""The runs that words, pictures and questions are tested on, each with its lesson."""

from fractions import Fraction
from functools import cache
from random import Random

import mms
from mms.engine.run import run_algorithm
from mms.families.clustering.algorithm import RULES
from mms.families.registry import ALGORITHMS, applicable
from mms.lab.planting import planted
from mms.samples import samples
from mms.web.lesson import make_lesson
from tests.sample_runs import sample_run

LADDER = ("three-quarters", "two-thirds", "half", "bag-filling")
AWKWARD = (
    [[0]],
    [[1]],
    [[3, 1, 2]],
    [[0, 0], [0, 0]],
    [[1, 2], [2, 1], [1, 1], [0, 3]],
    [[1] * 12] * 2,
    [[9, 0, 0], [1, 1, 1]],
    [[10**40, 1, 1], ["1/3", 1, 1]],
    [[1] * 16, [1] * 16, [2] * 16, [0] * 16],
)
RARE = {
    "four-fifths": (
        ["34 66 27 77 23 60 72 28 13", "75 3 22 65 79 22 35 78 21", *["39 3 32 42 58 44 61 56 65"] * 2],
        [
            "66 10 72 6 64 16 2 27 0 30 73 34",
            "0 2 71 75 29 21 75 8 1 79 15 24",
            "54 68 14 18 38 6 24 40 38 40 51 9",
            "77 10 35 1 14 79 22 55 21 8 46 32",
        ],
        ["6 4 6 3 4 3", "3 6 3 4 3 6", "6 4 3 4 3 6", "6 6 4 3 3 4"],
    ),
    "submodular": ([" ".join(str(Random(40 * a + i).randint(1, 99)) for i in range(40)) for a in range(10)],),
    "xos": (["1 " * 18] * 9,),
    "seven-ninths": (["1 " * 10] * 2, ["1 " * 14] * 2),
}
"""Tables that reach the steps which the others miss."""


def rescaled(instance, shares, random):
    """Each agent in a currency of their own, so that no value equals its percentage."""
    rates = [random.choice([2, 3, 7, 11, Fraction(1, 2), Fraction(1, 10)]) for _ in shares]
    rows = [[value * rate for value in row] for row, rate in zip(instance.rows, rates, strict=True)]
    return mms.Instance.from_rows(rows, instance.agents, instance.items), tuple(
        mms.Share(s.lower * rate, s.upper * rate, s.partition) for s, rate in zip(shares, rates, strict=True)
    )


def _planted(algorithm):
    """Planted tables, and for an algorithm with rules, each rule off in turn."""
    for seed in range({"three-quarters": 36, "two-thirds": 24}.get(algorithm.name, 8)):
        agents = 4 if algorithm.name == "four-fifths" else 2 + seed % (6 if algorithm.name in LADDER else 2)
        instance, shares = rescaled(*planted(agents, seed, noise=seed % 3), Random(seed))
        if algorithm.refusal(instance) is None:
            yield run_algorithm(instance, algorithm, shares)
            if algorithm.rules:
                yield run_algorithm(instance, algorithm, shares, RULES[seed % len(RULES) :: 7 + seed % 5])


def _unproven(algorithm):
    """Shares known only between bounds, and shares that are too high to be true."""
    instance, shares = planted(4, 3)
    for lower, upper in (100, 103), (100, 400), (130, 130), (400, 400):
        bounds = tuple(mms.Share(Fraction(lower), Fraction(upper), share.partition) for share in shares)
        if algorithm.refusal(instance) is None and (
            lower == 100 or algorithm.name in (*LADDER, "four-fifths", "seven-ninths")
        ):
            yield run_algorithm(instance, algorithm, bounds)


@cache
def _small():
    """Tables with ties, zeros and unequal shares."""
    random, tables = Random(11), list(AWKWARD)
    for case in range(24):
        agents, least = 2 + case % 3, random.choice([0, 0, 3])
        items = random.randint(agents, 4 * agents)
        tables.append([[random.randint(least, 6) for _ in range(items)] for _ in range(agents)])
    return [(instance, mms.solve(instance).shares) for instance in map(mms.load, tables)]


@cache
def runs(name):
    algorithm = ALGORITHMS[name]
    found = [run for run in map(sample_run, samples()) if run.algorithm == name]
    found += [run_algorithm(i, algorithm, shares) for i, shares in _small() if algorithm in applicable(i)]
    found += [mms.solve([row.split() for row in table], name) for table in RARE.get(name, ())]
    return [*found, *_planted(algorithm), *_unproven(algorithm)]


@cache
def lessons(name):
    return [(run, make_lesson(run)) for run in runs(name)]


def beats(*names, kinds=None, asking=None):
    """Each beat of these algorithms' lessons, as (run, lesson, beat). There is at least one."""
    found = [
        (run, lesson, beat)
        for name in names
        for run, lesson in lessons(name)
        for beat in lesson.beats
        if (kinds is None or beat.kind in kinds) and asking in (None, beat.asking)
    ]
    assert found
    return found


def state_of(run, beat):
    """What a beat should show: the state before its step while it asks, and otherwise the state after."""
    return run.steps[beat.step - beat.asking].state


def where(run, beat):
    """Enough to find a failing beat again."""
    rows = [[str(value) for value in row] for row in run.instance.rows]
    return f"{run.algorithm} without {run.skipped}, step {beat.step + 1} ({beat.kind}) of {rows}"
