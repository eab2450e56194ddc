// What a cell, a box or a term says when it is pointed at.

import { part, source } from "../dom.js";

/** @param {HTMLElement} root */
export function showHints(root) {
  const tip = part(root, ".mms-tip");
  const point = (/** @type {Event} */ event) => {
    // A finger leaves as soon as it lifts, but what it touched should stay explained.
    if (event instanceof PointerEvent && event.type === "pointerleave" && event.pointerType === "touch") return;
    if (event.type === "focusin" && !source(event, ".mms-term")) return;
    const target = root.querySelector(".mms-entry:focus") ? null : source(event, "[data-hint]");
    tip.hidden = !target;
    if (!target) return;
    tip.textContent = target.dataset.hint ?? "";
    const { left, top, bottom } = target.getBoundingClientRect();
    tip.style.left = `${Math.max(4, Math.min(left, innerWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${top > tip.offsetHeight + 12 ? top - tip.offsetHeight - 6 : bottom + 6}px`;
  };
  for (const type of ["pointermove", "pointerdown", "pointerleave", "focusin"]) root.addEventListener(type, point);
}
