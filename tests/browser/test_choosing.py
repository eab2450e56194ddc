"""A step's other options on the stage, in a host that only records what is chosen."""

import pytest
from playwright.sync_api import expect

import mms
from mms.web.export import lesson_html
from mms.web.lesson import make_lesson
from tests.browser.driving import PHONE, at_step, button, press
from tests.sample_runs import sample_run

TABLE = {
    "Ann": {"Piano": 8, "Rug": 3, "Lamp": 3, "Vase": 2, "Desk": 2, "Fern": 1},
    "<b>Ben</b>": {"Piano": 5, "Rug": 6, "Lamp": 1, "Vase": 2, "Desk": 2, "Fern": 2},
    "Cleo": {"Piano": 1, "Rug": 1, "Lamp": 1, "Vase": 1, "Desk": 1, "Fern": 1},
}


@pytest.fixture
def choosing(new_page, tmp_path):
    def open_at(run, step, **options):
        page, host = lesson_html(run).decode(), 'keys: "all",'
        assert page.count(host) == 1
        file = tmp_path / "choosing.html"
        file.write_text(
            page.replace(host, host + " onChoose: (...pick) => { window.picked = pick; },"), "utf-8"
        )
        return new_page(f"{file.as_uri()}#step={step}", **options)

    return open_at


def test_a_click_hands_the_step_and_the_option_to_the_host_and_a_refusal_says_why(choosing):
    page = choosing(mms.solve(TABLE), 2)
    button(page, "2 other choices").click()
    expect(page.locator("[data-option]")).to_have_text(
        ["Ann: Piano default", "<b>Ben</b>: Piano", "<b>Ben</b>: Rug"]
    )
    expect(page.locator('[data-option="0"]')).to_have_attribute("aria-pressed", "true")
    button(page, "Cleo: Piano").click()
    expect(page.locator(".mms-refused")).to_contain_text("It is worth 50% to Cleo, short of 75%.")
    assert page.evaluate("window.picked") is None
    button(page, "<b>Ben</b>: Rug").click()
    assert page.evaluate("window.picked") == [2, 2]
    expect(page.locator(".mms-fork")).to_have_count(0)


def test_the_list_closes_on_escape_on_a_click_elsewhere_and_on_stepping(choosing):
    page = choosing(mms.solve(TABLE, choose={2: 2}), 2)
    for leave in (
        lambda: page.keyboard.press("Escape"),
        lambda: page.locator(".mms-count").click(),
        lambda: press(page, "back"),
    ):
        button(page, "Not the default: change").click()
        expect(page.locator('[data-option="2"]')).to_be_focused()
        leave()
        expect(page.locator(".mms-fork")).to_have_count(0)
    expect(page.locator(".mms-choose")).to_have_count(0)  # A question offers none, which would give it away.


def test_the_longest_list_fits_a_phone(choosing):
    run = sample_run("every-phase")
    beats = [beat for beat in make_lesson(run).beats if beat.fork]
    page = choosing(
        run, max(beats, key=lambda beat: len("".join(beat.fork.options))).step + 1, viewport=PHONE
    )
    page.locator(".mms-choose").click()
    box = page.locator(".mms-fork").bounding_box()
    assert min(box["x"], box["y"]) >= 0 and box["x"] + box["width"] <= PHONE["width"]


def test_a_host_that_cannot_run_them_shows_none(lesson):
    page, _ = lesson(mms.solve(TABLE), "step=2")
    at_step(page, 2)
    expect(page.locator(".mms-choose")).to_have_count(0)
