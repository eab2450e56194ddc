"""Right-to-left names stand on the screen in the order of their sentence."""

from tests.browser.watching import first
from tests.lesson.words.test_right_to_left import in_hebrew_and_arabic
from tests.sample_runs import sample_run

PLACES = """(caption) => [...caption.childNodes].flatMap((node) =>
  [...(node.data ?? "").matchAll(/[\u0590-\u06ff]+/g)].map(({ index, 0: word }) => {
    const range = new Range();
    range.setStart(node, index);
    range.setEnd(node, index + word.length);
    return range.getBoundingClientRect().left;
  }))"""


def test_a_caption_reads_in_its_own_order(lesson):
    run = in_hebrew_and_arabic(sample_run("every-phase"))
    page, _ = lesson(run, at=f"step={first(run, 'alternating-paths')}")
    places = page.locator(".mms-caption").evaluate(PLACES)
    assert len(places) == 4 and places == sorted(places)
