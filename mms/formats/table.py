"""From a grid to a reading: its roles, words where values should be, and whether 1,234 is over a thousand."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from mms.errors import InputError
from mms.formats.layout import Cells, Grid, GridRow, Layout, RowOrColumn, having, is_word, showing
from mms.formats.numbers import Rated, decimal_marks, unit
from mms.formats.options import Options
from mms.formats.reading import Reading, check_shape, read_values, to_reading
from mms.formats.roles import guess_roles, leave_out_totals
from mms.formats.roles.columns import sharing_words
from mms.formats.roles.labels import unprotected
from mms.formats.roles.long import crossed_keys, lists_choices, mostly_recur, numbered_keys, pivoted
from mms.formats.text import capital, check_names, listed, quoted
from mms.model.numbers import counted

_FEW_WORDS = 12

_NESTED = re.compile(r"[\[{][\d…].*[\]}]")
_RATING = re.compile(r"[^=“”]{1,100}")
"""A word that the option “scale” can name."""
_THREE_DIGITS = re.compile(r"[.,．，]\d{3}(?!\d)")


def read_grid(grid: Grid, options: Options) -> Reading:
    """Cells as a file has them."""
    grid = replace(grid, rows=[row for row in grid.rows if any(row.cells)])
    if not grid.rows:
        raise InputError("The table is empty: there are no agents or items.")
    layout = Layout(grid, [RowOrColumn(n, grid.row_place(row)) for n, row in enumerate(grid.rows)], [])
    return _with_title(_read(layout, options, "." if grid.separator in (",", "&") else None), layout)


def read_table(cells: Cells, options: Options) -> Reading:
    """Values whose agents and items are known."""
    if not cells.items:
        raise InputError("There are no items: the table has no column of values.")
    check_shape(cells)
    check_names("agent", cells.agents)
    return _read(Layout.of_cells(cells), options, ".")


def _read(layout: Layout, options: Options, usual_mark: str | None) -> Reading:
    with showing(layout):
        layout.grid = with_scale(layout.grid, options.scale)
        guess_roles(layout, options)
        rearranged = pivoted(layout, options)
        cells = rearranged or layout.cells()
        if not cells.items:
            raise InputError("There are no items: the table has no column of values.")
        if options.long is None and not rearranged and len(set(cells.agents)) < len(cells.agents):
            _refuse_repeats(layout, cells)
        check_words(layout, cells, options)
        settled, notices = ({}, []) if options.decimal else settle_marks(cells, usual_mark)
        values = read_values(cells, options.decimal, settled)
        if not rearranged:
            values = leave_out_totals(layout, values, options)
            cells = layout.cells()
        if layout.is_file:
            agents, items = list(map(unprotected, cells.agents)), list(map(unprotected, cells.items))
            cells = replace(cells, agents=agents, items=items)
        check_names("agent", cells.agents, cells.row_places)
        check_names("item", cells.items, cells.column_places)
        return replace(to_reading(cells, values), layout=layout).noting(*layout.notices, *notices)


def _refuse_repeats(layout: Layout, cells: Cells) -> None:
    """Advice on any other fault would only lead here. If most names recur, the table may be long."""
    columns = having("names", layout.columns) + having("values", layout.columns)
    if layout.is_file and mostly_recur(cells.agents) and len(columns) > 2:
        text = [column for column in columns if layout.is_text(column)]
        if keys := crossed_keys(layout, text[:2]) or numbered_keys(layout, columns):
            raise InputError(
                f"The names in {keys[0].place} recur, but never with the same entry in {keys[1].place}. If "
                "each row is one agent, one item and a value, turn the option “long” on."
            )
    if any(map(layout.is_text, columns[1:])):
        check_names("agent", cells.agents, cells.row_places)


def _with_title(reading: Reading, layout: Layout) -> Reading:
    first = layout.header or next(row for row in layout.rows if row.label)
    if not (above := [row for row in layout.rows[: first.index] if not row.is_given]):
        return reading
    joiner = " " if layout.grid.separator == " " else ", "
    title, *rest = (joiner.join(layout.text(row).filled).lstrip("# ") for row in above)
    more = f", and {counted(len(rest), layout.grid.row_word)} below it as a description" if rest else ""
    notice = f"{capital(above[0].place)} ({quoted(title)}) was read as a title{more}."
    return replace(reading, title=title, description="\n".join(rest)).noting(notice)


def with_scale(grid: Grid, scale: Mapping[str, Fraction]) -> Grid:
    """The scale's words pass for numbers from here on, and keep their text in case they are names."""
    if not scale:
        return grid

    def rated(cell: str) -> str:
        return Rated(cell, scale[word]) if (word := cell.casefold()) in scale and cell else cell

    return replace(grid, rows=[GridRow(row.number, list(map(rated, row.cells))) for row in grid.rows])


def check_words(layout: Layout, cells: Cells, options: Options) -> None:
    """Refuse whole columns of words by their cause. A stray word is left to be refused as a bad number."""
    if lists_choices(layout) and options.ranks:
        return
    columns = having("values", layout.columns)
    text = [column for column in columns if layout.is_text(column)]
    if not text and not options.scale:
        return
    words = list(dict.fromkeys(cell for row in cells.rows for cell in row if is_word(cell)))
    if nested := next((word for word in words if _NESTED.fullmatch(word)), None):
        raise InputError(f"{capital(cells.find(nested))}: this is a list or an object, not a number.")
    if lists_choices(layout) and text:
        raise InputError(
            "The cells name items in order of choice, and give no values. To score them, turn the option "
            "“ranks” on."
        )
    ratings = text if len(text) == len(columns) else sharing_words(layout, text)
    is_rated = sum(len(layout.filled(column)) for column in ratings) > 1
    is_few = len({word.casefold() for word in words}) <= _FEW_WORDS and all(map(_RATING.fullmatch, words))
    if is_rated and is_few and not options.scale:
        used = dict.fromkeys(cell for column in ratings for cell in layout.filled(column))
        rated = list({word.casefold(): word for word in words if word in used}.values())
        example = ",".join(f"{word}=…" for word in rated)
        raise InputError(
            f"The values are words ({listed(rated)}), which need a number each. "
            f"Give them numbers: set the option “scale” to “{example}”."
        )
    for column in text:
        if len(filled := layout.filled(column)) > 1:
            advice = f"To leave it out, set the option “ignore” to {column.handle}."
            if len(text) == len(columns):
                advice = "No other column holds numbers."
            if len(set(filled)) <= _FEW_WORDS and all(map(_RATING.fullmatch, filled)):
                advice += " Ratings in words need the option “scale”."
            raise InputError(
                f"{column.called} is all text, such as {quoted(filled[0])}, so it is not an item. {advice}"
            )
    if words and options.scale:
        raise InputError(
            f"{capital(cells.find(words[0]))}: the scale gives no number for {quoted(words[0])}."
        )


def settle_marks(cells: Cells, usual: str | None) -> tuple[dict[str, str], list[str]]:
    """The decimal mark for each text that could have either, and a notice if that is open to doubt.

    The other numbers decide. If they are silent, `usual` does: the mark that this kind of source nearly
    always has.
    """
    if not any(map(_THREE_DIGITS.search, cells.typed)):
        return {}, []
    marks = {text: decimal_marks(text) for text in cells.typed}
    doubtful = [text for text, found in marks.items() if len(found) == 2 and _THREE_DIGITS.search(text)]
    shown = {found for found in marks.values() if len(found) == 1}
    if not doubtful:
        return {}, []
    if len(shown) == 1:
        mark = min(shown)
    elif not shown and (likely := usual or _mark_in_money(doubtful)):
        mark = likely
    elif not shown and _all_have_three_decimals(cells, doubtful):
        mark = "."
    else:
        raise _ambiguous(cells, doubtful[0], is_mixed=bool(shown))
    return dict.fromkeys(doubtful, mark), _notices(cells, doubtful, mark, is_shown=bool(shown))


def _mark_in_money(doubtful: list[str]) -> str | None:
    """Beside a currency's sign or code, three digits are thousands. But $1.125 can be a price."""
    signs = {sign for sign in map(unit, doubtful) if sign.isupper() or _ends_in_currency(sign)}
    names = set(map(_mark_name, doubtful))
    if signs and names == {"comma"}:
        return "."
    return "," if names == {"point"} and signs and signs.isdisjoint({"$", "£", "USD", "GBP"}) else None


def _ends_in_currency(sign: str) -> bool:
    return bool(sign) and unicodedata.category(sign[-1]) == "Sc"


def _all_have_three_decimals(cells: Cells, doubtful: list[str]) -> bool:
    dotted = {text for text in doubtful if "." in text}
    return all(cell in dotted for row in cells.rows for cell in row)


def _mark_name(text: str) -> str:
    return "comma" if _THREE_DIGITS.findall(text)[0][0] in ",，" else "point"


def _ambiguous(cells: Cells, text: str, is_mixed: bool) -> InputError:
    advice = "Give the decimal mark, “.” or “,”, with the option “decimal”."
    if is_mixed:
        advice = "The table uses both marks elsewhere. Write all its numbers with one decimal mark."
    return InputError(
        f"{capital(cells.find(text))}: in {quoted(text)}, the {_mark_name(text)} could "
        f"mark decimals or thousands. {advice}"
    )


def _notices(cells: Cells, doubtful: list[str], mark: str, is_shown: bool) -> list[str]:
    """Thousands are always pointed out. So is an unsupported 1.200, which a program would write as 1.2."""
    for text in doubtful:
        is_decimal = _mark_name(text) == ("point" if mark == "." else "comma")
        if not is_decimal or not (is_shown or re.fullmatch(r"[\d.]+[1-9]", text)):
            return [
                f"{capital(cells.find(text))}: in {quoted(text)}, the {_mark_name(text)} "
                f"was read as marking {'decimals' if is_decimal else 'thousands'}. "
                f"If that is wrong, set the option “decimal” to “{',' if mark == '.' else '.'}”."
            ]
    return []
