"""The numbers in an argument follow from each other, and it blames those whom its picture marks."""

import re
from collections import Counter
from fractions import Fraction

import pytest

import mms
from mms.engine.moment import moments
from mms.engine.run import run_algorithm
from mms.families.clustering import counting
from mms.families.registry import ALGORITHMS
from mms.lab.planting import planted
from mms.lesson.explained import check_run
from mms.lesson.lemma import first_failure
from mms.web.lesson import make_lesson
from tests.lesson.checks.rare_tables import TWO_LARGE_ITEMS
from tests.lesson.checks.test_failing import all_dear, revalued
from tests.lesson.pictures.reading import percent, raw, raw_numbers
from tests.lesson.pictures.tables import LADDER, beats, lessons, state_of, where
from tests.lesson.proof.test_arguments import view_at, views
from tests.sample_runs import sample_run

NUMBER = r"[\d./]*\d"


def numbers(pattern, text):
    """The numbers that stand at each # of the pattern; none if the text has no such phrase."""
    found = re.search(pattern.replace("#", f"({NUMBER})"), text)
    return [Fraction(number) for number in found.groups()] if found else []


def test_each_promise_is_the_whole_less_its_listed_parts_and_is_kept():
    counted = Counter()
    for run, beat, agent, split, argument in views(*LADDER):
        text, row = raw(f"{argument.words.caption} {argument.words.why}"), run.instance.rows[agent]
        if "≈" in text or not (promise := numbers("So at least # is left, which fills .* gap of #", text)):
            continue
        listed = "".join(re.findall(r"is handed out: (.*?)\. ", text))
        if whole := numbers("bundles?, or #", text):
            parts = [Fraction(a or b) for a, b in re.findall(f"({NUMBER}) for|extra ({NUMBER})", listed)]
            assert whole[0] <= sum(row[piece.item] for column in split.columns for piece in column)
        else:
            whole = numbers("at least # in white", text)
            parts = [
                int(n) * Fraction(size) for n, size in re.findall(rf"(\d+) parts? under ({NUMBER})", listed)
            ]
            assert whole == [sum(raw_numbers(" ".join(argument.feet)))], text
        (floor, gap), left = promise, sum(row[item] for item in state_of(run, beat).free)
        assert (numbers("At most #", text) or [0]) == [sum(parts)], text
        assert gap <= floor == whole[0] - sum(parts) <= left, text
        assert not any(tally.broken for tally in argument.tallies), where(run, beat)
        counted["white" in text, "envied" in text, "extra" in text] += 1
    assert len(counted) == 4 and counted.total() > 500


def test_the_reason_under_a_new_bag_adds_up():
    pattern, counted = "at least #.* at most # of that .* holds # or more, and .* gap is #", 0
    for run, _, beat in beats("three-quarters", "two-thirds", kinds=["bag-open"]):
        if "≈" not in raw(beat.words.why) and (found := numbers(pattern, raw(beat.words.why))):
            whole, gone, floor, gap = found
            assert gap <= floor == whole - gone, where(run, beat)
            counted += 1
    assert counted > 100


def test_a_bag_says_how_many_are_still_to_come():
    counted = 0
    for run, _, beat in beats("three-quarters", "two-thirds", kinds=["bag-open"]):
        if (missing := numbers("Only # are missing", beat.words.caption)) and not run.short:
            assert missing == [sum(step.kind == "bag-open" for step in run.steps[beat.step :])]
            counted += 1
    assert counted > 50


def test_an_argument_blames_exactly_those_whom_its_ledger_marks():
    blaming = 0
    for run, beat, _, _, argument in views(*LADDER):
        marked = [tally.name[0] for tally in argument.tallies if tally.broken and tally.agent is not None]
        if argument.feet[:1] != ("gone",) and len(marked) <= 3:
            named = re.findall(
                r"(?:^|\. |, | and )([^.,]+?) \([^)]*\)(?=.* costs? )", percent(argument.words.why)
            )
            assert named == marked, where(run, beat)
            blaming += bool(marked)
    assert blaming > 10


@pytest.mark.parametrize(("sample", "step"), [("without-merge", 31), ("without-lending", 26)])
def test_a_run_that_fails_shows_someone_over_the_limit(sample, step):
    name, argument = view_at(sample, step)
    assert any(tally.broken for tally in argument.tallies)
    assert f"{name} more than the limit" in argument.words.why


def test_the_white_beside_an_envied_item_is_held_to_one_gap():
    why = percent(view_at("blue-and-white", 7, "Cleo")[1].words.why)
    assert (
        "At most 69% of it is handed out: 1 part under 46% and 1 part under 23% beside an envied item." in why
    )


def test_the_count_for_two_thirds_holds_for_everyone_who_waits_in_all_three_cases():
    endings, dearest = Counter(), 0
    runs = [sample_run("two-clusters"), mms.solve(TWO_LARGE_ITEMS, "two-thirds")]
    for instance, shares in (planted(2 + seed % 5, seed, noise=seed % 3) for seed in range(30)):
        runs.append(run_algorithm(instance, ALGORITHMS["two-thirds"], shares))
    for m in (m for run in runs for m in moments(run) if m.step.kind == "bag-open"):
        for agent in m.state.active:
            found, row = counting.count(m, agent, m.state), m.run.instance.rows[agent]
            left = sum(row[item] for item in m.state.free) / m.run.units[agent]
            assert found.sound and counting.need(m, agent, m.state) <= found.floor <= left
            endings[ending := counting.ending(m, agent, m.state)] += 1
            if ending == "c1":
                dearest = max(dearest, *(m.ratio(agent, h.earned) for h in m.state.holdings))
    assert set(endings) == {"c3", "c1-wide", "c1"}
    assert dearest > 1, "Adding up would have done, so the colours were not put to the test."


def test_the_check_for_two_thirds_notices_a_dear_bundle_and_missing_white_even_if_enough_is_left():
    adding, colouring = sample_run("two-clusters"), mms.solve(TWO_LARGE_ITEMS, "two-thirds")
    poorer = dict.fromkeys(colouring.instance.items[4:], 4)
    for run in (
        all_dear(adding, "Ann"),
        revalued(colouring, **dict.fromkeys(colouring.instance.agents, poorer)),
    ):
        checks = check_run(run)
        failure = first_failure(check for check in checks if check.lemma == "two-thirds-count")
        assert [c.status for c in checks if (c.lemma, c.step) == ("enough-left", failure.step)] == ["holds"]


@pytest.mark.parametrize("name", ["three-quarters", "two-thirds"])
def test_every_argument_points_to_a_part_of_the_general_proof(name):
    reasons = {reason.id for reason in lessons(name)[0][1].reasons}
    proven = (argument for run, *_, argument in views(name) if run.target == run.usual_target)
    assert {argument.reason for argument in proven} == reasons - {"shrinking", "ending"}


def test_another_target_has_no_proof_and_no_count():
    run = mms.solve(sample_run("two-clusters").instance, "two-thirds", target="0.7")
    assert not make_lesson(run).reasons
    assert "two-thirds-count" not in {check.lemma for check in check_run(run)}


def test_the_plan_draws_one_split_and_leaves_its_poorest_bundle():
    plans = 0
    for run, lesson in (*lessons("three-quarters"), *lessons("two-thirds")):
        if not (plan := lesson.plan):
            assert len(run.shares) == 1 or not any(share.lower for share in run.shares)
            continue
        (viewer,) = {box.agent for box in plan.drawing.boxes if box.look == "held"}
        totals = {box.y: box.value for box in plan.drawing.boxes if box.value and not box.name}
        (own,) = {box.y for box in plan.drawing.boxes if box.look == "held"}
        share, caption = run.shares[viewer], percent(plan.words.caption)
        assert len(totals) == len(run.shares) and caption.endswith(f"is left: {totals[own]}.")
        if "≈" not in "".join(totals.values()):
            worths = sorted(run.instance.value(viewer, bundle) for bundle in share.partition)
            assert sorted(map(Fraction, totals.values())) == worths and Fraction(totals[own]) == worths[0]
            assert ("a whole share" in caption) == (worths[0] >= run.units[viewer])
        assert ("switched off" in plan.words.why) == bool(run.skipped)
        plans += 1
    assert plans > 100
