"""Navigation, and what every page does before it draws."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import streamlit as st

from mms.session.request import setup_of
from mms.session.setup import Setup
from mms.ui.navigation import PAGES, page_file
from mms.ui.transport import serve

_SERVED = "served"
_STYLE = (Path(__file__).parent / "app.css").read_text(encoding="utf-8")


def main() -> None:
    st.set_page_config(layout="wide", initial_sidebar_state="collapsed")
    pages = [
        st.Page(page_file(name), title=page.title, visibility="visible" if page.is_listed else "hidden")
        for name, page in PAGES.items()
        if name != "walkthrough"
    ]
    # Streamlit serves the default page at / alone. A hidden twin makes /walkthrough work too.
    walkthrough = partial(st.Page, page_file("walkthrough"), title=PAGES["walkthrough"].title)
    twins = walkthrough(url_path="start", default=True), walkthrough(visibility="hidden")
    current = st.navigation([twins[0], *pages, twins[1]], position="top")
    st.set_page_config(page_title=f"{current.title} · Maximin shares")
    st.html(f"<style>{_STYLE}</style>")
    st.session_state[_SERVED] = (serve(current.url_path or "walkthrough"),)
    current.run()


def page(show: Callable[[], None] | None = None) -> None:
    """Draw what a page has beside the browser's own part."""
    if _served() and show:
        show()


def table_page(show: Callable[[Setup], None]) -> None:
    """Draw a page about the open table, once the browser has said which that is."""
    for table in filter(None, _served()):
        show(setup_of(table))


def _served() -> tuple[dict[str, object] | None, ...]:
    """What `serve` gave. On a cold server a deep link runs its file directly, so it must call `main`."""
    served: tuple[dict[str, object] | None, ...] = st.session_state.pop(_SERVED, ())
    if not served:
        main()
    return served
