"""The data that the player is given."""

import json
from dataclasses import replace

import pytest

import mms
from mms.course.sections import SECTIONS, example
from mms.engine.run import run_algorithm
from mms.families.registry import ALGORITHMS
from mms.lab.planting import planted
from mms.lesson.explained import check_run
from mms.samples import samples
from mms.web.lesson import make_lesson
from tests.lesson.pictures.reading import rows_of
from tests.lesson.pictures.tables import LADDER, lessons, runs
from tests.parts import SCRIPTS
from tests.sample_runs import sample_run


@pytest.mark.parametrize("name", ALGORITHMS)
def test_each_step_has_its_outcome_and_at_most_one_question_just_before_it(name):
    for run, lesson in lessons(name):
        places = [(beat.step, not beat.asking) for beat in lesson.beats]
        assert places == sorted(set(places))
        assert [beat.kind for beat in lesson.beats if not beat.asking] == [step.kind for step in run.steps]


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_lesson_is_plain_json_in_which_every_number_is_ready_to_show(name):
    for _, lesson in lessons(name)[::3]:
        text = lesson.to_json()
        assert json.loads(text, parse_constant=pytest.fail)["beats"]
        place = text.find("\\u001e")
        assert place < 0, f"A number still carries its exact value: {text[place - 80 : place + 40]}"


@pytest.mark.parametrize("name", LADDER)
def test_the_largest_drawn_table_has_a_lesson(name):
    instance, shares = planted(20, 1)
    run = run_algorithm(instance, ALGORITHMS[name], shares)
    lesson = make_lesson(run)
    assert (len(lesson.agents), len(lesson.items)) == (20, 100)
    assert all(sorted(row.agent for row in rows_of(beat)) == list(range(20)) for beat in lesson.beats)


@pytest.mark.parametrize("name", ["every-phase", "without-merge"])
def test_each_check_is_shown_at_its_step(name):
    run = sample_run(name)
    shown = [(beat.step, c.title, c.status) for beat in make_lesson(run).beats for c in beat.checks]
    assert sorted(shown) == sorted((check.step, check.title, check.status) for check in check_run(run))


def test_the_flowchart_knows_where_each_phase_starts_and_which_are_empty():
    run = sample_run("three-clusters")
    phases = make_lesson(run).phases
    assert [phase.id for phase in phases if phase.empty] == ["refine-c1", "refine-c2"]
    assert all(run.steps[phase.visits[0]].phase == phase.id for phase in phases)


@pytest.mark.parametrize(("skip", "warning"), [((), ""), (("merge",), "Left short: Dev (60%).")])
def test_only_an_unusual_run_has_a_warning(skip, warning):
    said = make_lesson(mms.solve(samples()["without-merge"].instance, skip=skip)).warning
    assert said.endswith(warning) and bool(said) == bool(skip)


@pytest.mark.parametrize("name", ["every-phase", "four-fifths", "xos", "paired-bags"])
def test_one_step_described_alone_is_as_in_the_whole_lesson(name):
    def shown(lesson, step):
        return [
            (
                replace(beat, terms=(), proofs=beat.proofs.protected),
                [
                    (lesson.splits[split], lesson.arguments[argument])
                    for split, argument in beat.proofs.places
                ],
            )
            for beat in lesson.beats
            if beat.step == step
        ]

    run = sample_run(name)
    checks = check_run(run)
    whole = make_lesson(run, checks)
    for step in range(len(run.steps)):
        alone = make_lesson(run, checks, only=step)
        assert {beat.step for beat in alone.beats} == {step}
        assert shown(alone, step) == shown(whole, step)


@pytest.mark.parametrize("name", SCRIPTS)
def test_every_phase_says_what_it_is_for(name):
    for phase in make_lesson(runs(name)[0], only=0).phases:
        assert 0 < len(phase.subtitle) <= 19
        assert bool(phase.opening) == (phase.id not in ("shares", "result"))
        assert phase.example in ("", *samples())


def test_an_opening_line_admits_that_its_rule_is_off_and_links_to_the_run_without_it():
    usual, without = (
        make_lesson(sample_run(name), only=0).phases[4] for name in ("every-phase", "without-merge")
    )
    assert without.opening == f"{usual.opening} But here merging is switched off."
    assert example(SECTIONS[usual.section - 1]).skipped == ("merge",)
