// A block of cells copied from a spreadsheet.

import { mostItems, SHEET_LIMITS, withAgents, withItems } from "./reshape.js";

/**
 * The sheet with a block filled in from a spot on, in the table's own order; or why it cannot be. A block that
 * starts on a name has names in its first column or row. The table grows to hold it, unless it is `fixed`.
 * @param {Sheet} sheet @param {Spot} spot @param {string} text @param {boolean} fixed
 * @returns {Sheet | string}
 */
export function pasted(sheet, spot, text, fixed) {
  const block = text.split(/\r?\n/).map((line) => line.split("\t"));
  const [top, left] = [spot.agent ?? -1, spot.item ?? -1];
  const [down, across] = [block.length, block.reduce((most, line) => Math.max(most, line.length), 0)];
  const [agents, items] = [top + down, left + across];
  const grows = !fixed && sheet.rows !== null;
  const room = grows ? [SHEET_LIMITS.agents, mostItems(sheet)] : [sheet.agents.length, sheet.items.length];
  if (agents > room[0] || items > room[1]) {
    const limit = grows ? ` A table has up to ${room[0]} agents and ${room[1]} items.` : "";
    return `Nothing was pasted: ${down} by ${across} cells do not fit from that cell on.${limit}`;
  }
  if (!sheet.rows && agents > 0 && items > 0) return "Nothing was pasted: only names can be changed here.";
  const wide = withItems(sheet, Math.max(items - sheet.items.length, 0));
  const filled = structuredClone(withAgents(wide, Math.max(agents - sheet.agents.length, 0), "0"));
  block.forEach((line, row) => {
    line.forEach((cell, column) => {
      const [agent, item] = [top + row, left + column];
      if (agent < 0) filled.items[item] = cell;
      else if (item < 0) filled.agents[agent] = cell;
      else if (filled.rows) filled.rows[agent][item] = cell;
    });
  });
  return filled;
}
