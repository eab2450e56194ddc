"""A question shows all that is needed to name the agent and the items, and its answers are marked truly."""

import pytest

from mms.families.registry import ALGORITHMS
from tests.lesson.pictures.reading import items_named, raw
from tests.lesson.pictures.student import Student
from tests.lesson.pictures.tables import LADDER, beats, where


def questions(*kinds, names=LADDER, reasons=()):
    """A student and the step, for each such question whose table has exact numbers on the screen."""
    count = 0
    for run, lesson, beat in beats(*names, kinds=(*kinds, "empty"), asking=True):
        step = run.steps[beat.step]
        rounded = any("≈" in raw(note.text) for note in beat.table.notes)
        if run.basis == "exact" and not rounded and (beat.kind != "empty" or step.reason in reasons):
            count += 1
            yield Student(lesson, beat), step, run
    assert count >= 3


def marked(student, *verdicts):
    return {answer.label for answer in student.beat.answers if answer.verdict in verdicts}


def named(run, agents):
    return {run.instance.agents[agent] for agent in agents} or {"Nobody"}


@pytest.mark.parametrize("name", ALGORITHMS)
def test_answers_come_before_an_outcome_and_include_a_right_and_a_wrong_one(name):
    for run, _, beat in beats(name):
        if beat.answers:
            assert beat.asking
            assert {"right", "wrong"} <= {answer.verdict for answer in beat.answers}, where(run, beat)
            assert len({answer.label for answer in beat.answers}) == len(beat.answers), where(run, beat)
        assert not (beat.asking and beat.checks)
    assert any(beat.answers for _, _, beat in beats(name))


@pytest.mark.parametrize(
    ("kinds", "reasons", "goal"),
    [
        (("reduce-single", "irreducible"), (), True),
        (("reduce-pair",), (), True),
        (("merge",), ("no-merge", "no-heavy-item"), False),
        (("refine-c2",), ("no-completion",), True),
    ],
)
def test_the_top_row_for_whom_the_rings_suffice_gets_them(kinds, reasons, goal):
    for student, step, run in questions(*kinds, reasons=reasons):
        able, place = student.able(goal), where(run, student.beat)
        if step.kind in ("irreducible", "empty"):
            assert not able, place
        else:
            assert (step.agents, step.items) == ((able[0],), student.ringed(able[0])), place
        assert marked(student, "right") == named(run, able[:1]), place
        assert marked(student, "right", "allowed") == named(run, able), place


def test_who_can_fill_a_gap_in_c1():
    for student, step, run in questions("completions"):
        assert {(a, (item,)) for a in student.able() for item in student.ringed(a)} == set(step.graph.edges)
        assert marked(student, "right") == named(run, student.able())


def test_the_matching_is_the_best_by_the_weights_on_the_edges():
    for student, step, run in questions("match"):
        if not student.beat.drawing or not all(line.label for line in student.beat.drawing.lines):
            continue
        best, place = student.best_matchings(), where(run, student.beat)
        assert set(step.graph.matching) in best, place
        labels = {
            edge: (run.instance.agents[edge[0]], " + ".join(run.instance.items[i] for i in edge[1]))
            for edge in student.edges()
        }
        for answer in student.beat.answers:
            meant = {
                edge
                for edge, (agent, lot) in labels.items()
                if any(
                    answer.label == one and f" {other}" in student.beat.words.caption
                    for one, other in ((agent, lot), (lot, agent))
                )
            }
            assert (answer.verdict == "right") == bool(meant & set(step.graph.matching)), place
            assert (answer.verdict != "wrong") == any(meant & matching for matching in best), place


def test_chains_tell_the_uncontested_items():
    for student, step, run in questions("alternating-paths"):
        if student.beat.drawing:
            found = student.uncontested()
            assert found == set(step.graph.unreached_lots), where(run, student.beat)
            assert not any(box.ringed for box in student.beat.drawing.boxes), "The answer is given away."
            for answer in student.beat.answers:
                true = (
                    not found
                    if answer.label == "None"
                    else items_named(student.lesson, answer.label) in found
                )
                assert (answer.verdict == "right") == true, where(run, student.beat)


@pytest.mark.parametrize("kinds", [("cluster-c1", "cluster-c2"), ("reduce-hall",)])
def test_whoever_wants_an_uncontested_item_takes_their_match(kinds):
    for student, step, run in questions(*kinds, reasons=["all-reached"]):
        if student.beat.drawing:
            takers, holdings = student.takers(), step.state.holdings
            assert takers == {a: holdings[a].second or holdings[a].first for a in step.agents}
            assert marked(student, "right") == named(run, takers), where(run, student.beat)


def test_refining_c1_serves_the_top_rows_first():
    for student, step, run in questions("refine-c1"):
        if student.beat.drawing:
            assert student.served() == set(step.agents), where(run, student.beat)
            assert {(a, step.state.holdings[a].second) for a in step.agents} <= student.edges()
            assert marked(student, "right") == named(run, step.agents) or not student.beat.answers


def test_the_envious_come_first():
    for student, step, run in questions("envy-order"):
        assert student.envy_order() == step.agents, where(run, student.beat)
        if student.beat.answers:
            assert marked(student, "right") == named(run, step.agents[:1] if step.envy else ())


def test_the_rings_tell_where_a_bag_ends_and_the_cells_what_stays_in_it():
    for student, step, run in questions("bag-shrink", "bag-add"):
        place = where(run, student.beat)
        if not student.able():
            assert run.short
            continue
        if step.kind == "bag-shrink" and "minimal-bag" not in run.skipped:
            assert student.minimal_bag() == step.items, place
            item = student.shortest_stretch()[0]
            assert item == step.items[0], place
        else:
            bag = run.steps[student.beat.step + (step.kind == "bag-add")].items
            assert student.shortest_stretch() == bag, place
            item = bag[-1]
        assert marked(student, "right", "allowed") == {run.instance.items[item]}, place


@pytest.mark.parametrize("kind", ["bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow", "bag-take"])
def test_the_top_row_that_accepts_a_bag_takes_it(kind):
    for student, step, run in questions(kind):
        able, place = student.able(), where(run, student.beat)
        assert able[0] == step.agents[0], place
        assert student.bundle(able[0]) == set(step.state.holdings[able[0]].items), place
        if student.beat.answers:
            assert marked(student, "right") == named(run, able[:1]), place
            assert marked(student, "allowed") <= named(run, able), place


def test_the_right_answer_about_the_first_leftover_is_who_gets_it():
    for student, step, run in questions("leftovers"):
        takers = [a for a, holding in enumerate(step.state.holdings) if step.items[0] in holding.items]
        assert student.beat.table.lit == step.items[:1]
        assert marked(student, "right") == named(run, takers) or not student.beat.answers
