// One beat's picture: the rows on the left, and the evidence on the right.

import { colour, element } from "../dom.js";
import { inUnits } from "../text.js";
import { DrawingView, legend } from "./drawing.js";
import { proofDrawing } from "./proof.js";
import { Rows } from "./rows.js";
import { Table } from "./table.js";

export class Stage {
  rows = new Rows();
  table = new Table();
  #drawing = new DrawingView();
  #terms = element("div", "mms-terms");
  #title = element("div", "mms-title");
  #heads = element("div", "mms-heads");
  #body = element("div", "mms-body");
  #listing = Object.assign(element("div", "mms-listing"), { tabIndex: 0 });

  /** @param {HTMLElement} node */
  constructor(node) {
    this.node = node;
    node.prepend(this.#terms, this.rows.node);
    node.append(this.#title, this.#heads, this.#body, this.table.node, this.#drawing.node, this.#listing);
  }

  /** @param {Lesson} lesson @param {Beat} beat @param {Showing} showing */
  paint(lesson, beat, showing) {
    const { raw, whole, covered } = showing;
    const narrow = Boolean(this.node.closest(".mms-narrow"));
    const proof = showing.proof && proofDrawing(lesson, beat, showing.proof, narrow);
    const drawing = proof ?? (whole || covered ? null : beat.drawing);
    const listing = proof || whole || covered ? null : beat.listing;
    this.node.classList.toggle("mms-proving", Boolean(proof));
    // Until the bars have something to show, the evidence takes their room.
    const bare = beat.step === 0 && !proof && Boolean(this.node.closest(".mms:not(.mms-pair)"));
    this.node.classList.toggle("mms-bare-stage", bare);
    const tabled = !(drawing || listing || covered);
    this.#terms.replaceChildren(...(showing.proof?.argument ?? beat).terms.map(introduction));
    this.#paintTitle(drawing ?? listing ?? beat.table, tabled, showing, beat.step === 0 && beat.asking);
    this.table.node.hidden = !tabled;
    this.#drawing.node.hidden = !drawing;
    this.#listing.hidden = !listing;

    const space = this.#measure(lesson, narrow);
    this.rows.paint(lesson, bare ? { ...beat, ticks: [] } : beat, showing, space);
    if (tabled) this.table.paint(lesson, beat, showing, space);
    if (drawing) this.#drawing.paint(lesson, beat, drawing, showing, space);
    else this.#drawing.forget();
    if (listing) this.#listing.replaceChildren(listed(listing, raw, space));
  }

  /**
   * @param {{title: string, legend?: Key[]}} evidence @param {boolean} tabled @param {Showing} showing
   * @param {boolean} opening Its caption says what can be clicked.
   */
  #paintTitle(evidence, tabled, { raw, whole, covered, typed }, opening) {
    const units = raw ? "" : ", in % of a share";
    const own = `The table's own values.${typed?.takesValues && !opening ? " Click a value or a name to change it." : ""}`;
    const title = whole ? typed?.message || own : inUnits(evidence.title, raw) + (tabled ? units : "");
    this.#title.replaceChildren(element("span", "", typed?.fault || title), ...legend(evidence.legend ?? [], raw));
    this.#title.classList.toggle("mms-fault", Boolean(typed?.fault));
    this.#title.role = typed?.fault ? "alert" : null;
    this.#title.hidden = covered;
  }

  /** @param {Lesson} lesson @param {boolean} narrow @returns {Space} */
  #measure(lesson, narrow) {
    const count = lesson.agents.length;
    const pitch = count > 10 ? 1.15 : count > 4 ? 1.75 : 2.4;
    this.node.style.cssText = `--agents:${count};--pitch:${pitch}em;--depth:${Math.max(count * pitch, 11)}em`;
    const sizeOf = (/** @type {HTMLElement} */ node) => ({ width: node.clientWidth, height: node.clientHeight });
    return {
      rows: sizeOf(this.rows.node),
      heads: sizeOf(this.#heads),
      body: sizeOf(this.#body),
      em: Number.parseFloat(getComputedStyle(this.node).fontSize),
      narrow,
    };
  }
}

/** @param {Term} term */
function introduction({ word, meaning }) {
  return element("p", "", element("b", "", `${word[0].toUpperCase()}${word.slice(1)}: `), meaning);
}

/** @param {Listing} listing @param {boolean} raw @param {Space} space */
function listed({ header, entries }, raw, { heads, body, em }) {
  const top = element("tr", "", ...header.map((text) => Object.assign(element("th", "", text), { scope: "col" })));
  top.style.height = `${heads.height}px`;
  const lines = entries.map(({ cells, agent, ringed }) => {
    const made = cells.map((text, place) => {
      const shown = inUnits(text, raw);
      return element(place ? "td" : "th", shown.length > 14 ? "mms-long" : "", element("bdi", "", shown));
    });
    const line = element("tr", ringed ? "ringed" : "", ...made);
    line.style.height = `${(body.height - 2) / entries.length}px`;
    colour(line, agent);
    return line;
  });
  const table = element("table", "", element("thead", "", top), element("tbody", "", ...lines));
  table.style.fontSize = `${Math.max(Math.min(em, (body.height / entries.length) * 0.66), 11)}px`;
  return table;
}
