"""The files that the app and the site offer. Each is made only when it is asked for."""

import json
from collections.abc import Callable
from dataclasses import dataclass

from mms.engine.run import Run
from mms.formats import csv_bytes, write_csv, write_json, write_xlsx
from mms.model.instance import Instance
from mms.report import result_rows, run_json
from mms.web.export import lesson_html
from mms.web.latex import latex
from mms.web.lesson import too_big_to_draw


@dataclass(frozen=True)
class Download:
    label: str
    name: str
    make: Callable[[], bytes]


def table_files(instance: Instance) -> list[Download]:
    sheets = [
        Download("Table as CSV", "table.csv", lambda: write_csv(instance)),
        Download("Table as Excel", "table.xlsx", lambda: write_xlsx(instance)),
    ]
    whole = Download("Table as JSON", "table.json", lambda: write_json(instance))
    return [*sheets, whole] if instance.is_additive else [whole]


def run_files(run: Run) -> list[Download]:
    results = [
        Download("Result as CSV", "result.csv", lambda: csv_bytes(result_rows(run))),
        Download("Result as JSON", "result.json", lambda: json.dumps(run_json(run), indent=2).encode()),
        Download("Table and result as LaTeX", "result.tex", lambda: latex(run)),
    ]
    lesson = Download("Lesson in one HTML file", "lesson.html", lambda: lesson_html(run))
    return results if too_big_to_draw(run.instance) else [lesson, *results]
