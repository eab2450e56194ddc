"""The app, in Chromium, on a real server."""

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
    ROOT,
    at_step,
    button,
    choose,
    choose_table,
    go_to,
    link,
    linked_table,
    open_editor,
    press,
    reload,
    serving,
    settle,
    type_into,
    type_over,
    value_cell,
)
from tests.sample_runs import sample_run

IS_STORED = "(part) => Object.values(localStorage).some((text) => text.includes(part))"
LANDMARKS = {
    "walkthrough": "Can everyone get a fair part?",
    "learn": "1. You cut, Ann chooses",
    "instance": "Other types of valuation",
    "shares": "own best split",
    "compare": "Worst ratio",
    "lab": "What the paper claims at each step",
    "homework": "this is practice and not an exam",
    "beyond": "The best worst ratio is 3/4.",
}


@pytest.mark.parametrize("name", PAGES)
def test_each_page_opens_by_its_url_on_a_cold_server(new_page, name):
    with serving() as address:
        page = new_page(address + name)
        expect(page.get_by_text(LANDMARKS[name]).first).to_be_visible()
        expect(page.get_by_test_id("stTopNavLink")).to_have_text(
            [one.title for one in PAGES.values() if one.is_listed]
        )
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
        expect(page.locator(".mms-caption")).to_contain_text("2 people divide 2 things")
        go_to(page, "Learn")
        expect(page.get_by_text(LANDMARKS["learn"])).to_be_visible()


def test_the_whole_player_is_in_sight_and_nothing_jumps(visit):
    page = visit(link("every-phase") + "&step=2&beat=ask")
    places = []
    for _ in range(13):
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
    page = visit(link("first-example") + "&step=1")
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
    page = visit(link("every-cluster") + "&step=1")
    press(page, "table")
    page.evaluate(
        """() => {
          const root = document.querySelector(".mms");
          new MutationObserver((_, observer) => {
            observer.disconnect();
            window.previewed = [root.dataset.step, root.querySelector(".mms-caption").textContent];
            root.querySelector('[data-do="last"]').click();
          }).observe(root, { attributeFilter: ["data-preview"] });
        }"""
    )
    type_over(value_cell(page, 0, 1), "917")
    settle(page)
    run = mms.solve(linked_table(page.url))
    assert run.instance.rows[0][1] == 917
    at_step(page, len(run.steps))
    step, caption = page.evaluate("previewed")
    assert caption == captions(run)[int(step) - 1] != captions(sample_run("every-cluster"))[int(step) - 1]


@pytest.mark.parametrize(
    "damage", [lambda url: url[:-9], lambda url: "?step=3&algorithm=three-qu", lambda url: url + "&step=x"]
)
def test_a_damaged_link_says_so(visit, damage):
    page = visit(damage(link("first-example")))
    expect(page.get_by_role("alert")).to_contain_text("damaged")
    assert page.locator(".mms").count() == 0
    button(page, "Start from a sample instead").click()
    at_step(page, 1)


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
    for title in "Compare", "Lab", "Walkthrough":
        go_to(page, title)
        main = page.get_by_test_id("stMain")
        if title != "Lab":
            expect(main).to_contain_text(agents[1])
        assert main.locator("img, .katex, code:visible, svg a, a[href=e]").count() == 0


def test_a_cell_can_be_edited_in_present(visit):
    page = visit(link("first-example"))
    press(page, "present")
    page.keyboard.press("t")
    type_over(value_cell(page, 0, 0), "2")
    expect(page.locator(".mms-present .mms-title")).to_contain_text("first differs at step 2")
    expect(page.locator(".mms-rows")).to_be_in_viewport(ratio=0.99)


def test_a_result_in_the_papers_table_opens_its_example(visit):
    page = visit("beyond")
    page.get_by_role("button", name="Theorem 5.5").click()
    at_step(page, 1)
    expect(page).to_have_url(re.compile("algorithm=xos&"))


def test_unproven_shares_are_said_to_be_so_and_can_be_searched_longer(visit):
    random = Random(0)
    page = visit("shares" + link([[random.randint(1, 10**30) for _ in range(70)]] * 3))
    expect(page.get_by_text("3 shares could only be bounded").first).to_be_visible()
    button(page, "Search for 15 seconds").click()
    expect(page.get_by_text(re.compile("Seconds searched: [1-9] of 15"))).to_be_visible()
    button(page, "Cancel").click()
    settle(page)
    expect(page.locator(".mms-caption")).to_contain_text("share: at least")


def test_the_page_and_its_charts_follow_streamlits_theme(visit):
    def switch(theme):
        page.get_by_test_id("stMainMenu").get_by_role("button").click()
        page.get_by_role("menuitemradio", name=theme).click()
        page.keyboard.press("Escape")

    page = visit(link("first-example"))
    switch("Dark")
    expect(page.locator(".mms")).to_have_attribute("data-theme", "dark")
    go_to(page, "Compare")
    chart = page.locator(".main-svg").first
    expect(chart).to_have_css("background-color", "rgb(14, 17, 23)")
    switch("Light")
    expect(chart).to_have_css("background-color", "rgb(255, 255, 255)")


def test_the_labs_tools_follow_the_rules_and_open_what_they_find(visit):
    page = visit("lab" + link("three-clusters") + "&skip=merge")
    expect(page.get_by_text(re.compile("[1-9][0-9]* failed"))).to_be_visible()
    expect(page.get_by_text("merging is switched off")).to_be_visible()
    page.get_by_text("Design a table", exact=True).click()
    page.get_by_text("Your table, made smaller").click()
    button(page, "Shrink it").click()
    page.get_by_role("button", name=re.compile("Open at step")).click()
    page.wait_for_url(lambda url: "table=" in url and len(linked_table(url).agents) == 2)
    expect(page.locator(".mms-warning")).to_contain_text("merging is switched off")
    go_to(page, "Lab")
    page.get_by_text("A new table").click()
    expect(button(page, "Find tables")).to_be_visible()
    page.get_by_label("Seed").fill("1")
    page.keyboard.press("Enter")
    settle(page)
    button(page, "Find tables").click()
    expect(page.get_by_role("button", name=re.compile("Open at step"))).to_have_count(3)
    settle(page)
    expect(page.locator(".mms-working")).to_be_hidden(timeout=2000)
    page.get_by_role("button", name=re.compile("Open at step")).first.click()
    expect(page.locator(".mms")).to_have_attribute("data-kind", "bag-borrow")
    assert "skip=merge" in page.url
    go_to(page, "Lab")
    expect(page.get_by_label("Seed")).to_have_value("1")
    expect(page.get_by_role("button", name=re.compile("Open at step"))).to_have_count(3)


def test_a_point_of_an_experiment_opens_a_table_behind_it(visit):
    page = visit("lab" + link("first-example"))
    page.get_by_text("Many tables").click()
    page.get_by_label("Tables of each kind").fill("4")
    button(page, "Run the experiment").click()
    expect(page.get_by_text("From which target does it break")).to_be_visible()
    settle(page)
    planted_bags = page.locator(".js-plotly-plot").first.locator(".point").last
    planted_bags.hover(force=True)
    expect(page.locator(".hovertext")).to_be_visible()
    planted_bags.click(force=True)
    expect(page.locator(".mms")).to_have_attribute("data-kind", re.compile("bag-"))
    expect(page.locator(".mms-chooser option:checked")).to_have_text("Random planted values")


def test_ones_own_function_is_offered_and_follows_its_file(new_page, tmp_path):
    mine = tmp_path / "mine.py"
    mine.write_text("import mms\ndef f(instance, shares):\n    yield mms.Give(0, [0], 'Mine first')\n")
    with serving(sys.executable, "-m", "mms", "--algorithm", f"{mine}:f", "--no-browser") as address:
        page = new_page(address)
        settle(page)
        page.get_by_label("Step", exact=True).fill("2")
        expect(page.locator(".mms-words")).to_contain_text("Mine first")
        mine.write_text(mine.read_text() + "    yield mms.Give(1, [0])\n")
        expect(page.locator(".mms-warning")).to_contain_text(re.compile("At step 3.*already has it.*line 4"))
        press(page, "last")
        settle(page)
        page.wait_for_timeout(1500)
        expect(page.locator(".mms-notes")).not_to_contain_text("worst-off")


def test_ones_own_allocation_starts_from_a_method_and_an_item_moves_when_given(visit):
    instance = samples()["no-full-share"].instance
    page = visit("compare" + link("no-full-share"))
    expect(page.get_by_role("row").filter(has_text="Best worst ratio")).to_contain_text("39/40")
    choose(page, "Start from", "Best worst ratio")
    mine = page.get_by_role("row").filter(has_text="Your allocation").first
    expect(mine).to_contain_text("39/40")
    # Storing it brings one more rerun, which would empty the list's field while it is typed into.
    page.wait_for_function(IS_STORED, arg="bundles")
    page.wait_for_timeout(300)
    settle(page)
    choose(page, "Start from", "3/4 by three clusters")
    ann, ben, _ = mms.solve(instance).allocation.values()
    boxes = page.get_by_test_id("stMultiSelect")
    expect(boxes.nth(1)).to_contain_text(ben[0])
    settle(page)
    choose(page, "Items of agent 1", ben[0])
    expect(boxes.nth(1)).not_to_contain_text(ben[0])
    for item in *ann, ben[0]:
        expect(boxes.first).to_contain_text(item)
    page.keyboard.press("Escape")
    page.wait_for_function(IS_STORED, arg="bundles")
    settle(page)
    open_editor(page)
    type_into(page, 0, 0, "Annika")
    expect(page.get_by_role("row").filter(has_text="Annika").filter(has_text=ben[0]).first).to_be_visible()
    for _ in range(2):
        reload(page)
        for item in *ann, ben[0]:
            expect(boxes.first).to_contain_text(item)
        page.get_by_text("Give out the items myself").click()
        expect(boxes).to_have_count(0)
        page.wait_for_function(IS_STORED, arg='"shown":false')
        page.get_by_text("Give out the items myself").click()
        expect(boxes.first).to_contain_text(ben[0])
        page.wait_for_function(IS_STORED, arg='"shown":true')
        settle(page)
    choose_table(page, "Five heirs")
    expect(boxes).to_have_count(0)


def test_the_result_leads_to_compare_and_a_method_there_to_its_run(visit):
    page = visit(link("every-phase") + "&step=999")
    expect(page.locator(".mms-notes")).to_contain_text(
        f"agent gets {int(100 * min(sample_run('every-phase').ratios))}%"
    )
    button(page, "Compare all methods").click()
    expect(page.get_by_role("row").filter(has_text="Round robin")).to_be_visible()
    expect(page.get_by_role("row").filter(has_text="XOS")).to_have_count(0)
    page.get_by_label("Step through a method").get_by_text("2/3 by envy cycles").click()
    at_step(page, 1)
    expect(page).to_have_url(re.compile("algorithm=envy-cycles"))
