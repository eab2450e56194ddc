"""A person's own function: its steps, its claim, its faults, and every place where it runs."""

import json
import pickle
from fractions import Fraction
from functools import partial
from pathlib import Path

import numpy as np
import pytest

import mms
from mms.cli import main
from mms.lesson.narration import captions
from mms.lesson.words import promise
from mms.samples import samples
from mms.web.lesson import make_lesson

# Both shares are 10.
TABLE = {
    "Ann": {"piano": 8, "rug": 6, "lamp": 4, "vase": 2},
    "Ben": {"piano": 7, "rug": 6, "lamp": 4, "vase": 3},
}
IN_TURNS = """\
import mms

def in_turns(instance, shares):
    for item in range(len(instance.items)):
        yield mms.Give(item % len(shares), [item], f"Turn {item + 1}.")
"""


def in_turns(instance, shares):
    for item in range(len(instance.items)):
        yield mms.Give(item % len(shares), [item], f"Turn\n{item + 1}.")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "table.json").write_text(json.dumps(TABLE))
    (tmp_path / "mine.py").write_text(IN_TURNS)
    return tmp_path


def test_each_gift_is_a_step_with_its_note():
    run = mms.solve(TABLE, in_turns)
    assert run.allocation == {"Ann": ["piano", "lamp"], "Ben": ["rug", "vase"]}
    assert captions(run)[2] == "Ben gets rug, which makes 60%."
    assert list(run.steps_frame()["why"][1:5]) == ["Turn 1.", "Turn 2.", "Turn 3.", "Turn 4."]
    assert (run.algorithm, run.guarantee, run.short, run.fault) == ("in_turns", None, (), None)


@pytest.mark.parametrize(
    "returned",
    [
        [[0, 2], [1]],
        ({0, 2}, range(1, 2)),
        [np.array([0, 2]), np.array([1])],
        {"Ben": ["rug"], "Ann": ["piano", "lamp"]},
        [mms.Give(1, "rug"), mms.Give("Ann", 0), mms.Give(0, [2])],
    ],
)
def test_it_may_return_bundles_and_the_rest_are_leftovers(returned):
    run = mms.solve(TABLE, lambda instance, shares: returned)
    assert (run.values_before_leftovers, run.bundles) == ((12, 6), ((0, 2), (1, 3)))


def test_a_target_is_a_claim_that_each_run_is_held_to():
    kept, broken, low = (mms.solve(TABLE, in_turns, target=target) for target in ("9/10", "91%", "1/3"))
    assert (kept.guarantee, low.guarantee) == (Fraction(9, 10), Fraction(1, 3))
    assert (broken.guarantee, broken.short) == (None, (1,))
    assert promise(kept) == "This run reaches 9/10 of each share. No proof says that every run does."
    assert promise(broken) == "No guarantee: the claim of 91% has no proof."


@pytest.mark.parametrize("sample", ["zero-share", "xos"])
def test_it_takes_any_valuation_and_may_give_to_someone_whose_share_is_zero(sample):
    lesson = make_lesson(mms.solve(samples()[sample].instance, in_turns, target="1/2"))
    gifts = [beat for beat in lesson.beats if beat.kind == "give"]
    assert len(gifts) == len(lesson.items) and all(b.table.rings[0][0] in b.table.agents for b in gifts)
    assert "until the leftovers" not in lesson.to_json()


def twice(instance, shares):
    yield mms.Give(0, [0])
    yield from later_gift()


def later_gift():
    yield mms.Give(1, [1, 0])


def stranger(instance, shares):
    yield mms.Give(0, [0])
    yield mms.Give(2, [1])


def raising(instance, shares):
    yield mms.Give(0, [0])
    yield mms.Give(1, [Fraction("x")])


def idle(instance, shares):
    yield mms.Give(0, [0])
    while True:
        yield mms.Give(1, [])


def spinning(instance, shares):
    yield mms.Give(0, [0])
    any(False for _ in iter(int, 1))


def overlapping(instance, shares):
    if len(shares) == 2:
        return [[0], [0]]
    return []


spinning.seconds = 0.2


@pytest.mark.parametrize(
    ("function", "step", "fault", "line"),
    [
        (twice, 3, "gives piano to Ben, but Ann already has it", "yield mms.Give(1, [1, 0])"),
        (stranger, 3, "unknown agent, 2. The agents are 0 to 1, or by name Ann", "yield mms.Give(2, [1])"),
        (raising, 3, "raises ValueError: Invalid literal", 'yield mms.Give(1, [Fraction("x")])'),
        (idle, 105, "seems never to end: 103 gifts in a row held no item", "yield mms.Give(1, [])"),
        (spinning, 3, "seems never to end: it took over 0.2 s", "any(False for _ in iter(int, 1))"),
        (partial(overlapping), 3, "but Ann already has it", "return [[0], [0]]"),
    ],
)
def test_a_fault_names_the_step_and_the_line_and_keeps_the_steps_before_it(function, step, fault, line):
    with pytest.raises(mms.AlgorithmError) as raised:
        mms.solve(TABLE, function, target="1/2")
    message, run = str(raised.value), raised.value.run
    number = [text.strip() for text in Path(__file__).read_text(encoding="utf-8").splitlines()].index(
        line
    ) + 1
    assert message.startswith(f"At step {step}, {run.algorithm} ") and fault in message
    assert message.endswith(f"See test_function.py, line {number}: {line}")
    assert (len(run.steps), run.bundles, run.guarantee, run.short) == (step, ((0,), ()), None, ())
    lesson = make_lesson(run)
    assert (lesson.warning, lesson.start, lesson.beats[-1].kind) == (message, step - 1, "fault")
    assert "<iframe" in run._repr_html_() and list(run.steps_frame()["kind"])[-1] == "fault"


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda instance, shares: None, "returns None. It must return a bundle for each agent, or yield"),
        (lambda instance, shares: [[0]], "one bundle for each agent: 2, not 1"),
        (lambda instance, shares: [0, 1], "returns 0 as a bundle"),
        (lambda instance, shares: [[-1], []], "unknown item, -1"),
        (lambda instance, shares: [[1.0], []], "unknown item, 1.0"),
        (lambda instance, shares: [[1, 1], []], "gives rug to Ann twice"),
        (lambda instance, shares: (yield 0, [1]), r"yields \(0, \[1\]\), where mms.Give"),
        (lambda instance: [], "must take two arguments"),
        (3, "a name or a function, not 3"),
    ],
)
def test_other_mistakes_are_named(function, message):
    with pytest.raises(mms.InputError, match=message):
        mms.solve(TABLE, function)


def test_a_function_in_a_file_runs_in_every_command(folder, capsys):
    mine = ["--algorithm", "mine.py:in_turns"]
    assert main(["solve", "table.json", *mine, "--target", "0.95"]) == 1
    assert "  3. Ben gets rug, which makes 60%.\n     Turn 2.\n" in capsys.readouterr().out
    assert main(["compare", "table.json", *mine, "--json"]) == 0
    first = json.loads(capsys.readouterr().out)["results"][0]
    assert (first["algorithm"], first["min_ratio"], first["note"]) == ("mine.py:in_turns", "9/10", "")
    assert main(["export", "table.json", *mine, "-o", "lesson.html"]) == 0
    assert "Turn 4." in (folder / "lesson.html").read_text(encoding="utf-8")
    assert main(["stress", *mine, "--target", "0.9", "--runs", "9", "--agents", "2", "--jobs", "2"]) == 1
    run = mms.solve(TABLE, "mine.py:in_turns")
    assert pickle.loads(pickle.dumps(run)).definition == run.definition


@pytest.mark.parametrize("words", ["solve table.json", "compare table.json", "stress --runs 3"])
def test_what_a_function_prints_does_not_spoil_the_json(folder, capsys, words):
    (folder / "loud.py").write_text(
        "print('loaded')\ndef f(_, shares):\n print('ran')\n return [[]] * len(shares)"
    )
    main([*words.split(), "--algorithm", "loud.py:f", "--json"])
    printed = capsys.readouterr()
    assert json.loads(printed.out)["format"] == 1 and "ran" in printed.err


def test_a_command_shows_the_steps_or_the_table_of_a_fault(folder, capsys):
    (folder / "mine.py").write_text(IN_TURNS.replace("% len(shares)", ""))
    mine = ["--algorithm", "mine.py:in_turns"]
    assert main(["solve", "table.json", *mine]) == 2
    printed = capsys.readouterr()
    assert "3. Ben gets rug" in printed.out and "At step 4, mine.py:in_turns names an unknown" in printed.err
    assert "See mine.py, line 5: yield" in printed.err
    assert main(["export", "table.json", *mine, "-o", "lesson.html"]) == 2
    assert "The run stops" in (folder / "lesson.html").read_text(encoding="utf-8")
    assert main(["stress", *mine, "--target", "1/2", "--agents", "2"]) == 2
    (folder / "bad.csv").write_text(capsys.readouterr().err.partition("on this table:\n")[2])
    assert len(mms.load("bad.csv").items) == 10


@pytest.mark.parametrize(
    ("text", "word", "message"),
    [
        (IN_TURNS, "mine.py:other", "no function called “other”. It defines: in_turns."),
        (IN_TURNS, "mine.py", "Name a function too, as mine.py:FUNCTION. It defines: in_turns."),
        (IN_TURNS, "yours.py:f", "Cannot read yours.py: No such file"),
        ("\ndef f(:", "mine.py:f", "SyntaxError: invalid syntax. See mine.py, line 2: def f(:"),
        ("import nothing_at_all", "mine.py:f", "'nothing_at_all'. See mine.py, line 1: import"),
    ],
)
def test_a_file_that_cannot_be_loaded_is_refused(folder, capsys, text, word, message):
    (folder / "mine.py").write_text(text)
    assert main(["solve", "table.json", "--algorithm", word]) == 2
    assert message in capsys.readouterr().err


def test_functions_keep_their_own_rows_in_compare_whatever_they_are_called():
    def half(instance, shares):
        return [[0, 1, 2, 3], []]

    def nash(instance, shares):
        return [[0, 1, 2], [3]]

    ratios = {name: outcome.min_ratio for name, outcome in mms.compare_methods(TABLE, [half, nash]).items()}
    assert (ratios["your half"], ratios["nash 2"]) == (0, Fraction(3, 10))
    assert min(ratios["half"], ratios["nash"]) >= Fraction(1, 2)
