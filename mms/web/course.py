"""The lesson that a section of the course shows."""

from dataclasses import replace

from mms.course.sections import Section, example
from mms.web.lesson import Lesson, make_lesson


def section_lesson(section: Section) -> Lesson:
    return replace(make_lesson(example(section)), start=section.step - 1, tab=section.tab)
