// The dialog for a table of one's own. Python reads it, and what it understood is shown before it is used.

import { element, part } from "../../web/js/dom.js";
import { textTable } from "./page.js";

const [PREVIEW_AGENTS, PREVIEW_ITEMS] = [4, 8];
const TYPING_PAUSE_MS = 250;
/** More than Python accepts, so that it can refuse a huge file without all of it being loaded. */
const MOST_BYTES = 64_000_000;
const NEW_TABLE = {
  title: "New table",
  description: "",
  sheet: {
    agents: [1, 2, 3].map((number) => `Agent ${number}`),
    items: [1, 2, 3, 4, 5, 6].map((number) => `Item ${number}`),
    rows: [1, 2, 3].map(() => Array(6).fill("1")),
  },
};

/** @param {Understood} understood */
function preview({ lines, sheet: { agents, items, rows } }) {
  const cut = (/** @type {string[]} */ cells) =>
    cells.length > PREVIEW_ITEMS ? [...cells.slice(0, PREVIEW_ITEMS), "…"] : cells;
  const first = rows?.slice(0, PREVIEW_AGENTS).map((row, agent) => [agents[agent], ...cut(row)]);
  return [...lines.map((line) => element("p", "", line)), first ? textTable([["Agent", ...cut(items)], ...first]) : ""];
}

/** @param {HTMLFormElement} form */
function readingOptions(form) {
  const choices = [...form.querySelectorAll("select")].map(({ name, value }) => [name, JSON.parse(value)]);
  const typed = { ignore: form.ignore.value, scale: form.scale.value.trim() };
  return { ...Object.fromEntries(choices), ...typed, swap: form.swap.checked, ranks: form.ranks.checked || null };
}

/**
 * @param {import("./python.js").Python} python
 * @param {(table: Omit<Understood, "lines">, read: boolean) => void} use Unless `read`, it is a table to type over.
 */
export function setUpLoading(python, use) {
  const dialog = /** @type {HTMLDialogElement} */ (part(document, "dialog"));
  const text = /** @type {HTMLTextAreaElement} */ (part(dialog, "textarea"));
  const chooser = /** @type {HTMLInputElement} */ (part(dialog, '[type="file"]'));
  const form = /** @type {HTMLFormElement} */ (part(dialog, "form"));
  const accept = /** @type {HTMLButtonElement} */ (part(dialog, '[data-do="use"]'));
  const shown = part(dialog, ".preview");
  let [turn, pause] = [0, 0];

  const read = async (/** @type {number} */ mine) => {
    const [file] = chooser.files ?? [];
    const empty = !file && !text.value.trim();
    part(dialog, "details").hidden = empty;
    shown.replaceChildren(empty ? "" : python.ready ? "Reading…" : "Loading Python…");
    if (empty) return;
    const options = readingOptions(form);
    try {
      const upload = await file?.slice(0, MOST_BYTES).arrayBuffer();
      if (mine !== turn) return;
      const understood = await python.ask({ do: "read", name: file?.name ?? null, text: text.value, options }, upload);
      if (mine !== turn) return;
      if (!understood) return shown.replaceChildren();
      shown.replaceChildren(...preview(understood));
      Object.assign(accept, { disabled: false, onclick: () => finish(understood) });
    } catch (error) {
      if (mine === turn) shown.replaceChildren(element("p", "mms-alert", /** @type {Error} */ (error).message));
    }
  };
  const changed = (wait = 0) => {
    accept.disabled = true;
    clearTimeout(pause);
    pause = setTimeout(read, wait, ++turn);
  };
  const finish = (/** @type {Understood | null} */ table) => {
    dialog.close();
    text.value = chooser.value = "";
    form.reset();
    changed();
    use(table ?? NEW_TABLE, table !== null);
  };

  text.oninput = () => {
    chooser.value = "";
    changed(TYPING_PAUSE_MS);
  };
  chooser.onchange = () => changed();
  form.oninput = () => changed(TYPING_PAUSE_MS);
  part(dialog, '[data-do="blank"]').onclick = () => finish(null);
  part(dialog, '[data-do="close"]').onclick = () => dialog.close();
  part(document, "#own").onclick = () => dialog.showModal();
}
