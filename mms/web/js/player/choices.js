// A step's other options: a link after its sentences, and the list that it opens over the stage.

import { button, element, part, source } from "../dom.js";
import { inUnits } from "../text.js";

/** The choice that each open list belongs to. @type {WeakMap<Element, Fork>} */
const listedForks = new WeakMap();

/** Offer the beat's options, if it has any and the host can run them.
 * @param {HTMLElement} root @param {Beat} beat @param {boolean} raw @param {Host["onChoose"]} onChoose */
export function paintChoices(root, { fork, step }, raw, onChoose) {
  const list = root.querySelector(".mms-fork");
  if (list && listedForks.get(list) !== fork) closeChoices(root);
  if (!fork || !onChoose) return;
  const take = (/** @type {number} */ option) => {
    closeChoices(root);
    if (option !== fork.chosen) onChoose(step + 1, option);
  };
  const toggle = () => (root.querySelector(".mms-fork") ? closeChoices(root) : openChoices(root, fork, raw, take));
  const others = fork.options.length - 1;
  const label = fork.chosen ? "Not the default: change" : `${others} other choice${others > 1 ? "s" : ""}`;
  const opener = button(label, toggle, "mms-choose");
  opener.ariaExpanded = String(Boolean(root.querySelector(".mms-fork")));
  part(root, ".mms-why").append(" ", opener);
}

/** Close the list, unless `click` was on it or on its link. @param {HTMLElement} root @param {Event} [click] */
export function closeChoices(root, click) {
  const list = root.querySelector(".mms-fork");
  if (!list || (click && source(click, ".mms-fork, .mms-choose"))) return;
  if (list.matches(":focus-within")) root.focus({ preventScroll: true });
  list.remove();
  root.querySelector(".mms-choose")?.setAttribute("aria-expanded", "false");
}

/** @param {HTMLElement} root @param {Fork} fork @param {boolean} raw @param {(option: number) => void} take */
function openChoices(root, fork, raw, take) {
  const options = fork.options.map((label, option) => {
    const node = button(label, () => take(option));
    if (!option) node.append(" ", element("small", "", "default"));
    node.dataset.option = String(option);
    node.ariaPressed = String(option === fork.chosen);
    return node;
  });
  const list = element("div", "mms-fork", element("p", "", fork.question), element("div", "", ...options));
  Object.assign(list, { role: "group", ariaLabel: "Other choices" });
  if (fork.refusals.length) {
    const said = Object.assign(element("p", "mms-refused", "Click one to see why."), { role: "status" });
    const refused = fork.refusals.map(({ label, reason }) =>
      button(label, () => said.replaceChildren(element("b", "", `Not ${label}. `), inUnits(reason, raw))),
    );
    list.append(element("p", "", "Not allowed"), element("div", "mms-refusals", ...refused), said);
  }
  listedForks.set(list, fork);
  part(root, ".mms-words").after(list);
  part(root, ".mms-choose").ariaExpanded = "true";
  options[fork.chosen].focus({ preventScroll: true });
}
