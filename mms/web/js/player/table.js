// The table of values, level with the agents' rows. Its cells are made once and then only changed.

import { colour, element } from "../dom.js";
import { ems, fit, inUnits, orNumber } from "../text.js";
import { columnNames, columnWidths } from "./columns.js";
import { barHeight, noteParts } from "./rows.js";

/** @param {HTMLElement} node @param {string} className @param {string} text */
function change(node, className, text) {
  if (node.className !== className) node.className = className;
  if (node.textContent !== text) node.textContent = text;
}

/** Percentages are rounded down, so leaving the decimals off keeps them true. @param {string} text */
function wholePart(text) {
  return text.replace(/^<0.*/, "0").replace(/\..*/, "");
}

export class Table {
  node = Object.assign(element("div", "mms-table"), {
    role: "table",
    ariaLabel: "What each item is worth to each agent",
  });
  #top = Object.assign(element("div", "mms-line-of-cells"), { role: "row" });
  /** @type {HTMLElement[]} */
  heads = [];
  /** @type {{node: HTMLElement, name: HTMLElement, cells: HTMLElement[], note: HTMLElement}[]} */
  lines = [];
  /** @type {Lesson | null} */
  #lesson = null;

  /** @param {Lesson} lesson */
  #build(lesson) {
    if (this.lines.length !== lesson.agents.length || this.heads.length !== lesson.items.length) {
      this.heads = lesson.items.map((_, item) => {
        const head = Object.assign(element("div", "", element("span")), { role: "columnheader" });
        head.dataset.head = String(item);
        head.style.cssText = `--down:${item + 2};--across:1`;
        return head;
      });
      this.#top.replaceChildren(
        Object.assign(element("div"), { role: "columnheader", ariaLabel: "Agent" }),
        ...this.heads,
      );
      this.lines = lesson.agents.map((_, agent) => tableLine(agent, lesson.items.length));
      this.node.replaceChildren(this.#top, ...this.lines.map((line) => line.node));
    }
    this.heads.forEach((head, item) => {
      head.ariaLabel = head.dataset.hint = lesson.items[item][0];
    });
    this.lines.forEach(({ name, cells }, agent) => {
      name.ariaLabel = lesson.agents[agent][0];
      cells.forEach((cell, item) => {
        const { heat, hint } = lesson.cells[agent][item];
        cell.style.setProperty("--heat", String(heat));
        cell.dataset.hint = `${lesson.items[item][0]}, to ${lesson.agents[agent][0]}: ${hint}`;
      });
    });
    this.#lesson = lesson;
  }

  /** @param {Lesson} lesson @param {Beat} beat @param {Showing} showing @param {Space} space */
  paint(lesson, beat, showing, { body, heads, em, narrow }) {
    if (this.#lesson !== lesson) this.#build(lesson);
    const { table } = beat;
    const { whole, typed } = showing;
    const raw = showing.raw || whole;
    const upright = narrow && whole;
    const pitch = body.height / lesson.agents.length;
    const size = Math.min(0.95 * em, pitch * 0.68);
    const texts = lesson.cells.map((row, agent) =>
      row.map((cell, item) => (whole ? typed?.text(agent, item) : null) ?? inUnits(cell.text, raw)),
    );
    const notes = table.notes.map((note) => {
      const { text, verdict } = noteParts(note, { ...showing, raw });
      return { note, verdict, text: narrow ? text.replace(/^= /, "") : text };
    });
    const stacked = pitch > 2.3 * em;
    const noteEms = notes.map(({ text, note }) =>
      stacked
        ? Math.max(ems(text, true), narrow ? 0 : ems(note.verdict, true))
        : ems(`${text} ${note.verdict.slice(0, 1)}`, true),
    );
    const noteWidth = Math.max(...noteEms.map((width) => (width + 0.7) * size), narrow ? 1.5 * em : 4.6 * size);
    const gutter = narrow ? 3.4 * em : 0;
    // The few longest numbers are set smaller, so that they do not make all the others small.
    const lengths = texts.flatMap((row) => row.map((text) => ems(raw ? text : wholePart(text)))).sort((a, b) => a - b);
    const figures = Math.min(Math.max(1.3, lengths[Math.floor(lengths.length * 0.9)], (lengths.at(-1) ?? 0) * 0.8), 5);
    const ringed = new Set(table.rings.map(([agent, item]) => `${agent} ${item}`));
    const focus = new Set([...table.rings.map(([, item]) => item), ...table.lit]);
    const room = body.width - gutter - noteWidth;
    const widths = upright
      ? lesson.items.map(() => (body.width - 5.5 * em) / lesson.agents.length)
      : columnWidths({ count: lesson.items.length, room, em, figures, focus, mayScroll: whole, narrow });
    const slides = narrow && !whole && widths.length * widths[0] > room + 1;
    const widest = Math.max(...widths);
    const figureSize = Math.min(size, (widest - 2) / figures);

    this.node.className = `mms-table ${upright ? "mms-upright" : whole || slides ? "mms-scrolls" : ""} ${showing.glide ? "mms-glides" : ""}`;
    this.node.style.cssText = `--columns:${[gutter, ...widths, noteWidth].join("px ")}px;--cell:${barHeight(pitch, em) + 2}px;
      --seam:${Math.min(...widths) > 8 ? 1 : 0}px;--figures:${figureSize}px;--notes:${size}px;--glide:${showing.glide}ms`;
    this.#top.style.height = `${heads.height}px`;
    const live = new Set(table.items);
    const lit = new Set(table.lit);
    const names = upright
      ? {
          turned: false,
          labels: lesson.items.map((forms, item) =>
            fit(orNumber(forms, item), { width: 5.4 * em, height: 2 * em, size: 0.9 * em, bold: true }),
          ),
        }
      : columnNames(lesson.items, widths, heads.height, em);
    this.heads.forEach((head, item) => {
      const owner = table.owners[item];
      const label = /** @type {HTMLElement} */ (head.firstChild);
      const state = typed?.faulty(null, item) ? "fault" : owner !== null ? "own" : live.has(item) || whole ? "" : "out";
      head.className = `mms-head ${state} ${names.turned ? "turned" : ""} ${focus.has(item) ? "marked" : ""}`;
      colour(head, owner);
      change(label, "", names.labels[item]?.text ?? "");
      label.style.fontSize = `${names.labels[item]?.size ?? em}px`;
    });

    const seats = beat.clusters.flatMap((cluster) => cluster.rows.map((row) => row.agent));
    this.lines.forEach(({ node, name, cells, note }, agent) => {
      node.style.height = `${pitch}px`;
      node.style.transform = `translateY(${heads.height + seats.indexOf(agent) * pitch}px)`;
      const nameRoom = {
        width: (upright ? widest : gutter) - 2,
        height: figureSize * 1.2,
        size: figureSize,
        bold: true,
        least: 1,
      };
      change(name, "mms-row-name", narrow ? (fit(orNumber(lesson.agents[agent], agent), nameRoom)?.text ?? "") : "");
      const counts = table.agents.includes(agent);
      cells.forEach((cell, item) => {
        const ring = ringed.has(`${agent} ${item}`);
        const turn = table.leaving.indexOf(item);
        const classes = [
          "mms-cell",
          table.owners[item] === agent ? "own" : ring || whole || (counts && live.has(item)) ? "" : "out",
          lit.has(item) ? "lit" : turn >= 0 && counts ? "leaving" : "",
          typed?.faulty(agent, item) ? "fault" : ring ? "ringed" : "",
          typed?.pending(agent, item) ? "pending" : "",
        ];
        const text = texts[agent][item];
        const forms = raw
          ? [text, inUnits(lesson.cells[agent][item].text, true), "…"]
          : ring
            ? [text, wholePart(text)]
            : [wholePart(text)];
        const fitting = (/** @type {string} */ form) => Math.min(figureSize, (widest - 2) / ems(form));
        const legible = figureSize >= 9 && widths[item] === widest;
        const shown = (legible && forms.find((form) => fitting(form) >= Math.max(0.7 * figureSize, 8))) || "";
        change(cell, classes.join(" "), shown);
        cell.style.fontSize = shown && fitting(shown) < figureSize ? `${fitting(shown)}px` : "";
        cell.ariaLabel = cell.textContent === text ? null : text;
        if (turn >= 0) cell.style.setProperty("--turn", String(turn / table.leaving.length));
      });
      const mine = notes.find((entry) => entry.note.agent === agent);
      const verdict = mine?.verdict
        ? `${stacked && mine.text ? "\n" : " "}${stacked && !narrow ? mine.verdict : mine.verdict[0]}`
        : "";
      note.replaceChildren(mine?.text ?? "", element("span", mine?.note.good ? "mms-good" : "mms-miss", verdict));
    });
    if (slides && focus.size) this.node.scrollLeft = (Math.max(...focus) + 2) * widest - room;
  }
}

/** The table and the rows' names, for an editor. @param {import("./stage.js").Stage} stage @returns {Surface} */
export function stageSurface({ node, table, rows }) {
  /** @param {Spot} spot */
  const nodeAt = ({ agent, item }) => {
    if (agent === null) return table.heads[item ?? 0];
    return item === null ? rows.node.querySelector(`[data-name-of="${agent}"]`) : table.lines[agent]?.cells[item];
  };
  return {
    node,
    scroller: table.node,
    fixed: false,
    nodeAt,
    reveal: (spot) => nodeAt(spot)?.scrollIntoView({ block: "nearest", inline: "nearest" }),
    seats: () => [...rows.node.querySelectorAll("[data-row]")].map((row) => Number(row.getAttribute("data-row"))),
  };
}

/** @param {number} agent @param {number} items */
function tableLine(agent, items) {
  const name = Object.assign(element("div"), { role: "rowheader" });
  name.dataset.nameOf = String(agent);
  name.style.cssText = `--down:1;--across:${agent + 2}`;
  const cells = Array.from({ length: items }, (_, item) => {
    const cell = Object.assign(element("div"), { role: "cell" });
    Object.assign(cell.dataset, { agent, item });
    cell.style.cssText = `--down:${item + 2};--across:${agent + 2}`;
    return cell;
  });
  const note = Object.assign(element("div", "mms-note"), { role: "cell" });
  const node = Object.assign(element("div", "mms-line-of-cells", name, ...cells, note), { role: "row" });
  colour(node, agent);
  return { node, name, cells, note };
}
