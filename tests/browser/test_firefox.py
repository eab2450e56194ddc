"""The other browser tests use Chromium. This one takes a short way through all three forms in Firefox."""

import os

import pytest

import mms
from mms.lesson.narration import captions
from mms.web.export import lesson_html
from tests.browser.driving import link, linked_table
from tests.browser.firefox import NO_FIREFOX, firefox_program, firefox_tab
from tests.sample_runs import sample_run


def last_caption(tab, run):
    tab.press("End")
    tab.find(f'.mms[data-step="{len(run.steps)}"]')
    return tab.text(".mms-caption")


def test_the_lesson_the_app_and_the_site_work_in_firefox(server, site, tmp_path):
    if not (program := firefox_program()):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_FIREFOX)
    run, lesson = sample_run("first-example"), tmp_path / "lesson.html"
    lesson.write_bytes(lesson_html(run))
    with firefox_tab(program, tmp_path) as tab:
        tab.goto(f"{lesson.as_uri()}#step=2")
        tab.find('.mms[data-step="2"]')
        tab.press("ArrowRight")
        tab.find('.mms[data-step="3"]')
        assert last_caption(tab, run) == captions(run)[-1]
        for address in server, site:
            tab.goto(address + link([[1, 2, 3]] * 3))
            tab.find("html[data-edits=read]:not(:has([data-test-script-state=running]))")
            tab.click('.mms [data-agent="0"][data-item="1"]')
            tab.press(*"71", "Enter", *"72", "Enter", *"73", "Enter", "Control+z")
            tab.find("html[data-edits=read]")
            table = linked_table(tab.evaluate("location.href")["value"])
            column = [row[1] for row in table.rows]
            assert (column.count(71), column.count(72), column.count(73)) == (1, 1, 0)
            tab.press("Escape")
            edited = mms.solve(table)
            assert last_caption(tab, edited) == captions(edited)[-1]
        assert not tab.errors
