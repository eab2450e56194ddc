"""The player on a page; or, for a table too big to draw, the result and the list of steps."""

import pandas as pd
import streamlit as st
from streamlit.components.v1 import declare_component

from mms.algorithms.run import Run
from mms.lab.difference import first_difference
from mms.player.assets import asset, player_script, plotly_folder
from mms.player.lesson import too_big_to_draw
from mms.report import result_rows
from mms.story.common import promise
from mms.story.narration import captions
from mms.ui import address
from mms.ui.runs import Solved
from mms.ui.text import say, table
from mms.ui.workspace import Workspace


def show_run(work: Workspace, solved: Solved) -> None:
    if reason := too_big_to_draw(work.instance):
        _show_plainly(solved.run, reason)
        address.write(work.setup)
        return
    # Declaring plotly's own folder as a component makes Streamlit serve plotly.min.js from it.
    library = declare_component("plotly", path=plotly_folder())
    player = st.components.v2.component(
        "mms_player",
        html=asset("player.html"),
        css=asset("player.css"),
        js=player_script() + asset("component.js"),
        isolate_styles=False,
    )
    player(
        key="player",
        data={
            "id": solved.lesson_id,
            "request": work.request,
            "start": _start(work, solved.run),
            "query": address.query(work.setup),
            "noLink": None if address.link_token(work.instance) else address.TOO_BIG,
            "plotly": f"component/{library.name}/plotly.min.js",
            "lesson": solved.lesson,
        },
    )


def _start(work: Workspace, run: Run) -> int | str | None:
    """After an edit, the first step that changed; if none did, the player stays where it is."""
    if work.before_edit is None:
        return work.step
    step = first_difference(work.before_edit, run)
    return "stay" if step is None else step


def _show_plainly(run: Run, reason: str) -> None:
    say(f"{reason} Here are the result and the list of steps.", "note")
    say(promise(run), "warning" if run.short or run.skipped else "plain")
    table(result_rows(run))
    st.subheader("Steps")
    steps = {
        "Step": range(1, len(run.steps) + 1),
        "Kind": [s.kind for s in run.steps],
        "What happens": captions(run),
    }
    st.dataframe(pd.DataFrame(steps), hide_index=True)
