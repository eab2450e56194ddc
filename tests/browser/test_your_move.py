"""Your move: judged by Python in the app and on the site, and by what it holds in a lesson file."""

import re

from playwright.sync_api import expect

import mms
from tests.browser.driving import at_step, button, link, press, reload, settle
from tests.browser.watching import at_beat

# Every share is 12. The lamp alone is enough for Ben and for Cleo, and nothing alone is enough for Ann.
LAMP = mms.Instance.from_rows(
    [[6, 6, 6, 6, 6, 6], [11, 1, 6, 6, 6, 6], [10, 2, 6, 6, 6, 6]],
    ("Ann", "Ben", "Cleo"),
    ("Lamp", "Rug", "Vase", "Desk", "Harp", "Tent"),
)


def spot(page, agent, item):
    return page.locator(f'[data-pick-agent="{agent}"][data-pick-item="{item}"]')


def move(page, agent, item):
    spot(page, agent, item).click()
    button(page, "Make this move").click()
    return expect(page.locator(".mms-turn-said"))


def test_a_wrong_move_is_explained_and_the_run_goes_on_from_an_allowed_one(anywhere):
    page = anywhere(link(LAMP) + "&step=2&beat=ask")
    press(page, "predict")
    move(page, 0, 2).to_have_text("✗ Too little: Vase is worth 50% to Ann, who needs 75%.", timeout=90_000)
    at_beat(page, 2, "ask")
    move(page, 2, 0).to_contain_text("✓ Right. Lamp is worth 83.3% to Cleo")
    expect(page.locator(".mms-caption")).to_contain_text("Cleo leaves with Lamp")
    settle(page)
    reload(page)
    expect(page.locator(".mms-caption")).to_contain_text("Cleo leaves with Lamp")
    press(page, "last")
    expect(page.locator(".mms-score")).to_contain_text("You made 0 of 1 moves")
    page.get_by_role("button", name="Practise “Reductions”").click()
    expect(page.locator(".mms-chooser option:checked")).to_contain_text("Practice", timeout=90_000)
    expect(page.locator(".mms-picker")).to_be_visible()
    expect(page.locator(".mms-caption")).to_contain_text("Can anyone leave now")


def test_a_lesson_file_judges_the_moves_that_it_holds_and_keys_make_them(lesson):
    page, _ = lesson(mms.solve(LAMP), "step=2&beat=ask")
    press(page, "predict")
    button(page, "Nobody can").click()
    expect(page.locator(".mms-turn-said")).to_contain_text("✗ Someone can: Lamp is worth 91.6% to Ben")
    spot(page, 0, 0).focus()
    for key in ("ArrowDown", "ArrowDown", "Space"):
        page.keyboard.press(key)
    button(page, "Make this move").press("Enter")
    expect(page.locator(".mms-turn-said")).to_contain_text(
        "83.3% to Cleo, who needs 75%. This file holds one run"
    )
    at_beat(page, 2)


def test_nothing_is_ringed_or_summed_before_a_hint(lesson):
    page, _ = lesson("five-heirs", "step=12&beat=ask")
    press(page, "predict")
    picker, sums = page.locator(".mms-picker"), page.locator(".mms-row-note bdi:not(:empty)")
    assert (picker.locator(".ringed").count(), sums.count()) == (0, 0)
    button(page, "Hint: rings").click()
    assert (picker.locator(".ringed").count(), sums.count()) == (4, 0)
    button(page, "Hint: sums").click()
    assert sums.count() == 2 and not re.search("[✓✗]", picker.text_content())
    press(page, "forward")
    press(page, "forward")
    at_step(page, 13)


def test_the_other_tabs_do_not_give_the_answer_away(lesson):
    page, _ = lesson(mms.solve(LAMP), "step=2&beat=ask")
    assert page.locator(".mms-flow .mms-empty").count() and "✓" in page.locator(".mms-stage").text_content()
    press(page, "predict")
    assert page.locator(".mms-flow .mms-empty").count() == 0
    assert not re.search("[✓✗]", page.locator(".mms-stage").text_content())
    press(page, "code")
    assert page.locator(".mms-code [aria-current]").count() == 0
    page.locator('[data-tab="why"]').click()
    page.locator('[data-part="agent"]').click()
    page.get_by_label("Through whose eyes").select_option("Ben")
    assert page.locator(".mms-story button").all_text_contents() == ["1"]
