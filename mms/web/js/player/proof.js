// "Why it works": lays out an argument (see lesson/argument.py) as a drawing.

import { element } from "../dom.js";
import { orNumber } from "../text.js";

/** @type {Box} */
const PLAIN = {
  ...{ x: 0, y: 0, width: 0, height: 0, look: "text", name: [], value: "", agent: null },
  ...{ ringed: false, tall: true, align: "center", key: "", hint: "" },
};
/** @type {Line} */
const RULE = { start: [0, 0], end: [0, 0], stroke: "rule", agent: null, weight: 2, label: "", arrow: false, bend: 0 };

/**
 * The argument on show, for the chosen agent or else the one whom the proof protects next.
 * @param {Lesson} lesson @param {Beat} beat @param {number | null} chosen @returns {Proof | null}
 */
export function proofAt(lesson, { proofs }, chosen) {
  if (!proofs) return null;
  const agent = chosen ?? proofs.protected;
  const [split, argument] = proofs.places[agent];
  return { agent, split: lesson.splits[split], argument: lesson.arguments[argument] };
}

/** @param {Lesson} lesson @param {number | null} chosen @param {(agent: number | null) => void} choose */
export function viewerChooser(lesson, chosen, choose) {
  const options = lesson.agents.map(([name], agent) => new Option(name, String(agent)));
  const node = element("select", "mms-viewer", new Option("Next to protect", ""), ...options);
  const onchange = () => choose(node.value ? Number(node.value) : null);
  return Object.assign(node, { value: chosen ?? "", ariaLabel: "Through whose eyes", onchange });
}

/** @param {Lesson} lesson @param {Beat} beat @param {Proof} proof @param {boolean} narrow @returns {Drawing} */
export function proofDrawing(lesson, beat, proof, narrow) {
  const { title, legend, heading, words, tallies, sums } = proof.argument;
  const left = narrow ? { x: 0, y: -0.12, width: 1, height: 0.7 } : { x: 0, y: -0.13, width: 0.66, height: 1.13 };
  const right = narrow ? { x: 0, y: 0.59, width: 1, height: 0.41 } : { x: 0.69, y: -0.13, width: 0.31, height: 1.13 };
  const [columns, ledger] = [splitShapes(lesson, beat, proof, left), ledgerShapes(proof.argument, right)];
  const lines = tallies.map(({ name, value, note }) => `${name[0]} ${value} ${note}`);
  return {
    title,
    spoken: `${words.caption} ${heading}: ${[...lines, ...sums].join("; ")}.`,
    boxes: [...columns.boxes, ...ledger.boxes],
    lines: [...columns.lines, ...ledger.lines],
    heads: [],
    legend,
    aligned: false,
  };
}

/** @param {Lesson} lesson @param {Beat} beat @param {Proof} proof @param {Rect} area */
function splitShapes(lesson, beat, { agent: viewer, split, argument }, area) {
  const tints = new Map(argument.tints);
  const pitch = (area.width * 0.91) / Math.max(split.columns.length, 3);
  const owners = split.names.length ? argument.holders : beat.table.owners;
  const foot = area.height * 0.09;
  const [bottom, height] = [area.y + area.height - foot, area.height - foot];
  /** @type {Box[]} */
  const boxes = split.columns.flatMap((slices, place) => {
    const column = { ...PLAIN, x: area.x + place * pitch, width: pitch * 0.95 };
    let y = bottom;
    const blocks = slices.map(({ item, size, value }) => {
      const agent = tints.has(item) ? null : owners[item];
      /** @type {Box["look"]} */
      const look = tints.get(item) ?? (agent === null ? "item" : "done");
      y -= size * height;
      const spot = { y: y + (size * height) / 2, height: size * height, key: `${viewer} slice ${item}` };
      return {
        ...column,
        ...spot,
        look,
        agent,
        name: split.names.length ? [split.names[item]] : lesson.items[item],
        value,
      };
    });
    const under = { y: bottom + foot / 2, height: foot, value: argument.feet[place] ?? "" };
    return [
      ...blocks.filter((block) => block.height > 0),
      { ...column, ...under, look: /** @type {const} */ ("strong") },
    ];
  });
  if (!split.columns.length) return { boxes, lines: [] };
  const [y, end] = [bottom - split.line * height, area.x + split.columns.length * pitch];
  const label = { x: end, y: y + 0.03, width: area.width * 0.105, height: 0.14 * area.height };
  boxes.push({ ...PLAIN, ...label, look: "quiet", name: split.label });
  return {
    boxes,
    lines: [{ ...RULE, start: at(area.x, y), end: at(end, y), stroke: /** @type {const} */ ("dotted") }],
  };
}

/** @param {Argument} argument @param {Rect} area */
function ledgerShapes({ heading, tallies, sums }, area) {
  const rows = 1 + tallies.length + sums.length;
  const pitch = area.height / Math.max(rows, 7.5);
  const row = (/** @type {number} */ place) => ({ ...PLAIN, y: area.y + (place + 0.5) * pitch, height: pitch });
  const whole = { x: area.x, width: area.width, align: /** @type {const} */ ("start") };
  const [start, length] = [area.x + area.width * 0.24, area.width * 0.32];
  /** @type {Box[]} */
  const boxes = tallies.length ? [{ ...row(0), ...whole, look: "quiet", name: [heading] }] : [];
  /** @type {Line[]} */
  const lines = [];
  tallies.forEach(({ name, agent, size, value, limit, note, broken }, place) => {
    const line = { ...row(place + 1), agent, tall: false };
    const text = { x: start + length, width: area.x + area.width - start - length, agent: null, tall: true };
    const names = agent === null ? name : orNumber(name, agent);
    boxes.push(
      { ...line, ...whole, width: start - area.x, look: "strong", name: names, tall: true },
      { ...line, x: start, width: size * length, height: 0.9 * pitch, look: "done" },
      {
        ...line,
        ...text,
        align: "end",
        look: broken ? "bad" : "text",
        name: [`${value} ${note}`],
      },
    );
    const x = start + (limit ?? 0) * length;
    if (limit !== null) lines.push({ ...RULE, start: at(x, line.y - 0.45 * pitch), end: at(x, line.y + 0.45 * pitch) });
  });
  sums.forEach((text, place) => {
    boxes.push({ ...row(rows - sums.length + place), ...whole, look: "strong", name: [text] });
  });
  return { boxes, lines };
}

/** @param {number} x @param {number} y @returns {[number, number]} */
function at(x, y) {
  return [x, y];
}
