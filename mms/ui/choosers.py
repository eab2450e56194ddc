"""Choosing an algorithm."""

import streamlit as st

from mms.families.registry import ALGORITHMS, default_name
from mms.ui.keeper import after_typing
from mms.ui.workspace import Workspace


def algorithm_chooser(work: Workspace) -> None:
    current = work.setup.algorithm or default_name(work.instance)
    key = f"algorithm-{work.name}-{work.request}-{current}"

    def chosen() -> None:
        if st.session_state[key] != current:
            work.run_with(st.session_state[key])

    st.selectbox(
        "Algorithm",
        list(ALGORITHMS),
        None if current is None else list(ALGORITHMS).index(current),
        format_func=lambda name: "Later work: " * (not ALGORITHMS[name].from_paper) + ALGORITHMS[name].title,
        key=key,
        on_change=work.guarded(after_typing(work, chosen)),
        label_visibility="collapsed",
        width=250,
    )
