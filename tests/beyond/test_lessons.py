from fractions import Fraction
from functools import cache
from random import Random

import pytest

from mms.algorithms.beyond import ALGORITHMS
from mms.figures.beyond import PICTURES
from mms.formats import decode_link, encode_link
from mms.model.valuations import Additive
from mms.player.export import lesson_html
from mms.player.lesson import make_lesson
from mms.samples import samples
from mms.story.beyond import SCRIPTS
from mms.story.moment import Moment
from mms.story.narration import ask
from mms.story.units import in_percent
from tests.beyond import cases
from tests.beyond.cases import instance_of, solve, steps_of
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


def test_every_step_has_short_words_a_line_and_a_picture():
    kinds = set()
    for run in varied_runs():
        lesson = make_lesson(run)
        assert all(phase["visits"] for phase in lesson["phases"] if steps_of(run, "settle"))
        for frame in lesson["frames"]:
            kinds.add(frame["kind"])
            assert frame["line"] in SCRIPTS[run.algorithm].pseudocode
            assert frame["phase"] in SCRIPTS[run.algorithm].phases
            if frame["kind"] in PICTURES:
                assert len(in_percent(frame["caption"])) <= 240, frame["caption"]
                assert len(in_percent(frame["why"])) <= 225, frame["why"]
    assert kinds >= set(PICTURES)


def test_questions_accept_what_the_run_did_and_every_equal_choice():
    asked = set()
    for run in varied_runs():
        for index, step in enumerate(run.steps):
            if not (question := ask(Moment(run, index))):
                continue
            asked.add(step.kind)
            right = {question.options[place] for place in question.right}
            if step.kind == "move-item":
                able = {run.instance.items[o.items[0]] for o in step.options if o.rise >= step.needed}
                assert run.instance.items[step.items[0]] in right == able.intersection(question.options)
            elif step.kind == "move-bag":
                assert run.instance.items[step.market.demand[0][0]] in right
            elif step.kind == "move-set":
                assert len(right) == sum(option.rise == step.best.rise for option in step.options)
            else:
                assert run.instance.agents[step.agents[0]] in right
    assert asked == set(SCRIPTS["xos"].askers)
