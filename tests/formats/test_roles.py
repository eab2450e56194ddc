"""The roles of rows and columns: guessed, doubted and given."""

from random import Random

import pandas as pd
import pytest

from mms.errors import InputError
from mms.formats import Options, read_bytes, read_data, read_text, write_csv, write_xlsx
from mms.formats.options import given_roles, read_scale
from mms.model.instance import Instance

EXPECTED = ["a|b", "Ann|8|3", "Ben|5|7"]
T1, T2 = "2031-01-02 09:30:00", "2031-01-02 10:15:41"
QUALTRICS = (
    "StartDate,Status,IPAddress,Progress,Duration (in seconds),Finished,ResponseId,RecipientFirstName,"
    "LocationLatitude,UserLanguage,a,b\n"
    "Start Date,Response Type,IP Address,Progress,Duration (in seconds),Finished,Response ID,"
    "Recipient First Name,Location Latitude,User Language,Points - Lamp,Points - Rug\n"
    + ",".join(['"{""ImportId"":""x"",""timeZone"":""UTC""}"'] * 12)
    + f"\n{T1},0,*******,100,188,True,Ann,,-33.86,EN,8,3\n{T2},0,*******,100,64,True,Ben,,51.5,EN,5,7"
)


def read(text, ignore=(), include=(), names_from=None, scale=None, **options):
    roles = given_roles(ignore, include, names_from)
    return read_text(text, Options(roles=roles, scale=read_scale(scale), **options))


@pytest.mark.parametrize(
    "text",
    [
        QUALTRICS,
        f"Timestamp,Score,a,What is your name?,b\n{T1},0 / 5,8,Ann,3\n{T2},0 / 5,5,Ben,7",
        f"Zeitstempel;E-Mail-Adresse;Wer;a;b\n{T1};a@x.org;Ann;8;3\n{T2};b@x.org;Ben;5;7",
        f"Aikaleima,Nimi,a,b,Muuta?\n{T1},Ann,8,3,\n{T2},Ben,5,7,late",
        f"Timestamp,Which course?,Name,a,b\n{T1},Maths,Ann,8,3\n{T2},Maths,Ben,5,7",
        "Id,Start time,Email,Name,Total points,a,Points - "
        f"a,b\n1,{T1},a@x.org,Ann,,8,,3\n2,{T2},b@x.org,Ben,,5,,7",
        "Timestamp,Name,a,b\n1925000000,Ann,8,3\n1925000900,Ben,5,7",
        "Name,a,b,StudentID\nAnn,8,3,17\nBen,5,7,4",
        "Name,Matriculation number,Phone number,a,b\nAnn,804417,+44 20 7946,8,3\nBen,811952,555-0100,5,7",
        "Heir,Fair share,a,b\nAnn,6,8,3\nBen,6,5,7",
        "Heir,a,b,Total,Proportional share\nAnn,8,3,11,5.5\nBen,5,7,12,6\nTotal,13,10,23,11.5",
        "Ann,a,8\nAnn,b,3\nBen,a,5\nBen,b,7",
        "item,agent,utility\na,Ann,8\na,Ben,5\nb,Ann,3\nb,Ben,7",
        "id,Student,Course,Bid,Year\n1,Ann,a,8,2\n2,Ann,b,3,2\n3,Ben,b,7,1\n4,Ben,a,5,1",
        "agent,item,value\nAnn,a,8\nAnn,b,3\nBen,a,5\nBen,b,7\nTotal,,23",
        "a\xa0b\nAnn 8 3\nBen 5 7",
        "wer;was;wieviel\nAnn;a;8\nAnn;b;3\nBen;a;5\nBen;b;7",
        '[{"agent": "Ann", "item": "a", "value": 8}, {"agent": "Ann", "item": "b", "value": 3},'
        ' {"agent": "Ben", "item": "a", "value": 5}, {"agent": "Ben", "item": "b", "value": 7}]',
    ],
)
def test_what_is_no_item_is_left_out_with_a_notice(table, text):
    reading = read_text(text)
    assert table(reading) == EXPECTED
    assert reading.notices


@pytest.mark.parametrize(
    ("text", "agents"),
    [
        (f"Timestamp,a,b\n{T1},8,3\n{T1},5,7", ("Agent 1", "Agent 2")),
        (f"ID,Start time,Email,Name,a,b\n4,{T1},anonymous,,8,3\n9,{T2},anonymous,,5,7", ("4", "9")),
        (f"Timestamp,Student ID,a,b\n{T1},804417,8,3\n{T2},811952,5,7", ("804417", "811952")),
        (
            f"Timestamp,Email,Anything else?,a,b\n{T1},a@x.org,No,8,3\n{T2},b@x.org,Hi,5,7",
            ("a@x.org", "b@x.org"),
        ),
        ("First name,Last name,a,b\nAnn,Lee,8,3\nAnn,Ray,5,7", ("Ann Lee", "Ann Ray")),
        (f"Shift,a,b\n{T1},8,3\n{T2},5,7", (T1, T2)),
        ("user_id,item_id,rating\n7,a,8\n7,b,3\n9,a,5\n9,b,7", ("7", "9")),
        ("a b\nAnn Lee 8 3\nBen 5 7", ("Ann Lee", "Ben")),
        ("Name a b\nAnn Lee 8 3\nBen Ray 5 7", ("Ann Lee", "Ben Ray")),
        ("Who a b\nPlayer 1 8 3\nPlayer 2 5 7", ("Player 1", "Player 2")),
    ],
)
def test_who_the_agents_are(text, agents):
    reading = read_text(text)
    assert (reading.agents, reading.items, reading.rows()) == (agents, ("a", "b"), [(8, 3), (5, 7)])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Item 1 Item 2\nAgent 1 8 3\nAgent 2 5 7", ["Item 1|Item 2", "Agent 1|8|3", "Agent 2|5|7"]),
        ("a b\nAnn 2,5 3,5", ["a|b", "Ann|5/2|7/2"]),
        ("a b\nAnn £1,250,000 900", ["a|b", "Ann|1250000|900"]),
        ("Agent 1,200,300\nAgent 2,100,400", ["Item 1|Item 2", "Agent 1|200|300", "Agent 2|100|400"]),
        ("Name;a;b\nAnn;310.000 €;85.000 €", ["a|b", "Ann|310000|85000"]),
        ("Name\ta\tb\nAnn\t$1.125\t$2.375", ["a|b", "Ann|9/8|19/8"]),
    ],
)
def test_spaces_and_money(table, text, expected):
    assert table(read_text(text)) == expected


def test_items_that_only_sound_like_bookkeeping_stay():
    items = ("Phone", "Date", "Score", "Status", "Shares", "Number", "Fake ID")
    assert read_text(f"Name,{','.join(items)}\nAnn,300,2,3,4,5,6,7\nBen,250,1,1,1,1,1,9").items == items


def test_an_item_table_with_a_buyer_is_not_long():
    assert read_text("Item,Buyer,Value,Seller\nRug,5,4,3\nLamp,5,6,2\nFan,1,1,1").agents == (
        "Rug",
        "Lamp",
        "Fan",
    )


def test_any_name_survives_being_written_and_read():
    names = ["Student ID", "ID", "Timestamp", "ResponseId", "Fair share", "Progress", "item", "value", T1]
    instance = Instance.from_rows([[1000 + n] * len(names) for n in range(len(names))], names, names)
    for write in write_csv, write_xlsx:
        assert read_bytes(write(instance)).instance() == instance


@pytest.mark.parametrize(
    ("text", "doubt", "option"),
    [
        ("Name,Weight,a,b\nAnn,2,8,3\nBen,1,5,7", "“Weight”) may be a weight", "ignore"),
        ("Name,a,b\nAnn,8,3\nBen,5,7\nPrice,6,6", "Line 4 (“Price”) may be a price", "ignore"),
        ("Name,a,b,Max items\nAnn,8,3,1\nBen,5,7,1", "may be a quantity", "ignore"),
        ("Name,a,b,Fair share\nAnn,8,3,2\nBen,5,7,1", "may be a share", "ignore"),
        ("Name,a,b,Due\nAnn,8,3,5.5\nBen,5,7,6", "the sum of the others divided by 2", "ignore"),
        ("Name,Matr,a,b\nAnn,804417,8,3\nBen,811952,5,7", "“Matr”) may be a list of ids", "ignore"),
        ("Room,Ann,Ben\nAttic,8,3\nPorch,5,7", "headed “Room”", "swap"),
        (",Ann,Ben\na,60%,10%\nb,30%,70%\nc,10%,20%", "each column sums to 1,", "swap"),
        (",a,b,c,d\nAnn,1,,3,2\nBen,2,1,,", "look like ranks", "ranks"),
        ("Name,First choice,Second choice\nAnn,12,7\nBen,7,4", "may be choices", "ranks"),
        ("1,1,8\n1,2,3\n2,1,5\n2,2,7", "one line for each agent and item", "long"),
        ("8 7 5 2", "one row of values", "agents"),
    ],
)
def test_a_doubtful_table_is_read_with_a_notice(text, doubt, option):
    assert [f"option “{option}”" in notice for notice in read_text(text).notices if doubt in notice] == [True]


def test_ordinary_tables_raise_no_doubt():
    random = Random(0)
    for _ in range(200):
        count = random.randint(2, 6)
        rows = [[random.randint(0, 60) for _ in range(count + 3)] for _ in range(count)]
        assert read_bytes(write_csv(Instance.from_rows(rows))).notices == ()
    assert read_data([[1, 2, 3], [3, 1, 2]]).notices == ()


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Name,a,X,b\nAnn,8,1,3\nCy,?,?,?\nBen,5,1,7", {"ignore": ["x", "Cy"]}),
        ("Name,a,X,b\nAnn,8,1,3\nBen,5,1,7\nSource: me", {"ignore": ["column 3", "line 4"]}),
        ("Name,a,A,b,Total\nAnn,8,1,3,12\nBen,5,1,7,13", {"ignore": "A"}),
        ("Code,Sibling,a,b\nT1,Ann,8,3\nT2,Ben,5,7", {"names_from": "Sibling"}),
        ("a,b,Seat\n8,3,Ann\n5,7,Ben", {"names_from": "column 3"}),
        ("agent,item,value\nAnn,a,8\nAnn,b,3\nAnn,c,1\nBen,a,5\nBen,b,7\nCy,a,1", {"ignore": ["c", "Cy"]}),
        ("a,Ann,8\na,Ben,5\nb,Ann,3\nb,Ben,7", {"long": True, "names_from": "column 2"}),
        ('{"Ann": {"a": 8, "b": 3, "job": "cook"}, "Ben": {"a": 5, "b": 7}}', {"ignore": "job"}),
        (
            '{"agents": ["Ann", "Ben"], "items": ["a", "x", "b"], "valuations": [[8,1,3], [5,1,7]]}',
            {"ignore": "x"},
        ),
        ('Name,a,b\nAnn,"Yes, please",3\nBen,Ann,7', {"scale": "Yes, please=8,Ann=5"}),
    ],
)
def test_given_roles(table, text, options):
    assert table(read(text, **options)) == EXPECTED


def test_a_guess_can_be_overruled():
    text = "Name,Student ID,a,Fair share\nAnn,6,2,4\nBen,2,2,2"
    assert read(text, include=["Student ID", "Fair share"]).items == ("Student ID", "a", "Fair share")
    assert read("Name,Weight,a\nAnn,2,8\nBen,1,5", include="Weight").notices == ()
    assert read("Name,a,b,c\nAnn,1,3,2\nBen,2,3,1", ranks=False).notices == ()
    assert read_text("Old,1,2\nx,10,20\nAnn,8,3", Options(roles={"line 2": "names"})).items == ("10", "20")
    assert read("2 3\n\n1 2 3\n4 5 6", ignore="Item 2").rows() == [(1, 3), (4, 6)]


def test_a_slip_in_a_long_tables_name_is_pointed_out():
    assert "“Ann” and “ann.”" in read_text("agent,item,value\nAnn,a,8\nann.,b,3").notices[-1]


def test_a_long_table_is_the_wide_one_melted():
    random = Random(1)
    rows = [[random.randint(1, 99) for _ in range(7)] for _ in range(4)]
    wide = pd.DataFrame(rows, index=pd.Index(list("WXYZ"), name="who"), columns=list("abcdefg"))
    long = wide.reset_index().melt("who")
    for reading in (
        read_data(long),
        read_text(long.to_csv()),
        read_text(long.to_csv(index=False, header=False)),
    ):
        assert reading.instance() == read_data(wide).instance()
    gappy = read_text(long[:-1].to_csv(index=False))
    assert gappy.rows()[3][6] == 0 and "0 for 1 pair" in gappy.notices[1]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (",a,b,c\nAnn,1,1,3\nBen,,2,1", {}, ["a|b|c", "Ann|5/2|5/2|1", "Ben|0|2|3"]),
        (",Ann,Ben\na,1,3\nb,2,1\nc,3,2", {"swap": True}, ["a|b|c", "Ann|3|2|1", "Ben|1|3|2"]),
        ("Name,1st choice,2nd choice\nAnn,a,b\nBen,c,a", {}, ["a|b|c", "Ann|3|2|0", "Ben|2|0|3"]),
        ("Name,Order them\nAnn,a;b;c;\nBen,c;a;b;", {}, ["a|b|c", "Ann|3|2|1", "Ben|2|1|3"]),
        ("agent,item,rank\nAnn,a,2\nAnn,b,1\nBen,a,1", {}, ["a|b", "Ann|1|2", "Ben|2|0"]),
    ],
)
def test_ranks_become_scores(table, text, options, expected):
    assert table(read(text, ranks=True, **options)) == expected


@pytest.mark.parametrize(
    "text", ["8 7 5", "8\n7\n5", "[8, 7, 5]", "[8 7 5]", "v = (8, 7, 5)", '{"a": 8, "b": 7, "c": 5}']
)
def test_one_list_is_shared(text):
    assert read(text, agents=2).rows() == [(8, 7, 5)] * 2


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Name,a\nAnn,1", {"ignore": "b"}, "No row or column is called “b”.*“Name”, “a”"),
        ("Name,a\nAnn,1", {"names_from": "Ann"}, "No column is called “Ann”"),
        ("Name,a\nAnn,1", {"ignore": "Ann"}, "no agents"),
        ("Name,a\nAnn,1", {"ignore": "a"}, "no items"),
        ("Name,a\nAnn,1", {"ignore": "a", "include": "a"}, "two different roles"),
        ("Name,a\nAnn,1", {"long": True}, "three columns"),
        ("Name,a\nAnn,1", {"agents": 0}, "from 1 to 100"),
        ("Name,a\nAnn,1", {"scale": "Yes"}, "must be like"),
        ("Name,a\nAnn,1", {"scale": "Yes=-1"}, "“Yes”.*negative"),
        ("Name,a\nAnn,1", {"scale": "Yes=1,yes=2"}, "two values"),
        ("Name,a,b\nAnn,Yes,Meh", {"scale": "Yes=1"}, "Line 2, column 3.*no number for “Meh”"),
        ("Name,a,b\nAnn,1,2\nBen,3,4", {"agents": 3}, "2 rows and 2 columns"),
        ("Name,a,b,c\nAnn,0,1,2\nBen,2,0,1", {"ranks": True}, "start at 0"),
        ("Name,Choice 1,Choice 2\nAnn,a,b\nBen,b,a", {}, "order of choice.*“ranks”"),
        (f"Timestamp,Name,Age,a,b\n{T1},Ann,20,Yes,No\n{T2},Ben,21,No,No", {}, "“Yes”, “No”.*“scale”"),
        ("agent,item,value\nAnn,a,1\nAnn,a,2", {}, "“Ann” has “a” twice: at line 2.*line 3"),
        ("agent,item,value\nAnn,a,1\nAnn,b,-2", {}, r"Line 3, column 3 \(agent “Ann”, item “b”\).*negative"),
        ("2 3\n\n1 2 3\n4 5 6", {"long": True}, "only to tables"),
    ],
)
def test_a_refusal_names_its_cause(text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)
