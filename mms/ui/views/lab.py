"""Tools for taking a run apart: lemma checks, and the searches for tables."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from mms.engine.algorithm import USUAL
from mms.engine.moment import listing, verb
from mms.engine.run import Run
from mms.engine.units import in_percent
from mms.errors import InputError, page_text
from mms.lesson.titles import RULE_TITLES
from mms.lesson.words import promise
from mms.model.numbers import percent_text
from mms.report import checks_summary
from mms.session import runs
from mms.session.setup import Setup
from mms.ui.navigation import open_step
from mms.ui.views import designer, experiments
from mms.ui.widgets import say


def show(setup: Setup) -> None:
    tool = st.segmented_control(
        "Tool",
        _TOOLS,
        default=None if "tool" in st.session_state else next(iter(_TOOLS)),
        required=True,
        key="tool",
        label_visibility="collapsed",
        persist_state="session",
    )
    try:
        _TOOLS[tool or next(iter(_TOOLS))](setup)
    except InputError as error:
        say(page_text(error), "error")


def _say_rules_off(run: Run) -> None:
    if run.skipped:
        rules = listing([RULE_TITLES[rule] for rule in run.skipped], 9)
        off = f"{rules} {verb(run.skipped, 'is', 'are')} switched off"
        say(f"Checks can fail here because {off}. The What if menu has the switches.", "warning")


def _checks(setup: Setup) -> None:
    st.markdown(
        "What the paper claims at each step, evaluated from that step's state and the original values. The "
        "slack is the margin of the tightest case, as a part of that agent's share. Tick a row to see its "
        "step."
    )
    solved = runs.solve(setup)
    failed = any(check.status == "fails" for check in solved.checks)
    say(checks_summary(solved.checks), "error" if failed else "note")
    _say_rules_off(solved.run)
    if failed and solved.run.variation != USUAL and solved.run.guarantee is None:
        say(promise(solved.run), "warning")
    statuses = st.pills(
        "Show", ("fails", "holds", "vacuous"), selection_mode="multi", default=("fails", "holds")
    )
    checks = sorted(
        (c for c in solved.checks if c.status in statuses), key=lambda check: check.status != "fails"
    )
    columns = {
        "Step": [check.step + 1 for check in checks],
        "Claim": [check.title for check in checks],
        "Status": [check.status for check in checks],
        "Slack": [
            "" if c.slack is None else f"{'−' if c.slack < 0 else ''}{percent_text(abs(c.slack))}"
            for c in checks
        ],
        "Tightest case": [in_percent(check.text) for check in checks],
    }
    widths = {"Step": 50, "Claim": 130, "Status": 70, "Slack": 70, "Tightest case": 900}
    event = st.dataframe(
        pd.DataFrame(columns),
        hide_index=True,
        height=500,
        row_height=66,  # From this height on, long cells wrap.
        column_config={name: st.column_config.Column(width=width) for name, width in widths.items()},
        on_select="rerun",
        selection_mode="single-row",
    )
    for row in event.selection.rows:
        open_step(checks[row].step)


_TOOLS: dict[str, Callable[[Setup], None]] = {
    "Lemma checks": _checks,
    "Design a table": designer.design,
    "Try to break it": designer.break_it,
    "Many tables": experiments.show,
}
