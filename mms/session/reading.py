"""Reading a file or pasted text, and showing what was understood before it is used."""

import re
from base64 import b64decode
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import PurePath

from mms.engine.moment import listing
from mms.errors import InputError
from mms.formats import Options, Reading, clean_name, read_bytes, read_text
from mms.formats.layout import Layout, LayoutError, RowOrColumn
from mms.formats.options import Role, read_scale
from mms.formats.text import capital
from mms.limits import MAX_AGENTS
from mms.model.numbers import counted, decimal_text
from mms.session.draft import Draft, sheet_of
from mms.session.request import Request, Response
from mms.session.runs import Progress

_PREVIEW_AGENTS, _PREVIEW_ITEMS = 5, 10
_PICKED = 10
_FIRST, _LAST = 40, 5
"""How many rows, and how many columns, are shown from each end."""
_ROLE_ADVICE = re.compile("set the option “(ignore|include)” to (“[^”]*”)")


def read(request: Request, _progress: Progress) -> Response:
    """A file that cannot be read has a `problem`, and still shows its cells if it has any."""
    layout, name = None, request.get("name", "")
    response: Response = {}
    try:
        options = _options(request.get("options", {}), request.get("roles", ()))
        if "content" in request:
            reading = read_bytes(b64decode(request["content"]), name, options)
        else:
            reading = read_text(request["text"], options)
        layout = reading.layout
        if len(reading.agents) > MAX_AGENTS:
            picked = [one for one in request.get("picked", range(_PICKED)) if one < len(reading.agents)]
            response |= {"everyone": reading.agents, "picked": picked}
            reading = reading.pick(picked)
        response |= _understood(reading, clean_name(PurePath(name).stem) or "Pasted table")
    except InputError as error:
        layout = error.layout if isinstance(error, LayoutError) else layout
        response["problem"] = f"{_for_preview(str(error))} Your current table is unchanged."
    if layout and layout.columns:
        response["cells"] = _roles_html(layout, options.swap)
    return response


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
            (f"{counted(len(reading.items), 'item')}:", f"{listing(reading.items, 8)}."),
        ],
        "notices": list(map(_for_preview, reading.notices)),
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
    return [["As read", *items, *more], *named, *([["…"]] if len(reading.agents) > _PREVIEW_AGENTS else [])]


def _for_preview(message: str) -> str:
    """Here a role is set by its menu.

    >>> _for_preview("To leave it out, set the option “ignore” to “slots”.")
    'To leave it out, choose Ignored for “slots” below.'
    """
    return _ROLE_ADVICE.sub(
        lambda advice: f"choose {'Ignored' if advice[1] == 'ignore' else 'that role'} for {advice[2]} below",
        message,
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
        else _menu(row, row_menu, "row") + "".join(_cell(layout, row, column) for column in columns)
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


def _cell(layout: Layout, row: RowOrColumn, column: RowOrColumn | int) -> str:
    if isinstance(column, int):
        return '<td class="gap">…</td>'
    roles = {row.role, column.role}
    kind = "ignored" if "ignored" in roles else "values" if roles == {"values"} else "names"
    text = escape(layout.text(row).cell(column.index)[:200])
    return f'<td class="{kind}" dir="auto" title="{text}">{text}</td>'
