"""Rows and columns that are worked out from the others: totals, averages and fair shares."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from mms.errors import InputError
from mms.formats.layout import Layout, RowOrColumn, WorkedOut, having
from mms.formats.limits import MAX_DIGITS
from mms.formats.options import Options
from mms.formats.roles.labels import CORNER, is_mean, is_share, is_sum, mentions_sum
from mms.formats.text import listed

Numbers = Sequence[Fraction]
Lines = Mapping[RowOrColumn, Numbers]

_ROUNDING = Fraction(1, 50)
_GRAIN = 10 ** (MAX_DIGITS + 20)
_NOISE = Fraction(10**6, _GRAIN)
_TELLING = 30


def leave_out_totals(layout: Layout, values: Sequence[Numbers], options: Options) -> list[list[Fraction]]:
    """The values without them. `values` has a row for each agent so far."""
    if options.totals == "keep":
        return list(map(list, values))
    rows, columns = layout.body, having("values", layout.columns)
    down, across = ("item", "agent") if options.swap else ("agent", "item")
    sharers = sum(not _is_derived(column) for column in columns)
    _mark(layout, down, dict(zip(rows, values, strict=True)), sharers, options.totals)
    values = [numbers for row, numbers in zip(rows, values, strict=True) if row.role == "values"]
    by_column = dict(zip(columns, zip(*values, strict=True), strict=True))
    _mark(layout, across, by_column, len(values), options.totals)
    kept = [n for n, column in enumerate(columns) if column.role == "values"]
    return [[numbers[n] for n in kept] for numbers in values]


def _is_derived(line: RowOrColumn) -> bool:
    return not line.is_given and (is_sum(line.label) or is_mean(line.label) or is_share(line.label))


def _mark(layout: Layout, what: str, lines: Lines, sharers: int, choice: str | None) -> None:
    """A line is left out when both its name and its numbers say so. A fair share is the sum over `sharers`.

    With the name alone a total is refused, and with the numbers alone it is kept and pointed out.
    """
    if len(lines) < 2 or all(map(_is_derived, lines)):
        return
    found = _sum_and_share(layout, lines, sharers)
    others = {line: numbers for line, numbers in lines.items() if not _is_derived(line) and line not in found}
    for line in [line for line in others if not line.is_given and mentions_sum(line.label)][-3:]:
        rest = {other: numbers for other, numbers in others.items() if other is not line}
        if len(rest) > 1 and any(lines[line]) and _is_near(lines[line], _sums(rest), 1):
            found[line], others = "sum", rest
    for line in [line for line in lines if _is_derived(line) and line not in found]:
        if not is_share(line.label):
            _check_total(layout, what, line, lines[line], others, choice)
            found[line] = "mean" if is_mean(line.label) else "sum"
        elif choice == "drop" or _is_share_of(lines[line], _sums(others), sharers):
            found[line] = "share"
    last = list(lines)[-1]
    if not found and not last.is_given and (divisor := _divisor(list(lines.values()), sharers)):
        if not last.label or (choice == "drop" and divisor == 1):
            found[last] = "sum"
        elif layout.is_file:
            divided = f" divided by {divisor}" if divisor > 1 else ""
            layout.notices.append(
                f"{last.called} equals the sum of the others{divided}, but was kept as an {what}. "
                f"If it is none, set the option “ignore” to {last.handle}."
            )
    for line in filter(found.__contains__, lines):
        line.role, line.worked_out = "ignored", found[line]
        does = "is a share of the total" if found[line] == "share" else "sums up the others"
        layout.notices.append(
            f"{layout.called(line)} {does} and was left out. "
            f"If it is an {what}, set the option “totals” to “keep”."
        )


def _sum_and_share(layout: Layout, lines: Lines, sharers: int) -> dict[RowOrColumn, WorkedOut]:
    """The last two lines, if they are the sum and its fair share. Large numbers do not fit so by chance."""
    *body, one, other = lines
    if len(body) < 2 or one.is_given or other.is_given:
        return {}
    for total, share in (one, other), (other, one):
        stated = lines[total]
        if not all(stated) or not _is_share_of(lines[share], stated, sharers) or not all(lines[share]):
            continue
        is_named = mentions_sum(total.label) or is_share(share.label)
        # What the writers wrote must read back as it was, whatever its numbers.
        is_foreign = layout.is_file and all(column.label != CORNER for column in layout.columns)
        is_telling = is_foreign and min(stated) >= _TELLING and len(set(lines[share])) > 1
        if (is_named or is_telling) and _is_exact(stated, _sums({line: lines[line] for line in body})):
            return {total: "sum", share: "mean" if is_mean(share.label) else "share"}
    return {}


def _check_total(
    layout: Layout, what: str, line: RowOrColumn, stated: Numbers, others: Lines, choice: str | None
) -> None:
    """Once the user has ignored something, the numbers can no longer be expected to fit."""
    sums, called = _sums(others), layout.called(line)
    is_trimmed = any(other.is_given and other.role == "ignored" for other in layout.rows + layout.columns)
    fits = choice == "drop" or is_trimmed or _is_near(stated, sums, len(others) if is_mean(line.label) else 1)
    if is_sum(line.label) and (skipped := _skipped(stated, sums, others)):
        names = listed([other.label for other in skipped])
        doubt = (
            f"{called} is the sum of all but {names}, which may be an entitlement or a weight and not an "
            f"{what}. To leave it out, set the option “ignore” to {skipped[0].handle}."
        )
        if not fits:
            raise InputError(f"{doubt} To keep it, set the option “totals” to “drop”.")
        layout.notices.append(doubt)
    elif not fits:
        raise InputError(
            f"{called} is named like a total, but its numbers do not fit the others. If it is one, set "
            f"the option “totals” to “drop”; if it is an {what}, set the option “totals” to “keep”."
        )


def _skipped(stated: Numbers, sums: Numbers, others: Lines) -> list[RowOrColumn]:
    """What a total leaves out: any one line, or the first or last few."""
    if sum(map(bool, stated)) < 2 or _is_exact(stated, sums):
        return []
    lines = [line for line in others if not line.is_given]
    for group in [[line] for line in lines] + [lines[:2], lines[:3], lines[-2:], lines[-3:]]:
        rest = (total - sum(others[line][n] for line in group) for n, total in enumerate(sums))
        if group and len(others) - len(group) > 1 and _is_exact(stated, rest):
            return group
    return []


def _is_share_of(line: Numbers, sums: Numbers, sharers: int) -> bool:
    return sharers > 1 and any(line) and _is_near(line, sums, sharers, Fraction(1, 2))


def _is_exact(line: Numbers, sums: Iterable[Fraction]) -> bool:
    return all(abs(stated - total) <= _NOISE for stated, total in zip(line, sums, strict=True) if stated)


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
    for divisor in (1, sharers) if len(set(last)) > 1 else (1,):
        if all(
            abs(stated * divisor - _sum(values)) <= _NOISE for *values, stated in zip(*lines, strict=True)
        ):
            return divisor
    return None


def _sums(lines: Lines) -> list[Fraction]:
    return list(map(_sum, zip(*lines.values(), strict=True)))


def _sum(values: Numbers) -> Fraction:
    """To a grain far below any value: the exact sum of many fractions can have a million digits."""
    return Fraction(sum(value.numerator * _GRAIN // value.denominator for value in values), _GRAIN)
