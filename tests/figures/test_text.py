"""Fitting names into boxes."""

import pytest

from mms.figures.text import fit, text_width


@pytest.mark.parametrize(
    "name", ["Grandmother's walnut table", "WWWWWWWWWW", "钢琴和地毯和台灯", "Item 1000"]
)
@pytest.mark.parametrize("width", [5, 20, 45, 80])
def test_a_name_never_exceeds_its_width(name, width):
    assert text_width(fit(name, width, 13), 13) <= width


def test_shortened_names_keep_the_number_that_tells_them_apart():
    assert fit("Item 17", 100, 13) == "Item 17"
    assert fit("Paperback 17", 50, 13).endswith("…17")
