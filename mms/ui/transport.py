"""Carries the browser's requests to `respond`, and its responses back. The other end is hosts/streamlit.js.

The page is a component whose state is its latest request. Each message back is a small component of its own,
so the page is never sent again.
"""

import json
from collections.abc import Callable
from functools import cache
from time import monotonic
from typing import Any
from urllib.parse import parse_qs, urlencode

import streamlit as st

from mms.families.registry import OFFERED
from mms.formats import encode_link
from mms.session.address import is_link, settings_query
from mms.session.menus import menus
from mms.session.request import Request
from mms.session.respond import as_json, respond
from mms.ui import launch
from mms.ui.navigation import COMMAND, PAGES, page_file
from mms.web.assets import page_html, page_styles, script

_KEY, _ANSWERED = "page", "answered"
_PROGRESS_SECONDS = 0.25
_WATCH_SECONDS = 1


def serve(name: str) -> Request | None:
    """Mount the page, and answer its request. Gives the open table, for a page that Python draws more of."""
    page, command = PAGES[name], st.session_state.pop(COMMAND, None)
    state: dict[str, Any] | None = st.session_state.get(_KEY, {}).get("state")
    if state is None and page.has_player and not command:
        query = urlencode({field: st.query_params.get_all(field) for field in st.query_params}, doseq=True)
        state = {"number": 0, "request": {"do": "open", "query": query}}
    elif state and (turn := state.get("turn")) and turn[0] == name and turn[1] in PAGES:
        st.switch_page(page_file(turn[1]))
    is_drawn = not page.has_player and page.mode != "course"
    mounting = {"name": name, "mode": page.mode, "isDrawn": is_drawn, "command": command}
    with st.container(gap=None):
        _component("mms_page", "hosts/streamlit.js", page_styles())(
            key=_KEY,
            data=_constants() | mounting | {"hasOpening": launch.opening is not None},
            # Streamlit passes on only the state that has a callback.
            on_state_change=lambda: None,
        )
        if OFFERED:
            _watch_files()
        if command or not state:
            return None
        response = _answer(state["number"], state["request"]) if "request" in state else ""
    table: Request | None = state.get("table")
    if is_drawn and response and state["request"]["do"] in ("open", "run"):
        table = json.loads(response).get("table")
    return table


def kept_allocation() -> tuple[str, dict[str, Any] | None]:
    """The id of the open table in the browser's storage, and the visitor's own allocation of it, if any."""
    kept = st.session_state[_KEY]["state"]["kept"]
    return kept["id"], kept.get("allocation")


def keep_allocation(table_id: str, allocation: object) -> None:
    _send(-1, "keep", as_json({"id": table_id, "allocation": allocation}))


@st.fragment(run_every=_WATCH_SECONDS)
def _watch_files() -> None:
    """The page runs its table again when this fingerprint of the offered functions' files changes."""
    _send(-1, "files", as_json(str(hash(tuple(source.stamp() for source in OFFERED.values())))))


def _answer(number: int, request: Request) -> str:
    """A rerun that brings no new request repeats the last response, which the browser may have missed."""
    busy, due = st.empty(), 0.0

    def progress(label: str, done: int, total: int) -> None:
        """Streamlit abandons the work for a newer request only when it is called, as by reading its state."""
        nonlocal due
        st.session_state.get(_ANSWERED)
        if monotonic() >= due:
            due = monotonic() + _PROGRESS_SECONDS
            with busy:
                _send(number, "work", as_json({"label": label, "done": done, "total": total, "at": due}))

    progress("Working", 0, 0)
    asked = json.dumps(_with_opening(request))
    if st.session_state.get(_ANSWERED, ())[:2] != (number, asked):
        st.session_state[_ANSWERED] = number, asked, respond(asked, progress)
    response: str = st.session_state[_ANSWERED][2]
    _send(number, "response", response)
    return response


def _with_opening(request: Request) -> Request:
    """A bare address opens the file and the algorithm that the app was started with."""
    if launch.opening and "query" in request and not is_link(parse_qs(request["query"])):
        return request | {
            "query": f"{settings_query(launch.opening)}&table={encode_link(launch.opening.instance)}"
        }
    return request


def _send(number: int, kind: str, content: str) -> None:
    """As bytes, the JSON is not encoded a second time."""
    _component("mms_message", "hosts/message.js")(data=f'{{"number":{number:d},"{kind}":{content}}}'.encode())


def _component(name: str, entry: str, style: str | None = None) -> Callable[..., object]:
    return st.components.v2.component(name, css=style, js=script(entry), isolate_styles=False)


@cache
def _constants() -> dict[str, object]:
    return {"markup": page_html(), "menus": menus()}
