"""The editor's grid and the player's table, worked as a spreadsheet is."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import (
    at_step,
    button,
    cell,
    choose_table,
    go_to,
    link,
    linked_table,
    open_editor,
    paste,
    press,
    settle,
    type_into,
    type_over,
    value_cell,
)


def table(page):
    settle(page)
    return linked_table(page.url)


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def on_screen(page, surface):
    """The agents from top to bottom, by where their cells are drawn."""
    settle(page)
    return page.locator(f'{surface} [data-item="0"]').evaluate_all(
        "cells => cells.sort((a, b) => a.getBoundingClientRect().y - b.getBoundingClientRect().y)"
        ".map((cell) => +cell.dataset.agent)"
    )


@pytest.mark.parametrize("surface", [".mms-grid", ".mms"])
def test_keys_and_pastes_do_what_they_do_in_a_spreadsheet(visit, surface):
    page = visit(link([[1, 1, 1, 1], [9, 1, 1, 0], [2, 2, 1, 3]]) + "&step=3")
    open_editor(page) if surface == ".mms-grid" else press(page, "table")
    seats = on_screen(page, surface)
    assert (seats == [0, 1, 2]) == (surface == ".mms-grid")

    def at(seat, item):
        return page.locator(f'{surface} [data-agent="{seats[seat]}"][data-item="{item}"]')

    at(0, 0).click()
    keys(page, "ArrowLeft")
    page.keyboard.type("tom\nWen\nEva\n")
    assert [table(page).agents[agent] for agent in seats] == ["tom", "Wen", "Eva"]
    keys(page, "ArrowRight")
    page.keyboard.type("-7\n")
    expect(page.locator(".mms-notes")).to_contain_text("“-7” is negative")
    keys(page, "Delete")
    assert table(page).rows[seats[2]][0] == 0
    keys(page, "Control+z")
    expect(at(2, 0)).to_have_text("-7")
    keys(page, "Control+y")
    expect(at(2, 0)).to_have_text("")

    seats = on_screen(page, surface)
    type_over(at(0, 1), "5", "6")
    keys(page, "7", "Tab", "8", "Enter")
    assert [table(page).rows[agent][1:3] for agent in seats[:2]] == [(5, 6), (7, 8)]

    seats = on_screen(page, surface)
    paste(at(0, 0), "1.200 €\t950 €\n800 €\t1.050 €")
    expect(page.get_by_role("dialog")).to_contain_text("the point was read as marking thousands")
    keys(page, "Enter")
    assert [table(page).rows[agent][:2] for agent in seats[:2]] == [(1200, 950), (800, 1050)]

    seats, before = on_screen(page, surface), table(page)
    paste(at(2, 0), "1,200\n2")
    button(page, "Read as in 1,234.5").click()
    expect(page.get_by_role("dialog")).to_contain_text("adds 1 agent")
    keys(page, "Escape")
    assert table(page) == before
    at(0, 0).click()
    keys(page, "Escape", "Control+c", "ArrowDown", "Control+v")
    assert table(page).rows[seats[1]][0] == before.rows[seats[0]][0]


def test_an_edit_moves_nothing_and_undo_and_faults_stay_with_their_table(visit):
    page = visit(link("first-example"))
    press(page, "table")
    for value in "9", "1.200":
        player = page.locator(".mms").bounding_box()
        type_over(value_cell(page, 0, 0), value)
        settle(page)
        assert page.locator(".mms").bounding_box() == player
    expect(page.locator(".mms-notes")).to_contain_text("“1.200” was read as 1.2")
    keys(page, "Escape", "Home", "ArrowRight", "ArrowRight", "ArrowRight")
    at_step(page, 2)

    choose_table(page, "Every phase")
    open_editor(page)
    button(page, "Remove Sofa").dblclick()
    assert len(table(page).items) == 24
    keys(page, *["Control+z"] * 4)
    assert len(table(page).items) == 25
    choose_table(page, "A first example (edited)")
    expect(cell(page, 0, 1)).to_have_text("1.200")

    type_into(page, 0, 2, "lots")
    button(page, "Add item").click()
    button(page, "Add agent").click()
    expect(page.locator('.mms-grid [data-agent="2"]')).to_have_text([""] * 6)
    go_to(page, "Compare")
    expect(page.locator(".mms-notes")).to_contain_text("you see the last table that could be read")
    button(page, "Go to it").click()
    page.keyboard.type("4\n")
    assert table(page).rows[0][1:] == (4, 4, 2, 3, 0)
