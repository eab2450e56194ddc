"""The course, a section at a time: some text, a player of its own, and a question."""

from dataclasses import dataclass
from functools import cache, cached_property

import streamlit as st

from mms.course.sections import SECTIONS, Section, example
from mms.editing.setup import Setup
from mms.families.registry import glossary
from mms.ui.navigation import page_file
from mms.ui.player import show_example
from mms.ui.runs import Solved
from mms.ui.text import say, table
from mms.ui.workspace import Place
from mms.web.course import section_lesson

_AT = "course-section"


def show() -> None:
    numbers = range(1, len(SECTIONS) + 1)
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        st.markdown("**From cut and choose to 3/4.** Nothing here touches your own table.", width="content")
        number = st.segmented_control(
            "Section",
            numbers,
            default=None if _AT in st.session_state else 1,
            required=True,
            key=_AT,
            label_visibility="collapsed",
            persist_state="session",
        )
    _section(number or 1)
    with st.expander("Glossary"):
        table([["Word", "Meaning", "In the paper"], *glossary()])


def _section(number: int) -> None:
    section = SECTIONS[number - 1]
    with st.container(horizontal=True, gap="medium", key=f"section-{number}"):
        with st.container(key="prose", gap="xsmall"):
            st.markdown(f"#### {number}. {section.title}\n\n{section.text}")
            _question(number, section)
        setup = Setup.of_run(example(section))
        show_example(f"example-{number}", setup, _solved(section), Place(section.step - 1))


def _question(number: int, section: Section) -> None:
    reply = st.radio(
        f"**{section.question}**",
        section.replies,
        None,
        format_func=lambda reply: reply.label,
        key=f"reply-{number}",
        persist_state="session",
    )
    right = reply is not None and reply.right
    if reply:
        say(f"{'✓ Right.' if right else '✗ Not quite.'} {reply.feedback}", "note" if right else "warning")
    if number < len(SECTIONS):
        st.button(
            f"Next: {SECTIONS[number].title}",
            type="primary" if right else "secondary",
            on_click=st.session_state.update,
            args=({_AT: number + 1},),
        )
    else:
        st.page_link(page_file("walkthrough"), label="That is the whole idea. Try it on a table →")


@dataclass(frozen=True)
class _Example(Solved):
    section: Section

    @cached_property
    def lesson(self) -> str:
        return section_lesson(self.section).to_json()


@cache
def _solved(section: Section) -> Solved:
    return _Example(example(section), section)
