"""The static site, from a plain file server and below its root. Python loads slowly, so tests share pages."""

import json
import os
import random
from dataclasses import replace
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import mms
from mms.cli import main
from mms.course.sections import SECTIONS, example
from mms.families.registry import ALGORITHMS
from mms.formats import read_bytes, write_xlsx
from mms.lesson.narration import captions
from mms.report import run_json
from mms.samples import DEFAULT, samples
from tests.browser.driving import (
    PHONE,
    at_step,
    button,
    download,
    link,
    linked_table,
    press,
    type_over,
    value_cell,
)
from tests.browser.watching import walk
from tests.sample_runs import sample_run
from tests.site.hosting import NO_RUNTIME, answered, build_site, hosting

CAPTION = '() => document.querySelector(".mms-caption").textContent'


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    if not build_site(root):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_RUNTIME)
    with hosting(root) as address:
        yield address


def told(page):
    """The caption of every step."""
    page.locator('.mms[data-step] [data-do="first"]').dispatch_event("click")
    return [caption for _, beat, caption in walk(page, CAPTION) if beat == "tell"]


def saved(page, label):
    page.locator("#download summary").click()
    data = download(page, label)
    page.locator("#download summary").click()
    return data


def use(page, text=None, **file):
    button(page, "Your own table").click()
    if text:
        page.locator("dialog textarea").fill(text)
    else:
        page.locator("dialog [type=file]").set_input_files({"mimeType": "application/octet-stream", **file})
    button(page, "Use this table").click()


def test_an_edit_gives_the_steps_of_mms_solve_and_is_kept(new_page, site, tmp_path, capsys):
    page = new_page(site)
    at_step(page, 1)
    press(page, "table")
    type_over(value_cell(page, 1, 1), "x")
    answered(page)
    expect(page.locator(".mms-fault")).to_contain_text("Sofa, to Ben")
    type_over(value_cell(page, 1, 1), "12.5", "80")
    answered(page)
    expect(page.locator(".mms-title")).to_contain_text("first differs at step")
    rows = [list(map(str, row)) for row in samples()[DEFAULT].instance.rows]
    rows[1][1:3] = "12.5", "80"
    table = linked_table(page.url)
    lines = [["Agent", *table.items], *([name, *row] for name, row in zip(table.agents, rows, strict=True))]
    (tmp_path / "t.csv").write_text("\n".join(map(",".join, lines)))
    assert table.rows == mms.load(tmp_path / "t.csv").rows
    capsys.readouterr()
    assert main(["solve", str(tmp_path / "t.csv"), "--json"]) == 0
    solved = json.loads(capsys.readouterr().out)
    assert told(page) == [step["text"] for step in solved["steps"]] != list(captions(sample_run(DEFAULT)))
    assert json.loads(saved(page, "Result as JSON")) == solved

    page.locator("#rules summary").click()
    page.locator('#rules [value="reduce-single"]').click()
    answered(page)
    assert "skip=reduce-single" in page.url
    page.reload()
    answered(page)
    assert told(page) == list(captions(mms.solve(table, skip=["reduce-single"])))
    expect(page.locator(".mms-chooser option:checked")).to_have_text("Every phase (edited)")
    button(page, "Undo").click()
    answered(page)
    assert linked_table(page.url).rows[1][2] == 50


def test_links_files_every_algorithm_and_cancelling_on_a_phone(new_page, site):
    run = sample_run("three-clusters")
    page = new_page(f"{site}?step=5&algorithm=two-thirds&{link(run.instance)[1:]}", viewport=PHONE)
    answered(page)
    at_step(page, 5)
    assert told(page) == list(captions(mms.solve(run.instance, "two-thirds")))

    page.locator(".mms-chooser").select_option(f"sample:{DEFAULT}")
    answered(page)
    press(page, "forward")
    press(page, "forward")
    page.locator(".mms-choose").click()
    page.locator('[data-option="1"]').click()
    answered(page)
    assert "choose=2=1" in page.url and told(page)[1].startswith("Ben leaves with House")

    for name in ALGORITHMS:
        covered = (key for key, sample in samples().items() if sample.algorithm == name)
        page.locator(".mms-chooser").select_option(f"sample:{(sample := next(covered, 'first-example'))}")
        answered(page)
        page.locator("#algorithm").select_option(name)
        answered(page)
        assert f"algorithm={name}&" in page.url
        assert json.loads(saved(page, "Result as JSON")) == run_json(
            mms.solve(samples()[sample].instance, name)
        )

    odd = replace(samples()["first-example"].instance, agents=("<b>Ann</b>", "=Ben"))
    use(page, name="mine.xlsx", buffer=write_xlsx(odd))
    answered(page)
    assert read_bytes(saved(page, "Table as Excel")).instance().agents == odd.agents
    use(page, name="old.csv", buffer="Имя;Пианино;Ковёр\nАнна;2,5;1\nБорис;1;3".encode("cp1251"))
    answered(page)
    assert linked_table(page.url).agents == ("Анна", "Борис")
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]

    numbers = random.Random(1)
    use(page, "\n".join("\t".join(str(numbers.randrange(10**9)) for _ in range(60)) for _ in range(20)))
    expect(page.locator(".working")).to_contain_text("Finding shares")
    button(page, "Cancel").click()
    expect(page.locator(".notes")).to_contain_text("Your table is kept, but has not been run")
    page.locator(".mms-chooser").select_option(label="mine")
    answered(page)
    assert told(page) == list(captions(mms.solve(odd)))
    assert page.locator('.mms-chooser [value^="own:"]').count() == 3


def test_samples_work_without_python_and_their_links_open_in_the_app(new_page, site, visit):
    page = new_page("about:blank")
    page.route("**/worker.js*", lambda route: route.abort())
    page.goto(site)
    page.locator(".mms-chooser").select_option("sample:without-merge")
    answered(page)
    run = sample_run("without-merge")
    assert told(page) == list(captions(run))
    page.wait_for_url(f"**/?step={len(run.steps)}&*")
    page.reload()
    at_step(page, len(run.steps))
    assert told(visit(f"?{urlsplit(page.url).query}")) == list(captions(run))
    press(page, "table")
    type_over(value_cell(page, 0, 0), "7")
    expect(page.locator(".notes")).to_contain_text("Python could not be loaded")


def test_the_course(new_page, site):
    page = new_page(site + "learn.html", viewport=PHONE)
    for section in SECTIONS:
        expect(page.locator("h2:visible")).to_contain_text(section.title)
        at_step(page, section.step)
        expect(page.locator(".mms")).to_have_attribute(
            "data-kind", example(section).steps[section.step - 1].kind
        )
        expect(page.locator(f'[data-tab="{section.tab}"]')).to_have_attribute("aria-pressed", "true")
        reply = section.replies[0]
        page.get_by_role("radio", name=reply.label, exact=True).check()
        verdict = "✓ Right." if reply.right else "✗ Not quite."
        expect(page.locator(".feedback:visible")).to_have_text(f"{verdict} {reply.feedback}")
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
        page.locator(".quiz:visible > a").click()
    expect(page).to_have_title("Walkthrough · Maximin shares")
