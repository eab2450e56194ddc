"""Each type of valuation as text that a person can edit."""

import csv
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from mms.errors import InputError
from mms.limits import MAX_TABLE_ITEMS
from mms.model.numbers import decimal_text
from mms.model.set_functions import Budget, Coverage, KDemand, Table, Xos
from mms.model.subsets import members, tabulate
from mms.model.valuations import Additive, Valuation

Row = tuple[str, ...]


@dataclass(frozen=True)
class Form:
    """One agent's valuation as text. `kind` is its type in the JSON format.

    `rows` has a cell per item: one row, or one per XOS clause, or none for a table, whose `sets` has a cell
    per bit mask of items. `setting` is the budget, k, or the features' weights ("red = 2, blue = 1").
    """

    kind: str
    rows: tuple[Row, ...]
    setting: str = ""
    sets: Row = ()

    @property
    def numbers(self) -> tuple[Row, ...]:
        """The cells that hold numbers."""
        return () if self.kind == "coverage" else (*self.rows, self.sets)

    def rewritten(self, texts: Mapping[str, str]) -> "Form":
        """With these texts of numbers replaced."""
        if not self.numbers:
            return self
        *rows, sets = (tuple(texts.get(text, text) for text in row) for row in self.numbers)
        return replace(self, rows=tuple(rows), sets=sets)

    def fits(self, items: int) -> bool:
        """Whether it has the cells that its type needs for so many items."""
        if self.kind == "table":
            return not self.rows and len(self.sets) == 2**items
        return not self.sets and {len(row) for row in self.rows} == {items}


def form_of(valuation: Valuation) -> Form:
    match valuation:
        case Additive():
            return Form("additive", (_row(valuation.values),))
        case Budget():
            return Form("budget", (_row(valuation.values),), decimal_text(valuation.budget))
        case KDemand():
            return Form("k-demand", (_row(valuation.values),), str(valuation.k))
        case Coverage():
            weights = _join(f"{feature} = {decimal_text(weight)}" for feature, weight in valuation.weights)
            return Form("coverage", (tuple(map(_join, valuation.covers)),), weights)
        case Xos():
            return Form("xos", tuple(map(_row, valuation.clauses)))
        case Table():
            return Form("table", (), sets=_row(valuation.values))
    raise TypeError(f"A {type(valuation).__name__} valuation cannot be edited.")


def retyped(valuation: Valuation, kind: str, items: Row) -> Form:
    """A form of another type to start from, in which single items keep their values."""
    singles = tuple(valuation.value((item,)) for item in range(valuation.size))
    if kind == "table":
        if len(items) > MAX_TABLE_ITEMS:
            raise InputError(
                f"A table of sets can have at most {MAX_TABLE_ITEMS} items; there are {len(items)}."
            )
        return form_of(tabulate(valuation))
    starts: dict[str, Valuation] = {
        "additive": Additive(singles),
        "budget": Budget(singles, max(*singles, sum(singles, Fraction(0)) / 2)),
        "k-demand": KDemand(singles, min(2, len(items))),
        "coverage": Coverage(tuple((item,) for item in items), tuple(zip(items, singles, strict=True))),
        "xos": Xos((singles,)),
    }
    return form_of(starts[kind])


def form_json(form: Form, agent: str, items: Row) -> dict[str, Any]:
    """The form in the JSON format, its numbers still as typed. An empty cell is 0."""
    rows = [[cell.strip() or "0" for cell in row] for row in form.rows]
    fields: dict[str, Any]
    if form.kind == "table":
        sets = list(enumerate(form.sets))[1:]
        fields = {
            "sets": [{"items": [items[i] for i in members(m)], "value": v.strip() or "0"} for m, v in sets]
        }
    elif form.kind == "coverage":
        fields = {"covers": list(map(_split, form.rows[0])), "weights": _weights(form.setting, agent)}
    elif form.kind == "xos":
        fields = {"clauses": rows}
    else:
        setting = {"budget": {"budget": form.setting}, "k-demand": {"k": form.setting}}.get(form.kind, {})
        fields = {"values": rows[0], **setting}
    return {"type": form.kind, **fields}


def _row(values: Iterable[Fraction]) -> Row:
    return tuple(map(decimal_text, values))


def _join(words: Iterable[str]) -> str:
    """A comma-separated list, quoted as in CSV where a word holds a comma."""
    return ", ".join(
        word if {",", '"'}.isdisjoint(word) else '"' + word.replace('"', '""') + '"' for word in words
    )


def _split(text: str) -> list[str]:
    (words,) = csv.reader([" ".join(text.splitlines())], skipinitialspace=True)
    return [word.strip() for word in words if word.strip()]


def _weights(text: str, agent: str) -> dict[str, str]:
    weights = {}
    for entry in _split(text):
        feature, _, weight = (part.strip() for part in entry.rpartition("="))
        if not feature:
            raise InputError(f"The weights of “{agent}” hold “{entry}”. Write each as a feature = a number.")
        if feature in weights:
            raise InputError(f"The weights of “{agent}” give “{feature}” twice.")
        weights[feature] = weight
    return weights
