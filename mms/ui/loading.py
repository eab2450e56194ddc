"""Loading a table from a file or the paste box. What was understood is shown before it is used."""

from dataclasses import dataclass, replace
from pathlib import PurePath

import streamlit as st

from mms.engine.moment import listing
from mms.errors import InputError
from mms.formats import MAX_FILE_BYTES, Options, Reading, clean_name, read_bytes, read_text
from mms.formats.layout import LayoutError
from mms.limits import MAX_AGENTS
from mms.model.numbers import counted, decimal_text
from mms.ui.reading_options import for_preview, reading_options
from mms.ui.roles import chosen_roles, show_roles
from mms.ui.text import say, table
from mms.ui.workspace import Setup, Workspace

_WAITING, _OFFERS, _USES = "waiting-table", "tables-offered", "tables-used"
_PREVIEW_AGENTS, _PREVIEW_ITEMS = 5, 10


@dataclass(frozen=True)
class _Source:
    content: bytes | str
    name: str = ""

    def read(self, options: Options) -> Reading:
        if isinstance(self.content, str):
            return read_text(self.content, options)
        reading = read_bytes(self.content, self.name, options)
        return replace(reading, title=reading.title or clean_name(PurePath(self.name).stem))


def loader(work: Workspace) -> None:
    """A new key empties a widget: the uploader once it has handed over its file, the text once used."""
    state = st.session_state
    file_key, text_key = f"file-{state.get(_OFFERS, 0)}", f"text-{state.get(_USES, 0)}"

    def offer(source: _Source) -> None:
        state[_WAITING], state[_OFFERS] = source, state.get(_OFFERS, 0) + 1

    def uploaded() -> None:
        if upload := state.get(file_key):
            offer(_Source(upload.getvalue(), upload.name))

    upload_column, paste_column = st.columns(2)
    upload_column.file_uploader(
        "A file: CSV, a workbook, a form's export, JSON, LaTeX, NumPy, Spliddit or PrefLib",
        key=file_key,
        max_upload_size=MAX_FILE_BYTES // 10**6,
        on_change=uploaded,
    )
    with paste_column.form(f"form-{text_key}", border=False):
        st.text_area(
            "Or paste from a spreadsheet",
            height=68,
            key=text_key,
            placeholder="A row per agent and a column per item. Matrices, LaTeX and Python work too.",
        )
        st.form_submit_button("Read the text", on_click=lambda: offer(_Source(state.get(text_key, ""))))
    if _WAITING in state:
        _review(work, state[_WAITING], f"reading-{state[_OFFERS]}")


@st.dialog("Is this your table?", width="large", dismissible=False)
def _review(work: Workspace, source: _Source, key: str) -> None:
    """It covers the page until it is answered, so that a table cannot seem loaded when it is not."""
    with st.container(horizontal=True):
        summary, buttons = st.container(gap=None), st.container(horizontal=True, width="content")
    verdict, picker, cells, controls, result = (st.container(gap="xsmall") for _ in range(5))
    reading, layout, setup, options = None, None, None, Options()
    try:
        with controls:
            options = reading_options(chosen_roles(f"{key}-roles"), key)
        reading = source.read(options)
        layout = reading.layout
        if len(reading.agents) > MAX_AGENTS:
            with picker:
                reading = _pick(reading, f"{key}-pick-{len(reading.agents)}")
        setup = Setup.of(reading.instance())
    except InputError as error:
        layout = error.layout if isinstance(error, LayoutError) else layout
        with summary:
            say(f"{for_preview(str(error))} Your current table is unchanged.", "error")
    if layout and layout.columns:
        with cells:
            show_roles(layout, options.swap, f"{key}-roles")
    if reading and setup:
        with summary:
            say(f"{listing(reading.agents, 6)}.", lead=f"{counted(len(reading.agents), 'agent')}:")
            say(f"{listing(reading.items, 8)}.", lead=f"{counted(len(reading.items), 'item')}:")
        with verdict:
            for notice in reading.notices:
                say(for_preview(notice), "note")
        with result if layout else cells:
            _values(reading)
    is_used = buttons.button("Use this table", type="primary", disabled=setup is None)
    if buttons.button("Cancel") or is_used:
        if is_used and setup:
            work.open(setup)
            st.session_state[_USES] = st.session_state.get(_USES, 0) + isinstance(source.content, str)
        st.session_state.pop(_WAITING, None)
        st.rerun()


def _values(reading: Reading) -> None:
    """The first values as they were understood, unless the cells above show just that."""
    items = reading.items[:_PREVIEW_ITEMS]
    rows = [
        [decimal_text(valuation.value((item,))) for item in range(len(items))]
        for valuation in reading.valuations[:_PREVIEW_AGENTS]
    ]
    if reading.layout and rows == [
        row[:_PREVIEW_ITEMS] for row in reading.layout.cells().rows[:_PREVIEW_AGENTS]
    ]:
        return
    more = ["…"] * (len(reading.items) > _PREVIEW_ITEMS)
    named = [[name, *row, *more] for name, row in zip(reading.agents, rows, strict=False)]
    table([["As read", *items, *more], *named, *[["…"]] * (len(reading.agents) > _PREVIEW_AGENTS)])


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
