"""Numbers in sentences: never rounded up to a threshold, and never alike when they differ."""

from fractions import Fraction
from random import Random

from mms.engine.units import amount, in_percent, in_raw, percent, told_apart
from mms.model.numbers import percent_text
from tests.lesson.pictures.reading import is_percentage


def test_a_percentage_is_never_rounded_up_to_a_threshold():
    assert percent_text(Fraction(3, 4)) == "75%"
    assert percent_text(Fraction(3, 4) - Fraction(1, 10**9)) == "74.9%"


def test_only_numbers_that_would_print_alike_get_more_digits():
    first, second, third = (amount(Fraction(value), Fraction(30000)) for value in (15001, 15004, 10000))
    said = told_apart(f"{first} and {third}", f"{second} and {first}")
    assert list(map(in_percent, said)) == ["50% and 33.3%", "50.01% and 50%"]
    assert list(map(in_raw, said)) == ["15001 and 10000", "15004 and 15001"]


def test_a_threshold_is_told_apart_from_a_value_just_over_it():
    said = told_apart(percent(Fraction(3, 4)), amount(Fraction(750001), Fraction(10**6)))
    assert list(map(in_percent, said)) == ["75%", "75.0001%"]
    assert list(map(in_raw, said)) == ["75%", "750001"]


def test_numbers_read_alike_exactly_when_they_are_equal():
    random = Random(0)
    for _ in range(200):
        unit = Fraction(random.randint(1, 10**12), random.choice([1, 3, 7]))
        base = unit * Fraction(random.randint(0, 12), 12)
        values = [base + Fraction(random.randint(0, 2), 10 ** random.randint(0, 9)) for _ in range(4)]
        said = told_apart(*(amount(value, unit) for value in values))
        for read in in_percent, in_raw:
            texts = list(map(read, said))
            assert len(set(texts)) == len(set(values)) == len(set(zip(texts, values, strict=True)))
            assert all(text.isprintable() for text in texts)
        for text, value in zip(said, values, strict=True):
            assert is_percentage(in_percent(text)[:-1], value / unit)
