"""Reading a file or pasted text, and showing what was understood before it is used."""

from base64 import b64decode
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from html import escape
from itertools import takewhile
from pathlib import PurePath

from mms.engine.moment import listing
from mms.errors import InputError
from mms.formats import Options, Reading, clean_name, read_bytes, read_text
from mms.formats.layout import Layout, LayoutError, RowOrColumn
from mms.formats.options import Role, read_scale
from mms.formats.text import capital
from mms.limits import MAX_AGENTS
from mms.model.numbers import counted, decimal_text
from mms.session.advice import advised
from mms.session.draft import Draft, sheet_of
from mms.session.pasting import Block, Target, bare_block, filling
from mms.session.request import Request, Response
from mms.session.runs import Progress

_PREVIEW_AGENTS, _PREVIEW_ITEMS = 5, 10
_PICKED = 10
_FIRST, _LAST = 40, 5
"""How many rows, and how many columns, are shown from each end."""
_LONG_NAME, _LONGEST_TEXT = 24, 200


def read(request: Request, _progress: Progress) -> Response:
    """A file that cannot be read has a `problem`, and still shows its cells if it has any.

    Text that was pasted onto a cell comes with `into`. It gets a `filling` for that table too, which is
    `sure` if it has no header and leaves no doubt.
    """
    layout, name = None, request.get("name", "")
    target = Target(**request["into"]) if request.get("into") else None
    response: Response = {}
    try:
        options = _options(request.get("options", {}), request.get("roles", ()))
        if "content" in request:
            reading = read_bytes(b64decode(request["content"]), name, options)
        else:
            by_place = options == Options(decimal=options.decimal)
            if target and by_place and (block := bare_block(request["text"], target, options.decimal)):
                return _pasted(block, target)
            reading = read_text(request["text"], _from_cell(options, target))
        layout = reading.layout
        if len(reading.agents) > MAX_AGENTS:
            picked = [one for one in request.get("picked", range(_PICKED)) if one < len(reading.agents)]
            response |= {"everyone": reading.agents, "picked": picked}
            reading = reading.pick(picked)
        response |= _understood(reading, clean_name(PurePath(name).stem) or "Pasted table")
        if target:
            response |= _pasted_table(reading, target)
    except InputError as error:
        layout = error.layout if isinstance(error, LayoutError) else layout
        response["problem"] = advised(f"{error} Your current table is unchanged.")
    if layout and layout.columns:
        response["cells"] = _roles_html(layout, options.swap)
    return response


def _from_cell(options: Options, target: Target | None) -> Options:
    """A block that is pasted onto a name begins with names."""
    if target and target.item is None and options.names is None and not options.roles:
        return replace(options, names=True)
    if target and target.agent is None and options.header is None and not options.roles:
        return replace(options, header=True)
    return options


def _pasted(block: Block, target: Target, *notices: str) -> Response:
    filled = filling(block, target)
    shown = [list(line[: _PREVIEW_ITEMS + 1]) for line in filled.shown[: _PREVIEW_AGENTS + 1]]
    if shown:
        more = ["…"] if len(filled.shown[0]) > len(shown[0]) else []
        shown[0] = ["As pasted", *short_names(shown[0][1:])]
        shown = [line + more for line in shown] + ([["…"]] if len(filled.shown) > len(shown) else [])
    return {
        "filling": {"agents": filled.agents, "items": filled.items, "cells": filled.cells},
        "sure": not filled.notices,
        "notices": list(map(advised, (*notices, *filled.notices))),
        "values": shown,
    }


def _pasted_table(reading: Reading, target: Target) -> Response:
    """What does not fit into the open table can still be opened as a new one."""
    try:
        return _pasted(Block.of(reading), target, *reading.notices) | {"sure": False}
    except InputError as error:
        return {"notices": list(map(advised, (*reading.notices, f"This can only be a new table. {error}")))}


def _options(given: Request, chosen: Sequence[tuple[str, Role]]) -> Options:
    """Only one row and one column hold names, so a later choice of that role releases the one before."""
    roles: dict[str, Role] = {}
    for place, role in chosen:
        if role in ("names", "items"):
            is_column = place.startswith("column")
            roles = {p: r for p, r in roles.items() if r != role or p.startswith("column") != is_column}
        roles[place] = role
    others = dict(given)
    roles |= {name: "ignored" for name in map(str.strip, others.pop("ignore", "").split(";")) if name}
    return Options(roles=roles, scale=read_scale(others.pop("scale", "")), **others)


def _understood(reading: Reading, title: str) -> Response:
    instance = reading.instance()
    return {
        "table": {
            "sheet": sheet_of(Draft.of(instance)),
            "title": instance.title or title,
            "description": instance.description,
        },
        "summary": [
            (f"{counted(len(reading.agents), 'agent')}:", f"{listing(reading.agents, 6)}."),
            (f"{counted(len(reading.items), 'item')}:", f"{listing(short_names(reading.items), 8)}."),
        ],
        "notices": list(map(advised, reading.notices)),
        "values": _first_values(reading),
    }


def _first_values(reading: Reading) -> list[list[str]]:
    """The first values as they were understood, unless the file's cells show just that."""
    items = reading.items[:_PREVIEW_ITEMS]
    rows = [
        [decimal_text(valuation.value((item,))) for item in range(len(items))]
        for valuation in reading.valuations[:_PREVIEW_AGENTS]
    ]
    if reading.layout and rows == [
        row[:_PREVIEW_ITEMS] for row in reading.layout.cells().rows[:_PREVIEW_AGENTS]
    ]:
        return []
    more = ["…"] if len(reading.items) > _PREVIEW_ITEMS else []
    named = [[name, *row, *more] for name, row in zip(reading.agents, rows, strict=False)]
    return [
        ["As read", *short_names(items), *more],
        *named,
        *([["…"]] if len(reading.agents) > _PREVIEW_AGENTS else []),
    ]


def short_names(names: Sequence[str]) -> list[str]:
    """A form repeats its question in each heading. That part goes, unless the rest is the same too.

    >>> short_names(["Name", "How much do you want it? [Piano]", "How much do you want it? [Pin]"])
    ['Name', '…[Piano]', '…[Pin]']
    """
    long = sorted({name for name in names if len(name) > _LONG_NAME})
    short = {}
    for at, name in enumerate(long):
        others = (*long[max(at - 1, 0) : at], *long[at + 1 : at + 2])
        shared = max((_shared_start(name, other) for other in others), key=len, default="")
        cut = max(map(shared.rfind, " [(:：")) if len(shared) > _LONG_NAME // 2 else 0
        short[name] = "…" + name[cut:].lstrip(" :：") if cut > 0 else name
    counts = Counter(short.values())
    return [short[name] if name in short and counts[short[name]] == 1 else name for name in names]


def _shared_start(one: str, other: str) -> str:
    return "".join(
        pair[0] for pair in takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False))
    )


def _roles_html(layout: Layout, swap: bool) -> str:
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
        else _menu(row, row_menu, "row") + "".join(_cells(layout, row, columns))
        for row in _shown(layout.rows)
    ]
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f"<table><thead><tr><th></th>{head}</tr></thead><tbody>{body}</tbody></table>"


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
            if skipped:
                yield skipped
            yield line
            skipped = 0
        else:
            skipped += 1


def _menu(line: RowOrColumn, names: Mapping[Role, str], scope: str) -> str:
    if line.role not in names:
        return "<th></th>"
    options = "".join(
        f'<option value="{role}"{" selected" if role == line.role else ""}>{name}</option>'
        for role, name in names.items()
    )
    place = escape(line.place)
    select = f'<select name="{place}" aria-label="Role of {place}">{options}</select>'
    return f'<th scope="{scope}"><small>{capital(place)}</small> {select}</th>'


def _cells(layout: Layout, row: RowOrColumn, columns: Sequence[RowOrColumn | int]) -> Iterator[str]:
    texts = ["" if isinstance(column, int) else layout.text(row).cell(column.index) for column in columns]
    for column, text, short in zip(
        columns, texts, short_names(texts) if row.role == "names" else texts, strict=True
    ):
        if isinstance(column, int):
            yield '<td class="gap">…</td>'
            continue
        roles = {row.role, column.role}
        kind = "ignored" if "ignored" in roles else "values" if roles == {"values"} else "names"
        yield f'<td class="{kind}" dir="auto" title="{_clipped(text)}">{_clipped(short)}</td>'


def _clipped(text: str) -> str:
    half = _LONGEST_TEXT // 2
    return escape(text if len(text) <= _LONGEST_TEXT else f"{text[:half]}…{text[-half:]}")
