"""Loading a table from a file or the paste box: what was understood is shown before it is used."""

from typing import TypeVar

import streamlit as st

from mms.errors import InputError
from mms.formats import MAX_FILE_BYTES, Options, Reading, read_bytes, read_text
from mms.limits import MAX_AGENTS
from mms.model.numbers import decimal_text
from mms.story.moment import counted, listing
from mms.ui.text import say, table
from mms.ui.workspace import Setup, Workspace

Choice = TypeVar("Choice")

_PREVIEW_AGENTS, _PREVIEW_ITEMS = 5, 10
_ENCODINGS = (
    "utf-8",
    "utf-16",
    "cp1250",
    "cp1251",
    "cp1252",
    "cp1253",
    "cp1254",
    "cp1255",
    "cp1256",
    "shift_jis",
    "gb18030",
)


def loader(work: Workspace) -> None:
    """Its widgets are keyed by the number of loads so far, which empties them after each."""
    key = st.session_state.get("loads", 0)
    upload_column, paste_column = st.columns(2)
    upload = upload_column.file_uploader(
        "A file: CSV, TSV, Excel, JSON, Spliddit or PrefLib",
        key=f"file-{key}",
        max_upload_size=MAX_FILE_BYTES // 10**6,
    )
    with paste_column.form(f"paste-{key}", border=False):
        pasted = st.text_area(
            "Or paste from a spreadsheet", height=68, placeholder="A row per agent, a column per item"
        )
        st.form_submit_button("Read the text", disabled=upload is not None)
    if upload is None and not pasted.strip():
        return
    with st.container(border=True):
        verdict = st.container()
        swap = st.toggle("Swap rows and columns", key=f"swap-{key}")
        options = _options(f"options-{key}")
        try:
            reading = (
                read_text(pasted, options)
                if upload is None
                else read_bytes(upload.getvalue(), upload.name, options)
            )
            reading = reading.swapped() if swap else reading
            with verdict:
                _preview(reading)
            if len(reading.agents) > MAX_AGENTS:
                reading = _pick(reading, f"pick-{key}-{swap}")
            setup = Setup.of(reading.instance())
        except InputError as error:
            with verdict:
                say(f"{error} Your current table is unchanged.", "error")
            return

        def use() -> None:
            work.open(setup)
            st.session_state["loads"] = key + 1

        st.button("Use this table", type="primary", on_click=use)


def _options(key: str) -> Options:
    with st.expander("Reading options"), st.container(horizontal=True):
        return Options(
            header=_choice("Header", {True: "First row names the items", False: "No header row"}, key),
            names=_choice("Names", {True: "First column names the agents", False: "No name column"}, key),
            decimal=_choice("Decimal", {".": "Point: 1,234.5", ",": "Comma: 1.234,5"}, key),
            totals=_choice("Totals", {"keep": "Keep as an agent or item", "drop": "Drop"}, key),
            encoding=st.selectbox(
                "Encoding",
                _ENCODINGS,
                None,
                key=f"{key}-encoding",
                placeholder="Detect",
                accept_new_options=True,
            ),
            sheet=st.text_input("Sheet", key=f"{key}-sheet", placeholder="Detect") or None,
        )


def _choice(label: str, names: dict[Choice, str], key: str) -> Choice | None:
    return st.selectbox(label, names, None, names.__getitem__, f"{key}-{label}", placeholder="Detect")


def _preview(reading: Reading) -> None:
    agents, items = reading.agents, reading.items
    say(f"{listing(agents, 6)}.", lead=f"{counted(len(agents), 'agent')}:")
    say(f"{listing(items, 8)}.", lead=f"{counted(len(items), 'item')}:")
    for notice in reading.notices:
        say(notice, "note")
    shown = range(min(len(items), _PREVIEW_ITEMS))
    more = ["…"] * (len(items) > _PREVIEW_ITEMS)
    rows = [
        [name, *(decimal_text(valuation.value((item,))) for item in shown), *more]
        for name, valuation in zip(agents[:_PREVIEW_AGENTS], reading.valuations, strict=False)
    ]
    table([["Agent", *items[:_PREVIEW_ITEMS], *more], *rows])


def _pick(reading: Reading, key: str) -> Reading:
    say(
        f"There are {len(reading.agents):,} agents, and at most {MAX_AGENTS} can take part. Pick some.",
        "warning",
    )
    everyone = range(len(reading.agents))
    with st.container(horizontal=True):
        count = st.number_input("Start from the first", 1, MAX_AGENTS, 10, key=key, width=160)
        picked = st.multiselect(
            "Agents",
            everyone,
            everyone[:count],
            reading.agents.__getitem__,
            f"{key}-{count}",
            max_selections=MAX_AGENTS,
        )
    return reading.pick(picked)
