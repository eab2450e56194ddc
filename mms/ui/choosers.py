"""Choosing a sample and an algorithm."""

import streamlit as st

from mms.algorithms.registry import ALGORITHMS, default_name
from mms.samples import sample_name, samples
from mms.ui.workspace import Setup, Workspace


def sample_chooser(work: Workspace) -> None:
    """Lists the samples, after the visitor's own table if they have one."""
    current = sample_name(work.instance)
    titles = {} if current else {"": work.instance.title or "Your table"}
    titles |= {name: sample.instance.title for name, sample in samples().items()}
    # A widget keeps the text it shows until its key changes.
    key = f"sample-{work.request}"

    def chosen() -> None:
        if (name := st.session_state[key]) and name != current:
            work.open(Setup.of_sample(name))

    st.selectbox(
        "Sample",
        titles,
        list(titles).index(current or ""),
        format_func=titles.__getitem__,
        key=key,
        on_change=work.guarded(chosen),
        label_visibility="collapsed",
        width=270,
    )


def algorithm_chooser(work: Workspace) -> None:
    current = work.setup.algorithm or default_name(work.instance)
    key = f"algorithm-{work.request}"

    def chosen() -> None:
        if st.session_state[key] != current:
            work.run_with(st.session_state[key])

    st.selectbox(
        "Algorithm",
        ALGORITHMS,
        None if current is None else list(ALGORITHMS).index(current),
        format_func=lambda name: ALGORITHMS[name].title,
        key=key,
        on_change=work.guarded(chosen),
        label_visibility="collapsed",
        width=270,
    )
