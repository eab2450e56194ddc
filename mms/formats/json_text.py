"""JSON text, parsed with its numbers left as digits."""

import json
import re
from functools import cache
from itertools import accumulate

from mms.errors import InputError
from mms.formats.limits import MAX_NESTING
from mms.formats.numbers import Stored
from mms.formats.wording import quoted

_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_NOT_BRACKETS = re.compile(rf'{_STRING}|[^"\[\]{{}}]+', re.DOTALL)
_COMMENT = re.compile(rf"({_STRING})|//[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_TRAILING_COMMA = re.compile(rf"({_STRING})|,(?=\s*+[\]}}])", re.DOTALL)
_SINGLE_QUOTED = re.compile(rf"({_STRING})|'((?:[^'\\\n]++|\\.)*+)('?)", re.DOTALL)


def parse_json(text: str) -> object:
    """Also takes what people type: comments, trailing commas and Python's single quotes."""
    try:
        return _parse(text)
    except json.JSONDecodeError:
        pass
    try:
        return _parse(_tidied(text))
    except json.JSONDecodeError as error:
        rest = error.doc[error.pos : error.pos + 20].partition("\n")[0]
        where = f"at {quoted(rest)}" if rest.strip() else "where it ends"
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise InputError(
            f"Line {error.lineno}, column {error.colno}: the JSON is broken {where}. {cause}."
        ) from None


def _parse(text: str) -> object:
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in _NOT_BRACKETS.sub("", text))
    if any(depth > MAX_NESTING for depth in depths):
        raise InputError(f"The JSON is nested deeper than the limit of {MAX_NESTING} levels.")
    number = cache(Stored)
    return json.loads(
        text,
        strict=False,
        parse_int=number,
        parse_float=number,
        parse_constant=number,
        object_pairs_hook=_unique_keys,
    )


def _unique_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"The JSON has {quoted(key)} twice in one object. Rename or remove one of them.")
        found[key] = value
    return found


def _tidied(text: str) -> str:
    """Strict JSON with everything on its old line, so that a fault is reported in the right place."""
    text = _SINGLE_QUOTED.sub(_double_quoted, text)
    text = _COMMENT.sub(lambda match: match[1] or re.sub(r"[^\n]", " ", match[0]), text)
    return _TRAILING_COMMA.sub(lambda match: match[1] or " ", text)


def _double_quoted(match: re.Match[str]) -> str:
    if not match[3]:
        return match[0]
    return '"' + re.sub(r'\\.|"', lambda m: {'"': '\\"', "\\'": "'"}.get(m[0], m[0]), match[2]) + '"'
