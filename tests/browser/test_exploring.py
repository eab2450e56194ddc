"""The strip of a cell's values, and the plotted value graph."""

from playwright.sync_api import expect

from tests.browser.driving import (
    at_step,
    button,
    link,
    own_tables,
    press,
    reload,
    settle,
    type_over,
    value_cell,
)
from tests.session.test_nearby import FLAT


def test_the_strip_moves_the_run_and_nothing_else_and_one_undo_takes_it_back(visit):
    page = visit(link("every-phase") + "&step=9")
    press(page, "table")
    sofa, player = value_cell(page, 1, 1), page.locator(".mms")
    place, track = player.bounding_box(), page.get_by_role("slider", name="Move the value of Sofa, to Ben")
    sofa.click()
    expect(page.locator(".mms-strip")).to_contain_text("Sampled at 42 values")
    box = track.bounding_box()
    assert player.bounding_box() == place and box["y"] + box["height"] <= place["y"]
    page.mouse.move(box["x"] + box["width"] * 0.3, box["y"] + 5)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] * 75 / 125, box["y"] + 5, steps=6)
    page.mouse.up()
    expect(page.locator(".mms-caption")).to_contain_text("Ben leaves with Sofa, worth 75%")
    page.keyboard.press("Home")
    page.keyboard.press("PageUp")
    expect(page.locator(".mms-strip-said")).to_contain_text("At 50: another allocation (50 to 51). Step 6")
    at_step(page, 6)
    expect(sofa).to_have_text("50")
    button(page, "Undo").click()
    expect(sofa).to_have_text("54")
    expect(button(page, "Undo")).to_be_disabled()
    expect(track).to_be_hidden()

    # What is typed outdates the strip, and the next one is about the new table.
    type_over(sofa, "80")
    settle(page)
    sofa.click()
    expect(page.locator(".mms-strip-said")).to_contain_text("At 80: same run")
    page.keyboard.press("Alt+ArrowUp")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowLeft")
    button(page, "Undo").click()
    expect(sofa).to_have_text("54")


def test_the_plot_follows_its_slider_and_leaves_the_pages_own_plotly_alone(visit):
    page = visit(link("every-phase") + "&step=3")
    expect(button(page, "Plot")).to_have_count(0)
    assert page.evaluate("typeof Plotly") == "undefined"
    page.evaluate("window.Plotly = 'theirs'")
    page.get_by_label("Step", exact=True).fill("7")
    dialog = page.get_by_role("dialog", name="The value graph")
    lines = dialog.locator(".subplot.xy .trace:has(.js-line[style*='stroke-width: 3px']) .js-line")
    for _ in range(2):
        button(page, "Plot").click()
        expect(dialog).to_contain_text("From 50% of a share, as in the run: 6 edges, 3 of 5 agents matched")
        expect(lines).to_have_count(3)
        assert (
            dialog.locator(".nsewdrag").first.bounding_box()["width"] > 0.85 * dialog.bounding_box()["width"]
        )
        for _ in range(2):
            page.keyboard.press("ArrowRight")
        expect(dialog).to_contain_text("From 52% of a share: 4 edges, 2 of 5 agents matched, 2 contested")
        expect(lines).to_have_count(2)
        page.keyboard.press("Escape")
    at_step(page, 7)
    assert page.evaluate("Plotly") == "theirs"


def test_an_empty_phase_offers_a_nearby_table_that_opens_in_a_copy(anywhere):
    page = anywhere(link(FLAT))
    button(page, "Bag filling").click()
    expect(page.locator(".mms-flow [aria-current]")).to_have_text("Bag filling")
    button(page, "Make it happen here").click()
    expect(page.locator(".mms-changed s").first).to_be_visible(timeout=90_000)
    button(page, "Try it, in a copy").click()
    expect(page.locator(".mms")).to_have_attribute("data-kind", "bag-open")
    expect(own_tables(page)).to_have_count(2)
    reload(page)
    expect(page.locator(".mms")).to_have_attribute("data-kind", "bag-open")
    expect(page.locator(".mms-rows")).to_contain_text("李明")
