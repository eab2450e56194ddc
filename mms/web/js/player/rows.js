// The left of the stage: the clusters' boxes, and a bar for each agent.

import { colour, element, spoken } from "../dom.js";
import { ems, fit, inUnits, orNumber } from "../text.js";
import { box, Glider } from "./boxes.js";

/** The height of a bar, in a row of this pitch. @param {number} pitch @param {number} em */
export function barHeight(pitch, em) {
  return Math.min(Math.max(pitch * 0.56, Math.min(pitch - 5, 1.45 * em)), 2.6 * em);
}

/** A note's text and its verdict, which Your move holds back. @param {Note} note @param {Showing} showing */
export function noteParts(note, { raw, hiding }) {
  return { text: inUnits(note.text, raw), verdict: hiding ? "" : note.verdict };
}

export class Rows {
  node = element("div", "mms-rows");
  #glider = new Glider();

  constructor() {
    Object.assign(this.node, { role: "group", ariaLabel: "Who holds what" });
  }

  /** @param {Lesson} lesson @param {Beat} beat @param {Showing} showing @param {Space} space */
  paint(lesson, beat, showing, { rows: { width, height }, em }) {
    const pitch = height / lesson.agents.length;
    const size = Math.min(em, pitch * 0.68);
    const longest = Math.max(...lesson.agents.map(([name]) => ems(name, true) * size * 1.1));
    const names = Math.min(
      Math.max(longest + 8, (pitch > 2.2 * em ? 4.9 : 2.6) * em),
      width * (beat.ticks.length ? 0.27 : 0.7),
    );
    const notes = Math.min(4.2 * em, width * 0.15);
    const left = 2.55 * em + names;
    const lane = { pitch, size, em, names, left, length: width - left - notes, notes };
    this.#glider.begin(showing.glide);
    let place = 0;
    const clusters = beat.clusters.map((cluster) => {
      const node = this.#cluster(cluster, place, lane);
      cluster.rows.forEach((row, offset) => {
        const hiding = showing.hiding && cluster.id !== "done";
        const made = this.#row(lesson, beat, row, { ...showing, hiding }, lane);
        made.style.top = `${offset * pitch}px`;
        this.#glider.place(made, `row ${row.agent}`, { x: 0, y: place++ * pitch, width, height: pitch });
        node.append(made);
      });
      return node;
    });
    this.node.replaceChildren(...clusters, ...tickMarks(beat.ticks, lane));
  }

  /** @param {Cluster} cluster @param {number} place @param {Lane} lane */
  #cluster({ id, title, rows }, place, { pitch, em }) {
    const height = rows.length * pitch;
    const named = id.startsWith("c");
    const room = named
      ? { width: 2.1 * em, height: height - 2, size: 1.25 * em, bold: true }
      : { width: height - 6, height: em * 1.1, size: 0.9 * em };
    const text = fit(title, room);
    const label = element("div", `mms-label ${named || text?.text === "✓" ? "" : "mms-turned"}`);
    Object.assign(label, { ariaHidden: "true" }).append(element("span", "", text?.text ?? ""));
    label.style.cssText = `width:${2.4 * em}px;font-size:${text?.size ?? em}px`;
    const node = element("div", "mms-cluster", element("div", "mms-frame"), label);
    node.style.cssText = `top:${place * pitch}px;height:${height}px`;
    if (pitch < 1.8 * em) /** @type {HTMLElement} */ (node.firstChild).style.inset = "0.5px 0";
    node.dataset.cluster = id;
    return Object.assign(node, { role: "list", ariaLabel: title[0] });
  }

  /** @param {Lesson} lesson @param {Beat} beat @param {Row} row @param {Showing} showing @param {Lane} lane */
  #row(lesson, beat, row, showing, { pitch, size, em, names, left, length, notes }) {
    const { raw } = showing;
    const node = Object.assign(element("div", "mms-row"), { role: "listitem" });
    node.dataset.row = String(row.agent);
    node.style.height = `${pitch}px`;
    colour(node, row.agent);
    const height = barHeight(pitch, em);
    const y = (pitch - height) / 2;
    const drawn = Object.assign(element("div"), { ariaHidden: "true" });

    const roomy = Boolean(row.status) && pitch > 2.2 * em;
    const below = roomy ? 0.9 * em : 0;
    const tall = roomy ? Math.min(Math.max(pitch - 8 - below, em), 1.25 * em) : Math.min(pitch - 2, 3.6 * em);
    const spot = { x: left - names, y: (pitch - tall - below) / 2, width: names, height: tall };
    const forms = orNumber(lesson.agents[row.agent], row.agent);
    const name = box(
      spot,
      { look: "strong mms-name", name: forms, agent: row.agent, align: "start" },
      { size: size * 1.1, raw, bold: true },
    );
    name.dataset.nameOf = String(row.agent);
    drawn.append(name);
    const status = { look: "quiet", name: [row.status], align: "start" };
    if (roomy) drawn.append(box({ ...spot, y: spot.y + tall, height: below }, status, { size: 0.8 * em, raw }));
    else if (row.status && !row.blocks.length)
      drawn.append(box({ x: left, y, width: length, height }, status, { size: 0.85 * size, raw }));

    for (const block of row.blocks) {
      const rect = { x: left + block.x * length, y, width: Math.max(block.width * length - 1, 2), height };
      const made = box(rect, { ...block, agent: row.agent }, { size: size * 0.93, raw });
      made.classList.toggle("cut", block.cut);
      this.#glider.place(made, `${row.agent} ${block.key}`, rect, {
        appear: true,
        slowness: beat.table.leaving.length ? 3.5 : 1,
      });
      drawn.append(made);
    }

    const { text, verdict } = noteParts(row.note, showing);
    const said = [text, verdict].filter(Boolean).join(" ").replaceAll(" ", "\u00a0");
    const look = !verdict ? "quiet" : row.note.good ? "good" : "bad";
    const filled = Math.max(0.8, ...row.blocks.map((block) => block.x + block.width)) * length + 2;
    const end = { x: left + filled, y: 1, width: length - filled + notes - 0.6 * em, height: pitch - 2 };
    const short = [said, `${text}${verdict[0] ?? ""}`, verdict[0] ?? text];
    if (said) drawn.append(box(end, { look, name: short, align: "end" }, { size: size * 0.93, raw }));
    if (row.lit) {
      const ring = element("div", "mms-lit");
      const margin = Math.max(y - 0.62 * em, 0);
      ring.style.cssText = `left:${left - names - 5}px;top:${margin}px;width:${names + length + notes + 3}px;height:${pitch - 2 * margin}px`;
      drawn.prepend(ring);
    }
    node.append(drawn, spoken(`${inUnits(row.spoken, raw)} ${verdict}`));
    return node;
  }
}

/** The lines across the bars. Their labels make way for each other. @param {Tick[]} ticks @param {Lane} lane */
function tickMarks(ticks, { left, length, em, notes }) {
  let edge = 0;
  const sorted = ticks.toSorted((a, b) => a.x - b.x);
  return sorted.flatMap((tick, place) => {
    const x = left + tick.x * length;
    const line = element("div", `mms-tick ${tick.goal ? "mms-goal" : ""}`);
    line.style.left = `${x - 1}px`;
    const width = ems(tick.label, tick.goal) * em + 8;
    const next = sorted[place + 1];
    const clear = (tick.goal && next ? ems(next.label) / 2 + 0.8 : 0.6) * em;
    const limit = next ? Math.max(left + next.x * length - clear, x) : left + length + notes;
    const start = Math.max(Math.min(x - width / 2, limit - width), edge);
    edge = start + width;
    const content = { look: tick.goal ? "strong" : "quiet", name: [tick.label] };
    const label = box({ x: start, y: -1.45 * em, width, height: 1.2 * em }, content, { size: em, raw: false });
    return [line, Object.assign(label, { ariaHidden: "true" })];
  });
}
