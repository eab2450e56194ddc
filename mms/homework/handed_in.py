"""The files that students hand in, alone or in a zip, and whose answers each holds."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from io import BytesIO
from pathlib import PurePosixPath
from zipfile import ZipFile

from mms.errors import InputError
from mms.formats.text import quoted
from mms.homework.assignment import FORMAT, Sheet

MAX_ANSWER_BYTES = 100_000
_MOST_IN_A_ZIP = 20_000


@dataclass(frozen=True)
class HandedIn:
    """`saved` is the time on the student's clock, in ISO form, or empty."""

    file: str
    answers: dict[str, object]
    saved: str


def is_hidden(path: str) -> bool:
    """What a file manager leaves in a folder."""
    parts = PurePosixPath(path).parts
    return any(part.startswith(".") or part in ("__MACOSX", "Thumbs.db", "desktop.ini") for part in parts)


def unpacked(name: str, data: bytes) -> list[tuple[str, bytes]]:
    """The files in a zip, each cut just past the limit; any other file as it is."""
    if not name.lower().endswith(".zip"):
        return [(name, data)]
    try:
        with ZipFile(BytesIO(data)) as archive:
            members = [one for one in archive.infolist() if not one.is_dir() and not is_hidden(one.filename)]
            if len(members) > _MOST_IN_A_ZIP:
                raise InputError(f"It holds over {_MOST_IN_A_ZIP:,} files.")
            return [(f"{name}/{one.filename}", _member(archive, one.filename)) for one in members]
    except InputError:
        raise
    except Exception:  # Each method of compression raises errors of its own.
        raise InputError("It is damaged, or needs a password.") from None


def _member(archive: ZipFile, name: str) -> bytes:
    with archive.open(name) as stream:
        return stream.read(MAX_ANSWER_BYTES + 1)


def collect(
    sheets: Sequence[Sheet], files: Iterable[tuple[str, bytes]]
) -> tuple[dict[str, HandedIn], list[str]]:
    """The file that counts for each student's id, and a sentence on each that does not."""
    by_id, problems = {sheet.student.id: sheet for sheet in sheets}, list[str]()
    found: dict[str, list[HandedIn]] = {}
    for name, data in _each(files, problems):
        try:
            student, handed_in = _read(name, data, by_id)
        except InputError as error:
            problems.append(f"Not marked: {name}. {error}")
        else:
            found.setdefault(student, []).append(handed_in)
    counting = {student: max(own, key=lambda one: one.saved) for student, own in found.items()}
    for student, own in found.items():
        if own[1:]:
            problems.append(_doubled(by_id[student], own, counting[student]))
    return counting, problems


def _each(files: Iterable[tuple[str, bytes]], problems: list[str]) -> Iterator[tuple[str, bytes]]:
    for name, data in files:
        try:
            yield from unpacked(name, data)
        except InputError as error:
            problems.append(f"Not marked: {name}. {error}")


def _doubled(sheet: Sheet, own: Sequence[HandedIn], counting: HandedIn) -> str:
    files = ", ".join(one.file for one in own)
    lead = f"Doubled: {quoted(sheet.student.name)} ({sheet.student.id}) has {files}."
    if all(one.answers == counting.answers for one in own):
        return f"{lead} Their answers are the same."
    is_latest = sum(one.saved == counting.saved for one in own) == 1
    why = "saved last" if is_latest else "named first"
    return f"{lead} They differ, and {counting.file} is marked, because it was {why}."


def _read(name: str, data: bytes, sheets: dict[str, Sheet]) -> tuple[str, HandedIn]:
    if b"<!doctype html" in data[:1000].lower():
        raise InputError("It is a web page. The answers are in the file that “Save my answers” makes.")
    if len(data) > MAX_ANSWER_BYTES:
        raise InputError("It is far too large to be a file of answers.")
    try:
        found = json.loads(data)
    except (ValueError, RecursionError):
        raise InputError(
            "It is damaged, or is no file of answers." if data.strip() else "It is empty."
        ) from None
    if not isinstance(found, dict) or not {"format", "student", "answers"} <= found.keys():
        raise InputError("It is no file of answers: it lacks “format”, “student” or “answers”.")
    student, answers, saved = str(found["student"]), found["answers"], found.get("saved")
    if type(found["format"]) is not int or found["format"] != FORMAT:
        raise InputError(f"It has format {quoted(str(found['format']))}, and this version reads {FORMAT}.")
    if student not in sheets:
        raise InputError(f"It is from {quoted(student)}, who is not on this roster.")
    if found.get("sheet", sheets[student].code) != sheets[student].code:
        raise InputError(f"It answers other tables than those that {quoted(student)} has in this assignment.")
    if not isinstance(answers, dict):
        raise InputError(f"The answers of {quoted(student)} in it are damaged.")
    return student, HandedIn(name, answers, saved if isinstance(saved, str) else "")
