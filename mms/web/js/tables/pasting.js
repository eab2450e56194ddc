// Putting a pasted block into a sheet. Python has read it, and has said which cells it fills.

import { withAgents, withItems } from "./reshape.js";

/** Whether no agent or item has gone or moved. @param {Sheet} before @param {Sheet} sheet */
export function keepsPlaces(before, sheet) {
  const kept = (/** @type {string[]} */ old, /** @type {string[]} */ names) =>
    names.length >= old.length && old.every((name, place) => names[place] === name || !names.includes(name));
  return kept(before.agents, sheet.agents) && kept(before.items, sheet.items);
}

/**
 * What has been typed while Python was reading is later than the paste, so it stays.
 * @param {Sheet} sheet @param {Filling} filling @param {Sheet} before The sheet that was pasted into.
 * @returns {Sheet}
 */
export function filledSheet(sheet, { agents, items, cells }, before) {
  const wide = items > sheet.items.length ? withItems(sheet, items - sheet.items.length) : sheet;
  const filled = structuredClone(agents > sheet.agents.length ? withAgents(wide, agents - sheet.agents.length) : wide);
  for (const [agent, item, text] of cells) {
    const listOf = (/** @type {Sheet} */ one) =>
      (agent === null ? one.items : item === null ? one.agents : one.rows?.[agent]) ?? [];
    const place = item ?? agent ?? 0;
    if ([undefined, listOf(sheet)[place]].includes(listOf(before)[place])) listOf(filled)[place] = text;
  }
  return filled;
}
