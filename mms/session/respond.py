"""One function from a request to a response. Both are JSON, and web/js/session.d.ts describes them.

A request carries all that its answer depends on, so whoever answers it can be replaced at any time.
"""

import json
from collections.abc import Callable

from mms.errors import InputError, page_text
from mms.session import (
    course,
    downloads,
    editing,
    moves,
    nearby,
    plotting,
    reading,
    rivals,
    running,
    sensitivity,
)
from mms.session.request import Request, Response
from mms.session.runs import Json, Progress, unwatched

_ANSWERS: dict[str, Callable[[Request, Progress], Response]] = {
    "open": running.open_link,
    "run": running.run,
    "contrast": running.contrast,
    "rival": rivals.rival,
    "strip": sensitivity.strip,
    "graph": plotting.graph,
    "plotly": plotting.plotly,
    "read": reading.read,
    "nearby": nearby.nearby,
    "generate": editing.generate,
    "valuation": editing.valuation,
    "file": downloads.file,
    "remarks": downloads.remarks,
    "move": moves.move,
    "practice": moves.practice,
    "section": course.section,
}


def respond(request: str, progress: Progress = unwatched) -> str:
    """What cannot be done gets a response with an `error`, which is a sentence for the visitor."""
    asked: Request = json.loads(request)
    try:
        response = _ANSWERS[asked["do"]](asked, progress)
    except InputError as error:
        response = {"error": page_text(error)}
    fields = (
        f'"{name}":{value if isinstance(value, Json) else as_json(value)}' for name, value in response.items()
    )
    return f"{{{','.join(fields)}}}"


def as_json(data: object) -> str:
    return json.dumps(data, default=vars, separators=(",", ":"), check_circular=False)
