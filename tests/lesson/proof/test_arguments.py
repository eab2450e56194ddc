"""“Why it works”, against the table itself."""

from collections import Counter
from fractions import Fraction

import pytest

from mms.engine.moment import moments
from mms.engine.run import run_algorithm
from mms.engine.steps import Role
from mms.families.clustering import counting
from mms.families.registry import ALGORITHMS
from mms.lab.planting import planted
from mms.lesson.explained import check_run
from mms.lesson.lemma import first_failure
from mms.web.lesson import make_lesson
from tests.lesson.checks.rare_tables import narrow_gap
from tests.lesson.pictures.reading import percent, raw, shows
from tests.lesson.pictures.tables import LADDER, lessons, state_of, where
from tests.sample_runs import sample_run

REDUCED = ("reduce-single", "reduce-pair", "reduce-hall")


def views(*names):
    """Each distinct argument for a waiting agent, as (run, beat, agent, split, argument)."""
    for run, lesson in (pair for name in names for pair in lessons(name)):
        seen = set()
        for beat in lesson.beats:
            for agent, (split, argument) in enumerate(beat.proofs.places):
                if argument not in seen and state_of(run, beat).holdings[agent].active and run.units[agent]:
                    seen.add(argument)
                    yield run, beat, agent, lesson.splits[split], lesson.arguments[argument]


def view_at(sample, step, name=None):
    run = sample_run(sample)
    lesson = make_lesson(run)
    (beat,) = (beat for beat in lesson.beats if (beat.step, beat.asking) == (step - 1, False))
    agent = run.instance.agents.index(name) if name else beat.proofs.protected
    return run.instance.agents[agent], lesson.arguments[beat.proofs.places[agent][1]]


def test_planted_tables_reach_all_four_endings_and_every_count_holds_for_everyone_who_waits():
    endings = Counter()
    runs = [narrow_gap(seed) for seed in range(8)]
    for seed in range(80):
        instance, shares = planted(2 + seed % 5, seed, noise=seed % 3)
        runs.append(run_algorithm(instance, ALGORITHMS["three-quarters"], shares))
    for run in runs:
        assert first_failure(check_run(run)) is None
        for m in moments(run):
            if m.step.kind == "bag-open":
                endings[counting.ending(m, counting.protected(m, m.state), m.state)] += 1
            for agent in m.state.active if m.state != m.before else ():
                left = Fraction(sum(run.instance.rows[agent][item] for item in m.state.free), 100)
                found = counting.count(m, agent, m.state)
                assert found.sound and counting.need(m, agent, m.state) <= found.floor <= left
    assert min(endings[ending] for ending in ("c3", "c1", "c2-wide", "c2-narrow")) >= 3


@pytest.mark.parametrize(
    ("sample", "step", "name", "lemma", "sums"),
    [
        ("every-phase", 20, "Eva", "3.36", "500 − 333 = 167 or more left"),
        ("adding-up", 19, "Ben", "3.36", "300 − 184 = 116 or more left"),
        ("blue-and-white", 23, "Ben", "3.37", "= 42 or more left"),
        ("wide-gap", 18, "Ben", "3.38", "300 − 263.5 = 36.5 or more left"),
        ("four-colours", 20, "Cleo", "3.38", "= 25 or more left"),
    ],
)
def test_each_ending_has_its_sample(sample, step, name, lemma, sums):
    protected, argument = view_at(sample, step)
    assert (protected, argument.words.reference) == (name, f"Lemma {lemma}")
    assert sums in map(percent, argument.sums)


def test_the_colours_are_the_papers():
    _, argument = view_at("four-colours", 20)
    tints = dict(argument.tints)
    assert [tints[item] for item in range(6)] == ["blue", "red", "red", "red", "red", "green"]
    assert Counter(tints.values())["spent"] == 2


def test_a_split_holds_what_the_reductions_left_and_each_slice_is_its_item():
    for run, beat, agent, split, argument in views(*LADDER):
        holdings, row, unit = state_of(run, beat).holdings, run.instance.rows[agent], run.units[agent]
        columns = split.columns[argument.feet[:1] == ("gone",) :]
        narrow = any(key.sample == "green" for key in argument.legend)
        gone = [h for h in holdings if h.role is Role.ASIDE or h.via in REDUCED + ("refine-c1",) * narrow]
        items = sorted(piece.item for column in columns for piece in column)
        assert items == sorted(set(range(len(row))).difference(*(h.earned for h in gone))), where(run, beat)
        assert len(columns) == len(holdings) - len(gone), where(run, beat)
        for column in columns:
            total = sum(row[piece.item] for piece in column)
            assert (
                total >= unit
                or run.skipped
                or run.short
                or run.basis != "exact"
                or unit * len(holdings) > sum(row)
            )
            for piece in column:
                assert shows(piece.value, unit, row[piece.item]), where(run, beat)
                if total <= 2.5 * unit:
                    assert piece.size == pytest.approx(row[piece.item] / unit * split.line, abs=0.003)


def test_the_ledger_and_the_sentences_hold_the_true_values():
    for run, beat, agent, _, argument in views(*LADDER):
        state, row, unit = state_of(run, beat), run.instance.rows[agent], run.units[agent]
        for tally in (tally for tally in argument.tallies if tally.agent is not None):
            cost = sum(row[item] for item in state.holdings[tally.agent].earned)
            assert shows(tally.value, unit, cost), where(run, beat)
        why = raw(argument.words.why)
        if "The argument breaks" in why:
            assert run.skipped or run.units[agent] > run.instance.value(agent, range(len(row))) / len(
                run.units
            )


def test_a_question_shows_the_argument_from_before_its_step():
    lesson = make_lesson(sample_run("every-phase"))
    for before, beat in zip(lesson.beats, lesson.beats[1:], strict=False):
        assert not beat.asking or before.kind in REDUCED or beat.proofs == before.proofs


def test_with_a_rule_off_it_names_the_rule():
    _, argument = view_at("without-reduce-single", 10, "Ben")
    assert argument.words.why.endswith("Switched off: the single-item reduction.")
    assert argument.tallies[0].broken
