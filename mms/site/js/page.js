// What both pages of the site need.

import { element, part } from "../../web/js/dom.js";

export function pageContents() {
  return JSON.parse(part(document, "#contents").textContent ?? "");
}

/** The address of a step, relative to the page. @param {string} query @param {Place | null} place */
export function stepQuery(query, place) {
  return place ? `?step=${place.step + 1}${place.asking ? "&beat=ask" : ""}&${query}` : `?${query}`;
}

/** The page and its players have one theme, which is the system's until the visitor switches it. */
export class PageTheme {
  /** @type {import("../../web/js/player.js").Player[]} */
  players = [];
  #dark = matchMedia("(prefers-color-scheme: dark)");
  name = this.#dark.matches ? "dark" : "light";

  constructor() {
    this.#dark.addEventListener("change", () => this.set(this.#dark.matches ? "dark" : "light"));
  }

  /** @param {string} name */
  set(name) {
    document.documentElement.style.colorScheme = this.name = name;
    for (const player of this.players) player.setTheme(name);
  }
}

/** A table whose first row and first column are headers. @param {string[][]} rows */
export function textTable([header, ...rows]) {
  const top = element("tr", "", ...header.map((text) => element("th", "", text)));
  const lines = rows.map((row) => element("tr", "", ...row.map((text, at) => element(at ? "td" : "th", "", text))));
  const table = element("table", "", element("thead", "", top), element("tbody", "", ...lines));
  return Object.assign(element("div", "scrolls", table), { tabIndex: 0 });
}
