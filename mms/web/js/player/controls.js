// The flowchart, the tabs and the buttons: showing their state. player.js says what they do.

import { button, element, markCurrent, part } from "../dom.js";

/** @param {HTMLElement} root @param {Lesson} lesson @param {(phase: Phase) => void} visit @param {() => void} [restore] */
export function setUpControls(root, lesson, visit, restore) {
  part(root, ".mms-flow").replaceChildren(...lesson.phases.map((phase) => button(phase.label, () => visit(phase))));
  Object.assign(part(root, ".mms-warning"), { textContent: lesson.warning, hidden: !lesson.warning });
  if (restore && lesson.skipped.length) {
    const label = `Switch ${lesson.skipped.length > 1 ? "them" : "it"} back on`;
    part(root, ".mms-warning").append(" ", button(label, restore, "mms-restore"));
  }
  Object.assign(part(root, ".mms-scrubber"), {
    min: lesson.beats[0].step + 1,
    max: (lesson.beats.at(-1)?.step ?? 0) + 1,
  });
  part(root, ".mms-said").replaceChildren();
  for (const tab of /** @type {const} */ (["why", "code"]))
    part(root, `[data-tab="${tab}"]`).hidden = !hasTab(lesson, tab);
}

/** An algorithm need not come with a proof or with pseudocode. @param {Lesson} lesson @param {Tab} tab */
export function hasTab(lesson, tab) {
  if (tab === "why") return lesson.arguments.length > 0;
  return tab !== "code" || lesson.pseudocode.length > 0;
}

/** @param {Phase} phase */
function phaseHint({ visits, empty }) {
  if (!visits.length) return "None of these steps is here";
  if (empty) return "Nothing happens here in this run: click to see why";
  return visits.length > 1 ? `Visited ${visits.length} times: click again for the next` : "";
}

/** @param {HTMLElement} root @param {Lesson} lesson @param {Beat} beat @param {View} view @param {{playing: boolean, presenting: boolean}} state */
export function paintControls(root, lesson, beat, view, { playing, presenting }) {
  const phases = part(root, ".mms-flow").children;
  lesson.phases.forEach((phase, place) => {
    // Predict does not let on which of the phases to come are empty.
    const known = !view.predict || phase.visits[0] < beat.step + Number(!beat.asking);
    const className = known && phase.empty ? "mms-empty" : "";
    Object.assign(phases[place], {
      className,
      title: known ? phaseHint(phase) : "",
      disabled: known && !phase.visits.length,
    });
    markCurrent(phases[place], phase.id === beat.phase);
  });
  const scrubber = /** @type {HTMLInputElement} */ (part(root, ".mms-scrubber"));
  scrubber.value = String(beat.step + 1);
  part(root, ".mms-count").textContent = `${beat.step + 1} / ${lesson.steps ?? scrubber.max}`;
  part(root, '[data-do="play"]').textContent = playing ? "Pause" : "Play";
  for (const [name, on] of Object.entries({ units: view.raw, predict: view.predict, present: presenting })) {
    part(root, `[data-do="${name}"]`).ariaPressed = String(on);
  }
  for (const tab of root.querySelectorAll("[data-tab]"))
    tab.ariaPressed = String(tab.getAttribute("data-tab") === view.tab);
  const failed = beat.checks.some((check) => check.status === "fails");
  const checks = part(root, '[data-tab="checks"]');
  checks.textContent = failed ? "Checks ✗" : "Checks";
  checks.classList.toggle("mms-failed", failed);
}

/** Copy a link, or show it where the clipboard is out of reach. @param {HTMLElement} said @param {string} link */
export async function offerLink(said, link) {
  const field = Object.assign(element("input"), { value: link, readOnly: true, ariaLabel: "Link to this step" });
  const copied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  said.replaceChildren(copied ? "Copied." : "Copy it from here:", field);
  field.select();
}
