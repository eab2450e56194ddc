// Typing into the table. The text is kept here and handed to the host; Python decides what it means.

import { element } from "../dom.js";
import { ems } from "../text.js";
import { pasted } from "./pasting.js";

const keyOf = (/** @type {number | null} */ agent, /** @type {number | null} */ item) => `${agent} ${item}`;

/** Far quicker than structuredClone on a big table. Forms are not typed into here. @param {Sheet} sheet @returns {Sheet} */
function copied(sheet) {
  return {
    ...sheet,
    agents: [...sheet.agents],
    items: [...sheet.items],
    rows: sheet.rows?.map((row) => [...row]) ?? null,
  };
}

export class Editor {
  /** @type {Sheet | null} */
  #sheet = null;
  /** @type {Fault[]} */
  #faults = [];
  #pending = new Set();
  /** @type {Spot | null} */
  #spot = null;
  /** One field serves every cell, and outlives every lesson, so that no key press can fall between two. */
  #field = Object.assign(element("input", "mms-entry"), { hidden: true, autocomplete: "off", spellcheck: false });
  /** The rows as they stood when typing began. Rows move as the run follows, but the keys' way must not. @type {number[]} */
  #seats = [];
  /** @type {string | null} */
  #announced = null;
  #surface;
  #actions;
  message = "";

  /**
   * @param {Surface} surface
   * @param {{open: () => void, changed: (sheet: Sheet) => void, closed: () => void}} actions
   */
  constructor(surface, actions) {
    this.#surface = surface;
    this.#actions = actions;
    surface.node.append(this.#field);
    surface.node.addEventListener("mousedown", (event) => this.#onPress(event));
    surface.scroller.addEventListener("keydown", (event) => this.#onCellKey(event));
    surface.scroller.addEventListener("scroll", () => this.follow());
    surface.node.addEventListener("focusin", () => this.#announce());
    surface.node.addEventListener("focusout", () => setTimeout(() => this.#announce()));
    addEventListener("pagehide", () => this.#commit());
    this.#field.addEventListener("keydown", (event) => this.#onFieldKey(event));
    this.#field.addEventListener("input", () => this.follow());
    this.#field.addEventListener("paste", (event) => this.#onPaste(event));
    this.#field.addEventListener("blur", () => document.hasFocus() && this.#close(true));
  }

  get active() {
    return this.#spot !== null;
  }

  get enabled() {
    return this.#sheet !== null;
  }

  get fault() {
    return this.#faults.length ? `${this.#faults[0].message} The last readable run is shown.` : "";
  }

  /** The table as Python last read it, with every edit so far. @param {Sheet | null} sheet @param {Fault[]} faults */
  settle(sheet, faults, message = "") {
    const opened = this.#spot && this.#textAt(this.#spot);
    this.#sheet = sheet && copied(sheet);
    this.#faults = faults;
    this.message = message;
    this.#pending.clear();
    this.#surface.node.classList.toggle("mms-editable", this.enabled);
    // What is being typed was meant for a table that has gone.
    if (this.#spot && this.#textAt(this.#spot) !== opened) this.#close(false);
  }

  /** @param {number} agent @param {number} item */
  text(agent, item) {
    return this.#sheet?.rows?.[agent]?.[item] ?? null;
  }

  /** @param {number} agent @param {number} item */
  pending(agent, item) {
    return this.#pending.has(keyOf(agent, item));
  }

  /** @param {number | null} agent @param {number | null} item */
  faulty(agent, item) {
    return this.#faults.some((fault) => fault.agent === agent && fault.item === item);
  }

  /** Keep the field on its cell, and let the Tab key reach the table. */
  follow() {
    const first = this.#surface.nodeAt({ agent: 0, item: 0 });
    if (first instanceof HTMLElement && this.#sheet?.rows) first.tabIndex = 0;
    if (!this.#spot) return;
    const target = this.#surface.nodeAt(this.#spot)?.getBoundingClientRect();
    if (!target) return this.#close(true);
    const frame = this.#surface.node.getBoundingClientRect();
    const em = Number.parseFloat(getComputedStyle(this.#surface.node).fontSize);
    const named = this.#spot.agent === null || this.#spot.item === null;
    const width = Math.max(target.width, Math.max(ems(this.#field.value) + 0.7, named ? 9 : 0) * Math.max(em, 16));
    const left = Math.max(0, Math.min(target.left - frame.left + (target.width - width) / 2, frame.width - width));
    const top = target.top - frame.top + target.height / 2 - em;
    this.#field.style.cssText = `left:${left}px;top:${top}px;width:${width}px;height:${2 * em}px`;
  }

  /** @param {Spot} spot */
  #textAt(spot) {
    const [list, place] = this.#slot(spot);
    return list?.[place];
  }

  /** The list that holds a spot's text, and its place there. @param {Spot} spot @returns {[string[] | undefined, number]} */
  #slot({ agent, item }) {
    if (agent === null) return [this.#sheet?.items, item ?? 0];
    return item === null ? [this.#sheet?.agents, agent] : [this.#sheet?.rows?.[agent], item];
  }

  /** What can be typed into at a node, if anything. @param {EventTarget | null} node @returns {Spot | null} */
  spotOf(node) {
    const found = node instanceof Element && node.closest("[data-item], [data-head], [data-name-of]");
    const data = found instanceof HTMLElement ? found.dataset : undefined;
    const index = (/** @type {string | undefined} */ text) => (text === undefined ? null : Number(text));
    const spot = data && { agent: index(data.agent ?? data.nameOf), item: index(data.item ?? data.head) };
    if (!spot || (this.#surface.fixed && (spot.agent === null || spot.item === null))) return null;
    return this.#slot(spot)[0] ? spot : null;
  }

  /** Start typing. @param {Spot} spot */
  openAt({ agent, item }) {
    this.#seats = this.#surface.seats();
    this.#open({ agent, item });
  }

  /** Give a cell the focus, so that a key opens it. @param {Spot} spot */
  focus(spot) {
    const cell = this.#surface.nodeAt(spot);
    if (!(cell instanceof HTMLElement) || !(cell.dataset.item || cell.hasAttribute("tabindex"))) return;
    if (cell.tabIndex < 0) cell.tabIndex = -1;
    cell.focus({ preventScroll: true });
  }

  /** @param {Spot} spot */
  #open(spot) {
    this.#commit();
    const [list, place] = this.#slot(spot);
    if (!list || !this.#sheet) return;
    const { agents, items } = this.#sheet;
    const [agent, item] = [
      spot.agent === null ? null : agents[spot.agent],
      spot.item === null ? null : items[spot.item],
    ];
    this.#spot = spot;
    const ariaLabel = agent !== null && item !== null ? `${item}, to ${agent}` : `Name of ${agent ?? item}`;
    Object.assign(this.#field, { value: list[place], hidden: false, ariaLabel });
    this.#actions.open();
    this.#surface.reveal(spot);
    this.follow();
    this.#field.focus({ preventScroll: true });
    this.#field.select();
    this.#announce();
  }

  /** Tell the page which value is selected or being typed into, if that has changed. */
  #announce() {
    const focused = document.activeElement;
    const spot = this.#spot ?? (this.#surface.node.contains(focused) ? this.spotOf(focused) : null);
    const detail = spot && spot.agent !== null && spot.item !== null ? spot : null;
    const key = detail && keyOf(detail.agent, detail.item);
    if (key === this.#announced) return;
    this.#announced = key;
    this.#surface.node.dispatchEvent(new CustomEvent("mms-cell", { bubbles: true, detail }));
  }

  #commit() {
    if (!this.#spot || !this.#sheet) return;
    const [list, place] = this.#slot(this.#spot);
    if (!list || place >= list.length || list[place] === this.#field.value) return;
    list[place] = this.#field.value;
    this.#pending.add(keyOf(this.#spot.agent, this.#spot.item));
    this.#actions.changed(copied(this.#sheet));
  }

  /** @param {boolean} keep */
  #close(keep) {
    if (!this.#spot) return;
    if (keep) this.#commit();
    this.#spot = null;
    this.#field.hidden = true;
    this.#actions.closed();
  }

  /** The next spot along a line, or up or down. @param {Spot} spot @param {number} across @param {number} down @returns {Spot | null} */
  #beside({ agent, item }, across, down) {
    const seats = this.#seats;
    const count = this.#sheet?.items.length ?? 0;
    if (agent === null)
      return (item ?? 0) + across in (this.#sheet?.items ?? []) ? { agent, item: (item ?? 0) + across } : null;
    const wraps = item === null ? across : Math.floor((item + across) / count);
    const next = seats[seats.indexOf(agent) + down + wraps];
    return next === undefined ? null : { agent: next, item: item === null ? null : (item + across + count) % count };
  }

  /** @param {MouseEvent} event */
  #onPress(event) {
    const spot = event.button === 0 && this.spotOf(event.target);
    if (!spot) return;
    event.preventDefault();
    this.openAt(spot);
  }

  /** On a cell that has the focus, Enter or a digit starts typing. @param {KeyboardEvent} event */
  #onCellKey(event) {
    const spot = this.spotOf(event.target);
    if (!spot || event.ctrlKey || event.metaKey || !/^([\d.,]|Enter|F2)$/.test(event.key)) return;
    if (event.key.length > 1) event.preventDefault();
    if (this.#seats.length !== this.#sheet?.agents.length) this.#seats = this.#surface.seats();
    this.#open(spot);
  }

  /** @param {KeyboardEvent} event */
  #onFieldKey(event) {
    const spot = this.#spot;
    /** @type {Record<string, [number, number] | undefined>} */
    const moves = {
      Tab: [event.shiftKey ? -1 : 1, 0],
      ArrowUp: [0, -1],
      ArrowDown: [0, 1],
      Enter: [0, 1],
      Escape: [0, 0],
    };
    const move = moves[event.key];
    if (!spot || !move || event.isComposing) return;
    event.preventDefault();
    const next = this.#beside(spot, ...move);
    if (next && event.key !== "Enter" && event.key !== "Escape") return this.#open(next);
    this.#close(event.key !== "Escape");
    if (next && event.key === "Enter") this.#surface.reveal(next);
    this.focus(next ?? spot);
  }

  /** The event carries the text, which navigator.clipboard would not on plain http. @param {ClipboardEvent} event */
  #onPaste(event) {
    const text = event.clipboardData?.getData("text/plain").replace(/\r?\n$/, "") ?? "";
    if (!this.#spot || !this.#sheet || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    const [spot, result] = [this.#spot, pasted(this.#sheet, this.#spot, text, this.#surface.fixed)];
    this.message = typeof result === "string" ? result : "";
    this.#close(false);
    this.focus(spot);
    if (typeof result === "string") return;
    this.#sheet = result;
    this.#actions.changed(copied(result));
  }
}
