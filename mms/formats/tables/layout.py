"""Which cells of a grid are names, and which are values."""

from collections.abc import Sequence

from mms.errors import InputError
from mms.formats.cells import Cells
from mms.formats.limits import check_cells
from mms.formats.numbers import looks_numeric
from mms.formats.options import Options
from mms.formats.reading import SWAP_HINT
from mms.formats.tables.grid import Grid, Row, is_word
from mms.formats.tables.labels import CORNER, heads_items, is_corner, is_remarks, is_unnamed
from mms.formats.wording import capital, counted, quoted
from mms.model.instance import numbered


class Layout:
    """Works through a grid that starts at its first row, and keeps a notice for each assumption."""

    def __init__(self, grid: Grid, options: Options) -> None:
        self.notices: list[str] = []
        self._grid = grid
        self._options = options
        self._body = grid.rows
        self._header: Row | None = None
        self._columns = self._used_columns()
        if self._has_header():
            self._take_header()
        self._check_lengths()
        self._drop_remarks()
        self._name_column = self._take_name_column()

    def cells(self) -> Cells:
        body, columns, names = self._body, self._columns, self._name_column
        return Cells(
            numbered("Agent", len(body)) if names is None else self._column(names),
            list(map(self._label, columns)) if self._header else numbered("Item", len(columns)),
            [[row.cell(column) for column in columns] for row in body],
            list(map(self._grid.row_place, body)),
            list(map(self._grid.column_place, columns)),
        )

    def _used_columns(self) -> list[int]:
        rows = [self._header, *self._body] if self._header else self._body
        columns = sorted({column for row in rows for column, cell in enumerate(row.cells) if cell})
        check_cells(len(columns) * len(rows))
        return columns

    def _column(self, column: int) -> list[str]:
        return [row.cell(column) for row in self._body]

    def _label(self, column: int) -> str:
        return self._header.cell(column) if self._header else ""

    def _holds_words(self, column: int) -> bool:
        """Whether most of the column's filled cells are words."""
        filled = [cell for cell in self._column(column) if cell]
        return 2 * sum(map(is_word, filled)) > len(filled)

    def _has_header(self) -> bool:
        if self._options.header is not None:
            return self._options.header
        first, *below = self._body
        corner, *labels = (first.cell(column) for column in self._columns)
        words = [label for label in labels if is_word(label)]
        side = [row.cell(self._columns[0]) for row in below]
        names_below = any(map(is_word, side))
        is_numbering = _counts_up(labels) and (len(labels) > 1 or _counts_up(side))
        is_sure = corner == CORNER or (not corner and (names_below or is_numbering))
        if is_sure or is_corner(corner) or (words and not corner) or 2 * len(words) > sum(map(bool, labels)):
            if not is_sure and any(map(looks_numeric, labels)):
                self.notices.append(
                    f"The numbers in {self._grid.row_place(first)} were read as the items' names. "
                    "If they are values, turn the option “header” off."
                )
            return True
        if is_word(corner) and below and not names_below:
            if not labels:
                return True
            words.insert(0, corner)
        place = self._grid.row_place(first)
        if words:
            raise InputError(
                f"{capital(place)} has both numbers and the text {quoted(words[0])}. If it holds values, "
                "correct that cell; if it names the items, turn the option “header” on."
            )
        self.notices.append(
            f"{capital(place)} was read as values, and the items were numbered. "
            "If it names the items, turn the option “header” on."
        )
        return False

    def _take_header(self) -> None:
        header, *self._body = self._body
        if not self._body:
            raise InputError(
                f"There are no agents: {self._grid.row_place(header)} was read as the items' names "
                f"({quoted(header.filled[0])}, …), and no row of values follows."
            )
        if self._lacks_corner(header):
            header = Row(header.number, ["", *header.cells])
            self.notices.append("The header is one cell short, so it was taken to start above the values.")
        self._header = header
        self._columns = self._used_columns()

    def _lacks_corner(self, header: Row) -> bool:
        """R writes no cell above the names, and pasting often loses it."""
        return (
            not self._grid.is_sheet
            and bool(header.cell(0))
            and not is_corner(header.cell(0))
            and {len(row.cells) for row in self._body} == {len(header.cells) + 1}
            and any(row.cells[-1] for row in self._body)
            and (self._holds_words(0) or _counts_up(self._column(0)) or bool(self._options.names))
        )

    def _check_lengths(self) -> None:
        if self._grid.is_sheet:
            return
        model = self._header or self._body[0]
        for row in self._body:
            if len(row.cells) < model.extent or row.extent > len(model.cells):
                is_long = len(row.cells) > len(model.cells) and self._grid.separator in (",", " ")
                hint = f" A name or number that holds “{self._grid.separator}” needs quotation marks."
                raise InputError(
                    f"{capital(self._grid.row_place(row))} ({quoted(row.filled[0])}) has "
                    f"{counted(len(row.cells), 'cell')}, but {self._grid.row_place(model)} has "
                    f"{len(model.cells):,}.{hint if is_long else ''}"
                )

    def _drop_remarks(self) -> None:
        remarks = [c for c in self._columns[1:] if is_remarks(self._label(c)) and not self._has_numbers(c)]
        first, *rest = self._columns
        if rest and is_remarks(self._label(first)) and self._holds_words(rest[0]) and rest[0] not in remarks:
            remarks.insert(0, first)
        for column in remarks:
            self._drop(column, f"({quoted(self._label(column))}) holds remarks")

    def _has_numbers(self, column: int) -> bool:
        return any(map(looks_numeric, self._column(column)))

    def _drop(self, column: int, reason: str) -> None:
        self._columns.remove(column)
        self.notices.append(f"{capital(self._grid.column_place(column))} {reason} and was left out.")

    def _take_name_column(self) -> int | None:
        if self._options.names is False:
            return None
        if self._has_index():
            self._drop(self._columns[0], "only numbers the rows")
        column = self._columns[0] if self._options.names else self._find_name_column()
        if column is None:
            return None
        self._columns.remove(column)
        if heads_items(self._label(column)):
            self.notices.append(f"The names are headed {quoted(self._label(column))}. {SWAP_HINT}")
        if not any(self._column(column)):
            self.notices.append("The column of names is empty, so the agents were numbered.")
            return None
        return column

    def _has_index(self) -> bool:
        """Whether row numbers stand before the names."""
        if len(self._columns) < 3:
            return False
        first, second = self._columns[:2]
        numbers, label = self._column(first), self._label(first)
        if not all(cell.isdecimal() for cell in numbers):
            return False
        if self._header and is_unnamed(label) and is_corner(self._label(second)):
            return True
        is_marked = (is_unnamed(label) or is_corner(label)) if self._header else _counts_up(numbers)
        is_headed = is_unnamed(label) or is_corner(self._label(second))
        has_names = is_headed and all(map(is_word, self._column(second)))
        return is_marked and has_names

    def _find_name_column(self) -> int | None:
        first = self._columns[0]
        label, cells, place = self._label(first), self._column(first), self._grid.column_place(first)
        if self._holds_words(first) or (self._header and (is_unnamed(label) or is_corner(label))):
            is_sure = label == CORNER or (is_unnamed(label) and _counts_up(cells))
            if not is_sure and not any(map(is_word, cells)) and any(cells):
                self.notices.append(
                    f"The numbers in {place} were read as the agents' names. "
                    "If they are values, turn the option “names” off."
                )
            return first
        for column in self._columns[1:]:
            if is_corner(self._label(column)) and self._holds_words(column):
                self.notices.append(f"The agents' names were taken from {self._grid.column_place(column)}.")
                return column
        self._refuse_doubtful_names(first)
        self.notices.append(
            f"{capital(place)} was read as values, and the agents were numbered. "
            "If it names the agents, turn the option “names” on."
        )
        return None

    def _refuse_doubtful_names(self, column: int) -> None:
        place = self._grid.column_place(column)
        for row in self._body:
            if is_word(row.cell(column)):
                raise InputError(
                    f"{capital(self._grid.row_place(row))}, {place}: {quoted(row.cell(column))} is not a "
                    "number. Correct it or, if this column names the agents, turn the option “names” on."
                )
        if self._header and len(self._body) >= 4 and _counts_up(self._column(column)):
            raise InputError(
                f"{capital(place)} ({quoted(self._label(column))}) counts up row by row. Turn the option "
                "“names” on if it numbers the agents, or off if it holds values."
            )


def _counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    return any(list(cells) == [str(start + step) for step in range(len(cells))] for start in (0, 1))
