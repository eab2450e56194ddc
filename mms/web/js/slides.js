// A lesson as 16:9 slides: the first page, and then a page for each beat.

import { part } from "./dom.js";
import { addSheet } from "./sheet.js";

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
  for (const beat of lesson.beats) addSheet(deck, lesson, beat, { ...view, theme: "light" });
}
