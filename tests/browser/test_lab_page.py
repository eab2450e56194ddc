"""Other runs on one table: choices, rules, the target and own shares; two runs together; and Compare."""

import re

from playwright.sync_api import expect

import mms
from mms.lesson.narration import captions
from mms.samples import samples
from tests.browser.driving import at_step, button, choose, go_to, link, press, settle, type_over, value_cell

TIED = [[8, 3, 3, 2, 2, 1], [5, 6, 1, 2, 2, 2], [1, 1, 1, 1, 1, 1]]
IDS = re.compile(
    "reduce-|refine-c|cluster-c|bag-(c1|semi|free|borrow)|minimal-bag|three-quarters|round-robin"
)


def tool(page, title):
    page.get_by_text(title, exact=True).click()


def test_a_choice_reruns_travels_in_the_link_and_stands_beside_the_default(visit):
    page = visit(link(TIED) + "&step=2")
    button(page, "2 other choices").click()
    button(page, "Agent 3: Item 1").click()
    expect(page.locator(".mms-refused")).to_contain_text("50% to Agent 3, who needs 75%")
    button(page, "Agent 2: Item 2").click()
    usual, chosen = captions(mms.solve(TIED)), captions(mms.solve(TIED, choose={2: 2}))
    expect(page.locator(".mms-caption")).to_have_text(chosen[1])
    expect(page).to_have_url(re.compile("step=2&.*choose=2=2&"))
    expect(visit(page.url).locator(".mms-caption")).to_have_text(chosen[1])
    button(page, "Before and after").click()
    sides = page.locator(".mms-side .mms-caption")
    expect(sides).to_have_text([usual[1], chosen[1]])
    expect(page.get_by_text("They part here")).to_be_visible()
    page.keyboard.press("ArrowRight")
    expect(sides).to_have_text([usual[2], chosen[2]])
    page.keyboard.press("End")
    expect(sides).to_have_text([usual[-1], chosen[-1]])
    go_to(page, "Walkthrough")
    press(page, "table")
    type_over(value_cell(page, 2, 5), "1.1")
    expect(
        page.get_by_text("That changes no decision").or_(page.get_by_text("first differs"))
    ).to_be_visible()
    settle(page)
    expect(page).to_have_url(re.compile("choose=2=2&"))
    type_over(value_cell(page, 1, 1), "0")
    expect(page.get_by_text("your choice at step 2 is dropped")).to_be_visible()
    expect(page).not_to_have_url(re.compile("choose="))


def test_a_link_with_a_choice_that_is_not_offered_says_why(visit):
    page = visit(link(TIED) + "&choose=2=7")
    expect(page.get_by_role("alert")).to_contain_text("has no option 7")
    button(page, "Back to the usual run").click()
    at_step(page, 1)


def test_the_target_and_own_shares_rerun_and_survive_a_reload(visit):
    page = visit("lab" + link("first-example"))
    page.get_by_role("slider", name="Target").press("ArrowRight")
    expect(page.locator(".mms-warning")).to_contain_text("the target is 19/25")
    button(page, "Your own shares").click()
    for text in "12", "12, 9.5":
        page.get_by_role("textbox", name="Shares").fill(text)
        button(page, "Run with these").click()
        if text == "12":
            expect(page.get_by_role("alert")).to_contain_text("2 in all, not 1")
    expect(page).to_have_url(re.compile("target=19/25&shares=12,19/2&"))
    page.reload()
    expect(page.locator(".mms-warning")).to_contain_text(re.compile("19/25.*your own.*for Ann"))
    button(page, "Back to the usual run").click()
    expect(page.locator(".mms-warning")).to_be_hidden()


def test_every_tool_says_which_rule_is_off_by_its_title_and_can_switch_it_back(visit):
    page = visit("lab" + link("three-clusters"))
    main = page.get_by_test_id("stMain")
    tool(page, "Merging")
    expect(page.locator(".mms-warning")).to_contain_text("No guarantee: merging is switched off. Lemma")
    button(page, "Switch it back on").click()
    expect(page.locator(".mms-warning")).to_be_hidden()
    tool(page, "Merging")
    expect(page).to_have_url(re.compile("skip=merge"))
    for title, landmark in (
        ("Two runs side by side", "After: without merging"),
        ("Lemma checks", re.compile("[1-9][0-9]* failed")),
        ("Shrink", "The table now has 4 agents"),
    ):
        tool(page, title)
        expect(page.get_by_text(landmark)).to_be_visible()
        settle(page)
        expect(main).to_contain_text("merging is switched off")
        expect(button(page, "Switch it back on")).to_be_visible()
    button(page, "Shrink it").click()
    expect(page.get_by_text(re.compile("The table now has [123] agent"))).to_be_visible()
    button(page, "Switch it back on").click()
    expect(page).not_to_have_url(re.compile("skip="))
    tool(page, "Find an instance")
    expect(page.get_by_text("Bag for a semi-satisfied agent")).to_be_visible()
    expect(main).not_to_contain_text(IDS, use_inner_text=True)
    button(page, "Find one").click()
    expect(page.get_by_text("Reaches a refinement of C1 and a bag for a borrower")).to_be_visible()


def test_ones_own_allocation_starts_from_a_method_and_an_item_moves_when_given(visit):
    instance = samples()["no-full-share"].instance
    page = visit("compare" + link("no-full-share"))
    expect(page.get_by_role("row").filter(has_text="Best worst ratio")).to_contain_text("39/40")
    expect(page.get_by_test_id("stMain")).not_to_contain_text(IDS, use_inner_text=True)
    choose(page, "Start from", "Best worst ratio")
    mine = page.get_by_role("row").filter(has_text="Your allocation").first
    expect(mine).to_contain_text("39/40")
    choose(page, "Start from", "3/4 by three clusters")
    ann, ben, _ = mms.solve(instance).allocation.values()
    boxes = page.get_by_test_id("stMultiSelect")
    expect(boxes.nth(1)).to_contain_text(ben[0])
    settle(page)
    choose(page, "Items of agent 1", ben[0])
    expect(boxes.nth(1)).not_to_contain_text(ben[0])
    for item in *ann, ben[0]:
        expect(boxes.first).to_contain_text(item)
