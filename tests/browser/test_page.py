"""The page, in the app and on the static site alike. Python loads slowly there, so the tests are long."""

import json
import random
import re
from dataclasses import replace

from playwright.sync_api import expect

import mms
from mms.formats import read_bytes, write_xlsx
from mms.lesson.narration import captions
from mms.report import run_json
from mms.samples import samples
from tests.browser.driving import (
    PHONE,
    at_step,
    button,
    cell,
    choose_table,
    go_to,
    link,
    linked_table,
    load,
    menu,
    open_editor,
    own_tables,
    paste,
    press,
    reload,
    saved,
    settle,
    type_into,
    type_over,
    value_cell,
)
from tests.browser.watching import from_menu, told

TIED = [[8, 3, 3, 2, 2, 1], [5, 6, 1, 2, 2, 2], [1, 1, 1, 1, 1, 1]]


def test_an_edit_gives_the_steps_of_solve_and_goes_into_links_files_and_other_pages(anywhere):
    page = anywhere(link("every-phase"))
    press(page, "table")
    type_over(value_cell(page, 1, 1), "12.5", "80")
    # On the site, Python is still loading.
    from_menu(page, "link")
    table = linked_table(page.get_by_label("Link to this step").input_value())
    assert table.rows[1][:4] == (100, 12.5, 80, 17)
    expect(page.locator(".mms-title")).to_contain_text("first differs at step")
    run = mms.solve(table)
    assert told(page) == list(captions(run))
    assert json.loads(saved(page, "Result as JSON")) == run_json(run)

    type_over(value_cell(page, 1, 1), "x")
    expect(page.locator(".mms-fault")).to_contain_text("Sofa, to Ben")
    menu(page, "Download")
    button(page, "Table as CSV").click()
    expect(page.get_by_text("Put that right first")).to_be_visible()
    button(page, "Undo").click()
    page.get_by_label("Algorithm").select_option("two-thirds")
    settle(page)
    page.get_by_label("Step", exact=True).fill("7")
    expect(page).to_have_url(re.compile("step=7&algorithm=two-thirds"))
    go_to(page, "Learn")
    go_to(page, "Walkthrough")
    at_step(page, 7)
    expect(page.locator(".mms-chooser option:checked")).to_have_text("Every phase (edited)")
    assert told(page) == list(captions(mms.solve(table, "two-thirds")))
    for _ in range(2):
        button(page, "Undo").click()
    expect(button(page, "Undo")).to_be_disabled()
    settle(page)
    assert linked_table(page.url).rows == samples()["every-phase"].instance.rows


def test_choices_rules_and_the_target_rerun_travel_in_the_link_and_stand_side_by_side(anywhere):
    page = anywhere(link(TIED) + "&step=2")
    expect(own_tables(page)).to_have_text(["Untitled"])
    button(page, "2 other choices").click()
    button(page, "Agent 2: Item 2").click()
    usual, chosen = captions(mms.solve(TIED)), captions(mms.solve(TIED, choose={2: 2}))
    expect(page.locator(".mms-caption")).to_have_text(chosen[1])
    expect(page).to_have_url(re.compile("step=2&.*choose=2=2&"))
    menu(page, "What if")
    button(page, "Compare with the run before the last change").click()
    sides = page.locator(".mms-side .mms-caption")
    expect(sides).to_have_text([usual[1], chosen[1]])
    marks = [mark.bounding_box() for mark in page.locator(".mms-differences button").all()]
    assert len({mark["y"] for mark in marks}) == 1 and min(mark["width"] for mark in marks) > 20
    page.keyboard.press("ArrowRight")
    expect(sides).to_have_text([usual[2], chosen[2]])
    button(page, "Back to one run").click()
    at_step(page, 2)
    press(page, "table")
    type_over(value_cell(page, 1, 1), "0")
    expect(page.get_by_text("your choice there is dropped")).to_be_visible()
    expect(page).not_to_have_url(re.compile("choose="))

    menu(page, "What if")
    page.get_by_label("Merging").uncheck()
    page.get_by_role("slider", name="Target").press("ArrowRight")
    page.get_by_label("Your own shares").fill("6, 6, 2")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("skip=merge&target=19/25&shares=6,6,2&"))
    reload(page)
    expect(page.locator(".mms-warning")).to_contain_text(re.compile("merging.*19/25.*your own"))
    button(page, "Switch it back on").click()
    expect(page).not_to_have_url(re.compile("skip="))
    button(page, "Back to the usual run").click()
    expect(page.locator(".mms-warning")).to_be_hidden()


def test_the_editor_starts_reshapes_and_retypes_a_table(anywhere):
    page = anywhere(link("first-example"))
    open_editor(page)
    menu(page, "New table")
    page.get_by_label("Number of agents").fill("2")
    page.get_by_label("Number of items").fill("2")
    button(page, "Start it").click()
    expect(page.locator(".mms-grid [data-item]")).to_have_text([""] * 4)
    paste(cell(page, 0, 0), "Zoë\t1\t2,5\t3\r\nYan\t4\t5\t6\r\nXi\t7\t8\t1/3\r\n")
    button(page, "Paste into this table").click()
    expect(cell(page, 2, 3)).to_have_text("1/3")
    paste(page.locator('.mms-grid [data-head="0"]'), "Tea\tJam\tPie")
    expect(page.locator('.mms-grid [data-head="2"]')).to_have_text("Pie")
    button(page, "Add item").click()
    button(page, "Remove Yan").click()
    type_over(page.locator('.mms-grid [data-head="2"]'), "Jam")
    expect(page.locator(".mms-notes")).to_contain_text("More than one item is called “Jam”")
    expect(page.locator(".mms-grid .fault")).to_have_count(2)
    button(page, "Undo").click()
    lines = saved(page, "Table as CSV").decode("utf-8-sig").splitlines()
    assert lines == ["Agent,Tea,Jam,Pie,Item 4", "Zoë,1,2.5,3,0", "Xi,7,8,1/3,0"]

    page.get_by_label("Other types of valuation").check()
    page.get_by_label("Type of valuation", exact=True).select_option(label="Budget-capped")
    page.get_by_label("Budget", exact=True).fill("2")
    page.keyboard.press("Enter")
    expect(page.get_by_text("✓ Is submodular.")).to_be_visible()
    expect(page).to_have_url(re.compile("algorithm=submodular"))
    page.get_by_label("Type of valuation", exact=True).select_option(label="Table of sets")
    expect(cell(page, 5, 0)).to_have_text("Tea, Pie")
    type_into(page, 5, 1, "x")
    expect(page.locator(".mms-notes")).to_contain_text("Tea, Pie, to Zoë")
    button(page, "Done").click()
    button(page, "Go to it").click()
    page.keyboard.type("2\n")
    type_into(page, 14, 1, "3")
    page.wait_for_url(lambda url: linked_table(url).value(0, range(4)) == 3)


def test_files_and_text_are_previewed_and_a_hard_table_can_be_cancelled_on_a_phone(anywhere):
    page = anywhere(link("first-example"), viewport=PHONE)
    odd = replace(samples()["first-example"].instance, agents=("<b>Ann</b>", "=Ben"))
    load(page, name="mine.xlsx", buffer=write_xlsx(odd))
    button(page, "Use this table").click()
    assert read_bytes(saved(page, "Table as Excel")).instance().agents == odd.agents

    load(page, "\tZoe\tYan\nTea\t1\t-2\nJam\t3\t4")
    expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text("negative")
    expect(button(page, "Use this table")).to_be_disabled()
    tag = "<img src=x onerror=alert(1)>"
    page.get_by_label("Paste from a spreadsheet").fill(
        f"Code,Job,Student ID,a,b\nT1,{tag},11,Yes,2\nT2,Cook,12,3,Yes\nT3,Vet,13,5,6"
    )
    expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text("choose Ignored for “Job”")
    for place, role in ("column 2", "Agent names"), ("column 3", "Item"), ("line 4", "Ignored"):
        page.get_by_label(f"Role of {place}", exact=True).select_option(label=role)
    page.get_by_label("Scale for words").fill("Yes=9")
    expect(page.get_by_text("3 items: Student ID, a and b")).to_be_visible()
    button(page, "Use this table").click()
    page.wait_for_url(lambda url: linked_table(url).rows == ((11, 9, 2), (12, 3, 9)))
    assert linked_table(page.url).agents == (tag, "Cook") and page.locator(".mms-page img").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]

    numbers = random.Random(1)
    load(page, "\n".join("\t".join(str(numbers.randrange(10**9)) for _ in range(60)) for _ in range(20)))
    button(page, "Use this table").click()
    expect(page.locator(".mms-working")).to_contain_text("Finding shares")
    button(page, "Cancel").click()
    expect(page.locator(".mms-notes")).to_contain_text("Your table is kept, but has not been run")
    choose_table(page, "mine")
    assert told(page) == list(captions(mms.solve(odd)))
    expect(own_tables(page)).to_have_count(3)


def test_remarks_are_kept_as_they_are_typed_and_belong_to_their_table(anywhere):
    def open_remarks():
        menu(page, "Download")
        button(page, "Choose steps and add remarks…").click()

    page = anywhere(link("first-example"))
    open_remarks()
    page.get_by_label("Remark on").select_option("2")
    page.get_by_label("Your remark").fill("Ask whu.")
    page.get_by_label("Your remark").fill("Ask why.")
    button(page, "Close").click()
    open_editor(page)
    page.get_by_label("Name of this table").fill("Week 3")
    page.keyboard.press("Enter")
    reload(page)
    lesson = saved(page, "Lesson in one HTML file")
    assert b'"remarks":{"2":"Ask why."}' in lesson
    choose_table(page, "A first example")
    assert b'"remarks":{}' in saved(page, "Lesson in one HTML file")


def test_a_phone_lands_on_the_action(anywhere):
    page = anywhere(viewport=PHONE, has_touch=True)
    for part in ".mms-rows", ".mms-caption", '[data-do="forward"]':
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99, timeout=2000)
