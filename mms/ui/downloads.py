"""Download buttons."""

import streamlit as st

from mms.downloads import Download, run_files, table_files
from mms.model.instance import Instance
from mms.ui.own_lesson import own_lesson
from mms.ui.runs import Solved
from mms.web.lesson import too_big_to_draw


def table_downloads(instance: Instance) -> None:
    _offer(table_files(instance))


def run_downloads(solved: Solved) -> None:
    drawn = not too_big_to_draw(solved.run.instance)
    if drawn and st.button("Slides, worksheet, your own remarks…", icon=":material/edit_note:"):
        own_lesson(solved.run)
    _offer(run_files(solved.run))


def _offer(files: list[Download]) -> None:
    for file in files:
        st.download_button(file.label, file.make, file.name, on_click="ignore", icon=":material/download:")
