// Which action a key press stands for.

import { source } from "../dom.js";

const OTHERS =
  "input, textarea, select, canvas, td, dialog, .mms-grid, [contenteditable], [role=dialog], [role=tab], [role=listbox], .mms";

/**
 * @param {KeyboardEvent} event @param {HTMLElement} root
 * @param {"all" | "arrows" | "none"} reach The keys that the player takes while the focus is elsewhere.
 */
export function actionFor(event, root, reach) {
  if (!root.isConnected || event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return null;
  const inside = event.target instanceof Node && root.contains(event.target);
  if (inside && source(event, ".mms-entry")) return { PageDown: "forward", PageUp: "back" }[event.key] ?? null;
  if (inside ? source(event, "select, input:not(.mms-scrubber)") : reach === "none" || source(event, OTHERS))
    return null;
  /** @type {Record<string, string | undefined>} */
  const keys = { ArrowRight: "forward", ArrowLeft: "back", Escape: "escape" };
  if (!source(event, "button, summary, a")) keys[" "] = "play";
  if (inside || reach === "all")
    Object.assign(keys, { PageDown: "forward", PageUp: "back", Home: "first", End: "last", t: "flip", w: "why" });
  return keys[event.key] ?? keys[event.key.toLowerCase()] ?? null;
}
