"""Assigning homework and marking it, for a lecturer who does not use a terminal."""

from collections.abc import Mapping
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import streamlit as st

from mms.errors import InputError
from mms.formats import csv_bytes
from mms.homework.assignment import MANIFEST, assign, read_assignment
from mms.homework.grading import grade
from mms.homework.roster import read_roster
from mms.homework.tasks import TASKS
from mms.ui.widgets import progress, say, table

_MOST_SAID = 12


def show() -> None:
    st.header("Homework")
    st.markdown(
        "Each student gets one page with tables of their own, and hands in one small file. A student can run "
        "the solver, so this is practice and not an exam. The app keeps nothing, so keep what you download."
    )
    for column, part in zip(st.columns(2, gap="large"), (_assigning, _grading), strict=True):
        with column:
            try:
                part()
            except InputError as error:
                say(str(error), "error")


def _assigning() -> None:
    st.subheader("1. Assign")
    file = st.file_uploader("A roster: CSV, a workbook or a list of names")
    typed = st.text_area("Or one name on each line", height=80, disabled=file is not None)
    titles = {name: task.title for name, task in TASKS.items()}
    chosen = st.pills(
        "Tasks",
        titles,
        default=list(titles),
        format_func=titles.__getitem__,
        selection_mode="multi",
        wrap=True,
    )
    tasks = [name for name in TASKS if name in chosen]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        seed = st.number_input("Seed", 0, 10**9, 0, width=150, help="Another seed gives other tables.")
        clicked = st.button("Make the pages", type="primary", disabled=not tasks)
    if not (file or typed.strip() or clicked):
        return
    roster = read_roster(file.getvalue() if file else typed.encode())
    for notice in roster.notices[:_MOST_SAID]:
        say(notice, "quiet")
    asked = roster.students, tasks, seed
    if clicked:
        with progress("Students") as tell:
            st.session_state["assigned"] = asked, _zipped(assign(*asked, tell)[1])
    if (made := st.session_state.get("assigned")) and made[0] == asked:
        st.download_button("Download the homework", made[1], "homework.zip", on_click="ignore")
        say(
            f"Hand out the pages in its folder “students”. You will need its {MANIFEST} to mark them.", "note"
        )


def _grading() -> None:
    st.subheader("2. Mark")
    manifest = st.file_uploader(f"The homework's {MANIFEST}")
    files = st.file_uploader("The students' answers, as files or in a zip", accept_multiple_files=True)
    sheets = read_assignment(manifest.getvalue()) if manifest else None
    if not (manifest and sheets and files):
        return
    asked = [one.file_id for one in (manifest, *files)]
    if st.session_state.get("graded", (None,))[0] != asked:
        with progress("Students") as tell:
            st.session_state["graded"] = (
                asked,
                grade(sheets, ((one.name, one.getvalue()) for one in files), tell),
            )
    grading = st.session_state["graded"][1]
    say(" ".join(grading.summary), "note")
    if grading.feedback:
        with st.container(horizontal=True):
            st.download_button("Download the marks", csv_bytes(grading.rows), "marks.csv", on_click="ignore")
            st.download_button(
                "Download the feedback", _zipped(grading.feedback), "feedback.zip", on_click="ignore"
            )
    with st.container(height=300 if grading.problems[_MOST_SAID:] else "content", border=False):
        for problem in grading.problems:
            say(problem, "warning")
    table(grading.rows)


def _zipped(files: Mapping[str, bytes]) -> bytes:
    with ZipFile(data := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for path, content in files.items():
            archive.writestr(path, content)
    return data.getvalue()
