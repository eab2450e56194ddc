// Putting a pasted block into a sheet. Python has read it, and has said which cells it fills.

import { withAgents, withItems } from "./reshape.js";

/** @param {Sheet} sheet @param {Filling} filling @returns {Sheet} */
export function filledSheet(sheet, { agents, items, cells }) {
  const wide = items > sheet.items.length ? withItems(sheet, items - sheet.items.length) : sheet;
  const filled = structuredClone(agents > sheet.agents.length ? withAgents(wide, agents - sheet.agents.length) : wide);
  for (const [agent, item, text] of cells) {
    if (agent === null) filled.items[item ?? 0] = text;
    else if (item === null) filled.agents[agent] = text;
    else if (filled.rows) filled.rows[agent][item] = text;
  }
  return filled;
}
