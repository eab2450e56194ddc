"""Rows and columns that sum up the others."""

from collections.abc import Sequence
from fractions import Fraction

from mms.errors import InputError
from mms.formats.limits import MAX_DIGITS
from mms.formats.tables.labels import is_mean, is_sum
from mms.formats.wording import capital, quoted

Line = Sequence[Fraction]
"""A row or a column."""

_ROUNDING = Fraction(1, 50)
_GRAIN = 10 ** (MAX_DIGITS + 20)


def find_totals(
    what: str, names: Sequence[str], places: Sequence[str], lines: Sequence[Line], choice: str | None
) -> tuple[list[int], list[str]]:
    """The indices of the lines that are really agents or items (`what`), and notices about the others.

    A line is dropped when both its name and its numbers say that it is a total. With the name alone it is
    refused, and with the numbers alone it is kept and pointed out.
    """
    everything = list(range(len(names)))
    if choice == "keep" or len(names) < 2:
        return everything, []

    def called(index: int) -> str:
        name = quoted(names[index]) if names[index] else "no name"
        return f"{capital(places[index])} ({name})" if places else name

    totals = [index for index, name in enumerate(names) if is_sum(name) or is_mean(name)]
    kept = sorted(set(everything) - set(totals))
    if not kept:
        return everything, []
    sums = [_sum(values) for values in zip(*(lines[index] for index in kept), strict=True)] if totals else []
    for index in totals:
        if choice != "drop" and not _is_near(lines[index], sums, len(kept) if is_mean(names[index]) else 1):
            raise InputError(
                f"{called(index)} is named like a total, but its numbers do not fit the others. Set the "
                f"option “totals” to “drop” to leave it out, or to “keep” if it is an {what}."
            )
    if not totals and _last_is_sum(lines):
        if names[-1] and choice != "drop":
            fix = "If it is a total, set the option “totals” to “drop”."
            return kept, [
                f"{called(kept[-1])} equals the sum of the others, but was kept as an {what}. {fix}"
            ]
        totals = [kept.pop()]
    fix = f"If it is an {what}, set the option “totals” to “keep”."
    return kept, [f"{called(index)} sums up the others and was left out. {fix}" for index in totals]


def _is_near(line: Line, sums: Line, divisor: int) -> bool:
    """Allows for rounding, and for totals that are not filled in."""
    pairs = zip(line, sums, strict=True)
    return all(abs(stated - total / divisor) <= stated * _ROUNDING for stated, total in pairs if stated)


def _last_is_sum(lines: Sequence[Line]) -> bool:
    *others, last = lines
    slack = Fraction(len(others), _GRAIN)
    return (
        len(last) > 1
        and sum(map(any, others)) > 1
        and all(abs(stated - _sum(values)) <= slack for *values, stated in zip(*lines, strict=True))
    )


def _sum(values: Line) -> Fraction:
    """To a grain far below any value: the exact sum of many fractions can have a million digits."""
    return Fraction(sum(value.numerator * _GRAIN // value.denominator for value in values), _GRAIN)
