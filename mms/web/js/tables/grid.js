// A table to type into where there is no stage. Of a big one, only the part in sight is on the page.

import { element, part } from "../dom.js";
import { ems } from "../text.js";
import { Editor } from "./editor.js";

const GRID = { row: 32, font: 15, drawnWhole: 2000, margin: 4 };

/**
 * @typedef {object} GridView
 * @property {Sheet} sheet With `rows`.
 * @property {Fault[]} faults In the places of this sheet.
 * @property {string} corner
 * @property {boolean} fixed Only the values can be changed.
 * @property {string} [subject] Tells apart the valuations that are shown one at a time.
 * @property {boolean} [words] The cells hold words, not numbers.
 */

export class Grid {
  scroller = element("div", "mms-grid-scroller");
  node = element("div", "mms-grid", this.scroller);
  /** @type {GridView} */
  #view = { sheet: { agents: [], items: [], rows: [] }, faults: [], corner: "", fixed: true };
  /** The right edge of the names, and of each column. @type {number[]} */
  #edges = [0];
  #drawn = "";
  #actions;
  editor;

  /**
   * @param {{changed: (sheet: Sheet) => void, closed: () => void, remove: (spot: Spot) => void}} actions
   */
  constructor(actions) {
    this.#actions = actions;
    this.scroller.addEventListener("scroll", () => this.#paint());
    addEventListener("resize", () => this.#paint());
    this.editor = new Editor(this, { ...actions, open: () => {} });
  }

  get fixed() {
    return this.#view.fixed;
  }

  /** @param {GridView} view */
  show(view) {
    this.#view = view;
    Object.assign(this.node.dataset, { subject: view.subject ?? "", holds: view.words ? "words" : "numbers" });
    const { agents, items, rows } = view.sheet;
    const width = (/** @type {string[]} */ texts, /** @type {number} */ most, spare = 0) => {
      const longest = texts.reduce((one, other) => (other.length > one.length ? other : one), "");
      return Math.ceil(Math.min(Math.max(ems(longest, true) + 1.2 + spare, 3.6), most) * GRID.font);
    };
    const cross = view.fixed ? 0 : 1;
    this.#edges = [width([view.corner, ...agents], view.fixed ? 30 : Math.min(14, innerWidth / 45), cross + 0.5)];
    items.forEach((name, item) => {
      const values = width(rows?.map((row) => row[item]) ?? [], 16);
      this.#edges.push(this.#edges[item] + Math.max(width([name], 11, cross), values));
    });
    this.editor.settle(view.sheet, view.faults);
    this.#paint();
  }

  seats() {
    return [...this.#view.sheet.agents.keys()];
  }

  /** @param {Spot} spot */
  nodeAt({ agent, item }) {
    const name = agent === null ? `[data-head="${item}"]` : `[data-name-of="${agent}"]`;
    return this.scroller.querySelector(
      agent === null || item === null ? name : `[data-agent="${agent}"][data-item="${item}"]`,
    );
  }

  /** @param {Spot} spot */
  reveal({ agent, item }) {
    const { scroller } = this;
    const within = (/** @type {number[]} */ [now, least, most]) => Math.min(Math.max(now, least), most);
    if (agent !== null)
      scroller.scrollTop = within([
        scroller.scrollTop,
        (agent + 2) * GRID.row - scroller.clientHeight,
        agent * GRID.row,
      ]);
    if (item !== null) {
      const [names, left, right] = [this.#edges[0], this.#edges[item], this.#edges[item + 1]];
      scroller.scrollLeft = within([scroller.scrollLeft, right - scroller.clientWidth, left - names]);
    }
    this.#paint();
    this.nodeAt({ agent, item })?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** The rows and the columns to draw, each from the first to just past the last. */
  #window() {
    const [{ agents, items }, { scrollTop, scrollLeft }] = [this.#view.sheet, this.scroller];
    if (agents.length * items.length <= GRID.drawnWhole) return [0, agents.length, 0, items.length];
    const column = (/** @type {number} */ x) => this.#edges.findLastIndex((edge) => edge <= x);
    const span = (/** @type {number[]} */ [first, last, count]) => [
      Math.max(Math.min(first, count) - GRID.margin, 0),
      Math.min(last + GRID.margin, count),
    ];
    return [
      ...span([Math.floor(scrollTop / GRID.row), Math.ceil((scrollTop + innerHeight) / GRID.row), agents.length]),
      ...span([column(scrollLeft), column(scrollLeft + innerWidth), items.length]),
    ];
  }

  #paint() {
    const { sheet, faults, corner, fixed } = this.#view;
    const bounds = this.#window();
    // Cells are kept where they can be, so that a repaint takes neither the focus nor a click in progress.
    const layout = [...bounds, sheet.agents.length, sheet.items.length, fixed].join();
    if (layout !== this.#drawn) this.#build(bounds);
    this.#drawn = layout;
    const [, , first, end] = bounds;
    const edges = this.#edges;
    const whole = edges.at(-1) ?? 0;
    const columns = edges.slice(first, end).map((edge, place) => edges[first + place + 1] - edge);
    const tracks = [edges[0], edges[first] - edges[0], ...columns];
    part(this.scroller, "[role=table]").style.cssText =
      `--columns:${tracks.join("px ")}px;--row:${GRID.row}px;width:${whole}px;height:${(sheet.agents.length + 1) * GRID.row}px`;
    this.scroller.style.scrollPadding = `${GRID.row}px 0 0 ${edges[0]}px`;
    part(this.scroller, ".mms-corner").textContent = corner;
    const messages = new Map(faults.map(({ agent, item, message }) => [`${agent} ${item}`, message]));
    for (const node of this.scroller.querySelectorAll("[data-item], [data-head], [data-name-of]")) {
      const { dataset } = /** @type {HTMLElement} */ (node);
      const [agent, item] = [dataset.agent ?? dataset.nameOf ?? null, dataset.item ?? dataset.head ?? null];
      const names = agent === null ? sheet.items : item === null ? sheet.agents : sheet.rows?.[Number(agent)];
      const [text, fault] = [names?.[Number(item ?? agent)] ?? "", messages.get(`${agent} ${item}`)];
      if (node.textContent !== text) node.textContent = text;
      node.classList.toggle("fault", Boolean(fault));
      node.setAttribute("title", fault ?? text);
      if (node.nextElementSibling?.matches("button")) node.nextElementSibling.ariaLabel = `Remove ${text}`;
    }
    this.editor.follow();
  }

  /** @param {number[]} bounds */
  #build([top, bottom, first, end]) {
    const { sheet, fixed } = this.#view;
    const range = (/** @type {number} */ from, /** @type {number} */ to) =>
      Array.from({ length: to - from }, (_, step) => from + step);
    const cross = (/** @type {Spot} */ spot, /** @type {number} */ tabIndex) => {
      // The second click of a double click lands on the next name's cross, which has moved under the pointer.
      const onclick = (/** @type {MouseEvent} */ { detail }) => detail > 1 || this.#actions.remove(spot);
      return Object.assign(element("button", "", "×"), { type: "button", tabIndex, onclick });
    };
    const header = (/** @type {Spot} */ spot) => {
      const name = element("bdi");
      Object.assign(name.dataset, spot.agent === null ? { head: spot.item } : { nameOf: spot.agent });
      const role = spot.agent === null ? "columnheader" : "rowheader";
      const node = Object.assign(element("div", "", name), { role });
      if (fixed) return node;
      name.tabIndex = spot.agent || spot.item ? -1 : 0;
      if ((spot.agent === null ? sheet.items : sheet.agents).length > 1) node.append(cross(spot, name.tabIndex));
      return node;
    };
    const line = (/** @type {number} */ place, /** @type {HTMLElement} */ name, /** @type {HTMLElement[]} */ cells) => {
      const node = Object.assign(element("div", "", name, element("div"), ...cells), { role: "row" });
      node.style.top = `${place * GRID.row}px`;
      node.ariaRowIndex = String(place + 1);
      for (const [index, cell] of cells.entries()) cell.ariaColIndex = String(first + index + 2);
      return node;
    };
    const cell = (/** @type {number} */ agent, /** @type {number} */ item) => {
      const node = Object.assign(element("div"), { role: "cell" });
      Object.assign(node.dataset, { agent, item });
      return node;
    };
    const items = range(first, end);
    const corner = Object.assign(element("div", "mms-corner"), { role: "columnheader" });
    const table = element(
      "div",
      "",
      line(
        0,
        corner,
        items.map((item) => header({ agent: null, item })),
      ),
      ...range(top, bottom).map((agent) =>
        line(
          agent + 1,
          header({ agent, item: null }),
          items.map((item) => cell(agent, item)),
        ),
      ),
    );
    const counts = { ariaRowCount: String(sheet.agents.length + 1), ariaColCount: String(sheet.items.length + 1) };
    Object.assign(table, { role: "table", ariaLabel: "The values" }, counts);
    table.style.cssText = this.scroller.firstElementChild?.getAttribute("style") ?? "";
    const focused = this.scroller.contains(document.activeElement) && this.editor.spotOf(document.activeElement);
    this.scroller.replaceChildren(table);
    if (focused) this.editor.focus(focused);
  }
}
