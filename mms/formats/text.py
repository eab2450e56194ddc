"""The user's text: cleaning names, and quoting them in messages."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from mms.errors import InputError

_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]+")
_NOT_CHARACTERS = re.compile("[\ud800-\udfff\ufffe\uffff]")
_MAX_COMPOSED = 1000  # Composing a run of accents takes quadratic time.
_UNSEEN = (
    " \xa0\u1680\u202f\u205f\u3000"  # Spaces,
    + "".join(map(chr, range(0x2000, 0x200C)))
    + "\u200e\u200f\u202a\u202b\u202c\u2060\ufeff"  # and marks of direction and byte order.
)


def quoted(text: str) -> str:
    """The user's text in quotation marks, short and safe to print."""
    shown = "".join(character if character.isprintable() else " " for character in text[:60])
    return f"“{shown}{'…' if len(text) > 60 else ''}”"


def listed(texts: Sequence[str]) -> str:
    """The first few of the user's texts: “a”, “b” and 3 more."""
    more = f" and {len(texts) - 5:,} more" if len(texts) > 5 else ""
    return ", ".join(map(quoted, texts[:5])) + more


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put the place before the message of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{capital(place)}: {error}") from None


def clean_name(text: str) -> str:
    """A name on one line, with composed accents and nothing invisible at either end. All else stays."""
    if text.isascii() and text.isprintable():
        return text.strip()
    text = _CONTROLS.sub(" ", _COLOUR_CODE.sub("", encodable(text)))
    if len(text) <= _MAX_COMPOSED:
        text = unicodedata.normalize("NFC", text)
    return text.strip(_UNSEEN)


def encodable(text: str) -> str:
    """The text with � for each code point that a file cannot hold."""
    return _NOT_CHARACTERS.sub("\ufffd", text)


def check_names(what: str, names: Sequence[str], places: Sequence[str] = ()) -> None:
    """Refuse an empty list, a missing name or a repeated one. `places` says where each name stands."""
    if not names:
        raise InputError(f"There are no {what}s. At least one is needed.")
    seen: dict[str, str] = {}
    for index, name in enumerate(names):
        place = places[index] if places else f"position {index + 1}"
        if not name:
            raise InputError(f"The {what} in {place} has no name.")
        if name in seen:
            raise InputError(
                f"Two {what}s are called {quoted(name)}, in {seen[name]} and {place}. Rename one of them."
            )
        seen[name] = place
