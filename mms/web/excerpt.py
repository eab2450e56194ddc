"""A lecturer's own lesson: a range of a run's steps, with their remarks."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from mms.engine.run import Run
from mms.errors import InputError
from mms.formats.literals import parse_json
from mms.formats.text import quoted
from mms.lesson.script import Introductions
from mms.model.numbers import counted
from mms.web.lesson import Beat, Lesson, make_lesson

MAX_REMARK_CHARS = 600
MAX_REMARK_LINES = 6
_RANGE = re.compile(r"\s*([0-9]{0,6})\s*([-–]?)\s*([0-9]{0,6})\s*")
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Plan:
    """What the lecturer chose. Steps count from 1, as on the screen; without `last` they run to the end."""

    first: int = 1
    last: int | None = None
    remarks: Mapping[int, str] = field(default_factory=dict)


WHOLE = Plan()


@dataclass(frozen=True)
class Excerpt(Lesson):
    """`steps` is the length of the whole run, and `remarks` are by step number."""

    steps: int
    remarks: dict[int, str]

    @property
    def span(self) -> str:
        first, last = self.beats[0].step + 1, self.beats[-1].step + 1
        if last - first + 1 == self.steps:
            return counted(self.steps, "step")
        return (
            f"Step {first} of {self.steps}" if first == last else f"Steps {first} to {last} of {self.steps}"
        )


def read_range(text: str) -> tuple[int, int | None]:
    """The first and the last step.

    >>> read_range("10-15"), read_range("7"), read_range("10-")
    ((10, 15), (7, 7), (10, None))
    """
    found = _RANGE.fullmatch(text)
    if found and (found[1] or found[3]) and (found[2] or not found[3]):
        first = int(found[1] or 1)
        last = (int(found[3]) if found[3] else None) if found[2] else first
        if first >= 1 and (last is None or first <= last):
            return first, last
    raise InputError(f"Steps count from 1, and are given as 10-15, 10- or 7; not {quoted(text)}.")


def read_remarks(data: bytes) -> dict[int, str]:
    """Remarks by step number, from a JSON object."""
    try:
        found = parse_json(data.decode(json.detect_encoding(data)))
    except UnicodeDecodeError:
        raise InputError("The remarks are not in UTF-8. Save the file in that encoding.") from None
    if not isinstance(found, dict):
        raise InputError('Remarks are a JSON object from step numbers to text, such as {"7": "Ask why."}.')
    remarks = {}
    for key, text in found.items():
        if not re.fullmatch("[1-9][0-9]{0,5}", key):
            raise InputError(f"{quoted(key)} is not the number of a step. Steps count from 1.")
        if type(text) is not str:
            raise InputError(f"The remark on step {key} must be text, in double quotes.")
        remarks[int(key)] = checked_remark(int(key), text)
    return {step: text for step, text in remarks.items() if text}


def write_remarks(remarks: Mapping[int, str]) -> bytes:
    return json.dumps(dict(sorted(remarks.items())), ensure_ascii=False, indent=2).encode()


def checked_remark(step: int, text: str) -> str:
    """The remark without blank lines. One that would crowd the picture off a slide is refused."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    remark = "\n".join(lines)
    if _NOT_TEXT.search(remark):
        raise InputError(f"The remark on step {step} holds a control character.")
    if len(remark) > MAX_REMARK_CHARS or len(lines) > MAX_REMARK_LINES:
        raise InputError(
            f"The remark on step {step} has {len(remark):,} characters on {counted(len(lines), 'line')}. "
            f"A slide has room for {MAX_REMARK_CHARS} on {MAX_REMARK_LINES}."
        )
    return remark


def make_excerpt(run: Run, plan: Plan = WHOLE) -> Excerpt:
    """Steps keep the numbers that they have in the whole run."""
    count = len(run.steps)
    last = count if plan.last is None else plan.last
    if (beyond := max(plan.first, last)) > count:
        raise InputError(f"There is no step {beyond}: this run has {counted(count, 'step')}.")
    if (beyond := max(plan.remarks, default=0)) > count:
        raise InputError(f"There is a remark on step {beyond}, but this run has {counted(count, 'step')}.")
    chosen, whole = range(plan.first - 1, last), make_lesson(run)
    beats = [beat for beat in whole.beats if beat.step in chosen]
    opening = next(beat for beat in beats if not beat.asking)

    def visits(phase: str, starts: tuple[int, ...]) -> tuple[int, ...]:
        under_way = [opening.step] if phase == opening.phase else []
        return tuple(sorted({*under_way, *(step for step in starts if step in chosen)}))

    cut = replace(
        whole,
        beats=_introduced(whole, beats) if chosen.start else tuple(beats),
        opening=None if chosen.start else whole.opening,
        plan=None if chosen.start else whole.plan,
        tour=tuple(step for step in whole.tour if step in chosen),
        phases=tuple(replace(phase, visits=visits(phase.id, phase.visits)) for phase in whole.phases),
        stories=tuple(tuple(line for line in story if line[0] in chosen) for story in whole.stories),
        start=whole.start if whole.start in chosen else chosen.start,
    )
    remarks = {step: text for step, text in plan.remarks.items() if text and step - 1 in chosen}
    return Excerpt(**vars(cut), steps=count, remarks=remarks)


def questions(excerpt: Excerpt) -> list[tuple[Beat, Beat]]:
    """Each question with its outcome. Terms are introduced among the questions, which are read alone."""
    asked = _introduced(excerpt, [beat for beat in excerpt.beats if beat.asking])
    outcomes = {beat.step: beat for beat in excerpt.beats if not beat.asking}
    return [(beat, outcomes[beat.step]) for beat in asked]


def _introduced(lesson: Lesson, beats: list[Beat]) -> tuple[Beat, ...]:
    """The beats, for a reader who sees no others: each term is explained where they first meet it."""
    introductions = Introductions(lesson.glossary)

    def introduced(beat: Beat) -> Beat:
        title = (beat.drawing or beat.listing or beat.table).title
        return replace(beat, terms=introductions.new_in(beat.words.caption, beat.words.why, title))

    return tuple(map(introduced, beats))
