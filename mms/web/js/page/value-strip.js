// "How far can this value move?" While a cell is selected, a strip of its other values lies over the page's notes.

import { button, element, part, source } from "../dom.js";
import { sameSheet } from "../tables/drafts.js";
import { Replaced } from "./requests.js";

/** Values are tried once the keys have been still for this long, */
const STILL_MS = 300;
/** and for this many seconds: first for a strip to show, and then, if that was too little, for a finer one. */
const TRYING_SECONDS = [0.8, 8];

const OUTCOMES = {
  "same-run": "Same run",
  "same-allocation": "Same allocation",
  another: "Another allocation",
  "no-run": "No run",
};

/** @typedef {{agent: number, item: number, surface: Element}} SelectedCell */

export class ValueStrip {
  #page;
  #table;
  #requests;
  #tableOnShow;
  #track = Object.assign(element("div", "mms-strip-track"), { role: "slider", tabIndex: 0 });
  #thumb = element("i", "mms-strip-thumb");
  #heading = element("div", "mms-strip-heading");
  #key = element("div", "mms-strip-key");
  #said = element("p", "mms-strip-said");
  #node = Object.assign(element("section", "mms-strip"), { hidden: true, ariaLabel: "How far can this value move?" });
  /** @type {SelectedCell | null} */
  #cell = null;
  /** The table whose run the colours are about, with the strip of the selected cell. @type {{table: Table, stops: Stop[]} | null} */
  #tried = null;
  /** The stop under the thumb, and the one that the table has. @type {Stop | undefined} */
  #chosen;
  /** @type {Stop | undefined} */
  #applied;
  /** The sheet that the strip last made, and whether making it added an entry to the undo history. @type {{sheet: Sheet, undoable: boolean} | null} */
  #made = null;
  #round = 0;
  #timer = 0;

  /**
   * @param {HTMLElement} page @param {import("../tables/open-table.js").OpenTable} table
   * @param {import("./requests.js").Requests} requests
   * @param {() => Table | null} tableOnShow The open table, if the player shows its run as it stands.
   */
  constructor(page, table, requests, tableOnShow) {
    const track = this.#track;
    this.#page = page;
    this.#table = table;
    this.#requests = requests;
    this.#tableOnShow = tableOnShow;
    const leave = () => this.#select(null);
    const close = Object.assign(button("×", leave), { ariaLabel: "Close the strip" });
    this.#node.append(this.#heading, track, this.#key, this.#said, close);
    page.append(this.#node);
    page.addEventListener("mms-cell", (event) => this.#onCell(/** @type {CustomEvent} */ (event)));
    page.addEventListener("input", () => this.#tryLater());
    page.addEventListener("keydown", (event) => this.#onPageKey(event), true);
    document.addEventListener("pointerdown", (event) => source(event, ".mms-strip, .mms-stage, .mms-grid") || leave());
    this.#node.addEventListener("focusin", () => page.classList.add("mms-strip-focused"));
    this.#node.addEventListener("focusout", ({ relatedTarget: next }) => {
      page.classList.remove("mms-strip-focused");
      if (next instanceof Element && !next.closest(".mms-strip, [data-item], .mms-entry")) leave();
    });
    for (const type of ["scroll", "resize"]) addEventListener(type, () => this.#place(), true);
    // A press on the strip's words must not take the selection from the cell.
    this.#node.onmousedown = (event) => event.preventDefault();
    track.onkeydown = (event) => this.#onKey(event);
    track.onpointerdown = (event) => {
      if (event.button) return;
      this.#takeFocus();
      track.setPointerCapture(event.pointerId);
      this.#choose(this.#stopAt(event));
    };
    track.onpointermove = (event) =>
      track.hasPointerCapture(event.pointerId)
        ? this.#choose(this.#stopAt(event), true)
        : this.#say(this.#stopAt(event));
    track.onlostpointercapture = () => this.#apply();
    track.onpointerleave = () => this.#say(this.#chosen);
    table.watch((change) => {
      if (change === "opened") this.#select(null);
      else if (change === "edited" && !(this.#made && sameSheet(table.draft.sheet, this.#made.sheet))) this.#reset();
    });
  }

  /** While the strip moves a value, each run is compared with that of this table, and takes its settings. */
  get origin() {
    return this.#made ? this.#tried?.table : undefined;
  }

  /** A run has come, or failed to. */
  follow() {
    if (this.#tried) this.#apply();
    else this.#tryLater();
    this.#place();
  }

  /** @param {CustomEvent<{agent: number, item: number} | null>} event */
  #onCell({ detail, target }) {
    if (!detail && this.#node.contains(document.activeElement)) return;
    const surface = /** @type {Element} */ (target);
    // The rows of another type of valuation are not agents, and Present shows nothing of the page.
    const apart = surface.closest(".mms-editor:has(.mms-valuation :checked[type=checkbox]), .mms-present, .mms-course");
    const old = this.#cell;
    if (old && old.agent === detail?.agent && old.item === detail.item && old.surface === surface) return;
    this.#select(detail && !apart ? { ...detail, surface } : null);
  }

  /** @param {SelectedCell | null} cell */
  #select(cell) {
    if (!cell && !this.#cell) return;
    this.#cellNode?.removeAttribute("data-moving");
    this.#cell = cell;
    this.#reset();
  }

  get #cellNode() {
    const { surface, agent, item } = this.#cell ?? {};
    return /** @type {HTMLElement | null | undefined} */ (
      surface?.querySelector(`[data-agent="${agent}"][data-item="${item}"]`)
    );
  }

  /** What was tried is of no more use. A strip that is up stays, empty, so that it does not blink from cell to cell. */
  #reset() {
    this.#tried = this.#made = null;
    this.#chosen = this.#applied = undefined;
    this.#round = 0;
    this.#tryLater();
    this.#paint();
  }

  #tryLater() {
    clearTimeout(this.#timer);
    this.#requests.dropIdle();
    if (this.#cell && this.#round < TRYING_SECONDS.length && !this.#made)
      this.#timer = setTimeout(() => this.#try(), STILL_MS);
  }

  async #try() {
    const [table, cell] = [this.#tableOnShow(), this.#cell];
    if (!cell || !table?.sheet.rows) return this.#hide();
    try {
      const { agent, item } = cell;
      const seconds = TRYING_SECONDS[this.#round];
      const { stops, finished } = await this.#requests.askIdly("strip", { table, agent, item, seconds });
      this.#round = finished ? TRYING_SECONDS.length : this.#round + 1;
      this.#tried = { table, stops };
      this.#chosen = this.#applied = stops.find(({ own }) => own);
      this.#node.hidden = false;
      this.#paint();
      this.#tryLater();
    } catch (error) {
      // Nobody asked for the strip, and whatever keeps Python from making it is told when a run fails.
      if (!(error instanceof Replaced)) this.#hide();
    }
  }

  #hide() {
    this.#node.hidden = !this.#tried;
  }

  #takeFocus() {
    // The editor hands the focus on when its field loses it, so the field lets go first.
    if (document.activeElement instanceof HTMLElement && document.activeElement !== this.#track)
      document.activeElement.blur();
    this.#track.focus({ preventScroll: true });
  }

  /** @param {PointerEvent} event */
  #stopAt({ clientX }) {
    const { left, width } = this.#track.getBoundingClientRect();
    const away = (/** @type {Stop} */ stop) => Math.abs(left + stop.at * width - clientX);
    return this.#tried?.stops.reduce((best, stop) => (away(stop) < away(best) ? stop : best));
  }

  /** @param {Stop | undefined} stop @param {boolean} dragging A drag lets each run come before it asks for the next. */
  #choose(stop, dragging = false) {
    if (!stop) return;
    this.#chosen = stop;
    this.#paintThumb();
    if (!dragging || this.#tableOnShow()) this.#apply();
  }

  /** Put the chosen value into the table. However far it is moved, one Undo brings the first value back. */
  #apply() {
    const [stop, cell, old] = [this.#chosen, this.#cell, this.#tried?.table.sheet];
    if (!stop || stop === this.#applied || !cell || !old?.rows) return;
    const rows = old.rows.with(cell.agent, old.rows[cell.agent].with(cell.item, stop.text));
    const [sheet, instead] = [{ ...old, rows }, Boolean(this.#made?.undoable)];
    this.#applied = stop;
    this.#made = { sheet, undoable: !stop.own };
    this.#tryLater();
    this.#table.edit(sheet, { instead });
  }

  /** @param {KeyboardEvent} event */
  #onPageKey(event) {
    if (!event.altKey || event.key !== "ArrowUp" || this.#node.hidden) return;
    event.preventDefault();
    event.stopPropagation();
    this.#takeFocus();
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const [stops, from] = [this.#tried?.stops ?? [], this.#chosen];
    if (event.key === "Escape" || event.key === "Enter") {
      event.preventDefault();
      const cell = this.#cellNode;
      if (cell && !cell.hasAttribute("tabindex")) cell.tabIndex = -1;
      return cell?.focus({ preventScroll: true });
    }
    if (!from || event.altKey || event.ctrlKey || event.metaKey) return;
    const place = stops.indexOf(from);
    /** @type {Record<string, Stop | undefined>} */
    const moves = {
      ArrowLeft: stops[place - 1],
      ArrowDown: stops[place - 1],
      ArrowRight: stops[place + 1],
      ArrowUp: stops[place + 1],
      PageDown: stops.findLast(({ stretch }) => stretch < from.stretch),
      PageUp: stops.find(({ stretch }) => stretch > from.stretch),
      Home: stops[0],
      End: stops.at(-1),
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    this.#choose(moves[event.key]);
  }

  #paint() {
    const [cell, stops] = [this.#cell, this.#tried?.stops ?? []];
    const { agents, items } = this.#table.draft.sheet;
    if (!cell || !(cell.agent in agents && cell.item in items)) {
      this.#node.hidden = true;
      return;
    }
    const name = element(
      "b",
      "",
      element("bdi", "", items[cell.item]),
      ", to ",
      element("bdi", "", agents[cell.agent]),
    );
    this.#track.ariaLabel = `Move the value of ${name.textContent}`;
    this.#heading.replaceChildren(name, element("span", "", stops.length ? `Sampled at ${stops.length} values` : ""));
    this.#track.replaceChildren(...stops.flatMap((_, place) => stripMarks(stops, place)), this.#thumb);
    const keys = Object.entries(OUTCOMES)
      .filter(([outcome]) => outcome !== "no-run" || stops.some((stop) => stop.outcome === outcome))
      .map(([outcome, label]) => element("span", "", element("i", `mms-${outcome}`), label));
    const ends = [stops[0], stops.at(-1)].map((stop) => element("span", "", stop?.label ?? ""));
    this.#key.replaceChildren(ends[0], ...keys, ends[1]);
    Object.assign(this.#track, { ariaValueMin: 0, ariaValueMax: Math.max(stops.length - 1, 0) });
    this.#paintThumb();
    this.#place();
  }

  #paintThumb() {
    const stop = this.#chosen;
    this.#thumb.hidden = !stop;
    this.#thumb.style.left = `${100 * (stop?.at ?? 0)}%`;
    this.#track.ariaValueNow = String(stop ? this.#tried?.stops.indexOf(stop) : 0);
    this.#say(stop);
    this.#track.ariaValueText = this.#said.textContent;
  }

  /** @param {Stop | undefined} stop */
  #say(stop) {
    if (!stop) return this.#said.replaceChildren();
    const alike = this.#tried?.stops.filter(({ stretch }) => stretch === stop.stretch) ?? [];
    const span = alike.length > 1 ? ` (${alike[0].label} to ${alike.at(-1)?.label})` : "";
    const lead = `At ${stop.label}: ${OUTCOMES[stop.outcome].toLowerCase()}${span}. `;
    const hint = "How far can this value move? Drag along the strip, or press Alt+↑ and then the arrow keys.";
    this.#said.replaceChildren(element("b", "", lead), stop.change || (stop.own ? hint : "No decision changes."));
  }

  /** Over the line of notes if that has nothing urgent, else just below it; and on the screen, off the cell. */
  #place() {
    const [node, cell] = [this.#node, this.#cellNode];
    if (node.hidden || !cell) return;
    cell.dataset.moving = "";
    const notes = part(this.#page, ".mms-notes");
    const { left, width, top, bottom } = notes.getBoundingClientRect();
    Object.assign(node.style, { left: `${left}px`, width: `${width}px` });
    const urgent = notes.querySelector(":scope > :not(.quiet)");
    const height = node.offsetHeight;
    const y = Math.max(urgent ? bottom : Math.min(top, bottom + 3 - height), 0);
    const under = cell.getBoundingClientRect();
    node.style.top = `${under.bottom > y && under.top < y + height ? under.bottom + 12 : y}px`;
  }
}

/** A stop's colour, which reaches halfway to each neighbour; a tick for it; and the boundary before it. @param {Stop[]} stops @param {number} place */
function stripMarks(stops, place) {
  const [before, stop, after] = [stops[place - 1], stops[place], stops[place + 1]];
  const [from, to] = [before ? (before.at + stop.at) / 2 : stop.at, after ? (stop.at + after.at) / 2 : stop.at];
  const band = element("i", `mms-${stop.outcome}`);
  band.classList.toggle("mms-strip-boundary", Boolean(before) && before.stretch !== stop.stretch);
  band.style.cssText = `left:${100 * from}%;right:${100 * (1 - to)}%`;
  const tick = element("i", stop.own ? "mms-strip-own" : "mms-strip-tick");
  tick.style.left = `${100 * stop.at}%`;
  return [band, tick];
}
