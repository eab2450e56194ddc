"""Editing, loading, generating and saving the table."""

import streamlit as st

from mms.lab.random_tables import KINDS, random_instance
from mms.limits import MAX_AGENTS, MAX_ITEMS
from mms.story.moment import counted
from mms.ui import address, choosers, downloads, editor, searches, workspace
from mms.ui.loading import loader
from mms.ui.navigation import page_file
from mms.ui.structure import structure_controls
from mms.ui.text import say
from mms.ui.workspace import Setup, Workspace

_CLUSTERS = "clusters"


def show() -> None:
    work = workspace.current()
    instance, draft = work.instance, work.setup.draft
    with st.container(horizontal=True, vertical_alignment="center"):
        choosers.sample_chooser(work)
        say(
            f"{counted(len(draft.agents), 'agent')}, {counted(len(draft.items), 'item')}. "
            f"{instance.description}",
            "quiet",
        )
        editor.undo_buttons(work)
        with st.popover("Download"):
            downloads.table_downloads(instance)
        st.page_link(page_file("walkthrough"), label="Step through it →")
    st.subheader("Values")
    with st.container(horizontal=True, vertical_alignment="center"):
        say(
            "What each item is worth to each agent. Fractions and decimals, such as 1/3 and 0.1, are "
            "read exactly.",
            "quiet",
        )
        by_agent = draft.is_additive and st.toggle("Other types of valuation", key="by-agent")
    with st.container():
        editor.values_editor(work, by_agent)
    structure_controls(work)
    st.subheader("Load a table")
    with st.container():
        loader(work)
    st.subheader("Random instance")
    _random(work)
    address.write(work.setup)


def _random(work: Workspace) -> None:
    names = {_CLUSTERS: "One that reaches all three clusters"} | {
        kind: f"{kind.capitalize()} values" for kind in KINDS
    }
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind = st.selectbox("Kind", names, format_func=names.__getitem__, width=320)
        agents = st.number_input("Agents", 1, MAX_AGENTS, 4, width=150)
        items = 0 if kind == _CLUSTERS else st.number_input("Items", 1, MAX_ITEMS, 12, width=150)
        if not st.button("Make one"):
            return
    if kind != _CLUSTERS:
        work.open(Setup.of(random_instance(kind, agents, items, searches.next_seed())))
    elif not searches.open_found(work, searches.ALL_CLUSTERS, agents, searches.next_seed()):
        return
    st.toast("The new table is at the top of this page, and in the walkthrough.")
    st.rerun()
