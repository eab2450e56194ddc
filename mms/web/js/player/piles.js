// Putting things into piles: drag one, or press it and then a pile, or move it with the arrow keys. A thing is as
// wide as it is worth. It needs no lesson and no server, and judges nothing. The classes are in moves.css.

import { colour, element, source, spoken } from "../dom.js";

/**
 * @typedef {object} PilesSetup
 * @property {{name: string, text: string, size: number}[]} things `text` is the value as it is written.
 * @property {string[]} piles Their names.
 * @property {number} scale The size that fills a pile's bar. A fuller pile shrinks all things alike.
 * @property {string} [tray] The name of the place for things in no pile.
 * @property {number} [agent] Whose colour the things have.
 * @property {{size: number, label: string}[]} [lines] Drawn across the piles.
 */
/** Each thing's pile, or null while it is in none. @typedef {(number | null)[]} Placing */

const DRAG_PIXELS = 6;
const PILE_KEYS = { ArrowUp: -1, ArrowDown: 1 };

export class Piles {
  node = element("div", "mms-piles");
  #setup;
  #onChange;
  /** @type {Placing} */
  #placing;
  /** @type {number | null} */
  #chosen = null;
  #things;
  /** The tray, and then the piles. */
  #places;
  #said = Object.assign(spoken(""), { role: "status" });
  #dragged = false;

  /** @param {PilesSetup} setup @param {(placing: Placing, thing: number) => void} onChange */
  constructor(setup, onChange = () => {}) {
    this.#setup = setup;
    this.#onChange = onChange;
    this.#placing = setup.things.map(() => null);
    this.#things = setup.things.map(({ name, text, size }, thing) => {
      const node = element("button", "mms-thing", element("bdi", "", name), element("b", "", text));
      node.dataset.thing = String(thing);
      node.style.setProperty("--size", String(size));
      node.onpointerdown = (event) => this.#drag(event, node, thing);
      node.onkeydown = (event) => this.#onKey(event, thing);
      return Object.assign(node, { type: "button", title: `${name}: ${text}` });
    });
    this.#places = [setup.tray ?? "Not in a pile yet", ...setup.piles].map((name, place) => {
      const [bar, note] = [element("div", "mms-pile-bar"), element("div", "mms-pile-note")];
      const target = Object.assign(element("button", "mms-pile-name", name), { type: "button" });
      const node = Object.assign(element("div", place ? "mms-pile" : "mms-pile mms-tray", target, bar, note), {
        role: "group",
        ariaLabel: name,
      });
      node.dataset.pile = String(place - 1);
      for (const { size, label } of place ? (setup.lines ?? []) : []) {
        const line = bar.appendChild(element("i", "mms-pile-line", element("span", "", place === 1 ? label : "")));
        line.style.setProperty("--size", String(size));
      }
      return { node, bar, note, name };
    });
    colour(this.node, setup.agent ?? 0);
    this.node.append(...this.#places.map(({ node }) => node), this.#said);
    this.node.onclick = (event) => this.#onClick(event);
    this.placing = this.#placing;
  }

  get placing() {
    return [...this.#placing];
  }

  set placing(placing) {
    const focused = this.#things.find((node) => node === document.activeElement);
    const { things, piles, scale } = this.#setup;
    this.#placing = [...placing];
    this.#things.forEach((node, thing) => {
      const { bar } = this.#places[(placing[thing] ?? -1) + 1];
      // In a pile a thing goes on the end, and in the tray back to its own place.
      if (node.parentNode !== bar || placing[thing] === null) bar.append(node);
    });
    const filled = piles.map((_, pile) =>
      things.reduce((sum, { size }, thing) => sum + (placing[thing] === pile ? size : 0), 0),
    );
    this.node.style.setProperty("--scale", String(Math.max(scale, ...filled) || 1));
    focused?.focus({ preventScroll: true });
    this.#choose(null);
  }

  /** What stands at the end of each pile. @param {(Node | string)[][]} notes */
  annotate(notes) {
    for (const [pile, { note }] of this.#places.slice(1).entries()) note.replaceChildren(...(notes[pile] ?? []));
  }

  /** @param {number | null} thing */
  #choose(thing) {
    this.#chosen = thing;
    this.node.classList.toggle("mms-placing", thing !== null);
    for (const [index, node] of this.#things.entries()) node.ariaPressed = String(index === thing);
  }

  /** @param {number} thing @param {number} pile The tray is -1. */
  #put(thing, pile) {
    const before = this.#placing[thing] ?? -1;
    this.placing = this.#placing.with(thing, pile < 0 ? null : pile);
    this.#said.textContent = `${this.#setup.things[thing].name}: ${this.#places[pile + 1].name}`;
    if (pile !== before) this.#onChange(this.placing, thing);
  }

  /** A press on a thing in another pile than the chosen one counts for that pile. @param {MouseEvent} event */
  #onClick(event) {
    const [thing, pile, chosen] = [source(event, ".mms-thing"), source(event, ".mms-pile"), this.#chosen];
    if (this.#dragged || !pile) return;
    const place = Number(pile.dataset.pile);
    if (chosen !== null && place !== (this.#placing[chosen] ?? -1)) {
      this.#put(chosen, place);
      if (!event.detail) this.#things[chosen].focus();
    } else this.#choose(thing && Number(thing.dataset.thing) !== chosen ? Number(thing.dataset.thing) : null);
  }

  /** @param {KeyboardEvent} event @param {number} thing */
  #onKey(event, thing) {
    const step = PILE_KEYS[/** @type {keyof PILE_KEYS} */ (event.key)];
    const pile = step ? (this.#placing[thing] ?? -1) + step : /^[0-9]$/.test(event.key) ? Number(event.key) - 1 : null;
    if (event.key === "Escape") this.#choose(null);
    if (pile === null || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (this.#places[pile + 1]) this.#put(thing, pile);
  }

  /** @param {PointerEvent} start @param {HTMLElement} node @param {number} thing */
  #drag(start, node, thing) {
    if (start.button) return;
    const under = (/** @type {PointerEvent} */ { clientX, clientY }) =>
      this.#places.findIndex((place) => {
        const { left, right, top, bottom } = place.node.getBoundingClientRect();
        return clientX >= left && clientX <= right && clientY >= top - 6 && clientY <= bottom + 6;
      });
    const light = (/** @type {number} */ over) => {
      for (const [index, place] of this.#places.entries()) place.node.classList.toggle("mms-over", index === over);
    };
    node.setPointerCapture(start.pointerId);
    node.onpointermove = (event) => {
      const [x, y] = [event.pageX - start.pageX, event.pageY - start.pageY];
      this.#dragged ||= Math.hypot(x, y) > DRAG_PIXELS;
      if (!this.#dragged) return;
      node.classList.add("mms-dragged");
      node.style.translate = `${x}px ${y}px`;
      light(under(event));
    };
    node.onpointerup = node.onpointercancel = (event) => {
      node.onpointermove = node.onpointerup = node.onpointercancel = null;
      node.classList.remove("mms-dragged");
      node.style.translate = "";
      light(-1);
      const over = under(event);
      if (this.#dragged && event.type === "pointerup" && over >= 0) this.#put(thing, over - 1);
      // The click that ends a drag is no press.
      setTimeout(() => {
        this.#dragged = false;
      });
    };
  }
}
