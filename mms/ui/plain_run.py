"""A run without pictures: the result and the list of steps."""

import pandas as pd
import streamlit as st

from mms.engine.run import Run
from mms.lesson.narration import captions, script_of
from mms.lesson.words import promise
from mms.report import result_rows
from mms.ui.text import say, table


def show_plainly(run: Run, reason: str) -> None:
    say(f"{reason} Here are the result and the list of steps.", "note")
    say(promise(run), "warning" if run.short or run.skipped else "plain")
    table(result_rows(run))
    st.subheader("Steps")
    phases = script_of(run).phases
    steps = {
        "Step": range(1, len(run.steps) + 1),
        "Phase": [phases[step.phase] for step in run.steps],
        "What happens": captions(run),
    }
    st.dataframe(pd.DataFrame(steps), hide_index=True)
