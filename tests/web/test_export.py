"""A lecturer's own lesson: ranges, remarks, the first page, the worksheet and LaTeX."""

import json
import re
import subprocess
import sys
from html import unescape

import pytest

import mms
from mms.cli import main
from mms.formats import write_json
from mms.lesson.narration import captions
from mms.model.instance import Instance
from mms.web.cover import value_blocks
from mms.web.excerpt import Plan, make_excerpt
from mms.web.latex import latex
from mms.web.worksheet import worksheet_html
from tests.sample_runs import sample_run


@pytest.fixture
def export(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.json").write_bytes(write_json(sample_run("every-phase").instance))

    def run(*words, notes=None):
        if notes is not None:
            (tmp_path / "n.json").write_bytes(notes if isinstance(notes, bytes) else notes.encode())
            words = (*words, "--notes", "n.json")
        return main(["export", "t.json", "-o", "out.html", *words]), *capsys.readouterr()

    return run


def words_of(html):
    return " ".join(unescape(re.sub("<[^>]*>", " ", html)).split())


def test_a_range_keeps_its_numbers_and_its_remarks(export, tmp_path):
    notes = json.dumps({"3": "Left out", "11": "</script><b>Look</b>\r\n\r\nהנה"}).encode("utf-16")
    code, out, _ = export("--steps", "10-15", notes=notes)
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    lesson = json.loads(re.search('id="lesson">(.*?)</script>', page)[1])
    assert code == 0 and "6 of 32 steps" in out and "Steps 10 to 15 of 32" in page
    assert {beat["step"] + 1 for beat in lesson["beats"]} == set(range(10, 16))
    assert lesson["remarks"] == {"11": "</script><b>Look</b>\nהנה"} and "Left out" not in page


def test_a_range_explains_its_own_terms_and_leads_nowhere_else():
    excerpt = make_excerpt(sample_run("every-phase"), Plan(21, 22))
    assert "bag" in [term.word for term in excerpt.beats[0].terms]
    assert [phase.visits for phase in excerpt.phases if phase.visits] == [(20,)]
    assert {step for story in excerpt.stories for step, _ in story} <= {20, 21}


def test_steps_are_picked_by_kind_and_by_list(export, tmp_path):
    kinds = [step.kind for step in sample_run("every-phase").steps]
    wanted = sorted({2, 3, 4, kinds.index("merge") + 1, kinds.index("bag-borrow") + 1})
    code, out, _ = export("--steps", "bag-borrow, 3-4,merge,2,3")
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    lesson = json.loads(re.search('id="lesson">(.*?)</script>', page)[1])
    assert [beat["step"] + 1 for beat in lesson["beats"] if not beat["asking"]] == wanted
    assert code == 0 and "5 of 32 steps" in out and f"Steps 2 to 4, {wanted[3]} and {wanted[4]} of 32" in page
    visited = {phase["id"]: phase["visits"] for phase in lesson["phases"]}
    assert visited["bag"] == [wanted[4] - 1] and visited["result"] == []


def test_a_missing_playwright_or_browser_is_named(export, tmp_path, monkeypatch):
    monkeypatch.setenv("MMS_CHROMIUM", str(tmp_path / "chrome"))
    command = [sys.executable, "-m", "mms", "export", "t.json", "--steps", "1", "-o", "out.svg"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 2 and "chrome, which is not a program" in done.stderr
    monkeypatch.setitem(sys.modules, "playwright.sync_api", None)
    code, _, err = export("-o", "out.pdf")
    assert code == 2 and "pip install playwright" in err and not list(tmp_path.glob("out.*"))


@pytest.mark.parametrize(
    ("words", "notes", "cause"),
    [
        ("--steps 15-10", None, "15-10"),
        ("--steps 0-3", None, "count from 1"),
        ("--steps 1,,2", None, "commas between"),
        ("--steps 3,marge", None, "no kind of step called “marge”. The run has: shares, reduce-single,"),
        ("--steps merge,reduce-hall", None, "No step of this run is of the kind “reduce-hall”"),
        ("--steps 30-33", None, "no step 33: this run has 32"),
        ("--steps 40-", None, "no step 40"),
        ("--steps 4-5 --worksheet", None, "needs a question"),
        ("--notes nowhere.json", None, "nowhere.json"),
        ("", '{"33": "Late"}', "remark on step 33"),
        ("", '{"seven": "x"}', "“seven” is not the number of a step"),
        ("", '{"7": 5}', "step 7 must be text"),
        ("", '{"7": "a", "7": "b"}', "twice"),
        ("", '{"7": "\\u0002"}', "control character"),
        ("", json.dumps({"7": "x" * 601}), "601 characters"),
        ("", '["x"]', "JSON object"),
        ("", '{"7": ', "n.json: Line 1"),
        ("", b'{"7": "caf\xe9"}', "UTF-8"),
        ("-o n.json", "{}", "overwrite the notes"),
        ("--bare", None, "--bare needs a .pdf, .svg or .png file"),
        ("--no-key", None, "needs --worksheet"),
        ("-o out.svg --worksheet", None, "needs a .html or .pdf file"),
        ("-o out.pdf --worksheet --raw", None, "does not go with --worksheet"),
        ("-o out.tex --steps 3", None, "--steps needs a .html"),
    ],
)
def test_a_bad_choice_is_named_and_nothing_is_written(export, tmp_path, words, notes, cause):
    code, out, err = export(*words.split(), notes=notes)
    assert (code, out) == (2, "") and cause in err
    assert not list(tmp_path.glob("out.*"))


def test_the_snippet_alone_goes_to_standard_output(export):
    out = export("--embed", "-o", 'week "3".html')[1]
    assert re.fullmatch(r'<iframe src="week%20%223%22.html"[^<>]*></iframe>\n', out)


@pytest.mark.parametrize("characters", [20, 62, 500])
def test_the_blocks_of_a_table_hold_every_value_once(characters):
    instance = sample_run("every-phase").instance
    found = [
        (row[0], item, int(value))
        for header, *rows in value_blocks(instance, characters)
        for row in rows
        for item, value in zip(header[1:], row[1:], strict=True)
    ]
    pairs = [(a, i) for a in range(6) for i in range(25)]
    assert sorted(found) == sorted(
        (instance.agents[a], instance.items[i], instance.rows[a][i]) for a, i in pairs
    )


def test_the_answers_and_remarks_are_in_the_key_alone():
    run = sample_run("every-phase")
    page = worksheet_html(run, Plan(2, 6, {2: "Mind <the> tie", 4: "No question here"})).decode()
    sheet, key = map(words_of, page[page.index("<body>") : page.index("<script")].split("<h2>Answer key"))
    assert re.findall(r"Step (\d+)", sheet) == ["2", "3", "6"]
    for text in (*(captions(run)[step - 1] for step in (2, 3, 6)), "Mind <the> tie", "No question here"):
        assert text in key and text not in sheet
    # House is worth a whole share to all six, and Ann is the first.
    assert "Ann: House . Ann leaves" in key and all(f"{name}: House" in key for name in run.instance.agents)
    bare = worksheet_html(run, Plan(2, 6, {2: "Mind the tie"}), key=False).decode()
    for text in ("Answer key", "Ann leaves", "Mind the tie", run.instance.description, '"verdict":"right"'):
        assert text not in bare and text.replace("'", "&#x27;") not in bare
    (code,) = re.findall("Table [0-9A-F]{6}", sheet)
    assert code in key and code.encode() not in worksheet_html(sample_run("three-clusters"))


def test_latex_escapes_every_name():
    instance = Instance.from_rows([[3, 1], [1, 2]], [r"\input{x}", "[B]_1"], ["50% & $5", "#~^"])
    lines = [line.strip() for line in latex(mms.solve(instance)).decode().splitlines()]
    assert r"& 50\% \& \$5 & \#\textasciitilde{}\textasciicircum{} \\" in lines
    assert r"{[}B{]}\_1 & 1 & 2 \\" in lines
    assert r"\textbackslash{}input\{x\} & 1 & 3 & 300\% & 300\% & 50\% \& \$5 \\" in lines
