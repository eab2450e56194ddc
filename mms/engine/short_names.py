"""Shorter forms of names, such that two different names never shorten alike."""

import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence

_LENGTHS = (26, 19, 14, 10, 7, 5)


def short_forms(names: Sequence[str]) -> list[tuple[str, ...]]:
    """Each name followed by ever shorter forms. A picture shows the first one that fits.

    A form keeps what tells its name from the others, and no form could be read as standing for another name.

    >>> short_forms(["Grandmother's silver spoons", "Grandmother's silver tea set", "Rug"])[0]
    ("Grandmother's silver spoons", "Grandmother's silver spoo…", 'Grandmother… spoons', 'Grandm… spoons', \
'Gr… spoons', '…spoons', '…spo…')
    """
    folded = [name.casefold() for name in names]
    forms = []
    for place, name in enumerate(names):
        others = folded[:place] + folded[place + 1 :]
        found = (_shorten(name, length, others) for length in _LENGTHS if length < len(name))
        forms.append((name, *dict.fromkeys(form for form in found if form)))
    counts = Counter(form for own in forms for form in own)
    return [(name, *(form for form in shorter if counts[form] == 1)) for name, *shorter in forms]


def _shorten(name: str, length: int, others: Sequence[str]) -> str | None:
    return next((form for form in _candidates(name, length) if not _ambiguous(form, others)), None)


def _candidates(name: str, length: int) -> Iterator[str]:
    """The start alone; then the start with a later word, last word first; then any stretch of the name."""
    yield _cut(name, length - 1) + "…"
    words = [place for place in range(1, len(name)) if name[place - 1] in " -_(" and name[place] != " "]
    for start in reversed(words):
        word = name[start:].split()[0]
        part = word if name.endswith(word) and start + len(word) == len(name) else f"{word}…"
        if len(part) >= length:
            part = _cut(word, length - 2) + "…"
        head = _cut(name[:start], max(length - len(part) - 2, 0))
        yield f"{head}… {part}" if head else f"…{part}"
    for tail in range(2, length):
        yield f"{_cut(name, length - tail - 1)}…{name[-tail:]}"
    for start in range(1, len(name) - length + 2):
        yield f"…{_cut(name[start:], length - 2)}…"


def _cut(text: str, length: int) -> str:
    """The first characters, without parting a letter from its accents."""
    while 0 < length < len(text) and unicodedata.category(text[length]).startswith("M"):
        length -= 1
    return text[:length].rstrip()


def _ambiguous(form: str, others: Sequence[str]) -> bool:
    """Whether another name would match the form, with any text in place of each ellipsis."""
    head, *middle, tail = (part.strip() for part in form.casefold().split("…"))
    return any(
        other.startswith(head) and other.endswith(tail) and all(part in other[len(head) :] for part in middle)
        for other in others
    )
