import pytest

from mms.errors import InputError
from mms.formats import Options, read_bytes, read_text

CLEAN = "Agent,Piano,Café table\nAnn Lee,1200,3.5\nZoë,7,0\n"
EXPECTED = ["Piano|Café table", "Ann Lee|1200|7/2", "Zoë|7|0"]
SEMICOLONS = CLEAN.replace(",", ";")

SAME = {
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "decimal comma": SEMICOLONS.replace(".", ","),
    "thousands": SEMICOLONS.replace(".", ",").replace("1200", "1.200,00 €"),
    "sep line": "sep=^\n" + CLEAN.replace(",", "^"),
    "spaces": CLEAN.replace(",", " , "),
    "comma and tab": CLEAN.replace(",", ",\t"),
    "quoted": '"Agent", "Piano" ,"Café table"\n"Ann Lee","1200","3.5"\n"Zoë","7","0"',
    "blank rows": "\n\n" + CLEAN.replace("\n", "\n,,\n  \n"),
    "blank columns": "," + CLEAN.replace(",", ",,").replace("\n", ",\n,"),
    "blank corner": CLEAN.removeprefix("Agent"),
    "unknown corner": CLEAN.replace("Agent", "Sibling"),
    "decomposed": CLEAN.replace("ë", "e\u0308"),
    "line break in a name": CLEAN.replace("Ann Lee", '"Ann\nLee"'),
    "invisible padding": CLEAN.replace("Zoë", "\u200b\x1b[1mZoë\x1b[0m\x00\xa0"),
    "code fence": f"```csv\n{CLEAN}```\n",
    "markdown": "| Agent | Piano | Café table |\n|:--|--:|:-:|\n| Ann Lee | 1200 | 3.5 |\n| Zoë | 7 | 0 |",
    "lined up": "Agent    Piano  Café table\nAnn Lee   1200         3.5\nZoë          7           0",
}

NOTED = {
    "title": ("The estate,,\n\n" + CLEAN, "title"),
    "export details": ("Name,Ann\nYear,2024\n\n" + CLEAN, "title"),
    "comments": ("# Values, as agreed\n# in May\n" + CLEAN, "title"),
    "group names": ("Room,Hall,Kitchen\n" + CLEAN, "title"),
    "no corner": (CLEAN.removeprefix("Agent,"), "one cell short"),
    "pandas index": (",Agent,Piano,Café table\n0,Ann Lee,1200,3.5\n1,Zoë,7,0", "numbers the rows"),
    "id column": ("ID,Name,Piano,Café table\n17,Ann Lee,1200,3.5\n4,Zoë,7,0", "numbers the rows"),
    "names last": ("Piano,Café table,Name\n1200,3.5,Ann Lee\n7,0,Zoë", "column 3"),
    "remarks": ("Agent,Piano,Café table,Notes\nAnn Lee,1200,3.5,late\nZoë,7,0,", "remarks"),
    "form": ("Timestamp,Name,Piano,Café table\n1/2/2024 9:00,Ann Lee,1200,3.5\n,Zoë,7,0", "remarks"),
    "empty cell": (CLEAN.replace("7,0", "7,"), "Line 3, column 3 (agent “Zoë”, item “Café table”) is empty"),
    "totals row": (CLEAN + "Grand total,1207,3.5", "Line 4 (“Grand total”) sums up"),
    "mean row": (CLEAN + "Average,604,1.75", "sums up"),
    "totals column": ("Agent,Piano,Café table,Summe\nAnn Lee,1200,3.5,1203.5\nZoë,7,0,7", "Column 4"),
}


@pytest.mark.parametrize("way", SAME)
def test_an_ordinary_file_reads_like_a_clean_one(table, way):
    reading = read_bytes(SAME[way].encode())
    assert (table(reading), reading.notices) == (EXPECTED, ())


@pytest.mark.parametrize("way", NOTED)
def test_what_is_assumed_is_noted(table, way):
    text, expected = NOTED[way]
    reading = read_text(text)
    assert table(reading) == EXPECTED
    assert [expected in notice for notice in reading.notices] == [True]


def test_a_title_is_kept():
    reading = read_text("The estate\nValued in May\n" + CLEAN)
    assert (reading.title, reading.description) == ("The estate", "Valued in May")


@pytest.mark.parametrize(
    ("text", "expected", "options"),
    [
        ("8 7\n12 3", ["Item 1|Item 2", "Agent 1|8|7", "Agent 2|12|3"], ["header", "names"]),
        ("# two of us\n8 7 1", ["Item 1|Item 2|Item 3", "Agent 1|8|7|1"], ["header", "names"]),
        ("1,5;2,5", ["Item 1|Item 2", "Agent 1|3/2|5/2"], ["header", "names"]),
        ("Ann,8,7\nBen,12,3", ["Item 1|Item 2", "Ann|8|7", "Ben|12|3"], ["header"]),
        ("Title\nAnn,8\nBen,12", ["Item 1", "Ann|8", "Ben|12"], ["header"]),
        ("Ann: 8, 7\nBen Lee: 12, 3", ["Item 1|Item 2", "Ann|8|7", "Ben Lee|12|3"], ["header"]),
        ("Agent 1 8 7\nAgent 2 12 3", ["Item 1|Item 2", "Agent 1|8|7", "Agent 2|12|3"], ["header"]),
        ("a,b\n8,7\n12,3", ["a|b", "Agent 1|8|7", "Agent 2|12|3"], ["names"]),
        ("Lot 1\n8\n12", ["Lot 1", "Agent 1|8", "Agent 2|12"], []),
        ("Estate 2024\nAgent,Lot 1\nHeir 1,8", ["Lot 1", "Heir 1|8"], []),
        (",1\n8,7", ["Item 1|Item 2", "Agent 1|0|1", "Agent 2|8|7"], ["header"]),
        ("Agent,10,20\n007,8,7", ["10|20", "007|8|7"], []),
        (",0,1\n0,8,7\n1,12,3", ["0|1", "0|8|7", "1|12|3"], []),
        ("Student ID,a\n4711,8", ["a", "4711|8"], ["names"]),
        ("Buyer,5,3\nSeller,2,4", ["5|3", "Seller|2|4"], ["header"]),
    ],
)
def test_missing_and_numeric_names(table, text, expected, options):
    reading = read_text(text)
    assert table(reading) == expected
    assert [option for option in ("header", "names") if f"“{option}”" in " ".join(reading.notices)] == options


def test_options_overrule_the_guess(table):
    assert table(read_text("9,101,102\n7,1,2", Options(header=True, names=True))) == ["101|102", "7|1|2"]
    assert table(read_text("Buyer,5\nSeller,2", Options(header=False))) == ["Item 1", "Buyer|5", "Seller|2"]
    assert table(read_text("Player,Rug\n5,2", Options(names=False))) == ["Player|Rug", "Agent 1|5|2"]


def test_an_unknown_option_value_is_refused():
    with pytest.raises(InputError, match="“totals” must be “keep” or “drop”"):
        Options(totals="yes")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Agent,a,b\n\nAnn,1,-2", r"Line 3, column 3 \(agent “Ann”, item “b”\): “-2” is negative.*chores"),
        ("Agent,a,b\nAnn,lots,2", "Line 2, column 2.*“lots” is not a number"),
        (",a,b\nAnn,yes,no\nBen,1,2", "Line 2, column 2.*“yes”"),
        ("Agent;a;b\nAnn;x;2,5\nBen;1;2,5", "Line 2, column 2.*“x”"),
        ("Agent,a,b\nAnn,NaN,2", "Line 2, column 2.*finite"),
        ("Agent,a\nAnn,1\nAnn ,2", "Two agents are called “Ann”, in line 2 and line 3"),
        ("Agent,a,a\nAnn,1,2", "Two items are called “a”, in column 2 and column 3"),
        ("Agent,a,b\nAnn,1,2\n,3,4", "agent in line 3 has no name"),
        ("Agent,a,,c\nAnn,1,2,3", "item in column 3 has no name"),
        ("Agent,a,b\nAnn,1\nBen,1,2", r"Line 2 \(“Ann”\) has 2 cells, but line 1 has 3"),
        ("Agent,a,b\nAnn,1,200,5\nBen,2,300,4", "Line 2.*4 cells.*quotation marks"),
        ('Agent,a,b\n"Ann,1,2\n"Ben",3,4', "Line 2: a quotation mark is not closed"),
        ("Ann,1,x,3\nBen,1,2,3", "Line 1.*“x”.*“header”"),
        ("x,3,4\n1,2,3", "Line 1.*“x”.*“header”"),
        ("a,b\n1,2\nx,3\n4,5", "Line 3, column 1: “x”.*“names”"),
        ("Seat,a\n1,5\n2,5\n3,6\n4,1", "counts up.*“names”"),
        ("Agent,a,b\n", "no agents"),
        ("Agent\nAnn\nBen", "no items"),
        (",,\n,,", "empty"),
        (" \n", "empty"),
    ],
)
def test_a_fault_is_refused_by_its_place(text, message):
    with pytest.raises(InputError, match=message):
        read_text(text)


def test_totals_on_both_sides(table):
    text = "Agent,a,b,Total\nAnn,1,2,3\nBen,4,6,10\nTotal,5,8,13"
    assert table(read_text(text)) == ["a|b", "Ann|1|2", "Ben|4|6"]
    assert table(read_text(text, Options(totals="keep")))[::3] == ["a|b|Total", "Total|5|8|13"]


def test_a_total_by_name_alone_needs_a_choice():
    text = "Agent,a,b\nAnn,1,2\nSum,4,6"
    with pytest.raises(InputError, match=r"Line 3 \(“Sum”\).*“totals”"):
        read_text(text)
    assert read_text(text, Options(totals="drop")).agents == ("Ann",)
    assert read_text(text, Options(totals="keep")).agents == ("Ann", "Sum")


def test_a_total_by_numbers_alone_is_kept_and_pointed_out():
    text = "Agent,a,b\nAnn,1/3,2\nBen,2/3,6\nBoth,1,8"
    reading = read_text(text)
    assert reading.agents == ("Ann", "Ben", "Both")
    assert "“Both”) equals the sum" in reading.notices[0]
    assert read_text(text, Options(totals="drop")).agents == ("Ann", "Ben")
    assert read_text(text.replace("Both", "")).agents == ("Ann", "Ben")


def test_a_row_for_each_item_is_pointed_out():
    assert "swap rows and columns" in read_text("Item,Ann,Ben\nPiano,1,2").notices[0]


def test_a_row_without_values_is_pointed_out():
    assert "“Source: me”" in read_text(CLEAN + "Source: me,,").notices[-1]
