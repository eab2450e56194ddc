"""What a reader understood, and the way there from cells, which every additive source takes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from mms.errors import InputError
from mms.formats.layout import Cells, Layout
from mms.formats.limits import check_cells
from mms.formats.numbers import Stored, cell_text, check_denominators, read_number, unit
from mms.formats.text import at, capital, check_names, listed, quoted
from mms.limits import MAX_AGENTS, MAX_ITEMS
from mms.model.instance import Instance, numbered
from mms.model.numbers import counted
from mms.model.valuations import Additive, Valuation


@dataclass(frozen=True)
class Reading:
    """An instance as read, perhaps still too big, with a notice for each thing that had to be assumed."""

    agents: tuple[str, ...]
    items: tuple[str, ...]
    valuations: tuple[Valuation, ...]
    title: str = ""
    description: str = ""
    notices: tuple[str, ...] = ()
    layout: Layout | None = field(default=None, compare=False, repr=False)
    """The roles of the rows and columns, if the source was a table."""

    def instance(self) -> Instance:
        self._check_size()
        for agent, valuation in zip(self.agents, self.valuations, strict=False):
            if isinstance(valuation, Additive):
                with at(f"agent {quoted(agent)}"):
                    check_denominators(valuation.values)
        return Instance(self.agents, self.items, self.valuations, self.title, self.description)

    def rows(self) -> list[tuple[Fraction, ...]]:
        rows = [valuation.values for valuation in self.valuations if isinstance(valuation, Additive)]
        if len(rows) < len(self.valuations):
            raise InputError("The options that rearrange a table need every valuation to be additive.")
        return rows

    def account(self) -> str:
        """What was read, in one line."""
        agents = f"{counted(len(self.agents), 'agent')} ({listed(self.agents)})"
        items = f"{counted(len(self.items), 'item')} ({listed(self.items)})"
        lines = self.layout.columns + self.layout.rows if self.layout else []
        ignored = [line.label or line.place for line in lines if line.role == "ignored"]
        return f"{agents} and {items}" + (
            f"; left out {listed(list(dict.fromkeys(ignored)))}" if ignored else ""
        )

    def swapped(self) -> "Reading":
        """With rows and columns exchanged. Names that are only numbering follow their new role."""
        return replace(
            self,
            agents=_renumbered(self.items, "Item", "Agent"),
            items=_renumbered(self.agents, "Agent", "Item"),
            valuations=tuple(map(Additive, zip(*self.rows(), strict=True))),
        )

    def pick(self, agent_indices: Iterable[int]) -> "Reading":
        """With only these agents (counted from 0), in this order."""
        chosen = list(dict.fromkeys(agent_indices))
        if not chosen:
            raise InputError("Pick at least one agent.")
        for index in chosen:
            if not 0 <= index < len(self.agents):
                raise InputError(f"There is no agent {index + 1}: they run from 1 to {len(self.agents):,}.")
        return replace(
            self,
            agents=tuple(self.agents[index] for index in chosen),
            valuations=tuple(self.valuations[index] for index in chosen),
        )

    def noting(self, *notices: str) -> "Reading":
        """With these notices before the others."""
        return replace(self, notices=notices + self.notices)

    def _check_size(self) -> None:
        agents, items = len(self.agents), len(self.items)
        if items > MAX_ITEMS:
            raise InputError(f"There are {items:,} items; the limit is {MAX_ITEMS:,}.")
        if agents > MAX_AGENTS:
            fits_swapped = items <= MAX_AGENTS and agents <= MAX_ITEMS
            hint = ", or swap rows and columns if each row is an item" if fits_swapped else ""
            raise InputError(
                f"There are {agents:,} agents; the limit is {MAX_AGENTS}. Pick some of them{hint}."
            )


def _renumbered(names: tuple[str, ...], old: str, new: str) -> tuple[str, ...]:
    return numbered(new, len(names)) if names == numbered(old, len(names)) else names


def read_cells(
    agents: Iterable[object], items: Iterable[object], cells: Iterable[Iterable[object]]
) -> Reading:
    """A reading from names and a row of cells for each agent. None or "" is an empty cell."""
    rows = [[cell_text(cell) for cell in row] for row in cells]
    return read_named(Cells(list(map(cell_text, agents)), list(map(cell_text, items)), rows))


def read_named(cells: Cells, decimal: str | None = None) -> Reading:
    check_names("agent", cells.agents, cells.row_places)
    check_names("item", cells.items, cells.column_places)
    return to_reading(cells, read_values(cells, decimal, {}))


def to_reading(cells: Cells, values: Iterable[Sequence[Fraction]]) -> Reading:
    return Reading(
        tuple(map(str, cells.agents)),
        tuple(map(str, cells.items)),
        tuple(Additive(tuple(row)) for row in values),
        notices=(*_empty_notices(cells), *_unit_notices(cells)),
    )


def read_values(cells: Cells, decimal: str | None, settled: Mapping[str, str]) -> list[list[Fraction]]:
    """Each cell's value. `settled` gives the decimal mark of texts that could have either."""
    check_shape(cells)
    known = {"": Fraction(0)}
    values: list[list[Fraction]] = []
    for row in cells.rows:
        values.append(line := [])
        try:
            for text in row:
                if isinstance(text, Stored):
                    line.append(read_number(text))
                    continue
                if (value := known.get(text)) is None:
                    value = known[text] = read_number(text, decimal or settled.get(text))
                line.append(value)
        except InputError as error:
            raise InputError(f"{capital(cells.place(len(values) - 1, len(line)))}: {error}") from None
    return values


def check_shape(cells: Cells) -> None:
    check_cells(len(cells.agents) * len(cells.items))
    if len(cells.rows) != len(cells.agents):
        raise InputError(
            f"There is {counted(len(cells.rows), 'row')} for {counted(len(cells.agents), 'agent')}."
        )
    for agent, row in zip(cells.agents, cells.rows, strict=True):
        if len(row) != len(cells.items):
            raise InputError(
                f"{quoted(agent)} has {counted(len(row), 'value')} for {counted(len(cells.items), 'item')}."
            )


def _empty_notices(cells: Cells) -> Iterator[str]:
    empty = sum(row.count("") for row in cells.rows)
    if empty == 1:
        yield f"{capital(cells.find(''))} is empty and was read as 0."
    elif empty:
        yield f"{empty:,} empty cells were read as 0; the first is at {cells.find('')}."
    if blank := [agent for agent, row in zip(cells.agents, cells.rows, strict=True) if not any(row)]:
        yield f"No values at all are given for {listed(blank)}. Remove any row that is not an agent."


def _unit_notices(cells: Cells) -> Iterator[str]:
    units = {text: sign for text in cells.typed if (sign := unit(text))}
    if len(currencies := sorted(set(units.values()) - {"%"})) > 1:
        yield f"The values are in several currencies ({listed(currencies)}), which were not converted."
    if "%" not in units.values():
        return
    for agent, row in zip(cells.agents, cells.rows, strict=True):
        if len({units.get(text) == "%" for text in row if text not in ("", "0")}) == 2:
            yield f"{quoted(agent)} has both percentages and plain numbers; 25% counts as 0.25."
            return
