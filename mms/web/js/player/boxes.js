// A box with as much of its name and value as fits, and the glide from where it stood before.

import { colour, element } from "../dom.js";
import { fit, inUnits } from "../text.js";

const BOLD_LOOKS = ["offer", "strong", "good", "bad"];

/**
 * @param {Rect} rect
 * @param {{look: string, name?: string[], value?: string, agent?: number | null, hint?: string, align?: string}} content
 * @param {{size: number, raw: boolean, bold?: boolean}} type
 */
export function box(rect, { look, name = [], value = "", agent = null, hint = "", align = "" }, { size, raw, bold }) {
  const node = element("div", `mms-box ${look} ${align}`);
  node.style.cssText = `left:${rect.x}px;top:${rect.y}px;width:${Math.max(rect.width, 1)}px;height:${rect.height}px`;
  colour(node, agent);
  const number = inUnits(value, raw);
  const names = name.map((form) => inUnits(form, raw));
  const texts = number
    ? [...names.map((form) => `${form}${/\d\u2069?$/.test(form) ? ":" : ""} ${number}`), number]
    : names;
  const room = { width: rect.width - 4, height: rect.height, size, bold: bold || BOLD_LOOKS.includes(look) };
  const label = fit(texts, room) ?? fit(texts.slice(-1), { ...room, width: rect.width - 1, least: 0.6 });
  if (label) {
    node.append(element("span", "", label.text));
    node.style.fontSize = `${label.size}px`;
  }
  const whole = [names[0], number].filter(Boolean).join(" ");
  if (hint || whole) node.dataset.hint = hint ? inUnits(hint, raw) : whole;
  return node;
}

/** Remembers where each keyed thing stood, and moves it from there. Nothing ever waits for a glide. */
export class Glider {
  /** @type {Map<string, Rect>} */
  #before = new Map();
  /** @type {Map<string, Rect>} */
  #now = new Map();
  #duration = 0;

  /** Begin a new picture. @param {number} duration */
  begin(duration) {
    this.#before = this.#now;
    this.#now = new Map();
    this.#duration = duration;
  }

  /**
   * @param {HTMLElement} node
   * @param {string} key
   * @param {Rect} to
   * @param {{appear?: boolean, slowness?: number}} how
   */
  place(node, key, to, { appear = false, slowness = 1 } = {}) {
    this.#now.set(key, to);
    const from = this.#before.get(key);
    if (!this.#duration) return;
    const timing = { duration: this.#duration * slowness, easing: "ease-in-out" };
    if (!from) {
      if (appear) node.animate({ opacity: [0, 1] }, timing);
      return;
    }
    /** @type {PropertyIndexedKeyframes} */
    const frames = {};
    if (from.x !== to.x || from.y !== to.y) frames.translate = [`${from.x - to.x}px ${from.y - to.y}px`, "0 0"];
    if (from.width !== to.width) frames.width = [`${from.width}px`, `${to.width}px`];
    if (frames.translate || frames.width) node.animate(frames, timing);
  }
}
