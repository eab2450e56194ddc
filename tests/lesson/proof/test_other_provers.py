"""“Why it works” for 4/5 and beyond additive, against the table and against what the run does next."""

import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import pairwise

import pytest

from mms.engine.moment import Moment, moments
from mms.families.beyond.proof import item_prices
from mms.families.beyond.steps import MoveStep
from mms.families.four_agents.layout import LayoutStep
from mms.lesson.narration import ask
from tests.lesson.checks.doctoring import relaid, restepped, step_of
from tests.lesson.checks.test_other_arguments import OWN, all_or_nothing, correct_runs
from tests.lesson.pictures.reading import percent
from tests.parts import PROVERS
from tests.sample_runs import sample_run

GUESSING = ("submodular", "xos")


@cache
def views(name):
    """For each outcome and each agent who waits: (moment, agent, split, argument, the words in percent)."""
    runs = [run for run in correct_runs() if run.algorithm == name and len(run.instance.items) < 30]
    if name == "four-fifths":
        runs = [*runs[:25], *runs[200:230], *map(sample_run, ("four-fifths", "two-recuts", "three-of-four"))]
    found = []
    for m in (m for run in runs for m in moments(run)):
        for agent in (agent for agent in m.state.active if m.units[agent]):
            split, argument = PROVERS[name].argue(m, agent)
            found.append(
                (m, agent, split, argument, percent(f"{argument.words.caption} {argument.words.why}"))
            )
    return found


def said(run, kind, name):
    m = Moment(run, run.steps.index(step_of(run, kind)))
    _, argument = PROVERS[run.algorithm].argue(m, run.instance.agents.index(name))
    return percent(" ".join((argument.words.caption, argument.words.why, *argument.sums)))


def rounds_down_to(text, exact):
    return 0 <= 100 * exact - Fraction(text.lstrip("<")) + Fraction("<" in text, 10) < Fraction(1, 10)


@pytest.mark.parametrize("name", OWN)
def test_on_a_correct_run_the_count_holds_for_everyone_who_waits(name):
    assert len(views(name)) > 50
    for m, _, _, argument, text in views(name):
        assert argument.words.reference or m.step.kind == "set-aside", text
        assert argument.tallies and not any(tally.broken for tally in argument.tallies), text
        assert not re.search(r"breaks|nothing is proven|\b1 (agents|bundles|items|sets)|  ", text), text


@pytest.mark.parametrize("name", ["four-fifths", "two-recuts", "falling-guesses", "xos", "xos-fifth"])
def test_a_question_shows_the_argument_from_before_its_step(name):
    steps = moments(run := sample_run(name))
    prover = PROVERS[run.algorithm]
    for before, m in pairwise(steps):
        if ask(m):
            assert prover.protects(m.asked()) == prover.protects(before)
            assert all(prover.argue(m.asked(), a) == prover.argue(before, a) for a in before.state.active)


@pytest.mark.parametrize("name", OWN)
def test_beats_share_an_argument_only_where_it_is_the_same(name):
    seen = {}
    for m, agent, split, argument, _ in views(name):
        key = id(m.run), agent, PROVERS[name].situation(m)
        assert seen.setdefault(key, (split, argument)) == (split, argument)


def test_the_laid_out_bundles_are_drawn_at_the_agents_scaled_values():
    drawn = 0
    for m, agent, split, argument, _ in views("four-fifths"):
        if isinstance(m.step, LayoutStep) and m.step.kind != "scale-values":
            row, partition = m.run.instance.rows[agent], m.run.shares[agent].partition
            units = {
                i: sum(row[j] for j in b) if m.step.layout.scaled else m.units[agent]
                for b in partition
                for i in b
            }
            for bundle, column, foot in zip(m.step.layout.bundles, split.columns, argument.feet, strict=True):
                worths = {piece.item: row[piece.item] / units[piece.item] for piece in column}
                assert not bundle or set(worths) == set(bundle)
                assert rounds_down_to(percent(foot)[3:], sum(worths.values()))
                for piece in column:
                    drawn += 1
                    assert piece.size == pytest.approx(worths[piece.item] * 1.25 * split.line, abs=0.005)
    assert drawn > 1000


@pytest.mark.parametrize(
    ("sample", "kind", "name", "expected"),
    [
        ("four-fifths", "pool-surplus", "Ann", "among A, B and C, which together still hold 300% for Ann"),
        ("four-fifths", "mark-cores", "Ben", "would bring C to 130%. That reaches 80%"),
        ("four-fifths", "clash-case-2", "Dev", "D will be given away to end the clash, and Dev rejects it"),
        ("four-fifths", "hand-over", "Cleo", "lift even the poorest bundle to 110%"),
        ("four-fifths", "hand-over", "Dev", "400 − 75 = 325"),
        ("four-fifths", "move-surplus", "Ben", "so Ben still accepts A and C"),
        ("two-recuts", "pool-surplus", "Ben", "would bring A to 65%. So the cores hold over 240%"),
        ("two-recuts", "clash-case-1", "Ben", "Ben made C and D acceptable"),
        ("two-recuts", "pool-surplus", "Cleo", "hold 400% for Cleo"),
        ("three-of-four", "survey", "Cleo", "a bundle that both reject goes to Ann"),
        ("three-of-four", "halve", "Dev", "Dev rejects B, so A and C hold over 220%: here 270%"),
        ("falling-guesses", "guess-falls", "Ben", "and their share 28"),
        ("submodular", "deal-items", "Ann", "one of the 8 items raises the capped welfare by 5% or more"),
        ("xos-fifth", "split-sets", "Ben", "6 × 40 − 0 = 240"),
        ("xos-fifth", "split-sets", "Cleo", "6 × 40 − 40 = 200"),
        ("subadditive", "xos-beneath", "Ben", "at least 12.5%: here 75%"),
    ],
)
def test_each_agent_is_shown_their_own_part_of_the_proof(sample, kind, name, expected):
    assert expected in said(sample_run(sample), kind, name)


def test_the_rise_that_is_promised_to_the_poorest_is_there():
    promised = Counter()
    for name in ("submodular", "xos-fifth", "subadditive"):
        for m, agent, _, _, text in views(name):
            following = m.run.steps[m.index + 1]
            found = re.search(r"capped welfare by ([\d.]+)% or more", text)
            if found and isinstance(following, MoveStep) and following.agents[0] == agent:
                promised[name] += 1
                assert following.kind != "no-move"
                assert 100 * following.best.rise >= Fraction(found[1])
    assert len(promised) == 3


@pytest.mark.parametrize("name", GUESSING)
def test_a_guess_that_is_called_too_high_is(name):
    called = [(m, agent) for m, agent, _, _, text in views(name) if "is too high" in text]
    assert called
    assert all(m.step.scales[agent] > m.run.shares[agent].upper for m, agent in called)


def test_the_prices_are_those_that_the_run_sets():
    priced = [m for m, agent, *_ in views("xos") if m.step.kind == "set-prices" and agent == m.step.agents[0]]
    assert len(priced) >= 3
    for m in priced:
        assert dict(m.step.pricing.prices).items() <= item_prices(m).items()


def test_with_a_right_guess_the_cheapest_bundle_is_a_bargain():
    run = sample_run("xos")
    deal = step_of(run, "deal-items")
    ann, ben, cleo = deal.state.holdings
    robbed = replace(ann, first=tuple(sorted(ann.first + ben.first))), replace(ben, first=()), cleo
    right = restepped(run, "deal-items", scales=run.units, state=replace(deal.state, holdings=robbed))
    assert "Ben's demand does at least as well" in said(right, "deal-items", "Ben")


def test_a_count_that_fails_is_not_recited():
    stolen = relaid(sample_run("four-fifths"), "pool-surplus", (0,), (1, 10, 11), (2,), (3, 8))
    assert "The argument breaks here" in said(stolen, "pool-surplus", "Ann")
    assert "The argument breaks here" in said(all_or_nothing(1), "deal-items", "Ann")
