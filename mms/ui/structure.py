"""Adding, renaming and removing agents and items."""

from collections.abc import Callable, Sequence

import streamlit as st

from mms.errors import InputError
from mms.ui.draft import Draft
from mms.ui.text import say
from mms.ui.workspace import Workspace


def structure_controls(work: Workspace) -> None:
    draft = work.setup.draft
    agents, items = st.columns(2)
    with agents:
        _controls(work, "agent", draft.agents, draft.with_agent, draft.with_agent_named, draft.without_agent)
    with items:
        _controls(work, "item", draft.items, draft.with_item, draft.with_item_named, draft.without_item)


def _controls(
    work: Workspace,
    what: str,
    names: Sequence[str],
    add: Callable[[str], Draft],
    rename: Callable[[int, str], Draft],
    remove: Callable[[int], Draft],
) -> None:
    state, key = st.session_state, f"{what}-{work.revision}"

    def attempt(change: Callable[[], Draft]) -> None:
        try:
            work.edit(change())
        except InputError as error:
            state[f"refusal-{what}"] = str(error)

    with st.container(border=True):
        with st.form(f"add-{key}", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
            st.text_input(f"New {what}", key=f"new-{key}", placeholder="Name")
            st.form_submit_button(f"Add {what}", on_click=attempt, args=(lambda: add(state[f"new-{key}"]),))
        with (
            st.form(f"change-{key}", border=False),
            st.container(horizontal=True, vertical_alignment="bottom"),
        ):
            st.selectbox(
                f"{what.capitalize()} to change",
                range(len(names)),
                format_func=names.__getitem__,
                key=f"which-{key}",
            )
            st.text_input(f"{what.capitalize()}'s new name", key=f"name-{key}")
            st.form_submit_button(
                "Rename",
                key=f"rename-{what}",
                on_click=attempt,
                args=(lambda: rename(state[f"which-{key}"], state[f"name-{key}"]),),
            )
            st.form_submit_button(
                "Remove",
                key=f"remove-{what}",
                on_click=attempt,
                args=(lambda: remove(state[f"which-{key}"]),),
            )
        if refusal := state.pop(f"refusal-{what}", None):
            say(refusal, "error")
