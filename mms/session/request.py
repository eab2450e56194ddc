"""A table as requests and responses carry it: `Table` in web/js/session.d.ts."""

from contextlib import suppress
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qs

from mms.errors import InputError
from mms.session import address
from mms.session.draft import Draft, draft_of, sheet_of
from mms.session.setup import Setup

Request = dict[str, Any]
Response = dict[str, object]


def setup_of(table: Request) -> Setup:
    readable = table.get("readable")
    setup = Setup.of_draft(draft_of(table["sheet"]), draft_of(readable) if readable else None)
    # Settings that no longer apply must not keep the table from opening.
    with suppress(InputError):
        setup = address.with_settings(setup, parse_qs(table.get("settings", "")))
    titled = setup.titled(table.get("title", ""), table.get("description", ""))
    return replace(titled, seconds=table.get("seconds", 0))


def readable_setup(table: Request) -> Setup:
    """For what must never be made of an older table than the one that the visitor sees."""
    setup = setup_of(table)
    if setup.problem:
        raise InputError(f"{setup.faults[0].message} Put that right first.")
    return setup


def table_of(setup: Setup) -> Response:
    """The table that runs, which is the last that could be read."""
    instance = setup.instance
    return {
        "sheet": sheet_of(Draft.of(instance) if setup.problem else setup.draft),
        "settings": address.settings_query(setup),
        "title": instance.title,
        "description": instance.description,
        "seconds": setup.seconds,
    }
