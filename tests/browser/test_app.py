"""The app, in Chromium, on a real server."""

import json
import re
import subprocess
import sys
from dataclasses import replace
from random import Random
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

import mms
from mms.formats import encode_link
from mms.lesson.narration import captions
from mms.samples import samples
from mms.ui.navigation import PAGES
from tests.browser.driving import (
    PHONE,
    ROOT,
    at_step,
    button,
    choose,
    download,
    go_to,
    link,
    linked_table,
    press,
    serving,
    settle,
    type_over,
    value_cell,
)
from tests.sample_runs import sample_run

LANDMARKS = {
    "walkthrough": "Each agent splits the 25 items",
    "learn": "1. What is a fair share?",
    "instance": "Random instance",
    "shares": "Poorest bundle of their best split",
    "compare": "Worst ratio",
    "lab": "Examples that break",
    "beyond": "The best worst ratio is 3/4.",
}


@pytest.mark.parametrize("name", PAGES)
def test_each_page_opens_by_its_url_on_a_cold_server(new_page, name):
    with serving() as address:
        page = new_page(address + name)
        expect(page.get_by_text(LANDMARKS[name]).first).to_be_visible()
        expect(page.get_by_test_id("stTopNavLink")).to_have_text(list(PAGES.values()))
        settle(page)
        assert page.get_by_role("dialog").count() == 0


def test_streamlit_run_works(new_page):
    command = (sys.executable, "-m", "streamlit", "run", "streamlit_app.py", "--server.headless=true")
    with serving(*command, port_flag="--server.port") as address:
        at_step(new_page(address), 1)


def test_a_wheel_opens_the_given_file_and_has_its_pages_and_samples(new_page, tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path)
    (tmp_path / "mine.csv").write_text("who,Tea,Jam\nZoe,1,2\nYan,2,1\n")
    # Run from this folder, Python finds the unpacked wheel before the checkout.
    with serving(sys.executable, "-m", "mms", "mine.csv", "--no-browser", folder=tmp_path) as address:
        page = new_page(address)
        expect(page.locator(".mms-caption")).to_contain_text("1 for Zoe")
        go_to(page, "Learn")
        expect(page.get_by_text(LANDMARKS["learn"])).to_be_visible()


def test_the_whole_player_is_in_sight_and_nothing_jumps(visit):
    page = visit()
    at_step(page, 1)
    places = []
    for _ in range(14):
        page.keyboard.press("ArrowRight")
        places.append(
            [page.locator(f".mms-{part}").bounding_box() for part in ("stage", "words", "controls")]
        )
    at_step(page, 9)
    assert all(place == places[0] for place in places)
    stage, words, controls = places[0]
    assert stage["y"] + stage["height"] <= words["y"]
    assert controls["y"] + controls["height"] <= 768


def test_edit_a_cell_then_step_to_the_end(visit):
    page = visit(link("first-example"))
    at_step(page, 1)
    press(page, "table")
    type_over(value_cell(page, 0, 0), "2,5")
    expect(page.get_by_text("the run first differs at step 2")).to_be_visible()
    at_step(page, 2)
    run = mms.solve(
        replace(
            mms.load([["5/2", 3, 4, 2, 3], [5, 4, 3, 4, 4]]),
            agents=("Ann", "Ben"),
            items=samples()["first-example"].instance.items,
        )
    )
    assert run.shares[0].lower == 7
    press(page, "last")
    button(page, "This step").click()
    at_step(page, len(run.steps))
    for agent, items in run.allocation.items():
        cells = page.locator(".mms-listing tbody tr", has_text=agent).locator("td").all_inner_texts()
        earned, _, *leftovers, _ = cells
        assert set(", ".join([earned, *leftovers]).split(", ")) - {""} == set(items)


def test_an_edit_is_drawn_before_the_whole_lesson_comes_and_a_key_pressed_meanwhile_counts(visit):
    page = visit(link("every-cluster"))
    press(page, "table")
    page.evaluate(
        """() => {
          const root = document.querySelector(".mms");
          new MutationObserver((_, observer) => {
            observer.disconnect();
            window.glimpsed = [root.dataset.step, root.querySelector(".mms-caption").textContent];
            root.querySelector('[data-do="last"]').click();
          }).observe(root, { attributeFilter: ["data-glimpse"] });
        }"""
    )
    type_over(value_cell(page, 0, 1), "917")
    settle(page)
    run = mms.solve(linked_table(page.url))
    assert run.instance.rows[0][1] == 917
    at_step(page, len(run.steps))
    step, caption = page.evaluate("glimpsed")
    assert caption == captions(run)[int(step) - 1] != captions(sample_run("every-cluster"))[int(step) - 1]


def test_a_link_reopens_the_table_the_algorithm_and_the_step(visit):
    page = visit(link("three-clusters"))
    type_over(page.locator('[data-name-of="0"]'), "Zoë")
    expect(page.locator(".mms-caption")).to_contain_text("Zoë")
    choose(page, "Algorithm", "2/3 by two clusters")
    expect(page.locator(".mms-why")).to_contain_text("2/3")
    page.get_by_label("Step", exact=True).fill("7")
    caption = page.locator(".mms-caption").inner_text()
    page.get_by_text("More", exact=True).click()
    press(page, "link")
    other = visit(page.get_by_label("Link to this step").input_value())
    at_step(other, 7)
    assert "Zoë" in caption and other.locator(".mms-caption").inner_text() == caption
    expect(page).to_have_url(re.compile("step=7"))
    page.reload()
    at_step(page, 7)
    assert page.locator(".mms-caption").inner_text() == caption


@pytest.mark.parametrize(
    "damage", [lambda url: url[:-9], lambda url: "?step=3&algorithm=three-qu", lambda url: url + "&step=x"]
)
def test_a_damaged_link_says_so(visit, damage):
    page = visit(damage(link("first-example")))
    expect(page.get_by_role("alert")).to_contain_text("damaged")
    assert page.locator(".mms").count() == 0
    button(page, "Start from a sample instead").click()
    at_step(page, 1)


def test_unproven_shares_are_said_to_be_so_and_can_be_searched_longer(visit):
    random = Random(0)
    page = visit("shares" + link([[random.randint(1, 10**30) for _ in range(70)]] * 3))
    expect(page.get_by_text("3 shares could only be bounded")).to_be_visible()
    button(page, "Search longer").click()
    expect(page.get_by_text(re.compile("Seconds searched: [1-5] of 5"))).to_be_visible()


def test_downloads(visit):
    page = visit(link("first-example"))
    page.get_by_role("button", name="Download").click()
    assert json.loads(download(page, "Result as JSON"))["agents"][0]["share"]["lower"] == "10"
    assert "Ann,10," in download(page, "Result as CSV").decode("utf-8-sig")
    assert b"class Player" in download(page, "Lesson in one HTML file")


def test_names_stay_text_on_every_page(visit):
    agents = ("![x](y.png) $x$", "<img src=x onerror=alert(1)> :red[a]")
    items = ("<a href=x>b</a>", "**c**", "=1+1", "[d](e)", "`f`")
    instance = replace(
        samples()["first-example"].instance,
        agents=agents,
        items=items,
        title=agents[0],
        description=agents[1],
    )
    page = visit(f"?table={encode_link(instance)}")
    for title in "Instance", "Shares", "Compare", "Lab", "Walkthrough":
        go_to(page, title)
        main = page.get_by_test_id("stMain")
        if title != "Lab":
            expect(main).to_contain_text(agents[1])
        assert main.locator("img, .katex, code, svg a, a[href=e]").count() == 0


def test_the_three_ways_in(visit):
    page = visit()
    button(page, "Watch").click()
    at_step(page, 2)
    button(page, "Enter your own").click()
    expect(page.locator("[data-agent][data-item]")).to_have_count(18)
    type_over(value_cell(page, 0, 0), "4", "5", "6")
    page.wait_for_url(lambda url: linked_table(url).rows[0][:4] == (4, 5, 6, 1))
    button(page, "Learn").click()
    expect(page.get_by_text(LANDMARKS["learn"])).to_be_visible()


def test_a_cell_can_be_edited_in_present(visit):
    page = visit(link("first-example"))
    press(page, "present")
    page.keyboard.press("t")
    type_over(value_cell(page, 0, 0), "2")
    expect(page.locator(".mms-present .mms-title")).to_contain_text("first differs at step 2")
    expect(page.locator(".mms-rows")).to_be_in_viewport(ratio=0.99)


def test_either_theme_switch_takes_the_whole_page_along(visit):
    page = visit(link("first-example"))
    page.get_by_text("More", exact=True).click()
    press(page, "theme")
    expect(page.get_by_test_id("stApp")).to_have_css("color-scheme", "dark")
    expect(page.locator(".mms")).to_have_attribute("data-theme", "dark")
    go_to(page, "Compare")
    chart = page.locator(".main-svg").first
    expect(chart).to_have_css("background-color", "rgb(14, 17, 23)")
    page.get_by_test_id("stMainMenu").get_by_role("button").click()
    page.get_by_role("menuitemradio", name="Light").click()
    expect(chart).to_have_css("background-color", "rgb(255, 255, 255)")


def test_a_phone_lands_on_the_action(visit):
    page = visit(viewport=PHONE, has_touch=True)
    for part in ".mms-rows", ".mms-caption", '[data-do="forward"]':
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99, timeout=2000)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


def test_an_ordinary_table_offers_one_that_reaches_the_clusters(visit):
    page = visit(link([[8, 3, 4], [5, 6, 1]]))
    button(page, "Find a table that reaches all three clusters").click()
    expect(page.get_by_text("Reaches cluster C1, cluster C2 and cluster C3")).to_be_visible()
    for phase in "C1", "C2", "C3":
        expect(button(page, phase)).not_to_have_class("mms-empty")


def test_an_algorithm_that_does_not_apply_is_refused_not_replaced(visit):
    page = visit(link("first-example") + "&algorithm=four-fifths")
    expect(page.get_by_role("alert")).to_contain_text("Use three-quarters")
    assert page.locator(".mms").count() == 0


def test_a_result_in_the_papers_table_opens_its_example(visit):
    page = visit("beyond")
    page.get_by_role("button", name="Theorem 5.5").click()
    at_step(page, 1)
    expect(page).to_have_url(re.compile("algorithm=xos&"))
