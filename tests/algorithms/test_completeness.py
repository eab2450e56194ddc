"""The words, pictures, questions and checks that a listed algorithm declares cover exactly its own steps."""

import re
from collections import Counter
from dataclasses import replace

import pytest

from mms.families.registry import ALGORITHMS
from mms.lesson.checks import OUTCOME
from mms.lesson.explained import explain
from mms.lesson.lemma import at
from mms.lesson.pictures import COMMON_DRAWERS
from mms.lesson.shapes import Staging
from mms.lesson.words import COMMON_TELLERS
from mms.resources import APP_ROOT
from tests.lesson.pictures.tables import beats, runs
from tests.parts import SCRIPTS
from tests.poorest_next import POOREST_NEXT

every_algorithm = pytest.mark.parametrize("name", ALGORITHMS)


def twice(things):
    return [thing for thing, count in Counter(things).items() if count > 1]


def test_titles_are_distinct():
    assert not twice(algorithm.title for algorithm in ALGORITHMS.values())


@every_algorithm
def test_the_manual_names_it(name):
    assert any(f"`{name}`" in page.read_text(encoding="utf-8") for page in (APP_ROOT / "docs").glob("*.md"))


def check_declared_parts(algorithm):
    kinds, script, whens = algorithm.all_kinds, algorithm.script, [when for when, _ in algorithm.schedule]
    assert not twice(algorithm.kinds)
    assert {kind for when in whens for kind in when.kinds} <= kinds
    assert any("result" in when.kinds for when in whens)
    if algorithm.schedule is not OUTCOME:
        assert any("result" not in when.kinds for when in whens), "It checks no argument of its own."
    if algorithm.staging:
        assert set(algorithm.staging.drawers) == kinds
    if algorithm.prover:
        assert algorithm.guarantee and algorithm.theorem
    if script:
        assert set(script.tellers) == kinds
        assert set(script.askers) <= kinds
        assert bool(script.at_target) == algorithm.any_target
        assert {phase for when in whens for phase in when.phases} <= set(script.phases)
        forms = [form for term in script.terms for form in (term.word, *term.forms)]
        assert not twice(re.sub("s$", "", form.lower()) for form in forms)
        assert not twice(purpose.label for purpose in script.phases.values())


@every_algorithm
def test_nothing_is_missing_misspelt_or_colliding(name):
    check_declared_parts(ALGORITHMS[name])


def test_a_part_may_be_absent_but_not_incomplete():
    check_declared_parts(*explain([POOREST_NEXT]))
    half = ALGORITHMS["half"]
    for part in (
        {"script": replace(half.script, tellers=COMMON_TELLERS)},
        {"staging": Staging(COMMON_DRAWERS)},
        {"schedule": (*half.schedule, (at("bag-tkae"), ()))},
        {"theorem": ""},
    ):
        with pytest.raises(AssertionError):
            check_declared_parts(replace(half, **part))
    with pytest.raises(KeyError, match="poorest-next"):
        explain([POOREST_NEXT], prover={"half": half.prover})


@every_algorithm
def test_runs_have_only_the_declared_kinds(name):
    assert {step.kind for run in runs(name) for step in run.steps} <= ALGORITHMS[name].all_kinds


@pytest.mark.parametrize("name", SCRIPTS)
def test_every_phase_and_line_that_is_used_exists(name):
    script = SCRIPTS[name]
    steps = [step for run in runs(name) for step in run.steps]
    assert {phase for step in steps for phase in getattr(step, "phases", [step.phase])} == set(script.phases)
    assert {beat.words.line for _, _, beat in beats(name)} <= set(script.pseudocode)


@pytest.mark.parametrize(("part", "asking"), [("tellers", False), ("askers", True)])
def test_every_declared_kind_is_told_and_asked_on_some_table(part, asking):
    """Where algorithms share the words for a kind, a table for one of them will do."""
    parts = {name: getattr(script, part) for name, script in SCRIPTS.items()}
    used = {(beat.kind, parts[run.algorithm][beat.kind]) for run, _, beat in beats(*parts, asking=asking)}
    assert not [(name, entry[0]) for name in parts for entry in parts[name].items() if entry not in used]
