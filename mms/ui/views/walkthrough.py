"""The landing page: the problem in two lines, three ways in, and the player."""

from functools import partial

import streamlit as st

from mms.editing import address
from mms.engine.algorithm import USUAL
from mms.model.instance import Instance
from mms.samples import sample_name
from mms.ui import choosers, downloads, editor, runs, searches, tables, workspace
from mms.ui.keeper import after_typing
from mms.ui.navigation import LAB_TOOL, TWO_RUNS, go_to, page_file
from mms.ui.player import show_run
from mms.ui.share_example import explain_shares
from mms.ui.text import say
from mms.ui.workspace import Place, Setup, Workspace

_PROBLEM = (
    '<p class="say problem"><b>How do you fairly divide things that cannot be cut, when everyone values them '
    "differently?</b> <span>Your share is what you can secure if you split them and pick last. If values add "
    "up, everyone can get 3/4 of theirs.</span></p>"
)


def show() -> None:
    work = workspace.current()
    # The containers hold the page's shape while shares are being found, and keep the player in one place.
    welcome = st.container(horizontal=True, vertical_alignment="center", key="welcome")
    toolbar = st.container(horizontal=True, vertical_alignment="center", key="toolbar")
    stage = st.container(key="stage", gap=None)
    # The player is sent first, so that the picture does not wait for the widgets around it.
    with stage:
        solved = runs.solve(work)
        in_place = solved is not None and show_run(work, solved)
    with welcome:
        _welcome(work)
    with toolbar:
        _tools(work, solved)
    if solved:
        _remarks(work, solved)
    editor.below_player(work, in_place)


def _welcome(work: Workspace) -> None:
    st.html(_PROBLEM)
    st.button("Watch", type="primary", on_click=after_typing(work, partial(work.jump, Place(0), "play")))
    if st.button("Learn"):
        go_to("learn")
    st.button("Enter your own", on_click=after_typing(work, partial(_start_own, work)))
    with st.popover("What is a share?", type="tertiary"):
        explain_shares()
        st.page_link(page_file("shares"), label="The shares of the current table →")


def _start_own(work: Workspace) -> None:
    work.open(Setup.of(Instance.from_rows([[1] * 6] * 3)), "type", keep=False)


def _tools(work: Workspace, solved: runs.Solved | None) -> None:
    tables.shelf()
    choosers.algorithm_chooser(work)
    say(
        work.instance.description
        or "In the Table tab, click a value or a name to change it. Edit adds more.",
        "quiet",
    )
    if work.before and st.button("Before and after", help="See both runs side by side"):
        st.session_state[LAB_TOOL] = TWO_RUNS
        go_to("lab")
    st.page_link(page_file("instance"), label="Load or paste")
    with st.popover("Download"):
        if solved:
            downloads.run_downloads(solved)
        downloads.table_downloads(work.instance)


def _remarks(work: Workspace, solved: runs.Solved) -> None:
    run = solved.run
    if run.variation != USUAL:
        st.button("Back to the usual run", on_click=work.run_as_usual)
    if not address.fits_link(work.instance):
        say(address.TOO_BIG, "quiet")
    runs.offer_longer_search(work)
    clustered = any(step.kind == "bag-open" or step.phase == "refine-c1" for step in run.steps)
    if (
        run.algorithm == "three-quarters"
        and run.guarantee
        and not clustered
        and not sample_name(work.instance)
    ):
        with st.container(horizontal=True, vertical_alignment="center"):
            say(
                "This table ends in the reductions, as most ordinary tables do, so no cluster is needed.",
                "note",
            )
            clicked = st.button("Find a table that reaches all three clusters")
        if clicked and searches.open_found(work, searches.ALL_CLUSTERS, None, searches.next_seed()):
            st.rerun()
