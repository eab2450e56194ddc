// A desk's values in a grid: the whole table while everyone is additive, and otherwise one agent's valuation.

import { button, element } from "./dom.js";
import { Grid } from "./grid.js";
import { formsOf, withForm, withoutAgent, withoutItem } from "./reshape.js";
import { addGrowButtons } from "./shelf.js";

/** @type {Record<string, string | undefined>} */
const SETTING_LABELS = {
  budget: "Budget",
  "k-demand": "k",
  coverage: "Weights, such as red = 2, blue = 0.5 (a feature not listed weighs 1)",
};

export class ValuesEditor {
  /** Whose valuation is shown, or null for everyone's row. @type {number | null} */
  #agent = null;
  #desk;
  #grid;
  #setting = element("input");
  #label = element("label", "", "", this.#setting);
  #clauses;
  #alert = Object.assign(element("p", "mms-alert"), { role: "alert" });
  #said = element("span");
  #find;

  /** @param {HTMLElement} root It must be on the page. @param {import("./desk.js").Desk} desk */
  constructor(root, desk) {
    this.#desk = desk;
    const stop = new AbortController();
    desk.watch(() => root.isConnected || stop.abort());
    const actions = {
      changed: (/** @type {Sheet} */ sheet) => this.#typed(sheet),
      closed: () => this.#paint(),
      remove: (/** @type {Spot} */ { agent, item }) => {
        const { sheet } = desk.draft;
        desk.edit(agent === null ? withoutItem(sheet, item ?? 0) : withoutAgent(sheet, agent));
      },
    };
    this.#grid = new Grid(actions, stop.signal);
    this.#setting.onchange = () => this.#change({ setting: this.#setting.value });
    const rows = () => this.#form?.rows ?? [];
    this.#clauses = [
      button("Add a clause", () => this.#change({ rows: [...rows(), rows()[0].map(() => "0")] })),
      button("Remove the last clause", () => this.#change({ rows: rows().slice(0, -1) })),
    ];
    this.#find = button("Go to it", () => this.#grid.editor.openAt(this.#view().faults[0]));
    this.#alert.append(this.#said, this.#find);
    const tools = element("div", "mms-grow", ...this.#clauses);
    root.append(this.#label, this.#grid.node, tools, this.#alert);
    addGrowButtons(desk, tools);
    desk.watch((change) => {
      if (change !== "noted") this.#grid.editor.message = "";
      this.#paint();
    }, root);
  }

  /** @param {number | null} agent */
  show(agent) {
    this.#agent = agent;
    this.#paint();
  }

  get #shown() {
    const { agents, rows } = this.#desk.draft.sheet;
    return this.#agent === null && rows ? null : Math.min(this.#agent ?? 0, agents.length - 1);
  }

  get #form() {
    return this.#shown === null ? undefined : formsOf(this.#desk.draft.sheet)[this.#shown];
  }

  /** @returns {import("./grid.js").GridView} */
  #view() {
    const [{ draft, faults }, form] = [this.#desk, this.#form];
    const { items } = draft.sheet;
    if (!form) return { sheet: draft.sheet, faults: faults.filter(isPlaced), corner: "", fixed: false };
    const mine = faults.filter(({ agent, item }) => agent === this.#shown && item !== null);
    if (form.kind !== "table") {
      const word = form.kind === "coverage" ? "Features" : "Value";
      const agents = form.rows.map((_, row) => (form.kind === "xos" ? `Clause ${row + 1}` : word));
      const placed = mine.map((fault) => ({ ...fault, agent: fault.row }));
      return { sheet: { agents, items, rows: form.rows }, faults: placed, corner: "Item", fixed: true };
    }
    const masks = setsInOrder(items.length);
    const agents = masks.map((mask) => items.filter((_, item) => (mask >> item) & 1).join(", "));
    const sheet = { agents, items: ["Value"], rows: masks.map((mask) => [form.sets[mask]]) };
    return {
      sheet,
      faults: mine.map((fault) => ({ ...fault, agent: masks.indexOf(fault.row) })),
      corner: "Set",
      fixed: true,
    };
  }

  /** @param {Sheet} typed */
  #typed(typed) {
    const [form, rows] = [this.#form, typed.rows ?? []];
    if (!form) return this.#desk.edit(typed);
    if (form.kind !== "table") return this.#change({ rows });
    const sets = [...form.sets];
    for (const [place, mask] of setsInOrder(this.#desk.draft.sheet.items.length).entries()) sets[mask] = rows[place][0];
    this.#change({ sets });
  }

  /** @param {Partial<SheetForm>} changes */
  #change(changes) {
    this.#desk.edit(withForm(this.#desk.draft.sheet, this.#shown ?? 0, changes));
  }

  #paint() {
    const [view, form, { faults }] = [this.#view(), this.#form, this.#desk];
    this.#grid.show(view);
    const label = SETTING_LABELS[form?.kind ?? ""];
    this.#label.hidden = !label;
    this.#label.firstChild?.replaceWith(label ?? "");
    if (document.activeElement !== this.#setting) this.#setting.value = form?.setting ?? "";
    for (const one of this.#clauses) one.hidden = form?.kind !== "xos";
    this.#clauses[1].disabled = form?.rows.length === 1;
    const { message } = this.#grid.editor;
    const fault = view.faults[0] ?? faults[0];
    const more = faults.length > 1 ? " Other cells cannot be read either." : "";
    this.#said.textContent = message || (fault ? `${fault.message}${more} The last readable table stays in use.` : "");
    this.#alert.hidden = !this.#said.textContent;
    this.#find.hidden = Boolean(message) || !view.faults.length;
  }
}

/** @param {Fault} fault */
function isPlaced({ agent, item }) {
  return agent !== null || item !== null;
}

/** The bit masks of the sets that are not empty: the smaller first, then in the items' order. @param {number} count */
function setsInOrder(count) {
  /** @type {number[]} */
  const masks = [];
  for (let size = [0]; size.length; masks.push(...size))
    size = size.flatMap((mask) => {
      const from = 32 - Math.clz32(mask);
      return Array.from({ length: count - from }, (_, step) => mask | (1 << (from + step)));
    });
  return masks;
}
