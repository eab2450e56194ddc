// Choosing among the samples and the visitor's tables, and Undo.

import { element, part } from "../dom.js";

/**
 * @param {HTMLElement} page @param {import("./open-table.js").OpenTable} table
 * @param {Menus["samples"]} samples @param {(name: string) => void} openSample
 */
export function setUpChooser(page, table, samples, openSample) {
  const chooser = /** @type {HTMLSelectElement} */ (part(page, ".mms-chooser"));
  const undo = /** @type {HTMLButtonElement} */ (part(page, '[data-do="undo"]'));
  const redo = /** @type {HTMLButtonElement} */ (part(page, '[data-do="redo"]'));
  const [first] = Object.entries(samples);
  let [offered, showsAll] = ["", false];
  chooser.onchange = () => {
    const [kind, key] = chooser.value.split(":");
    const own = kind === "own" && table.store.load(key);
    if (own) table.open(own);
    else if (kind === "sample") openSample(key);
    else if (kind === "more") {
      showsAll = true;
      paint();
      try {
        chooser.showPicker();
      } catch {
        // Not every browser lets a script open the list. It has the other samples when it is next opened.
      }
    }
  };
  // Arrow keys change a list's value as they go, so whoever uses them must keep the focus.
  for (const list of part(page, ".mms-toolbar").querySelectorAll("select")) {
    list.onkeydown = () => list.classList.add("mms-keyed");
    list.onpointerdown = () => list.classList.remove("mms-keyed");
  }
  undo.onclick = () => table.undo();
  redo.onclick = () => table.redo();
  document.addEventListener("keydown", (event) => {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey ? event.key.toLowerCase() : "";
    // A text field has a history of its own, and some pages have no toolbar.
    const elsewhere = document.activeElement?.closest("input:not([type=range]), textarea, dialog");
    if (elsewhere || !undo.offsetParent || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    (key === "y" || event.shiftKey ? redo : undo).click();
  });

  const paint = () => {
    const { draft, sample, store } = table;
    const own = store.list().map(({ id, title }) => [`own:${id}`, title]);
    const chosen = sample ? `sample:${sample}` : `own:${draft.id}`;
    if (!sample && !store.load(draft.id)) own.unshift([chosen, draft.title]);
    undo.disabled = !draft.past.length;
    redo.disabled = !draft.future.length;
    showsAll ||= sample !== null && !first[1].some(([name]) => name === sample);
    // Rebuilding would shut a list that is open.
    if (offered === JSON.stringify([own, chosen, showsAll]) && chooser.value === chosen) return;
    offered = JSON.stringify([own, chosen, showsAll]);
    const groups = (showsAll ? Object.entries(samples) : [first]).map(([heading, entries]) =>
      optionGroup(
        heading,
        entries.map(([name, title]) => [`sample:${name}`, title]),
      ),
    );
    chooser.replaceChildren(...(own.length ? [optionGroup("Your tables", own)] : []), ...groups);
    if (!showsAll) chooser.append(new Option("More samples…", "more"));
    chooser.value = chosen;
  };
  table.watch(paint);
  paint();
}

/** Options are told apart by value, never by label. @param {string} label @param {string[][]} entries */
function optionGroup(label, entries) {
  return Object.assign(element("optgroup", "", ...entries.map(([value, text]) => new Option(text, value))), { label });
}
