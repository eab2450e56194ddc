// The open table's values in a grid: the whole table while everyone is additive, and otherwise one agent's valuation.

import { button, element } from "../dom.js";
import { Grid } from "./grid.js";
import {
  formsOf,
  mostItems,
  SHEET_LIMITS,
  withAgents,
  withForm,
  withItems,
  withoutAgent,
  withoutItem,
} from "./reshape.js";

/** @type {Record<string, string | undefined>} */
const SETTING_LABELS = {
  budget: "Budget",
  "k-demand": "k",
  coverage: "Weights, such as red = 2, blue = 0.5 (a feature not listed weighs 1)",
};

export class ValuesEditor {
  /** Whose valuation is shown, or null for everyone's row. @type {number | null} */
  #agent = null;
  #table;
  #grid;
  #setting = element("input");
  #label = element("label", "", "", this.#setting);
  #clauses;
  #addAgent = button("Add agent", () => this.#table.edit(withAgents(this.#table.draft.sheet)));
  #addItem = button("Add item", () => this.#table.edit(withItems(this.#table.draft.sheet)));

  /** @param {HTMLElement} root @param {import("./open-table.js").OpenTable} table */
  constructor(root, table) {
    this.#table = table;
    const actions = {
      changed: (/** @type {Sheet} */ sheet) => this.#typed(sheet),
      closed: () => this.#paint(),
      remove: (/** @type {Spot} */ { agent, item }) => {
        const { sheet } = table.draft;
        if (agent === null && sheet.items.length > 1) table.edit(withoutItem(sheet, item ?? 0));
        else if (agent !== null && item === null && sheet.agents.length > 1) table.edit(withoutAgent(sheet, agent));
      },
    };
    this.#grid = new Grid(actions);
    this.#setting.onchange = () => this.#change({ setting: this.#setting.value });
    const rows = () => this.#form?.rows ?? [];
    this.#clauses = [
      button("Add a clause", () => this.#change({ rows: [...rows(), rows()[0].map(() => "0")] })),
      button("Remove the last clause", () => this.#change({ rows: rows().slice(0, -1) })),
    ];
    const tools = element("div", "mms-inline", ...this.#clauses, this.#addAgent, this.#addItem);
    root.append(this.#label, this.#grid.node, tools);
  }

  /** Start typing into the first cell that cannot be read, if one is on show. */
  openFault() {
    const [fault] = this.#view().faults;
    if (fault) this.#grid.editor.openAt(fault);
  }

  /** @param {number | null} agent */
  show(agent) {
    this.#agent = agent;
    this.#paint();
  }

  get #shown() {
    const { agents, rows } = this.#table.draft.sheet;
    return this.#agent === null && rows ? null : Math.min(this.#agent ?? 0, agents.length - 1);
  }

  get #form() {
    return this.#shown === null ? undefined : formsOf(this.#table.draft.sheet)[this.#shown];
  }

  /** @returns {import("./grid.js").GridView} */
  #view() {
    const [{ draft, faults }, form] = [this.#table, this.#form];
    const { items } = draft.sheet;
    if (!form) return { sheet: draft.sheet, faults: faults.filter(isPlaced), corner: "", fixed: false };
    const mine = faults.filter(({ agent, item }) => agent === this.#shown && item !== null);
    const one = { fixed: true, subject: `${this.#shown} ${form.kind}`, words: form.kind === "coverage" };
    if (form.kind !== "table") {
      const word = form.kind === "coverage" ? "Features" : "Value";
      const agents = form.rows.map((_, row) => (form.kind === "xos" ? `Clause ${row + 1}` : word));
      const placed = mine.map((fault) => ({ ...fault, agent: fault.row }));
      return { sheet: { agents, items, rows: form.rows }, faults: placed, corner: "Item", ...one };
    }
    const masks = setsInOrder(items.length);
    const agents = masks.map((mask) => items.filter((_, item) => (mask >> item) & 1).join(", "));
    const sheet = { agents, items: ["Value"], rows: masks.map((mask) => [form.sets[mask]]) };
    return {
      sheet,
      faults: mine.map((fault) => ({ ...fault, agent: masks.indexOf(fault.row) })),
      corner: "Set",
      ...one,
    };
  }

  /** @param {Sheet} typed */
  #typed(typed) {
    const [form, rows] = [this.#form, typed.rows ?? []];
    if (!form) return this.#table.edit(typed);
    if (form.kind !== "table") return this.#change({ rows });
    const sets = [...form.sets];
    for (const [place, mask] of setsInOrder(this.#table.draft.sheet.items.length).entries())
      sets[mask] = rows[place][0];
    this.#change({ sets });
  }

  /** @param {Partial<SheetForm>} changes */
  #change(changes) {
    this.#table.edit(withForm(this.#table.draft.sheet, this.#shown ?? 0, changes));
  }

  #paint() {
    const [view, form, { sheet }] = [this.#view(), this.#form, this.#table.draft];
    this.#grid.show(view);
    const label = SETTING_LABELS[form?.kind ?? ""];
    this.#label.hidden = !label;
    this.#label.firstChild?.replaceWith(label ?? "");
    if (document.activeElement !== this.#setting) this.#setting.value = form?.setting ?? "";
    for (const one of this.#clauses) one.hidden = form?.kind !== "xos";
    this.#clauses[1].disabled = form?.rows.length === 1;
    Object.assign(this.#addAgent, {
      disabled: sheet.agents.length >= SHEET_LIMITS.agents,
      title: `Up to ${SHEET_LIMITS.agents}`,
    });
    Object.assign(this.#addItem, {
      disabled: sheet.items.length >= mostItems(sheet),
      title: `Up to ${mostItems(sheet)}`,
    });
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
