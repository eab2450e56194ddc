"""Keeping the session in step with the browser, which owns the visitor's tables (see js/session.js).

Every rerun reports what the session holds, and the browser answers only if that is not what it should hold.
A visitor with nothing stored therefore waits for no second rerun.
"""

import json
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypedDict
from urllib.parse import parse_qs

import streamlit as st

from mms.editing import address
from mms.editing.setup import Place, Setup
from mms.editing.sheet import Sheet, draft_of, sheet_of
from mms.errors import InputError
from mms.samples import sample_name
from mms.ui.workspace import Workspace
from mms.web.assets import script

_KEY = "keeper"


class Opening(TypedDict):
    """The last table that the browser opened, in message number `serial`: a sample, or else the one sent."""

    serial: int
    sample: str | None
    settings: str
    place: dict[str, Any] | None


class Wish(TypedDict):
    """What the stage last asked for, in message number `serial`: a step's option, or else every rule on."""

    serial: int
    choice: list[int] | None


class Message(TypedDict):
    """The browser's whole table. It had by then seen the answer to message number `answered`."""

    session: str
    table: str
    serial: int
    answered: int
    opening: Opening
    wish: Wish
    step: int
    title: str
    description: str
    sheet: Sheet
    readable: Sheet | None


def read_message(work: Workspace, message: Message) -> None:
    """Take in a message, unless it or a later one has been read, or its table has since been replaced."""
    if message["session"] != work.name or message["serial"] <= work.serial:
        return
    read, work.serial = work.serial, message["serial"]
    opening = message["opening"]
    try:
        if opening["serial"] > read:
            work.open(Setup.of_sample(opening["sample"])) if opening["sample"] else _open(work, message)
        elif message["table"] == work.table:
            _edit(work, message, read)
    except InputError as error:
        work.began, work.refusal = "broken", str(error)


def _edit(work: Workspace, message: Message, read: int) -> None:
    if (wish := message["wish"])["serial"] > read:
        work.choose(*wish["choice"]) if wish["choice"] else work.run_with(work.setup.algorithm)
    before = work.before if work.edited else None
    work.edit(draft_of(message["sheet"]))
    work.step = message["step"]
    work.setup = work.setup.titled(message["title"], message["description"])
    if message["answered"] < read and before:
        # The player never drew the runs in between, so the difference counts from the one that it shows.
        work.before = before


def _open(work: Workspace, message: Message) -> None:
    draft, readable, opening = draft_of(message["sheet"]), message["readable"], message["opening"]
    setup = Setup.of_draft(draft, draft_of(readable) if readable else None)
    setup = setup.titled(message["title"], message["description"])
    query, place = parse_qs(opening["settings"]), Place(**opening["place"]) if opening["place"] else None
    # Settings that no longer apply must not keep the table from opening.
    with suppress(InputError):
        setup, place = address.with_settings(setup, query), place or address.read_place(query)
    work.open(setup)
    work.table, work.start = message["table"], place


def catch_up(work: Workspace) -> None:
    """Read the browser's last message. A callback would not do, since an interrupted rerun can drop it."""
    if message := st.session_state.get(_KEY, {}).get("message"):
        read_message(work, message)


def after_typing(work: Workspace, action: Callable[[], None]) -> Callable[[], None]:
    """A widget's callback that comes after an edit that reaches the server in the same rerun."""

    def in_order() -> None:
        catch_up(work)
        action()

    return in_order


def stamp(work: Workspace) -> dict[str, object]:
    request = f"{work.name}-{work.request}"
    return {"session": work.name, "table": work.table, "serial": work.serial, "request": request}


def report(work: Workspace) -> None:
    setup, instance = work.setup, work.instance
    sample = sample_name(instance)
    held = {
        **stamp(work),
        "began": work.began,
        "start": work.start,
        "settings": address.settings_query(setup),
        "link": address.table_query(instance),
        "title": instance.title,
        "description": instance.description,
        "sample": sample,
        "keep": not sample and (work.keep or not address.fits_link(instance)),
        "sheet": sheet_of(setup.draft),
        "faults": setup.faults,
    }
    keeper = st.components.v2.component("mms_keeper", js=script("keeper.js"), isolate_styles=False)
    # Streamlit passes on only the state that has a callback.
    keeper(key=_KEY, data=json.dumps(held, default=vars).encode(), on_message_change=lambda: None)
