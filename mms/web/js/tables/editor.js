// Typing into the table. The text is kept here and handed to the host; Python decides what it means.

import { element } from "../dom.js";
import { ems } from "../text.js";
import { filledSheet, keepsPlaces } from "./pasting.js";

/** Across and down. @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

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
  /** The cell that is being typed into. @type {Spot | null} */
  #spot = null;
  /** The cell that the keys have led to. It keeps the focus when the table is drawn again. @type {Spot | null} */
  #selected = null;
  /** Left and Right move the caret, and not to the next cell. */
  #amending = false;
  /** Where a run of Tabs began, which is the column that Enter returns to. @type {Spot | null} */
  #tabbedFrom = null;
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
   * @param {{open: () => void, changed: (sheet: Sheet) => void, closed: () => void, remove?: (spot: Spot) => void}} actions
   */
  constructor(surface, actions) {
    this.#surface = surface;
    this.#actions = actions;
    surface.node.append(this.#field);
    surface.node.addEventListener("mousedown", (event) => this.#onPress(event));
    surface.node.addEventListener("keydown", (event) => this.#onKey(event));
    surface.node.addEventListener("paste", (event) => this.#onPaste(event));
    surface.node.addEventListener("focusin", () => this.#announce());
    surface.node.addEventListener("focusout", () => setTimeout(() => this.#afterBlur()));
    surface.scroller.addEventListener("scroll", () => this.follow());
    addEventListener("pagehide", () => this.#commit());
    this.#field.addEventListener("input", () => this.follow());
    this.#field.addEventListener("blur", () => document.hasFocus() && this.#close(true));
  }

  get active() {
    return this.#spot !== null;
  }

  get enabled() {
    return this.#sheet !== null;
  }

  /** Where values do not add up, a cell is not the whole valuation, and only names can be typed here. */
  get takesValues() {
    return Boolean(this.#sheet?.rows);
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
    if (!this.#spot)
      return this.#selected && document.activeElement === document.body ? this.focus(this.#selected) : undefined;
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
    this.#lookAround();
    this.#open({ agent, item });
  }

  /** Give a cell the focus, so that a key opens it. @param {Spot} spot */
  focus(spot) {
    const cell = this.#surface.nodeAt(spot);
    if (!(cell instanceof HTMLElement)) return;
    if (cell.tabIndex < 0) cell.tabIndex = -1;
    this.#selected = spot;
    cell.focus({ preventScroll: true });
  }

  #afterBlur() {
    if (!this.#surface.node.contains(document.activeElement)) this.#selected = null;
    this.#announce();
  }

  /** A narrow player has a column for each agent. */
  get #upright() {
    return this.#surface.scroller.matches(".mms-upright");
  }

  /** The agents in the order that the screen has now. */
  get #onScreen() {
    return this.#upright ? [...(this.#sheet?.agents.keys() ?? [])] : this.#surface.seats();
  }

  #lookAround() {
    this.#seats = this.#onScreen;
    this.#tabbedFrom = null;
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
    this.#amending = false;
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
    if (this.#spot) this.#write(this.#spot, this.#field.value);
  }

  /** @param {Spot} spot @param {string} text */
  #write(spot, text) {
    const [list, place] = this.#slot(spot);
    if (!this.#sheet || !list || place >= list.length || list[place] === text) return;
    list[place] = text;
    this.#pending.add(keyOf(spot.agent, spot.item));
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

  /** The next cell on the screen, names included. @param {Spot} spot @param {number} across @param {number} down @returns {Spot | null} */
  #beside({ agent, item }, across, down) {
    const first = this.#surface.fixed ? 0 : -1;
    const [row, column] = [(agent === null ? -1 : this.#seats.indexOf(agent)) + down, (item ?? -1) + across];
    if (row < first || column < first || (row < 0 && column < 0)) return null;
    if (row >= this.#seats.length || column >= (this.#sheet?.items.length ?? 0)) return null;
    const next = { agent: this.#seats[row] ?? null, item: column < 0 ? null : column };
    return this.#slot(next)[0] ? next : null;
  }

  /** Where a key leads: null at the table's edge, and undefined if it does not move. @param {Spot} spot @param {KeyboardEvent} event */
  #destination(spot, { key, shiftKey }) {
    const [arrow, way, began] = [ARROWS[key], shiftKey ? -1 : 1, this.#tabbedFrom ?? spot];
    if (arrow) {
      this.#lookAround();
      return this.#upright ? this.#beside(spot, arrow[1], arrow[0]) : this.#beside(spot, ...arrow);
    }
    if (key === "Enter") {
      this.#tabbedFrom = null;
      return this.#beside({ ...spot, item: began.item }, 0, way);
    }
    if (key !== "Tab") return undefined;
    this.#tabbedFrom = began;
    const wrapped = shiftKey
      ? (this.#sheet?.items.length ?? 1) - 1
      : began.item === null || spot.agent === null
        ? null
        : 0;
    return this.#beside(spot, way, 0) ?? this.#beside({ ...spot, item: wrapped }, 0, way);
  }

  /** Stop typing, and leave the focus on a cell. @param {Spot} spot */
  #rest(spot, keep = true) {
    this.#close(keep);
    this.#surface.reveal(spot);
    this.focus(spot);
  }

  /** Give the keys back to whatever is around the table. */
  #leave() {
    this.#selected = null;
    this.#close(true);
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    this.#actions.closed();
  }

  /** @param {MouseEvent} event */
  #onPress(event) {
    if (event.target === this.#field) this.#amending = true;
    const spot = event.button === 0 && this.spotOf(event.target);
    if (!spot) return;
    event.preventDefault();
    this.openAt(spot);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const spot = event.target === this.#field ? this.#spot : this.spotOf(event.target);
    if (!spot || event.isComposing || (event.altKey && event.key in ARROWS)) return;
    if (!this.#spot && !this.#selected) this.#lookAround();
    const command = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (command) this.#onCommand(spot, event);
    else if (event.key === "PageDown" || event.key === "PageUp") {
      this.#leave();
      // The player takes no keys from a text field, so it gets this one from the table.
      event.stopPropagation();
      if (!this.#surface.node.dispatchEvent(new KeyboardEvent("keydown", event))) event.preventDefault();
    } else if (this.#spot) this.#onFieldKey(spot, event);
    else this.#onCellKey(spot, event);
  }

  /** @param {Spot} spot @param {KeyboardEvent} event */
  #onCommand(spot, { key }) {
    // Not every browser copies or pastes where there is no text field.
    if (!this.#spot && /^[cxv]$/i.test(key)) this.#open(spot);
    // With nothing typed yet, these keys go on to the page, which has the table's history.
    else if (/^[zy]$/i.test(key) && this.#spot && this.#field.value === this.#textAt(spot)) this.#rest(spot);
    else if (key === "Delete" && !this.#spot) this.#actions.remove?.(spot);
  }

  /** @param {Spot} spot @param {KeyboardEvent} event */
  #onCellKey(spot, event) {
    const { key } = event;
    // Someone who is tabbing through the page passes the table by.
    if (key === "Tab" && !this.#selected) return;
    if (key === "Enter" || key === "F2" || key === " ") {
      this.#open(spot);
      this.#amending = true;
    } else if ([...key].length === 1 || key === "Dead" || key === "Process") {
      // The character goes on into the field, and must not work the player.
      event.stopPropagation();
      return this.#open(spot);
    } else if (key === "Delete" || key === "Backspace") {
      this.#actions.open();
      this.#write(spot, "");
      this.#actions.closed();
    } else if (key === "Escape") this.#leave();
    else {
      const next = this.#destination(spot, event);
      if (next === undefined || (key === "Tab" && !next)) return;
      this.#actions.open();
      this.#rest(next ?? spot);
    }
    event.preventDefault();
  }

  /** @param {Spot} spot @param {KeyboardEvent} event */
  #onFieldKey(spot, event) {
    const { key } = event;
    if (key === "F2" || key === "Home" || key === "End") this.#amending = true;
    if (ARROWS[key]?.[0] && (this.#amending || event.shiftKey)) return;
    const next = key === "Escape" ? null : this.#destination(spot, event);
    if (next === undefined) return;
    event.preventDefault();
    if (next && key === "Tab") this.#open(next);
    else this.#rest(next ?? spot, key !== "Escape");
  }

  /**
   * One cell's text is as good as typed. For a block, the page asks Python which cells it fills.
   * The event carries the text, which navigator.clipboard would not on plain http.
   * @param {ClipboardEvent} event
   */
  #onPaste(event) {
    const text = event.clipboardData?.getData("text/plain").replace(/\r?\n$/, "") ?? "";
    const [spot, sheet, field] = [this.#spot ?? this.spotOf(event.target), this.#sheet, this.#field];
    const isBlock = /[\t\n\r]/.test(text);
    const replacesAll = !this.#spot || field.value.length === (field.selectionEnd ?? 0) - (field.selectionStart ?? 0);
    if (!spot || !sheet || !text || !(isBlock || replacesAll)) return;
    event.preventDefault();
    const { fixed, node } = this.#surface;
    const holds = sheet.rows ? (node.dataset.holds ?? "numbers") : "names";
    const { agents, items } = sheet;
    const into = {
      agents,
      items,
      ...spot,
      seats: this.#onScreen,
      holds,
      grows: !fixed && !!sheet.rows,
      upright: this.#upright,
    };
    if (!isBlock) field.value = text;
    if (!isBlock && !this.#spot) this.#write(spot, text);
    this.#rest(spot, !isBlock);
    if (!isBlock) return;
    const [before, subject] = [copied(this.#sheet ?? sheet), node.dataset.subject];
    /** @type {Pasting} */
    const detail = {
      text,
      into,
      fill: (filling) => {
        if (!this.#sheet || node.dataset.subject !== subject || !keepsPlaces(before, this.#sheet)) return false;
        this.#commit();
        this.#sheet = filledSheet(this.#sheet, filling, before);
        if (this.#spot) field.value = this.#textAt(this.#spot) ?? "";
        this.#actions.changed(copied(this.#sheet));
        if (!this.#spot && !this.#selected) this.focus(spot);
        return true;
      },
    };
    node.dispatchEvent(new CustomEvent("mms-paste", { bubbles: true, detail }));
  }
}
