"""A lecturer's own lesson: some of a run's steps, with their remarks."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from mms.engine.run import Run
from mms.errors import InputError
from mms.formats.literals import parse_json
from mms.formats.text import quoted
from mms.lesson.judging import HeldMoves
from mms.lesson.script import Introductions
from mms.model.numbers import counted
from mms.web.lesson import Beat, Lesson, make_lesson
from mms.web.step_lists import Entry, step_numbers, steps_text

MAX_REMARK_CHARS = 600
MAX_REMARK_LINES = 6
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Plan:
    """What the lecturer chose. Steps count from 1, as on the screen; without `last` they run to the end.

    Steps that are `listed` take the place of that range.
    """

    first: int = 1
    last: int | None = None
    remarks: Mapping[int, str] = field(default_factory=dict)
    listed: Sequence[Entry] = ()

    def numbers(self, run: Run) -> tuple[int, ...]:
        return step_numbers(run, self.listed or [(self.first, self.last)])


WHOLE = Plan()


@dataclass(frozen=True)
class Excerpt(Lesson):
    """`steps` is the length of the whole run, and `remarks` are by step number.

    `moves` are by step from 0, and let a file judge without Python.
    """

    steps: int
    remarks: dict[int, str]
    moves: dict[int, HeldMoves] = field(default_factory=dict)

    @property
    def span(self) -> str:
        numbers = sorted({beat.step + 1 for beat in self.beats})
        if len(numbers) == self.steps:
            return counted(self.steps, "step")
        return f"{'Steps' if numbers[1:] else 'Step'} {steps_text(numbers)} of {self.steps}"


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
    chosen = {number - 1 for number in plan.numbers(run)}
    if (beyond := max(plan.remarks, default=0)) > count:
        raise InputError(f"There is a remark on step {beyond}, but this run has {counted(count, 'step')}.")
    whole = make_lesson(run)
    beats = [beat for beat in whole.beats if beat.step in chosen]
    resumed = [beat for beat in beats if not beat.asking and beat.step - 1 not in chosen]

    def visits(phase: str, starts: tuple[int, ...]) -> tuple[int, ...]:
        under_way = [beat.step for beat in resumed if beat.phase == phase]
        return tuple(sorted({*under_way, *(step for step in starts if step in chosen)}))

    cut = replace(
        whole,
        beats=tuple(beats) if max(chosen) < len(chosen) else _introduced(whole, beats),
        opening=whole.opening if 0 in chosen else None,
        plan=whole.plan if 0 in chosen else None,
        tour=tuple(step for step in whole.tour if step in chosen),
        phases=tuple(replace(phase, visits=visits(phase.id, phase.visits)) for phase in whole.phases),
        stories=tuple(tuple(line for line in story if line[0] in chosen) for story in whole.stories),
        start=whole.start if whole.start in chosen else min(chosen),
    )
    remarks = {step: text for step, text in plan.remarks.items() if text and step - 1 in chosen}
    return Excerpt(**vars(cut), steps=count, remarks=remarks)


def questions(excerpt: Excerpt) -> list[tuple[Beat, Beat]]:
    """Each question with its outcome. Terms are introduced among the questions, which are read alone."""
    asked = _introduced(excerpt, [_posed(beat) for beat in excerpt.beats if beat.question])
    outcomes = {beat.step: beat for beat in excerpt.beats if not beat.asking}
    return [(beat, outcomes[beat.step]) for beat in asked]


def _posed(beat: Beat) -> Beat:
    assert beat.question
    return replace(beat, words=replace(beat.words, caption=beat.question.prompt, why=beat.question.rule))


def _introduced(lesson: Lesson, beats: list[Beat]) -> tuple[Beat, ...]:
    """The beats, for a reader who sees no others: each term is explained where they first meet it."""
    introductions = Introductions(lesson.glossary)

    def introduced(beat: Beat) -> Beat:
        title = (beat.drawing or beat.listing or beat.table).title
        return replace(beat, terms=introductions.new_in(beat.words.caption, beat.words.why, title))

    return tuple(map(introduced, beats))
