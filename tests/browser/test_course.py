"""Learn, in the app and on the site: by mouse, touch and keyboard."""

from playwright.sync_api import expect

from mms.course.sections import SECTIONS, example
from tests.browser.driving import PHONE, at_step, button


def thing(page, name):
    return page.locator(".mms-thing", has_text=name)


def pile(page, number):
    return page.locator(f'[data-pile="{number}"] .mms-pile-bar')


def test_a_split_by_dragging_pressing_and_keys_is_called_a_share_only_at_its_best(anywhere):
    page = anywhere(page="learn")
    remark = page.locator(".mms-remark")
    for name in ("Piano", "Lamp"):
        thing(page, name).drag_to(pile(page, 0))
    thing(page, "Rug").click()
    button(page, "Pile 1").click()
    for name in ("Desk", "Bike"):
        thing(page, name).press("2")
    expect(remark).to_contain_text("you are sure of 8")
    assert page.locator(".mms-pile-note").all_inner_texts()[1:] == ["12 is taken", "8 is yours"]
    assert "share" not in page.locator(".mms-course").inner_text()
    thing(page, "Rug").press("ArrowDown")
    expect(remark).to_contain_text("You are sure of 9, and no split does better. That is called your share.")
    button(page, "Start again").click()
    expect(remark).to_contain_text("Your best so far: 9.")


def test_a_bag_closes_when_it_is_enough_and_the_piano_ruins_it(anywhere):
    page = anywhere("#5", page="learn", viewport=PHONE, has_touch=True)
    for name in ("Clock", "Desk", "Vase", "Piano", "Lamp"):
        thing(page, name).tap()
        button(page, "Ann's bag").tap()
    expect(page.locator(".mms-remark")).to_contain_text("Ann leaves with 160%, and 140% is left")
    expect(page.locator(".mms-remark")).to_contain_text("nothing more goes in")
    expect(pile(page, -1)).to_contain_text("Lamp")


def test_the_course_has_a_link_for_each_section(anywhere):
    page = anywhere(page="learn", viewport=PHONE)
    for number, section in enumerate(SECTIONS, start=1):
        expect(page.get_by_role("heading", name=f"{number}. {section.title}")).to_be_visible()
        if number == 3:
            page.reload()
        if section.exercise:
            page.get_by_role("button", name="Show me").click()
            expect(page.locator(".mms-solved")).to_be_visible()
        else:
            at_step(page, section.step)
            kind = example(section).steps[section.step - 1].kind
            expect(page.locator(".mms")).to_have_attribute("data-kind", kind)
            expect(page.locator(f'[data-tab="{section.tab}"]')).to_have_attribute("aria-pressed", "true")
            assert page.locator(".mms button:visible").count() <= 3
            reply = section.replies[0]
            page.get_by_role("radio", name=reply.label, exact=True).check()
            verdict = "✓ Right." if reply.right else "✗ Not quite."
            expect(page.get_by_text(f"{verdict} {reply.feedback}")).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
        page.locator(".mms-quiz button").click()
    expect(page).to_have_title("Walkthrough · Maximin shares")
    at_step(page, 1)
