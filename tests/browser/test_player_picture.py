"""What the player shows is what the table says, and it can be read at every size."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest
from playwright.sync_api import expect

import mms
from mms.engine.run import run_algorithm
from mms.families.registry import ALGORITHMS
from mms.lab.planting import planted
from mms.samples import samples
from mms.web.lesson import make_lesson
from tests.browser.driving import LAPTOP, press
from tests.browser.watching import FLAWS, PHONE, PROJECTOR, first, flaws_of, from_menu, walk
from tests.lesson.pictures.reading import is_percentage, percent
from tests.lesson.pictures.tables import rescaled, state_of
from tests.poorest_next import POOREST_NEXT
from tests.sample_runs import sample_run

SEEN = """() => {
  const all = (selector, root = document) =>
    [...root.querySelectorAll(selector)].filter((n) => n.checkVisibility());
  const edge = (node) => node.getBoundingClientRect();
  return {
    goal: edge(document.querySelector(".mms-goal")).left + 1,
    rows: all("[data-row]").sort((a, b) => edge(a).top - edge(b).top).map((row) => ({
      agent: Number(row.dataset.row),
      box: row.closest("[data-cluster]").dataset.cluster,
      middle: edge(row).top + edge(row).height / 2,
      blocks: all(".mms-box.held, .mms-box.done", row)
        .map((n) => [edge(n).left, edge(n).right + 1, n.textContent]),
    })),
    cells: all("[data-agent][data-item]").map((n) => [
      Number(n.dataset.agent), Number(n.dataset.item), n.textContent, n.classList.contains("ringed"),
      edge(n).top + edge(n).height / 2,
    ]),
    weights: all(".mms-weight").map((n) => n.textContent),
  };
}"""


def in_own_currencies(name):
    run = sample_run(name)
    instance, shares = rescaled(run.instance, run.shares, Random(1))
    return run_algorithm(instance, ALGORITHMS[run.algorithm], shares)


def test_bars_cells_rings_and_weights_are_those_of_the_table(lesson):
    page, run = lesson(in_own_currencies("every-phase"), "step=2&beat=ask")
    ratios = [[value / unit for value in row] for row, unit in zip(run.instance.rows, run.units, strict=True)]
    blocks = rings = 0
    for beat, (_, _, seen) in zip(make_lesson(run).beats[1:], walk(page, SEEN), strict=True):
        seats = [(row.agent, cluster.id) for cluster in beat.clusters for row in cluster.rows]
        assert [(row["agent"], row["box"]) for row in seen["rows"]] == seats
        for row in seen["rows"]:
            holding, level = state_of(run, beat).holdings[row["agent"]], Fraction(0)
            for item, (_, right, text) in zip(holding.first + holding.second, row["blocks"], strict=True):
                start, ratio = row["blocks"][0][0], ratios[row["agent"]][item]
                level, blocks = level + ratio, blocks + 1
                assert right == pytest.approx(start + (seen["goal"] - start) * level / run.target, abs=2.5)
                assert not text or is_percentage(text.split()[-1], ratio)
        middles = {row["agent"]: row["middle"] for row in seen["rows"]}
        assert bool(seen["cells"]) == (not beat.drawing and not beat.listing)
        for agent, item, text, ringed, middle in seen["cells"]:
            assert int(float(text)) == int(100 * ratios[agent][item])
            assert ringed == ((agent, item) in beat.table.rings)
            assert middle == pytest.approx(middles[agent], abs=3), "A line of cells is level with its bar."
            rings += ringed
        labels = [percent(line.label) for line in beat.drawing.lines if line.label] if beat.drawing else []
        assert sorted(seen["weights"]) == sorted(labels)
    assert blocks > 100 and rings > 50


def test_the_table_is_one_click_away_with_its_own_values(lesson):
    page, run = lesson(in_own_currencies("first-example"))
    press(page, "table")
    cells = page.locator("[data-agent][data-item]").all_inner_texts()
    assert list(map(Fraction, cells)) == [value for row in run.instance.rows for value in row]


def open_at_size(lesson, source, size):
    page, run = lesson(source, viewport={"laptop": LAPTOP, "present": PROJECTOR, "phone": PHONE}[size])
    if size == "present":
        press(page, "present")
        expect(page.locator(".mms-present")).to_be_visible()
    return page, run


@pytest.mark.parametrize("size", ["laptop", "present", "phone"])
@pytest.mark.parametrize("name", ["every-phase", "four-fifths", "submodular"])
def test_no_text_overflows_or_overlaps(lesson, name, size):
    assert flaws_of(*open_at_size(lesson, name, size)) == []


@pytest.mark.parametrize("name", ["seeded-bags", "paired-bags", "seven-ninths"])
def test_every_sum_and_need_is_legible_on_a_phone(lesson, name):
    page, _ = open_at_size(lesson, name, "phone")
    boxes = "() => [...document.querySelectorAll('.mms-drawing .mms-box:is(.item, .strong)[data-hint]')]"
    texts = [text for _, _, seen in walk(page, boxes + ".map((box) => box.textContent)") for text in seen]
    assert texts and all(texts)


def test_the_largest_drawn_table_fits_the_window(lesson):
    instance, shares = planted(20, 1)
    page, run = lesson(run_algorithm(instance, ALGORITHMS["three-quarters"], shares))
    for kind in {step.kind: None for step in run.steps}:
        page.get_by_label("Step", exact=True).fill(str(first(run, kind)))
        assert page.evaluate(FLAWS) == [], kind
        page.keyboard.press("ArrowLeft")
        assert page.evaluate(FLAWS) == [], f"before {kind}"
        assert page.locator(".mms").evaluate("player => player.getBoundingClientRect().bottom <= innerHeight")


def test_the_search_for_flaws_finds_them(lesson):
    page, run = lesson("first-example")
    page.add_style_tag(content=".mms-box { font-size: 60px !important; } h1 { width: 200vw; }")
    found = " ".join(flaws_of(page, run))
    assert "overlap" in found and "overflows" in found and "sideways" in found


def test_present_fills_the_screen_with_the_picture_and_the_caption(lesson):
    page, _ = open_at_size(lesson, "every-phase", "present")
    assert page.locator(".mms").bounding_box() == {"x": 0, "y": 0, **PROJECTOR}
    assert page.locator(".mms").evaluate("root => root.scrollHeight <= root.clientHeight")
    assert page.locator(".mms-caption").evaluate("node => parseFloat(getComputedStyle(node).fontSize)") >= 20
    page.keyboard.press("Escape")
    expect(page.locator(".mms-present")).to_have_count(0)


def test_a_phone_has_the_action_on_its_first_screen(lesson):
    page, _ = lesson(at="step=2&beat=ask", viewport=PHONE, has_touch=True)
    for part in ".mms-rows", ".mms-table", ".mms-caption", '[data-do="forward"]':
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99, timeout=2000)
    page.locator('[data-do="forward"]').tap()
    expect(page.locator(".mms")).to_have_attribute("data-beat", "tell")


def test_a_screen_reader_gets_the_rows_and_the_table(lesson):
    run = sample_run("every-phase")
    page, _ = lesson(run, f"step={first(run, 'bag-open')}")
    rows = page.get_by_role("group", name="Who holds what").get_by_role("listitem")
    assert rows.count() == len(run.shares)
    heard = page.get_by_role("group", name="Who holds what").aria_snapshot()
    holdings = run.steps[first(run, "bag-open") - 1].state.holdings
    for name, holding in zip(run.instance.agents, holdings, strict=True):
        line = next(line for line in heard.splitlines() if "listitem" in line and name in line)
        assert all(run.instance.items[item] in line for item in holding.items)
    table = page.locator(".mms").get_by_role("table")
    for name, values in zip(run.instance.agents, run.instance.rows, strict=True):
        row = table.get_by_role("row").filter(has=page.get_by_role("rowheader", name=name))
        assert row.get_by_role("cell").all_text_contents()[:-1] == list(map(str, values))
    heard = table.aria_snapshot()
    assert all(f'columnheader "{item}"' in heard for item in run.instance.items)


def test_the_theme_follows_the_system_and_can_be_switched(lesson):
    page, _ = lesson("first-example", color_scheme="dark")
    expect(page.locator(".mms")).to_have_css("background-color", "rgb(14, 17, 23)")
    from_menu(page, "theme")
    expect(page.locator(".mms")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_names_stay_text_and_long_ones_show_whole_on_pointing(lesson):
    agents = ("</script><img src=x onerror=alert(1)>", "<!--<script>")
    items = ("<b>x</b>", "$& $1", "<a href=x>y", "Grandmother's walnut dining table with six chairs", "&amp;")
    instance = replace(samples()["first-example"].instance, agents=agents, items=items, title="</title><i>")
    page, run = lesson(mms.solve(instance))
    expect(page.locator("h1")).to_contain_text("</title><i>")
    press(page, "predict")
    marked_up = "() => document.querySelectorAll('.mms :is(img, a, script, i)').length"
    assert {count for _, _, count in walk(page, marked_up)} == {0}
    result = page.locator(".mms-listing").text_content()
    assert all(name in result for name in agents + items)
    page.keyboard.press("Home")
    assert flaws_of(page, run) == []
    press(page, "table")
    page.locator('[data-agent="0"][data-item="3"]').hover()
    expect(page.get_by_role("tooltip")).to_contain_text(f"{items[3]}, to {agents[0]}")


def test_an_algorithm_without_a_proof_has_only_its_checks_and_steps_to_show(lesson):
    page, _ = lesson(mms.solve([[8, 6, 4, 2], [7, 6, 4, 3]], POOREST_NEXT), at="step=2")
    assert page.locator("[data-tab]:visible").all_inner_texts() == [
        "This step",
        "Table",
        "Why it works",
    ]
    page.keyboard.press("w")
    assert page.locator("[data-part]:visible").all_inner_texts() == ["Checks", "Their steps"]
    page.keyboard.press("End")
    assert page.locator('[data-cluster="done"] [data-row]').count() == 2
