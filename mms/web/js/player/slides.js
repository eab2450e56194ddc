// Beats at a fixed size, to print or to save. They are drawn by the same stage as the screen.

import { element, part } from "../dom.js";
import { Stage } from "./stage.js";
import { applyTheme } from "./theme.js";
import { paintWords } from "./words.js";

/** @typedef {{raw: boolean, theme: string, predict?: boolean}} Look */

/**
 * Draws a beat's stage on a slide, which must be on the page so that it can be measured.
 * While the bars have nothing to show, the evidence takes their room.
 * @param {HTMLElement} slide @param {HTMLElement} stage @param {Lesson} lesson @param {Beat} beat @param {Look} look
 */
export function paintSlide(slide, stage, lesson, beat, { raw, theme, predict = false }) {
  const bare = beat.clusters.every(({ rows }) => rows.every((row) => !row.blocks.length && !row.note.text));
  slide.classList.add("mms-ui", "mms-slide");
  slide.classList.toggle("mms-bare", bare);
  applyTheme(slide, lesson, theme);
  const showing = { raw, hiding: predict && beat.asking, whole: false, covered: false, glide: 0, typed: null };
  new Stage(stage).paint(lesson, bare ? { ...beat, ticks: [] } : beat, showing);
}

/** A slide: the step's number, the stage and the words. @param {HTMLElement} parent @param {Lesson} lesson @param {Beat} beat @param {Look} look */
export function addSlide(parent, lesson, beat, look) {
  const steps = lesson.steps ?? (lesson.beats.at(-1)?.step ?? 0) + 1;
  const phase = lesson.phases.find(({ id }) => id === beat.phase)?.label;
  const where = `Step ${beat.step + 1} of ${steps}: ${phase}${beat.asking ? ", the question" : ""}`;
  const about = [`${lesson.title} · ${lesson.algorithm}`, lesson.warning].filter(Boolean).join(". ");
  const header = element("header", "", element("b", "", where), element("span", "", about));
  const [stage, words] = [element("div", "mms-stage"), element("div", "mms-words")];
  const slide = parent.appendChild(element("article", "", header, stage, words));
  paintWords(words, lesson, beat, { raw: look.raw });
  paintSlide(slide, stage, lesson, beat, look);
  return slide;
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
  for (const beat of lesson.beats) addSlide(deck, lesson, beat, { ...view, theme: "light" });
}
