// A laid-out sheet as plain SVG, which any editor opens: rectangles, paths and text, with no styles or HTML.

import { shape } from "../dom.js";
import { reisolated } from "../text.js";

const paint = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d", { willReadFrequently: true })
);

/** Text whose tops differ by fewer pixels than this is on one line. */
const LINE_APART = 4;
const HATCH_APART = 8.5;
const CROP_MARGIN = 4;

/** Any CSS colour as #rrggbb, or "none". @param {string} code */
function plainColour(code) {
  if (code === "none") return code;
  paint.clearRect(0, 0, 1, 1);
  paint.fillStyle = code;
  paint.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = paint.getImageData(0, 0, 1, 1).data;
  return alpha ? `#${((1 << 24) | (red << 16) | (green << 8) | blue).toString(16).slice(1)}` : "none";
}

const tenths = (/** @type {number} */ number) => Math.round(number * 10) / 10;

/** Slanting lines that fill a rectangle. @param {DOMRect} rect */
function hatching({ x, y, width, height }) {
  let path = "";
  for (let along = HATCH_APART; along < width + height; along += HATCH_APART) {
    const [across, down] = [Math.min(along, width), Math.min(along, height)];
    path += `M${[x + across, y + along - across].map(tenths)}L${[x + along - down, y + down].map(tenths)}`;
  }
  return path;
}

/** An element's background, borders and outline. @param {DOMRect} rect @param {CSSStyleDeclaration} style */
function surfaces(rect, style) {
  const { x, y, width, height } = rect;
  const rx = Number.parseFloat(style.borderTopLeftRadius);
  const frame = (/** @type {number} */ inset, /** @type {Record<string, string | number>} */ look) =>
    shape("rect", {
      x: tenths(x + inset),
      y: tenths(y + inset),
      width: tenths(Math.max(width - 2 * inset, 0)),
      height: tenths(Math.max(height - 2 * inset, 0)),
      rx,
      fill: "none",
      ...look,
    });
  const pen = (/** @type {string} */ side) => ({
    stroke: plainColour(style.getPropertyValue(`${side}-color`)),
    "stroke-width":
      style.getPropertyValue(`${side}-style`) === "none"
        ? 0
        : Number.parseFloat(style.getPropertyValue(`${side}-width`)),
    "stroke-dasharray": style.getPropertyValue(`${side}-style`) === "solid" ? "none" : "4 3",
  });
  const [fill, top, left, bottom, outline] = [
    plainColour(style.backgroundColor),
    pen("border-top"),
    pen("border-left"),
    pen("border-bottom"),
    pen("outline"),
  ];
  return [
    fill !== "none" && frame(0, { fill }),
    style.backgroundImage.startsWith("repeating") && shape("path", { d: hatching(rect), stroke: top.stroke }),
    top["stroke-width"] && frame(top["stroke-width"] / 2, top),
    !top["stroke-width"] &&
      left["stroke-width"] &&
      shape("path", { d: `M${tenths(x + 1)},${tenths(y)}v${tenths(height)}`, ...left }),
    !top["stroke-width"] &&
      bottom["stroke-width"] &&
      shape("path", { d: `M${tenths(x)},${tenths(y + height)}h${tenths(width)}`, ...bottom }),
    outline["stroke-width"] && frame(-Number.parseFloat(style.outlineOffset) - outline["stroke-width"] / 2, outline),
  ].filter((made) => made instanceof SVGElement);
}

/**
 * The pieces of a text that each lie on one line, and where. They are words; but a word that is broken, as any
 * in Chinese may be, goes a character at a time.
 * @param {Text} node
 */
function* unbrokenPieces(node) {
  const range = document.createRange();
  const piece = (/** @type {number} */ start, /** @type {number} */ end) => {
    range.setStart(node, start);
    range.setEnd(node, end);
    const tops = [...range.getClientRects()].filter(({ width }) => width).map(({ top }) => top);
    return { start, end, top: tops.at(-1), broken: Math.max(...tops) - Math.min(...tops) >= LINE_APART };
  };
  for (const { index, 0: text } of node.data.matchAll(/\S+/gu)) {
    const word = piece(index, index + text.length);
    if (!word.broken) yield word;
    else
      for (const { index: at, segment } of new Intl.Segmenter().segment(text))
        yield piece(index + at, index + at + segment.length);
  }
}

/** A text node, a line at a time. @param {Text} node @param {CSSStyleDeclaration} style */
function textLines(node, style) {
  const range = document.createRange();
  /** @type {{start: number, end: number, top: number}[]} */
  const lines = [];
  for (const { start, end, top } of unbrokenPieces(node)) {
    const last = lines.at(-1);
    if (last && Math.abs(last.top - (top ?? last.top)) < LINE_APART) last.end = end;
    else if (top !== undefined) lines.push({ start, end, top });
  }
  const size = Number.parseFloat(style.fontSize);
  return lines.map(({ start, end }) => {
    range.setStart(node, start);
    range.setEnd(node, end);
    const { left, right, y, height } = range.getBoundingClientRect();
    /** @type {Record<string, string | number>} */
    const from = style.direction === "rtl" ? { x: tenths(right), direction: "rtl" } : { x: tenths(left) };
    const look = { "font-size": tenths(size), "font-weight": style.fontWeight, fill: plainColour(style.color) };
    return Object.assign(shape("text", { ...from, y: tenths(y + height / 2 + 0.35 * size), ...look }), {
      textContent: reisolated(node.data.slice(start, end)),
    });
  });
}

/** @param {SVGSVGElement} canvas */
function paths(canvas) {
  const { a, b, c, d, e, f } = canvas.getScreenCTM() ?? new DOMMatrix();
  const group = shape("g", { transform: `matrix(${[a, b, c, d, e, f]})` });
  for (const path of canvas.children) {
    const style = getComputedStyle(path);
    const copy = shape("path", {
      fill: plainColour(style.fill),
      stroke: plainColour(style.stroke),
      "stroke-linecap": "round",
      "stroke-dasharray": style.strokeDasharray.replaceAll("px", ""),
    });
    for (const name of ["d", "transform", "stroke-width"])
      if (path.hasAttribute(name)) copy.setAttribute(name, path.getAttribute(name) ?? "");
    group.append(copy);
  }
  return group;
}

/**
 * Copies an element into `into`. What stands on top on the page goes into `above`.
 * @param {HTMLElement} node @param {SVGElement} into @param {SVGElement} above
 */
function trace(node, into, above) {
  const style = getComputedStyle(node);
  if (style.display === "none" || node.matches(".mms-spoken")) return;
  const turn = new DOMMatrix(style.transform);
  let group = style.zIndex === "auto" ? into : above;
  if (style.opacity !== "1") group = group.appendChild(shape("g", { opacity: style.opacity }));
  if (turn.b) {
    // A turned element is measured upright, and its copy turned about the same point.
    node.style.transform = "none";
    const { x, y } = node.getBoundingClientRect();
    const [across, down] = style.transformOrigin.split(" ").map(Number.parseFloat);
    const transform = `rotate(${tenths((Math.atan2(turn.b, turn.a) * 180) / Math.PI)} ${tenths(x + across)} ${tenths(y + down)})`;
    group = group.appendChild(shape("g", { transform }));
  }
  group.append(...surfaces(node.getBoundingClientRect(), style));
  for (const child of node.childNodes) {
    if (child instanceof Text) group.append(...textLines(child, style));
    else if (child instanceof SVGSVGElement) group.append(paths(child));
    else if (child instanceof HTMLElement) trace(child, group, above);
  }
}

/** The sheet is left unfit for showing. @param {HTMLElement} sheet */
export function snapshot(sheet) {
  const { x, y, width, height } = sheet.getBoundingClientRect();
  const svg = shape("svg", {
    width,
    height,
    viewBox: `${x} ${y} ${width} ${height}`,
    "font-family": "Arial, 'Liberation Sans', Helvetica, sans-serif",
  });
  const above = shape("g");
  trace(sheet, svg, above);
  svg.append(above);
  return svg;
}

/** The same, cut down to what is drawn on the sheet. @param {HTMLElement} sheet */
export function croppedSnapshot(sheet) {
  const svg = /** @type {SVGSVGElement} */ (snapshot(sheet));
  const paper = /** @type {Element} */ (svg.firstElementChild);
  paper.remove();
  const drawn = sheet.appendChild(svg).getBBox();
  svg.remove();
  const [x, y] = [drawn.x, drawn.y].map((edge) => Math.floor(edge) - CROP_MARGIN);
  const [width, height] = [drawn.width, drawn.height].map((side) => Math.ceil(side) + 2 * CROP_MARGIN);
  for (const [name, value] of Object.entries({ x, y, width, height })) paper.setAttribute(name, String(value));
  for (const [name, value] of Object.entries({ width, height, viewBox: `${x} ${y} ${width} ${height}` }))
    svg.setAttribute(name, String(value));
  svg.prepend(paper);
  return svg;
}
