"""The Learn course as the site's second page. Its lessons are ready-made, so it needs no Python."""

import re
from html import escape

from mms.course.sections import SECTIONS, Reply, Section, example
from mms.editing import address
from mms.editing.setup import Setup
from mms.web.assets import asset
from mms.web.course import section_lesson


def course_html() -> str:
    numbered = list(enumerate(SECTIONS, start=1))
    links = "".join(f'<a href="#{n}" title="{escape(section.title)}">{n}</a>' for n, section in numbered)
    return f"""<nav class="sections" aria-label="Sections">{links}</nav>
<main class="course">
{"".join(_section_html(number, section) for number, section in numbered)}
<div class="stage">{asset("player.html")}</div>
</main>
<details class="glossary"><summary>Glossary</summary></details>"""


def section_example(section: Section) -> dict[str, object]:
    """The lesson, and the query that opens its run in the walkthrough."""
    setup = Setup.of_run(example(section))
    return {"lesson": section_lesson(section), "query": address.link_query(setup)}


def _section_html(number: int, section: Section) -> str:
    text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", escape(section.text)).replace("\n\n", "</p><p>")
    replies = "".join(_reply_html(number, reply) for reply in section.replies)
    onward = (
        f'<a href="#{number + 1}">Next: {escape(SECTIONS[number].title)} →</a>'
        if number < len(SECTIONS)
        else '<a href="index.html">That is the whole idea. Try it on a table →</a>'
    )
    return f"""<section class="prose" hidden>
<h2 tabindex="-1">{number}. {escape(section.title)}</h2><p>{text}</p>
</section>
<section class="quiz" hidden>
<fieldset><legend>{escape(section.question)}</legend>{replies}</fieldset>
<p class="feedback" role="status"></p>{onward}
</section>"""


def _reply_html(number: int, reply: Reply) -> str:
    feedback = f"{'✓ Right.' if reply.right else '✗ Not quite.'} {escape(reply.feedback)}"
    radio = f'<input type="radio" name="reply-{number}" data-right="{reply.right:d}" value="{feedback}">'
    return f"<label>{radio}{escape(reply.label)}</label>"
