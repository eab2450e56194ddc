// One beat at a fixed size, to print or to save. It is drawn by the same stage as the screen.

import { element } from "./dom.js";
import { Stage } from "./stage.js";
import { applyTheme } from "./theme.js";
import { paintWords } from "./words.js";

/** @typedef {{raw: boolean, theme: string, predict?: boolean}} Look */

/**
 * Draws a beat's stage on a sheet, which must be on the page so that it can be measured.
 * While the bars have nothing to show, the evidence takes their room.
 * @param {HTMLElement} sheet @param {HTMLElement} stage @param {Lesson} lesson @param {Beat} beat @param {Look} look
 */
export function paintSheet(sheet, stage, lesson, beat, { raw, theme, predict = false }) {
  const bare = beat.clusters.every(({ rows }) => rows.every((row) => !row.blocks.length && !row.note.text));
  sheet.classList.add("mms-ui", "mms-sheet");
  sheet.classList.toggle("mms-bare", bare);
  applyTheme(sheet, lesson, theme);
  const showing = { raw, hiding: predict && beat.asking, whole: false, covered: false, glide: 0, typed: null };
  new Stage(stage).paint(lesson, bare ? { ...beat, ticks: [] } : beat, showing);
}

/** A slide: the step's number, the stage and the words. @param {HTMLElement} parent @param {Lesson} lesson @param {Beat} beat @param {Look} look */
export function addSheet(parent, lesson, beat, look) {
  const steps = lesson.steps ?? (lesson.beats.at(-1)?.step ?? 0) + 1;
  const phase = lesson.phases.find(({ id }) => id === beat.phase)?.label;
  const where = `Step ${beat.step + 1} of ${steps}: ${phase}${beat.asking ? ", the question" : ""}`;
  const about = [`${lesson.title} · ${lesson.algorithm}`, lesson.warning].filter(Boolean).join(". ");
  const header = element("header", "", element("b", "", where), element("span", "", about));
  const [stage, words] = [element("div", "mms-stage"), element("div", "mms-words")];
  const sheet = parent.appendChild(element("article", "", header, stage, words));
  paintWords(words, lesson, beat, { raw: look.raw });
  paintSheet(sheet, stage, lesson, beat, look);
  return sheet;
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
