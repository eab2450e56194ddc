"""Plotly figures on a page, outside the player."""

from typing import Any

import streamlit as st

from mms.figures.canvas import Canvas
from mms.figures.theme import themed


def chart(figure: dict[str, Any], key: str, alt: str) -> None:
    """A figure whose colours are named, in the visitor's theme."""
    coloured = themed(figure, st.context.theme.type or "light")
    coloured["layout"]["template"] = "none"
    st.plotly_chart(coloured, key=key, theme=None, config={"displayModeBar": False}, alt=alt)


def picture(canvas: Canvas, key: str, alt: str) -> None:
    with st.container(key=f"picture-{key}", width=round(canvas.width)):
        chart({"data": canvas.traces(), "layout": canvas.layout()}, key, alt)
