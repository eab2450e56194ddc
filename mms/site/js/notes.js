// The messages above the site's player, each with what can be done about it.

import { button, element, part } from "../../web/js/dom.js";

const SEARCH_SECONDS = 30;

/** @param {string} text @param {Record<string, () => void>} remedies */
export function note(text, remedies = {}) {
  return element("p", "", text, ...Object.entries(remedies).map(([label, act]) => button(label, act)));
}

/** @param {SiteParcel} parcel @param {{change: (change: Change) => void, usual: () => void}} actions */
export function runNotes({ problem, notices, unproven, varied }, { change, usual }) {
  const back = { "Back to the usual run": usual };
  const strongest = {
    "Use the strongest algorithm that applies": () => change({ rules: { algorithm: null, skip: [] } }),
  };
  const longer = { [`Search ${SEARCH_SECONDS} seconds more`]: () => change({ seconds: SEARCH_SECONDS }) };
  return [
    ...notices.map((text) => note(text)),
    ...(problem ? [note(problem, varied ? back : strongest)] : []),
    ...(varied && !problem ? [note("This run has choices, a target or shares of its own.", back)] : []),
    ...(unproven ? [note("Some shares could only be bounded. A longer search may tighten the bounds.", longer)] : []),
  ];
}

/** @param {HTMLElement[]} notes @param {import("../../web/js/player.js").Player | null} player It makes room for them. */
export function showNotes(notes, player) {
  const place = part(document, ".notes");
  const height = place.offsetHeight;
  place.replaceChildren(...notes);
  if (place.offsetHeight !== height) player?.resize();
}
