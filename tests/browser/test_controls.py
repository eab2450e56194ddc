"""The page's controls: few at first, never covered, and usable by everyone."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import (
    LAPTOP,
    PHONE,
    ROOT,
    at_step,
    button,
    choose_table,
    link,
    linked_table,
    menu,
    open_editor,
    press,
    settle,
    type_over,
    value_cell,
)
from tests.browser.watching import at_beat, walk

AXE = ROOT / ".ci" / "js" / "node_modules" / "axe-core" / "axe.min.js"
CONTROLS = """(within) =>
  [...document.querySelectorAll(`${within} :is(a[href], button, select, summary, input)`)]
  .filter((node) => node.checkVisibility({ visibilityProperty: true }))
  .filter((node) => node.getBoundingClientRect().width)"""
COVERED = f"""(within) => ({CONTROLS})(within).flatMap((node) => {{
  node.scrollIntoView({{ block: "center", inline: "center" }});
  const {{ x, y, width, height }} = node.getClientRects()[0];
  return node.contains(document.elementFromPoint(x + width / 2, y + height / 2)) ? [] : node.outerHTML;
}})"""
SERIOUS = """async () => (await axe.run(".mms-page")).violations
  .filter(({ impact }) => ["serious", "critical"].includes(impact))
  .flatMap(({ id, nodes }) => nodes.map(({ html, any }) => `${id}: ${html} ${any[0]?.message}`))"""


def test_the_first_screen_is_the_table_and_an_edit_moves_nothing(visit):
    page = visit()
    at_beat(page, 1, "ask")
    assert page.evaluate(f"({CONTROLS})('body').length") <= 30
    cell = value_cell(page, 1, 1)
    place = cell.bounding_box()
    for text in "7", "x", "8":
        type_over(cell, text)
        settle(page)
        expect(cell).to_have_text(text)
        assert cell.bounding_box() == pytest.approx(place, abs=1)
    at_beat(page, 1, "ask")
    expect(page.locator(".mms-why")).to_contain_text("Click any value")
    choose_table(page, "Submodular campers")
    expect(page.locator(".mms-why")).to_have_text("Press Next to see what counts as fair.")


@pytest.mark.parametrize(("size", "theme"), [(LAPTOP, "light"), (PHONE, "dark")], ids=["laptop", "phone"])
def test_every_control_is_on_top_at_its_centre_and_axe_finds_nothing_serious(visit, size, theme):
    def look(within=".mms-page"):
        assert page.evaluate(COVERED, within) == []
        assert page.evaluate(SERIOUS) == []

    page = visit(link("every-phase"), viewport=size, color_scheme=theme)
    page.evaluate(AXE.read_text(encoding="utf-8"))
    look()
    button(page, "Bag filling").click()
    press(page, "code")
    look()
    for _ in range(2):
        press(page, "predict")
        press(page, "forward")
        look()
    button(page, "Why it works").click()
    look()
    for title in "What if", "Download":
        menu(page, title)
        look(".mms-drop[open]")
        page.keyboard.press("Escape")
    open_editor(page)
    look(".mms-editor")


def test_the_short_tour_shows_only_decisions(lesson):
    page, run = lesson(at="step=1&beat=ask")
    press(page, "tour")
    seen = walk(page, "() => document.querySelector('.mms').dataset.kind")
    kinds = [kind for _, _, kind in seen]
    assert 12 <= len(seen) <= 17 and seen[-1][0] == len(run.steps)
    assert {"reduce-single", "cluster-c1", "merge", "bag-borrow"} <= set(kinds)
    assert not {"value-graph", "bag-open"} & set(kinds) and "ask" not in [beat for _, beat, _ in seen]


def test_in_present_notices_show_and_the_keys_keep_working(visit):
    page = visit(link("first-example") + "&step=2")
    page.locator('[data-do="present"]').press("Enter")
    page.keyboard.press(" ")
    expect(page.locator('.mms-present [data-do="play"]')).to_have_text("Pause")
    page.keyboard.press(" ")
    page.keyboard.press("t")
    value_cell(page, 0, 0).click()
    page.keyboard.type("lots")
    page.keyboard.press("Tab")
    expect(page.locator(".mms-present .mms-notes")).to_contain_text("Piano, to Ann")
    page.keyboard.press("PageDown")
    at_step(page, 3)


def test_the_player_works_when_streamlit_renames_its_classes_and_test_ids(new_page, server):
    def rename(route):
        script = route.fetch().text()
        renamed = re.sub(r"""(?<=["'`])st(?=[A-Z])""", "zz", script).replace("st-key-", "zz-key-")
        route.fulfill(body=renamed, content_type="text/javascript")

    page = new_page("about:blank", color_scheme="dark")
    page.route("**/static/js/*.js", rename)
    page.goto(server + link("first-example"))
    type_over(value_cell(page, 0, 0), "9")
    page.wait_for_url(lambda url: linked_table(url).rows[0][0] == 9)
    expect(page.locator(".mms")).to_have_attribute("data-theme", "dark")
    assert page.locator(".stApp, [data-testid=stMain]").count() == 0 < page.locator(".zzApp").count()


@pytest.mark.parametrize("name", ["five-heirs", "every-phase"])
def test_a_phone_keeps_the_names_of_the_phases_and_the_items(lesson, name):
    page, run = lesson(name, "step=2&beat=ask", viewport=PHONE)
    assert page.locator(".mms-head").all_inner_texts() == list(run.instance.items)
    assert all(page.locator('[data-agent="1"]').all_inner_texts())
    expect(page.locator(".mms-cell.ringed").first).to_be_in_viewport()
    assert page.locator(".mms-flow button, .mms-controls > button").evaluate_all(
        "all => all.every((one) => one.scrollWidth <= one.clientWidth)"
    )
    for width, is_offered in (600, True), (PHONE["width"], False):
        page.set_viewport_size({**PHONE, "width": width})
        expect(button(page, "Present")).to_be_visible(visible=is_offered)
