"""Rosters as people save them."""

from io import BytesIO

import pytest
from openpyxl import Workbook

from mms import InputError
from mms.homework.roster import is_file_name, read_roster


def read(text, encoding="utf-8"):
    return [(one.id, one.name) for one in read_roster(text.encode(encoding)).students]


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("Ann Lee\r\n\r\nBen Ode\r\n", [("ann-lee", "Ann Lee"), ("ben-ode", "Ben Ode")]),
        ("Name\nAnn\nName\n", [("ann", "Ann")]),
        ("Lee, Ann\nOde, Ben", [("lee-ann", "Lee, Ann"), ("ode-ben", "Ode, Ben")]),
        ('name\n"Lee, Ann"\nOde, Ben', [("lee-ann", "Lee, Ann"), ("ode-ben", "Ode, Ben")]),
        ("Ann, Ben, Cem", [("ann", "Ann"), ("ben", "Ben"), ("cem", "Cem")]),
        ("1. Ann\n2. ann\n- Ann 2", [("ann", "Ann"), ("ann-2", "ann"), ("ann-2-2", "Ann 2")]),
        ("王芳\n王芳\nप्रिया", [("王芳", "王芳"), ("王芳-2", "王芳"), ("प्रिया", "प्रिया")]),
        ("../x\nCON\n?", [("x", "../x"), ("student-con", "CON"), ("student", "?")]),
        ("Ann Lee <a@x.edu>\nBen <b@x.edu>", [("a@x.edu", "Ann Lee"), ("b@x.edu", "Ben")]),
        ("id,name\n007,Ann\n008,Ann\n,Cem", [("007", "Ann"), ("008", "Ann"), ("cem", "Cem")]),
        ("First name,Surname,ID number,Email address\nAnn,Lee,,a@x.edu", [("a@x.edu", "Ann Lee")]),
        ('Student,ID,Section\n  Points Possible,,\n"Lee, Ann",41,A', [("41", "Lee, Ann")]),
        ("Kurs 12;;\n\nName;Vorname;Matrikelnummer\nMüller;Jö;551\n;;", [("551", "Jö Müller")]),
        ("Nimi\tNumero\nAino K\t1001\nEero P\t1002", [("1001", "Aino K"), ("1002", "Eero P")]),
        ("s101,Ann,Lee,A\ns102,Ben,Ode,A", [("s101", "Ann Lee"), ("s102", "Ben Ode")]),
        ("1,Ann Lee,Maths\n2,Ben Ode,Maths", [("ann-lee", "Ann Lee"), ("ben-ode", "Ben Ode")]),
        ("学号,姓名\n2024001,王芳", [("2024001", "王芳")]),
        ("email\na@x.edu", [("a@x.edu", "a@x.edu")]),
        ('```csv\nid,name\n-,-\n"1,001",Ann\n1002.0,Ben\n```', [("1001", "Ann"), ("1002", "Ben")]),
        ("id,name\nCS/12/3,Ann", [("CS-12-3", "Ann")]),
    ],
)
def test_a_roster_gives_its_students(text, students):
    assert read(text) == read(text, "utf-16") == read(text, "utf-8-sig") == students
    assert all(is_file_name(one) for one, _ in students)


def test_a_workbook_and_a_code_page():
    book = Workbook()
    for row in (["Algorithms, autumn"], [], ["Student ID", "Full name"], [20240017, "Zoë Brontë"]):
        book.active.append(row)
    book.save(file := BytesIO())
    roster = read_roster(file.getvalue())
    assert [(one.id, one.name) for one in roster.students] == [("20240017", "Zoë Brontë")]
    assert "names from “Full name”, ids from “Student ID”" in roster.notices[0]
    assert read("Zoë Brontë", "cp1252") == [("zoë-brontë", "Zoë Brontë")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" \n", "empty"),
        ("name,id\n", "0 students"),
        ("id,name\na1,Ann\nA1,Ben", "“A1” stands in lines 2 and 3"),
        ("id,name,group\n1,Ann,A\n,,B", "Line 3 has neither"),
        ('id,name\n1,"Ann\n2,Ben', "Line 2 opens a quotation mark"),
        ('["Ann", "Ben"]', "not a roster"),
        ("x" * 300, "Line 1 has a name of over 200"),
    ],
)
def test_a_bad_roster_is_refused_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
