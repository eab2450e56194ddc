"""A progress bar that appears only when work turns out to take a while."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

import streamlit as st

_PATIENCE = 0.6


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yields `tell(done, total)`. Telling also lets Streamlit abandon the work when the visitor moves on."""
    place = st.empty()
    due = monotonic() + _PATIENCE

    def tell(done: int, total: int) -> None:
        nonlocal due
        if monotonic() >= due:
            due = monotonic() + 0.15
            place.progress(min(done / max(total, 1), 1), f"{label}: {done:,} of {total:,}")

    yield tell
    place.empty()
