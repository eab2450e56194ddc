"""The project's JSON and links. The literals are format 1 as released: every later release must open them."""

import json
import zlib
from base64 import urlsafe_b64encode
from fractions import Fraction

import pytest

from mms.errors import InputError
from mms.formats import MAX_FILE_BYTES, decode_link, encode_link, read_bytes, read_data, write_json
from mms.formats.valuations import read_valuation
from mms.model.instance import Instance
from mms.model.set_functions import Budget, Coverage, KDemand, Table, Xos
from mms.model.valuations import Additive


def exact(*numbers):
    return tuple(map(Fraction, numbers))


INSTANCE = Instance(
    ("Ann", "Ben", "Cy", "Dee", "Eve", "Zoë"),
    ("a", "b"),
    (
        Additive(exact("1/3", "1/10")),
        Budget(exact(3, 4), Fraction(5)),
        KDemand(exact(3, 4), 1),
        Coverage((("x",), ("x", "y")), (("y", Fraction(2)),)),
        Xos((exact(1, 0), exact(0, 2))),
        Table(exact(0, 1, 2, "5/2")),
    ),
    "All kinds",
    "Two\nlines",
)

FILE = """{"format": 1, "title": "All kinds", "description": "Two\\nlines", "items": ["a", "b"], "agents": [
{"name": "Ann", "valuation": {"type": "additive", "values": ["1/3", 0.1]}},
{"name": "Ben", "valuation": {"type": "budget", "values": [3, 4], "budget": 5}},
{"name": "Cy", "valuation": {"type": "k-demand", "values": [3, 4], "k": 1}},
{"name": "Dee", "valuation": {"type": "coverage", "covers": [["x"], ["x", "y"]], "weights": {"y": 2}}},
{"name": "Eve", "valuation": {"type": "xos", "clauses": [[1, 0], [0, 2]]}},
{"name": "Zoë", "valuation": {"type": "table", "sets": [
  {"items": ["b", "a"], "value": "2.5"}, {"items": ["a"], "value": 1}, {"items": ["b"], "value": 2}]}}]}"""

TOKEN = (
    "1.dZHBToQwEIZfxcy5rsC6l9509Q08iT0UOmJDaTdQ2CWEJ_IxfDGnSDbdGC5NZ77ky8w_E3y6tpEeeMrAa28QODwZc1drqzpgoL"
    "ArW33y2lkib2f3YY22GJD22HTAc5BUFCAYyAqtD60JrGwWlbUEB2l6-aeYwI-nQKRS2usBV4yLKX3YU53sUhDzzK6WZ9yyFL2q0M"
    "eOPXukSdY-P8Sa47hhqe8VNtKq_56agokVL4gbjtIN2FIAhJdvcORwoVjCy2AEQb4z6uorRDRRg2dz7H4dttwXF_Iujey7ZbY8ZQ"
    "l5E5aJm5ze3c_3hsLLwgR9h-uBouuJde2wK4tIEZHshlwvvlLIdgeYaRYx_wI.42a05db8"
)


def sealed(content, version=1):
    body = f"{version}." + urlsafe_b64encode(zlib.compress(content, 1, wbits=-15)).decode().rstrip("=")
    return f"{body}.{zlib.crc32(body.encode()):08x}"


def test_a_format_1_file_opens():
    reading = read_bytes(FILE.encode())
    assert (reading.instance(), reading.notices) == (INSTANCE, ())
    assert read_data(json.loads(FILE)).instance() == INSTANCE


def test_a_format_1_link_opens():
    assert decode_link(TOKEN) == INSTANCE


def test_the_file_has_a_line_for_each_agent():
    lines = write_json(INSTANCE).decode().splitlines()
    assert lines[1] == '  "format": 1,'
    assert [json.loads(line.rstrip(","))["name"] for line in lines[6:-2]] == list(INSTANCE.agents)


def test_unknown_fields_are_noted_but_sample_is_not():
    data = json.loads(FILE.replace('"weights"', '"weight"')) | {"sample": {"skip": []}, "titel": "x"}
    assert read_data(data).notices == (
        "These fields have no meaning here and were ignored: “titel”, “weight”.",
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 2, "agents": None}, "format 2, from a newer version"),
        ({"format": "one"}, "“format” must be 1"),
        ({"items": None}, "“items” is missing"),
        ({"items": ["a", "a"]}, "Two items are called “a”"),
        ({"items": ["a", ["b"]]}, "Item 2 must have text"),
        ({"agents": []}, "no agents"),
        ({"agents": [{"name": "Ann"}]}, "Agent 1.*“valuation”"),
        ({"title": []}, "“title” must be text"),
    ],
)
def test_a_faulty_file(change, message):
    with pytest.raises(InputError, match=message):
        read_data(json.loads(FILE) | change)


def sets(*entries):
    return {"type": "table", "sets": [{"items": list(items), "value": 1} for items in entries]}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([1, 2], "must be an object"),
        ({"type": "magic"}, "“type” is “magic”.*k-demand"),
        ({"values": [1, 2], "budget": 1}, "“type” is missing"),
        ({"type": "additive", "values": [1]}, "“values” lists 1.*2 items"),
        ({"type": "additive", "values": [1, None]}, "“values” for “b”: a number is missing"),
        ({"type": "budget", "values": [1, 2]}, "“budget” is missing"),
        ({"type": "budget", "values": [1, 2], "budget": -1}, "“budget”.*negative"),
        ({"type": "k-demand", "values": [1, 2], "k": 1.5}, "“k” must be a whole number"),
        ({"type": "k-demand", "values": [1, 2], "k": 0}, "1 or more"),
        ({"type": "coverage", "covers": [["x"], "xy"]}, "“covers” for “b” must be a list"),
        ({"type": "coverage", "covers": [[""], []]}, "“covers” for “a”.*name"),
        ({"type": "coverage", "covers": [["x"], []], "weights": {"x": "a"}}, "“weights” for “x”"),
        ({"type": "xos", "clauses": []}, "at least one clause"),
        ({"type": "xos", "clauses": [[1, 2], [3, -4]]}, "clause 2 of “clauses” for “b”"),
        (sets("a", "b"), "lacks 1 set, first {“a”, “b”}"),
        (sets("ab", "a", "ba"), "entry 3 of “sets” repeats"),
        (sets("a", "c"), "entry 2 of “sets” has “c”, which is not an item"),
        (sets("aa"), "“a” twice"),
        (sets("", "a", "b", "ab"), "empty set must be worth 0"),
    ],
)
def test_a_faulty_valuation(data, message):
    with pytest.raises(InputError, match=f"^Agent “Ann”: .*{message}"):
        read_valuation(data, ("a", "b"), "Ann")


def test_a_table_has_few_items():
    with pytest.raises(InputError, match="12 items at most"):
        read_valuation(sets("a"), list("abcdefghijklm"), "Ann")


def test_any_cut_or_changed_character_is_found():
    token = encode_link(INSTANCE)
    for index, character in enumerate(token):
        head, tail = token[:index], token[index + 1 :]
        for damaged in (head, head + tail, head + ("2" if character != "2" else "3") + tail):
            with pytest.raises(InputError, match="damaged"):
                decode_link(damaged)


@pytest.mark.parametrize(
    ("content", "version", "message"),
    [(b"?", 2, "newer version"), (b"[]", 1, "damaged"), (b"\xff", 1, "damaged"), (b"{}", 1, "damaged")],
)
def test_a_link_with_a_sound_checksum_is_still_checked(content, version, message):
    with pytest.raises(InputError, match=message):
        decode_link(sealed(content, version))


def test_a_link_unpacks_only_so_far():
    with pytest.raises(InputError, match="unpacks to more"):
        decode_link(sealed(b" " * (MAX_FILE_BYTES + 100)))
