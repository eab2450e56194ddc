"""Rows and columns that are worked out from the others: totals, averages and fair shares."""

from collections.abc import Sequence
from fractions import Fraction

from mms.errors import InputError
from mms.formats.layout import Layout, RowOrColumn, having
from mms.formats.limits import MAX_DIGITS
from mms.formats.roles.labels import is_mean, is_share, is_sum
from mms.formats.text import quoted

Numbers = Sequence[Fraction]

_ROUNDING = Fraction(1, 50)
_GRAIN = 10 ** (MAX_DIGITS + 20)


def leave_out_totals(layout: Layout, values: Sequence[Numbers], choice: str | None) -> list[list[Fraction]]:
    """The values without them. `values` has a row for each agent so far."""
    rows, columns = layout.body, having("values", layout.columns)
    if choice != "keep":
        sharers = sum(not _is_derived(column) for column in columns)
        _mark(layout, "agent", dict(zip(rows, values, strict=True)), sharers, choice)
    values = [numbers for row, numbers in zip(rows, values, strict=True) if row.role == "values"]
    if choice != "keep":
        _mark(layout, "item", dict(zip(columns, zip(*values, strict=True), strict=True)), len(values), choice)
    kept = [n for n, column in enumerate(columns) if column.role == "values"]
    return [[numbers[n] for n in kept] for numbers in values]


def _is_derived(line: RowOrColumn) -> bool:
    return not line.is_given and (is_sum(line.label) or is_mean(line.label) or is_share(line.label))


def _mark(
    layout: Layout, what: str, lines: dict[RowOrColumn, Numbers], sharers: int, choice: str | None
) -> None:
    """A line is left out when both its name and its numbers say so. A fair share is the sum over `sharers`.

    With the name alone a total is refused, and with the numbers alone it is kept and pointed out. Once the
    user has ignored something, the numbers can no longer be expected to fit.
    """
    named = list(filter(_is_derived, lines))
    if len(lines) < 2 or len(named) == len(lines):
        return

    def called(line: RowOrColumn) -> str:
        return line.called if layout.is_file else quoted(line.label)

    is_trimmed = any(line.is_given and line.role == "ignored" for line in layout.rows + layout.columns)
    others = [numbers for line, numbers in lines.items() if not _is_derived(line)]
    sums = list(map(_sum, zip(*others, strict=True))) if named else []
    dropped = []
    for line in named:
        if is_share(line.label):
            fits = sharers > 1 and any(lines[line]) and _is_near(lines[line], sums, sharers, Fraction(1, 2))
            if fits or choice == "drop":
                dropped.append(line)
        elif (
            choice == "drop"
            or is_trimmed
            or _is_near(lines[line], sums, len(others) if is_mean(line.label) else 1)
        ):
            dropped.append(line)
        else:
            raise InputError(
                f"{called(line)} is named like a total, but its numbers do not fit the others. "
                "If it is one, set "
                f"the option “totals” to “drop”; if it is an {what}, set the option “totals” to “keep”."
            )
    last = next(reversed(lines))
    if not named and not last.is_given and (divisor := _divisor(list(lines.values()), sharers)):
        if not last.label or (choice == "drop" and divisor == 1):
            dropped.append(last)
        elif layout.is_file:
            layout.notices.append(
                f"{called(last)} equals the sum of the others{f' divided by {divisor}' * (divisor > 1)}, but "
                "was "
                f"kept as an {what}. If it is none, set the option “ignore” to {last.handle}."
            )
    for line in dropped:
        line.role = "ignored"
        does = "is a share of the total" if is_share(line.label) else "sums up the others"
        layout.notices.append(
            f"{called(line)} {does} and was left out. If it is an {what}, set the option “totals” to “keep”."
        )


def _is_near(line: Numbers, sums: Numbers, divisor: int, slack: Fraction = Fraction(0)) -> bool:
    """Allows for rounding, and for totals that are not filled in."""
    pairs = zip(line, sums, strict=True)
    return all(
        abs(stated - total / divisor) <= max(stated * _ROUNDING, slack) for stated, total in pairs if stated
    )


def _divisor(lines: Sequence[Numbers], sharers: int) -> int | None:
    """1 if the last line is exactly the sum of the others, and `sharers` if it is exactly a fair share."""
    *others, last = lines
    if len(last) < 2 or sum(map(any, others)) < 2:
        return None
    slack = Fraction(len(others), _GRAIN)
    for divisor in (1, sharers) if len(set(last)) > 1 else (1,):
        if all(abs(stated * divisor - _sum(values)) <= slack for *values, stated in zip(*lines, strict=True)):
            return divisor
    return None


def _sum(values: Numbers) -> Fraction:
    """To a grain far below any value: the exact sum of many fractions can have a million digits."""
    return Fraction(sum(value.numerator * _GRAIN // value.denominator for value in values), _GRAIN)
