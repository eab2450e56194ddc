"""Tools for taking a run apart: lemma checks, and finding and shrinking tables."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd
import streamlit as st

from mms.engine.algorithm import USUAL, Variation
from mms.engine.moment import listing, verb
from mms.engine.run import Run
from mms.engine.units import in_percent
from mms.errors import InputError
from mms.lab.find import DEFAULT, KINDS, find
from mms.lab.shrink import shrink
from mms.lesson.narration import captions
from mms.lesson.titles import KIND_TITLES, RULE_TITLES, as_label
from mms.lesson.words import promise
from mms.limits import MAX_AGENTS
from mms.model.numbers import counted, percent_text
from mms.report import checks_summary
from mms.session import runs
from mms.session.setup import Setup
from mms.ui.navigation import open_step, open_table
from mms.ui.widgets import progress, say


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
        say(str(error), "error")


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


def _find(setup: Setup) -> None:
    st.markdown(
        "Ordinary tables end in the reductions. This search plants tables in which every share is 100 "
        "until the 3/4 algorithm takes each kind of step that you choose. The same seed gives the same "
        "table."
    )
    kinds = st.pills(
        "Steps to reach",
        KINDS,
        format_func=lambda kind: as_label(KIND_TITLES[kind]),
        selection_mode="multi",
        default=("refine-c1", "bag-borrow"),
        wrap=True,
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        agents = st.number_input("Agents", 1, MAX_AGENTS, None, placeholder="Enough", width=170)
        seed = st.number_input("Seed", 0, 10**9, 0, width=170)
        budget = st.number_input("Budget, in tables tried", 1, 10**6, DEFAULT, step=100, width=200)
        clicked = st.button("Find one", type="primary")
    if not clicked:
        return
    with progress("Tables tried") as tell:
        found = find(kinds, agents, seed, budget, tell)
    if found:
        open_table(Setup.of(found))
    say(f"Nothing found in {budget:,} tries. Try another seed, more agents or a larger budget.", "warning")


def _shrink(setup: Setup) -> None:
    st.markdown(
        "Remove agents and items and round the numbers, for as long as the run keeps what you choose."
    )
    # Choices and own shares belong to one table, so shrinking goes without them.
    target = setup.variation.target
    solved = runs.solve(replace(setup, variation=Variation(target=target)))
    run = solved.run
    _say_rules_off(run)
    options = _keepable(solved)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        keep = st.selectbox("Keep", options, format_func=options.__getitem__, width=520)
        clicked = st.button("Shrink it", type="primary", disabled=not options)
    if clicked:
        with progress("Shrinking") as tell:
            small = shrink(run.instance, keep, run.skipped, run.algorithm, tell, target)
        open_table(replace(Setup.of(small, setup.algorithm, run.skipped), variation=run.variation))
    sizes = f"{counted(len(run.instance.agents), 'agent')} and {counted(len(run.instance.items), 'item')}"
    say(f"The table now has {sizes}.", "quiet")


def _keepable(solved: runs.Solved) -> dict[str, str]:
    """The checks that fail, then each kind of step: by its title, or else by its first caption."""
    options = {check.lemma: f"{check.title} failing" for check in solved.checks if check.status == "fails"}
    told = zip(solved.run.steps, captions(solved.run), strict=True)
    steps = [(step.kind, caption) for step, caption in told if step.phase not in ("shares", "result")]
    options |= {kind: as_label(KIND_TITLES[kind]) for kind, _ in reversed(steps) if kind in KIND_TITLES}
    for kind, caption in steps:
        options.setdefault(kind, f"A step like: {caption}")
    return options


_TOOLS: dict[str, Callable[[Setup], None]] = {
    "Lemma checks": _checks,
    "Find an instance": _find,
    "Shrink": _shrink,
}
