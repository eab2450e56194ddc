"""An algorithm with none of the optional parts gets a plain display, which claims nothing."""

import json
import pickle
import re
from dataclasses import replace
from fractions import Fraction

import pytest

import mms
from mms.cli import main
from mms.compare import compare
from mms.engine.units import in_percent
from mms.families.registry import ALGORITHMS
from mms.lesson.explained import ExplainedAlgorithm
from mms.lesson.words import promise
from mms.report import run_json, run_text
from mms.resources import APP_ROOT
from mms.web.export import lesson_html
from mms.web.latex import latex
from mms.web.lesson import make_lesson
from tests.poorest_next import POOREST_NEXT

# Both shares are 10. Ann takes the piano (80%) and Ben the rug (60%), so Ben picks again before Ann does.
TABLE = {
    "Ann": {"piano": 8, "rug": 6, "lamp": 4, "vase": 2},
    "Ben": {"piano": 7, "rug": 6, "lamp": 4, "vase": 3},
}
NOTHING_PROMISED = "No guarantee: this algorithm promises no part of a share."
CLAIMS = re.compile(r"guaranteed|enough|has reached|keeps the promise|target|still holds\. Nobody|[✓✗]")


def test_solve_runs_it_without_the_registry():
    run = mms.solve(TABLE, POOREST_NEXT)
    assert run.allocation == {"Ann": ["piano", "vase"], "Ben": ["rug", "lamp"]}
    assert (run.guarantee, run.short, run_json(run)["target"]) == (None, (), None)
    assert repr(run) == "<Run of poorest-next on 2×4: 6 steps, no target>"
    assert list(run.steps_frame()["kind"]) == ["shares", *["give"] * 4, "result"]
    assert {check.lemma: check.status for check in mms.check_run(run)} == {
        "complete": "holds",
        "guarantee": "vacuous",
    }
    assert pickle.loads(pickle.dumps(run)).definition == POOREST_NEXT


def test_the_command_line_tells_each_gift(monkeypatch, capsys, tmp_path):
    monkeypatch.setitem(ALGORITHMS, POOREST_NEXT.name, POOREST_NEXT)
    (file := tmp_path / "table.json").write_text(json.dumps(TABLE))
    assert main(["solve", str(file), "--algorithm", "poorest-next"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[1:6] == [
        "  2. Ann gets piano, which makes 80%.",
        "  3. Ben gets rug, which makes 60%.",
        "  4. Ben gets lamp, which makes 100%.",
        "  5. Ann gets vase, which makes 100%.",
        "  6. Every item is given out. The lowest is Ann, with 100% of their share.",
    ]
    assert lines[-1] == NOTHING_PROMISED


def test_compare_lists_it_without_a_guarantee(monkeypatch):
    monkeypatch.setitem(ALGORITHMS, POOREST_NEXT.name, POOREST_NEXT)
    run = mms.solve(TABLE)
    outcome = next(o for o in compare(run.instance, run.shares) if o.algorithm == "poorest-next")
    assert (outcome.guarantee, outcome.failed, outcome.min_ratio) == (None, False, 1)


def test_the_lesson_rings_each_gift_and_offers_no_proof():
    lesson = make_lesson(mms.solve(TABLE, POOREST_NEXT))
    assert [beat.table.rings for beat in lesson.beats[1:5]] == [((0, 0),), ((1, 1),), ((1, 2),), ((0, 3),)]
    assert [phase.label for phase in lesson.phases] == ["Shares", "Divide", "Result"]
    assert (lesson.warning, lesson.arguments, lesson.pseudocode) == (NOTHING_PROMISED, (), ())
    assert {(tick.label, tick.goal) for beat in lesson.beats for tick in beat.ticks} == {
        ("a whole share", False)
    }


@pytest.mark.parametrize(
    ("table", "shares"),
    [(TABLE, None), (TABLE, [5, 5]), ([[3, 2, 1], [0, 0, 4]], None), ([[1], [1]], None), ([[1, 2]], None)],
)
def test_nothing_is_claimed_and_nobody_is_left_waiting(table, shares):
    run = mms.solve(table, POOREST_NEXT, shares=shares)
    lesson = make_lesson(run)
    (done,) = lesson.beats[-1].clusters
    assert done.id == "done"
    words = [(beat.words, beat.listing, beat.ticks) for beat in lesson.beats]
    shown = words, done.rows, lesson.stories, lesson.warning, run_text(run), latex(run)
    assert not CLAIMS.findall(in_percent(str(shown)))
    assert b"The poorest picks next, with no published source." in lesson_html(run)


def test_a_guarantee_without_a_theorem_is_only_a_claim():
    claiming = replace(POOREST_NEXT, guarantee=Fraction(9, 10))
    kept = mms.solve(TABLE, claiming)
    assert promise(kept) == "This run reaches 9/10 of each share. No proof says that every run does."
    # The shares are 6, and picking in turns leaves the second agent with 3 + 2.
    broken = mms.solve([[3, 3, 2, 2, 2]] * 2, claiming)
    assert (kept.guarantee, broken.guarantee, broken.short) == (Fraction(9, 10), None, (1,))
    lesson = make_lesson(broken)
    assert lesson.warning.startswith("No guarantee: the claim of 9/10 has no proof.")
    assert [[row.note.verdict for row in box.rows] for box in lesson.beats[-1].clusters] == [["✓", "✗"]]


@pytest.mark.parametrize("part", ["staging", "prover"])
def test_a_listed_algorithm_can_do_without_a_part(part):
    whole = ALGORITHMS["three-quarters"]
    full, cut = (make_lesson(mms.solve(TABLE, a)) for a in (whole, replace(whole, **{part: None})))
    assert [beat.words for beat in cut.beats] == [beat.words for beat in full.beats]
    assert bool(cut.arguments) == (part != "prover")
    assert (cut.beats[1].table == full.beats[1].table) == (part != "staging")


def test_checks_need_no_words():
    whole = ALGORITHMS["three-quarters"]
    bare = ExplainedAlgorithm(whole.name, whole.title, whole.steps, whole.guarantee, schedule=whole.schedule)
    beats = make_lesson(mms.solve(TABLE, bare)).beats
    assert sum(len(beat.checks) for beat in beats) == len(mms.check_run(mms.solve(TABLE)))


def test_the_manuals_example_is_the_same_algorithm():
    page = (APP_ROOT / "docs" / "extending.md").read_text(encoding="utf-8")
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], example := {})
    assert example["run"].steps == mms.solve(example["run"].instance, POOREST_NEXT).steps
