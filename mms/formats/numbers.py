"""One number, as people type it, read exactly."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from math import lcm
from numbers import Rational, Real

from mms.errors import InputError
from mms.formats.limits import MAX_DENOMINATOR_DIGITS, MAX_DIGITS
from mms.formats.text import clean_name, quoted


class Stored(str):
    """The digits of a number that a program stored, so that a point in it is surely a decimal point."""


class Rated(Stored):
    """A word that the user's scale gives a value."""

    value: Fraction

    def __new__(cls, word: str, value: Fraction) -> "Rated":
        rated = super().__new__(cls, word)
        rated.value = value
        return rated


_TOO_BIG = 10**MAX_DIGITS
_MAX_CHARS = 5 * MAX_DIGITS  # Room for any allowed number, written out as a decimal.
_TOO_MANY_DIGITS = f"is too long: written out in full, a number may have {MAX_DIGITS} digits."

_CURRENCY = (
    r"(?:US|AU?|CA?|NZ|HK|R)?\$|[¢£¤¥֏฿\u20a0-\u20c0]|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|ILS|SEK|NOK|DKK|PLN"
    r"|kr\.?|zł|Kč|Ft|Rs\.?|руб\.?|円|元|원"
)
_DRESSED = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<before>{_CURRENCY})? ?(?P<inner>[-+]?)(?P<digits>[\d.,].*?)(?:[.,]-)?"
    rf" ?(?P<after>%|{_CURRENCY})?"
)
_PLAIN = re.compile(r"([0-9]{1,40})(?:([.,/])([0-9]{1,40}))?")  # Most cells, which take a short cut.
_ACCOUNTING_ZERO = re.compile(rf"(?:{_CURRENCY}) *-|- *(?:{_CURRENCY})")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4}|\d\d?[-.] ?[A-Z][a-z]{2}\b")
_FRACTION = re.compile(r"(?:(\d+) (?=\d{1,2} ?/))?(\d+) ?/ ?(\d+)")
_NOT_FINITE = re.compile(r"[-+]?(?:nan|inf|infinity|∞)", re.IGNORECASE)
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_SIGNS = {"−": "-", "–": "-", "⁄": "/", "’": "'", "٫": ".", "٬": "'", "٪": "%"}


def _decimal_pattern(mark: str, grouper: str) -> re.Pattern[str]:
    thousands = rf"(?!0)\d{{1,3}}(?P<gap>[{grouper} '])\d{{3}}(?:(?P=gap)\d{{3}})*"
    lakhs = r"|(?!0)\d{1,2}(?:,\d\d)+,\d{3}" if grouper == "," else ""
    return re.compile(
        rf"(?=[{mark}]?\d)(?P<whole>\d*|{thousands}{lakhs})(?:[{mark}](?P<part>\d*))?"
        r"(?:[eE](?P<exponent>[-+]?\d+))?"
    )


_DECIMALS = {".": _decimal_pattern(".", ","), ",": _decimal_pattern(",", ".")}


def read_number(text: str, decimal: str | None = None) -> Fraction:
    """A value of 0 or more, exactly. Without `decimal`, 2,5 and 2.5 are the same, and 1,234 is refused.

    >>> [str(read_number(text)) for text in ("0.1", "2,5", "1/3", "1e3", "25%", "$1,234.50")]
    ['1/10', '5/2', '1/3', '1000', '1/4', '2469/2']
    """
    if isinstance(text, Rated):
        return text.value
    if isinstance(text, Stored):
        decimal = "."
    if plain := _PLAIN.fullmatch(text):
        whole, mark, part = plain.groups("")
        if mark == "/" and int(part):
            return Fraction(int(whole), int(part))
        if mark in ("", decimal or ".") or (mark == "," and not decimal and not _may_group(whole, part)):
            return Fraction(int(whole + part), 10 ** len(part))
    try:
        return _read(text, decimal)
    except InputError as error:
        raise InputError(f"{quoted(text)} {error}") from None


def decimal_marks(text: str) -> str:
    """The decimal marks with which the text is a number: ".", ",", both or neither."""
    if plain := _PLAIN.fullmatch(text):
        whole, mark, part = plain.groups("")
        return ".," if mark in ("", "/") or _may_group(whole, part) else mark
    dressed = _undress(text)
    return _marks(dressed["digits"]) if dressed else ""


def looks_numeric(text: str) -> bool:
    """Whether the text is meant as a number, even one that would be refused."""
    return bool(
        isinstance(text, Stored) or text.isdecimal() or decimal_marks(text) or _NOT_FINITE.fullmatch(text)
    )


def unit(text: str) -> str:
    """The number's currency or percent sign, if it has one."""
    dressed = None if text[:1].isdecimal() and text[-1].isdecimal() else _undress(text)
    return (dressed["before"] or dressed["after"] or "") if dressed else ""


def cell_text(value: object) -> str:
    """Any Python value as a cell. A float gives its shortest digits, and None an empty cell."""
    if value is None or isinstance(value, Stored):
        return value or ""
    if isinstance(value, str):
        return clean_name(str(value))
    if isinstance(value, Rational) and max(abs(int(value.numerator)), int(value.denominator)) >= _TOO_BIG**10:
        return Stored("1e9999")  # Python refuses to print such a number; this is refused for the same reason.
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        return Stored(value)
    return "[…]" if isinstance(value, list | tuple) else "{…}" if isinstance(value, dict) else str(value)


def check_denominators(values: Iterable[Fraction]) -> None:
    """Refuse fractions whose sums would have thousands of digits."""
    common, limit = 1, 10**MAX_DENOMINATOR_DIGITS
    for denominator in {value.denominator for value in values}:
        if (common := lcm(common, denominator)) >= limit:
            raise InputError(
                f"the fractions' common denominator has over {MAX_DENOMINATOR_DIGITS:,} digits. Round them."
            )


def _may_group(whole: str, part: str) -> bool:
    """Whether a mark between these digits could set off thousands."""
    return len(part) == 3 and len(whole) <= 3 and whole[0] != "0"


def _undress(text: str) -> re.Match[str] | None:
    """Split off the sign and unit, once the many ways to type each character are made one."""
    if len(text) > _MAX_CHARS:
        return None
    if not text.isascii():
        text = _VULGAR.sub(r" \g<0>", clean_name(text))
        # Superscripts are left alone: 10² is not 102.
        text = "".join(c if c.isdigit() else unicodedata.normalize("NFKC", c) for c in text)
        text = "".join(str(int(c)) if c.isdecimal() else _SIGNS.get(c, c) for c in text)
    text = " ".join(text.split())
    if text.startswith("(") and text.endswith(")"):  # An accountant's minus.
        text = "-" + text[1:-1]
    if _ACCOUNTING_ZERO.fullmatch(text):
        text = text.replace("-", "0")
    return _DRESSED.fullmatch(text)


def _marks(digits: str) -> str:
    if _FRACTION.fullmatch(digits):
        return ".,"
    return "".join(mark for mark, pattern in _DECIMALS.items() if pattern.fullmatch(digits))


def _read(text: str, decimal: str | None) -> Fraction:
    if len(text) > _MAX_CHARS:
        raise InputError(_TOO_MANY_DIGITS)
    if _NOT_FINITE.fullmatch(text.strip()):
        raise InputError("is not a finite number.")
    if _DATE.match(text):
        raise InputError("is a date. If a spreadsheet made it from a number like 1/3, type that as text.")
    dressed = _undress(text)
    if not dressed or not (marks := _marks(dressed["digits"])):
        raise InputError("is not a number. Write it like 12, 0.5, 1/3 or 25%.")
    digits = dressed["digits"]
    if decimal is None and len(marks) == 2 and "," in digits:
        raise InputError(f"could be {digits.replace(',', '')} or {digits.replace(',', '.')}. Write which.")
    if decimal is not None and decimal not in marks:
        raise InputError(f"is not a number when the decimal mark is “{decimal}”.")
    value = _unsigned(digits, decimal or marks[0]) / (100 if dressed["after"] == "%" else 1)
    if max(value.numerator, value.denominator) >= _TOO_BIG:
        raise InputError(_TOO_MANY_DIGITS)
    if value and "-" in dressed["sign"] + dressed["inner"]:
        raise InputError("is negative. Only goods are divided here; chores are another problem.")
    return value


def _unsigned(digits: str, mark: str) -> Fraction:
    if fraction := _FRACTION.fullmatch(digits):
        whole, above, below = (int(group or 0) for group in fraction.groups())
        if below == 0:
            raise InputError("divides by zero.")
        return whole + Fraction(above, below)
    match = _DECIMALS[mark].fullmatch(digits)
    assert match is not None
    part, exponent = match["part"] or "", int(match["exponent"] or 0)
    if abs(exponent) > _MAX_CHARS:
        raise InputError(_TOO_MANY_DIGITS)
    return int(re.sub(r"\D", "", match["whole"]) + part) * Fraction(10) ** (exponent - len(part))
