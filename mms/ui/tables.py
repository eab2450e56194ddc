"""The browser's own controls for the visitor's tables (see js/widgets.js)."""

from collections.abc import Callable

import streamlit as st

from mms.samples import GROUPS, samples
from mms.web.assets import asset, script


def shelf(beside_grid: bool = False) -> None:
    """The chooser of samples and own tables, naming and deleting, and Undo."""
    groups = {
        heading: [[name, samples()[name].instance.title] for name in names]
        for heading, names in GROUPS.items()
    }
    _widget()(key="shelf", data={"groups": groups, "beside": beside_grid}, width="content")


def grid(agent: int | None) -> None:
    """Everyone's additive values, or one agent's valuation."""
    _widget()(key="values", data={"agent": agent})


def _widget() -> Callable[..., object]:
    return st.components.v2.component(
        "mms_widget", css=asset("desk.css"), js=script("widgets.js"), isolate_styles=False
    )
