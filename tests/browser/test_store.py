"""The stored tables and their history, with no host."""

import json
from random import Random

import pytest

from mms import limits
from mms.session.draft import Draft, draft_of, sheet_of
from mms.web.assets import script
from tests.families.beyond import cases

STORED_IN_VERSION_1 = {
    "version": 1,
    "id": "a",
    "title": "Flat",
    "description": "",
    "sheet": {"agents": ["Ann"], "items": ["Tea", "Jam"], "rows": [["1", "x"]]},
    "readable": [54, 1, "2"],
    "past": [[54, 1, "2"]],
    "future": [],
    "settings": "algorithm=half",
    "saved": 5,
}


@pytest.fixture
def blank(new_page, tmp_path):
    def open_with(module):
        (tmp_path / "blank.html").write_text("<!doctype html>")
        page = new_page((tmp_path / "blank.html").as_uri())
        page.add_script_tag(content=script(module))
        return page

    return open_with


def test_version_1_opens_and_what_cannot_be_read_is_left_alone(blank):
    page = blank("tables/open-table.js")
    stored = {
        "mms.table.a": json.dumps(STORED_IN_VERSION_1),
        "mms.table.b": json.dumps({**STORED_IN_VERSION_1, "id": "b", "version": 2}),
        "mms.table.c": "{",
    }
    page.evaluate(
        "stored => { Object.assign(localStorage, stored); window.store = new TableStore(); }", stored
    )
    assert page.evaluate("store.list().map((draft) => draft.title)") == ["Flat"]
    assert page.evaluate("undoneDraft(store.load('a')).sheet.rows") == [["1", "2"]]
    assert page.evaluate("readableSheet(store.load('a')).rows") == [["1", "2"]]
    assert "2 stored tables are damaged or from a newer version" in page.evaluate("store.problem")
    page.evaluate("store.save({ ...store.load('a'), id: 'b' })")
    assert stored.items() <= page.evaluate("({ ...localStorage })").items()


def test_full_storage_is_reported_until_a_deletion_makes_room(blank):
    page = blank("tables/open-table.js")
    page.evaluate(
        """() => {
          window.store = new TableStore();
          const big = () => newDraft({ agents: ["a".repeat(3e6)], items: ["b"], rows: [["1"]] });
          window.first = store.save(big()).id;
          store.save(big());
        }"""
    )
    assert "storage is full" in page.evaluate("store.problem")
    assert page.evaluate("[store.list().length, new TableStore().list().length]") == [2, 1]
    page.evaluate("store.remove(first)")
    assert page.evaluate("[store.problem, new TableStore().list().map((d) => d.title)]") == [
        "",
        ["Untitled 2"],
    ]


def test_undo_and_redo_retrace_any_edits_through_storage(blank):
    random = Random(0)
    sheets = []
    for number in range(60):
        agents, items = random.randint(1, 3), random.randint(1, 3)
        rows = [random.choices(["", "1", "11", '"', "😀", "😁", "\\"], k=items) for _ in range(agents)]
        sheets.append({"agents": ["a"] * agents, "items": [str(number % 2)] * items, "rows": rows})
    seen = blank("tables/open-table.js").evaluate(
        """([first, ...others]) => {
          const stored = (draft) => new TableStore().load(new TableStore().save(draft).id);
          let draft = others.reduce((draft, sheet) => stored(editedDraft(draft, sheet)), newDraft(first));
          const retrace = (move) => others.map(() => (draft = stored(move(draft))).sheet);
          return [retrace(undoneDraft), retrace(redoneDraft), readableSheet(draft)];
        }""",
        sheets,
    )
    assert seen == [sheets[-2::-1], sheets[1:], sheets[0]]


def test_adding_and_removing_an_item_leaves_the_other_sets_alone(blank):
    page = blank("tables/reshape.js")
    for make in cases.SUBADDITIVE:
        valuation = make(Random(3), 4)
        sheet = json.loads(json.dumps(sheet_of(Draft.of(cases.instance_of([valuation])))))
        changed = page.evaluate("sheet => [withItems(sheet), withoutItem(sheet, 1)]", sheet)
        grown, cut = (draft_of(one).read().instance() for one in changed)
        for items in cases.subsets(range(4)):
            assert grown.value(0, items) == grown.value(0, (*items, 4)) == valuation.value(items)
        for items in cases.subsets(range(3)):
            assert cut.value(0, items) == valuation.value([item + (item > 0) for item in items])


def test_the_scripts_limits_are_pythons(blank):
    assert blank("tables/reshape.js").evaluate("SHEET_LIMITS") == {
        "agents": limits.MAX_AGENTS,
        "items": limits.MAX_ITEMS,
        "itemsInSets": limits.MAX_TABLE_ITEMS,
    }


def test_an_added_agent_or_item_never_repeats_a_name(blank):
    sheet = {"agents": ["Agent 3", "Agent 5"], "items": ["Item 2"], "rows": [["1"], ["2"]]}
    grown = blank("tables/reshape.js").evaluate("sheet => withItems(withAgents(sheet, 2), 2)", sheet)
    assert grown["agents"] == ["Agent 3", "Agent 5", "Agent 4", "Agent 6"]
    assert grown["items"] == ["Item 2", "Item 3", "Item 4"]


def test_restoring_adds_what_is_missing_and_overwrites_nothing(blank):
    page = blank("tables/backup.js")
    flat = STORED_IN_VERSION_1 | {"work": {"remarks": {"half": {"2": "Ask why."}}}}
    ragged = flat | {"title": "Ragged", "sheet": flat["sheet"] | {"items": ["Tea"]}}
    tables = [
        flat,
        flat | {"title": "Older"},
        ragged,
        flat | {"past": [[3, 1, '"']]},
        flat | {"version": 2},
        None,
    ]
    file = {"format": "mms-tables", "version": 1, "tables": tables}
    mine = json.dumps(STORED_IN_VERSION_1)
    page.evaluate(
        """mine => {
          localStorage["mms.table.a"] = mine;
          window.asked = 0;
          navigator.storage.persist = async () => asked++;
        }""",
        mine,
    )

    def restore(content):
        return page.evaluate("text => restoreBackup(new TableStore(), text)", content)

    def listed():
        return page.evaluate("new TableStore().list().map(({ id, saved, ...rest }) => rest)")

    assert restore(json.dumps(file)) == (
        "2 tables were added to Your tables. 4 tables were damaged or from a newer version, and left out. "
        "“Flat” is restored as “Flat 2”, because that name is taken."
    )
    assert page.evaluate("[localStorage['mms.table.a'], asked]") == [mine, 1]
    restored = listed()
    assert [draft["title"] for draft in restored] == ["Flat 2", "Older", "Flat"]
    assert restored[1].items() <= tables[1].items() and restored[1]["work"] == flat["work"]
    assert restore(json.dumps(file)).startswith("2 tables were here already.")
    assert "newer version" in restore(json.dumps(file | {"version": 2}))
    assert all("Nothing was restored" in restore(text) for text in ("", "null", mine))
    saved = page.evaluate("backupFile(new TableStore()).text()")
    page.evaluate("localStorage.clear()")
    restore(saved)
    assert listed() == restored


def test_a_paste_that_is_answered_late_spares_later_typing_and_never_lands_on_moved_rows(blank):
    page = blank("tables/pasting.js")
    before = {"agents": ["Ann", "Ben"], "items": ["Tea"], "rows": [["1"], ["2"]]}
    typed = {"agents": ["Di", "Ben"], "items": ["Tea", "Jam"], "rows": [["1", "0"], ["9", "0"]]}
    moved = before | {"agents": ["Ben", "Agent 2"]}
    filling = {"agents": 3, "items": 1, "cells": [[0, 0, "5"], [1, 0, "6"], [2, 0, "7"]]}
    filled = page.evaluate("all => filledSheet(...all)", [typed, filling, before])
    assert filled["rows"] == [["5", "0"], ["9", "0"], ["7", ""]]
    fits = [page.evaluate("all => keepsPlaces(...all)", [before, one]) for one in (typed, moved)]
    assert fits == [True, False]
