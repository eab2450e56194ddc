"""The session, asked as the page asks it."""

import json
import re
from base64 import b64decode, b64encode
from copy import deepcopy
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

import mms
from mms.families.registry import ALGORITHMS
from mms.formats import encode_link
from mms.samples import samples
from mms.session import address
from mms.session.cache import cached_by_size
from mms.session.respond import respond
from mms.session.setup import Setup

LANDING = address.link_query(Setup.of_sample("every-phase"))
FIRST = address.link_query(Setup.of_sample("first-example"))


def ask(do, **request):
    return json.loads(respond(json.dumps({"do": do, **request})))


def with_cell(shown, agent, item, text):
    table = deepcopy(shown["table"])
    table["sheet"]["rows"][agent][item] = text
    return table


def edited(shown, agent, item, text, **more):
    return ask("run", table=with_cell(shown, agent, item, text), before=shown["table"], **more)


def changed(shown, **change):
    return ask("run", table=shown["table"], before=shown["table"], change=change)


def notes(shown):
    return " ".join(note["text"] for note in shown["notes"])


@pytest.mark.parametrize("name", samples())
def test_every_samples_address_reopens_it(name):
    shown = ask("open", sample=name, want="shares")
    assert ask("open", query=shown["query"], want="shares") == shown
    assert ask("run", table=shown["table"], want="shares") | {"start": None} == shown
    assert (shown["sample"], shown["refusal"]) == (name, "")


def test_a_choice_outlasts_an_edit_only_while_it_means_the_same():
    shown = ask("open", query=f"step=2&choose=2=1&target=0.7&{LANDING}")
    assert shown["start"] == {"step": 1, "asking": False} and shown["varied"]
    assert "choose=2=1&target=7/10" in edited(shown, 5, 24, "21")["query"]
    # The second option was Ben, who no longer wants the house.
    parted = edited(shown, 1, 0, "1")
    assert "choose" not in parted["query"] and "target=7/10" in parted["query"]
    assert "your choice there is dropped" in notes(parted)


def test_a_preview_is_the_first_changed_step_of_the_lesson_that_follows():
    shown = ask("open", query=FIRST)
    first = edited(shown, 0, 0, "2.25", want="step", step=0)
    whole = edited(shown, 0, 0, "2.25")
    assert first["changed"] == whole["changed"] == 1 and "lesson" not in first
    same_step = [beat["words"] for beat in whole["lesson"]["beats"] if beat["step"] == 1]
    assert [beat["words"] for beat in first["preview"]["beats"]] == same_step


def test_a_bad_cell_keeps_the_last_run_and_its_rules_but_nothing_is_saved_of_it():
    shown = ask("open", query=f"skip=merge&{LANDING}")
    bad = edited(shown, 0, 1, "lots")
    assert (bad["lesson"], bad["query"], bad["table"]) == (shown["lesson"], shown["query"], shown["table"])
    assert bad["faults"][0]["item"] == 1
    table = with_cell(shown, 0, 1, "lots") | {"readable": shown["table"]["sheet"]}
    assert ask("run", table=table)["lesson"] == shown["lesson"]
    for name in "table.csv", "result.json", "lesson.html":
        assert "Sofa, to Ann" in ask("file", table=table, name=name)["error"]


def test_an_algorithm_that_does_not_apply_is_refused_and_its_remedy_works():
    refused = changed(ask("open", query=LANDING), algorithm="four-fifths")
    (note,) = refused["notes"]
    assert "lesson" not in refused and note["text"] == (
        "“4/5 for four agents” does not cover this table: it needs exactly four agents, not 6. "
        "“3/4 by three clusters” does."
    )
    assert changed(refused, **note["change"])["algorithm"] == "three-quarters"


def test_the_target_and_own_shares_change_the_run_and_a_refused_one_changes_nothing():
    shown = ask("open", query=FIRST)
    assert [label for _, label, chosen in shown["targets"] if chosen] == ["75%"]
    varied = changed(changed(shown, target="19/25"), shares="12, 9.5")
    assert "target=19/25&shares=12,19/2&" in varied["query"] and varied["shares"] == "12, 9.5"
    refused = changed(varied, shares="12")
    assert "2 in all, not 1" in notes(refused) and refused["query"] == varied["query"]
    assert changed(varied, usual=True)["query"] == shown["query"]


def test_a_table_opens_though_its_settings_are_unknown():
    table = ask("open", query=FIRST)["table"] | {"settings": "algorithm=gone"}
    assert ask("run", table=table)["algorithm"] == "three-quarters"


def test_a_damaged_link_says_so_and_progress_can_abandon_a_search():
    assert "damaged" in ask("open", query=LANDING[:-3])["error"]
    assert "no sample called “x”" in ask("open", query="sample=x")["error"]

    def abandon(*_):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        respond(json.dumps({"do": "open", "query": f"table={encode_link(mms.load([[7, 1, 977]]))}"}), abandon)


def test_a_table_too_big_to_draw_is_listed():
    sheet = {"agents": ["Ann"], "items": [f"I{n}" for n in range(101)], "rows": [["1"] * 101]}
    shown = ask("run", table={"sheet": sheet})
    assert shown["plain"]["rows"][1][:3] == ["Ann", "101", "101"] and "lesson" not in shown


def test_two_runs_are_labelled_by_what_tells_them_apart():
    shown = ask("open", query=f"skip=merge&{LANDING}")
    assert ask("contrast", table=shown["table"])["labels"] == [
        "Before: every rule on",
        "After: without merging",
    ]
    both = ask("contrast", table=with_cell(shown, 0, 1, "13"), other=shown["table"])
    assert both["labels"] == ["Before: Sofa is worth 12 to Ann", "After: Sofa is worth 13 to Ann"]


@pytest.mark.parametrize(
    ("title", "name", "expected"),
    [
        ("Flat: ../2026", "table.csv", "flat-2026.csv"),
        ("Дача table.", "result.tex", "дача-table-result.tex"),
        ("", "table.json", "table.json"),
    ],
)
def test_a_file_is_named_after_its_table(title, name, expected):
    table = ask("open", query=FIRST)["table"] | {"title": title}
    assert ask("file", table=table, name=name)["name"] == expected


def test_remarks_go_out_in_a_file_and_come_back():
    table, remarks = ask("open", query=FIRST)["table"], {"2": "Ask why.", "999": "Gone"}
    file = ask("file", table=table, name="notes.json", remarks=remarks)
    assert ask("remarks", content=file["content"])["remarks"] == {"2": "Ask why."}
    assert b"Ask why." in b64decode(ask("file", table=table, name="lesson.html", remarks=remarks)["content"])
    assert "room for" in ask("file", table=table, name="lesson.html", remarks={"2": "a\n" * 9})["error"]


def test_reading_takes_the_dialogs_options():
    options = {"ignore": "Room; ", "scale": "Yes=2, No=0", "swap": False}
    content = b64encode(b"Name,Room,Tea,Jam\nAnn,7,Yes,No\nBen,9,No,Yes").decode()
    table = ask("read", content=content, name="week.1.csv", options=options)["table"]
    assert (table["title"], table["sheet"]["rows"]) == ("week.1", [["2", "0"], ["0", "2"]])


def test_of_too_many_agents_some_are_picked():
    text = "Tea,Jam,Pie\n" + "\n".join(f"{row % 7},{row % 5},{row % 11}" for row in range(1500))
    read = ask("read", text=text)
    assert (len(read["everyone"]), len(read["table"]["sheet"]["agents"])) == (1500, 10)
    assert "1,456 more rows" in read["cells"]
    assert ask("read", text=text, picked=[8, 1499])["table"]["sheet"]["rows"] == [
        ["1", "3", "8"],
        ["1", "4", "3"],
    ]


def test_only_a_few_large_tables_are_cached():
    calls = []
    cached = cached_by_size(calls.append)
    for items, again in (5, 0), (600, 10):
        tables = [replace(mms.load([[1] * items]), title=str(number)) for number in range(10)]
        calls.clear()
        for table in tables * 2:
            cached(table)
        assert len(calls) == 10 + again


def test_the_result_names_the_algorithm_that_does_best_for_the_worst_off():
    random, named = Random(0), set()
    usual = [name for name in ALGORITHMS if name not in ("submodular", "xos", "xos-fifth", "subadditive")]
    for _ in range(12):
        table = mms.load([[random.randint(1, 30) for _ in range(7)] for _ in range(3)])
        worst = {
            name: min(mms.solve(table, name).ratios) for name in usual if not ALGORITHMS[name].refusal(table)
        }
        said = ask("rival", table=ask("open", query=f"table={encode_link(table)}", want="shares")["table"])
        named.add(bool(said))
        assert worst[said.get("algorithm", "three-quarters")] == max(worst.values())
        for shown, name in zip(
            re.findall(r"([\d.]+)%", said.get("text", "")),
            ("three-quarters", said.get("algorithm")),
            strict=False,
        ):
            assert 0 <= worst[name] * 100 - Fraction(shown) < 1
    assert named == {True, False}
