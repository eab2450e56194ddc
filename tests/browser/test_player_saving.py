"""Taking a lesson away: pictures, slides, a worksheet, and a frame in another page."""

import io
import json
import re
import struct
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import mms
from mms.lesson.narration import captions
from mms.samples import samples
from mms.web.excerpt import Plan
from mms.web.export import embed_file, embed_inline, lesson_html
from mms.web.lesson import make_lesson
from mms.web.worksheet import worksheet_html
from tests.browser.driving import button, download, link, menu
from tests.browser.watching import PHONE, at_beat, first, from_menu
from tests.sample_runs import sample_run


def save(page, kind):
    with page.expect_download() as download:
        from_menu(page, kind)
    return download.value.suggested_filename, download.value.path().read_bytes()


def test_a_beat_saves_as_plain_svg_and_as_png(lesson):
    step = first(sample_run("every-phase"), "match")
    page, run = lesson(at=f"step={step}")
    name, data = save(page, "svg")
    svg = ElementTree.fromstring(data)
    tags = {node.tag.rpartition("}")[2] for node in svg.iter()}
    assert name == f"step-{step}.svg"
    assert {"text", "rect", "path"} <= tags and not {"foreignObject", "script", "image"} & tags
    text = "".join("".join(svg.itertext()).split())
    assert "".join(captions(run)[step - 1].split()) in text
    assert all(agent in text for agent in run.instance.agents)
    name, data = save(page, "png")
    assert name == f"step-{step}.png" and data.startswith(b"\x89PNG")
    assert struct.unpack(">II", data[16:24]) == tuple(2 * int(svg.get(side)) for side in ("width", "height"))
    assert len(data) > 60_000, "A blank picture compresses to less."


def test_names_stay_text_in_a_saved_picture(lesson):
    agents = ("<script>", 'A & "B"')
    page, _ = lesson(
        mms.solve(replace(samples()["first-example"].instance, agents=agents)), "step=2&beat=ask"
    )
    name, data = save(page, "svg")
    assert name == "step-2-question.svg" and b"<script" not in data
    assert "<script>" in "".join(ElementTree.fromstring(data).itertext())


@pytest.fixture
def open_file(new_page, tmp_path):
    def opened(html, **options):
        (tmp_path / "page.html").write_bytes(html)
        return new_page((tmp_path / "page.html").as_uri(), offline=True, **options)

    return opened


def page_sizes(page):
    return re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", page.pdf(prefer_css_page_size=True))


def test_slides_are_the_first_page_and_a_page_per_beat(lesson):
    page, run = lesson("three-reductions")
    cover = page.locator(".cover").inner_text()
    assert run.instance.description in cover and "arXiv:1704.00222" in cover
    assert page.locator(".cover tbody td").all_inner_texts() == [
        str(v) for row in run.instance.rows for v in row
    ]
    assert page_sizes(page) == [(b"960", b"540")] * (2 + len(make_lesson(run).beats)), (
        "The cover and the plan come first."
    )


def test_a_range_with_a_remark_is_stepped_through_and_saved(open_file):
    remark = "<img src=x onerror=alert(1)> & more"
    page = open_file(lesson_html(sample_run("every-phase"), Plan(9, 10, {9: remark})))
    at_beat(page, 9, "ask")
    expect(page.locator(".mms-remark")).to_have_count(0)
    page.keyboard.press("ArrowRight")
    expect(page.locator(".mms-remark")).to_have_text(remark)
    page.keyboard.press("End")
    expect(page.locator(".mms-count")).to_have_text("10 / 32")
    archive = zipfile.ZipFile(io.BytesIO(download(page, "Pictures")))
    beats = ("09-ask", "09-tell", "10-ask", "10-tell")
    assert archive.testzip() is None
    assert sorted(archive.namelist()) == [f"{kind}/step-{b}.{kind}" for kind in ("png", "svg") for b in beats]
    text = " ".join(ElementTree.fromstring(archive.read("svg/step-09-tell.svg")).itertext())
    assert remark in text and "Step 9 of 32" in text
    assert archive.read("png/step-10-ask.png").startswith(b"\x89PNG")


def test_a_worksheet_hides_the_sums_and_prints_without_its_key(open_file):
    page = open_file(worksheet_html(sample_run("every-phase"), Plan(2, 3)))
    expect(page.locator("figure svg")).to_have_count(2)
    evidence = page.locator("figure").first.text_content()
    assert "100" in evidence and "=" not in evidence and "✓" not in evidence
    pages = len(page_sizes(page))
    page.get_by_label("With the answer key").uncheck()
    assert len(page_sizes(page)) == pages - 1


@pytest.mark.parametrize(("inline", "size"), [(False, {"width": 900, "height": 700}), (True, PHONE)])
def test_an_embedded_lesson_fits_its_frame_and_leaves_the_keys_alone(open_file, tmp_path, inline, size):
    run = sample_run("every-phase")
    (tmp_path / "a lesson.html").write_bytes(lesson_html(run))
    snippet = embed_inline(run) if inline else embed_file(run, "a lesson.html")
    page = open_file(f'<meta charset="utf-8">{snippet}<p style="height:300vh">'.encode(), viewport=size)
    frame = page.frame_locator("iframe")
    at_beat(frame, 1, "ask")
    spare = "html => [html.scrollWidth - innerWidth, html.scrollHeight - innerHeight]"
    assert frame.locator("html").evaluate(spare) == [0, 0]
    page.evaluate("addEventListener('scrollend', () => { window.scrolled = scrollY > 0 })")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Space")
    # A click while the page still glides would miss its button.
    page.wait_for_function("window.scrolled")
    at_beat(frame, 1, "ask")
    frame.locator('[data-do="forward"]').click()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    at_beat(frame, 2, "ask")


def test_the_app_makes_the_lecturers_own_lesson(visit):
    page = visit(link("first-example"))
    menu(page, "Download")
    assert b"\\begin{tabular}" in download(page, "Table and result as LaTeX")
    button(page, "Choose steps and add remarks…").click()
    page.get_by_label("From step").fill("2")
    page.get_by_label("Remark on").select_option(label=f"2. {captions(sample_run('first-example'))[1]}")
    page.get_by_label("Your remark").fill("**Why** <i>Ann</i>?")
    expect(page.locator(".mms-remarks")).to_have_text("Step 2: **Why** <i>Ann</i>?")
    saved = json.loads(re.search(b'id="lesson">(.*?)</script>', download(page, "Lesson in one HTML file"))[1])
    assert saved["beats"][0]["step"] == 1 and saved["remarks"] == {"2": "**Why** <i>Ann</i>?"}
    assert b"Answer key" in download(page, "Worksheet and answer key")
    archive = zipfile.ZipFile(io.BytesIO(download(page, "Pictures")))
    assert len(archive.namelist()) == 2 * len(saved["beats"])
    assert b"**Why**" in archive.read("svg/step-2-tell.svg")
    page.add_init_script("print = () => { parent.printed = document.querySelector('.cover').textContent }")
    button(page, "Slides: print, or save as PDF").click()
    page.wait_for_function("window.printed?.includes('Steps 2 to')")
