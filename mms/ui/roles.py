"""A file's cells, with a menu on each row and column for its role."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import get_args

import streamlit as st

from mms.formats.layout import Layout, RowOrColumn
from mms.formats.options import Role
from mms.formats.text import capital
from mms.model.numbers import counted
from mms.web.assets import asset

_STYLE = (Path(__file__).parent / "roles.css").read_text(encoding="utf-8")
_FIRST, _LAST = 40, 5
"""How many rows, and how many columns, are shown from each end."""


def chosen_roles(key: str) -> dict[str, Role]:
    """By place. Only one row and one column hold names, so a new choice releases the one before."""
    roles: dict[str, Role] = {}
    for place, role in _choices(key):
        if role in ("names", "items"):
            is_column = place.startswith("column")
            roles = {p: r for p, r in roles.items() if r != role or p.startswith("column") != is_column}
        roles[place] = role
    return roles


def show_roles(layout: Layout, swap: bool, key: str) -> None:
    component = st.components.v2.component(
        "mms_roles", html='<div class="roles" tabindex="0"></div>', css=_STYLE, js=asset("js/roles.js")
    )
    data = {"html": roles_html(layout, swap), "chosen": _choices(key)}
    # Streamlit passes on only the state that has a callback.
    component(key=key, data=data, on_chosen_change=lambda: None)


def roles_html(layout: Layout, swap: bool) -> str:
    row_menu, column_menu = _menus(layout, swap)
    columns = list(_shown(layout.columns))
    head = "".join(
        f"<th>{counted(column, 'more column')}</th>"
        if isinstance(column, int)
        else _menu(column, column_menu, "col")
        for column in columns
    )
    rows = [
        f'<th></th><td class="gap" colspan="{len(columns)}">{counted(row, "more row")}</td>'
        if isinstance(row, int)
        else _menu(row, row_menu, "row") + "".join(_cell(layout, row, column) for column in columns)
        for row in _shown(layout.rows)
    ]
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f"<table><thead><tr><th></th>{head}</tr></thead><tbody>{body}</tbody></table>"


def _choices(key: str) -> list[tuple[str, Role]]:
    state = st.session_state.get(key) or {}
    return [(str(place), role) for place, role in state.get("chosen") or () if role in get_args(Role)]


def _menus(layout: Layout, swap: bool) -> tuple[Mapping[Role, str], Mapping[Role, str]]:
    """What each role is called for a row, and for a column."""
    down, across = ("Item", "Agent") if swap else ("Agent", "Item")
    if layout.is_long:
        return (
            {"values": "Value", "names": "Headings", "ignored": "Ignored"},
            {"names": f"{down}s", "items": f"{across}s", "values": "Values", "ignored": "Ignored"},
        )
    rows: dict[Role, str] = {"values": down, "names": f"{across} names", "ignored": "Ignored"}
    columns: dict[Role, str] = {"values": across, "names": f"{down} names", "ignored": "Ignored"}
    if not layout.is_file:
        del rows["names"], columns["names"]
    return rows, columns


def _shown(lines: Sequence[RowOrColumn]) -> Iterator[RowOrColumn | int]:
    """The lines to draw, with a count in place of each run of the others."""
    skipped, extra = 0, _FIRST
    for n, line in enumerate(lines):
        is_special = line.role != "values" and (extra := extra - 1) >= 0
        if n < _FIRST or n >= len(lines) - _LAST or is_special:
            yield from [skipped] * bool(skipped)
            yield line
            skipped = 0
        else:
            skipped += 1


def _menu(line: RowOrColumn, names: Mapping[Role, str], scope: str) -> str:
    if line.role not in names:
        return "<th></th>"
    options = "".join(
        f'<option value="{role}"{" selected" * (role == line.role)}>{name}</option>'
        for role, name in names.items()
    )
    place = escape(line.place)
    select = f'<select name="{place}" aria-label="Role of {place}">{options}</select>'
    return f'<th scope="{scope}"><small>{capital(place)}</small> {select}</th>'


def _cell(layout: Layout, row: RowOrColumn, column: RowOrColumn | int) -> str:
    if isinstance(column, int):
        return '<td class="gap">…</td>'
    roles = {row.role, column.role}
    kind = "ignored" if "ignored" in roles else "values" if roles == {"values"} else "names"
    text = escape(layout.text(row).cell(column.index)[:200])
    return f'<td class="{kind}" dir="auto" title="{text}">{text}</td>'
