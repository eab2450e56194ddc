"""The checks of 4/5 and of the algorithms beyond additive: each holds on correct runs, and each can fail."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from random import Random

import pytest

from mms.engine.units import in_percent
from mms.families.beyond.checks import ARGUMENTS
from mms.families.four_agents.checks import ARGUMENT
from mms.families.registry import ALGORITHMS
from mms.lesson.explained import check_run
from mms.lesson.lemma import Scene, Values
from tests.families import test_four_fifths
from tests.families.beyond import cases
from tests.families.beyond.test_lessons import varied_runs
from tests.lesson.checks.doctoring import (
    holding,
    relaid,
    restepped,
    step_of,
    with_function,
    with_share,
    with_values,
)
from tests.parts import SCHEDULES
from tests.sample_runs import sample_run

OWN = {"four-fifths": ARGUMENT, **ARGUMENTS}


def four():
    return sample_run("four-fifths")


def recuts():
    return sample_run("two-recuts")


def three():
    return sample_run("three-of-four")


def guessing():
    """At the first weighing Ann is poorest, and Ben holds items 1, 5 and 9."""
    return sample_run("falling-guesses")


def all_or_nothing(agent, run=None):
    """The agent values their own items only all together, so no ceiling can make them submodular or XOS."""
    run = run or guessing()
    deal = step_of(run, "deal-items")
    held = set(deal.state.holdings[agent].first)
    return with_function(run, agent, lambda items: deal.scales[agent] * (held <= items))


def repriced(kind, change):
    def pricing(old):
        return replace(old, prices=tuple((item, change(price)) for item, price in old.prices))

    return restepped(sample_run("xos"), kind, pricing=pricing)


def reclaused(change):
    return restepped(
        sample_run("subadditive"), "additive-beneath", clauses=lambda old: tuple(map(change, old))
    )


def flat(clause, value):
    return replace(clause, values=(Fraction(value),) * len(clause.items))


def valued_by_count(worths):
    """Ann values a set by its size alone, and her clauses give each item 1."""
    run = reclaused(lambda clause: flat(clause, 1))
    return with_function(run, 0, lambda items: worths[min(len(items), 6)])


def stood_in(**changes):
    return restepped(sample_run("subadditive"), "xos-beneath", **changes)


def resplit(change):
    return restepped(sample_run("xos-fifth"), "split-sets", options=change)


def rigid_stand_in():
    """Ann's stand-in loses everything with any one of Ben's sets."""
    run = sample_run("subadditive")
    rigid = all_or_nothing(0, run).instance.valuations[0]
    return restepped(run, "xos-beneath", stand_ins=lambda old: (rigid, old[1]))


A, B, C, D = (0, 9), (1, 10, 11), (2, 4, 5, 6, 7), (3, 8)
"""The bundles of the sample for 4/5, after Ben's recut."""

# The check, the kind of step at which it fails, the run, and what the check then says.
FAILURES = [
    ("3.1", "no-large-item", lambda: with_values(four(), 2, Lamp=80), "Cleo values Lamp at 80%"),
    (
        "scaling",
        "scale-values",
        lambda: with_values(four(), 1, Piano=34),
        "at 99%, which is not at least 100%",
    ),
    ("scaling", "scale-values", lambda: with_values(four(), 1, Piano=36), "recorded for Ben are not"),
    ("Obs. A.3", "mark-cores", lambda: restepped(four(), "mark-cores", cores=(0, 9, 1)), "core of B at 35%"),
    (
        "Obs. A.3",
        "mark-core",
        lambda: restepped(four(), "mark-core", cores=B),
        "215%, which is not under 160%",
    ),
    ("A.3", "move-surplus", lambda: relaid(four(), "move-surplus", A, B, C, ()), "Cleo values A at 40%"),
    ("A.3", "move-surplus", lambda: relaid(four(), "move-surplus", (0, 9, 2), B, C[1:], ()), "other than"),
    (
        "A.5",
        "pool-surplus",
        lambda: relaid(four(), "pool-surplus", (0, 4, 9), (1, 5, 10, 11), (2, 6, 7), D),
        "C at 70%",
    ),
    (
        "A.5",
        "pool-surplus",
        lambda: relaid(four(), "pool-surplus", A, B, (*C, 3), (8,)),
        "left out, has changed",
    ),
    ("A.5", "pool-surplus", lambda: relaid(four(), "pool-surplus", A, B, C[1:], D), "lost or doubled"),
    ("A.5", "pool-surplus", lambda: relaid(recuts(), "pool-surplus", (), (), (0, 1), ()), "not over 120%"),
    ("A.5", "pool-surplus", lambda: relaid(recuts(), "pool-surplus", (), (), (5, 8, 4), ()), "C has 3 items"),
    ("A.6", "survey", lambda: relaid(four(), "survey", (0,), (*B, 9), C, D), "Ben values D at 65%"),
    ("A.6", "clash-case-2", lambda: relaid(four(), "clash-case-2", A, (10, 11), C, (*D, 1)), "not under 80%"),
    ("A.6", "clash-case-1", lambda: restepped(recuts(), "clash-case-1", slots=(1, 2)), "not under 80%"),
    ("A.4", "hand-over", lambda: relaid(four(), "hand-over", A, (10, 11), C, (*D, 1)), "not over 320%"),
    ("A.4", "deal", lambda: holding(four(), "deal", Cleo=A), "Cleo values Piano and Mirror at 40%"),
    ("enough", "choose", lambda: holding(three(), "choose", Dev=(1,)), "Dev values Lamp at 5%"),
    ("cut", "fewer-cut", lambda: with_values(three(), 0, Desk=34), "at 99%, which is not at least 100%"),
    (
        "halves",
        "halve",
        lambda: relaid(three(), "halve", (4, 5, 8), (3, 6, 10), (1, 2)),
        "Lamp and Rug at 35%",
    ),
    (
        "single-reduction",
        "take-item",
        lambda: holding(
            sample_run("xos-limit"), "take-item", **{sample_run("xos-limit").instance.agents[0]: ()}
        ),
        "nothing is 0%",
    ),
    ("3.1", "small-items", lambda: with_values(guessing(), 1, Lamp=1000), "to Ben, Lamp is"),
    ("settled", "settle", lambda: holding(guessing(), "settle", Dev=()), "Dev has 0%"),
    ("rise", "move-item", lambda: holding(guessing(), "move-item", Ann=()), "the move raises it by -"),
    ("guess", "guess-start", lambda: with_share(guessing(), 3, 1000, 1000), "Dev's guess is"),
    (
        "Obs. 5.1",
        "no-move",
        lambda: with_share(guessing(), 1, *[step_of(guessing(), "no-move").scales[1]] * 2),
        "Ben's guess is 100%, which is not at least 102.5%",
    ),
    ("4.4", "weigh-items", lambda: all_or_nothing(1), "added last, Desk brings Ben 66.6%"),
    (
        "4.5",
        "weigh-items",
        lambda: all_or_nothing(1),
        "Ben's losses add up to 200%, which is not at most 66.6%",
    ),
    (
        "4.6",
        "weigh-items",
        lambda: with_function(guessing(), 0, lambda items: 27 * ({3, 6, 7} <= items)),
        "Ann's gains add up to 0%",
    ),
    ("4.4", "set-prices", lambda: repriced("set-prices", lambda price: price / 2), "loses"),
    (
        "4.4",
        "move-bag",
        lambda: repriced("move-bag", lambda price: price / 2),
        "without Lemon and Onion, Cleo loses",
    ),
    (
        "prices",
        "set-prices",
        lambda: repriced("set-prices", lambda price: Fraction(1, 2)),
        "400%, which is not at most 225%",
    ),
    (
        "demand",
        "ask-demand",
        lambda: restepped(sample_run("xos"), "ask-demand", items=(0,)),
        "Ben's demand beats it by",
    ),
    ("5.3", "split-sets", lambda: resplit(lambda old: old[1:]), "3 agents have 5 sets"),
    ("5.3", "split-sets", lambda: resplit(lambda old: (old[1], *old[1:])), "the sets overlap"),
    (
        "5.3",
        "split-sets",
        lambda: resplit(lambda old: (replace(old[0], items=old[0].items[:1]), *old[1:])),
        "set 1 is",
    ),
    ("5.2", "move-set", rigid_stand_in, "Ann's losses add up to 160%, which is not at most 40%"),
    ("6.1", "additive-beneath", lambda: reclaused(lambda clause: flat(clause, 8)), "overvalues Jug"),
    ("6.1", "additive-beneath", lambda: reclaused(lambda clause: flat(clause, 7)), "does not prove"),
    (
        "6.1",
        "additive-beneath",
        lambda: valued_by_count([0, 1, 2, 3, 4, 5, 60]),
        "keeps 10%, which is not at least 12.5%",
    ),
    (
        "6.2",
        "xos-beneath",
        lambda: stood_in(stand_ins=lambda old: (old[0], old[0])),
        "a clause of Ben's overvalues",
    ),
    (
        "6.2",
        "xos-beneath",
        lambda: stood_in(scales=lambda old: (old[0] + 1, old[1])),
        "below their stand-in share",
    ),
    (
        "6.2",
        "xos-beneath",
        lambda: stood_in(scales=lambda old: (Fraction(6), old[1])),
        "12%, which is not at least 12.5%",
    ),
    ("6.2", "xos-beneath", rigid_stand_in, "not made of clauses"),
]


def checks_at(run, kind, name):
    """The lemmas of that id at the first step of that kind, each with what it finds."""
    scene = Scene(run, run.steps.index(step_of(run, kind)), Values(run))
    due = (lemma for when, lemmas in SCHEDULES[run.algorithm] if when.fires(scene) for lemma in lemmas)
    return [(lemma, lemma.check(scene)) for lemma in due if lemma.id == name]


@pytest.mark.parametrize(("name", "kind", "make", "said"), FAILURES, ids=[f"{f[0]} {f[1]}" for f in FAILURES])
def test_the_check_fails_and_says_why(name, kind, make, said):
    ((_, check),) = checks_at(make(), kind, name)
    assert check.status == "fails", check.text
    assert said in in_percent(check.text)
    assert check.agents and (check.slack is None or check.slack <= 0)


def test_every_lemma_has_been_seen_to_fail():
    seen = {lemma for name, kind, make, _ in FAILURES for lemma, _ in checks_at(make(), kind, name)}
    assert seen == {lemma for schedule in OWN.values() for _, lemmas in schedule for lemma in lemmas}


@cache
def correct_runs():
    random, planted = Random(3), []
    for agents in (2, 3, 4):
        planted.append(cases.solve(cases.planted_xos(random, agents, 6), "xos"))
    for agents in (2, 3):
        planted.append(cases.solve(cases.planted_xos(random, agents, 6), "xos-fifth"))
    for _ in range(12):
        table = cases.instance_of([random.choice(cases.SUBMODULAR)(random, 9) for _ in range(2)])
        planted += [cases.solve(table, name) for name in ("submodular", "xos")]
    fours = test_four_fifths.runs()
    return [*planted, *varied_runs(), *fours[:200], *fours[-20:], *test_four_fifths.small_runs()]


@pytest.mark.parametrize("name", OWN)
def test_every_check_holds_on_correct_runs(name):
    checks = [check for run in correct_runs() if run.algorithm == name for check in check_run(run)]
    assert not [check for check in checks if check.status == "fails"]
    held = {check.lemma for check in checks if check.status == "holds"}
    assert held >= {lemma.id for _, lemmas in OWN[name] for lemma in lemmas} - {"single-reduction"}
    assert {kind for when, _ in OWN[name] for kind in when.kinds} <= ALGORITHMS[name].all_kinds


def test_a_guess_between_the_bounds_of_a_share_is_left_undecided():
    ((_, check),) = checks_at(with_share(guessing(), 1, 28, 1000), "no-move", "Obs. 5.1")
    assert (check.status, check.slack) == ("vacuous", None)
    assert "Undecided: the bounds on Ben's share" in check.text


def test_lemma_4_6_asks_for_the_printed_two_thirds_a_bundle_when_the_guess_is_right():
    run = guessing()
    right = restepped(
        holding(run, "deal-items", Ann=(1,), Ben=(0, 4, 5, 8, 9)), "weigh-items", scales=run.units
    )
    ((_, check),) = checks_at(right, "weigh-items", "4.6")
    # Ann has 7 of her 27, and her bundles are worth 27, 27, 27 and 27.
    assert "at least 296.2%" in in_percent(check.text)
