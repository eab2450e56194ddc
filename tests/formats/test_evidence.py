"""What the numbers give away whatever the headings say, and advice that is followed as a person would."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from mms.errors import InputError
from mms.formats import Options, read_bytes, read_text, write_csv
from mms.formats.options import read_scale

PLAIN = "Item 1|Item 2|Item 3 / {}|1|2|7 / {}|4|5|6"
NAMED, NUMBERED = PLAIN.format("Ann", "Ben"), PLAIN.format("Agent 1", "Agent 2")
ESTATE = "Villa|Boat / A|64|9 / B|58|14"

READ = {
    # Totals and fair shares, and their look-alikes.
    ",Villa,Boat,Altogether,Due\nA,64,9,73,37\nB,58,14,72,36": ESTATE,
    ",Villa,Boat,Total,Entitlement\nA,64,9,73,36.5\nB,58,14,72,36": ESTATE,
    "Erbe;Villa;Boat;Anteil;Summe der Gebote\nA;64;9;36,5;73\nB;58;14;36;72": ESTATE,
    "Name,Total value of estate,Villa,Boat\nA,73,64,9\nB,72,58,14": ESTATE,
    "Villa,Boat,Total bids,\n64,9,73,A\n58,14,72,B": ESTATE,
    ",Villa,Boat,Total Recall\nA,64,9,3\nB,58,14,2": "Villa|Boat|Total Recall / A|64|9|3 / B|58|14|2",
    ",a,b,c,d\nA,1,1,2,1\nB,1,3,4,2": "a|b|c|d / A|1|1|2|1 / B|1|3|4|2",
    # A first row that counts.
    "Good,1,2\nA,5,4\nB,7,1": "1|2 / A|5|4 / B|7|1",
    "$j$ & 1 & 2 \\\\\n$v_1$ & 4 & 1 \\\\\n$v_2$ & 3 & 3 \\\\": "1|2 / v_1|4|1 / v_2|3|3",
    "i 1 2 3\n1 5 5 2\n2 4 1 9": "1|2|3 / 1|5|5|2 / 2|4|1|9",
    "Objet;1;2;3;4\nA;14;6;23;9\nB;8;19;12;21": "1|2|3|4 / A|14|6|23|9 / B|8|19|12|21",
    "Ann,1,2,3\nBen,4,5,6": "Item 1|Item 2|Item 3 / Ann|1|2|3 / Ben|4|5|6",
    "A,1,2,3,4\nB,4,3,2,1\nC,2,1,4,3": "Item 1|Item 2|Item 3|Item 4 / A|1|2|3|4 / B|4|3|2|1 / C|2|1|4|3",
    # What programs print.
    "Ann: [1, 2, 7]\nBen: [4, 5, 6]": NAMED,
    "Ann = [1, 2, 7]\nBen = [4, 5, 6]": NAMED,
    "Ann [1 2 7]\nBen [4 5 6]\n": NAMED,
    "Ann: array([1., 2., 7.])\nBen: array([4., 5., 6.])": NAMED,
    "Values:\n1 -> (1, 2, 7)\n2 -> (4, 5, 6)": NUMBERED,
    "[1, 2, 7]\n[4, 5, 6]": NUMBERED,
    "Items: ['a b', 'c']\nAnn: [1, 2]\nBen: [3, 4]": "a b|c / Ann|1|2 / Ben|3|4",
    "Instance 7 with seed 12345\n1 2 7\n4 5 6": NUMBERED,
    "Values for 2 agents, 3 items:\n1,2,7\n4,5,6": NUMBERED,
    "The matrix:\n[[1 2 7]\n [4 5 6]]": NUMBERED,
    "Valuations: [[1, 2, 7], [4, 5, 6]]": NUMBERED,
    "Random instance:\nAnn 1 2 7\nBen 4 5 6": NAMED,
    # JSON of other programs.
    '{"bidders": [{"who": "Ann", "v": [1,2,7]}, {"who": "Ben", "v": [4,5,6]}], "seed": 4}': NAMED,
    '{"Ann": {"v": [1,2,7], "age": 3}, "Ben": {"v": [4,5,6], "age": 5}}': NAMED,
    '{"agents": [{"name": "Ann", "values": [1,2,7]}, {"name": "Ben", "values": [4,5,6]}]}': NAMED,
    '[{"id": 7, "name": "E", "bids": {"a": 1}}, {"id": 8, "name": "F", "bids": {"a": 3}}]': "a / E|1 / F|3",
    '{"n": 2, "rooms": ["a", "b"], "players": ["x", "y"], "m": [[1,2],[3,4]]}': "a|b / x|1|2 / y|3|4",
    '{"agents": ["x", "y"], "items": ["a", "b"], "values": [[1,2],[3,4]]}': "a|b / x|1|2 / y|3|4",
    # Bookkeeping, beside an item that nobody rated.
    'Name,Kurs,Abgabe,a,b,c\nQ,,"3. März 2031, 09:05",4,,1\nR,,"4. März 2031, 19:15",2,,1': (
        "a|b|c / Q|4|0|1 / R|2|0|1"
    ),
    "Name\ta\tNotes\nQ\t4\tsee [1]\nR\t2\tsee [2]": "a / Q|4 / R|2",
    # Long tables with numbered items.
    "Ms,Ref,Keen\n103,nia,3\n108,nia,1\n108,omar,2\n115,omar,3": "103|108|115 / nia|3|1|0 / omar|0|2|3",
    "Keen,Ms,Ref\n3,7,nia\n1,8,nia\n2,8,omar\n3,9,omar": "7|8|9 / nia|3|1|0 / omar|0|2|3",
    "nia 7 3\nnia 8 1\nomar 8 2\nomar 9 3": "7|8|9 / nia|3|1|0 / omar|0|2|3",
}

DOUBTS = {
    "Bids,A,B,C\nHouse,1200,2000,1400\nCabin,600,400,900\nBoat,300,240,200": "similar numbers",
    ",A,B\nHouse,100,120\nCar,30,50\nAll bids,130,170\nDue,65,85": "ends in a fair share",
    ",A,B,C\nHouse,100,120,80\nCar,30,50,70\nFair share,43.33,56.67,50": "ends in a fair share",
    ",A,B,C\nHouse,100,120,80\nCar,30,50,70\nTotal,130,170,150": "columns are added up",
    "party,a,b,c,w,Total\nX,100,450,450,1,1000\nY,500,150,350,2,1000": "sum of all but “w”",
    "Name;1. Wahl;2. Wahl\nA;104;101\nB;101;107\nC;103;104": "may be choices",
    "Name,Item 1,Item 2,Item 3\nA,6,2,9\nB,4,9,1\nC,2,7,6": None,
    ",House,Car\nA,100,30\nB,120,20": None,
    "Name,a,b\nA,100,120\nB,3,5": None,
}

# Each refusal, and how many options it offers.
REFUSED = {
    "party,seats,votes,a,b,Total\nX,19,4,55,45,100\nY,8,6,65,35,100": ("all but “seats”, “votes”", 2),
    "R,M,Sure,Interest\nnia,103,1,3\nnia,108,1,1\nomar,108,2,2\nomar,115,2,3": ("recur", 1),
    "wer;was;Tag;wieviel\nAnn;a;1;8\nAnn;b;1;3\nBen;a;2;5\nBen;b;2;7": ("recur", 1),
    "nombre,opción 1,opción 2\nA,Piano,Mesa\nB,Mesa,Silla": ("order of choice", 1),
    "Name,a,b\nA,I would be very happy indeed to take this,No\nB,No,No": ("values are words", 1),
    "[8, 7, 5]": ("in place of a row", 1),
    '{"rent": 1800, "Lise": [1, 2], "Milo": [3, 4]}': ("“rent” has “1800” in place of a row", 0),
    '{"a": [[1,2],[3,4]], "b": [[1,2],[3,4]]}': ("tables under “a”, “b”", 0),
    '[{"name": "A", "u": [1], "v": [2]}]': ("several lists of numbers: “u”, “v”", 0),
    'name,values\nAnn,"[1, 2]"\nBen,"[3, 4]"': ("a list or an object", 0),
    'Agent,a,b,c\nAnn,1.200,"2,5",2.5': ("both marks", 0),
    "Ann,1,x,3": ("correct that cell", 0),
    "a,b\n1,2\nx,3\n4,5\n4,5": ("“x” is not a number", 0),
    "Ann,1,2\nBen,3,4\nAnn,3,5": ("Two agents are called “Ann”", 0),
    "Name,Team,a\nAnn,red,1\nBen,red,2\nAnn,red,3": ("Two agents are called “Ann”", 0),
}


@pytest.mark.parametrize("text", READ)
def test_a_table_is_read_as_it_was_meant(table, text):
    assert " / ".join(table(read_text(text))) == READ[text]


@pytest.mark.parametrize("text", DOUBTS)
def test_a_doubt_is_raised_only_where_the_numbers_give_cause(text):
    doubts = [notice for notice in read_text(text).notices if "may be" in notice]
    assert [DOUBTS[text] in doubt for doubt in doubts] == ([True] if DOUBTS[text] else [])


@pytest.mark.parametrize("names", [("c", "d"), ("Total bids", "d")])
def test_written_items_that_happen_to_be_a_sum_and_a_share_read_back(names):
    instance = read_text(",a,b,c,d\nA,64,8,72,36\nB,58,20,78,39", Options(totals="keep")).instance()
    instance = replace(instance, items=("a", "b", *names))
    assert read_bytes(write_csv(instance)).instance() == instance


def advised(message, options):
    """The options that each piece of advice leads to."""
    for option, value, switch in re.findall(r"the option “(\w+)”(?: to “([^”]*)”| (on|off)\b)?", message):
        if option == "ignore":
            yield replace(options, roles={**options.roles, value: "ignored"})
        elif option == "scale" and value:
            yield replace(options, scale=read_scale(value.replace("=…", "=1")))
        elif option != "scale":
            yield replace(options, **{option: switch == "on" if switch else value or 2})


def follow(data, options):
    """Take all advice until the table is read. Gives the first refusal, and fails at a dead end."""
    try:
        read_bytes(data, "", options).instance()
    except InputError as error:
        ways = list(advised(str(error), options))
        assert ways or options == Options(), f"The advice led to: {error}"
        for way in ways:
            follow(data, way)
        return str(error), len(ways)
    return "", 0


@pytest.mark.parametrize("text", REFUSED)
def test_advice_works_or_is_not_given(text):
    message, ways = follow(text.encode(), Options())
    assert REFUSED[text][0] in message and ways == REFUSED[text][1]


def test_the_advice_on_every_example_file_works():
    files = (Path(__file__).parent / "misread").glob("*.csv")
    assert sum(follow(file.read_bytes(), Options())[1] for file in files) >= 4
