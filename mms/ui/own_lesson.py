"""The dialog in which a lecturer chooses steps, adds remarks, and takes the lesson away."""

import streamlit as st

from mms.engine.run import Run
from mms.errors import InputError
from mms.lesson.narration import captions
from mms.ui.text import say
from mms.web.assets import script
from mms.web.excerpt import MAX_REMARK_CHARS, Plan, checked_remark, read_remarks, write_remarks
from mms.web.export import embed_file, lesson_html
from mms.web.worksheet import worksheet_html

_FILE = "lesson.html"
_BUTTONS = """
.handouts { display: flex; flex-wrap: wrap; gap: 1rem; }
.handouts button { min-height: 2.5rem; padding: 0 0.75rem; border: 1px solid #8886; border-radius: 0.5rem;
  color: inherit; background: none; font-size: 0.875rem; }
"""


@st.dialog("Your own lesson", width="large")
def own_lesson(run: Run) -> None:
    count, remarks = len(run.steps), _remarks(run)
    first, last = st.slider("Steps", 1, count, (1, count)) if count > 1 else (1, 1)
    _edit_remark(run, remarks)
    _keep_remarks(remarks)
    for step, text in sorted(remarks.items()):
        say(text, "quiet", f"Step {step}{'' if first <= step <= last else ' (left out)'}:")
    plan = Plan(first, last, {step: text for step, text in remarks.items() if step <= count})
    lesson = lesson_html(run, plan)
    st.subheader("Take it away")
    with st.container(horizontal=True):
        st.download_button("Lesson to step through", lesson, _FILE, on_click="ignore", type="primary")
        try:
            sheet = worksheet_html(run, plan)
            st.download_button("Worksheet and answer key", sheet, "worksheet.html", on_click="ignore")
        except InputError as error:
            say(str(error), "quiet")
    buttons = st.components.v2.component(
        "mms_handouts",
        html='<div class="handouts"></div>',
        css=_BUTTONS,
        js=script("app-handouts.js"),
        isolate_styles=False,
    )
    buttons(key="handouts", data=lesson)
    say(f"To show it inside a page of your own, put {_FILE} beside that page and paste this in:", "quiet")
    st.code(embed_file(run, _FILE), "html", wrap_lines=True)


def _remarks(run: Run) -> dict[int, str]:
    """They outlast a change of values, but do not follow the visitor to another table or algorithm."""
    kept: dict[object, dict[int, str]] = st.session_state.setdefault("remarks", {})
    return kept.setdefault((run.instance.agents, run.instance.items, run.algorithm), {})


def _edit_remark(run: Run, remarks: dict[int, str]) -> None:
    texts = captions(run)
    step = st.selectbox("Remark on", range(1, len(texts) + 1), format_func=lambda n: f"{n}. {texts[n - 1]}")
    with st.form("remark", border=False):
        text = st.text_area(
            "Your remark",
            remarks.get(step, ""),
            height=68,
            max_chars=MAX_REMARK_CHARS,
            placeholder=f"Shown under the outcome of step {step}. Leave it empty to remove it.",
            label_visibility="collapsed",
        )
        if not st.form_submit_button("Set the remark"):
            return
    try:
        remarks[step] = checked_remark(step, text)
    except InputError as error:
        say(str(error), "error")
    if not remarks.get(step):
        remarks.pop(step, None)


def _keep_remarks(remarks: dict[int, str]) -> None:
    with st.expander("Keep the remarks for another day"):
        file = st.file_uploader("Add remarks from a file", "json")
        if file and file.file_id != st.session_state.get("remarks-file"):
            try:
                remarks.update(read_remarks(file.getvalue()))
                st.session_state["remarks-file"] = file.file_id
            except InputError as error:
                say(str(error), "error")
        st.download_button("Remarks as JSON", write_remarks(remarks), "notes.json", on_click="ignore")
