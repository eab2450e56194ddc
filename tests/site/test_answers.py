"""The site's Python, asked as its page asks it."""

import json
from copy import deepcopy

from mms.site.answers import answer

from mms.session import address
from mms.session.setup import Setup

LANDING = address.link_query(Setup.of_sample("every-phase"))


def ask(do, wanted=True, upload=b"", **request):
    return json.loads(answer(json.dumps({"do": do, **request}), lambda *_: wanted, upload))


def edited(shown, agent, item, text, **more):
    sheet = deepcopy(shown["sheet"])
    sheet["rows"][agent][item] = text
    return ask("run", sheet=sheet, settings=shown["ran"]["settings"], before=shown["ran"], **more)


def test_a_choice_outlasts_an_edit_only_while_it_means_the_same():
    shown = ask("link", query=f"step=2&choose=2=1&target=0.7&{LANDING}")
    assert shown["start"] == {"step": 1, "asking": False} and shown["varied"]
    assert "choose=2=1&target=7/10" in edited(shown, 5, 24, "21")["query"]
    # The second option was Ben, who no longer wants the house.
    parted = edited(shown, 1, 0, "1")
    assert "choose" not in parted["query"] and "target=7/10" in parted["query"]
    assert "your choice there is dropped" in parted["notices"][-1]


def test_a_bad_cell_keeps_the_last_run_and_its_rules():
    shown = ask("link", query=f"skip=merge&{LANDING}")
    bad = edited(shown, 0, 1, "lots", title=shown["title"], description=shown["description"])
    assert (bad["lesson"], bad["query"]) == (shown["lesson"], shown["query"])
    assert bad["sheet"]["rows"][0][1] == "lots" and bad["faults"][0]["item"] == 1


def test_an_algorithm_that_does_not_apply_is_refused_and_not_replaced():
    shown = ask("link", query=LANDING)
    refused = ask("run", **shown["ran"], before=shown["ran"], rules={"algorithm": "four-fifths", "skip": []})
    assert "lesson" not in refused and "four-fifths does not cover" in refused["problem"]


def test_a_damaged_link_and_an_unwanted_search():
    assert "damaged" in ask("link", query=LANDING[:-3])["error"]
    assert ask("link", wanted=False, query=LANDING) is None


def test_a_table_too_big_to_draw_is_listed():
    sheet = {"agents": ["Ann"], "items": [f"I{n}" for n in range(101)], "rows": [["1"] * 101]}
    shown = ask("run", sheet=sheet, settings="")
    assert shown["plain"]["rows"][1][:3] == ["Ann", "101", "101"] and "lesson.html" not in dict(
        shown["files"]
    )


def test_reading_takes_the_dialogs_options():
    options = {"ignore": "Room; ", "scale": "Yes=2, No=0", "swap": False}
    data = b"Name,Room,Tea,Jam\nAnn,7,Yes,No\nBen,9,No,Yes"
    read = ask("read", upload=data, name="week.1.csv", text="", options=options)
    assert (read["title"], read["sheet"]["rows"]) == ("week.1", [["2", "0"], ["0", "2"]])
