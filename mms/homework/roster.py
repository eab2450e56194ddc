"""A class list as people save it: CSV, a workbook, or one name on each line."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from io import StringIO

from mms.errors import InputError
from mms.formats.decoding import decode
from mms.formats.layout import GridRow
from mms.formats.limits import check_size
from mms.formats.text import clean_name, listed, quoted
from mms.formats.workbooks import is_workbook, read_sheet
from mms.model.numbers import counted

MAX_STUDENTS = 2000
_MAX_NAME, _MAX_ID = 200, 60
_TITLE_LINES = 8
_HEADINGS = {
    "id": "id|id number|((student|candidate|user|sis|sis user|org ?defined) ?)(id|no|nr|number)|"
    "(matric|matriculation|registration|roll)( no| number)?|matrikel(nummer|nr)|学号|學號|学籍番号|학번",
    "login": "user ?name|login( id)?|net ?id",
    "email": "e ?mail( address)?",
    "first": "(first|given|fore) ?names?|first|vorname|prénom|nombre|имя|名",
    "last": "(last|family|sur) ?name|last|nachname|apellidos?|фамилия|姓",
    "name": "((full|student|students|display) ?)?names?|students?|participants?|nom|"
    "фио|姓名|氏名|이름|שם|الاسم",
}
_CODE = re.compile(r"[A-Za-z./_#-]*\d[\w./-]*", re.ASCII)
_EMAIL = re.compile(r"[^\s@]+@[^\s@]+")
_RULE = re.compile(r"[-=_*. ]*|```\w*")
_FORMATTED = re.compile(r"\d{1,3}([,\s]\d{3})+|\d+\.0")
_BULLET = re.compile(r"(?:[-*•]|\d{1,4}[.)])\s+")
_WITH_EMAIL = re.compile(r'"?([^<>"]+?)"?\s*<([^\s<>]+@[^\s<>]+)>[,;]?')
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_NOT_A_LIST = re.compile(r"\x00|\A\s*(%PDF-|[{\[]\s*[\"{\[\\]|<(!doctype|html|\?xml))", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    """The `id` names the student's files, on any file system."""

    id: str
    name: str


@dataclass(frozen=True)
class Roster:
    """`notices` say how it was read."""

    students: tuple[Student, ...]
    notices: tuple[str, ...]


@dataclass(frozen=True)
class _Columns:
    """The first `skipped` rows hold no students. `headings` are those of the last of them, if it has any."""

    names: tuple[int, ...]
    id: int | None
    skipped: int = 0
    headings: Sequence[str] = ()

    def called(self, column: int) -> str:
        return quoted(self.headings[column]) if self.headings[column:] else f"column {column + 1}"


def read_roster(data: bytes) -> Roster:
    """Students who share a name get different ids. An id that the list gives twice is refused.

    >>> read_roster("Li Wei\\nLi Wei\\nKaya, Åsa".encode()).students[1:]
    (Student(id='li-wei-2', name='Li Wei'), Student(id='kaya-åsa', name='Kaya, Åsa'))
    """
    check_size(len(data))
    rows, row_word, notices = _rows(data)
    if not rows:
        raise InputError("The roster is empty. Give one name on each line.")
    columns = _headed(rows) or _by_evidence(rows)
    # Canvas puts a row of maximum marks under its header.
    body = [
        row
        for row in rows[columns.skipped :]
        if row.filled[0] != "Points Possible" and row.cells != columns.headings
    ]
    if not 0 < len(body) <= MAX_STUDENTS:
        raise InputError(f"The roster has {len(body):,} students. It must have from 1 to {MAX_STUDENTS:,}.")
    students = _students(body, columns, row_word, notices)
    source = f"names from {' and '.join(map(columns.called, columns.names))}"
    ids = "ids made from the names" if columns.id is None else f"ids from {columns.called(columns.id)}"
    first = f"The first is {quoted(students[0].name)}, as {quoted(students[0].id)}."
    if repeated := [name for name, count in Counter(one.name for one in students).items() if count > 1]:
        notices.append(f"More than one student is called {listed(repeated)}. Each has a page and an id.")
    return Roster(students, (f"Read {counted(len(students), 'student')}: {source}, {ids}. {first}", *notices))


def _rows(data: bytes) -> tuple[list[GridRow], str, list[str]]:
    """The rows that are not blank, what the source calls a row, and notices."""
    if is_workbook(data):
        grid, notices = read_sheet(data, None)
        rows, row_word = grid.rows, "row"
    else:
        text, notices = decode(data, None)
        if _NOT_A_LIST.search(text):
            raise InputError("This is not a roster. Save it as CSV, xlsx, or one name on each line.")
        rows, row_word = _split(text.replace("\r\n", "\n").replace("\r", "\n")), "line"
    cleaned = (GridRow(row.number, [clean_name(cell) for cell in row.cells]) for row in rows)
    # A reader of tables has options that a roster lacks.
    told = [re.sub(r" (If that is wrong|For another).*", "", notice) for notice in notices]
    return [row for row in cleaned if not all(map(_RULE.fullmatch, row.cells))], row_word, told


def _split(text: str) -> list[GridRow]:
    """Commas part columns only where a heading, an id or an address shows that there are some."""
    text = re.sub(r"\Asep=.\n", "\n", text)
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), start=1) if line.strip()]
    if len(lines) == 1 and len(names := re.split("[,;]", lines[0][1])) > 2 and not any(map(_role, names)):
        return [_listed(lines[0][0], name.strip()) for name in names]
    separator = max("\t;,", key=lambda mark: sum(mark in line for _, line in lines))
    reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)
    rows: list[GridRow] = []
    try:
        for cells in reader:
            if any("\n" in cell for cell in cells) and text.count('"') % 2:
                raise InputError(f"Line {len(rows) + 1} opens a quotation mark that is never closed.")
            rows.append(GridRow(reader.line_num, [cell.strip() for cell in cells]))
    except csv.Error as error:
        raise InputError(f"Line {reader.line_num} cannot be read: {error}.") from None
    cells = [cell for row in rows if row.cells[1:] for cell in row.cells]
    if cells and (separator != "," or any(_role(cell) or _is_id(cell) for cell in cells)):
        return rows
    return [_listed(number, line) for number, line in lines]


def _listed(number: int, line: str) -> GridRow:
    """A line of a plain list, which may have a bullet, or an address as a mail program writes it."""
    line = _BULLET.sub("", line, count=1) if _BULLET.match(line) else line
    if addressed := _WITH_EMAIL.fullmatch(line):
        return GridRow(number, list(addressed.groups()))
    line = line.strip(",")
    is_quoted = line.startswith('"') and line.endswith('"')
    return GridRow(number, [", ".join(next(csv.reader([line]))) if is_quoted else line])


def _role(heading: str) -> str | None:
    words = " ".join(re.findall(r"\w+", heading.casefold().replace("_", " ").replace("'", "")))
    return next((role for role, pattern in _HEADINGS.items() if re.fullmatch(pattern, words)), None)


def _is_id(cell: str) -> bool:
    return bool(_CODE.fullmatch(cell) or _EMAIL.fullmatch(cell))


def _headed(rows: Sequence[GridRow]) -> _Columns | None:
    for place, row in enumerate(rows[:_TITLE_LINES]):
        # In a plain list only the first line can be a heading: further down, it is someone's name.
        if place and len(row.filled) < 2:
            continue
        found = {_role(cell): column for column, cell in reversed(list(enumerate(row.cells)))}
        if not found.keys() - {None}:
            continue
        guessed = _by_evidence(rows[place + 1 :] or rows)
        # "Name" beside "Vorname", and "Nom" beside "Prénom", is the family name.
        parts = [found[role] for role in ("first", "last" if "last" in found else "name") if role in found]
        names = (found["name"],) if "name" in found and ("first" in found) == ("last" in found) else parts
        if "name" in found and "last" in found and "first" not in found:
            names = [found["name"], found["last"]]
        filled = {column for one in rows[place + 1 :] for column, cell in enumerate(one.cells) if cell}
        ids = [found[role] for role in ("id", "login", "email") if found.get(role) in filled]
        return _Columns(tuple(names) or guessed.names, ids[0] if ids else None, place + 1, row.cells)
    return None


def _by_evidence(rows: Sequence[GridRow]) -> _Columns:
    """Ids are a column of codes or addresses that all differ. A first row that has none there is a header."""
    width = max(row.extent for row in rows)
    columns = [[_cell(row, column) for row in rows] for column in range(width)]
    counting = [[str(number) for number in range(start, start + len(rows))] for start in (0, 1)]
    coded = [column for column, cells in enumerate(columns) if all(map(_is_id, cells[1:] or cells))]
    distinct = [
        column
        for column in coded
        if len(set(columns[column])) == len(rows)
        and all(columns[column][1:] != numbers[1:] for numbers in counting)
        and max(map(len, columns[column][1:] or columns[column])) > 2
    ]
    words = [column for column in range(width) if column not in coded and any(columns[column])]
    has_header = any(not _is_id(columns[column][0]) for column in coded)
    # Two neighbouring columns of single words are the two parts of a name.
    is_parted = bool(words[1:]) and words[1] == words[0] + 1 and 2 * len(set(columns[words[1]])) > len(rows)
    is_parted = is_parted and 2 * sum(" " in cell for cell in columns[words[0]]) < len(rows)
    names = words[: 2 if is_parted else 1] or distinct[:1] or [0]
    headings = rows[0].cells if has_header else ()
    return _Columns(tuple(names), next(iter(distinct), None), int(has_header), headings)


def _cell(row: GridRow, column: int | None) -> str:
    return row.cells[column] if column is not None and column < len(row.cells) else ""


def _students(
    rows: Sequence[GridRow], columns: _Columns, row_word: str, notices: list[str]
) -> tuple[Student, ...]:
    taken: dict[str, int] = {}
    given = {row.number: _unformatted(_cell(row, columns.id)) for row in rows}
    for number, written in given.items():
        if written and taken.setdefault(_file_name(written).casefold(), number) != number:
            first = taken[_file_name(written).casefold()]
            raise InputError(
                f"The id {quoted(written)} stands in {row_word}s {first} and {number}. Each needs its own."
            )
    students = []
    for row in rows:
        written = given[row.number]
        name = " ".join(filter(None, (_cell(row, column) for column in columns.names))) or written
        if not name or len(name) > _MAX_NAME:
            fault = f"a name of over {_MAX_NAME} characters" if name else "neither a name nor an id"
            raise InputError(f"{row_word.capitalize()} {row.number} has {fault}.")
        own = _file_name(written) if written else _spare_id(name, taken)
        taken[own.casefold()] = row.number
        if columns.id is not None and own != written:
            why = (
                f"a file cannot be called {quoted(written)}"
                if written
                else f"{row_word} {row.number} has none"
            )
            notices.append(f"{quoted(name)} gets the id {quoted(own)}, because {why}.")
        students.append(Student(own, name))
    return tuple(students)


def _unformatted(written: str) -> str:
    """An id that a spreadsheet has taken for a number, as in 1,001 or 1001.0."""
    return re.sub(r"[,\s]|\.0$", "", written) if _FORMATTED.fullmatch(written) else written


def is_file_name(text: str) -> bool:
    return _file_name(text) == text


def _file_name(text: str, marks: str = ".@+_-") -> str:
    kept = (one if one in marks or unicodedata.category(one)[0] in "LMN" else " " for one in text)
    name = "-".join("".join(kept).split())[:_MAX_ID].strip(marks + "-") or "student"
    return f"student-{name}" if _DEVICES.fullmatch(name) else name


def _spare_id(name: str, taken: dict[str, int]) -> str:
    stem = _file_name(name.lower()[: _MAX_ID - 15], "")
    numbered = (f"{stem}-{count}" if count > 1 else stem for count in range(1, MAX_STUDENTS + 2))
    return next(one for one in numbered if one.casefold() not in taken)
