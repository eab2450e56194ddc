"""A run as DataFrames, and as the player in a notebook's output."""

from html import escape

import pandas as pd

from mms.engine.run import Run
from mms.lesson.words import promise
from mms.report.documents import steps_json
from mms.web.export import embed_inline
from mms.web.lesson import too_big_to_draw

_STEP_COLUMNS = ["kind", "phase", "agents", "items", "text", "why", "reference", "options", "chosen"]


def steps_frame(run: Run) -> pd.DataFrame:
    steps = [{**step, "options": step.get("options", [])} for step in steps_json(run)]
    numbers = pd.RangeIndex(1, len(steps) + 1, name="step")
    return pd.DataFrame(steps, numbers, _STEP_COLUMNS).astype({"chosen": "Int64"})


def result_frame(run: Run) -> pd.DataFrame:
    given = run.variation.shares
    agents = range(len(run.shares))
    columns = {
        "share": given or [share.upper for share in run.shares],
        "proven": [not given and share.proven for share in run.shares],
        "value": run.values,
        "ratio": run.ratios,
        "value_before_leftovers": run.values_before_leftovers,
        "short": [agent in run.short for agent in agents],
        "items": list(run.allocation.values()),
    }
    return pd.DataFrame(columns, pd.Index(run.instance.agents, name="agent"))


def run_html(run: Run) -> str:
    """The player in a frame of its own; or the result alone, for a table that is too big to draw."""
    if reason := too_big_to_draw(run.instance):
        return f"{result_frame(run).to_html()}<p>{escape(promise(run))} {escape(reason)}</p>"
    return embed_inline(run)
