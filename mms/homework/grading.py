"""Marks for the gradebook, feedback for each student, and what the lecturer should know."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from textwrap import fill, indent

from mms.engine.moment import listing, verb
from mms.engine.run import Run
from mms.engine.units import in_percent
from mms.errors import InputError
from mms.formats.text import at, encodable, quoted
from mms.homework.assignment import MANIFEST, Sheet
from mms.homework.handed_in import HandedIn, collect
from mms.homework.tasks import TASKS, Mark
from mms.lab.pool import Progress
from mms.report.text import aligned

_UNANSWERED = Mark(False, "", "There is no answer.")


@dataclass(frozen=True)
class Grading:
    """`rows` begin with their header, and `feedback` is by file name. No file means no marks."""

    rows: list[list[str]]
    feedback: dict[str, bytes]
    problems: list[str]
    summary: list[str]


def grade(
    sheets: Sequence[Sheet], files: Iterable[tuple[str, bytes]], progress: Progress | None = None
) -> Grading:
    """`files` are names with contents. Each task is worth one mark."""
    handed_in, problems = collect(sheets, files)
    tasks, feedback = list(sheets[0].tables), {}
    rows, right = [["id", "name", *tasks, "total", "out_of"]], dict.fromkeys(tasks, 0)
    for done, sheet in enumerate(sheets):
        student, cells = sheet.student, [""] * (len(tasks) + 1)
        if progress:
            progress(done, len(sheets))
        if student.id in handed_in:
            marks, feedback[f"{student.id}.txt"] = _marked(sheet, handed_in[student.id], problems)
            cells = [str(number) for number in (*marks, sum(marks))]
            right = {task: right[task] + mark for task, mark in zip(tasks, marks, strict=True)}
        else:
            problems.append(f"Missing: {quoted(student.name)} ({student.id}) has no file that can be marked.")
        rows.append([student.id, student.name, *cells, str(len(tasks))])
    return Grading(rows, feedback, problems, _summary(right, len(handed_in), len(sheets)))


def _marked(sheet: Sheet, handed_in: HandedIn, problems: list[str]) -> tuple[list[int], bytes]:
    marks, parts = [], []
    for number, task in enumerate(sheet.tables, start=1):
        run, answer = sheet.run(task), handed_in.answers.get(task)
        with at(MANIFEST):
            key = TASKS[task].mark(run, TASKS[task].key(run))
        try:
            if not isinstance(answer, dict | None):
                raise InputError("It is not in the form that the page saves.")
            mark = TASKS[task].mark(run, answer) if answer else _UNANSWERED
        except InputError as error:
            problems.append(f"Damaged: the answer to “{task}” in {handed_in.file} gets no mark. {error}")
            mark = Mark(False, "", f"The answer could not be read. {error}")
        marks.append(int(mark.right))
        parts.append(_explained(number, task, run, mark, key))
    head = f"{sheet.student.name} ({sheet.student.id}): {sum(marks)} of {len(marks)}"
    return marks, encodable("\n\n".join((head, *parts)) + "\n").encode("utf-8-sig")


def _explained(number: int, task: str, run: Run, mark: Mark, key: Mark) -> str:
    said = [*([f"Your answer: {mark.given}."] if mark.given else []), mark.why]
    if not mark.right:
        said.append(f"A right answer: {key.given}. {key.why}")
    asked = [] if mark.right else [fill(f"{TASKS[task].prompt} {TASKS[task].rule}", 90), _table(task, run)]
    body = "\n\n".join((*asked, "\n".join(fill(line, 90) for line in said)))
    return f"{number}. {TASKS[task].title}: {'right' if mark.right else 'no mark'}\n{indent(body, '   ')}"


def _table(task: str, run: Run) -> str:
    instance, question = run.instance, TASKS[task].question(run)
    notes = {note.agent: in_percent(note.text) for note in question.notes}
    rows = [
        [
            instance.agents[agent],
            *(str(instance.rows[agent][item]) for item in question.items),
            notes.get(agent, ""),
        ]
        for agent in question.agents
    ]
    return aligned([["", *(instance.items[item] for item in question.items), ""], *rows])


def _summary(right: dict[str, int], marked: int, students: int) -> list[str]:
    lines = [f"Marked {marked} of {students} {'student' if students == 1 else 'students'}."]
    if not marked:
        return lines
    least = min(right.values())
    if least == marked:
        return [*lines, "Everyone who was marked got every task right, so none was hardest."]
    hardest = [f"{task} ({TASKS[task].title})" for task in right if right[task] == least]
    tally = ", ".join(f"{task} {count}" for task, count in right.items())
    return [
        *lines,
        f"The hardest {verb(hardest, 'task was', 'tasks were')} {listing(hardest, len(hardest))}: {least} of "
        f"{marked} right.",
        f"Right answers by task: {tally}.",
    ]
