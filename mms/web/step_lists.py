"""Steps as a person lists them: numbers, ranges and kinds, such as "merge,bag-borrow,10-12"."""

import re
from collections.abc import Sequence
from itertools import groupby

from mms.engine.moment import listing
from mms.engine.run import Run
from mms.errors import InputError
from mms.formats.text import quoted
from mms.lesson.narration import script_of
from mms.model.numbers import counted

Entry = tuple[int, int | None] | str
"""A first and a last step, counted from 1, or a kind of step. Without a last, it runs to the end."""

_RANGE = re.compile(r"([0-9]{0,6})\s*([-–]?)\s*([0-9]{0,6})")
_KIND = re.compile(r"[a-z][a-z0-9-]*")


def read_steps(text: str) -> list[Entry]:
    """What a list says, which can be refused before there is a run.

    >>> read_steps("merge, 7,10-15,30-")
    ['merge', (7, 7), (10, 15), (30, None)]
    """
    return [_entry(entry.strip().lower()) for entry in text.split(",")]


def _entry(text: str) -> Entry:
    if _KIND.fullmatch(text):
        return text
    found = _RANGE.fullmatch(text)
    if found and (found[1] or found[3]) and (found[2] or not found[3]):
        first = int(found[1] or 1)
        last = (int(found[3]) if found[3] else None) if found[2] else first
        if first >= 1 and (last is None or first <= last):
            return first, last
    raise InputError(
        "Steps count from 1, and are given as 7, 10-15, 10- or a kind such as merge, with commas between; "
        f"not {quoted(text)}."
    )


def step_numbers(run: Run, entries: Sequence[Entry]) -> tuple[int, ...]:
    """In order. An entry that names no step of this run is refused, so that no figure goes missing."""
    return tuple(sorted({number for entry in entries for number in _numbers(run, entry)}))


def _numbers(run: Run, entry: Entry) -> Sequence[int]:
    count, kinds = len(run.steps), [step.kind for step in run.steps]
    if isinstance(entry, str):
        if entry in kinds:
            return [number for number, kind in enumerate(kinds, start=1) if kind == entry]
        known = entry in script_of(run).tellers
        fault = "No step of this run is of the kind" if known else "This algorithm has no kind of step called"
        raise InputError(f"{fault} {quoted(entry)}. The run has: {', '.join(dict.fromkeys(kinds))}.")
    first, last = entry[0], count if entry[1] is None else entry[1]
    if (beyond := max(first, last)) > count:
        raise InputError(f"There is no step {beyond}: this run has {counted(count, 'step')}.")
    return range(first, last + 1)


def steps_text(numbers: Sequence[int]) -> str:
    """Rising numbers, with those that follow each other as ranges.

    >>> steps_text([3, 10, 11, 12, 20])
    '3, 10 to 12 and 20'
    """
    groups = groupby(enumerate(numbers), key=lambda placed: placed[1] - placed[0])
    ranges = [[number for _, number in group] for _, group in groups]
    return listing([f"{one[0]} to {one[-1]}" if one[1:] else str(one[0]) for one in ranges], len(ranges))
