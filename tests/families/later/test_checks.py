"""Every check of the later algorithms holds on true runs, and fails on a doctored one."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest

import mms
from mms.lesson.explained import check_run
from mms.lesson.lemma import first_failure
from mms.model.valuations import Additive
from tests.families.later.tables import NAMES, RICH_BAG, runs
from tests.lesson.checks.doctoring import lemmas_of, restepped, with_values
from tests.sample_runs import sample_run


@cache
def rich():
    return mms.solve(RICH_BAG, "paired-bags")


def repriced(run, kind, agent, values):
    """The run in which some positions are worth other values to the agent, after one step."""

    def changed(after):
        row = Additive(tuple(Fraction(values.get(p, v)) for p, v in enumerate(after.rows[agent].values)))
        return replace(after, rows=(*after.rows[:agent], row, *after.rows[agent + 1 :]))

    return restepped(run, kind, after=changed)


def reheld(run, kind, *held):
    return restepped(run, kind, after=lambda after: replace(after, held=held))


def too_generous():
    """The first two positions go, and not the middle two."""
    run = sample_run("seeded-bags")
    return restepped(run, "take-two", chosen=(0, 1), after=lambda a: replace(a, free=tuple(range(2, 12))))


def lopsided():
    run = sample_run("envy-cycles")
    last = [step for step in run.steps if step.kind == "give-position"][-1]
    doctored = replace(last, after=replace(last.after, held=((6,), (0, 1, 2, 3), (4, 5))))
    return replace(run, steps=tuple(doctored if step is last else step for step in run.steps))


def needing(run, kind, need):
    return restepped(run, kind, needs=lambda needs: (Fraction(need),) * len(needs))


FAILURES = {
    "rows-sorted": (lambda: with_values(sample_run("envy-cycles"), 1, Sofa=32), "sort", "Ben"),
    "pick-no-worse": (lambda: restepped(sample_run("envy-cycles"), "pick", items=(1,)), "pick", "Cleo"),
    "envy-by-last": (
        lambda: reheld(sample_run("envy-cycles"), "give-position", (0, 1), (), ()),
        "give-position",
        "Cleo",
    ),
    "cycle-gains": (
        lambda: reheld(sample_run("envy-cycles"), "rotate", (2, 3), (0,), (6,)),
        "rotate",
        "Cleo",
    ),
    "envy-count": (lopsided, "give-position", "Ann"),
    "set-accepted": (lambda: needing(sample_run("seven-ninths"), "take-three", 99), "take-three", "Ann"),
    "need-covers": (lambda: needing(sample_run("seeded-bags"), "seed-bags", 60), "seed-bags", "Ben"),
    "positions-mend": (too_generous, "take-two", "Dev"),
    "fillers-small": (
        lambda: needing(sample_run("seeded-bags"), "none-accepted", 60),
        "none-accepted",
        "Cleo",
    ),
    "filled-bag-cost": (
        lambda: repriced(sample_run("seeded-bags"), "fill-bag", 1, {0: 90}),
        "fill-bag",
        "Ben",
    ),
    "ends-cost": (lambda: repriced(sample_run("paired-bags"), "take-ends", 0, {0: 80}), "take-ends", "Ann"),
    "slide-furthest": (
        lambda: restepped(sample_run("seven-ninths"), "slide-two", chosen=(0, 4)),
        "slide-two",
        "Dev",
    ),
    "scaled-evenly": (lambda: repriced(sample_run("paired-bags"), "scale", 0, {14: 1}), "scale", "Ann"),
    "scaled-no-higher": (
        lambda: repriced(sample_run("paired-bags"), "sort-scaled", 0, {1: 30}),
        "sort-scaled",
        "Ann",
    ),
    "rich-bag": (lambda: repriced(sample_run("paired-bags"), "pair-bags", 0, {1: 120}), "pair-bags", "Ann"),
    "unscaled-no-worse": (
        lambda: repriced(sample_run("paired-bags"), "pick-scaled", 0, dict.fromkeys(range(15), 1)),
        "pick-scaled",
        "Ann",
    ),
}
OWN = sorted(set(lemmas_of(*NAMES)) - {"complete", "guarantee"})


@pytest.mark.parametrize("name", NAMES)
def test_every_check_holds_and_has_something_to_check(name):
    held = set()
    for run in [run for run, _ in runs(name)[::2]] + [rich()] * (name == "paired-bags"):
        checks = check_run(run)
        assert first_failure(checks) is None, run.instance.rows
        held |= {check.lemma for check in checks if check.status == "holds"}
    assert held == set(lemmas_of(name))


@pytest.mark.parametrize("lemma", OWN)
def test_the_check_fails_at_the_right_step_and_blames_the_right_agent(lemma):
    make, kind, agent = FAILURES[lemma]
    run = make()
    check = first_failure(check for check in check_run(run) if check.lemma == lemma)
    assert check is not None and check.evidence.startswith("But ")
    assert (run.steps[check.step].kind, run.instance.agents[check.agents[0]]) == (kind, agent)
