"""A run's questions with room to answer, and then their answers, in one HTML file for printing."""

from dataclasses import replace
from hashlib import sha256
from html import escape

from mms.engine.run import Run
from mms.engine.units import in_percent
from mms.errors import InputError
from mms.formats import write_json
from mms.web.cover import cover_html
from mms.web.excerpt import WHOLE, Plan, make_excerpt, questions
from mms.web.export import check_drawable, document
from mms.web.lesson import Beat

_CHARACTERS = 100


def worksheet_html(run: Run, plan: Plan = WHOLE) -> bytes:
    check_drawable(run.instance)
    excerpt = make_excerpt(run, plan)
    pairs = questions(excerpt)
    if not pairs:
        raise InputError(f"A worksheet needs a question, and there is none here ({excerpt.span.lower()}).")
    asked = "".join(_question(number, ask) for number, (ask, _) in enumerate(pairs, start=1))
    key = "".join(_answer(ask, tell, excerpt.remarks.get(ask.step + 1, "")) for ask, tell in pairs)
    unasked = sorted(excerpt.remarks.keys() - {ask.step + 1 for ask, _ in pairs})
    others = "".join(_remark(f"Step {step}: {excerpt.remarks[step]}") for step in unasked)
    # Where each student has another table, the code tells which key belongs to which sheet.
    code = f"Table {sha256(write_json(run.instance)).hexdigest()[:6].upper()}"
    name = escape(f"{excerpt.title} · {excerpt.algorithm}")
    body = f"""<nav>
<button type="button" data-do="print">Print</button>
<label><input type="checkbox" id="with-key" checked> With the answer key</label>
</nav>
<header><p>{code}</p><p class="name">Name</p></header>
{cover_html(run, excerpt, _CHARACTERS)}
<p class="how">Each picture shows who holds what on the left, and the evidence on the right. Numbers are
percentages, rounded down, of each agent's own share: what they can secure by splitting the items and picking
last. Answer each question, with a reason, before you read on: later pictures show what happened.</p>
{asked}
<section class="key"><h2>Answer key</h2><p>{code} · <bdi>{name}</bdi></p>
<ol>{key}</ol>{others}</section>"""
    pictures = replace(excerpt, beats=tuple(ask for ask, _ in pairs), remarks={})
    return document(f"Worksheet: {excerpt.title}", body, "worksheet", pictures, "hosts/worksheet.js")


def _text(text: str) -> str:
    return escape(in_percent(text))


def _question(number: int, beat: Beat) -> str:
    options = "".join(f"<li><bdi>{_text(answer.label)}</bdi></li>" for answer in beat.answers)
    terms = " ".join(f"<b>{escape(term.word)}:</b> {escape(term.meaning)}" for term in beat.terms)
    return f"""<article class="question">
<h3>{number}. {_text(beat.words.caption)} <small>Step {beat.step + 1}</small></h3>
<p>{_text(beat.words.why)}</p><p class="terms">{terms}</p>
<figure></figure>
<ul class="options">{options}</ul>
<p class="room">{"Because" if options else "Answer"}</p><p class="room"></p>
</article>"""


def _answer(ask: Beat, tell: Beat, remark: str) -> str:
    def labels(verdict: str) -> str:
        return " or ".join(f"<bdi>{_text(a.label)}</bdi>" for a in ask.answers if a.verdict == verdict)

    right, allowed, words = labels("right"), labels("allowed"), tell.words
    lead = f"<b>{right}.</b> " if right else ""
    tie = f"<p>Allowed too, but losing the tie: {allowed}.</p>" if allowed else ""
    source = (
        f"step {tell.step + 1}; {escape(words.reference)}" if words.reference else f"step {tell.step + 1}"
    )
    why = f'<p class="why">{_text(words.why)} ({source})</p>'
    return f"<li><p>{lead}{_text(words.caption)}</p>{tie}{why}{_remark(remark)}</li>"


def _remark(text: str) -> str:
    return f'<p class="remark" dir="auto">{escape(text)}</p>' if text else ""
