// The flowchart, the tabs and the buttons: showing their state. player.js says what they do.

import { button, element, markCurrent, part } from "../dom.js";
import { inUnits } from "../text.js";

/** @param {HTMLElement} root @param {Lesson} lesson @param {(phase: Phase) => void} visit @param {() => void} [restore] */
export function setUpControls(root, lesson, visit, restore) {
  part(root, ".mms-flow").replaceChildren(...lesson.phases.map((phase) => phaseButton(phase, () => visit(phase))));
  Object.assign(part(root, ".mms-warning"), { textContent: lesson.warning, hidden: !lesson.warning });
  if (restore && lesson.varied) {
    const off = lesson.skipped.length;
    const label = off ? `Switch ${off > 1 ? "them" : "it"} back on` : "Back to the usual run";
    part(root, ".mms-warning").append(" ", button(label, restore, "mms-restore"));
  }
  Object.assign(part(root, ".mms-scrubber"), {
    min: lesson.beats[0].step + 1,
    max: (lesson.beats.at(-1)?.step ?? 0) + 1,
  });
  part(root, ".mms-said").replaceChildren();
  part(root, '[data-part="why"]').hidden = !hasTab(lesson, "why");
  part(root, '[data-part="general"]').hidden = !lesson.reasons.length;
  part(root, '[data-part="checks"]').hidden = !lesson.beats.some(({ checks }) => checks.length);
  part(root, '[data-do="code"]').hidden = !hasTab(lesson, "code");
}

/** @param {Phase} phase @param {() => void} visit */
function phaseButton({ label, subtitle }, visit) {
  const node = Object.assign(button(label, visit), { ariaLabel: label, ariaDescription: subtitle });
  node.dataset.subtitle = subtitle;
  return node;
}

/** The steps' beats, with the opening and the plan in their places. @param {Lesson} lesson */
export function allBeats({ beats, opening, plan }) {
  const [first, rest] = [beats.filter(({ step }) => step === 0), beats.filter(({ step }) => step > 0)];
  return [opening ?? [], first, plan ?? [], rest].flat();
}

/** An algorithm need not come with a proof or with pseudocode. @param {Lesson} lesson @param {"why" | "code"} tab */
export function hasTab(lesson, tab) {
  return (tab === "why" ? lesson.arguments : lesson.pseudocode).length > 0;
}

/** @param {Phase} phase */
function phaseHint({ visits, empty }) {
  if (!visits.length) return "None of these steps is here";
  if (empty) return "Nothing happens here in this run: click to see why";
  return visits.length > 1 ? `Visited ${visits.length} times: click again for the next` : "";
}

/** @param {HTMLElement} root @param {Lesson} lesson @param {Beat} beat @param {View} view @param {{playing: boolean, presenting: boolean, tour: string}} state */
export function paintControls(root, lesson, beat, view, { playing, presenting, tour }) {
  const phases = part(root, ".mms-flow").children;
  lesson.phases.forEach((phase, place) => {
    // Your move does not let on which of the phases to come are empty.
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
  part(root, ".mms-count").textContent = tour || `${beat.step + 1} / ${lesson.steps ?? scrubber.max}`;
  part(root, '[data-do="play"]').textContent = playing ? "Pause" : "Play";
  for (const [name, on] of Object.entries({
    units: view.raw,
    code: view.code,
    tour: view.tour,
    predict: view.predict,
    present: presenting,
  })) {
    part(root, `[data-do="${name}"]`).ariaPressed = String(on);
  }
  const inWhy = view.tab !== "step" && view.tab !== "table";
  for (const tab of /** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll("[data-tab], [data-part]")))
    tab.ariaPressed = String(
      tab.dataset.part ? tab.dataset.part === view.tab : tab.dataset.tab === (inWhy ? "why" : view.tab),
    );
  part(root, ".mms-why-parts").hidden = !inWhy;
  const failed = beat.checks.some((check) => check.status === "fails");
  for (const [selector, label] of [
    ['[data-tab="why"]', "Why it works"],
    ['[data-part="checks"]', "Checks"],
  ]) {
    part(root, selector).textContent = failed ? `${label} ✗` : label;
    part(root, selector).classList.toggle("mms-failed", failed);
  }
}

/** What the phase is for. @param {HTMLElement} root @param {Lesson} lesson @param {Beat} beat @param {Host["example"]} example */
export function paintPurpose(root, lesson, beat, example) {
  const phase = lesson.phases.find(({ id }) => id === beat.phase);
  const line = part(root, ".mms-purpose");
  line.hidden = !lesson.phases.some(({ opening }) => opening);
  line.replaceChildren(phase?.opening ? inUnits(phase.opening, false) : "");
  if (phase?.opening && phase.example && example)
    line.append(
      " ",
      Object.assign(element("a", "", "See what goes wrong without it"), { href: example(phase), target: "_blank" }),
    );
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
