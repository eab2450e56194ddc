"""One word for one thing, no word that goes unexplained, and no claim that was not checked."""

import re

import pytest

import mms
from mms.families.registry import ALGORITHMS
from mms.samples import samples
from mms.web.lesson import make_lesson
from tests.lesson.pictures.tables import LADDER, beats, lessons, where

DROPPED = r"\b([Tt]he count|[Ss]pare|mend(s|ed)?|stretch|overfill\w*|supposed)\b"
DEFINED = r"\b(cost|gap|need|split|loan|envy|second part|bag|reduction|position|filler|surplus)s?\b"


def sentences(lesson):
    yield from (phase.opening for phase in lesson.phases)
    yield from (reason.text for reason in lesson.reasons)
    yield from (text for story in lesson.stories for _, text in story)
    for said in *lesson.beats, *filter(None, [lesson.plan]), *lesson.arguments:
        yield from (said.words.caption, said.words.why)
    for beat in lesson.beats:
        yield (beat.drawing or beat.listing or beat.table).title
        yield from (f"{check.title}. {check.text}" for check in beat.checks)
    for argument in lesson.arguments:
        yield from (argument.title, *argument.sums, *(tally.name[0] for tally in argument.tallies))


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_word_of_the_trade_is_dropped_or_else_in_the_glossary(name):
    text = "\n".join({text for _, lesson in lessons(name) for text in sentences(lesson)})
    assert not re.findall(f".*{DROPPED}.*", text)
    known = {term.word for term in lessons(name)[0][1].glossary}
    if name in LADDER:
        assert set(re.findall(DEFINED, text)) <= known


def test_an_item_that_is_large_to_someone_waiting_is_called_small_only_to_whom_it_is():
    qualified = 0
    for run, _, beat in beats("three-quarters", "two-thirds"):
        step, title = run.steps[beat.step], (beat.drawing or beat.listing or beat.table).title
        heavy, waiting = step.state.heavy, run.steps[beat.step - 1].state.active
        text = f"{title} {beat.words.caption} {beat.words.why}".lower()
        if run.skipped or "small" not in text:
            continue
        if any(run.instance.rows[a][item] >= heavy * run.units[a] for a in waiting for item in step.pool):
            assert re.search("small to (all outside c1|those not placed yet)", text), where(run, beat)
            qualified += 1
    assert qualified > 5


def test_nothing_is_claimed_for_a_share_that_no_split_reaches():
    lesson = make_lesson(mms.solve(samples()["first-example"].instance, shares=[1000, 1]))
    beat = next(beat for beat in lesson.beats if beat.kind == "reduce-single" and not beat.asking)
    assert (
        beat.words.why == "No known split reaches the share that this run uses for Ann, so nothing is proven."
    )
    (check,) = (check for check in beat.checks if check.status == "vacuous")
    assert check.text.startswith("The claim would be: “Everyone who stays")
