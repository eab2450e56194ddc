// Two runs side by side, stepped together. Python says which steps face each other (see lab/difference.py).

import { button, element } from "../dom.js";
import { showHints } from "./hints.js";
import { actionFor } from "./keys.js";
import { Stage } from "./stage.js";
import { applyTheme } from "./theme.js";
import { paintWords, squeezeWords } from "./words.js";

export class TwoRuns {
  #root;
  #runs;
  #sides;
  #marks;
  #parting;
  #said = Object.assign(element("span", "mms-verdict"), { role: "status" });
  #back = button("‹ Back", () => this.#go(this.#place - 1));
  #forward = button("Next ›", () => this.#go(this.#place + 1));
  #place = 0;

  /** @param {HTMLElement} root @param {TwoLessons} runs @param {string} theme @param {AbortSignal} signal */
  constructor(root, runs, theme, signal) {
    this.#root = root;
    this.#runs = runs;
    this.#parting = runs.facings.findIndex(({ same }) => !same);
    this.#sides = runs.labels.map((label) => {
      const [count, stage, words] = [element("span"), element("div", "mms-stage"), element("div", "mms-words")];
      const node = element(
        "article",
        "mms-side mms-narrow",
        element("header", "", element("b", "", label), count),
        stage,
        words,
      );
      return { node, count, words, stage: new Stage(stage) };
    });
    this.#marks = runs.facings.map(({ same }, place) => {
      const mark = button("", () => this.#go(place), same ? "" : "mms-differs");
      return Object.assign(mark, { tabIndex: -1, ariaLabel: `Pair ${place + 1}: ${same ? "the same" : "different"}` });
    });
    const parting = button("Where they part", () => this.#go(this.#parting));
    parting.disabled = this.#parting < 0;
    this.#back.dataset.do = "back";
    this.#forward.dataset.do = "forward";
    const strip = element("div", "mms-differences", ...this.#marks);
    root.replaceChildren(
      element("div", "mms-together", this.#back, this.#forward, parting, strip, this.#said),
      element("div", "mms-sides", ...this.#sides.map(({ node }) => node)),
      Object.assign(element("div", "mms-tip"), { role: "tooltip", hidden: true }),
    );
    showHints(root);
    document.addEventListener("keydown", (event) => this.#onKey(event), { signal });
    addEventListener("resize", () => this.#go(this.#place), { signal });
    this.setTheme(theme);
    this.#go(this.#parting);
  }

  /** @param {string} theme */
  setTheme(theme) {
    applyTheme(this.#root, this.#runs.lessons[0], theme);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    /** @type {Record<string, number | undefined>} */
    const places = { back: this.#place - 1, forward: this.#place + 1, first: 0, last: Number.POSITIVE_INFINITY };
    const place = places[actionFor(event, this.#root, "arrows") ?? ""];
    if (place === undefined) return;
    event.preventDefault();
    this.#go(place);
  }

  /** @param {number} wanted */
  #go(wanted) {
    const { lessons, facings } = this.#runs;
    const place = Math.max(0, Math.min(wanted, facings.length - 1));
    const { steps, same } = facings[place];
    this.#place = place;
    this.#back.disabled = place === 0;
    this.#forward.disabled = place === facings.length - 1;
    for (const [index, mark] of this.#marks.entries()) mark.ariaPressed = String(index === place);
    const verdict = same ? "The same decision" : steps.includes(null) ? "In one run only" : "They differ";
    this.#said.textContent = place === this.#parting ? "They part here" : verdict;
    this.#said.classList.toggle("mms-differs", !same);
    this.#sides.forEach(({ node, count, words, stage }, side) => {
      const lesson = lessons[side];
      const step = facings.findLast((facing, index) => index <= place && facing.steps[side] !== null)?.steps[side] ?? 0;
      const beat = lesson.beats.find((one) => one.step === step && !one.asking) ?? lesson.beats[0];
      const phase = lesson.phases.find(({ id }) => id === beat.phase)?.label;
      const waits = steps[side] === null;
      count.textContent = `${waits ? "Waits at step" : "Step"} ${step + 1} of ${(lesson.beats.at(-1)?.step ?? 0) + 1}: ${phase}`;
      node.classList.toggle("mms-waits", waits);
      Object.assign(node.dataset, { step: step + 1, kind: beat.kind });
      paintWords(words, lesson, beat, { raw: false });
      squeezeWords(words);
      stage.paint(lesson, beat, { raw: false, hiding: false, whole: false, covered: false, glide: 0, typed: null });
    });
  }
}
