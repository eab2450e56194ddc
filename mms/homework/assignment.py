"""An assignment: every student's tables. It is saved, so that marking need not design them again."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from random import Random
from typing import Any

from mms.engine.run import Run
from mms.errors import InputError
from mms.homework.page import page_html
from mms.homework.roster import Student, is_file_name
from mms.homework.tables import RULES
from mms.homework.tasks import TASKS
from mms.lab.pool import Progress, spread
from mms.lab.random_tables import named

FORMAT = 1
MANIFEST = "assignment.json"


@dataclass(frozen=True)
class Sheet:
    """One student's tables, by task."""

    student: Student
    tables: dict[str, list[list[int]]]

    @property
    def code(self) -> str:
        """Tells an answer to these tables from one that the same student gave to others."""
        return sha256(json.dumps([self.student.id, self.tables]).encode()).hexdigest()[:8].upper()

    def run(self, task: str) -> Run:
        return RULES.run(named(self.tables[task]))


def assign(
    students: Sequence[Student], tasks: Sequence[str], seed: int, progress: Progress | None = None
) -> tuple[list[Sheet], dict[str, bytes]]:
    """The sheets, and the files by path. A table depends on the seed, the student's id and the task alone."""
    with spread(partial(_prepared, tasks, seed), students, progress) as results:
        prepared = list(results)
    sheets = [sheet for sheet, _ in prepared]
    entries = [{**vars(sheet.student), "tables": sheet.tables} for sheet in sheets]
    files = {path: data for _, own in prepared for path, data in own.items()}
    return sheets, files | {MANIFEST: _json({"format": FORMAT, "seed": seed, "students": entries})}


def _prepared(tasks: Sequence[str], seed: int, student: Student) -> tuple[Sheet, dict[str, bytes]]:
    runs = {task: TASKS[task].designed(Random(f"{seed} {student.id} {task}")) for task in tasks}
    sheet = Sheet(
        student, {task: [list(map(int, row)) for row in runs[task].instance.rows] for task in tasks}
    )
    head = {"format": FORMAT, "student": student.id, "sheet": sheet.code}
    return sheet, {
        f"students/{student.id}.html": page_html(student.name, head, runs),
        f"key/{student.id}.json": _json(
            head | {"answers": {task: TASKS[task].key(runs[task]) for task in tasks}}
        ),
    }


def _json(data: object) -> bytes:
    return json.dumps(data, ensure_ascii=False).encode()


def read_assignment(data: bytes) -> list[Sheet]:
    damaged = InputError(
        f"This is not an {MANIFEST} as it was written. Assign again with the same roster and seed."
    )
    try:
        found = json.loads(data)
        if found["format"] != FORMAT:
            raise InputError(f"This {MANIFEST} has format {found['format']!r}. Update mms to mark it.")
        sheets = [Sheet(Student(one["id"], one["name"]), one["tables"]) for one in found["students"]]
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, RecursionError):
        raise damaged from None
    if not sheets or not all(_is_whole(sheet, sheets[0].tables) for sheet in sheets):
        raise damaged
    return sheets


def _is_whole(sheet: Sheet, first: Any) -> bool:
    student, tables = sheet.student, sheet.tables
    if not (isinstance(student.id, str) and is_file_name(student.id) and isinstance(student.name, str)):
        return False
    if not (
        isinstance(tables, dict) and tables and list(tables) == list(first) and tables.keys() <= TASKS.keys()
    ):
        return False
    return all(_is_table(rows, TASKS[task].recipe.agents) for task, rows in tables.items())


def _is_table(rows: Any, agents: int) -> bool:
    """Each row is worth a share of 100 for every agent."""
    if not isinstance(rows, list) or len(rows) != agents or not all(isinstance(row, list) for row in rows):
        return False
    if not all(type(value) is int and value >= 0 for row in rows for value in row):
        return False
    return all(len(row) == len(rows[0]) and sum(row) == 100 * agents for row in rows)
