"""A table as a file has it (`Grid`), with a role for every row and column (`Layout`), and its `Cells`."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from mms.errors import InputError
from mms.formats.numbers import Stored, looks_numeric
from mms.formats.options import Role
from mms.formats.text import capital, quoted

WorkedOut = Literal["sum", "mean", "share"]


@dataclass(frozen=True)
class GridRow:
    number: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def extent(self) -> int:
        """The number of cells up to the last that is not empty."""
        return next((n for n in range(len(self.cells), 0, -1) if self.cells[n - 1]), 0)

    def cell(self, column: int) -> str:
        return self.cells[column] if 0 <= column < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    """`row_word` is what the source calls a row. Rows of a sheet end anywhere; others must be whole."""

    rows: list[GridRow]
    row_word: str = "line"
    separator: str = ""
    is_sheet: bool = False

    def row_place(self, row: GridRow) -> str:
        return f"{self.row_word} {row.number}"

    def column_place(self, column: int) -> str:
        return f"column {_letters(column) if self.is_sheet else column + 1}"


def is_word(cell: str) -> bool:
    return bool(cell) and not looks_numeric(cell)


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@dataclass(frozen=True)
class Cells:
    """A row of text per agent. `row_places` and `column_places` say where a file has each: "line 3"."""

    agents: Sequence[str]
    items: Sequence[str]
    rows: Sequence[Sequence[str]]
    row_places: Sequence[str] = ()
    column_places: Sequence[str] = ()

    def place(self, row: int, column: int) -> str:
        agent, item = self.agents[row], self.items[column]
        named = f"agent {quoted(agent)}, item {quoted(item)}"
        if not self.row_places:
            return named
        return f"{self.row_places[row]}, {self.column_places[column]}" + (
            f" ({named})" if agent and item else ""
        )

    def find(self, text: str) -> str:
        """The place of the first cell with this text."""
        return next(self.place(i, row.index(text)) for i, row in enumerate(self.rows) if text in row)

    @cached_property
    def typed(self) -> list[str]:
        """The different texts that a person typed, other than plain whole numbers."""
        texts = (
            cell for row in self.rows for cell in row if not cell.isdecimal() and not isinstance(cell, Stored)
        )
        return [text for text in dict.fromkeys(texts) if text]


@dataclass(eq=False)
class RowOrColumn:
    """A row or a column. `index` counts in `Layout.grid`, and `is_given` means that the user set the role."""

    index: int
    place: str
    label: str = ""
    role: Role = "values"
    is_given: bool = False
    worked_out: WorkedOut | None = None

    @property
    def called(self) -> str:
        return capital(self.place) + (f" ({quoted(self.label)})" if self.label else "")

    @property
    def handle(self) -> str:
        """What to give an option to mean this line."""
        return quoted(self.label if 0 < len(self.label) <= 40 else self.place)

    @property
    def is_open(self) -> bool:
        """Whether a guess may still change its role."""
        return self.role == "values" and not self.is_given


@dataclass(eq=False)
class Layout:
    """`is_file` is False for data that has no lines to point at, such as a dict."""

    grid: Grid
    rows: list[RowOrColumn]
    columns: list[RowOrColumn]
    is_file: bool = True
    is_long: bool = False
    notices: list[str] = field(default_factory=list)

    @classmethod
    def of_cells(cls, cells: Cells) -> "Layout":
        """For values whose agents and items are known already."""
        named = ([agent, *row] for agent, row in zip(cells.agents, cells.rows, strict=True))
        grid = Grid([GridRow(n, row) for n, row in enumerate([["", *cells.items], *named])], "row")
        rows = [RowOrColumn(n, f"row {n}", agent) for n, agent in enumerate(cells.agents, 1)]
        columns = [RowOrColumn(n, f"column {n}", item) for n, item in enumerate(cells.items, 1)]
        top, side = (RowOrColumn(0, f"the {what}' names", "", "names", True) for what in ("items", "agents"))
        return cls(grid, [top, *rows], [side, *columns], is_file=False)

    @property
    def header(self) -> RowOrColumn | None:
        return next((row for row in self.rows if row.role == "names"), None)

    @property
    def body(self) -> list[RowOrColumn]:
        return having("values", self.rows)

    def called(self, line: RowOrColumn) -> str:
        return line.called if self.is_file else quoted(line.label)

    def text(self, row: RowOrColumn) -> GridRow:
        return self.grid.rows[row.index]

    def under(self, column: RowOrColumn) -> list[str]:
        """The column's cells in the rows that hold values."""
        texts = self.grid.rows
        return [texts[row.index].cell(column.index) for row in self.rows if row.role == "values"]

    def filled(self, column: RowOrColumn) -> list[str]:
        return [cell for cell in self.under(column) if cell]

    def holds_words(self, column: RowOrColumn) -> bool:
        """Whether most of the column's filled cells are words."""
        filled = self.filled(column)
        return 2 * sum(map(is_word, filled)) > len(filled)

    def is_text(self, column: RowOrColumn) -> bool:
        """Whether the column has words and no number."""
        filled = self.filled(column)
        return bool(filled) and all(map(is_word, filled))

    def has_zero(self) -> bool:
        """Whether some value is written as 0, and not just left empty."""
        return any("0" in self.under(column) for column in having("values", self.columns))

    def cells(self) -> Cells:
        body, columns = self.body, having("values", self.columns)
        return Cells(
            [row.label for row in body],
            [column.label for column in columns],
            [[text.cell(column.index) for column in columns] for text in map(self.text, body)],
            [row.place for row in body] if self.is_file else (),
            [column.place for column in columns] if self.is_file else (),
        )


class LayoutError(InputError):
    """A refusal that another choice of roles may cure."""

    layout: Layout


@contextmanager
def showing(layout: Layout | None) -> Iterator[None]:
    """Attach the layout to any InputError, so that a preview can be drawn beside the message."""
    try:
        yield
    except InputError as error:
        if layout is None:
            raise
        refusal = LayoutError(str(error))
        refusal.layout = layout
        raise refusal from None


def having(role: Role, lines: Iterable[RowOrColumn]) -> list[RowOrColumn]:
    return [line for line in lines if line.role == role]


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    return any(all(cell == str(n) for n, cell in enumerate(cells, start)) for start in (0, 1))
