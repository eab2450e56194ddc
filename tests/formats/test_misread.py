"""An invented file of each shape that people bring. misread/expected.json says what each should give."""

import json
import re
import shlex
import warnings
from pathlib import Path

import pytest

import mms
from mms.cli import main
from mms.formats import read_file

FOLDER = Path(__file__).parent / "misread"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))

# For a file that needs a word from its owner: the exit code, and what the command says.
MESSAGES = {
    "slots-column.csv": (0, "“slots”.* how many items.*--ignore slots"),
    "estate-value-column.csv": (0, "rows may be items.*“Asset”.*--swap.*“Value”.* appraisal.*--ignore Value"),
    "items-as-rows-100-points.tsv": (0, "rows may be items: each column sums to 100.*--swap"),
    "ranks-not-values.csv": (0, "look like ranks, but a larger number was read as better.*--ranks"),
    "long-ids-no-header.tsv": (0, "one line for each agent and item.*column 2 and column 3.*--long"),
    "one-value-per-item.csv": (0, "one value in each row.*--agents N"),
    "second-text-column.csv": (2, '“Job title”.* is all text.*--ignore "Job title"'),
    "word-ratings.csv": (2, "“Keen”, “Fine”, “Cannot”.* need a number each.*--scale"),
    "uncalculated-formula.xlsx": (2, "Cell B2 holds a formula that has never been calculated"),
    "bids-with-people-as-columns.tsv": (
        0,
        "rows may be items: .* fair share, its total divided by 3.*--swap",
    ),
    "total-skips-one-column.csv": (2, "sum of all but “delegates”.* entitlement.*--ignore delegates"),
    "table-beside-settings.json": (0, "taken from “tenant_values”.*ignored: “rent”, “rule”"),
    "choice-numbers-french.csv": (0, "“choix1”, “choix2”, “choix3” may be choices.*--ranks"),
}

# The flags that follow that advice, the same as keywords, and the table that results.
CURES = {
    "bids-with-people-as-columns.tsv": (
        "--swap",
        {"swap": True},
        ["Chalet|Organ|Trailer", "Greta|91000|12000|5000", "Hugo|84000|17000|4000", "Ilse|99000|9000|6000"],
    ),
    "total-skips-one-column.csv": (
        "--ignore delegates",
        {"ignore": "delegates"},
        ["hall|pitch|studio|van", "rowers|10|45|5|40", "choir|50|0|35|10", "chess|30|10|25|15"],
    ),
    "choice-numbers-french.csv": (
        "--ranks",
        {"ranks": True},
        ["6|2|9|4|1|7", "Anaïs|6|5|4|0|0|0", "Basile|0|0|5|6|4|0", "Capucine|4|6|0|0|0|5"],
    ),
    "slots-column.csv": (
        "--ignore slots",
        {"ignore": "slots"},
        ["Mon9|Mon11|Tue9|Thu15", "Orla|3|1|0|2", "Pavel|1|3|2|0", "Quin|0|2|3|1"],
    ),
    "estate-value-column.csv": (
        "--swap --ignore Value",
        {"swap": True, "ignore": ["Value"]},
        ["Cottage|Trailer|Stamps|Dresser", "Fenna|450|55|10|30", "Goran|620|30|60|12"],
    ),
    "items-as-rows-100-points.tsv": (
        "--swap",
        {"swap": True},
        ["Sofa|Bikes|Records|Plants", "Juno|35|20|30|15", "Karl|10|45|25|20"],
    ),
    "ranks-not-values.csv": (
        "--ranks",
        {"ranks": True},
        [
            "Rank the rooms [Attic]|Rank the rooms [Porch]|Rank the rooms [Cellar]",
            *("Odile|3|2|1", "Per|2|3|1", "Raj|1|3|2"),
        ],
    ),
    "long-ids-no-header.tsv": ("--long", {"long": True}, ["410|411|412", "71|620|130|250", "72|90|700|210"]),
    "one-value-per-item.csv": (
        "--agents 2",
        {"agents": 2},
        ["Meadow|Copse|Pond|Paddock|Lane", "Agent 1|310|120|95|240|60", "Agent 2|310|120|95|240|60"],
    ),
    "second-text-column.csv": (
        "--names-from 'Job title'",
        {"names_from": "Job title"},
        ["Algebra|Logic|Optics", "Senior lecturer|3|1|0", "Visiting fellow|1|3|2"],
    ),
    "word-ratings.csv": (
        "--scale keen=2,Fine=1/2,Cannot=0",
        {"scale": {"Keen": 2, "Fine": 0.5, "Cannot": 0}},
        ["Early|Noon|Late", "u1|2|1/2|0", "u2|0|2|1/2"],
    ),
}


def test_every_file_has_an_expectation():
    assert {file.name for file in FOLDER.iterdir()} == {*EXPECTED, "expected.json"}
    assert {name for name, expected in EXPECTED.items() if "rows" not in expected} == set(MESSAGES)


@pytest.mark.parametrize("name", sorted(set(EXPECTED) - set(MESSAGES)))
def test_a_file_is_read_as_it_comes(name):
    instance, expected = read_file(FOLDER / name).instance(), EXPECTED[name]
    assert (list(instance.agents), list(instance.items)) == (expected["agents"], expected["items"])
    assert list(map(list, instance.rows)) == expected["rows"]


@pytest.mark.parametrize("name", MESSAGES)
def test_the_command_names_the_doubt_and_the_option(capsys, name):
    code, pattern = MESSAGES[name]
    assert main(["solve", str(FOLDER / name)]) == code
    assert re.search(pattern, capsys.readouterr().err, re.DOTALL)


@pytest.mark.parametrize("name", CURES)
def test_the_option_settles_it(capsys, table, name):
    flags, keywords, expected = CURES[name]
    with warnings.catch_warnings(action="ignore"):
        instance = mms.load(FOLDER / name, **keywords)
    assert table(instance) == expected
    assert main(["solve", str(FOLDER / name), "--json", *shlex.split(flags)]) == 0
    out, err = capsys.readouterr()
    for agent, row in zip(json.loads(out)["agents"], instance.rows, strict=True):
        assert agent["value"] == str(sum(row[instance.items.index(item)] for item in agent["items"]))
    assert not re.search("may be|look like|only one", err)


def test_the_account_is_one_line_with_what_was_left_out(capsys, monkeypatch):
    monkeypatch.chdir(FOLDER)
    main(["solve", "form-id-number.csv", "--pick", "2"])
    assert capsys.readouterr().err.splitlines()[0] == (
        "Read form-id-number.csv: 1 agent (“Umar”) and 3 items (“Locker”, “Desk”, “Bench”); "
        "left out “Timestamp”, “Student ID”."
    )
