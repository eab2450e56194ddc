"""The pages, and sending the browser from one of them to a table or a step."""

from pathlib import Path
from typing import NamedTuple, NoReturn

import streamlit as st

from mms.formats import encode_link
from mms.resources import APP_ROOT
from mms.session.address import settings_query
from mms.session.setup import Setup

COMMAND = "command"


class Page(NamedTuple):
    """`mode` says what the browser's own part of the page shows: see PageMode in web/js/session.d.ts."""

    title: str
    mode: str
    is_listed: bool = True

    @property
    def has_player(self) -> bool:
        return self.mode in ("walkthrough", "editor", "shares")


PAGES = {
    "walkthrough": Page("Walkthrough", "walkthrough"),
    "learn": Page("Learn", "course"),
    "instance": Page("Instance", "editor", is_listed=False),
    "shares": Page("Shares", "shares", is_listed=False),
    "compare": Page("Compare", "table"),
    "lab": Page("Lab", "settings"),
    "homework": Page("Homework", "none"),
    "beyond": Page("Beyond additive", "none"),
}


def page_file(name: str) -> Path:
    return APP_ROOT / "pages" / f"{name}.py"


def open_table(setup: Setup, page: str = "walkthrough", step: int | None = None) -> NoReturn:
    place = "" if step is None else f"step={step + 1}&"
    query = f"{place}{settings_query(setup)}&table={encode_link(setup.instance)}"
    st.session_state[COMMAND] = {"query": query}
    st.switch_page(page_file(page))


def open_algorithm(name: str) -> NoReturn:
    st.session_state[COMMAND] = {"change": {"usual": True, "algorithm": name}}
    st.switch_page(page_file("walkthrough"))


def open_step(step: int) -> NoReturn:
    st.session_state[COMMAND] = {"step": step}
    st.switch_page(page_file("walkthrough"))
