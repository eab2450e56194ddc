"""The present run beside the one before the last change, or beside the usual one."""

import json
from collections.abc import Callable

import streamlit as st

from mms.engine.algorithm import USUAL
from mms.lab.difference import difference_text, facings, first_difference, labels, outcome_rows
from mms.lesson.words import promise
from mms.ui import runs
from mms.ui.runs import Solved
from mms.ui.text import say, table
from mms.ui.workspace import Workspace
from mms.web.assets import asset, script, styles
from mms.web.lesson import too_big_to_draw

_BEFORE, _USUAL = "The run before the last change", "The usual run on this table"


def two_runs(work: Workspace) -> None:
    if (solved := runs.solve(work)) is None:
        return
    others = {_BEFORE: runs.solved_from(work.before)} if work.before else {}
    if (usual := runs.varied(work, solved.run.algorithm, (), USUAL)).run not in (solved.run, work.before):
        others[_USUAL] = usual
    if not others:
        say(
            "There is only one run so far. Change a value, switch a rule off, move the target or take "
            "another choice under What if, and the runs before and after appear here.",
            "note",
        )
        return
    pictures = st.container()
    other = others[
        st.radio("Compare with", others, horizontal=True) if len(others) > 1 else next(iter(others))
    ]
    with pictures:
        _show_both(other, solved)
    for one, side in (other, "Before."), (solved, "After."):
        if one.run.guarantee is None:
            say(promise(one.run), "warning", side)
    if solved.run.skipped:
        runs.rules_back_button(work)
    st.subheader("Who gets what")
    table(outcome_rows(other.run, solved.run))


def _show_both(old: Solved, new: Solved) -> None:
    if reason := too_big_to_draw(old.run.instance) or too_big_to_draw(new.run.instance):
        say(f"{reason} {difference_text(first_difference(old.run, new.run))}", "note")
        return
    pairing = {"labels": labels(old.run, new.run), "facings": facings(old.run, new.run)}
    data = f'{{"lessons":[{old.lesson},{new.lesson}],{json.dumps(pairing, default=vars).removeprefix("{")}'
    pair: Callable[..., object] = st.components.v2.component(
        "mms_pair", css=styles() + asset("pair.css"), js=script("paired.js"), isolate_styles=False
    )
    pair(key="pair", data=data.encode())
