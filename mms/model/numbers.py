"""Exact numbers as text."""

from decimal import Context
from fractions import Fraction
from math import floor


def decimal_text(number: Fraction) -> str:
    """The number exactly: as a decimal where that ends (0.37), otherwise as a fraction (1/3)."""
    places, rest = 0, number.denominator
    while rest % 2 == 0 or rest % 5 == 0:
        rest //= 10 if rest % 10 == 0 else 2 if rest % 2 == 0 else 5
        places += 1
    if rest != 1 or places == 0:
        return str(number)
    whole, part = divmod(abs(number.numerator) * 10**places // number.denominator, 10**places)
    return f"{'-' if number < 0 else ''}{whole}.{part:0{places}d}"


def exact_text(number: Fraction | None) -> str | None:
    """A number for JSON, as a whole number or a fraction; None stays None."""
    return None if number is None else str(number)


def percent_text(ratio: Fraction) -> str:
    """A percentage to one decimal, rounded down, so that 74.99% never reads as having reached 75%."""
    if 0 < ratio < Fraction(1, 1000):
        return "<0.1%"
    return decimal_text(Fraction(floor(ratio * 1000), 10)) + "%"


def short_text(number: Fraction) -> str:
    """A non-negative number in about seven characters, for a label. "≈" marks one that is not exact."""
    if len(exact := decimal_text(number)) <= 7:
        return exact
    rounded = Context(prec=4).divide(number.numerator, number.denominator).normalize()
    return "≈" + (f"{rounded:f}" if -3 <= rounded.adjusted() < 6 else f"{rounded:.2e}".replace("+", ""))
