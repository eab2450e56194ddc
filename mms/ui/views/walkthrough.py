"""The landing page: the player, with the table right below it."""

import streamlit as st

from mms.lab.difference import first_difference
from mms.player.lesson import too_big_to_draw
from mms.samples import sample_name
from mms.ui import address, choosers, downloads, editor, runs, searches, workspace
from mms.ui.navigation import page_file
from mms.ui.player import show_run
from mms.ui.text import say
from mms.ui.workspace import Workspace


def show() -> None:
    work = workspace.current()
    toolbar = st.container(horizontal=True, vertical_alignment="center", key="toolbar")
    with toolbar:
        choosers.sample_chooser(work)
        choosers.algorithm_chooser(work)
    # The containers hold the page's shape while shares are being found, and keep the player in one place.
    stage, remarks, heading, grid = st.container(key="stage"), st.container(), st.container(), st.container()
    with heading, st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("The table", anchor="table", width="content")
        say("What each item is worth to each agent. Change a cell and the run follows.", "quiet")
        editor.undo_buttons(work)
        st.page_link(page_file("instance"), label="Add, remove or load…")
    with grid:
        editor.values_editor(work)
    with stage:
        solved = runs.solve(work)
        if solved:
            show_run(work, solved)
        else:
            address.write(work.setup)
    with toolbar:
        if work.setup.problem:
            say("The table below has a mistake, so this is the last run that could be made.", "error")
        else:
            say(work.instance.description, "quiet")
        st.html('<a href="#table" class="jump">Edit the table ↓</a>', width="content")
        with st.popover("Download"):
            if solved:
                downloads.run_downloads(solved)
            downloads.table_downloads(work.instance)
    with remarks:
        if solved:
            _remarks(work, solved)
    with grid:
        if solved and work.before_edit and not work.setup.problem:
            _difference(work, first_difference(work.before_edit, solved.run))


def _remarks(work: Workspace, solved: runs.Solved) -> None:
    run = solved.run
    if run.skipped:
        st.button("Switch every rule back on", on_click=work.run_with, args=(work.setup.algorithm,))
    if not address.link_token(work.instance):
        say(address.TOO_BIG, "quiet")
    runs.offer_longer_search(work)
    clustered = any(step.kind == "bag-open" or step.phase == "refine-c1" for step in run.steps)
    if run.algorithm == "three-quarters" and not clustered and not sample_name(work.instance):
        with st.container(horizontal=True, vertical_alignment="center"):
            say(
                "This table ends in the reductions, as most ordinary tables do, so no cluster is needed.",
                "note",
            )
            clicked = st.button("Find a table that reaches all three clusters")
        if clicked and searches.open_found(work, searches.ALL_CLUSTERS, None, searches.next_seed()):
            st.rerun()


def _difference(work: Workspace, step: int | None) -> None:
    if step is None:
        say("Your edit changes no decision: the run takes the same steps as before.", "note")
    else:
        where = "" if too_big_to_draw(work.instance) else ", where the player now stands"
        say(f"After your edit the run first differs at step {step + 1}{where}.", "note")
