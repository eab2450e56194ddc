"""The player, in an exported lesson with the network off."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from mms.checks import check_run, first_failure
from mms.lab.find import find
from mms.samples import samples
from mms.story.narration import captions
from tests.browser.driving import FLAWS, at_step, flaws, labels, press


def first(run, kind):
    """The number of the first step of a kind."""
    return [step.kind for step in run.steps].index(kind) + 1


def box(page, text):
    return page.locator(".mms-stage .barlayer .point").filter(has_text=re.compile(f"^{re.escape(text)}$"))


def point_at(page, text, click=False):
    place = box(page, text).bounding_box()
    x, y = place["x"] + place["width"] / 2, place["y"] + place["height"] / 2
    page.mouse.move(x, y, steps=4)
    if click:
        page.mouse.click(x, y)


def walk(page, run):
    """Every flaw on every step."""
    found = page.evaluate(
        f"""(count) => Array.from({{ length: count }}, () => {{
          const seen = [document.querySelector(".mms").dataset.step, ({FLAWS})()];
          document.querySelector('[data-do="forward"]').click();
          return seen;
        }})""",
        len(run.steps),
    )
    assert [int(number) for number, _ in found] == list(range(1, len(run.steps) + 1))
    return [(number, flaw) for number, its_flaws in found for flaw in its_flaws]


@pytest.mark.parametrize("name", [name for name, sample in samples().items() if not sample.skip])
def test_no_label_overlaps_or_is_cut_off(lesson, name):
    assert walk(*lesson(name)) == []


def test_the_largest_drawn_instance_is_readable(lesson):
    assert walk(*lesson(find(["refine-c1", "refine-c2", "bag-borrow"], 20, seed=1))) == []


def test_the_overlap_detector_sees_an_overlap(lesson):
    page, run = lesson("first-example")
    page.add_style_tag(content=".mms-stage text { font-size: 40px !important; }")
    assert any(flaw.startswith("overlap") for _, flaw in walk(page, run))


def test_keys_step_and_the_caption_follows(lesson):
    page, run = lesson()
    texts, last = captions(run), len(run.steps)
    moves = [
        ("ArrowRight", 2),
        ("PageDown", 3),
        ("ArrowLeft", 2),
        ("PageUp", 1),
        ("ArrowLeft", 1),
        ("End", last),
        ("ArrowRight", last),
        ("Home", 1),
    ]
    for key, number in moves:
        page.keyboard.press(key)
        at_step(page, number)
        expect(page.locator("[aria-live]")).to_contain_text(texts[number - 1])
    for _ in range(12):
        page.keyboard.press("ArrowRight")
    at_step(page, 13)


def test_space_plays_to_the_end(lesson):
    page, run = lesson("first-example")
    page.get_by_label("Speed").select_option("4")
    page.locator("h1").click()
    page.keyboard.press(" ")
    expect(page.locator(".mms-play")).to_have_text("Pause")
    at_step(page, len(run.steps))
    expect(page.locator(".mms-play")).to_have_text("Play")


def test_every_control_is_reached_by_tab(lesson):
    page, _ = lesson()
    reached = set()
    for _ in range(40):
        page.keyboard.press("Tab")
        reached.add(page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent"))
    assert {
        "C2",
        "Agent",
        "Next step",
        "Play",
        "Step",
        "Speed",
        "Raw values",
        "Predict",
        "Present",
        "More",
    } <= reached


def test_the_flowchart_and_the_scrubber_jump(lesson):
    page, run = lesson()
    page.get_by_role("button", name="C2", exact=True).click()
    at_step(page, first(run, "merge"))
    expect(page.locator(".mms-code [aria-current]")).to_contain_text("Merge light pairs")
    page.get_by_role("button", name="Refine C1").click()
    expect(page.locator(".mms-caption")).to_contain_text("has nothing to do")
    page.get_by_label("Step", exact=True).fill("20")
    at_step(page, 20)


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_items_glide_unless_motion_is_reduced(lesson, motion, glides):
    page, _ = lesson(step=17, reduced_motion=motion)
    moving = page.evaluate("""() => {
      document.querySelector('[data-do="forward"]').click();
      return document.getAnimations().map((animation) => animation.effect.target.textContent);
    }""")
    assert ({"Drill", "Easel"} <= set(moving)) == glides


def test_predicting(lesson):
    page, run = lesson(step=17)
    assert run.steps[17].kind == "bag-c1"
    press(page, "predict")
    for answer, verdict in ("Ben", "✗ Not Ben"), ("Ann", "✓ Yes, Ann"):
        press(page, "forward")
        expect(page.locator(".mms-caption")).to_contain_text("Who takes this bag?")
        at_step(page, 17)
        page.locator(".mms-options").get_by_role("button", name=answer).click()
        at_step(page, 18)
        expect(page.locator(".mms-caption")).to_contain_text(verdict)
        expect(page.locator(".mms-caption")).to_contain_text("Ann (C1) comes before")
        press(page, "back")


def test_predicting_accepts_a_right_answer_that_the_run_did_not_take(lesson):
    page, run = lesson([[9, 5, 5], [9, 5, 5]])
    assert run.steps[1].agents == (0,)
    press(page, "predict")
    page.keyboard.press("ArrowRight")
    page.locator(".mms-options").get_by_role("button", name="Agent 2").click()
    expect(page.locator(".mms-caption")).to_contain_text("✓ Yes, Agent 2")


def test_raw_values_and_percent(lesson):
    page, _ = lesson("first-example", step=2)
    expect(page.locator(".mms-caption")).to_contain_text("Piano alone at 80% of their share")
    press(page, "units")
    expect(page.locator(".mms-caption")).to_contain_text("Piano alone at 8 against a share of 10")
    assert "8: takes it and leaves" in labels(page)


def test_hovering_gives_values_and_meanings(lesson):
    page, _ = lesson("first-example")
    point_at(page, "Piano")
    expect(page.get_by_role("tooltip")).to_contain_text("Ben: 55.5% (5/9 of their share), value 5")
    page.locator(".mms-caption .mms-term").first.hover()
    expect(page.get_by_role("tooltip")).to_contain_text("maximin share")


def test_every_item_answers_to_the_pointer(lesson):
    page, run = lesson(step=17)
    for item in run.instance.items:
        point_at(page, item)
        expect(page.get_by_role("tooltip")).to_contain_text(f"{item}\nAnn: ")


def test_following_an_agent(lesson):
    page, run = lesson(step=2)
    point_at(page, "Dev", click=True)
    expect(page.locator(".mms-agent")).to_contain_text("but Ann (C1) came first")
    assert "Piano52%" in labels(page)
    press(page, "later")
    at_step(page, first(run, "filter"))


def test_the_threshold_filters_the_value_graph(lesson):
    page, _ = lesson(step=3)
    edges = page.locator(".mms-stage .js-line")
    assert edges.count() > 50
    page.locator(".mms-threshold input").fill("50")
    expect(edges).to_have_count(3)


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1920, 1080)])
def test_presenting_fills_the_screen_in_large_type(lesson, width, height):
    page, _ = lesson("every-cluster", step=18, viewport={"width": width, "height": height})
    press(page, "present")
    page.keyboard.press("PageDown")
    at_step(page, 19)
    assert page.locator(".mms").bounding_box() == {"x": 0, "y": 0, "width": width, "height": height}
    assert page.locator(".mms").evaluate("root => root.scrollHeight <= root.clientHeight")
    assert (
        page.locator(".mms-words").evaluate("node => parseFloat(getComputedStyle(node).fontSize)")
        > height / 36
    )
    assert flaws(page) == []
    page.keyboard.press("Escape")
    expect(page.locator(".mms-present")).to_have_count(0)


def test_a_phone_stacks_without_scrolling_sideways(lesson):
    page, _ = lesson(viewport={"width": 390, "height": 800}, has_touch=True)
    page.get_by_label("Next step", exact=True).tap()
    at_step(page, 2)
    stage, bars = (page.locator(f".mms-{part}").bounding_box() for part in ("stage", "bars"))
    assert bars["y"] >= stage["y"] + stage["height"]
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_the_theme_follows_the_system_and_can_be_switched(lesson):
    page, _ = lesson(color_scheme="dark")
    expect(page.locator(".mms")).to_have_css("background-color", "rgb(14, 17, 23)")
    page.get_by_text("More", exact=True).click()
    press(page, "theme")
    expect(page.locator(".mms")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_a_step_saves_as_svg_and_png(lesson):
    page, _ = lesson(step=9)
    page.get_by_text("More", exact=True).click()
    saved = {}
    for kind in "svg", "png":
        with page.expect_download() as download:
            press(page, kind)
        assert download.value.suggested_filename == f"step-9.{kind}"
        saved[kind] = download.value.path().read_bytes()
    assert "They merge into one lot" in "".join(ElementTree.fromstring(saved["svg"]).itertext())
    assert saved["png"].startswith(b"\x89PNG")


def test_printing_gives_a_page_per_step(lesson):
    page, run = lesson("three-reductions")
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True))) == len(run.steps)


def test_a_run_without_a_rule_opens_at_its_first_failed_check(lesson):
    page, run = lesson("without-merge", step=None)
    failure = first_failure(check_run(run))
    at_step(page, failure.step + 1)
    expect(page.locator(".mms-warning")).to_contain_text("No guarantee: merge is switched off")
    expect(page.locator(".mms-checks .mms-fails").first).to_contain_text(f"{failure.title} fails")


def test_names_stay_text_and_long_ones_show_whole_on_hover(lesson):
    agents = ("</script><img src=x onerror=alert(1)>", "<!--<script>")
    items = ("<b>x</b>", "$x$", "<a href=x>y", "Grandmother's walnut dining table with six chairs", "&amp;")
    page, run = lesson(
        replace(samples()["first-example"].instance, agents=agents, items=items, title="</title><i>")
    )
    expect(page.locator(".mms-caption")).to_contain_text(agents[0])
    expect(page.locator("h1")).to_contain_text("</title><i>")
    assert {"<b>x</b>", "$x$", "<a href=x>y", "&amp;"} <= set(labels(page))
    point_at(page, next(text for text in labels(page) if text.startswith("Grand") and text.endswith("…")))
    expect(page.get_by_role("tooltip")).to_contain_text(items[3])
    assert walk(page, run) == []
    assert page.locator(".mms img, .mms a").count() == 0
