"""The first page of a lesson or a worksheet: the table, its description, and the source of the algorithm."""

from collections.abc import Sequence
from html import escape
from math import ceil

from mms.engine.run import Run
from mms.lesson.words import promise, switched_off
from mms.model.instance import Instance
from mms.model.numbers import decimal_text
from mms.web.excerpt import Excerpt

Rows = list[list[str]]

PAPER = (
    "M. Ghodsi, M. HajiAghayi, M. Seddighin, S. Seddighin and H. Yami, “Fair Allocation of Indivisible "
    "Goods: Improvement and Generalization”, arXiv:1704.00222"
)


def citation(run: Run) -> str:
    """An algorithm from another paper names that paper as its theorem."""
    if not (theorem := run.definition.theorem):
        return f"{run.definition.title}, with no published source."
    return f"{theorem} of {PAPER}." if theorem.startswith(("Theorem", "Section")) else f"{theorem}."


def table_caption(instance: Instance) -> str:
    if instance.is_additive:
        return "What each item is worth to each agent. A bundle is worth the sum of its items."
    return "What each item is worth to each agent on its own. A bundle need not be worth the sum."


def value_blocks(instance: Instance, characters: int, wrapping: bool = True) -> list[Rows]:
    """The table under its header, cut between columns into even blocks of about this width."""
    values = [[decimal_text(value) for value in row] for row in instance.rows]
    columns = list(zip(instance.items, *values, strict=True))
    unbroken = [" ".join(column).split() if wrapping else column for column in columns]
    widths = [max(map(len, pieces)) + 2 for pieces in unbroken]
    room = max(characters - max(map(len, instance.agents)), characters // 2)
    size = ceil(len(columns) / ceil(sum(widths) / room))
    names = ("", *instance.agents)
    return [
        [list(row) for row in zip(names, *columns[start : start + size], strict=True)]
        for start in range(0, len(columns), size)
    ]


def cover_html(run: Run, excerpt: Excerpt, characters: int, telling: bool = True) -> str:
    """Without `telling`, it leaves out the description and the outcome, which may answer a question."""
    instance = run.instance
    tables = "".join(map(_table_html, value_blocks(instance, characters)))
    about = f'<p class="about" dir="auto">{escape(instance.description)}</p>' if instance.description else ""
    outcome = f"<p>{escape(excerpt.warning or promise(run))}</p>"
    if not telling:
        about, outcome = "", f"<p>Here {escape(switched_off(run.skipped))}.</p>" if run.skipped else ""
    return f"""<section class="cover" id="about">
<h2 dir="auto">{escape(excerpt.title)}</h2>
<p class="algorithm">{escape(excerpt.algorithm)} · {excerpt.span}</p>
{about}
<div class="values" tabindex="0"><p>{table_caption(instance)}</p>{tables}</div>
{outcome}
<p class="source">The algorithm: {escape(citation(run))}</p>
</section>"""


def _table_html(rows: Sequence[Sequence[str]]) -> str:
    (_, *items), *lines = rows
    head = "".join(f'<th scope="col" dir="auto">{escape(item)}</th>' for item in items)
    body = "".join(
        f'<tr><th scope="row"><bdi>{escape(agent)}</bdi></th><td>{"</td><td>".join(values)}</td></tr>'
        for agent, *values in lines
    )
    return f"<table><thead><tr><td></td>{head}</tr></thead><tbody>{body}</tbody></table>"
