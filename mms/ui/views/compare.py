"""Every algorithm that applies, three yardsticks, and the visitor's own allocation, judged alike."""

import streamlit as st

from mms.compare import MEASURES, YARDSTICKS, Outcome, compare, judge, outcome_rows, violation_text
from mms.engine.algorithm import Algorithm
from mms.errors import InputError
from mms.families.registry import OFFERED, is_beside_the_point
from mms.figures.comparison import comparison_figure
from mms.model.instance import Instance
from mms.report import allocation_rows
from mms.session import runs
from mms.session.setup import Setup
from mms.shares import Share
from mms.ui.navigation import open_algorithm
from mms.ui.views import own_allocation
from mms.ui.widgets import chart, progress, say, table

_TERMS = """\
- **Best worst ratio** makes the worst-off agent's part of their share as large as it can be. **Maximum Nash \
welfare** has the largest product of values (Spliddit's rule). In **round robin** the agents take turns to \
pick their favourite.
- **Proportional**: everyone gets at least 1/n of their value for everything. **Envy-free**: nobody prefers \
another's bundle.
- **EF1**: any envy ends when *some* one item leaves the envied bundle. **EFX**: it ends whichever \
item leaves, even one that the envious agent does not value.
"""


def show(setup: Setup) -> None:
    instance = setup.instance
    st.header("Compare the methods")
    st.markdown(
        "**3/4 is a worst-case promise**, kept on every additive table. On any one table other methods "
        "often do better, and later work has raised the promise itself to 7/9 (arXiv:2511.13056)."
    )
    shares = runs.shares(setup)
    outcomes = _outcomes(instance, shares)
    outcomes = tuple(one for one in outcomes if not is_beside_the_point(one.algorithm, instance))
    stepped = {one.algorithm: one.title for one in outcomes if one.algorithm not in YARDSTICKS}
    if chosen := st.pills("Step through a method", stepped, format_func=stepped.__getitem__, wrap=True):
        open_algorithm(chosen)
    results = st.container()
    st.markdown(_TERMS)
    st.subheader("Your own allocation")
    with st.container():
        own = _own_allocation(instance, shares, outcomes)
    outcomes = (*outcomes, own) if own else outcomes
    with results:
        for outcome in outcomes:
            if outcome.failed:
                say(
                    "It left someone below its guarantee, which is a bug.",
                    "error",
                    f"{outcome.title} failed.",
                )
        chart(
            comparison_figure(instance, outcomes),
            "ratios",
            "Each agent's part of their share under each method",
        )
        _outcome_table(instance, outcomes)
        by_name = {outcome.title: outcome for outcome in outcomes if outcome is not own}
        with st.expander("Who gets what, and the numbers behind each failure"):
            _details(instance, shares, by_name[st.selectbox("Method", by_name, width=300)])


def _outcomes(instance: Instance, shares: tuple[Share, ...]) -> tuple[Outcome, ...]:
    own = _own_functions(instance)
    with progress("Methods run") as tell:
        if st.session_state.get("compared") != (instance, shares, own):
            with st.spinner("Comparing"):
                st.session_state["outcomes"] = compare(instance, shares, tell, own)
            st.session_state["compared"] = instance, shares, own
    outcomes: tuple[Outcome, ...] = st.session_state["outcomes"]
    return outcomes


def _own_functions(instance: Instance) -> list[Algorithm]:
    """Those that the app was started with. One that goes wrong on this table gets a message and no row."""
    working = []
    for name in OFFERED:
        try:
            run = runs.solve(Setup.of(instance, name)).run
        except InputError as error:
            say(str(error), "error")
            continue
        say(run.fault or "", "error")
        working += [] if run.fault else [run.definition]
    return working


def _outcome_table(instance: Instance, outcomes: tuple[Outcome, ...]) -> None:
    titles = ["Method", *(outcome.title for outcome in outcomes)]
    table([[title, *row[1:]] for title, row in zip(titles, outcome_rows(instance, outcomes), strict=True)])


def _own_allocation(
    instance: Instance, shares: tuple[Share, ...], outcomes: tuple[Outcome, ...]
) -> Outcome | None:
    if (bundles := own_allocation.chosen(instance, outcomes)) is None:
        return None
    try:
        outcome = judge(instance, shares, bundles)
    except InputError as error:
        say(str(error), "error")
        return None
    _outcome_table(instance, (outcome,))
    _details(instance, shares, outcome)
    return outcome


def _details(instance: Instance, shares: tuple[Share, ...], outcome: Outcome) -> None:
    table(allocation_rows(instance, shares, outcome.bundles))
    for measure in MEASURES:
        if violation := outcome.violations[measure]:
            say(violation_text(instance, violation), lead=f"Not {measure}.")
