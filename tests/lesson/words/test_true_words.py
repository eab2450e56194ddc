"""Sentences that are easy to get wrong, each on a table where the wrong version would be false."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import mms
from mms.engine.moment import Moment
from mms.engine.steps import BagStep
from mms.lesson.explained import check_run
from mms.lesson.narration import tell
from mms.lesson.script import Words
from mms.lesson.titles import RULE_TITLES
from mms.lesson.words import as_checked
from mms.samples import samples
from mms.web.lesson import make_lesson
from tests.lesson.pictures.reading import percent, rows_of
from tests.lesson.pictures.tables import LADDER, beats, where
from tests.sample_runs import sample_run


@cache
def run_of(name, algorithm=None):
    if name in samples():
        return sample_run(name)
    return mms.solve(Path(__file__).with_name("wording") / f"{name}.csv", algorithm)


def said(name, step, algorithm=None):
    run = run_of(name, algorithm)
    words = tell(Moment(run, (step - 1) % len(run.steps)))
    return percent(f"{words.caption} {words.why} ({words.reference})")


@pytest.mark.parametrize(
    ("name", "algorithm", "step", "true", "false"),
    [
        ("twins", None, 13, "You are asked before anyone you envy", "served"),
        ("envy-served-before", None, 13, "items that would not have filled your gap", "served"),
        ("cost-25-vs-2", None, 19, "(Lemmas E.2 and E.3)", "minimal"),
        ("twins", None, 16, "(Lemmas E.2 and E.3)", "C1"),
        ("two-clusters", None, 15, "Those in C1 turned it down", "C2"),
        ("no-full-share", None, 7, "C1 forms, with 3 agents", "rival"),
        ("first-example", None, 4, "Clusters are for large items that are not enough", "small"),
        ("refining-c1", None, 13, "No item that is left is large to anyone in C3", "too few"),
        ("rounding-two-thirds", "two-thirds", 2, "reaches 2/3 for anyone", "reaches 66"),
        ("rounding-bag-filling", "bag-filling", 3, "Cleo, at 25%. It is under 25.008%", "under 25%"),
        ("rounding-three-quarters", None, 27, "With any item less, nobody would accept it", "%"),
        ("no-full-share", None, 9, "for Ann, Ben or Cleo", "would do too"),
        ("would-do-too", "two-thirds", 9, "for Ann or Ben", "would do too"),
        ("heavy-for-departed", None, 3, "costs the others a share at most (69%, to Ben)", "anyone"),
        ("leftover-nobody-values", None, 4, "An edge joins Ben to", "each of the 1"),
        ("leftover-nobody-values", None, 14, "i2, goes to Ann", "value it"),
        ("unproven", "bag-filling", 0, "the full 79.7% of every true share", "/"),
        ("without-reduce-single", None, 10, "at 120%, which is not at most 100%", "survive"),
        ("without-reduce-hall", None, 10, "at 94%, which is not under 75%", "at most 94%"),
        ("without-refine-c1", None, 11, "at 100%, which is not under 75%", "at most 100%"),
        ("without-merge", None, 12, "at 74%, which is not under 50%", "only lent"),
        ("without-lending", None, 15, "at 70%, which is not under 50%", "only lent"),
    ],
)
def test_the_sentence_says_what_is_so(name, algorithm, step, true, false):
    text = said(name, step, algorithm)
    assert true in text and false not in text
    assert ("The argument breaks here" in text) == name.startswith("without-")
    rule = name.removeprefix("without-")
    assert rule == name or f"Switched off: {RULE_TITLES[rule]}." in text


def test_an_offer_that_falls_short_never_reads_like_the_need():
    run = run_of("rounding-account-two-thirds", "two-thirds")
    lesson, close = make_lesson(run), 0
    for beat in lesson.beats:
        step = run.steps[beat.step]
        for claim in step.claims if isinstance(step, BagStep) else ():
            if 0 < claim.need - claim.offer < 0.001:
                close += 1
                story = percent(dict(lesson.stories[claim.agent]).get(beat.step, ""))
                assert not re.search(r"\(([\d.]+%) for a gap of \1\)", story)
                (row,) = (row for row in rows_of(beat) if row.agent == claim.agent)
                assert not row.note.good
    assert close


def test_a_sentence_says_that_the_argument_breaks_exactly_where_a_check_first_fails_or_it_rests_on_one():
    broken, checks = 0, cache(check_run)
    for run, _, beat in beats(*LADDER, asking=False):
        failed = [check for check in checks(run) if check.status == "fails" and check.step <= beat.step]
        earlier = {check.lemma for check in failed if check.step < beat.step}
        here = {check.lemma for check in failed if check.step == beat.step and beat.kind != "result"}
        breaks = beat.words.why.startswith("The argument breaks here")
        assert breaks == bool(here - earlier or here & set(beat.words.rests_on)), where(run, beat)
        broken += breaks
    assert broken > 20


def test_a_cited_lemma_of_a_bag_has_something_to_check_there():
    checks = cache(check_run)
    kinds = ("bag-open", "bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow")
    for run, _, beat in beats("three-quarters", kinds=kinds, asking=False):
        if beat.words.reference.startswith("Lemma"):
            live = {c.lemma for c in checks(run) if c.step == beat.step and c.status != "vacuous"}
            assert set(re.findall(r"[\dA-E]\.\d+", beat.words.reference)) <= live, where(run, beat)


def test_a_claim_with_nothing_to_check_says_so_and_an_unchecked_one_is_refused():
    run = mms.solve([[1] * 5])
    check = next(check for check in check_run(run) if check.lemma == "3.14")
    words = Words("A caption.", "A claim.", "", "c1", ("3.14",))
    assert "Nothing to check: C1 is empty." in as_checked(words, Moment(run, check.step)).why
    with pytest.raises(LookupError):
        as_checked(replace(words, rests_on=("3.36",)), Moment(run, check.step))


def test_the_landing_sample_says_why_nobody_can_be_left_short():
    assert "at least 500%, and the rules have let at most 333% of that" in said("every-phase", 19)
    assert "Nobody can be left short" in said("every-phase", 32)
