"""Text, tables, charts and progress on the pages that Streamlit draws.

Text may hold a user's names, and Markdown would turn those into links, images or formulas.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from time import monotonic
from typing import Any, Literal

import streamlit as st

from mms.figures.canvas import Canvas
from mms.figures.theme import themed
from mms.model.names import quotes_isolated

_PATIENCE = 0.6
_STILL = {"displayModeBar": False}
Tone = Literal["plain", "quiet", "note", "warning", "error"]


def say(text: str, tone: Tone = "plain", lead: str = "") -> None:
    """A paragraph, after an optional bold lead."""
    if not text and not lead:
        return
    role = {"error": ' role="alert"', "warning": ' role="status"', "note": ' role="status"'}.get(tone, "")
    bold = f"<b>{escape(lead)}</b> " if lead else ""
    st.html(f'<p class="say {tone}"{role}>{bold}{escape(quotes_isolated(text))}</p>')


def table(rows: Sequence[Sequence[str]]) -> None:
    st.html(table_html(rows))


def table_html(rows: Sequence[Sequence[str]]) -> str:
    """A table whose first row and first column are headers. Long cells wrap."""
    head = "".join(f'<th scope="col">{escape(cell)}</th>' for cell in rows[0])
    body = "".join(
        f'<tr><th scope="row">{escape(name)}</th>{"".join(f"<td>{escape(cell)}</td>" for cell in cells)}</tr>'
        for name, *cells in rows[1:]
    )
    whole = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    return f'<div class="grid" tabindex="0">{whole}</div>'


def chart(figure: dict[str, Any], key: str, alt: str) -> None:
    """A figure whose colours are named, in the visitor's theme."""
    st.plotly_chart(_coloured(figure), key=key, theme=None, config=_STILL, alt=alt)


def clicked_point(figure: dict[str, Any], key: str, alt: str) -> tuple[int, int] | None:
    """Draws a chart. If one of its points has been clicked, gives the index of its trace and its own."""
    event = st.plotly_chart(
        _coloured(figure),
        key=key,
        theme=None,
        config=_STILL,
        alt=alt,
        on_select="rerun",
        selection_mode="points",
    )
    return next(
        ((point["curve_number"], point["point_index"]) for point in event["selection"]["points"]), None
    )


def _coloured(figure: dict[str, Any]) -> dict[str, Any]:
    coloured: dict[str, Any] = themed(figure, st.context.theme.type or "light")
    coloured["layout"]["template"] = "none"
    return coloured


def picture(canvas: Canvas, key: str, alt: str) -> None:
    with st.container(key=f"picture-{key}", width=round(canvas.width)):
        chart({"data": canvas.traces(), "layout": canvas.layout()}, key, alt)


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yields `tell(done, total)`. Telling also lets Streamlit abandon the work when the visitor moves on."""
    place = st.empty()
    due = monotonic() + _PATIENCE

    def tell(done: int, total: int) -> None:
        nonlocal due
        if monotonic() >= due:
            due = monotonic() + 0.15
            place.progress(min(done / max(total, 1), 1), f"{label}: {done:,} of {total:,}")

    yield tell
    place.empty()
