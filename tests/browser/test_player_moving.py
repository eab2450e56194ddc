"""Moving through an exported lesson, with the network off: beats, keys and addresses."""

import re

import pytest
from playwright.sync_api import expect

import mms
from mms.lesson.explained import check_run
from mms.lesson.lemma import first_failure
from mms.lesson.narration import captions
from tests.browser.driving import press
from tests.browser.watching import at_beat, first, from_menu

# Every share is 12. The lamp alone is enough for Ben and for Cleo, and nothing alone is enough for Ann.
LAMP = mms.Instance.from_rows(
    [[6, 6, 6, 6, 6, 6], [11, 1, 6, 6, 6, 6], [10, 2, 6, 6, 6, 6]],
    ("Ann", "Ben", "Cleo"),
    ("Lamp", "Rug", "Vase", "Desk", "Harp", "Tent"),
)


def test_keys_go_through_question_and_outcome(lesson):
    page, run = lesson("half")
    last = len(run.steps)
    moves = [
        ("ArrowRight", 2, "ask"),
        ("PageDown", 2, "tell"),
        ("ArrowLeft", 2, "ask"),
        ("PageUp", 1, "tell"),
        ("Home", 1, "ask"),
        ("End", last, "tell"),
        ("ArrowRight", last, "tell"),
    ]
    for key, step, beat in moves:
        page.keyboard.press(key)
        at_beat(page, step, beat)
        assert page.locator(".mms").get_attribute("data-kind") == run.steps[step - 1].kind
        assert (captions(run)[step - 1] in page.locator("[aria-live]").text_content()) == (beat == "tell")


def test_an_address_opens_on_the_outcome_unless_it_asks_for_the_question(lesson):
    page, run = lesson(at="step=7&beat=ask")
    at_beat(page, 7, "ask")
    press(page, "forward")
    expect(page).to_have_url(re.compile("#step=7$"))
    press(page, "back")
    expect(page).to_have_url(re.compile("#step=7&beat=ask$"))
    for address, step in (
        ("step=6", 6),
        (f"step={len(run.steps)}&beat=ask", len(run.steps)),
        ("step=1", 1),
        ("step=999", len(run.steps)),
    ):
        page.evaluate("address => { location.hash = address; }", address)
        at_beat(page, step)


def test_the_flowchart_and_the_scrubber_jump(lesson):
    page, run = lesson()
    page.get_by_role("button", name="C2", exact=True).click()
    at_beat(page, first(run, "merge"), "ask")
    page.get_by_label("Step", exact=True).fill("20")
    at_beat(page, 20)


def test_space_plays_to_the_end(lesson):
    page, run = lesson("first-example")
    page.get_by_label("Step", exact=True).fill(str(len(run.steps) - 1))
    page.locator("h1").click()
    at_beat(page, len(run.steps) - 1)
    page.clock.install()
    page.keyboard.press(" ")
    expect(page.locator('[data-do="play"]')).to_have_text("Pause")
    page.clock.run_for(60_000)
    at_beat(page, len(run.steps))
    expect(page.locator('[data-do="play"]')).to_have_text("Play")


def test_every_control_is_reached_by_tab(lesson):
    page, _ = lesson()
    reached = set()
    for _ in range(40):
        page.keyboard.press("Tab")
        reached.add(
            page.evaluate("document.activeElement.dataset.do ?? document.activeElement.firstChild?.data")
        )
    assert {"C2", "table", "back", "forward", "play", "predict", "present", "More"} <= reached


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_a_row_glides_to_its_new_box_unless_motion_is_reduced(lesson, motion, glides):
    page, run = lesson(at="step=2&beat=ask", reduced_motion=motion)
    page.wait_for_timeout(300)  # A step that follows another at once does not glide.
    moving = page.evaluate("""() => {
      document.querySelector('[data-do="forward"]').click();
      return document.getAnimations().map((animation) => animation.effect.target.dataset.row);
    }""")
    assert (str(run.steps[1].agents[0]) in moving) == glides


def test_raw_values_and_percent(lesson):
    page, _ = lesson(mms.solve(LAMP), "step=2")
    cell, caption = page.locator('[data-agent="1"][data-item="0"]'), page.locator(".mms-caption")
    assert cell.text_content() == "91.6" and "91.6%" in caption.text_content()
    from_menu(page, "units")
    assert cell.text_content() == "11" and "11 against a share of 12" in caption.text_content()
    page.keyboard.press("End")
    assert not re.search("[\x02\x03\x1e\x1f]", page.locator(".mms").text_content())


def test_a_run_without_a_rule_opens_at_its_first_failed_check(lesson):
    page, run = lesson("without-merge", at=None)
    failure = first_failure(check_run(run))
    at_beat(page, failure.step + 1)
    expect(page.locator(".mms-warning")).to_contain_text("No guarantee: merging is switched off")
    page.get_by_role("button", name="Why it works ✗").click()
    page.get_by_role("button", name="Checks ✗").click()
    expect(page.locator(".mms-checks .mms-fails").first).to_contain_text(f"{failure.title} fails")
