"""The browser's messages reach a session late, twice, or not at all."""

from mms.ui.keeper import read_message
from mms.ui.workspace import Workspace

from mms import Instance
from mms.samples import samples
from mms.session.setup import Place, Setup


def sheet(*cells):
    return {"agents": ["Ann"], "items": ["Tea", "Jam"], "rows": [list(cells)]}


def send(work, serial, cells, opened=0, sample=None, settings="", **changes):
    message = {
        "session": work.name,
        "table": "mine" if opened else work.table,
        "serial": serial,
        "answered": 0,
        "step": 0,
        "opening": {"serial": opened, "sample": sample, "settings": settings, "place": None},
        "wish": {"serial": 0, "choice": None},
        "title": "Mine",
        "description": "",
        "sheet": sheet(*cells),
        "readable": None,
    }
    read_message(work, message | changes)


def workspace():
    return Workspace(Setup.of(Instance.from_rows([[1, 2]])))


def test_only_the_latest_message_for_this_session_and_table_counts():
    work = workspace()
    send(work, 2, "34")
    send(work, 1, "56")
    send(work, 3, "56", session="another")
    send(work, 4, "56", table="replaced")
    assert (work.instance.rows, work.instance.title, work.serial) == (((3, 4),), "Mine", 4)


def test_an_opening_takes_effect_though_its_own_message_was_skipped():
    work = workspace()
    send(work, 3, "7x", opened=1, settings="step=4&beat=ask&skip=merge", readable=sheet("7", "8"))
    assert (work.instance.rows, work.setup.draft.forms[0].rows) == (((7, 8),), (("7", "x"),))
    assert (work.table, work.setup.skip, work.start) == ("mine", ("merge",), Place(3, asking=True))
    work.run_with(None)
    send(work, 4, "79", opened=1, settings="skip=merge")
    assert (work.instance.rows, work.setup.skip) == (((7, 9),), ())


def test_a_sample_is_not_overwritten_by_the_table_before_it():
    work = workspace()
    for serial in 1, 2:
        send(work, serial, "34", opened=1, sample="twins")
        assert work.instance == samples()["twins"].instance


def test_a_table_opens_though_its_settings_are_unknown():
    work = workspace()
    send(work, 1, "34", opened=1, settings="algorithm=gone")
    assert (work.instance.rows, work.setup.algorithm, work.began) == (((3, 4),), None, None)
