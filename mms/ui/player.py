"""The player on a page; or, for a table too big to draw, the result and the list of steps."""

import json
from collections.abc import Callable
from time import sleep
from typing import Any

import streamlit as st

from mms.editing import address
from mms.lab.difference import difference_text, first_difference
from mms.ui import keeper
from mms.ui.runs import Solved, say_rules_off
from mms.ui.text import say
from mms.ui.workspace import Place, Setup, Workspace
from mms.web.assets import asset, script, styles
from mms.web.lesson import make_lesson, too_big_to_draw


def show_run(work: Workspace, solved: Solved) -> bool:
    """Draw the visitor's run. Tells whether its values can be typed into the player."""
    changed, message = _difference(work, solved)
    if reason := too_big_to_draw(work.instance):
        from mms.ui.plain_run import show_plainly  # It needs pandas, which is slow to import.

        say(message, "note")
        say_rules_off(work, solved.run)
        show_plainly(solved.run, reason)
        return False
    visit = {**keeper.stamp(work), "purpose": work.purpose, "changed": changed, "message": message}
    with st.container(key="glimpse"):
        if work.edited:
            _glimpse(solved, work.step if changed is None else changed, visit)
    _mount("player", work.setup, solved, work.start, visit)
    draft, instance = work.setup.draft, work.instance
    return draft.is_additive and (len(draft.agents), len(draft.items)) == (
        len(instance.agents),
        len(instance.items),
    )


def show_example(key: str, setup: Setup, solved: Solved, start: Place) -> None:
    """A small player that has nothing to do with the visitor's table."""
    _mount(key, setup, solved, start, None)


def _difference(work: Workspace, solved: Solved) -> tuple[int | None, str]:
    """The first step that the last edit changed, and a sentence that says so."""
    if work.before is None or not work.edited:
        return None, ""
    step = first_difference(work.before, solved.run)
    return step, difference_text(step)


def _glimpse(solved: Solved, step: int, visit: dict[str, Any]) -> None:
    """Send ahead the step that will be on show. Describing all the others is most of the work of an edit."""
    data = "null"
    if not solved.has_lesson and step < len(solved.run.steps):
        lesson = make_lesson(solved.run, solved.checks, only=step)
        data = f'{{"lesson":{lesson.to_json()},"visit":{json.dumps(visit)}}}'
    glimpse = st.components.v2.component("mms_glimpse", js=script("glimpse.js"), isolate_styles=False)
    glimpse(key="one-step", data=data.encode())
    if data != "null":
        sleep(0.015)  # The thread that sends it would otherwise have to wait its turn, many times over.


def _mount(
    key: str,
    setup: Setup,
    solved: Solved,
    start: Place | None,
    visit: dict[str, Any] | None,
) -> None:
    """Send a Parcel (see js/streamlit.js). As bytes, the lesson's JSON is not encoded a second time."""
    parcel = {
        "id": solved.lesson_id,
        "query": address.link_query(setup),
        "refusal": "" if address.fits_link(setup.instance) else address.TOO_BIG,
        "start": start,
        "visit": visit,
    }
    data = f'{{"lesson":{solved.lesson},{json.dumps(parcel, default=vars).removeprefix("{")}'
    player: Callable[..., object] = st.components.v2.component(
        "mms_player", html=asset("player.html"), css=styles(), js=script("streamlit.js"), isolate_styles=False
    )
    player(key=key, data=data.encode())
