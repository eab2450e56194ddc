"""The roles of the columns: which one names the agents, and which are no items."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import takewhile

from mms.errors import InputError
from mms.formats.layout import Layout, RowOrColumn, counts_up, having, is_word
from mms.formats.numbers import looks_numeric
from mms.formats.options import Options
from mms.formats.roles import labels
from mms.formats.text import capital, listed, quoted

REMARKS, IDS, EMPTY = "remarks or bookkeeping", "a code that identifies or numbers the rows", "nothing"

_TIME = re.compile(
    r"\d{1,4}[-/.] ?\d\d?[-/.] ?\d{1,4}\.?,?[ T]\d\d?[:.]\d\d.{0,30}"
    r"|(?=.{0,60}\b(?:19|20)\d\d\b).{0,60}\b\d\d?:\d\d\b.{0,30}"  # Spelt out, in any language.
)
_EMAIL = re.compile(r"[^@\s]+@[^@\s.]+\.[^@\s]+")

Spare = Mapping[RowOrColumn, str]
"""The columns that are no items, each with what it holds."""


def find_spare(layout: Layout, options: Options) -> dict[RowOrColumn, str]:
    is_form = _is_form(layout)
    columns = [column for column in layout.columns if column.is_open]
    spare = {column: what for column in columns if (what := _holds(layout, column, is_form))}
    front = list(takewhile(lambda column: column in spare or not _has_numbers(layout, column), columns))
    if REMARKS in map(spare.get, front):  # An empty column among the bookkeeping is more of it.
        spare = {column: EMPTY for column in front[1:] if not layout.filled(column)} | spare
    rest = [column for column in columns if spare.get(column) not in (REMARKS, EMPTY)]
    if options.names is False:
        if layout.columns[0] in rest:
            spare.pop(layout.columns[0], None)
    elif len(rest) > 2 and _is_index(layout, *rest[:2]):
        spare[rest[0]] = IDS
    return spare


def find_names(layout: Layout, spare: Spare, options: Options) -> None:
    guess = None if options.names is False else _likeliest_names(layout, spare)
    if having("names", layout.columns):
        if guess and layout.is_file and guess is layout.columns[0]:
            guess.role = "ignored"
            layout.notices.append(f"{guess.called} holds other names, and was left out.")
        return
    first = next((column for column in layout.columns if column.is_open), None)
    if (column := guess or (first if options.names else None)) is None:
        return
    column.role, cells, position = "names", layout.under(column), layout.columns.index(column)
    for other in layout.columns[position + 1 : position + 2]:
        if other.is_open and labels.are_name_parts(column.label, other.label):
            other.role = "names"
    is_sure = column.label == labels.CORNER or (labels.is_unnamed(column.label) and counts_up(cells))
    if not any(cells):
        layout.notices.append("The column of names is empty, so the agents were numbered.")
    elif any(other.is_open and other not in spare for other in layout.columns[:position]):
        layout.notices.append(f"The agents' names were taken from {column.place}.")
    elif column is first and not (options.names or is_sure or any(map(is_word, cells))):
        layout.notices.append(
            f"The numbers in {column.place} were read as the agents' names. "
            "If they are values, turn the option “names” off."
        )


def leave_out(layout: Layout, spare: Spare, options: Options) -> None:
    """The spare columns that found no other role, and a form's answers in free text."""
    spare = dict.fromkeys(_free_text(layout, spare, options), "answers in words") | dict(spare)
    for what in dict.fromkeys(spare.values()):
        if not (columns := [column for column in spare if spare[column] == what and column.is_open]):
            continue
        for column in columns:
            column.role = "ignored"
        if len(columns) == 1:
            notice = f"{columns[0].called} holds {what}, and was left out."
        else:
            notice = (
                f"Columns {listed([c.label or c.place for c in columns])} hold {what}, and were left out."
            )
        if numeric := next(
            (column for column in columns if what == EMPTY or _has_numbers(layout, column)), None
        ):
            notice += f" If {numeric.handle} is an item, set the option “include” to {numeric.handle}."
        layout.notices.append(notice)


def check_unnamed(layout: Layout, spare: Spare) -> None:
    """With no column of names, the first is values. Refuse if it could well be names."""
    column = layout.columns[0]
    if not column.is_open or column in spare or layout.is_text(column):
        return
    cells = layout.under(column)
    can_name = len(layout.columns) > 1 and all(cells) and len(set(cells)) == len(cells)
    for row, cell in zip(layout.body, cells, strict=True):
        if is_word(cell):
            other = " or, if this column names the agents, turn the option “names” on" if can_name else ""
            raise InputError(
                f"{capital(row.place)}, {column.place}: {quoted(cell)} is not a number. Correct it{other}."
            )
    if layout.header and len(cells) >= 4 and counts_up(cells):
        raise InputError(
            f"{column.called} counts up row by row. Turn the option “names” on if it numbers the agents, "
            "or turn the option “names” off if it holds values."
        )
    advice = " If it names the agents, turn the option “names” on." if can_name else ""
    layout.notices.append(
        f"{capital(column.place)} was read as values, and the agents were numbered.{advice}"
    )


def sharing_words(layout: Layout, columns: list[RowOrColumn]) -> list[RowOrColumn]:
    """Those that have a word in common with another of them, as ratings do."""
    words = {column: {cell.casefold() for cell in layout.filled(column)} for column in columns}
    counts = Counter(word for found in words.values() for word in found)
    return [column for column in columns if any(counts[word] > 1 for word in words[column])]


def _is_form(layout: Layout) -> bool:
    return any(labels.marks_form(column.label) or _all(layout, column, _TIME) for column in layout.columns)


def _all(layout: Layout, column: RowOrColumn, pattern: re.Pattern[str]) -> bool:
    filled = layout.filled(column)
    return bool(filled) and all(map(pattern.fullmatch, filled))


def _has_numbers(layout: Layout, column: RowOrColumn) -> bool:
    return any(map(looks_numeric, layout.under(column)))


def _holds(layout: Layout, column: RowOrColumn, is_form: bool) -> str:
    label, filled = column.label, layout.filled(column)
    if label == labels.CORNER or (column is layout.columns[0] and layout.header and not label):
        return ""
    if is_form and (labels.is_form_field(label) or (labels.heads_agents(label) and not filled)):
        return REMARKS
    if labels.is_id(label) and (labels.is_corner(label) or all(len(cell) > 3 for cell in filled)):
        return IDS
    first, *rest = layout.columns
    if column is first and rest and labels.is_remarks(label) and not labels.is_remarks(rest[0].label):
        return REMARKS if layout.holds_words(rest[0]) or not _has_numbers(layout, column) else ""
    is_clerical = _all(layout, column, _TIME) or (
        _all(layout, column, _EMAIL) and not labels.is_corner(label)
    )
    return REMARKS if is_clerical or (labels.is_remarks(label) and not _has_numbers(layout, column)) else ""


def _is_index(layout: Layout, first: RowOrColumn, second: RowOrColumn) -> bool:
    """Whether row numbers stand before the names."""
    numbers, is_unnamed = layout.under(first), labels.is_unnamed(first.label)
    if not all(cell.isdecimal() for cell in numbers):
        return False
    if layout.header and is_unnamed and labels.is_corner(second.label):
        return True
    is_marked = (is_unnamed or labels.is_corner(first.label)) if layout.header else counts_up(numbers)
    is_headed = is_unnamed or labels.is_corner(second.label)
    return is_marked and is_headed and all(map(is_word, layout.under(second)))


def _likeliest_names(layout: Layout, spare: Spare) -> RowOrColumn | None:
    """The first column if it can be; else one headed as names, then any text, an address or an id."""
    if not (columns := [column for column in layout.columns if column.is_open]):
        return None
    first, is_form = columns[0], _is_form(layout)
    plain = [column for column in columns if column not in spare]
    is_headed = layout.header and (labels.is_unnamed(first.label) or labels.is_corner(first.label))
    numbers_items = len(columns) > 2 and is_word(first.label) and counts_up([c.label for c in columns[1:]])
    if first in plain and (layout.holds_words(first) or is_headed or numbers_items):
        return first
    if plain and plain[0] in columns[1:2] and _is_index(layout, first, plain[0]):
        return plain[0]
    text = [column for column in plain if layout.holds_words(column)]
    for column in text:
        if any(test(column.label) for test in (labels.is_corner, labels.heads_agents, labels.asks_name)):
            return column
    if layout.header and len(text) == 1 and not text[0].label and not is_form:
        cells = layout.under(text[0])
        if all(map(is_word, cells)) and len(set(cells)) == len(cells) > 1:
            return text[0]
    whole = [column for column in spare if all(layout.under(column))]
    ids = [column for column in whole if labels.is_id(column.label) or spare[column] == IDS]
    ids.sort(key=lambda column: (labels.is_unnamed(column.label), not layout.holds_words(column)))
    if responses := [column for column in ids if labels.marks_form(column.label)]:
        return responses[0]
    follows_id = first in ids and not is_form and not labels.is_unnamed(first.label)
    if text and text[0] is plain[0] and not follows_id and text[0] not in sharing_words(layout, text):
        cells = layout.under(text[0])
        if not is_form or (all(cells) and len(set(cells)) == len(cells) and not text[0].label.endswith("?")):
            return text[0]
    if fallbacks := [column for column in whole if _all(layout, column, _EMAIL)] + ids:
        return fallbacks[0]
    return first if layout.holds_words(first) and not labels.marks_form(first.label) else None


def _free_text(layout: Layout, spare: Spare, options: Options) -> list[RowOrColumn]:
    """Where the items are rated in words, only a question that shares none of them is surely no item."""
    if not _is_form(layout):
        return []
    columns = [column for column in layout.columns if column.is_open and column not in spare]
    text = [column for column in columns if layout.is_text(column) and not labels.is_choice(column.label)]
    ratings = sharing_words(layout, text)
    is_rated = options.scale or not any(_has_numbers(layout, column) for column in columns)
    return [
        column for column in text if column not in ratings and (column.label.endswith("?") or not is_rated)
    ]
