"""Giving each row and column its role: names, values, or ignored. Every guess about roles is made here.

`guess_roles` goes by the text. `leave_out_totals` follows it, since it needs the numbers.
"""

import re
from collections.abc import Mapping, Sequence

from mms.errors import InputError
from mms.formats.layout import Layout, RowOrColumn, having
from mms.formats.options import Options, Role
from mms.formats.roles.columns import Spare, check_unnamed, find_names, find_spare, leave_out
from mms.formats.roles.header import check_lengths, find_header
from mms.formats.roles.labels import unprotected
from mms.formats.roles.long import find_long
from mms.formats.roles.totals import leave_out_totals
from mms.formats.text import listed, quoted

__all__ = ["guess_roles", "leave_out_totals"]


def guess_roles(layout: Layout, options: Options) -> None:
    """A role that the options give is never guessed."""
    found: set[str] = set()
    if layout.is_file:
        found = give(options.roles, layout.rows)
        find_header(layout, options)
    found |= give(options.roles, layout.columns)
    spare = find_spare(layout, options)
    find_long(layout, spare, options)
    if not layout.is_long:
        find_names(layout, spare, options)
    _label(layout, spare)
    give_rest(layout, options.roles, found)
    check_lengths(layout)
    if not layout.body:
        raise InputError("Every row is ignored, so there are no agents.")
    if not having("names", layout.columns) and options.names is None:
        check_unnamed(layout, spare)
    leave_out(layout, spare, options)


def _label(layout: Layout, spare: Spare) -> None:
    """Name the rows, and number whatever has no names."""
    parts = [layout.under(column) for column in having("names", layout.columns)]
    names = [" ".join(filter(None, cells)) for cells in zip(*parts, strict=True)]
    is_named = any(names)
    for number, row in enumerate(layout.body):
        row.label = names[number] if is_named else f"Agent {number + 1}"
    if not layout.header and not layout.is_long:
        items = [column for column in having("values", layout.columns) if column not in spare]
        for number, column in enumerate(items, start=1):
            column.label = f"Item {number}"


def give(roles: Mapping[str, Role], lines: Sequence[RowOrColumn]) -> set[str]:
    """Set the roles of those lines that are mentioned, and tell which mentions were found."""
    found = set()
    for name, role in roles.items():
        for line in _meant(name, lines):
            line.role, line.is_given = role, True
            found.add(name)
    return found


def give_rest(layout: Layout, roles: Mapping[str, Role], found: set[str]) -> None:
    """Now that every line has its name, set the roles that wait for one, and refuse unknown names."""
    waiting = {name: role for name, role in roles.items() if role in ("values", "ignored")}
    found = found | give(waiting, layout.rows + layout.columns)
    for column in having("items", layout.columns):
        for row, item in zip(layout.body, layout.under(column), strict=True):
            for name in waiting:
                if waiting[name] == "ignored" and name.casefold() == item.casefold():
                    row.role = "ignored"
                    found.add(name)
    for name in roles:
        if name not in found:
            labels = [column.label for column in layout.columns if column.label]
            raise InputError(
                f"No {'row or ' if name in waiting else ''}column is called {quoted(name)}. Give a name"
                f"{f' ({listed(labels)})' if labels else ''} or a place, such as "
                f"“{layout.columns[-1].place}”."
            )


def _meant(name: str, lines: Sequence[RowOrColumn]) -> list[RowOrColumn]:
    """By place, or else by name. Capitals matter only where they tell two names apart."""
    place = _plain(name)
    return (
        [line for line in lines if _plain(line.place) == place]
        or [line for line in lines if name and name in (line.label, unprotected(line.label))]
        or [line for line in lines if name and name.casefold() == unprotected(line.label).casefold()]
    )


def _plain(place: str) -> str:
    return re.sub("^line ", "row ", place.casefold())
