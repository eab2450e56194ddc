"""“Why it works”, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import LAPTOP, press
from tests.browser.watching import PHONE, PROJECTOR, flaws_of


def test_the_proof_opens_on_whom_it_protects_and_anyone_else_can_be_chosen(lesson):
    page, _ = lesson(at="step=22")
    page.keyboard.press("w")
    expect(page.locator(".mms-why")).to_contain_text("at least 125% is left, which fills Eva's gap")
    blocks = [
        page.locator(f'.mms-drawing [data-hint="{hint}"]').bounding_box() for hint in ("Piano 58", "Rug 28")
    ]
    assert blocks[0]["height"] / blocks[1]["height"] == pytest.approx(58 / 28, rel=0.03)
    page.get_by_label("Through whose eyes").select_option(label="Ben")
    expect(page.locator(".mms-why")).to_contain_text("Lemma 3.37")
    expect(page.locator('.mms-drawing .blue[data-hint="Sofa 54"]')).to_be_visible()


@pytest.mark.parametrize("size", [LAPTOP, PROJECTOR, PHONE], ids=["laptop", "present", "phone"])
@pytest.mark.parametrize("name", ["every-phase", "four-colours"])
def test_no_text_of_the_proof_overflows_or_overlaps(lesson, name, size):
    page, run = lesson(name, viewport=size)
    page.locator('[data-tab="why"]').click()
    if size is PROJECTOR:
        press(page, "present")
        expect(page.locator(".mms-present")).to_be_visible()
    assert flaws_of(page, run) == []
