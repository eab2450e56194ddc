"""A section of the course, with the exercise or the lesson that it shows."""

from dataclasses import replace

from mms.course.sections import SECTIONS, Section, example
from mms.families.registry import glossary
from mms.samples import samples
from mms.session import address
from mms.session.request import Request, Response
from mms.session.runs import Progress
from mms.session.setup import Setup
from mms.web.lesson import Lesson, make_lesson


def section_lesson(section: Section) -> Lesson:
    return replace(make_lesson(example(section)), start=section.step - 1, tab=section.tab)


def section(request: Request, _progress: Progress) -> Response:
    """`query` opens the section's run in the walkthrough. A number that the course lacks gives the first."""
    number = request["number"] if request["number"] in range(1, len(SECTIONS) + 1) else 1
    chosen = SECTIONS[number - 1]
    return {
        "number": number,
        "titles": [one.title for one in SECTIONS],
        "text": chosen.text,
        "question": chosen.question,
        "replies": chosen.replies,
        "exercise": chosen.exercise and chosen.exercise(samples()[chosen.table].instance),
        "lesson": None if chosen.exercise else section_lesson(chosen),
        "steps": chosen.steps,
        "query": address.link_query(Setup.of_run(example(chosen))),
        "glossary": [["Word", "Meaning", "In the paper"], *glossary()],
    }
