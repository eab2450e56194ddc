"""Tables whose cells name the items: finding them, and turning them into a column for each item.

A long table has a row for each agent and item. A table of choices lists each agent's items in order.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, groupby

from mms.errors import InputError
from mms.formats.layout import Cells, Layout, RowOrColumn, counts_up, having, is_word
from mms.formats.limits import check_cells
from mms.formats.numbers import Stored
from mms.formats.options import Options
from mms.formats.roles import labels
from mms.formats.roles.columns import Spare
from mms.formats.roles.labels import is_choice
from mms.formats.text import capital, check_names, quoted
from mms.model.numbers import counted

Keys = tuple[RowOrColumn, RowOrColumn]
"""The columns of agents and of items."""

_MAX_COLUMNS = 8

_Entry = tuple[str, str, str, str]
"""A place, an agent, an item and the value's text."""


def find_long(layout: Layout, spare: Spare, options: Options) -> None:
    """If the table is long, give all its columns their roles."""
    is_wanted = options.long or bool(having("items", layout.columns))
    if options.long is False or not (is_wanted or layout.is_file):
        return
    columns = [column for column in layout.columns if column.role != "ignored"]
    plain = [column for column in columns if column not in spare]
    keys = _chosen_keys(layout, columns, plain) if is_wanted else _evident_keys(layout, columns, plain)
    rest = [column for column in having("values", plain) if column not in (keys or ())]
    if not keys or not rest:
        if is_wanted:
            raise InputError("A long table needs three columns: the agent, the item and the value.")
        return
    values = (
        [column for column in rest if column.is_given]
        or [column for column in rest if labels.is_value(column.label)]
        or [column for column in rest if not layout.holds_words(column)]
        or rest
    )[-1]
    for column in columns:
        column.role = "ignored"
    keys[0].role, keys[1].role, values.role, layout.is_long = "names", "items", "values", True
    for row in layout.body:
        words = [cell for key in keys if (cell := layout.text(row).cell(key.index))]
        if row.is_open and words and labels.is_sum(words[0]) and not any(map(is_word, words[1:])):
            row.role = "ignored"
            layout.notices.append(f"{row.called} is a total, and was left out.")
    layout.notices.append(
        f"Each {layout.grid.row_word} was read as one agent ({keys[0].place}), one item ({keys[1].place}) "
        "and "
        f"a value ({values.place})." + ("" if is_wanted else " If that is wrong, turn the option “long” off.")
    )


def crossed_keys(layout: Layout, columns: Sequence[RowOrColumn]) -> Keys | None:
    """Two columns that repeat themselves but never as a pair."""
    if len(columns) > _MAX_COLUMNS:
        return None
    cells = {column: layout.under(column) for column in columns}
    repeating = [column for column in columns if _repeats(layout, column)]
    for one, other in combinations(repeating, 2):
        if len(set(zip(cells[one], cells[other], strict=True))) == len(cells[one]):
            return one, other
    return None


def looks_long(layout: Layout) -> Keys | None:
    """Keys whose numbers alone suggest a long table: every pair is there, or many are, in order."""
    columns = having("values", layout.columns)[:-1]
    if layout.is_long or having("names", layout.columns) or not (keys := crossed_keys(layout, columns)):
        return None
    agents, items = map(layout.under, keys)
    runs = sum(1 for _ in groupby(agents))
    is_grouped = len(agents) >= 8 and runs == len(set(agents)) <= len(agents) // 2
    return keys if is_grouped or len(set(agents)) * len(set(items)) == len(agents) else None


def _repeats(layout: Layout, column: RowOrColumn) -> bool:
    cells = layout.filled(column)
    return len(cells) >= len(layout.body) - 1 and 1 < len(set(cells)) < len(cells)


def _headed(layout: Layout, columns: Sequence[RowOrColumn]) -> tuple[list[RowOrColumn], list[RowOrColumn]]:
    """The columns headed as agents and as items, with names before ids."""
    ordered = sorted(columns, key=lambda column: labels.is_id(column.label))
    return (
        having("names", columns) or [c for c in ordered if c.is_open and labels.heads_agents(c.label)],
        having("items", columns) or [c for c in ordered if c.is_open and labels.heads_items(c.label)],
    )


def _evident_keys(
    layout: Layout, columns: Sequence[RowOrColumn], plain: Sequence[RowOrColumn]
) -> Keys | None:
    """Keys of a table that would make no sense with a row for each agent."""
    agents, items = _headed(layout, columns)
    if agents and items and agents[0] is not items[0]:
        rest = [column for column in plain if column not in agents + items]
        pair = agents[0], items[0]
        is_valued = any(labels.is_value(column.label) for column in rest)
        if all(map(layout.is_text, pair)):
            is_long = is_valued or (len(rest) == 1 and _repeats(layout, pair[0]))
        else:  # Numbers under "Buyer" or "Room" are ids only if the rows cannot be told apart without them.
            is_bare = is_valued or len(rest) == 1
            is_named = any(layout.is_text(column) and not _repeats(layout, column) for column in rest)
            is_long = is_bare and not is_named and bool(crossed_keys(layout, pair))
        if is_long:
            return pair
    if len(plain) == 3 and len(text := [column for column in plain if layout.is_text(column)]) == 2:
        if (keys := crossed_keys(layout, text)) and (keys[1] in agents or keys[0] in items):
            return keys[1], keys[0]
        return keys
    if len(plain) == 3 and (keys := numbered_keys(layout, plain)):
        return (keys[1], keys[0]) if keys[1] in agents or keys[0] in items else keys
    return None


def numbered_keys(layout: Layout, columns: Sequence[RowOrColumn]) -> Keys | None:
    """A column of names, most of which recur, and the numbers beside it, if they tell their rows apart."""
    text = [column for column in columns if layout.is_text(column)]
    if len(text) != 1 or not 2 < len(columns) <= _MAX_COLUMNS:
        return None
    if not mostly_recur(layout.filled(text[0])):
        return None
    numbers = [column for column in columns if column not in text and not labels.is_value(column.label)]
    numbers.sort(key=lambda column: abs(column.index - text[0].index))
    return crossed_keys(layout, [*text, *numbers[:1]])


def mostly_recur(names: Sequence[str]) -> bool:
    """One name that comes twice is likelier to be a slip."""
    counts = [count for count in Counter(names).values() if count > 1]
    return len(counts) > 1 and 2 * sum(counts) > len(names)


def _chosen_keys(layout: Layout, columns: Sequence[RowOrColumn], plain: Sequence[RowOrColumn]) -> Keys | None:
    """By the roles given and the headings; failing those, by the cells; failing those, from the left."""
    agents, items = _headed(layout, columns)
    free = [column for column in columns if column.is_open and not labels.is_value(column.label)]
    text = [column for column in free if column in plain and layout.is_text(column)]
    likely = [
        *text,
        *(numbered_keys(layout, plain) or crossed_keys(layout, free) or ()),
        *(c for c in free if c in plain),
        *free,
    ]
    agent = next((column for column in agents + likely if column not in items[:1]), None)
    item = next((column for column in items + likely if column is not agent), None)
    return (agent, item) if agent and item else None


@dataclass(frozen=True)
class _Pivoted(Cells):
    places: Mapping[tuple[int, int], str] = field(default_factory=dict)

    def place(self, row: int, column: int) -> str:
        return f"{self.places[row, column]} ({super().place(row, column)})"


def pivoted(layout: Layout, options: Options) -> Cells | None:
    """None for a table that has a column for each item already."""
    columns = having("values", layout.columns)
    if layout.is_long:
        items, values = layout.under(having("items", layout.columns)[0]), layout.under(columns[0])
        triples = zip(layout.body, items, values, strict=True)
        return _gather(layout, ((f"{r.place}, {columns[0].place}", r.label, i, v) for r, i, v in triples))
    if options.ranks and lists_choices(layout):
        check_names("agent", [row.label for row in layout.body], [row.place for row in layout.body])
        return _gather(layout, (entry for row in layout.body for entry in _choices(layout, row, columns)))
    return None


def lists_choices(layout: Layout) -> bool:
    """Whether each row lists items from the best down: under "First choice" and so on, or as "Rug;Lamp;"."""
    columns = having("values", layout.columns)
    if len(columns) == 1 and (filled := layout.filled(columns[0])):
        return all(";" in cell for cell in filled)
    return len(columns) > 1 and (
        all(is_choice(column.label) for column in columns) or _are_numbered_choices(layout, columns)
    )


def _are_numbered_choices(layout: Layout, columns: Sequence[RowOrColumn]) -> bool:
    """In any language: one word counts up in the headings, and each row picks from a longer list."""
    words = {max(re.findall(r"[^\W\d_]*", column.label.casefold()), key=len) for column in columns}
    word = min(words)
    if len(words) > 1 or (len(word) < 4 and word.isascii()) or labels.heads_items(word):
        return False
    if not counts_up(["".join(re.findall(r"\d", column.label)) for column in columns]):
        return False
    rows = [list(filter(None, row)) for row in zip(*map(layout.under, columns), strict=True)]
    picked = {cell for row in rows for cell in row}
    if any(len(set(row)) < len(row) for row in rows) or not len(columns) < len(picked) < sum(map(len, rows)):
        return False
    if all(cell.isdecimal() and len(cell) < 9 and int(cell) for cell in picked):
        return max(map(int, picked)) - min(map(int, picked)) < 3 * len(picked)
    return all(map(is_word, picked))


def _choices(layout: Layout, row: RowOrColumn, columns: list[RowOrColumn]) -> Iterable[_Entry]:
    cells = [layout.text(row).cell(column.index) for column in columns]
    items = list(filter(None, map(str.strip, cells[0].split(";") if len(cells) == 1 else cells)))
    if not items:
        raise InputError(
            f"{row.called} has no choices. Fill them in, or set the option “ignore” to {row.handle}."
        )
    return [(f"{row.place}, choice {n}", row.label, item, Stored(n)) for n, item in enumerate(items, 1)]


def _gather(layout: Layout, entries: Iterable[_Entry]) -> Cells:
    agents: dict[str, int] = {}
    items: dict[str, int] = {}
    places: dict[tuple[int, int], str] = {}
    texts = {}
    for place, agent, item, text in entries:
        if not agent or not item:
            raise InputError(f"{capital(place)}: the value has no {'item' if agent else 'agent'}.")
        key = agents.setdefault(agent, len(agents)), items.setdefault(item, len(items))
        if key in places:
            raise InputError(
                f"{quoted(agent)} has {quoted(item)} twice: at {places[key]} and at {place}. "
                "Remove one of them."
            )
        places[key], texts[key] = place, text
    check_cells(size := len(agents) * len(items))
    if layout.is_long and size > len(texts):
        missing = counted(size - len(texts), "pair")
        layout.notices.append(f"The value is 0 for {missing} of agent and item that the table does not list.")
    layout.notices += [*_misspellings(agents), *_misspellings(items)][:3]
    zero = Stored(0)
    rows = [[texts.get((row, column), zero) for column in items.values()] for row in agents.values()]
    return _Pivoted(list(agents), list(items), rows, places=places)


def _misspellings(names: Iterable[str]) -> Iterator[str]:
    """Here each name is typed many times, and one slip makes a new agent or item."""
    seen: dict[str, str] = {}
    for name in names:
        plain = "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold())) or name
        if (first := seen.setdefault(plain, name)) != name:
            both = f"{quoted(first)} and {quoted(name)}"
            yield f"{both} were read as two names. If they are one, spell them alike."
