"""Splitting text into cells: CSV, TSV, Markdown tables and columns lined up with spaces."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from mms.errors import InputError
from mms.formats.limits import check_cells
from mms.formats.names import clean_name
from mms.formats.numbers import looks_numeric
from mms.formats.tables.grid import Grid, Row

_SEPARATORS = "\t;|, "
"""By precedence: the later ones also occur inside numbers and names."""

_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^\s,;|])"((?:[^"]++|"")*+)"')
_RULE = re.compile(r"^[ |+:]*+(?:--|==|-:|(?<=:)-)[-= |+:]*+$", re.MULTILINE)
_LISTED = re.compile(r'^([^:,;|"\t\n]++): ++(?=[\d.])', re.MULTILINE)
_NUMBERED = re.compile(r"^([^\W\d]++ \d++) ", re.MULTILINE)
_SAMPLE_LINES = 60


def split_text(text: str) -> Grid:
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]
    elif _opens_every_line(_LISTED, text):  # Ann: 8, 7
        separator = _detect_separator(_LISTED.sub("", text))
        text = _LISTED.sub(rf'"\1"{separator}', text)
    else:
        separator = _detect_separator(text)
    if separator in "| ":
        text = _RULE.sub("", text)
    if separator == " ":
        text, separator = _from_aligned(text)
    check_cells(text.count(separator) // 2)  # Before the split. Quoted names may hold separators too.
    try:
        rows = list(_rows(text, separator, strict=True))
    except InputError:
        # Text after a closing quote is harmless, unless the quotes have swallowed a line end.
        if any(line.count('"') % 2 for line in text.split("\n")):
            raise
        rows = list(_rows(text, separator, strict=False))
    return Grid(rows, separator=separator)


def _opens_every_line(pattern: re.Pattern[str], text: str) -> bool:
    return all(map(pattern.match, filter(str.strip, io.StringIO(text))))


def _detect_separator(text: str) -> str:
    """The first separator that sets off a number in at least half as many lines as any other does."""
    masked = _QUOTED.sub(lambda match: "0" if looks_numeric(match[1]) else "x", text)
    masked = re.sub(r"([,;])[ \t]+", r"\1", masked)
    lines = list(islice(filter(str.strip, io.StringIO(masked)), _SAMPLE_LINES))
    counts = {separator: sum(_has_value(line, separator) for line in lines) for separator in _SEPARATORS}
    if not _may_be_spaced(lines):
        counts[" "] = 0
    if best := max(counts.values()):
        return next(separator for separator, count in counts.items() if 2 * count >= best)
    return next((separator for separator in _SEPARATORS[:-1] if separator in masked), ",")


def _may_be_spaced(lines: list[str]) -> bool:
    """A title and names like Lot 1 also have numbers after spaces. The last line is likelier to be values."""
    last = lines[-1].strip(" \n") if lines else ""
    return " " in last and not any(
        separator in last and 2 * sum(separator in line for line in lines) > len(lines)
        for separator in _SEPARATORS[:-1]
    )


def _has_value(line: str, separator: str) -> bool:
    return any(looks_numeric(cell.strip()) for cell in line.split(separator, 200)[1:200])


def _from_aligned(text: str) -> tuple[str, str]:
    """Where wide gaps set off the columns of every line, single spaces are part of the names."""
    lines = [line.strip() for line in text.replace("\t", " ").split("\n")]
    split = [re.split(" {2,}", line) for line in lines]
    widths = [len(cells) for cells in split if cells != [""]] or [0]
    in_values = any(re.search(r"\d \d", cell) for cells in split for cell in cells)
    if min(widths) > 1 and len(set(widths[1:])) == 1 and widths[-1] - widths[0] in (0, 1) and not in_values:
        return "\n".join(map("\t".join, split)), "\t"
    return _with_names_quoted("\n".join(map(" ".join, split))), " "


def _with_names_quoted(text: str) -> str:
    """Keeps each comment in one cell, and each name in a column of Agent 1, Agent 2, ..."""
    first_words = [line.split()[0] for line in text.split("\n") if line.strip()]
    if len(first_words) > 1 and len(set(first_words)) == 1:
        text = _NUMBERED.sub(r'"\1" ', text)
    return re.sub(
        r"^# .*", lambda comment: '"' + comment[0].replace('"', '""') + '"', text, flags=re.MULTILINE
    )


def _rows(text: str, separator: str, strict: bool) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
    line, count = 1, 0
    try:
        for cells in reader:
            check_cells(count := count + max(1, len(cells)))
            if cells:
                yield Row(line, list(map(clean_name, cells)))
            line = reader.line_num + 1
    except csv.Error as error:
        fault = "a cell is too long" if "limit" in str(error) else "a quotation mark is not closed"
        raise InputError(f"Line {line}: {fault}.") from None
