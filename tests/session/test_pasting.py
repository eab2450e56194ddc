"""A block that is pasted onto a cell, a number that is typed into one, and the preview's advice."""

import re
from fractions import Fraction
from pathlib import Path

import pytest

import mms.formats
from mms.formats import read_text
from mms.session.advice import advised
from mms.session.draft import Draft
from mms.session.forms import Form
from tests.session.test_respond import FIRST, ask, edited, notes

INTO = {"agents": ["Ann", "Ben", "Cem"], "items": ["Tea", "Jam"], "seats": [2, 0, 1], "agent": 2, "item": 0}


def pasted(text, options=None, roles=(), **into):
    return ask("read", text=text, options=options or {}, roles=roles, into=INTO | into)


def cells(response):
    return {(agent, item): text for agent, item, text in response["filling"]["cells"]}


def said(response):
    return " ".join(advice["text"] for advice in response["notices"])


@pytest.mark.parametrize(
    ("text", "values", "sure"),
    [
        ("1.200 €\t950 €\n800 €\t1.050 €", "1200 950 800 1050", False),
        ("$1,200\t$5\r\n$7\t$0.50\r\n", "1200 5 7 0.5", False),
        ("1.200\t2,5\n3\t4", "1200 2.5 3 4", False),
        ("1/3\t2,5\n25%\t4", "1/3 2.5 0.25 4", True),
    ],
)
def test_a_block_is_read_as_the_paste_box_reads_it_and_follows_the_rows_on_screen(text, values, sure):
    response = pasted(text)
    assert cells(response) == dict(zip([(2, 0), (2, 1), (0, 0), (0, 1)], values.split(), strict=True))
    assert [value for row in read_text(text).rows() for value in row] == list(map(Fraction, values.split()))
    assert response["sure"] == sure


@pytest.mark.parametrize(
    ("text", "into", "expected"),
    [
        ("1\n\n3", {}, {(2, 0): "1", (0, 0): "", (1, 0): "3"}),
        ("2,5\n3,5", {}, {(2, 0): "2.5", (0, 0): "3.5"}),
        ("Di Lee\nEd, Jr", {"item": None}, {(2, None): "Di Lee", (0, None): "Ed, Jr"}),
        ('"Pie\nto go"\t7', {"agent": None}, {(None, 0): "Pie to go", (None, 1): "7"}),
        ("red, blue\tred", {"holds": "words"}, {(2, 0): "red, blue", (2, 1): "red"}),
        ("1\t2\t3", {"upright": True}, {(2, 0): "1", (0, 0): "2", (1, 0): "3"}),
    ],
)
def test_only_names_or_only_values_need_no_preview(text, into, expected):
    response = pasted(text, **into)
    assert (cells(response), response["sure"]) == (expected, True)


@pytest.mark.parametrize(
    ("text", "into", "notice"),
    [
        ("1\n2", {"agent": 1}, "adds 1 agent: Agent 4."),
        ("Di\nEd", {"agent": 1, "item": None}, "adds 1 agent: Ed."),
        ("1\t2", {"item": 1}, "adds 1 item: Item 3."),
        ("1\t2\n3\t-4", {}, "agent “Ann”, item “Jam” will need correcting: “-4” is negative"),
        ("Di\t1\t2", {"item": None}, "renames Cem to Di."),
    ],
)
def test_nothing_is_added_or_renamed_in_silence(text, into, notice):
    response = pasted(text, **into)
    assert notice in said(response) and not response["sure"]


@pytest.mark.parametrize("spot", [{}, {"item": None}, {"agent": None}, {"agent": 1, "item": 1}])
@pytest.mark.parametrize("text", ["\tJam\tTea\nBen\t1\t2\nAnn\t3\t4", "Who,Jam,Tea\nBen,1,2\nAnn,3,4"])
def test_a_block_with_both_headers_goes_to_its_names_from_any_cell_or_is_a_new_table(text, spot):
    response = pasted(text, **spot)
    names = {(0, None): "Ann", (1, None): "Ben", (None, 0): "Tea", (None, 1): "Jam"}
    assert cells(response) == {(1, 1): "1", (1, 0): "2", (0, 1): "3", (0, 0): "4"} | names
    assert response["table"]["sheet"]["agents"] == ["Ben", "Ann"] and not response["sure"]


def test_what_does_not_fit_fills_nothing():
    assert "do not fit" in pasted("1\t2\t3", grows=False)["problem"]["text"]
    assert "up to 100 agents" in pasted("1\n" * 101)["problem"]["text"]
    assert "Only names" in pasted("1\t2", holds="names")["problem"]["text"]
    whole = pasted("\ta\tb\tc\nDi\t1\t2\t3", grows=False)
    assert "filling" not in whole and whole["table"]["sheet"]["rows"] == [["1", "2", "3"]]


def test_a_doubtful_mark_is_asked_about_and_either_answer_works():
    remedies = pasted("1,200\t5")["problem"]["remedies"]
    answers = {
        one["label"]: cells(pasted("1,200\t5", {one["option"]: one["value"]}))[2, 0] for one in remedies
    }
    assert answers == {"Read as in 1,234.5": "1200", "Read as in 1.234,5": "1.2"}
    assert "decimal mark" in pasted("2.5\t5", {"decimal": ","})["problem"]["text"]


def test_every_option_that_the_readers_advise_has_a_button():
    source = "".join(path.read_text("utf-8") for path in Path(mms.formats.__file__).parent.rglob("*.py"))
    advice = set(re.findall("(?:[Ss]et|[Tt]urn) the option “[a-z-]+”(?: on| off)?", source))
    assert len(advice) > 8
    for words in advice:
        assert advised(words).remedies or advised(f"{words} to “Tea”").remedies, words


@pytest.mark.parametrize(
    ("typed", "value", "notice"),
    [
        ("1.200", "1.2", "“1.200” was read as 1.2. If you meant 1200,"),
        ("1.255", "1.255", "“1.255” was read as a decimal. If you meant 1255,"),
        ("1.200 €", "1200", "“1.200 €” was read as 1200. If you meant 1.2,"),
        ("$1,200", "1200", "“$1,200” was read as 1200. If you meant 1.2,"),
    ],
)
def test_a_typed_number_says_how_it_was_read(typed, value, notice):
    shown = edited(ask("open", query=FIRST, want="shares"), 0, 1, typed, want="shares")
    assert f"Lamp, to Ann: {notice}" in notes(shown)
    assert ask("open", query=shown["query"], want="shares")["table"]["sheet"]["rows"][0][1] == value
    capped = Draft(("Ann",), ("Tea",), (Form("budget", ((typed,),), "9999"),))
    assert capped.read().instance().value(0, [0]) == Fraction(value)


def test_a_forms_long_headings_differ_in_the_preview():
    question = "Out of one hundred points, how many would you give to this? " * 4
    response = ask("read", text=f'Name,"{question}Piano","{question}Rug"\nAnn,60,40\nBen,50,50')
    headings = re.findall('<td class="names"[^>]*>([^<]*)', response["cells"])[1:3]
    assert headings == ["…Piano", "…Rug"]
