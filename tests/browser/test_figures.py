"""Pictures show what the player shows, whether they are saved from it or by `mms export`."""

import io
import re
import struct
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

from mms.lesson.narration import captions
from mms.resources import APP_ROOT
from mms.web.excerpt import Plan
from mms.web.export import lesson_html
from tests.browser.driving import download, press
from tests.browser.watching import first, from_menu
from tests.sample_runs import sample_run

REMARK = "为什么这两件物品必须合并，请与第三题比较。" * 11
"""Text without spaces. It wraps even where no Chinese font is installed and narrow boxes stand in."""


def lines(svg):
    return [node.text for node in ElementTree.fromstring(svg).findall(".//{*}text")]


def overhang(page, svg):
    """How far what is drawn reaches beyond each edge of the picture, in pixels."""
    return page.evaluate(
        """(text) => {
          const svg = new DOMParser().parseFromString(text, "image/svg+xml").firstChild;
          document.body.append(svg);
          const frame = svg.getBoundingClientRect();
          const [paper, ...drawn] = svg.querySelectorAll("text, rect, path");
          const boxes = drawn.map((one) => one.getBoundingClientRect());
          svg.remove();
          const most = (side, sign) => Math.max(...boxes.map((box) => sign * (box[side] - frame[side])));
          return [most("left", -1), most("top", -1), most("right", 1), most("bottom", 1)];
        }""",
        svg.decode(),
    )


def test_what_is_saved_follows_the_tab_the_units_and_the_questions_and_keeps_its_lines(new_page, tmp_path):
    run = sample_run("first-example")
    (tmp_path / "l.html").write_bytes(lesson_html(run, Plan(2, 2, {2: REMARK})))
    page = new_page((tmp_path / "l.html").as_uri() + "#step=2")

    def saved():
        with page.expect_download() as started:
            from_menu(page, "svg")
        return started.value.path().read_bytes()

    def decks():
        """The question's text, among the pictures and among the slides."""
        picture = zipfile.ZipFile(io.BytesIO(download(page, "Pictures"))).read("svg/step-2-ask.svg")
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        slide = page.locator(".slides .mms-slide").first.text_content()
        page.evaluate("dispatchEvent(new Event('afterprint'))")
        return " ".join(lines(picture)), slide

    svg = saved()
    remark = [line for line in lines(svg) if line in REMARK and len(line) > 1]
    assert "".join(remark) == REMARK and len(remark) > 1 and max(overhang(page, svg)) < 0
    assert all("✓" in text and "%" in text for text in decks())
    titles = set()
    for tab in ("table", "why"):
        page.locator(f'[data-tab="{tab}"]').click()
        titles.add(title := page.locator(".mms .mms-title > span").first.inner_text())
        text = " ".join(" ".join(lines(saved())).split())
        assert title in text and title not in " ".join(lines(svg))
    assert page.locator(".mms .mms-caption").inner_text().replace(" ", "") in text.replace(" ", "")
    from_menu(page, "units")
    press(page, "predict")
    for text in decks():
        assert "✓" not in text and "% of a share" not in text and not any(one in text for one in titles)


def test_export_writes_cropped_figures_with_real_text(new_page, tmp_path):
    def export(*words):
        table = next(APP_ROOT.glob("sample_instances/*-every-phase.json"))
        subprocess.run([sys.executable, "-m", "mms", "export", table, *words], check=True, cwd=tmp_path)

    run = sample_run("every-phase")
    export("--steps", "bag-borrow,7", "--bare", "-o", "a.svg")
    step = first(run, "bag-borrow")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a-07.svg", f"a-{step}.svg"]
    svg = (tmp_path / f"a-{step}.svg").read_bytes()
    text = " ".join(lines(svg))
    assert "Piano 55" in text and "Every phase" not in text and captions(run)[step - 1][:12] not in text
    assert all(-8 < edge <= 0 for edge in overhang(new_page("about:blank"), svg))

    export("--steps", "bag-borrow", "--bare", "--questions", "-o", "a.pdf")
    pdf, size = (tmp_path / "a.pdf").read_bytes(), ElementTree.fromstring(svg).attrib
    _, page = re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", pdf)
    assert all(
        abs(float(pt) - 0.75 * int(size[side])) < 1.5
        for pt, side in zip(page, ("width", "height"), strict=True)
    )
    assert b"/ToUnicode" in pdf and b"/Subtype /Image" not in pdf

    export("--steps", "merge", "-o", "a.png")
    assert struct.unpack(">II", (tmp_path / "a.png").read_bytes()[16:24]) == (2560, 1440)
