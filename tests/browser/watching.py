"""Looking at what the player shows."""

from playwright.sync_api import expect

PHONE = {"width": 390, "height": 760}
PROJECTOR = {"width": 1280, "height": 720}

FLAWS = """() => {
  const flaws = [], texts = [];
  const stage = document.querySelector(".mms-stage");
  const outside = (a, b) =>
    Math.max(b.left - a.left, a.right - b.right, b.top - a.top - 2, a.bottom - b.bottom - 2) > 1.5;
  const holders = ".mms-box, .mms-cell, .mms-note, .mms-row-name, .mms-head:not(.turned), " +
    ".mms-terms p, .mms-title, .mms-tabs";
  const visibly = { visibilityProperty: true, opacityProperty: true };
  const walker = document.createTreeWalker(stage, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode, holder = node.parentElement.closest(holders);
    if (!holder || !node.data.trim() || !node.parentElement.checkVisibility(visibly)) continue;
    const slides = holder.closest(".mms-narrow .mms-scrolls, [data-scene=opening] .mms-scrolls");
    if (slides && holder.matches(".mms-cell, .mms-head")) continue;
    const range = document.createRange();
    range.selectNodeContents(node);
    for (const rect of range.getClientRects()) {
      if (rect.width < 1) continue;
      if (outside(rect, holder.getBoundingClientRect())) flaws.push(`overflows: ${node.data}`);
      if (rect.left < 0 || rect.right > innerWidth) flaws.push(`off the screen: ${node.data}`);
      texts.push([node.data, holder, rect]);
    }
  }
  texts.forEach(([text, holder, a], place) => {
    for (const [other, second, b] of texts.slice(place + 1)) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (holder !== second && across > 1 && down > a.height / 3) flaws.push(`overlap: ${text} | ${other}`);
    }
  });
  const words = document.querySelector(".mms-words");
  if (words.scrollHeight > words.clientHeight + 2) flaws.push("the caption does not fit");
  if (document.documentElement.scrollWidth > innerWidth) flaws.push("the page scrolls sideways");
  return flaws;
}"""


def walk(page, look):
    """What a script sees on each beat from here to the end, as (step, beat, seen)."""
    return page.evaluate(
        f"""() => {{
          const root = document.querySelector(".mms"), seen = [];
          while (true) {{
            const place = [Number(root.dataset.step), root.dataset.scene || root.dataset.beat];
            if (String(place) === String(seen.at(-1)?.slice(0, 2))) return seen;
            seen.push([...place, ({look})()]);
            root.querySelector('[data-do="forward"]').click();
          }}
        }}"""
    )


def flaws_of(page, run):
    """Every text that overflows or overlaps, on every beat."""
    seen = walk(page, FLAWS)
    assert {step for step, _, _ in seen} == set(range(1, len(run.steps) + 1))
    return [f"{step} {beat}: {flaw}" for step, beat, flaws in seen for flaw in flaws]


def at_beat(page, step, beat="tell"):
    expect(page.locator(f'.mms[data-step="{step}"][data-beat="{beat}"]')).to_be_attached(timeout=5000)


def first(run, kind):
    """The number of the first step of a kind."""
    return [step.kind for step in run.steps].index(kind) + 1


def from_menu(page, control):
    if not page.locator(f'[data-do="{control}"]').is_visible():
        page.locator(".mms-menu summary").click()
    page.locator(f'[data-do="{control}"]').click()


def told(page):
    """The caption of every step."""
    page.locator('.mms[data-step] [data-do="first"]').dispatch_event("click")
    captions = walk(page, '() => document.querySelector(".mms-caption").textContent')
    return [caption for _, beat, caption in captions if beat == "tell"]
