// Beats at a fixed size, to print or to save. They are drawn by the same stage as the screen.

import { element, part } from "../dom.js";
import { inUnits } from "../text.js";
import { allBeats, hasTab } from "./controls.js";
import { agentPane, checksPane, codePane } from "./panes.js";
import { proofAt } from "./proof.js";
import { posedBeat } from "./question.js";
import { Stage } from "./stage.js";
import { applyTheme } from "./theme.js";
import { paintWords } from "./words.js";

/**
 * As much of the player's view as a slide should follow. With `alone`, it has the picture and no words.
 * @typedef {Partial<View> & {raw: boolean, theme: string, alone?: boolean}} Look
 */

const PANE_SCALES = [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3];

/** @param {Lesson} lesson @param {Beat} beat @param {Look} look @returns {Showing} */
function slideShowing(lesson, beat, { raw, predict = false, tab = "step", viewer = null }) {
  const open = beat === lesson.opening ? "table" : tab;
  return {
    raw,
    hiding: predict && beat.asking,
    whole: open === "table",
    covered: open === "checks" || open === "agent",
    proof: open === "why" ? proofAt(lesson, beat, viewer) : null,
    glide: 0,
    typed: null,
  };
}

/**
 * Draws a beat's stage on a slide, which must be on the page so that it can be measured.
 * While the bars have nothing to show, the evidence takes their room.
 * @param {HTMLElement} slide @param {HTMLElement} node @param {Lesson} lesson @param {Beat} whole @param {Look} look
 */
export function paintSlide(slide, node, lesson, whole, look) {
  const beat = look.predict ? posedBeat(whole) : whole;
  const bare = beat.clusters.every(({ rows }) => rows.every((row) => !row.blocks.length && !row.note.text));
  const [showing, stage] = [slideShowing(lesson, beat, look), new Stage(node)];
  const code = Boolean(look.code) && hasTab(lesson, "code") && beat !== lesson.opening;
  slide.classList.add("mms-ui", "mms-slide");
  slide.classList.toggle("mms-bare", bare);
  slide.classList.toggle("mms-with-code", code);
  applyTheme(slide, lesson, look.theme);
  const paint = () => stage.paint(lesson, bare ? { ...beat, ticks: [] } : beat, showing);
  paint();
  // On the screen the whole table may scroll. A picture grows instead.
  const { scrollWidth, clientWidth } = stage.table.node;
  if (showing.whole && scrollWidth > clientWidth + 1) {
    slide.style.width = `${Math.ceil((slide.offsetWidth * scrollWidth) / clientWidth)}px`;
    paint();
  }
  if (code) addPane(node, "mms-code-pane", codePane(lesson, beat, showing));
  if (showing.covered) {
    const view = /** @type {View} */ (look);
    addPane(node, "", look.tab === "checks" ? checksPane(beat, showing) : agentPane(lesson, beat, view, () => {}));
  }
}

/** Text that would scroll on the screen is set as large as fits. @param {HTMLElement} stage @param {string} className @param {Node[]} lines */
function addPane(stage, className, lines) {
  const text = element("div", "", ...lines);
  const pane = stage.appendChild(element("div", `mms-pane ${className}`, text));
  for (const scale of PANE_SCALES) {
    text.style.fontSize = `${scale}em`;
    if (pane.scrollHeight <= pane.clientHeight) return;
  }
}

/** A slide: the step's number, the stage and the words. @param {HTMLElement} parent @param {Lesson} lesson @param {Beat} beat @param {Look} look */
export function addSlide(parent, lesson, beat, look) {
  const stage = element("div", "mms-stage");
  const slide = parent.appendChild(element("article", look.alone ? "mms-alone" : "", stage));
  slide.style.setProperty("--seats", String(lesson.agents.length));
  if (!look.alone) {
    slide.prepend(slideHeader(lesson, beat));
    const words = slide.appendChild(element("div", "mms-words"));
    const { proof, hiding } = slideShowing(lesson, beat, look);
    const said = proof && !hiding ? { ...beat, words: proof.argument.words } : beat;
    paintWords(words, lesson, hiding ? posedBeat(beat) : said, { raw: look.raw });
    if (said !== beat)
      words.firstElementChild?.prepend(element("p", "mms-step-caption", inUnits(beat.words.caption, look.raw)));
  }
  paintSlide(slide, stage, lesson, beat, look);
  return slide;
}

/** @param {Lesson} lesson @param {Beat} beat */
function slideHeader(lesson, beat) {
  const steps = lesson.steps ?? (lesson.beats.at(-1)?.step ?? 0) + 1;
  const phase = lesson.phases.find(({ id }) => id === beat.phase)?.label;
  const step = `Step ${beat.step + 1} of ${steps}: ${phase}${beat.asking ? ", the question" : ""}`;
  const where = beat === lesson.opening ? "The table" : beat === lesson.plan ? "The plan" : step;
  const about = [`${lesson.title} · ${lesson.algorithm}`, lesson.warning].filter(Boolean).join(". ");
  return element("header", "", element("b", "", where), element("span", "", about));
}

/**
 * The beats of a whole deck, and their look. Each shows its own evidence, in the light theme, in the units and with
 * the verdicts that the visitor has chosen. The cover stands for the opening.
 * @param {Lesson} lesson @param {Pick<View, "raw" | "predict">} view @returns {[Beat[], Look]}
 */
export function deckOf(lesson, { raw, predict }) {
  return [allBeats(lesson).filter((beat) => beat !== lesson.opening), { raw, predict, theme: "light" }];
}

/**
 * Lays something out where nobody sees it.
 * @template Result
 * @param {(holder: HTMLElement) => Result} work
 */
export function unseen(work) {
  const holder = document.body.appendChild(element("div"));
  holder.style.cssText = "position:fixed;left:0;top:0;opacity:0;pointer-events:none";
  try {
    return work(holder);
  } finally {
    holder.remove();
  }
}

const SLIDE_HEIGHT = 720;
const TABLE_SCALES = [2, 1.6, 1.4, 1.2, 1, 0.9, 0.8, 0.7, 0.6, 0.5];

/** The table is set as large as fits. One that fits at no size runs on to further pages. @param {HTMLElement} cover */
function fitCover(cover) {
  const values = part(cover, ".values");
  for (const scale of TABLE_SCALES) {
    cover.style.setProperty("--fit", String(scale));
    if (cover.offsetHeight <= SLIDE_HEIGHT && values.scrollWidth <= values.clientWidth) return;
  }
}

/** @param {HTMLElement} deck It must be on the page. @param {HTMLElement} cover @param {Lesson} lesson @param {View} view */
export function layOutSlides(deck, cover, lesson, view) {
  const first = /** @type {HTMLElement} */ (cover.cloneNode(true));
  first.removeAttribute("id");
  deck.replaceChildren(first);
  fitCover(first);
  const [beats, look] = deckOf(lesson, view);
  for (const beat of beats) addSlide(deck, lesson, beat, look);
}
