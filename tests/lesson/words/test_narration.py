"""The sentences of every algorithm, over the samples and over planted and awkward tables."""

import re
from fractions import Fraction

import pytest

import mms
from mms.engine.run import run_algorithm
from mms.families.registry import ALGORITHMS
from mms.lab.planting import planted
from mms.lesson.words import promise
from tests.lesson.pictures.reading import percent, raw
from tests.lesson.pictures.tables import LADDER, beats, lessons, where

HAND_OVERS = ("bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow", "bag-take")


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_beat_has_whole_sentences_and_every_outcome_a_reference(name):
    for run, _, beat in beats(name):
        assert beat.asking or beat.words.reference, where(run, beat)
        for text in {read(part) for read in (percent, raw) for part in (beat.words.caption, beat.words.why)}:
            assert re.fullmatch(r"[^a-z\s][^\x00-\x1f]*[.?]", text), text
            assert not re.search(
                r" None[ .,](?!was)|Fraction|  | [,.]|(?<![\w.] )\b1 (items|agents)\b", text
            ), text
            assert not re.search(r"\b(the|all|with|into|only) 1 (items|agents|bundles)\b", text), text


def test_an_outcome_names_who_gets_what_and_its_worth_to_them():
    kinds = ("reduce-single", "reduce-pair", "refine-c2", "merge", *HAND_OVERS)
    for run, _, beat in beats(*LADDER, kinds=kinds, asking=False):
        step = run.steps[beat.step]
        agent, caption = step.agents[0], raw(beat.words.caption)
        bundle = step.items if step.kind == "merge" else step.state.holdings[agent].earned
        value = sum(run.instance.rows[agent][item] for item in bundle)
        assert run.instance.agents[agent] in caption, where(run, beat)
        if step.items and "≈" not in caption:
            assert value in map(Fraction, re.findall(r"\d+(?:[./]\d+)?", caption)), where(run, beat)
        if step.kind not in HAND_OVERS:
            assert all(run.instance.items[item] in caption for item in step.items), where(run, beat)
        if step.kind == "bag-borrow":
            loan = step.state.holdings[agent].first
            lender = [holding.first for holding in run.steps[beat.step - 1].state.holdings].index(loan)
            assert f"from {run.instance.agents[lender]}" in caption, where(run, beat)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_term_is_introduced_once_and_no_later_than_its_first_use(name):
    for run, lesson in lessons(name)[:12]:
        known = []
        for beat in lesson.beats:
            known += beat.terms
            text = percent(f"{beat.words.caption} {beat.words.why}")
            used = {term for term in lesson.glossary if re.search(rf"\b{term.word}s?\b", text, re.IGNORECASE)}
            assert used <= set(known), where(run, beat)
        assert len(set(known)) == len(known)


def test_an_agents_story_tells_of_every_bag_that_they_could_have_claimed():
    passed_over = 0
    for run, lesson, beat in beats(*LADDER, kinds=HAND_OVERS, asking=False):
        step = run.steps[beat.step]
        for claim in step.claims:
            if claim.met and claim.agent not in step.agents:
                passed_over += 1
                assert run.instance.agents[step.agents[0]] in dict(lesson.stories[claim.agent])[beat.step]
    assert passed_over > 10


@pytest.mark.parametrize(
    ("lower", "upper", "said"),
    [
        (100, 100, "Every share is proven"),
        (100, 101, "the full 3/4 of every true share is certified"),
        (100, 400, "certifies 3/16 of every true share"),
        (400, 400, "FAILED"),
    ],
)
def test_the_promise_says_what_it_rests_on(lower, upper, said):
    instance, shares = planted(4, 3)
    bounds = tuple(mms.Share(Fraction(lower), Fraction(upper), share.partition) for share in shares)
    assert said in promise(run_algorithm(instance, ALGORITHMS["three-quarters"], bounds))
