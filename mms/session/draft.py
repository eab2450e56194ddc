"""A table as it was typed, right or wrong, and where it cannot be read."""

import re
from collections import Counter
from collections.abc import Iterator, Set
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from itertools import islice
from typing import Any, NotRequired, TypedDict

from mms.errors import InputError
from mms.formats import Reading, clean_name, read_cells, read_data, read_number
from mms.formats.layout import Cells
from mms.formats.table import settle_marks
from mms.model.instance import Instance, numbered
from mms.model.numbers import counted, decimal_text
from mms.model.subsets import members
from mms.session.forms import Form, Row, form_json, form_of

MAX_FAULTS = 500
_THREE_DIGITS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")
_AS_WRITTEN = re.compile(r"[1-9]\d{0,2}\.\d\d[1-9]")
"""How this program itself writes a number with three decimals."""
_DAMAGED = "The table that this browser had stored is damaged, and cannot be opened."


@dataclass(frozen=True)
class Draft:
    agents: Row
    items: Row
    forms: tuple[Form, ...]

    @classmethod
    def of(cls, instance: Instance) -> "Draft":
        return cls(instance.agents, instance.items, tuple(map(form_of, instance.valuations)))

    @classmethod
    def blank(cls, agents: int, items: int) -> "Draft":
        return cls(
            numbered("Agent", agents), numbered("Item", items), (Form("additive", (("",) * items,)),) * agents
        )

    @property
    def is_blank(self) -> bool:
        return self.is_additive and not any(any(form.rows[0]) for form in self.forms)

    @property
    def is_additive(self) -> bool:
        return all(form.kind == "additive" for form in self.forms)

    def read(self) -> Reading:
        """Raises InputError, naming the cell, if something cannot be read."""
        places = {text: place for text, place in self._doubtful() if not _AS_WRITTEN.fullmatch(text)}
        meant = {text: decimal_text(_typed_number(text)) for text in places if not _unreadable(text)}
        notices = [_how_read(text, places[text]) for text in islice(meant, 1)]
        if self.is_additive:
            rows = [form.rows[0] for form in self.forms]
            if empty := sum(row.count("") for row in rows):
                notices.append(f"{counted(empty, 'empty cell')} {'counts' if empty == 1 else 'count'} as 0.")
            meant[""] = "0"
            cells = [[meant.get(text, text) for text in row] for row in rows]
            return read_cells(self.agents, self.items, cells).noting(*notices)
        agents = [
            {"name": name, "valuation": form_json(form.rewritten(meant), name, self.items)}
            for name, form in zip(self.agents, self.forms, strict=True)
        ]
        return read_data({"format": 1, "items": list(self.items), "agents": agents}).noting(*notices)

    def doubts_since(self, earlier: "Draft") -> list[str]:
        """How a number like 1.125 was read. Programs write such numbers too, so this is said only once."""
        known = {text for form in earlier.forms for row in form.numbers for text in row}
        new = (one for one in self._doubtful(known) if _AS_WRITTEN.fullmatch(one[0]))
        return [_how_read(text, place) for text, place in islice(new, 1)]

    def _doubtful(self, known: Set[str] = frozenset()) -> Iterator[tuple[str, str]]:
        """Each text in which a mark might set off thousands, with its place."""
        for name, form in zip(self.agents, self.forms, strict=True):
            for row in form.numbers:
                for item, text in enumerate(row):
                    if not text.isdecimal() and text not in known and _THREE_DIGITS.search(text):
                        yield text, f"{'A set' if form.sets else self.items[item]}, to {name}"

    def with_form(self, agent: int, form: Form) -> "Draft":
        return replace(self, forms=(*self.forms[:agent], form, *self.forms[agent + 1 :]))


class Sheet(TypedDict):
    """A draft as the browser holds it. It has `rows` while everyone is additive, and otherwise `forms`."""

    agents: list[str]
    items: list[str]
    rows: list[list[str]] | None
    forms: NotRequired[list[dict[str, Any]]]


@dataclass(frozen=True)
class Fault:
    """What cannot be read: a value, with one None a name, or with two the table as a whole.

    In a form, `row` is the clause. In a table of sets it is the set's bit mask, and `item` is 0.
    """

    agent: int | None
    item: int | None
    message: str
    row: int = 0


def sheet_of(draft: Draft) -> Sheet:
    agents, items = list(draft.agents), list(draft.items)
    if draft.is_additive:
        return Sheet(agents=agents, items=items, rows=[list(form.rows[0]) for form in draft.forms])
    return Sheet(agents=agents, items=items, rows=None, forms=[asdict(form) for form in draft.forms])


def draft_of(sheet: Sheet) -> Draft:
    """Any text is accepted. Raises InputError only if this is not the shape of a table."""
    try:
        if sheet["rows"] is not None:
            forms = tuple(Form("additive", (_texts(row),)) for row in sheet["rows"])
        else:
            forms = tuple(
                Form(str(f["kind"]), tuple(map(_texts, f["rows"])), str(f["setting"]), _texts(f["sets"]))
                for f in sheet["forms"]
            )
        draft = Draft(_texts(sheet["agents"]), _texts(sheet["items"]), forms)
    except (KeyError, TypeError):
        raise InputError(_DAMAGED) from None
    if len(forms) != len(draft.agents) or not all(form.fits(len(draft.items)) for form in forms):
        raise InputError(_DAMAGED)
    return draft


def _texts(cells: list[str]) -> Row:
    return tuple(map(str, cells))


def faults(draft: Draft, problem: str) -> list[Fault]:
    """Where the `problem` that reading the draft raised lies, and the others like it."""
    if not problem:
        return []
    found = [
        *(Fault(agent, None, message) for agent, message in _bad_names("agent", draft.agents)),
        *(Fault(None, item, message) for item, message in _bad_names("item", draft.items)),
        *_bad_values(draft),
    ]
    return found[:MAX_FAULTS] or [Fault(None, None, problem)]


def _bad_names(what: str, typed: Row) -> Iterator[tuple[int, str]]:
    names = list(map(clean_name, typed))
    counts = Counter(names)
    for place, name in enumerate(names):
        if not name:
            yield place, f"{what.capitalize()} {place + 1} needs a name."
        elif counts[name] > 1:
            yield place, f"More than one {what} is called “{name}”."


def _bad_values(draft: Draft) -> Iterator[Fault]:
    for agent, (name, form) in enumerate(zip(draft.agents, draft.forms, strict=True)):
        for row, cells in enumerate(form.rows if form.kind != "coverage" else ()):
            for item, text in enumerate(cells):
                if error := _unreadable(text):
                    yield Fault(agent, item, f"{draft.items[item]}, to {name}: {error}", row)
        for mask, text in enumerate(form.sets):
            if error := _unreadable(text):
                items = ", ".join(draft.items[item] for item in members(mask))
                yield Fault(agent, 0, f"{items}, to {name}: {error}", mask)


def _typed_number(text: str) -> Fraction:
    """A cell is read as it would be if it were pasted alone, so no other cell changes its meaning."""
    text = clean_name(text) or "0"
    if _THREE_DIGITS.search(text) and not text.replace(".", "").isdecimal():
        with suppress(InputError):
            marks, _ = settle_marks(Cells([""], [""], [[text]]), None)
            return read_number(text, marks.get(text))
    return read_number(text)


def _how_read(text: str, place: str) -> str:
    number = _typed_number(text)
    is_whole = number >= 1000
    value, other = decimal_text(number), decimal_text(number / 1000 if is_whole else number * 1000)
    how = value if text != value else "a decimal"
    return f"{place}: “{text}” was read as {how}. If you meant {other}, type that."


def _unreadable(text: str) -> str:
    try:
        _typed_number(text)
    except InputError as error:
        return str(error)
    return ""
