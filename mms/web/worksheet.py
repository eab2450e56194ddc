"""Sheets of questions for printing: the frame that homework shares, and a run's worksheet with its key."""

from dataclasses import replace
from hashlib import sha256
from html import escape

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.engine.units import in_percent
from mms.errors import InputError
from mms.formats import write_json
from mms.lesson.judging import allowed_moves, move_text
from mms.web.assets import styles
from mms.web.cover import cover_html
from mms.web.excerpt import WHOLE, Plan, make_excerpt, questions
from mms.web.export import check_drawable, document
from mms.web.lesson import Beat

_CHARACTERS = 100
_MOST_ALTERNATIVES = 5
_HOW = (
    "Each picture shows who holds what on the left, and the values on the right. Numbers are percentages, "
    "rounded down, of each agent's own share: what they can secure by splitting the items and picking last. "
    "Ring what you pick, and give a reason before you read on, for later pictures show what happened."
)


def sheet_html(controls: str, code: str, content: str) -> str:
    """`controls` and `content` are HTML. The code tells which key belongs to which sheet."""
    return f"""<nav><button type="button" data-do="print">Print</button>{controls}</nav>
<main><p class="code"><bdi>{escape(code)}</bdi></p>{content}</main>"""


def question_html(number: int, prompt: str, rule: str, tag: str, below: str = "") -> str:
    """The page's script fills the figure. `below` is HTML."""
    return f"""<article class="question">
<h2>{number}. {_text(prompt)} <small>{escape(tag)}</small></h2><p>{_text(rule)}</p><figure></figure>{below}
</article>"""


def worksheet_html(run: Run, plan: Plan = WHOLE, key: bool = True) -> bytes:
    """Without `key`, the file holds neither the outcomes nor the remarks, not even in its source."""
    check_drawable(run.instance)
    excerpt = make_excerpt(run, plan)
    pairs = questions(excerpt)
    if not pairs:
        raise InputError(f"A worksheet needs a question, and there is none here ({excerpt.span.lower()}).")
    asked = "".join(_question(number, ask) for number, (ask, _) in enumerate(pairs, start=1))
    code = f"Table {sha256(write_json(run.instance)).hexdigest()[:6].upper()}"
    content = f"""<p class="name">Name</p>{cover_html(run, excerpt, _CHARACTERS, telling=False)}
<p>{_HOW}</p>{asked}"""
    controls = ""
    if key:
        controls = '<label><input type="checkbox" id="with-key" checked> With the answer key</label>'
        answers = "".join(_answer(run, *pair, excerpt.remarks.get(pair[0].step + 1, "")) for pair in pairs)
        unasked = sorted(excerpt.remarks.keys() - {ask.step + 1 for ask, _ in pairs})
        others = "".join(_remark(f"Step {step}: {excerpt.remarks[step]}") for step in unasked)
        content += f"""<section class="key"><h2>Answer key</h2>
<p>{code} · <bdi>{escape(excerpt.title)}</bdi> · {escape(excerpt.algorithm)}</p>
<ol>{answers}</ol>{others}</section>"""
    beats = tuple(_unanswered(ask) for ask, _ in pairs)
    pictures = replace(
        excerpt, beats=beats, remarks={}, warning="", opening=None, plan=None, tour=(), phases=()
    )
    pictures = replace(pictures, stories=(), splits=(), arguments=(), reasons=())
    body = sheet_html(controls, code, content)
    style = styles("cover", "sheet")
    return document(f"Worksheet: {excerpt.title}", body, style, pictures.to_json(), "hosts/worksheet.js")


def _unanswered(beat: Beat) -> Beat:
    """The beat without what the picture leaves out anyway: verdicts, rings and sums."""
    table = replace(beat.table, rings=(), notes=())
    return replace(beat, kind="", answers=(), checks=(), proofs=None, fork=None, table=table)


def _text(text: str) -> str:
    return escape(in_percent(text))


def _question(number: int, beat: Beat) -> str:
    assert beat.question
    is_labelled = beat.question.picking == "label"
    labels = [answer.label for answer in beat.answers] if is_labelled else filter(None, [beat.question.none])
    options = "".join(f"<li><bdi>{_text(label)}</bdi></li>" for label in labels)
    terms = " ".join(f"<b>{escape(term.word)}:</b> {escape(term.meaning)}" for term in beat.terms)
    below = f"""<p class="terms">{terms}</p><ul class="options">{options}</ul>
<p class="room">Because</p><p class="room"></p>"""
    return question_html(number, beat.words.caption, beat.words.why, f"Step {beat.step + 1}", below)


def _answer(run: Run, ask: Beat, tell: Beat, remark: str) -> str:
    assert ask.question
    m, words = Moment(run, ask.step), tell.words
    right, *others = (f"<bdi>{escape(move_text(m, ask.question, move))}</bdi>" for move in allowed_moves(m))
    more = ", and more" if others[_MOST_ALTERNATIVES:] else ""
    also = f"<p>Allowed too: {'; '.join(others[:_MOST_ALTERNATIVES])}{more}.</p>" if others else ""
    source = "; ".join(filter(None, (f"step {tell.step + 1}", escape(words.reference))))
    why = f'<p class="why">{_text(words.why)} ({source})</p>'
    return f"<li><p><b>{right}.</b> {_text(words.caption)}</p>{also}{why}{_remark(remark)}</li>"


def _remark(text: str) -> str:
    return f'<p class="remark" dir="auto">{escape(text)}</p>' if text else ""
