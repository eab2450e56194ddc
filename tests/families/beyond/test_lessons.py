from fractions import Fraction
from functools import cache
from random import Random

import pytest

from mms.engine.moment import Moment
from mms.engine.units import in_percent
from mms.families.beyond.algorithm import ALGORITHMS
from mms.families.beyond.words import SCRIPTS
from mms.formats import decode_link, encode_link
from mms.lesson.narration import ask
from mms.model.valuations import Additive
from mms.samples import samples
from mms.web.export import lesson_html
from mms.web.lesson import make_lesson
from tests.families.beyond import cases
from tests.families.beyond.cases import instance_of, solve, steps_of
from tests.sample_runs import sample_run

TEACHING = ("submodular", "falling-guesses", "xos", "xos-fifth", "subadditive")
SAMPLES = (*TEACHING, "submodular-limit", "xos-limit")


@cache
def varied_runs():
    random = Random(20)
    rows = [
        [[0, 0], [0, 1]],
        [[1] * 10],
        [[1000, *[1] * 9]] * 2,
        [[1] * 18] * 9,
        [[random.randint(1, 99) for _ in range(40)] for _ in range(10)],
    ]
    instances = [instance_of([Additive(tuple(map(Fraction, row))) for row in table]) for table in rows]
    instances += [
        instance_of([make(random, 6) for make in random.sample(cases.SUBADDITIVE, 3)]) for _ in range(4)
    ]
    runs = [
        solve(i, algorithm.name) for i in instances for algorithm in ALGORITHMS if not algorithm.refusal(i)
    ]
    return [*map(sample_run, SAMPLES), *runs]


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_shows_what_it_claims_and_can_be_linked_and_exported(name):
    sample, run = samples()[name], sample_run(name)
    assert set(sample.shows) <= {step.kind for step in run.steps}
    assert run.basis == "exact"
    assert not run.short
    assert name not in TEACHING or not steps_of(run, "take-item")
    assert decode_link(encode_link(sample.instance)) == sample.instance
    assert sample.instance.title.encode() in lesson_html(run)


def test_every_step_has_short_words():
    for run in varied_runs():
        lesson = make_lesson(run)
        assert all(phase.visits for phase in lesson.phases if steps_of(run, "settle"))
        for beat in lesson.beats:
            assert len(in_percent(beat.words.caption)) <= 240, beat.words.caption
            assert len(in_percent(beat.words.why)) <= 225, beat.words.why


def test_the_right_answer_is_what_the_run_did():
    asked = set()
    for run in varied_runs():
        agents, items = run.instance.agents, run.instance.items
        for index, step in enumerate(run.steps):
            question = ask(Moment(run, index))
            if step.kind == "leftovers" or not (question and question.answers):
                continue
            asked.add(step.kind)
            (right,) = (answer.label for answer in question.answers if answer.verdict == "right")
            if step.kind == "move-item":
                assert right == items[step.items[0]]
            elif step.kind == "move-bag":
                assert right == "It moves"
            elif step.kind == "ask-demand":
                assert right == items[step.pricing.demand[len(step.best.items) - 1].item]
            elif step.kind == "move-set":
                assert set(step.items) <= set(step.options[int(right.removeprefix("Set ")) - 1].items)
            elif step.kind == "no-move":
                assert right == ("No move" if step.options else agents[step.agents[0]])
            elif step.kind in ("small-items", "settle", "empty"):
                assert right == "Nobody"
            else:
                assert right == agents[step.agents[0]]
    assert asked == {kind for script in SCRIPTS.values() for kind in script.askers} - {"leftovers"}


def test_a_question_does_not_light_the_phase_that_would_answer_it():
    beats = make_lesson(sample_run("submodular")).beats
    assert {b.phase for b in beats if b.asking and b.words.caption.startswith("Who is helped")} == {"improve"}
    beats = make_lesson(sample_run("four-fifths")).beats
    assert [beat.phase for beat in beats if beat.kind == "clash-case-2"] == ["accept", "case-2"]
