"""Homework from the lecturer's roster to the marks, in the app and on a student's offline page."""

import json
import re
from io import BytesIO
from zipfile import ZipFile

from playwright.sync_api import expect

from tests.browser.driving import PHONE, button, download, settle


def answer(question, key):
    for thing, pile in enumerate(key.get("piles", ())):
        question.locator(f'[data-thing="{thing}"]').click()
        question.get_by_role("button", name=f"Pile {pile + 1}").click()
    agents, items = key.get("agents") or [None], key.get("items") or [None]
    for agent, item in ((agent, item) for agent in agents for item in items if "piles" not in key):
        row = ":not([data-pick-agent])" if agent is None else f'[data-pick-agent="{agent}"]'
        column = ":not([data-pick-item])" if item is None else f'[data-pick-item="{item}"]'
        question.locator(f"button{row}{column}").click()
    if "value" in key:
        question.get_by_label("The new value").fill(key["value"])


def test_a_page_from_the_app_is_answered_offline_and_comes_back_marked(visit, new_page, tmp_path):
    app = visit("homework")
    app.get_by_label("Or one name on each line").fill("王芳\n<b>Bob</b>")
    app.keyboard.press("Control+Enter")
    expect(app.get_by_text("Read 2 students")).to_be_visible()
    button(app, "Make the pages").click()
    ZipFile(BytesIO(download(app, "Download the homework"))).extractall(tmp_path)
    keys = json.loads((tmp_path / "key/王芳.json").read_bytes())["answers"]

    page = new_page((tmp_path / "students/王芳.html").as_uri(), offline=True, viewport=PHONE)
    page.locator(".question").last.locator("button").first.click()
    for place, key in enumerate(keys.values()):
        if place == 5:
            page.reload()
        answer(
            page.locator(".question").nth(place),
            {"agents": [(key["agents"][0] + 1) % 4]} if place == 5 else key,
        )
    page.reload()
    expect(page.locator("nav")).to_contain_text("7 of 7 answered")
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) <= 3
    (tmp_path / "mine.json").write_bytes(download(page, "Save my answers"))

    for label, name in (("assignment.json", "assignment.json"), ("students' answers", "mine.json")):
        app.get_by_role("region", name=label).locator("input").set_input_files(tmp_path / name)
        settle(app)
    expect(app.get_by_text("The hardest task was claim")).to_be_visible()
    expect(app.get_by_text("Missing: “<b>Bob</b>”")).to_be_visible()
    assert "王芳,王芳,1,1,1,1,1,0,1,6,7" in download(app, "Download the marks").decode()
    assert "6 of 7" in ZipFile(BytesIO(download(app, "Download the feedback"))).read("王芳.txt").decode()
