"""Tools for taking a run apart: what if, two runs, lemma checks, and finding and shrinking tables."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd
import streamlit as st

from mms.engine.algorithm import USUAL, Variation
from mms.engine.units import in_percent
from mms.errors import InputError
from mms.lab.find import DEFAULT, KINDS
from mms.lab.shrink import shrink
from mms.lesson.narration import captions
from mms.lesson.titles import KIND_TITLES, as_label
from mms.lesson.words import promise
from mms.limits import MAX_AGENTS
from mms.model.numbers import counted, percent_text
from mms.report import checks_summary
from mms.ui import choosers, downloads, editor, runs, searches, tables, what_if, workspace
from mms.ui.navigation import LAB_TOOL, TWO_RUNS, go_to
from mms.ui.player import show_run
from mms.ui.progress import progress
from mms.ui.text import say
from mms.ui.two_runs import two_runs
from mms.ui.workspace import Place, Setup, Workspace


def show() -> None:
    work = workspace.current()
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        st.session_state.setdefault(LAB_TOOL, "What if")
        tool = (
            st.segmented_control(
                "Tool",
                _TOOLS,
                required=True,
                key=LAB_TOOL,
                label_visibility="collapsed",
                persist_state="session",
            )
            or "What if"
        )
        with st.container(horizontal=True, width="content"):
            tables.shelf()
            choosers.algorithm_chooser(work)
    _TOOLS[tool](work)


def _what_if(work: Workspace) -> None:
    switches = st.container(horizontal=True, vertical_alignment="center", key="switches")
    dials = st.container(horizontal=True, vertical_alignment="center", key="dials")
    with st.container(key="stage", gap=None):
        if (solved := runs.solve(work)) is None:
            return
        in_place = show_run(work, solved)
    run = solved.run
    with switches:
        what_if.rule_switches(work, run)
    with dials:
        what_if.target_slider(work, run)
        what_if.own_shares(work, run)
        what_if.choices_taken(run)
        usual = not run.skipped and run.variation == USUAL
        st.button("Back to the usual run", on_click=work.run_as_usual, disabled=usual)
    editor.below_player(work, in_place)
    say(work.instance.description, "quiet")


def _checks(work: Workspace) -> None:
    st.markdown(
        "What the paper claims at each step, evaluated from that step's state and the original values. The "
        "slack is the margin of the tightest case, as a part of that agent's share. Tick a row to see its "
        "step."
    )
    if (solved := runs.solve(work)) is None:
        return
    failed = any(check.status == "fails" for check in solved.checks)
    say(checks_summary(solved.checks), "error" if failed else "note")
    runs.say_rules_off(work, solved.run)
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
            "" if c.slack is None else "−" * (c.slack < 0) + percent_text(abs(c.slack)) for c in checks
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
        work.jump(Place(checks[row].step))
        go_to("walkthrough")


def _find(work: Workspace) -> None:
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
    if clicked and searches.open_found(work, kinds, agents, seed, budget):
        go_to("walkthrough")


def _shrink(work: Workspace) -> None:
    st.markdown(
        "Remove agents and items and round the numbers, for as long as the run keeps what you choose."
    )
    if (solved := runs.solve(work)) is None:
        return
    # Choices and own shares belong to one table, so shrinking goes without them.
    target = solved.run.variation.target
    solved = runs.varied(work, solved.run.algorithm, solved.run.skipped, Variation(target=target))
    run = solved.run
    runs.say_rules_off(work, run)
    options = _keepable(solved)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        keep = st.selectbox("Keep", options, format_func=options.__getitem__, width=520)
        clicked = st.button("Shrink it", type="primary", disabled=not options)
        with st.popover("Download"):
            downloads.table_downloads(work.instance)
    if clicked:
        try:
            with progress("Shrinking") as tell:
                small = shrink(run.instance, keep, run.skipped, run.algorithm, tell, target)
        except InputError as error:
            say(str(error), "error")
        else:
            work.open(replace(Setup.of(small, work.setup.algorithm, run.skipped), variation=run.variation))
            st.rerun()
    sizes = f"{counted(len(run.instance.agents), 'agent')} and {counted(len(run.instance.items), 'item')}"
    say(f"The table now has {sizes}. {run.instance.description}", "quiet")
    editor.values_editor(work)


def _keepable(solved: runs.Solved) -> dict[str, str]:
    """The checks that fail, then each kind of step: by its title, or else by its first caption."""
    options = {check.lemma: f"{check.title} failing" for check in solved.checks if check.status == "fails"}
    told = zip(solved.run.steps, captions(solved.run), strict=True)
    steps = [(step.kind, caption) for step, caption in told if step.phase not in ("shares", "result")]
    options |= {kind: as_label(KIND_TITLES[kind]) for kind, _ in reversed(steps) if kind in KIND_TITLES}
    for kind, caption in steps:
        options.setdefault(kind, f"A step like: {caption}")
    return options


_TOOLS: dict[str, Callable[[Workspace], None]] = {
    "What if": _what_if,
    TWO_RUNS: two_runs,
    "Lemma checks": _checks,
    "Find an instance": _find,
    "Shrink": _shrink,
}
