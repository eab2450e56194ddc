"""No table is lost: not to a reload, a restart, a sample, a link, a slow machine or another tab."""

import re
from dataclasses import replace
from urllib.parse import urlsplit

from playwright.sync_api import expect

from mms.formats import encode_link, write_csv
from mms.lab.random_tables import random_instance
from mms.samples import samples
from tests.browser.driving import (
    at_step,
    button,
    cell,
    choose_table,
    link,
    linked_table,
    load,
    open_editor,
    own_tables,
    press,
    reload,
    saved,
    serving,
    settle,
    type_into,
    type_over,
    value_cell,
)

FIRST = "A first example"
EDITED = f"{FIRST} (edited)"


def row(page, agent):
    return page.locator(f'.mms-grid [data-agent="{agent}"][data-item]')


def another_tab(page, url):
    tab = page.context.new_page()
    tab.goto(url)
    settle(tab)
    return tab


def test_edits_outlive_the_server_and_so_do_those_made_while_it_is_down(visit):
    with serving() as address:
        page = visit(address + link("first-example"))
        reload(page)
        press(page, "table")
        type_over(value_cell(page, 0, 0), "9")
        page.wait_for_url(lambda url: linked_table(url).rows[0][0] == 9)
    expect(page.get_by_test_id("stApp")).not_to_have_attribute("data-test-connection-state", "CONNECTED")
    # Streamlit covers the page with a notice before long, so this does not wait for a clear view of the cell.
    value_cell(page, 0, 1).dispatch_event("mousedown")
    page.keyboard.type("7\n")
    with serving(port=urlsplit(address).port):
        page.wait_for_url(lambda url: linked_table(url).rows[0][:2] == (9, 7))
        expect(page.get_by_text("the run first differs at step 5")).to_be_visible()
        open_editor(page)
        expect(row(page, 0)).to_have_text(["9", "7", "4", "2", "3"])
        button(page, "Undo").click()
        button(page, "Undo").click()
        page.wait_for_url(lambda url: linked_table(url).rows[0][:2] == (8, 3))


def test_brisk_typing_on_a_slow_machine_loses_nothing(visit):
    page = visit("instance" + link([[1] * 6] * 4))
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 4})
    for surface, first in (".mms-grid", 11), (".mms", 41):
        seats = range(4)
        if surface == ".mms":
            button(page, "Done").click()
            press(page, "table")
            seats = page.locator(".mms [data-row]").evaluate_all(
                "rows => rows.map((row) => +row.dataset.row)"
            )
        corner = page.locator(f'{surface} [data-agent="{seats[0]}"][data-item="0"]')
        type_over(corner, *map(str, range(first, first + 24)))
        settle(page)
        rows = linked_table(page.url).rows
        assert [value for agent in seats for value in rows[agent]] == list(range(first, first + 24))


def test_a_table_with_a_samples_title_stays_itself_and_the_right_twin_is_removed(visit):
    sample = samples()["submodular-limit"].instance
    mine = replace(samples()["first-example"].instance, title=sample.title)
    page = visit(f"?table={encode_link(mine)}")
    page.get_by_label("Algorithm").select_option("two-thirds")
    expect(page).to_have_url(re.compile("algorithm=two-"))
    assert linked_table(page.url) == mine
    choose_table(page, sample.title, "Beyond additive")
    assert linked_table(page.url) == sample
    choose_table(page, sample.title, "Your tables")
    assert linked_table(page.url) == mine and "algorithm=two-" in page.url
    type_over(page.locator('.mms-rows [data-name-of="1"]'), "Ann")
    open_editor(page)
    button(page, "Remove Ann").first.click()
    page.wait_for_url(lambda url: linked_table(url).rows == mine.rows[1:])


def test_a_sample_or_a_link_leaves_ones_own_table_in_the_list_to_name_and_delete(visit, server):
    page = visit("instance" + link("first-example"))
    expect(own_tables(page)).to_have_count(0)
    type_into(page, 0, 1, "9")
    choose_table(page, "Every phase")
    expect(page.get_by_text(f"“{EDITED}” is kept under Your tables")).to_be_visible()
    reload(page)
    expect(row(page, 0)).to_have_count(25)
    choose_table(page, EDITED)
    page.get_by_label("Name of this table").fill("<b>Flat</b>")
    type_into(page, 0, 2, "?")
    page.goto(f"{server}instance{link([[1, 2], [3, 4]])}")
    expect(row(page, 0)).to_have_text(["1", "2"])
    expect(own_tables(page)).to_have_text(["Untitled", "<b>Flat</b>"])
    choose_table(page, "<b>Flat</b>")
    expect(row(page, 0)).to_have_text(["9", "?", "4", "2", "3"])
    button(page, "Delete this table").click()
    expect(own_tables(page)).to_have_text(["Untitled"])
    expect(button(page, "Undo")).to_be_hidden()
    button(page, "Bring it back").click()
    expect(row(page, 0)).to_have_text(["9", "?", "4", "2", "3"])
    expect(own_tables(page)).to_have_count(2)


def test_a_bad_cell_and_the_edits_after_it_survive_a_reload_with_their_history(visit, server):
    page = visit(link("first-example"))
    press(page, "table")
    type_over(value_cell(page, 0, 0), "6")
    settle(page)
    type_over(value_cell(page, 0, 1), "lots", "11", "12")
    reload(page)
    press(page, "table")
    open_editor(page)
    expect(row(page, 0)).to_have_text(["6", "lots", "11", "12", "3"])
    expect(value_cell(page, 0, 1)).to_contain_class("fault")
    expect(page.locator(".mms-notes")).to_contain_text(re.compile("Lamp, to Ann.*lots"))
    assert linked_table(page.url).rows[0] == (6, 3, 4, 2, 3)
    tab = another_tab(page, server + "instance")
    expect(cell(tab, 0, 2)).to_contain_class("fault")
    for _ in range(3):
        button(tab, "Undo").click()
    expect(tab.get_by_role("alert")).to_have_count(0)
    button(tab, "Redo").click()
    expect(row(tab, 0)).to_have_text(["6", "lots", "4", "2", "3"])
    expect(own_tables(visit("instance"))).to_have_count(0)


def test_a_reload_that_overtakes_an_edits_address_keeps_the_edit_but_that_link_opens_its_own(visit):
    page = visit("instance" + link("first-example"))
    old = page.url
    type_into(page, 0, 1, "9")
    page.wait_for_url(lambda url: linked_table(url).rows[0][0] == 9)
    settle(page)
    page.evaluate("(old) => { history.replaceState(null, '', old); history.replaceState = () => {} }", old)
    reload(page)
    expect(cell(page, 0, 1)).to_have_text("9")
    page.goto(old)
    expect(cell(page, 0, 1)).to_have_text("8")


def test_two_tabs_on_one_table_keep_both_versions(visit):
    page = visit("instance" + link("first-example"))
    type_into(page, 0, 1, "9")
    settle(page)
    tab = another_tab(page, page.url)
    type_into(tab, 0, 2, "20")
    settle(tab)
    type_into(page, 0, 2, "30")
    expect(page.get_by_text("Another tab has changed")).to_be_visible()
    for one, value in (tab, "20"), (page, "30"):
        expect(own_tables(one)).to_have_text([f"{EDITED} 2", EDITED])
        reload(one)
        expect(row(one, 0)).to_have_text(["9", value, "4", "2", "3"])


def test_without_storage_the_visitor_is_told_and_can_still_work(new_page, server):
    page = new_page("about:blank")
    page.add_init_script(
        "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }"
    )
    page.goto(f"{server}instance{link('first-example')}")
    type_into(page, 0, 1, "9")
    expect(page.get_by_text("your tables last only until you leave")).to_be_visible()
    choose_table(page, FIRST)
    choose_table(page, EDITED)
    expect(cell(page, 0, 1)).to_have_text("9")


def test_with_nothing_stored_the_first_picture_takes_one_rerun(new_page, server):
    page, sent = new_page("about:blank"), []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.goto(server)
    at_step(page, 1)
    settle(page)
    assert len(sent) == 1


def test_a_table_too_big_to_draw_or_to_link_is_edited_and_reloaded(visit):
    instance = random_instance("uniform", 30, 400, seed=1)
    page = visit("instance")
    load(page, name="big.csv", buffer=write_csv(instance))
    button(page, "Use this table").click()
    expect(page).to_have_url(re.compile("kept="))
    assert page.locator(".mms-grid [data-item]").count() < 1500
    page.locator(".mms-grid-scroller").evaluate("node => node.scrollTo(1e6, 1e6)")
    expect(cell(page, 29, 400)).to_have_text(str(instance.rows[29][399]))
    type_over(cell(page, 28, 400), "77", "none")
    page.reload()
    button(page, "Go to it").click()
    expect(cell(page, 29, 1)).to_contain_class("fault")
    page.keyboard.type(f"{instance.rows[29][0]}\n")
    expect(page.get_by_text("this table has 30 and 400")).to_be_visible()
    expect(page.get_by_text("too big for a link")).to_be_visible()
    lines, before = saved(page, "Table as CSV").splitlines(), write_csv(instance).splitlines()
    assert lines == [*before[:29], before[29].rpartition(b",")[0] + b",77", before[30]]
    expect(visit(page.url).get_by_role("alert")).to_contain_text("only the browser that loaded it")
