// A drawing from lesson/shapes.py, at the size that there is room for.

import { colour, element, shape } from "../dom.js";
import { ems, inUnits, orNumber } from "../text.js";
import { box, Glider } from "./boxes.js";
import { barHeight } from "./rows.js";

const LABEL_SPOTS = [0.24, 0.36, 0.14, 0.48, 0.6, 0.72, 0.84];
const LINE_SAMPLES = { edge: 2, matched: 5, path: 2.5, rule: 2, dotted: 2 };

/** A point of a line that may be bent. @param {number[]} from @param {number[]} to @param {number} bend @param {number} part */
function along([x0, y0], [x1, y1], bend, part) {
  return [x0 + (x1 - x0) * part, y0 + (y1 - y0) * part - 4 * bend * part * (1 - part)];
}

/**
 * @param {number[]} from @param {number[]} to @param {number} bend
 * @param {{stroke: string, weight: number, arrow?: boolean, agent?: number | null}} line
 */
function stroke(from, to, bend, { stroke: look, weight, arrow, agent }) {
  const [x, y] = along(from, to, 2 * bend, 0.5);
  const made = [shape("path", { class: `mms-line ${look}`, d: `M${from}Q${x},${y} ${to}`, "stroke-width": weight })];
  if (arrow) {
    const spot = bend ? 1 : 0.62;
    const [tip, back] = [along(from, to, bend, spot), along(from, to, bend, spot - 0.02)];
    const angle = (Math.atan2(tip[1] - back[1], tip[0] - back[0]) * 180) / Math.PI;
    const transform = `translate(${tip}) rotate(${angle}) scale(${0.7 + weight / 6})`;
    made.push(shape("path", { class: `mms-arrow ${look}`, d: "M2,0L-12,-6.5V6.5z", transform }));
  }
  for (const node of made) colour(node, agent);
  return made;
}

/** @param {Rect} a @param {Rect} b */
function overlap(a, b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** A sample of each look that the drawing uses, with its meaning. @param {Key[]} keys @param {boolean} raw */
export function legend(keys, raw) {
  return keys.map(({ sample, text }) => {
    const weight = /** @type {Record<string, number | undefined>} */ (LINE_SAMPLES)[sample];
    const picture = weight
      ? shape("svg", { viewBox: "0 0 33 15" })
      : element("span", `mms-box ${sample === "ring" ? "item ringed" : sample}`);
    if (weight) picture.append(...stroke([2, 8], [31, 8], 0, { stroke: sample, weight, arrow: sample === "path" }));
    return element("span", "mms-key", picture, inUnits(text, raw));
  });
}

export class DrawingView {
  node = Object.assign(element("div", "mms-drawing"), { role: "img" });
  #glider = new Glider();

  /** Forget the last drawing, so that the next does not glide from it. */
  forget() {
    this.#glider.begin(0);
  }

  /** @param {Lesson} lesson @param {Beat} beat @param {Drawing} drawing @param {Showing} showing @param {Space} space */
  paint(lesson, beat, drawing, { raw, glide }, { body, heads, em, narrow }) {
    const gutter = narrow && drawing.aligned ? 3.4 * em : 0;
    const width = body.width - gutter - 4;
    const pitch = body.height / lesson.agents.length;
    const type = { size: 0.95 * em, raw };
    const at = (/** @type {number[]} */ [x, y]) => [gutter + x * width, heads.height + y * body.height];
    this.#glider.begin(glide);

    const boxes = drawing.boxes.map((content) => {
      const [x, y] = at([content.x, content.y]);
      const full = content.height * body.height;
      const height = content.tall ? full - 1 : Math.min(barHeight(full, em) * 1.15, full - 1);
      const rect = { x, y: y - height / 2, width: content.width * width - 1, height };
      const node = box(rect, content, type);
      node.classList.toggle("ringed", content.ringed);
      if (content.key) this.#glider.place(node, content.key, rect);
      return node;
    });
    const tops = drawing.heads.map((head) => {
      const rect = { x: at([head.x, 0])[0], y: 0, width: head.width * width - 1, height: heads.height - 3 };
      const node = box(rect, head, { size: 0.9 * em, raw });
      node.style.alignItems = "flex-end";
      return node;
    });
    const seats = gutter ? beat.clusters.flatMap((cluster) => cluster.rows.map((row) => row.agent)) : [];
    const names = seats.map((agent, place) => {
      const content = { look: "strong", name: orNumber(lesson.agents[agent], agent), agent, align: "start" };
      return box({ x: 0, y: heads.height + place * pitch, width: gutter, height: pitch }, content, {
        size: 0.85 * em,
        raw,
      });
    });

    const canvas = shape("svg", { width: body.width, height: heads.height + body.height });
    /** @type {Rect[]} */
    const taken = [];
    const size = Math.min(0.93 * em, Math.max(pitch * 0.62, 10.5));
    const weights = drawing.lines.toReversed().flatMap((line) => {
      const [from, to, bend] = [at(line.start), at(line.end), line.bend * body.height];
      canvas.prepend(...stroke(from, to, bend, { ...line, weight: (line.weight * em) / 15 }));
      if (!line.label) return [];
      const room = { width: ems(inUnits(line.label, raw), true) * size + 7, height: size * 1.2 };
      const ends = from[0] <= to[0] ? [from, to] : [to, from];
      const spots = (bend ? [0.5, ...LABEL_SPOTS] : LABEL_SPOTS).map((spot) => {
        const [x, y] = along(ends[0], ends[1], bend, spot);
        return { x: x - room.width / 2, y: y - room.height / 2, ...room };
      });
      const rect = spots.find((spot) => !taken.some((other) => overlap(spot, other)));
      if (!rect) return [];
      taken.push(rect);
      return [
        box(rect, { look: "strong mms-weight", value: line.label, agent: line.agent }, { size, raw, bold: true }),
      ];
    });
    const frames = boxes.filter((node) => node.classList.contains("frame"));
    this.node.ariaLabel = inUnits(drawing.spoken, raw);
    this.node.replaceChildren(
      ...frames,
      canvas,
      ...boxes.filter((node) => !frames.includes(node)),
      ...weights,
      ...tops,
      ...names,
    );
  }
}
