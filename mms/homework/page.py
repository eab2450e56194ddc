"""A student's page. It holds the values that the tasks show, and neither answers nor a judge."""

import json
from collections.abc import Mapping
from html import escape

from mms.engine.run import Run
from mms.engine.units import in_percent
from mms.figures.theme import PALETTES
from mms.homework.tasks import TASKS
from mms.web.assets import asset
from mms.web.export import document
from mms.web.worksheet import question_html, sheet_html

_HOW = (
    "Every task has a table of its own. A number is what an item is worth to an agent, and in the tables "
    "every agent's share is 100. Where several answers are allowed, any of them gets the mark."
)
_ON_SCREEN = "Press a value or a name to pick it, and again to take it back. Drag an item into a pile."
_ON_PAPER = "On paper, ring what you pick, and write the items into the piles."


def page_html(name: str, head: Mapping[str, object], runs: Mapping[str, Run]) -> bytes:
    """`head` begins the file of answers that the page saves."""
    tasks = [TASKS[task] for task in runs]
    questions = (
        question_html(n, task.prompt, task.rule, task.title) for n, task in enumerate(tasks, start=1)
    )
    controls = '<button type="button" data-do="save">Save my answers</button><span role="status"></span>'
    intro = f"""<h1>Fair division: homework for <bdi>{escape(name)}</bdi></h1>
<p>{_HOW} <span class="on-screen">{_ON_SCREEN} When you have finished, press “Save my answers” and hand in
that file.</span><span class="on-paper">{_ON_PAPER}</span></p>"""
    body = sheet_html(controls, f"Sheet {head['sheet']} · {head['student']}", intro + "".join(questions))
    data = json.dumps({"head": head, "tasks": [_shown(task, run) for task, run in runs.items()]})
    colours = "".join(
        f"--{colour}:{code};" for colour, code in PALETTES["light"].items() if "tint" not in colour
    )
    style = f":root{{{colours}}}" + "".join(
        asset(f"css/{part}.css") for part in ("moves", "sheet", "homework")
    )
    return document(f"Homework: {name}", body, style, data, "hosts/homework.js")


def _shown(task: str, run: Run) -> dict[str, object]:
    instance, question = run.instance, TASKS[task].question(run)
    return {
        "name": task,
        "control": TASKS[task].control,
        "agents": instance.agents,
        "items": {item: instance.items[item] for item in question.items},
        "values": {
            agent: {item: int(instance.rows[agent][item]) for item in question.items}
            for agent in question.agents
        },
        "question": {
            **{field: getattr(question, field) for field in ("picking", "agents", "items", "merged", "lit")},
            "notes": [
                {"agent": one.agent, "text": in_percent(one.text).rstrip("%")} for one in question.notes
            ],
        },
    }
