"""What only the static site has: Python in the browser, and samples that need none."""

import json
from urllib.parse import urlsplit

from playwright.sync_api import expect

import mms
from mms.families.registry import ALGORITHMS
from mms.lesson.narration import captions
from mms.report import run_json
from mms.samples import samples
from tests.browser.driving import (
    at_step,
    button,
    choose_table,
    linked_table,
    load,
    press,
    saved,
    settle,
    type_over,
    value_cell,
)
from tests.browser.watching import told
from tests.sample_runs import sample_run


def test_every_algorithm_gives_in_the_browser_what_it_gives_here(new_page, site):
    page = new_page(site)
    for name in ALGORITHMS:
        covered = (key for key, sample in samples().items() if sample.algorithm == name)
        choose_table(page, samples()[sample := next(covered, "first-example")].instance.title)
        settle(page)
        page.get_by_label("Algorithm").select_option(name)
        settle(page)
        assert json.loads(saved(page, "Result as JSON")) == run_json(
            mms.solve(samples()[sample].instance, name)
        )
    load(page, name="old.csv", buffer="Имя;Пианино;Ковёр\nАнна;2,5;1\nБорис;1;3".encode("cp1251"))
    button(page, "Use this table").click()
    settle(page)
    assert linked_table(page.url).agents == ("Анна", "Борис")


def test_samples_work_without_python_and_their_links_open_in_the_app(new_page, site, visit):
    page = new_page("about:blank")
    page.route("**/worker.js*", lambda route: route.abort())
    page.goto(site)
    choose_table(page, samples()["without-merge"].instance.title)
    settle(page)
    run = sample_run("without-merge")
    assert told(page) == list(captions(run))
    page.wait_for_url(f"**/?step={len(run.steps)}&*")
    page.reload()
    at_step(page, len(run.steps))
    assert told(visit(f"?{urlsplit(page.url).query}")) == list(captions(run))
    press(page, "table")
    type_over(value_cell(page, 0, 0), "7")
    expect(page.locator(".mms-notes")).to_contain_text("assets/worker.js did not arrive")
    page.unroute("**/worker.js*")
    for file, answer, cause in (
        ("*.wasm", {"status": 404}, "The host answered 404 for assets/pyodide.asm.wasm"),
        (
            "*packages.bin",
            {"body": "<h1>Blocked</h1>"},
            "Something else came in place of assets/python-packages",
        ),
        ("*.wasm", {"body": b"\0asm\1"}, "WebAssembly"),
    ):
        with page.route(f"**/{file}*", lambda route, _, answer=answer: route.fulfill(**answer)):
            button(page, "Try again").click()
            expect(page.locator(".mms-notes")).to_contain_text(cause)
