"""The files that the app and the site offer. Each is made only when it is asked for."""

import json
import re
from base64 import b64decode, b64encode
from collections.abc import Callable
from dataclasses import dataclass

from mms.engine.run import Run
from mms.errors import InputError
from mms.formats import csv_bytes, write_csv, write_json, write_xlsx
from mms.model.instance import Instance
from mms.report import result_rows, run_json
from mms.session import runs
from mms.session.request import Request, Response, readable_setup
from mms.session.runs import Progress
from mms.web.excerpt import Plan, checked_remark, read_remarks, write_remarks
from mms.web.export import embed_file, lesson_html
from mms.web.latex import latex
from mms.web.lesson import too_big_to_draw
from mms.web.worksheet import worksheet_html


@dataclass(frozen=True)
class Download:
    label: str
    name: str
    make: Callable[[], bytes]


def table_files(instance: Instance) -> list[Download]:
    spreadsheets = [
        Download("Table as CSV", "table.csv", lambda: write_csv(instance)),
        Download("Table as Excel", "table.xlsx", lambda: write_xlsx(instance)),
    ]
    whole = Download("Table as JSON", "table.json", lambda: write_json(instance))
    return [*spreadsheets, whole] if instance.is_additive else [whole]


def run_files(run: Run) -> list[Download]:
    return [
        Download("Result as CSV", "result.csv", lambda: csv_bytes(result_rows(run))),
        Download("Result as JSON", "result.json", lambda: json.dumps(run_json(run), indent=2).encode()),
        Download("Table and result as LaTeX", "result.tex", lambda: latex(run)),
    ]


def _lesson_files(run: Run, plan: Plan) -> dict[str, Callable[[], bytes]]:
    if too_big_to_draw(run.instance):
        return {}
    return {
        "lesson.html": lambda: lesson_html(run, plan),
        "worksheet.html": lambda: worksheet_html(run, plan),
        "questions.html": lambda: worksheet_html(run, plan, key=False),
        "notes.json": lambda: write_remarks(plan.remarks),
        "embed.html": lambda: embed_file(run, file_name(run.instance, "lesson.html")).encode(),
    }


def file_name(instance: Instance, name: str) -> str:
    """After the table's title, in letters that every file system takes.

    >>> file_name(Instance.from_rows([[1]]), "result.csv")
    'result.csv'
    """
    stem = "-".join(re.findall(r"\w+", instance.title.lower()))[:60]
    return f"{stem}-{name}".replace("-table.", ".") if stem else name


def file(request: Request, progress: Progress) -> Response:
    setup, name = readable_setup(request["table"]), request["name"]
    makers = {one.name: one.make for one in table_files(setup.instance)}
    if name not in makers:
        run = runs.solve(setup, progress).run
        makers = {one.name: one.make for one in run_files(run)} | _lesson_files(run, _plan(request, run))
    if name not in makers:
        raise InputError(f"The table has changed, and {name} can no longer be made of it.")
    return {"name": file_name(setup.instance, name), "content": b64encode(makers[name]()).decode()}


def _plan(request: Request, run: Run) -> Plan:
    """Remarks outlast a change of values, so some may be on steps that this run does not have."""
    written = {int(step): text for step, text in request.get("remarks", {}).items()}
    checked = {step: checked_remark(step, text) for step, text in written.items() if step <= len(run.steps)}
    first, last = request.get("steps") or (1, None)
    return Plan(first, last, {step: text for step, text in checked.items() if text})


def remarks(request: Request, _progress: Progress) -> Response:
    return {"remarks": read_remarks(b64decode(request["content"]))}
