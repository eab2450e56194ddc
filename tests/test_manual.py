"""The manual's worked example is true, and its links lead somewhere."""

import re

import pytest

from mms.lesson.narration import captions
from mms.resources import APP_ROOT
from tests.sample_runs import sample_run

PAGES = [APP_ROOT / "README.md", *sorted((APP_ROOT / "docs").glob("*.md"))]


def test_the_worked_example_quotes_the_run():
    text, run = (
        (APP_ROOT / "docs" / "three-quarters.md").read_text(encoding="utf-8"),
        sample_run("every-phase"),
    )
    quotes, said = re.findall(r"^> Step (\d+): (.*)$", text, re.MULTILINE), captions(run)
    assert len(quotes) > 10
    assert [(step, said[int(step) - 1]) for step, _ in quotes] == quotes
    assert (len(run.instance.agents), len(run.instance.items), set(run.units)) == (6, 25, {100})
    assert len(run.steps[-2].items) == 10
    costs = [run.instance.value(4, holding.earned) for holding in run.steps[20].state.holdings]
    assert costs[5] < 75 and max(costs[1:]) < 100


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.is_file(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)$", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings], path


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_page_holds_the_marks_of_a_merge(page):
    assert not re.search("^(<{7}|={7}|>{7})", page.read_text(encoding="utf-8"), re.MULTILINE)


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert not [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme]
