"""The roles of the rows at the top: a title, the header, or values from the start."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from mms.errors import InputError
from mms.formats.layout import GridRow, Layout, RowOrColumn, counts_up, having, is_word
from mms.formats.limits import check_cells
from mms.formats.numbers import looks_numeric
from mms.formats.options import Options
from mms.formats.roles.labels import CORNER, heads_agents, heads_items, is_corner, is_form_field, words_of
from mms.formats.text import capital, quoted
from mms.model.numbers import counted

_MAX_ROWS = 30
_SIGNS_OF_A_LABEL = (
    re.compile(r"[a-z]\Z").match,  # A variable, such as g.
    re.compile(r"[/\\]").search,  # Agent / good.
    re.compile(r"\D+\Z").match,  # No number, above v1 and v2.
)


def find_header(layout: Layout, options: Options) -> None:
    """Also lists the columns, which depend on where the table starts."""
    rows = [row for row in layout.rows if row.role != "ignored"]
    if not rows:
        raise InputError("Every row is ignored, so there are no agents.")
    if len(given := having("names", rows)) > 1:
        raise InputError(f"Only one row can name the items, not {given[0].place} and {given[1].place}.")
    start = rows.index(given[0]) if given else preamble_length(list(map(layout.text, rows)))
    if not given:
        start = next((n for n, row in enumerate(rows[:start]) if row.is_given), start)
    for row in rows[:start]:
        row.role = "ignored"
    first = rows[start]
    _list_columns(layout)
    if first.is_given:
        is_header = first.role == "names"
    else:
        is_header = _is_header(layout, first) if options.header is None else options.header
    if is_header:
        _take_header(layout, first, options)


def check_lengths(layout: Layout) -> None:
    if layout.grid.is_sheet or not (body := layout.body):
        return
    first, separator = layout.header or body[0], layout.grid.separator
    model = layout.text(first)
    least = model.extent
    for line in body:
        row = layout.text(line)
        if len(row.cells) < least or row.extent > len(model.cells):
            is_long = len(row.cells) > len(model.cells) and separator in (",", " ")
            hint = f" A name or number that holds “{separator}” needs quotation marks."
            raise InputError(
                f"{capital(line.place)} ({quoted(row.filled[0])}) has {counted(len(row.cells), 'cell')}, "
                f"but {first.place} has {len(model.cells):,}.{hint if is_long else ''}"
            )


def _list_columns(layout: Layout) -> None:
    rows = [layout.text(row) for row in layout.rows if row.role != "ignored"]
    used = sorted({index for row in rows for index, cell in enumerate(row.cells) if cell})
    check_cells(len(used) * len(rows))
    layout.columns = [RowOrColumn(index, layout.grid.column_place(index)) for index in used]


def _is_header(layout: Layout, first: RowOrColumn) -> bool:
    top, *below = map(layout.text, layout.body)
    corner, *labels = (top.cell(column.index) for column in layout.columns)
    words = [label for label in labels if is_word(label)]
    side = layout.under(layout.columns[0])[1:]
    names_below = any(map(is_word, side))
    is_numbering = counts_up(labels) and (len(labels) > 1 or counts_up(side))
    is_sure = corner == CORNER or (not corner and (names_below or is_numbering))
    is_like_next = bool(below) and any(map(looks_numeric, labels)) and _kinds(top) == _kinds(below[0])
    is_wordy = 2 * len(words) > sum(map(bool, labels)) and not is_like_next
    is_numbered = len(labels) > 1 and is_numbering and _is_no_agent(layout, corner, side)
    if is_sure or is_corner(corner) or (words and not corner) or is_wordy or is_numbered:
        if not is_sure and any(map(looks_numeric, labels)):
            layout.notices.append(
                f"The numbers in {first.place} were read as the items' names. "
                "If they are values, turn the option “header” off."
            )
        return True
    if is_word(corner) and below and not names_below:
        if not labels:
            return True
        words.insert(0, corner)
    if words and not is_like_next:
        can_head = below and (layout.grid.is_sheet or len(below[0].cells) - len(top.cells) in (0, 1))
        other = "; if it names the items, turn the option “header” on" if can_head else ""
        raise InputError(
            f"{capital(first.place)} has both numbers and the text {quoted(words[0])}. If it holds values, "
            f"correct that cell{other}."
        )
    counts = f"counts {', '.join(labels[:3])}, but " if is_numbering and len(labels) > 2 else ""
    layout.notices.append(
        f"{capital(first.place)} {counts}was read as values, not as names. "
        "If it names the items, turn the option “header” on."
    )
    return False


def _is_no_agent(layout: Layout, corner: str, names: Sequence[str]) -> bool:
    """For a first row that counts 1, 2, 3: whether its label or its numbers are unlike those below."""
    if not is_word(corner) or not names or not (counts_up(names) or all(map(is_word, names))):
        return False
    if heads_items(corner) or heads_agents(corner):
        return True
    if any(sign(corner) and not any(map(sign, names)) for sign in _SIGNS_OF_A_LABEL):
        return True
    rows = [[layout.text(row).cell(column.index) for column in layout.columns[1:]] for row in layout.body[1:]]
    if len(rows) < 2 or len(rows[0]) < 4:
        return False
    sizes = [[float(re.sub(r"\D", "", cell)[:20] or 0) for cell in row] for row in rows]
    return all(sum(row) > len(row) * (len(row) + 1) and row != sorted(row) for row in sizes)


def _kinds(row: GridRow) -> list[bool]:
    return list(map(is_word, row.cells))


def _take_header(layout: Layout, first: RowOrColumn, options: Options) -> None:
    first.role, header = "names", layout.text(first)
    _skip_further_headers(layout, header)
    if not layout.body:
        raise InputError(
            f"There are no agents: {first.place} was read as the items' names "
            f"({quoted(header.filled[0])}, …), and no row of values follows."
        )
    if _lacks_corner(layout, header, options):
        header = layout.grid.rows[first.index] = replace(header, cells=["", *header.cells])
        layout.notices.append("The header is one cell short, so it was taken to start above the values.")
    _list_columns(layout)
    for column in layout.columns:
        column.label = header.cell(column.index)


def _skip_further_headers(layout: Layout, header: GridRow) -> None:
    """Qualtrics follows its header with the questions' wording, and then with a row of JSON."""
    fields = [(n, "".join(words_of(label))) for n, label in enumerate(header.cells) if is_form_field(label)]
    for line in layout.body[:2]:
        row = layout.text(line)
        repeats = any("".join(words_of(row.cell(n))) == label for n, label in fields)
        if line.is_open and (repeats or row.filled[0].startswith('{"ImportId"')):
            line.role = "ignored"
            layout.notices.append(f"{line.called} only describes the columns, and was left out.")


def _lacks_corner(layout: Layout, header: GridRow, options: Options) -> bool:
    """R writes no cell above the names, and pasting often loses it."""
    body, side = list(map(layout.text, layout.body)), layout.columns[0]
    return (
        not layout.grid.is_sheet
        and bool(header.cell(0))
        and not is_corner(header.cell(0))
        and {len(row.cells) for row in body} == {len(header.cells) + 1}
        and any(row.cells[-1] for row in body)
        and (layout.holds_words(side) or counts_up(layout.under(side)) or bool(options.names))
    )


def preamble_length(rows: Sequence[GridRow]) -> int:
    """How many of the rows, none of them blank, stand above the table: a title, export details, comments."""
    comments = next((n for n, row in enumerate(rows) if not _is_comment(row)), 0)
    return comments + _title_length(rows[comments : comments + 2 * _MAX_ROWS])


def _is_comment(row: GridRow) -> bool:
    first, *rest = row.filled
    return first.startswith("#") and (not rest or (len(first) > 1 and first[1] == " " and is_word(rest[0])))


def _title_length(rows: Sequence[GridRow]) -> int:
    with_values = [row for row in rows if any(map(looks_numeric, row.filled))]
    width = max((len(row.filled) for row in with_values), default=0)
    if (header := _header_below_title(rows[:_MAX_ROWS], width)) is not None:
        return header
    side = min((row.cells.index(row.filled[0]) for row in with_values), default=0)
    return next((n for n, row in enumerate(rows) if not _is_title(row, side)), 0)


def _header_below_title(rows: Sequence[GridRow], width: int) -> int | None:
    """The first row that is surely a header, or else the first wide row of words, above any full values."""
    wide = []
    for index, (row, below) in enumerate(pairwise(rows)):
        size, is_text = len(row.filled), _is_text(row)
        if size >= width > 1 and is_corner(row.filled[0]):
            return index
        if size >= width and not is_text:
            break
        heads_values = size > 1 and len(below.filled) == width and not _is_text(below)
        if is_text and (size >= width or (size == width - 1 and (heads_values or not row.cells[0]))):
            wide.append(index)
    return wide[0] if wide else None


def _is_text(row: GridRow) -> bool:
    cells = row.filled[1:] or row.filled
    return 2 * sum(map(is_word, cells)) > len(cells)


def _is_title(row: GridRow, side: int) -> bool:
    return len(row.filled) == 1 and is_word(row.filled[0]) and row.extent <= side + 1
