"""What follows every format: the options that apply to all, and doubts about what was meant."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from mms.errors import InputError
from mms.formats.layout import Cells, Layout, RowOrColumn, having, showing
from mms.formats.numbers import Stored
from mms.formats.options import Options
from mms.formats.rankings import borda, borda_notice
from mms.formats.reading import Reading
from mms.formats.roles import labels
from mms.formats.roles.long import lists_choices, looks_long
from mms.formats.table import read_table
from mms.formats.text import listed, quoted
from mms.model.instance import numbered
from mms.model.numbers import counted
from mms.model.valuations import Additive

Rows = Sequence[Sequence[Fraction]]

_SWAP = "If so, swap rows and columns: turn the option “swap” on."


def finished(reading: Reading, options: Options) -> Reading:
    if reading.layout is None:
        reading = _with_roles(reading, options)
    with showing(reading.layout):
        reading = reading.noting(*doubts(reading, options))
        if options.swap:
            reading = reading.swapped()
        if options.agents:
            reading = _shared(reading, int(options.agents))
        return _scored(reading) if options.ranks else reading


def _with_roles(reading: Reading, options: Options) -> Reading:
    """A format that says what everything is has no roles to guess, but the user may still ignore a part."""
    if options.long or options.scale:
        raise InputError(f"The option “{'long' if options.long else 'scale'}” applies only to tables.")
    if not options.roles:
        return reading
    cells = Cells(reading.agents, reading.items, [list(map(Stored, row)) for row in reading.rows()])
    part = read_table(cells, replace(options, totals="keep")).noting(*reading.notices)
    return replace(part, title=reading.title, description=reading.description)


def _shared(reading: Reading, count: int) -> Reading:
    if len(reading.items) == 1 < len(reading.agents):
        reading = reading.swapped()
    if len(reading.agents) > 1:
        raise InputError(
            "The option “agents” shares one row or column of values, but this table has "
            f"{len(reading.agents):,} "
            f"rows and {counted(len(reading.items), 'column')}. Ignore all but one of them."
        )
    return replace(reading, agents=numbered("Agent", count), valuations=reading.valuations * count)


def _scored(reading: Reading) -> Reading:
    rows = reading.rows()
    if (
        all(sorted(row) == list(range(len(row))) for row in rows)
        and reading.layout
        and reading.layout.has_zero()
    ):
        raise InputError("The ranks start at 0, which could be the best place or none. Count them from 1.")
    ranked = [list(filter(None, row)) for row in rows]
    has_ties = any(len(set(row)) < len(row) for row in ranked)
    notice = borda_notice(len(reading.items), has_ties, not all(map(all, rows)))
    return replace(reading, valuations=tuple(Additive(borda(row)) for row in rows)).noting(notice)


def doubts(reading: Reading, options: Options) -> Iterator[str]:
    """`reading` is as the table has it, before any swap. Python data is doubted for its names alone."""
    if (layout := reading.layout) is None:
        return
    rows = reading.rows()
    if layout.is_file and options.long is None and (keys := looks_long(layout)):
        yield (
            f"There may be one line for each agent and item, with ids in {keys[0].place} and "
            f"{keys[1].place}, "
            "which were read as values. If this is a long table, turn the option “long” on."
        )
        return
    if layout.is_file and not layout.is_long and options.agents is None and not options.swap:
        yield from _shape(layout, rows)
    if not layout.is_long:
        yield from _attributes(layout, rows)
    if options.ranks is None:
        yield from _ranks(layout, list(zip(*rows, strict=True)) if options.swap else rows)


def _shape(layout: Layout, rows: Rows) -> Iterator[str]:
    heading = next((column.label for column in having("names", layout.columns)), None)
    height, width = len(rows), len(rows[0])
    are_people = heading is not None and labels.heads_agents(heading)
    if (width == 1 < height and not are_people) or (height == 1 < width and heading is None):
        found = "one value in each row" if width == 1 else "one row of values"
        yield (
            f"There is only {found}. If these are items that everyone values alike, say how many agents "
            "there are: set the option “agents” to “N”."
        )
    elif any(row.worked_out == "share" for row in layout.rows):
        yield (
            f"The rows may be items: each column ends in a fair share, its total divided by {width}, so "
            f"the columns seem to be the people. {_SWAP}"
        )
    elif heading and labels.heads_items(heading):
        yield f"The rows may be items, since their names are headed {quoted(heading)}. {_SWAP}"
    elif (
        height > 1 < width and (total := _common_sum(list(zip(*rows, strict=True)))) and not _common_sum(rows)
    ):
        if height > width or total in (10, 100, 1000):
            yield f"The rows may be items: each column sums to {total}, as one agent's points would. {_SWAP}"
    elif are_people or heading is None or not layout.header or min(height, width) < 2:
        return
    elif height >= 2 * width:
        yield f"The rows may be items: there are {height:,} of them and {counted(width, 'column')}. {_SWAP}"
    elif _are_bids(rows):
        yield f"The rows may be items: each holds similar numbers, as bids for one item would. {_SWAP}"
    elif _has_sum(layout.rows) and not any(column.worked_out for column in layout.columns):
        yield f"The rows may be items: the columns are added up, as each person's bids would be. {_SWAP}"


def _has_sum(lines: Sequence[RowOrColumn]) -> bool:
    return any(line.worked_out == "sum" for line in lines)


def _are_bids(rows: Rows) -> bool:
    """People roughly agree on what a house and a rug are worth, while those two are far apart."""
    ranges = [(min(row), max(row)) for row in rows]
    alike = [(low, high) for low, high in ranges if 0 < high <= 2 * low]
    if 3 * len(alike) < 2 * len(ranges):
        return False
    return max(low for low, _ in alike) >= 4 * min(high for _, high in alike)


def _common_sum(rows: Rows) -> Fraction | None:
    """Sums of long fractions are slow, and nobody deals out points in them."""
    if any(value.denominator > 1000 or 1000 % value.denominator for row in rows for value in row):
        return None
    total = sum(rows[0], Fraction(0))
    return total if all(sum(row) == total for row in rows) else None


def _attributes(layout: Layout, rows: Rows) -> Iterator[str]:
    columns = having("values", layout.columns)
    suspects: list[tuple[RowOrColumn, str]] = []
    for lines in layout.body, columns:
        if len(lines) > 1:
            suspects += [(line, what) for line in lines if (what := labels.attribute(line.label))]
    if layout.is_file and len(columns) == len(rows[0]) > 1 and not suspects:
        suspects += [(columns[n], "a list of ids") for n in _id_columns(rows)]
    for line, what in suspects[:5]:
        if line.is_open:
            yield (
                f"{layout.called(line)} may be {what}, and not an item or a person. "
                f"To leave it out, set the option “ignore” to {line.handle}."
            )


def _id_columns(rows: Rows) -> Iterator[int]:
    """Different whole numbers of one length, none of them round, that dwarf the other values."""
    columns = list(zip(*rows, strict=True))
    for n, column in enumerate(columns if len(rows) > 1 else ()):
        if all(value >= 1000 and value.denominator == 1 for value in column) and any(v % 10 for v in column):
            others = (value for other in columns if other is not column for value in other)
            is_code = len(set(column)) == len(column) and len({len(str(value)) for value in column}) == 1
            if is_code and all(100 * value <= column[0] for value in others):
                yield n


def _ranks(layout: Layout, rows: Rows) -> Iterator[str]:
    if lists_choices(layout):
        headings = listed([column.label for column in having("values", layout.columns)])
        yield (
            f"The numbers under {headings} may be choices, each standing for an item, but they were "
            "read as values. To score the items in order of choice, turn the option “ranks” on."
        )
        return
    is_headed = all(labels.is_rank(column.label) for column in having("values", layout.columns))
    is_ranked = layout.is_file and len(rows) > 1 and all(map(_is_ranking, rows))
    if is_headed or (is_ranked and max(map(max, rows)) > 2 and not layout.has_zero()):
        yield (
            "The numbers look like ranks, but a larger number was read as better. "
            "If 1 is best, turn the option "
            "“ranks” on."
        )


def _is_ranking(row: Sequence[Fraction]) -> bool:
    """Whether the numbers other than 0 are 1, 2, 3, ... in some order."""
    given = [value.numerator for value in row if value and value.denominator == 1]
    return len(given) == sum(map(bool, row)) and sorted(given) == list(range(1, len(given) + 1))
