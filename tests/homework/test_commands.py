"""`mms assign` and `mms grade`."""

import csv
import json
import re
import shutil
from pathlib import Path

import pytest

from mms.cli import main

ROSTER = "id,name\na1,Li Wei\na2,Li Wei\na3,=1+1\na4,</title><b>王芳\n"


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("roster.csv").write_text(ROSTER, encoding="utf-8")

    def run(words):
        return main(words.split()), "".join(capsys.readouterr())

    assert run("assign roster.csv -o hw")[0] == 0
    return run


def key(student):
    return json.loads(Path(f"hw/key/{student}.json").read_bytes())


def hand_in(name, content):
    Path("in").mkdir(exist_ok=True)
    Path("in", name).write_text(content if isinstance(content, str) else json.dumps(content))


def marks():
    return {row["id"]: row for row in csv.DictReader(Path("m.csv").read_text("utf-8-sig").splitlines())}


def test_the_keys_get_full_marks_and_names_stay_text(command):
    shutil.make_archive("all", "zip", "hw/key")
    assert command("grade hw all.zip -o m.csv")[0] == 0
    assert [(row["name"], row["total"], row["out_of"]) for row in marks().values()] == [
        (name, "7", "7") for name in ("Li Wei", "Li Wei", "'=1+1", "</title><b>王芳")
    ]


def test_a_page_holds_the_values_and_no_answers(command):
    page = Path("hw/students/a4.html").read_text(encoding="utf-8")
    data = json.loads(re.search('id="lesson">(.*?)</script>', page)[1])
    assert (
        "<b>王芳" not in page and len(page) < 60_000 and data["head"].keys() == {"format", "student", "sheet"}
    )
    for task in data["tasks"]:
        question, everyone = task["question"], list(range(len(task["agents"])))
        assert task.keys() == {"name", "control", "agents", "items", "values", "question"}
        assert question["items"] == sorted(question["items"]) and not question["lit"] + question["merged"]
        assert sorted(question["agents"]) == ([0] if task["name"] == "split" else everyone)
        assert all(re.fullmatch(r"gap \d+", note["text"]) for note in question["notes"])


def test_bad_files_are_named_and_the_rest_are_marked(command):
    wrong, late = key("a1"), key("a2") | {"saved": "2027-01-02T10:00:00Z"}
    wrong["answers"] |= {"split": {"piles": [0] * 9}, "merge": {"agents": [9]}, "claim": None}
    late["answers"]["split"] = {"piles": [None] * 9}
    files = {
        "wrong.json": wrong,
        "early.json": key("a2") | {"saved": "2027-01-01T10:00:00Z"},
        "late.json": late,
        "cut.json": json.dumps(key("a3"))[:90],
        "stranger.json": key("a3") | {"student": "z9"},
        "copied.json": key("a3") | {"student": "a4"},
        "newer.json": key("a3") | {"format": 2},
        "page.html": "<!doctype html>",
        "broken.zip": "PK",
    }
    for name, content in files.items():
        hand_in(name, content)
    code, said = command("grade hw in gone.json -o m.csv")
    assert code == 0 and [row["total"] for row in marks().values()] == ["4", "6", "", ""]
    assert set(re.findall(r"Not marked: (?:in.)?(\S+)\. ", said)) == {"gone.json", *list(files)[3:]}
    assert re.findall(r"Missing: .*\((a\d)\)", said) == ["a3", "a4"]
    assert re.search("Doubled: .*late.json is marked", said) and "Damaged: the answer to “merge”" in said
    assert "The hardest task was split (Your best split): 0 of 2 right." in said
    feedback = " ".join(Path("hw/feedback/a1.txt").read_text("utf-8-sig").split())
    assert "Li Wei (a1): 4 of 7" in feedback and feedback.count("A right answer:") == 3
    assert "The poorest pile is worth 0, and the best split makes that 100." in feedback
    assert command("grade hw in/cut.json -o m.csv")[0] == 1 and marks()["a1"]["total"] == "4"


def test_a_late_student_can_be_added_but_another_assignment_needs_another_folder(command):
    before = Path("hw/students/a2.html").read_bytes()
    Path("roster.csv").write_text(ROSTER.replace("a1,", "a0,Late\na1,"), encoding="utf-8")
    assert command("assign roster.csv -o hw")[0] == 0 and Path("hw/key/a0.json").exists()
    for flags in ("--seed 1", "--tasks merge"):
        code, said = command(f"assign roster.csv -o hw {flags}")
        assert code == 2 and "another folder" in said
    assert Path("hw/students/a2.html").read_bytes() == before
    assert command("assign roster.csv -o other --seed 1 --tasks merge,bag")[0] == 0
    assert "answers other tables" in command("grade hw other/key -o m.csv")[1]
    assert command("grade other other/key -o m.csv")[0] == 0
    assert list(marks()["a0"]) == ["id", "name", "merge", "bag", "total", "out_of"]


def test_a_damaged_assignment_and_an_unknown_task_are_refused(command):
    assert "no task called “envy”" in command("assign roster.csv -o x --tasks envy")[1]
    manifest = Path("hw/assignment.json")
    whole = manifest.read_text(encoding="utf-8")
    for text in (whole[:200], whole.replace('"a1"', '"../a1"'), whole.replace("[[", "[[5, ", 1), "[]"):
        manifest.write_text(text, encoding="utf-8")
        code, said = command("grade hw hw/key -o m.csv")
        assert code == 2 and "assignment.json as it was written" in said
