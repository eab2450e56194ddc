"""Every algorithm in the registry has words, pictures, questions and checks for exactly its own steps."""

import re
from collections import Counter

import pytest

from mms.families.registry import ALGORITHMS
from mms.resources import APP_ROOT
from tests.parts import PROVERS, SCHEDULES, SCRIPTS, STAGINGS
from tests.stage.tables import beats, runs

every_algorithm = pytest.mark.parametrize("name", ALGORITHMS)


def twice(things):
    return [thing for thing, count in Counter(things).items() if count > 1]


def test_words_pictures_checks_and_proofs_are_keyed_by_the_registrys_names():
    assert set(SCRIPTS) == set(STAGINGS) == set(SCHEDULES) == set(PROVERS) == set(ALGORITHMS)
    assert not twice(algorithm.title for algorithm in ALGORITHMS.values())


@every_algorithm
def test_the_manual_names_it(name):
    assert any(f"`{name}`" in page.read_text(encoding="utf-8") for page in (APP_ROOT / "docs").glob("*.md"))


@every_algorithm
def test_nothing_is_missing_misspelt_or_colliding(name):
    algorithm, script = ALGORITHMS[name], SCRIPTS[name]
    kinds = algorithm.all_kinds
    assert algorithm.kinds and algorithm.theorem
    assert not twice(algorithm.kinds)
    assert set(script.tellers) == kinds
    assert set(STAGINGS[name].drawers) == kinds
    assert set(script.askers) <= kinds
    assert bool(script.at_target) == algorithm.any_target
    assert {kind for when, _ in SCHEDULES[name] for kind in when.kinds} <= kinds
    assert {phase for when, _ in SCHEDULES[name] for phase in when.phases} <= set(script.phases)
    assert any("result" in when.kinds for when, _ in SCHEDULES[name])
    assert any("result" not in when.kinds for when, _ in SCHEDULES[name]), "It checks no argument of its own."
    spellings = [re.sub("s$", "", form.lower()) for term in script.terms for form in (term.word, *term.forms)]
    assert not twice(spellings)
    assert not twice(script.phases.values())


@every_algorithm
def test_runs_have_only_the_declared_kinds(name):
    assert {step.kind for run in runs(name) for step in run.steps} <= ALGORITHMS[name].all_kinds


@every_algorithm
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
