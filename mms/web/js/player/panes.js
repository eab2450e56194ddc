// The panes that hold text: the pseudocode, the general proof, the checks, and one agent's run.

import { button, element, markCurrent } from "../dom.js";
import { inUnits } from "../text.js";

const CHECK_WORDS = { holds: ["✓", "holds"], fails: ["✗", "fails"], vacuous: ["–", "has nothing to check"] };

/** @param {Lesson} lesson @param {Beat} beat @param {Showing} showing */
export function codePane(lesson, beat, { hiding }) {
  const lines = lesson.pseudocode.map(([id, text]) => {
    const line = element("li", "", text.trim());
    line.style.paddingLeft = `${0.4 + text.search(/\S/) * 0.8}em`;
    line.dataset.line = id;
    markCurrent(line, id === beat.words.line && !hiding);
    return line;
  });
  return [Object.assign(element("ol", "mms-code", ...lines), { ariaLabel: "Pseudocode" })];
}

/** The proof for every table, with the part that applies now marked. @param {Lesson} lesson @param {Proof | null} proof */
export function generalPane(lesson, proof) {
  const lines = lesson.reasons.map(({ id, title, text }) => {
    const line = element("li", "", element("b", "", `${title}. `), text);
    markCurrent(line, id === proof?.argument.reason);
    return line;
  });
  return [Object.assign(element("ol", "mms-reasons", ...lines), { ariaLabel: "The proof in general" })];
}

/** @param {Beat} beat @param {Showing} showing */
export function checksPane(beat, { raw }) {
  const lines = beat.checks.map(({ status, title, text }) => {
    const [mark, verb] = CHECK_WORDS[status];
    return element("li", `mms-${status}`, element("b", "", `${mark} ${title} ${verb}. `), inUnits(text, raw));
  });
  const none = beat.asking ? "The checks come with the outcome." : "No lemma is checked at this step.";
  return [element("ul", "mms-checks", ...(lines.length ? lines : [element("li", "mms-quiet", none)]))];
}

/**
 * What each step meant for one agent. Your move keeps back the steps that are still to come.
 * @param {Lesson} lesson @param {Beat} beat @param {View} view
 * @param {(step: number) => void} go
 */
export function agentPane(lesson, beat, view, go) {
  const agent = view.viewer ?? beat.proofs?.protected ?? 0;
  const known = lesson.stories[agent].filter(([step]) => !view.predict || step < beat.step + Number(!beat.asking));
  const lines = known.map(([step, text]) => {
    const line = element(
      "li",
      "",
      button(`${step + 1}`, () => go(step)),
      element("span", "", inUnits(text, view.raw)),
    );
    markCurrent(line, step === beat.step);
    return line;
  });
  return [element("b", "", element("bdi", "", lesson.agents[agent][0])), element("ol", "mms-story", ...lines)];
}

/** Scroll a pane just enough to show its current line, and never the page. @param {HTMLElement} pane */
export function revealCurrent(pane) {
  const line = pane.querySelector("[aria-current]")?.getBoundingClientRect();
  const frame = pane.getBoundingClientRect();
  if (line && (line.top < frame.top || line.bottom > frame.bottom))
    pane.scrollTop += line.top - frame.top - frame.height / 2;
}
