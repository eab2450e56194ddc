// Picking agents and items on a table of values, by mouse, touch or keyboard. It needs no lesson and no server,
// and judges nothing. The classes are in moves.css.

import { colour, element, source } from "../dom.js";

/**
 * @typedef {object} PickerTable
 * @property {string[]} agents Every agent's name.
 * @property {string[]} items Every item's name.
 * @property {(agent: number, item: number) => string} value
 * @property {number[]} [seats] The rows from top to bottom, if others than the question's are to be shown.
 * @property {[agent: number, item: number][]} [rings]
 * @property {(agent: number) => string} [note] What ends a row, in place of the question's own notes.
 */
/** @typedef {Pick<Question, "picking" | "agents" | "items" | "merged" | "lit" | "notes"> & {single?: boolean}} PickerQuestion With `single`, a row has one pick. */
/** @typedef {Pick<Move, "agents" | "items">} Picked */

const PICKER_KEYS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

/** @param {number[]} list @param {number[]} some */
function toggled(list, some) {
  return list.includes(some[0]) ? list.filter((one) => !some.includes(one)) : [...list, ...some];
}

/**
 * The move after a press on a cell, or with one null on a name.
 * @param {PickerQuestion} question @param {Picked} move @param {number | null} agent @param {number | null} item
 * @returns {Picked}
 */
function afterPress({ picking, merged, single }, { agents, items }, agent, item) {
  const lot = item === null ? [] : (merged.find((one) => one.includes(item)) ?? [item]);
  if (picking === "items") return { agents: [], items: toggled(items, lot).sort((a, b) => a - b) };
  if (agent === null) return { agents, items };
  if (picking === "agent") return { agents: agents[0] === agent ? [] : [agent], items: [] };
  if (picking === "order") return { agents: toggled(agents, [agent]), items: [] };
  if (picking === "agents") return { agents: toggled(agents, [agent]).sort((a, b) => a - b), items: [] };
  if (picking === "row") {
    const taken = toggled(agents[0] === agent && (!single || items[0] === item) ? items : [], lot).sort(
      (a, b) => a - b,
    );
    return { agents: taken.length ? [agent] : [], items: taken };
  }
  const pairs = agents.map((one, place) => [one, items[place]]);
  const had = pairs.some(([one, its]) => one === agent && its === item);
  const kept = pairs.filter(([one, its]) => one !== agent && !lot.includes(its));
  const all = [...kept, ...(had ? [] : lot.map((its) => [agent, its]))].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return { agents: all.map(([one]) => one), items: all.map(([, its]) => its) };
}

export class Picker {
  node = element("div", "mms-picker");
  /** @type {Picked} */
  #move = { agents: [], items: [] };
  /** @type {PickerQuestion | null} */
  #question = null;
  /** The buttons, as they stand in rows. @type {HTMLButtonElement[][]} */
  #grid = [];
  #onPick;

  /** @param {(move: Picked) => void} onPick Gets the whole move after each press. */
  constructor(onPick = () => {}) {
    this.#onPick = onPick;
    this.node.addEventListener("click", (event) => this.#press(event));
    this.node.addEventListener("keydown", (event) => this.#onKey(event));
    this.node.addEventListener("focusin", (event) => {
      for (const one of this.#grid.flat()) one.tabIndex = one === event.target ? 0 : -1;
    });
  }

  get move() {
    return this.#move;
  }

  set move(move) {
    this.#move = { agents: [...move.agents], items: [...move.items] };
    this.#mark();
  }

  /** Draw the table. What is picked stays, and so do the focus and the scroll. @param {PickerTable} table @param {PickerQuestion} question */
  show(table, question) {
    const { picking, agents, items, merged, lit, notes } = question;
    const focused = this.#grid.flat().findIndex((one) => one.matches(":focus"));
    const [byAgent, byItem] = [["agent", "agents", "order"].includes(picking), picking === "items"];
    this.#question = question;
    /** @param {number | null} agent @param {number | null} item @param {string} text @param {boolean} takesFocus */
    const spot = (agent, item, text, takesFocus) => {
      const node = element(takesFocus ? "button" : "span", "mms-spot", element("bdi", "", text));
      if (agent !== null) node.dataset.pickAgent = String(agent);
      if (item !== null) node.dataset.pickItem = String(item);
      if (takesFocus) Object.assign(node, { type: "button", tabIndex: -1 });
      if (item !== null) node.title = table.items[item] + (agent === null ? "" : `, to ${table.agents[agent]}`);
      if (takesFocus && agent !== null && item !== null) node.ariaLabel = `${node.title}: ${text}`;
      return node;
    };
    const heads = items.map((item) => {
      const pair = merged.findIndex((lot) => lot.includes(item));
      const name = table.items[item] + (pair < 0 ? "" : ` ${String.fromCodePoint(0x24b6 + (pair % 26))}`);
      return Object.assign(element("th", "", spot(null, item, name, byItem)), { scope: "col" });
    });
    const rows = (table.seats ?? agents).map((agent) => {
      const counts = agents.includes(agent);
      const cells = items.map((item) => {
        const cell = spot(agent, item, table.value(agent, item), counts && !byAgent && !byItem);
        cell.classList.toggle("ringed", Boolean(table.rings?.some(([one, its]) => one === agent && its === item)));
        cell.classList.toggle("lit", counts && lit.includes(item));
        return element("td", "", cell);
      });
      const name = Object.assign(element("th", "", spot(agent, null, table.agents[agent], counts && byAgent)), {
        scope: "row",
      });
      const note = table.note?.(agent) ?? notes.find((one) => one.agent === agent)?.text ?? "";
      const row = element(
        "tr",
        counts ? "" : "out",
        name,
        ...cells,
        element("td", "mms-row-note", element("bdi", "", note)),
      );
      colour(row, agent);
      return row;
    });
    const top = element("tr", "", element("td"), ...heads, element("td", "mms-row-note"));
    const whole = element("table", "", element("thead", "", top), element("tbody", "", ...rows));
    whole.ariaLabel = "What each item is worth to each agent. Arrow keys move, and Space picks.";
    const scrolled = this.node.scrollLeft;
    this.node.dataset.picking = picking;
    this.node.classList.toggle("mms-many", items.length > 10);
    this.node.replaceChildren(whole);
    this.node.scrollLeft = scrolled;
    this.#grid = [top, ...rows].map((row) => [...row.querySelectorAll("button")]).filter((row) => row.length);
    const current = this.#grid.flat()[Math.max(focused, 0)];
    if (current) current.tabIndex = 0;
    if (focused >= 0) current?.focus({ preventScroll: true });
    this.#mark();
  }

  /** @param {HTMLElement} node */
  #spotOf({ dataset: { pickAgent, pickItem } }) {
    return [pickAgent, pickItem].map((index) => (index === undefined ? null : Number(index)));
  }

  /** @param {Event} event */
  #press(event) {
    const pressed = source(event, "tr:not(.out) .mms-spot");
    if (!pressed || !this.#question) return;
    const [agent, item] = this.#spotOf(pressed);
    const needsItem = ["row", "pairs", "items"].includes(this.#question.picking);
    if (needsItem && item === null) return;
    this.move = afterPress(this.#question, this.#move, agent, item);
    this.#onPick(this.#move);
  }

  #mark() {
    const [{ agents, items }, picking] = [this.#move, this.#question?.picking];
    for (const node of /** @type {NodeListOf<HTMLElement>} */ (this.node.querySelectorAll(".mms-spot"))) {
      const [agent, item] = this.#spotOf(node);
      const inRow = agent === null ? items.length > 0 : picking === "items" ? item !== null : agents.includes(agent);
      const inColumn = item === null || !["row", "pairs", "items"].includes(picking ?? "") || items.includes(item);
      const paired = picking !== "pairs" || agent === null || item === null || agents[items.indexOf(item)] === agent;
      const picked = inRow && inColumn && paired && !node.closest(".out");
      node.classList.toggle("picked", picked);
      if (node instanceof HTMLButtonElement) node.ariaPressed = String(picked);
      if (picking === "order" && picked && item === null) node.dataset.place = String(agents.indexOf(agent ?? -1) + 1);
      else delete node.dataset.place;
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const move = PICKER_KEYS[/** @type {keyof PICKER_KEYS} */ (event.key)];
    const row = this.#grid.findIndex((line) => line.some((one) => one === event.target));
    if (!move || row < 0) return;
    event.preventDefault();
    const column = this.#grid[row].findIndex((one) => one.matches(":focus"));
    this.#grid[row + move[0]]?.[column + move[1]]?.focus();
  }
}
