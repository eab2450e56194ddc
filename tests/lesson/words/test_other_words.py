"""Sentences of 4/5 and beyond additive that are easy to get wrong, each on a table that would expose it."""

from fractions import Fraction

import pytest

import mms
from mms.engine.moment import Moment, moments
from mms.engine.run import run_algorithm
from mms.families.beyond.reading import rounded_apart
from mms.families.registry import ALGORITHMS
from mms.lesson.narration import tell
from mms.model.set_functions import Budget
from mms.samples import samples
from mms.web.lesson import make_lesson
from tests.families.beyond.cases import instance_of
from tests.lesson.checks.doctoring import relaid, step_of, with_share
from tests.lesson.checks.test_other_arguments import OWN, correct_runs
from tests.lesson.pictures.reading import percent, raw
from tests.parts import SCRIPTS
from tests.sample_runs import sample_run
from tests.shares.rows import additive_row


def said(run, kind, read=percent):
    words = tell(Moment(run, run.steps.index(step_of(run, kind))))
    return read(f"{words.caption} {words.why} ({words.reference})")


def row(text):
    return additive_row(map(int, text.split()))


def test_a_rise_just_short_of_what_is_required_does_not_print_like_it():
    table = [
        row("12 4 12 12 7 12 8 21 17 12 13 12 12 16 11 6 12 9 16 12 12 12 12 10 18"),
        Budget(
            row("6 15 12 5 17 12 12 12 12 12 12 11 12 15 3 16 12 12 16 16 14 10 12 12 12").values,
            Fraction(60),
        ),
        row("4 4 4 4 2 3 4 4 4 4 4 4 4 4 5 4 4 7 4 4 5 4 1 4 5"),
        row("1 1 1 1 1 1 1 0 1 2 1 1 1 0 1 1 2 2 1 1 1 0 2 1 0"),
        Budget(
            row("8 15 12 12 12 12 14 6 6 7 12 16 17 12 12 7 12 18 12 12 6 14 12 12 22").values, Fraction(60)
        ),
    ]
    run = mms.solve(instance_of(table))
    assert "brings +1.33%, short of the 1.38% required" in said(run, "no-move")
    assert "Rounds 2 and 3 fail too" in said(run, "guess-rounds")


def test_what_a_surplus_leaves_is_counted_in_one_unit():
    assert "Cleo's total is 330%. The core keeps under 160%, and C holds under 80%." in said(
        sample_run("four-fifths"), "move-surplus"
    )
    instance = samples()["four-fifths"].instance
    doubled = mms.Instance.from_rows([[2 * v for v in r] for r in instance.rows], instance.agents)
    assert "Cleo's total is 660. The core keeps under 320, and C holds under 160." in said(
        mms.solve(doubled, "four-fifths"), "move-surplus", raw
    )
    assert not any("of their 400%" in percent(tell(m).why) for m in moments(sample_run("four-fifths")))


def test_a_total_just_over_16_5_does_not_print_like_it():
    """Dev's D is 79.99, as 4.99 moves from the Sofa to the Kettle."""
    run = sample_run("four-fifths")
    rows = [list(values) for values in run.instance.rows]
    rows[3][5], rows[3][8] = Fraction("15.01"), Fraction("9.99")
    near = run_algorithm(
        mms.Instance.from_rows(rows, run.instance.agents), ALGORITHMS["four-fifths"], run.shares
    )
    assert "320.01% to Dev: over 320% of a share" in percent(tell(Moment(near, 10)).why)


def test_a_level_near_a_third_is_told_from_it():
    assert "at 33.32% for Agent 1" in said(mms.solve([[3332, 3332, 3332, 4]], "submodular"), "small-items")
    assert "worth 1/3 of their guess" in said(mms.solve([[1, 1, 1]], "submodular"), "take-item")


def test_guesses_that_differ_print_differently():
    assert rounded_apart(Fraction(1014 * 10**9), Fraction(1011 * 10**9)) == ("≈1.014e12", "≈1.011e12")
    assert rounded_apart(Fraction(300007, 3000), Fraction(100)) == ("≈100.002", "100")
    assert rounded_apart(Fraction(7), Fraction(7)) == ("7", "7")


def test_one_agent_and_one_item_get_singulars_and_no_logarithm_of_one():
    text = said(mms.solve([[5]], "subadditive"), "additive-beneath")
    assert text.startswith("The one bundle of") and "It totals 5" in text and "log" not in text
    assert "and none is lower" not in said(mms.solve([[5]], "subadditive"), "xos-beneath")
    assert "It took no move" in said(mms.solve([[5]], "xos-fifth"), "settle")


def test_someone_without_a_share_is_not_said_to_have_reached_a_guess():
    assert said(mms.solve([[1, 1], [0, 1]], "submodular"), "settle").startswith("Everyone with a share has")


@pytest.mark.parametrize(
    ("sample", "kind", "reference"),
    [
        ("four-fifths", "survey", "Theorem A.6"),
        ("four-fifths", "mark-core", "Observation A.3"),
        ("three-of-four", "empty", "Lemma 3.1"),
        ("falling-guesses", "small-items", "Lemma 3.1"),
        ("falling-guesses", "no-move", "Observation 5.1, by the remark that ends Section 5"),
        ("xos", "move-bag", "Section 5.2.1"),
    ],
)
def test_a_reference_names_what_applies_to_the_step(sample, kind, reference):
    assert said(sample_run(sample), kind).endswith(f"({reference})")


def test_an_unproven_share_is_not_called_true_and_its_scaling_is_not_called_safe():
    beats = make_lesson(run_algorithm(*unproven("submodular"))).beats
    assert (
        next(b for b in beats if b.kind == "settle").listing.header[-1] == "Against the share's upper bound"
    )
    text = said(run_algorithm(*unproven("four-fifths")), "scale-values")
    assert "checked again at the end" in text and "No value has risen" not in text


def unproven(name):
    run = sample_run(name)
    return run.instance, ALGORITHMS[name], with_share(run, 0, run.units[0], run.units[0] + 1).shares


def test_a_guess_is_called_too_high_only_if_it_is_and_a_bag_costs_its_holders_what_is_said():
    called = bags = 0
    for m in (m for run in correct_runs() if run.algorithm in ("submodular", "xos") for m in moments(run)):
        if m.step.kind in ("weigh-items", "ask-demand", "no-move") and "too high" in tell(m).why:
            called += 1
            assert m.step.scales[m.step.agents[0]] > m.run.shares[m.step.agents[0]].lower
        if m.step.kind == "move-bag":
            bags += 1
            prices, bag = dict(m.step.pricing.prices), m.step.best
            assert (
                bag.level
                >= sum(prices.get(item, 0) for item in bag.items)
                >= m.step.pricing.markup * bag.loss
            )
    assert called > 20 and bags > 3


def test_a_failed_check_replaces_the_claim():
    stuck = relaid(sample_run("four-fifths"), "move-surplus", (0, 9), (1, 10, 11), (2, 4, 5, 6, 7), ())
    text = said(stuck, "move-surplus")
    assert "The argument breaks here" in text and "Cleo values A at 40%" in text and "That leaves" not in text


@pytest.mark.parametrize("name", OWN)
def test_some_sentence_rests_on_each_check(name):
    runs = [run for run in correct_runs() if run.algorithm == name]
    cited = {
        lemma
        for run in runs
        for m in moments(run)
        for lemma in SCRIPTS[name].tellers[m.step.kind](m).rests_on
    }
    assert cited >= {lemma.id for _, lemmas in OWN[name] for lemma in lemmas}
