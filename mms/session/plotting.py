"""The value graph as a Plotly figure, and the library that draws it: web/js/plotting.d.ts."""

from importlib.util import find_spec
from pathlib import Path

from mms.errors import InputError
from mms.figures.value_graph import value_graph
from mms.session import runs
from mms.session.request import Request, Response, readable_setup
from mms.session.runs import Progress


def graph(request: Request, progress: Progress) -> Response:
    run = runs.solve(readable_setup(request["table"]), progress).run
    return {"figure": value_graph(run, request["step"], None, request["theme"], request["width"])}


def plotly(_request: Request, _progress: Progress) -> Response:
    """plotly.js, from the installed package. A site has this answered when it is built."""
    found = find_spec("plotly")
    script = Path(found.origin).parent / "package_data" / "plotly.min.js" if found and found.origin else None
    if script is None or not script.is_file():
        raise InputError(
            "The graph is drawn by Plotly, which is missing. Install it with: pip install plotly"
        )
    return {"script": script.read_text(encoding="utf-8")}
