"""Numbers in sentences. Each reads two ways: in percent of a share, or in the table's own values.

Both readings travel in one string, between control characters that no name can hold, and the player shows
whichever is switched on. A number also carries its exact value until `told_apart` has seen the sentences
that it stands in.
"""

import re
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, wraps

from mms.model.numbers import percent_text, short_text

_EITHER = re.compile("\x02([^\x1f]*)\x1f([^\x1e\x03]*)(?:\x1e([^\x03]*))?\x03")


def _remembered(write: Callable[[Fraction, Fraction], str]) -> Callable[[Fraction, Fraction], str]:
    """An edit changes few of a lesson's numbers. Whole numbers are the key, because fractions hash slowly."""

    @lru_cache(maxsize=1 << 14)
    def known(a: int, b: int, c: int, d: int) -> str:
        return write(Fraction(a, b), Fraction(c, d))

    return wraps(write)(lambda value, unit: known(*value.as_integer_ratio(), *unit.as_integer_ratio()))


def either(percent: str, raw: str) -> str:
    return percent if percent == raw else f"\x02{percent}\x1f{raw}\x03"


@_remembered
def amount(value: Fraction, unit: Fraction) -> str:
    """A value, as a percentage of `unit` or as it is. A share of zero has no percentages."""
    if not unit:
        return short_text(value)
    ratio = value / unit
    return f"\x02{percent_text(ratio)}\x1f{short_text(value)}\x1e{ratio} {value}\x03"


@_remembered
def portion(ratio: Fraction, unit: Fraction) -> str:
    """That part of `unit`, as an amount. Less than nothing reads as 0."""
    return amount(max(ratio, Fraction(0)) * unit, unit)


@_remembered
def signed_figure(ratio: Fraction, unit: Fraction) -> str:
    """That part of `unit`, as a figure."""
    return ("−" if ratio < 0 else "") + figure(abs(ratio) * unit, unit)


def percent(ratio: Fraction) -> str:
    """A percentage that stays one when raw values are shown."""
    text = percent_text(ratio)
    return f"\x02{text}\x1f{text}\x1e{ratio}\x03"


def threshold(ratio: Fraction) -> str:
    """A target or a limit: 75%, or 2/3 where no percentage is exact and the fraction is short."""
    return str(ratio) if 1000 % ratio.denominator and ratio.denominator < 100 else percent(ratio)


@_remembered
def figure(value: Fraction, unit: Fraction) -> str:
    """A value for a picture, where the percent sign goes without saying."""
    return either(percent_text(value / unit)[:-1], short_text(value)) if unit else short_text(value)


def told_apart(*texts: str) -> tuple[str, ...]:
    """Sentences that are read together, with more digits wherever two different numbers would print alike."""
    numbers = [(found, found[3].split()) for text in texts for found in _EITHER.finditer(text) if found[3]]
    percents = _distinct({exact[0]: found[1] for found, exact in numbers}, percent_text, 1)
    raws = _distinct({exact[1]: found[2] for found, exact in numbers if exact[1:]}, short_text, 4)

    def final(found: re.Match[str]) -> str:
        if not found[3]:
            return found[0]
        ratio, *value = found[3].split()
        return either(percents[ratio], raws[value[0]] if value else percents[ratio])

    return tuple(_EITHER.sub(final, text) for text in texts)


def _distinct(texts: dict[str, str], write: Callable[[Fraction, int], str], digits: int) -> dict[str, str]:
    """Exact numbers with their texts at so many digits, given more digits until no two texts are alike."""
    counts = Counter(texts.values())
    alike = {
        number: write(Fraction(number), digits + 1) for number, text in texts.items() if counts[text] > 1
    }
    return texts | _distinct(alike, write, digits + 1) if alike else texts


def without_signs(text: str) -> str:
    """A number from a sentence, as a picture shows it."""
    return text.replace("%", "")


def in_percent(text: str) -> str:
    return _EITHER.sub(r"\1", text)


def in_raw(text: str) -> str:
    return _EITHER.sub(r"\2", text)
