// The controls of a desk: choosing among the samples and the visitor's tables, naming, reshaping and Undo.

import { button, element } from "./dom.js";
import { mostItems, SHEET_LIMITS, withAgents, withItems, withoutAgent, withoutItem } from "./reshape.js";

/** @typedef {Record<string, [name: string, title: string][]>} SampleGroups */

/** Buttons that add an agent and an item, for as long as there is room. @param {import("./desk.js").Desk} desk @param {HTMLElement} parent */
export function addGrowButtons(desk, parent) {
  const agent = button("Add agent", () => desk.edit(withAgents(desk.draft.sheet)));
  const item = button("Add item", () => desk.edit(withItems(desk.draft.sheet)));
  const paint = () => {
    const { sheet } = desk.draft;
    agent.disabled = sheet.agents.length >= SHEET_LIMITS.agents;
    item.disabled = sheet.items.length >= mostItems(sheet);
    agent.title = `Up to ${SHEET_LIMITS.agents}`;
    item.title = `Up to ${mostItems(sheet)}`;
  };
  parent.append(agent, item);
  desk.watch(paint, parent);
  paint();
}

export class Shelf {
  #desk;
  #groups;
  #chooser = Object.assign(element("select", "mms-chooser"), { ariaLabel: "Sample or your table" });
  #name = Object.assign(element("input"), { ariaLabel: "Name of this table", placeholder: "Name", maxLength: 80 });
  #removers = { agents: element("select"), items: element("select") };
  #delete;
  #undo;
  #redo;

  /**
   * @param {HTMLElement} root It must be on the page.
   * @param {import("./desk.js").Desk} desk @param {SampleGroups} groups
   * @param {(name: string) => void} openSample
   * @param {boolean} beside Whether it stands beside a grid, which does its own reshaping.
   */
  constructor(root, desk, groups, openSample, beside) {
    this.#desk = desk;
    this.#groups = groups;
    this.#chooser.onchange = () => {
      const [kind, key] = this.#chooser.value.split(":");
      const own = kind === "own" && desk.library.load(key);
      if (own) desk.open(own);
      else if (kind === "sample") openSample(key);
    };
    // Arrow keys change a list's value as they go, so whoever uses them must keep the focus.
    this.#chooser.onkeydown = () => this.#chooser.classList.add("mms-keyed");
    this.#chooser.onpointerdown = () => this.#chooser.classList.remove("mms-keyed");
    this.#name.onchange = () => desk.rename(this.#name.value.trim());
    this.#name.onkeydown = ({ key }) => void (key === "Enter" && this.#name.blur());
    this.#name.onblur = () => this.#paint();
    this.#delete = button("Delete this table", () => {
      desk.remove();
      openSample(Object.values(groups)[0][0][0]);
    });
    this.#undo = button("Undo", () => desk.undo());
    this.#redo = button("Redo", () => desk.redo());
    const { agents, items } = this.#removers;
    agents.onchange = () => desk.edit(withoutAgent(desk.draft.sheet, Number(agents.value)));
    items.onchange = () => desk.edit(withoutItem(desk.draft.sheet, Number(items.value)));
    const grow = element("div", "mms-grow");
    const menu = element("details", "", element("summary", "", "Edit"));
    const name = element("label", "", "Name", this.#name);
    menu.append(element("div", "", name, grow, agents, items, this.#delete));
    root.append(this.#chooser, ...(beside ? [name, this.#delete] : [menu]), this.#undo, this.#redo);
    if (!beside) addGrowButtons(desk, grow);
    const dismiss = (/** @type {Event} */ event) => {
      if (!root.isConnected) document.removeEventListener("pointerdown", dismiss);
      else if (!event.composedPath().includes(menu)) menu.open = false;
    };
    document.addEventListener("pointerdown", dismiss);
    menu.onkeydown = ({ key }) => void (key === "Escape" && menu.removeAttribute("open"));
    desk.watch(() => this.#paint(), root);
    this.#paint();
  }

  #paint() {
    const { draft, sample, library, canUndo } = this.#desk;
    const own = library.list();
    const listed = own.some(({ id }) => id === draft.id);
    /** @type {Record<string, string[][]>} */
    const groups = { "Your tables": own.map(({ id, title }) => [`own:${id}`, title]) };
    if (!listed && !sample) groups["Your tables"].unshift([`own:${draft.id}`, draft.title || "New table"]);
    for (const [heading, samples] of Object.entries(this.#groups))
      groups[heading] = samples.map(([name, title]) => [`sample:${name}`, title]);
    offerOptions(this.#chooser, groups, sample ? `sample:${sample}` : `own:${draft.id}`);
    for (const what of /** @type {const} */ (["agents", "items"])) {
      const [names, remover] = [draft.sheet[what], this.#removers[what]];
      remover.ariaLabel = `Remove an ${what.slice(0, -1)}`;
      remover.disabled = names.length < 2;
      const options = names.map((name, place) => [String(place), `${place + 1}. ${name}`]);
      offerOptions(remover, { "": [["", `${remover.ariaLabel}…`], ...options] }, "");
    }
    if (document.activeElement !== this.#name) this.#name.value = draft.title;
    this.#delete.disabled = !listed;
    this.#undo.disabled = !canUndo;
    this.#redo.disabled = !draft.future.length;
  }
}

/** Options are told apart by value, never by label. @param {HTMLSelectElement} select @param {Record<string, string[][]>} groups @param {string} chosen */
function offerOptions(select, groups, chosen) {
  const offered = JSON.stringify([groups, chosen]);
  // Rebuilding would shut a list that is open.
  if (shelfOffers.get(select) === offered && select.value === chosen) return;
  shelfOffers.set(select, offered);
  const nodes = Object.entries(groups).flatMap(([label, entries]) => {
    const options = entries.map(([value, text]) => /** @type {HTMLElement} */ (new Option(text, value)));
    return label && options.length ? Object.assign(element("optgroup", "", ...options), { label }) : options;
  });
  select.replaceChildren(...nodes);
  select.value = chosen;
}

/** @type {WeakMap<HTMLSelectElement, string>} */
const shelfOffers = new WeakMap();
