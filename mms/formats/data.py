"""Python data, and the JSON that mirrors it."""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from mms.errors import InputError
from mms.formats.layout import Cells, Grid, GridRow, is_word
from mms.formats.limits import check_cells
from mms.formats.numbers import cell_text
from mms.formats.options import Options
from mms.formats.project import ignored_fields, is_project, read_project
from mms.formats.reading import Reading
from mms.formats.roles.labels import heads_agents, heads_items, is_corner
from mms.formats.table import read_grid, read_table
from mms.formats.text import at, check_names, listed, quoted
from mms.model.instance import numbered

_SHAPES = 'like [[8, 7], [12, 8]], {"Ann": [8, 7]} or {"Ann": {"piano": 8}}'


def read_object(obj: object, options: Options) -> Reading:
    """Before the options that apply to every format."""
    if _is_a(obj, "pandas", "DataFrame"):
        return _read_frame(obj, options)
    if isinstance(obj, Mapping) and is_project(obj) and not _only_looks_like_project(obj):
        return read_project(obj)
    if isinstance(obj, Mapping) and _holds_rows(obj.get("valuations")):
        return _read_wrapped(obj, "valuations", options)
    if isinstance(obj, Mapping) and (tables := [key for key in obj if _is_table(obj[key])]):
        if len(tables) == 1:
            notice = f"The values were taken from {quoted(cell_text(tables[0]))}."
            return _read_wrapped(obj, tables[0], options).noting(notice)
        fields = listed(list(map(cell_text, tables)))
        raise InputError(f"There are tables under {fields}. Keep only the one with the values.")
    return _read_rows(obj, options)


def _only_looks_like_project(data: Mapping[Any, Any]) -> bool:
    """Other programs also write "agents", with the values beside them or as a plain list in each."""
    records = [agent for agent in _parts(data.get("agents")) if isinstance(agent, Mapping)]
    if "format" in data or any("valuation" in record for record in records):
        return False
    return all(map(_holds_rows, records)) if records else any(map(_is_table, data.values()))


def _is_a(obj: object, module: str, name: str) -> bool:
    """An isinstance that imports nothing: whoever made the object has loaded its module."""
    return isinstance(obj, getattr(sys.modules.get(module), name, ()))


def _as_list(obj: Any) -> list[Any] | None:
    if _is_a(obj, "numpy", "matrix"):
        obj = obj.A
    is_sequence = isinstance(obj, Sequence) and not isinstance(obj, str | bytes)
    if is_sequence or _is_a(obj, "pandas", "Series") or (_is_a(obj, "numpy", "ndarray") and obj.ndim):
        check_cells(len(obj))
        return list(obj)
    return None


def _parts(obj: object) -> list[Any]:
    return list(obj.values()) if isinstance(obj, Mapping) else _as_list(obj) or []


def _is_row(obj: object) -> bool:
    return isinstance(obj, Mapping) or _as_list(obj) is not None


def _holds_rows(obj: object) -> bool:
    return any(map(_is_row, _parts(obj)))


def _is_table(obj: object) -> bool:
    rows = _parts(obj)
    return len(rows) > 1 and all(map(_is_row, rows))


def _read_wrapped(data: Mapping[Any, Any], key: object, options: Options) -> Reading:
    """Rows under `key`, with lists of agents and of items beside them where the rows have no names."""
    rows = data[key]
    fields = {
        what: field
        for what, heads in (("agent", heads_agents), ("item", heads_items))
        for field in sorted(map(str, data), key=f"{what}s".__eq__)
        if field != key and heads(field.removesuffix("s")) and _as_list(data.get(field)) is not None
    }
    lists = {what: _parts(data[field]) for what, field in fields.items()}
    # The user's roles go by these names, so they wait until the names are in place.
    reading = _read_rows(rows, replace(options, roles={}) if lists else options)
    used = [key]
    for what, given in lists.items():
        found = reading.agents if what == "agent" else reading.items
        if found == numbered(what.capitalize(), len(found)):
            names = tuple(str(cell_text(name)) for name in given)
            if len(names) != len(found):
                raise InputError(
                    f"{quoted(fields[what])} lists {len(names):,}, but {quoted(str(key))} has {len(found):,}."
                )
            check_names(what, names)
            reading = replace(reading, agents=names) if what == "agent" else replace(reading, items=names)
            used.append(fields[what])
    reading = replace(reading, layout=None) if lists else reading
    return reading.noting(*ignored_fields([str(field) for field in data if field not in used]))


def _read_rows(obj: object, options: Options) -> Reading:
    if options.agents and not _holds_rows(obj) and (isinstance(obj, Mapping) or _as_list(obj)):
        return _read_named(numbered("Agent", 1), [obj], options)
    if inner := _read_inner_rows(obj, options):
        return inner
    if isinstance(obj, Mapping):
        return _read_named(list(map(cell_text, obj)), list(obj.values()), options)
    if (rows := _as_list(obj)) is None:
        raise InputError(f"Expected a row of values for each agent, {_SHAPES}.")
    if rows and all(isinstance(row, Mapping) for row in rows):
        return _read_records(rows, options)
    agents = numbered("Agent", len(rows))
    cells = _lists(agents, rows)
    if options.header or options.names or options.long or _has_names(cells):
        return read_grid(Grid([GridRow(n, row) for n, row in enumerate(cells, 1)], "row"), options)
    return _read_named(agents, cells, options)


def _read_inner_rows(obj: object, options: Options) -> Reading | None:
    """A record for each agent, in which one field holds all their values: {"name": "Ann", "bids": [8, 3]}."""
    records = _parts(obj)
    if not records or not all(isinstance(record, Mapping) for record in records):
        return None
    nested = [key for key in records[0] if all(_is_row(record.get(key)) for record in records)]
    nested = [key for key in nested if not any(is_word(cell_text(cell)) for cell in _parts(records[0][key]))]
    if not nested:
        return None
    if len(nested) > 1:
        fields = listed(list(map(cell_text, nested)))
        raise InputError(
            f"Each agent has several lists of numbers: {fields}. Keep only the one with the values."
        )
    rest = [key for key in records[0] if not _is_row(records[0][key])]
    worded = [key for key in rest if is_word(cell_text(records[0][key]))]
    naming = sorted(worded, key=lambda key: not is_corner(str(key))) + [k for k in rest if is_corner(str(k))]
    if isinstance(obj, Mapping):
        agents, naming = list(map(cell_text, obj)), []
    else:
        agents = [cell_text(record.get(naming[0])) for record in records] if naming else []
    rows = [record[nested[0]] for record in records]
    unused = [str(key) for record in records for key in record if key not in (*nested, *naming[:1])]
    return _read_named(agents or numbered("Agent", len(rows)), rows, options).noting(*ignored_fields(unused))


def _has_names(rows: Sequence[Sequence[str]]) -> bool:
    """Whether lists of cells have words all along the top or all down the side."""
    if not rows or not all(rows):
        return False
    edges = (rows[0][1:], [row[0] for row in rows])
    return any(len(edge) > 1 and all(map(is_word, edge)) for edge in edges) or is_corner(rows[0][0])


def _read_named(agents: Sequence[str], rows: Sequence[Any], options: Options) -> Reading:
    check_names("agent", agents)
    rows = [row.to_dict() if _is_a(row, "pandas", "Series") else row for row in rows]
    if all(isinstance(row, Mapping) for row in rows):
        items, cells = _by_item(agents, rows)
    else:
        cells = _lists(agents, rows)
        items = list(numbered("Item", len(cells[0])))
    return read_table(Cells(agents, items, cells), options)


def _lists(agents: Sequence[str], rows: Sequence[object]) -> list[list[str]]:
    cells, count = [], 0
    for agent, row in zip(agents, rows, strict=True):
        if (values := _as_list(row)) is None:
            is_one_list = not any(_is_row(other) or is_word(cell_text(other)) for other in rows)
            raise InputError(
                f"{quoted(agent)} has {quoted(cell_text(row))} in place of a row of values. "
                f"Give every agent a row of the same kind, {_SHAPES}."
                + (" One list of values for everyone needs the option “agents”." if is_one_list else "")
            )
        check_cells(count := count + len(values))
        cells.append(list(map(cell_text, values)))
    return cells


def _by_item(agents: Sequence[str], rows: Sequence[Mapping[Any, Any]]) -> tuple[list[str], list[list[str]]]:
    """The items in order of first mention, and a row for each agent that is empty where they are silent."""
    named = []
    for agent, row in zip(agents, rows, strict=True):
        keys = list(map(cell_text, row))
        if keys:
            with at(f"agent {quoted(agent)}"):
                check_names("item", keys)
        named.append(dict(zip(keys, map(cell_text, row.values()), strict=True)))
    items = list(dict.fromkeys(item for row in named for item in row))
    check_cells(len(items) * len(agents))
    return items, [[row.get(item, "") for item in items] for row in named]


def _read_records(records: Sequence[Mapping[Any, Any]], options: Options) -> Reading:
    """An object per agent, with a key for each item and perhaps one for the name."""
    return _read_headed(*_by_item(numbered("Agent", len(records)), records), options)


def _read_headed(header: list[str], rows: list[list[str]], options: Options) -> Reading:
    if options.names or options.long or (header and is_corner(header[0])) or any(map(is_word, rows[0])):
        grid = Grid([GridRow(n, row) for n, row in enumerate([header, *rows])], "row")
        return read_grid(grid, replace(options, header=True))
    return read_table(Cells(numbered("Agent", len(rows)), header, rows), options)


def _read_frame(frame: Any, options: Options) -> Reading:
    check_cells(frame.size)
    if frame.empty:
        raise InputError("The DataFrame is empty. It needs a row for each agent and a column for each item.")
    columns = [map(cell_text, frame.iloc[:, index].array) for index in range(frame.shape[1])]
    rows = [list(row) for row in zip(*columns, strict=True)]
    items = _axis_names(frame.columns) or list(numbered("Item", len(columns)))
    numbers_named_rows = frame.index.dtype.kind in "iu" and any(map(is_word, rows[0]))
    if (agents := _axis_names(frame.index)) and not numbers_named_rows:
        return read_table(Cells(agents, items, rows), options)
    return _read_headed(items, rows, options)


def _axis_names(axis: Any) -> list[str]:
    """A DataFrame's labels, unless they are pandas's own 0, 1, 2, ..."""
    if axis.name is None and list(map(str, axis)) == list(map(str, range(len(axis)))):
        return []
    return [
        " ".join(map(cell_text, label)) if isinstance(label, tuple) else cell_text(label) for label in axis
    ]
