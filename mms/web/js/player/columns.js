// How wide the table's columns are, and how their names are set.

import { fit, orNumber } from "../text.js";

const NARROWEST_FIGURES = 10.5;
const SLANT = Math.sin((52 * Math.PI) / 180);

/**
 * Equal columns, if the figures can be read in them. Otherwise the table scrolls, where that is allowed, or
 * else the columns that matter get the room and the others are slivers.
 * @param {{count: number, room: number, em: number, figures: number, focus: Set<number>, mayScroll: boolean, narrow: boolean}} table
 *   `figures` is the width of the longest number, in ems.
 */
export function columnWidths({ count, room, em, figures, focus, mayScroll, narrow }) {
  const least = Math.max(figures * NARROWEST_FIGURES + 1.5, 15.4);
  const usual = figures * 0.93 * em + 6;
  const equal = Math.min(room / count, 7 * em);
  if (equal >= least) return Array(count).fill(equal);
  // On a phone every item keeps its name, and the table slides under the agents' names.
  if (narrow) return Array(count).fill(least);
  if (mayScroll) return Array(count).fill(usual);
  const wide = Math.min(Math.max(usual, 2 * em), (room - 1.5 * (count - focus.size)) / focus.size);
  if (!focus.size || wide < least) return Array(count).fill(equal);
  const thin = (room - wide * focus.size) / (count - focus.size);
  return Array.from({ length: count }, (_, item) => (focus.has(item) ? wide : thin));
}

/**
 * The names across the top: level if each fits that way as well as it would slanted.
 * @param {string[][]} items @param {number[]} widths @param {number} height @param {number} em
 */
export function columnNames(items, widths, height, em) {
  const size = 0.9 * em;
  const tries = items.map((forms, item) => {
    const width = widths[item];
    const texts = orNumber(forms, item);
    const slanted = {
      width: (height - 0.4 * em) / SLANT,
      height: Math.min(width * SLANT, 1.15 * size),
      size,
      bold: true,
    };
    return {
      level: fit(texts, { width: width - 2, height: height - 4, size, bold: true }),
      slanted: fit(texts, slanted),
    };
  });
  const letters = (/** @type {"level" | "slanted"} */ way) =>
    tries.reduce((sum, both) => sum + (both[way]?.text.length ?? 0), 0);
  const turned = letters("slanted") > letters("level");
  const labels = tries.map((both) => (turned ? both.slanted : both.level));
  const common = Math.min(...labels.map((label) => label?.size ?? size));
  return { turned, labels: labels.map((label) => label && { ...label, size: turned ? label.size : common }) };
}
