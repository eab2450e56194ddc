"""A name that runs from right to left never reorders the sentence around it."""

import json
import re
from dataclasses import replace

import pytest

import mms
from mms.engine.run import run_algorithm
from mms.model.names import bare, isolated, quotes_isolated
from mms.report import run_json, run_text
from mms.web.lesson import make_lesson
from tests.sample_runs import sample_run
from tests.transcripts.transcript import transcribed

HEBREW = str.maketrans("abcdefghijklmnopqrstuv", "אבגדהוזחטיכלמנסעפצקרשת")


def in_hebrew_and_arabic(run):
    agents = tuple(f"ليلى {number}" for number, _ in enumerate(run.instance.agents))
    items = tuple(f"ה{name.lower().translate(HEBREW)}" for name in run.instance.items)
    instance = replace(run.instance, agents=agents, items=items)
    return run_algorithm(instance, run.definition, run.shares, run.skipped)


def loose_names(text):
    """Right-to-left letters that no isolate holds, with what stands around them."""
    return re.findall(".{0,30}[\u0590-\u06ff].{0,30}", re.sub("\u2068[^\u2068\u2069]*\u2069", "", text))


@pytest.mark.parametrize("sample", transcribed())
def test_every_name_in_a_lesson_is_isolated(sample):
    text = json.dumps(make_lesson(in_hebrew_and_arabic(sample_run(sample))), default=vars, ensure_ascii=False)
    assert "ليلى" in text
    assert not loose_names(text)


def test_the_terminal_isolates_names_and_keeps_its_columns():
    text = run_text(in_hebrew_and_arabic(sample_run("first-example")), options=True)
    assert not loose_names(text)
    header, row = bare(text).split("\n\n")[1].splitlines()[:2]
    assert row[header.index("Share") - 1 :].startswith(" 10 ")


def test_programs_get_and_give_names_as_they_were_typed():
    run = in_hebrew_and_arabic(sample_run("twins"))
    steps = run_json(run)["steps"]
    assert "\u2068" not in json.dumps([{**step, "text": "", "why": ""} for step in steps], ensure_ascii=False)
    number, step = next((n, step) for n, step in enumerate(steps, start=1) if "options" in step)
    assert mms.solve(run.instance, choose={number: step["options"][1]}).choices == {number: 1}


def test_only_unruly_names_change_and_none_can_leave_its_isolate():
    assert [isolated(name) for name in ("Zoë", "钢琴", "Tea (2)")] == ["Zoë", "钢琴", "Tea (2)"]
    assert isolated("\u2069\u202eAnn") == "\u2068Ann\u2069"
    assert quotes_isolated("“דן”, “רן”: 5 for “Ann”") == "“\u2068דן\u2069”, “\u2068רן\u2069”: 5 for “Ann”"
