// Small parts that the page's sections share.

import { button, element, part } from "../dom.js";
import { quotesIsolated } from "../text.js";

/** @param {string} text @param {PageNote["tone"] | "quiet"} tone @param {Record<string, () => void>} remedies */
export function notice(text, tone, remedies = {}) {
  const buttons = Object.entries(remedies).map(([label, act]) => button(label, act));
  const role = tone === "quiet" ? null : tone === "error" ? "alert" : "status";
  return Object.assign(element("p", `mms-say ${tone}`, quotesIsolated(text), ...buttons), { role });
}

/** A paragraph with a bold lead. @param {string[]} texts */
export function withLead([lead, text]) {
  return element("p", "mms-say", element("b", "", lead), ` ${quotesIsolated(text)}`);
}

/** A table whose first row and first column are headers. @param {string[][]} rows */
export function textTable([header, ...rows]) {
  const top = element("tr", "", ...header.map((text) => element("th", "", text)));
  const lines = rows.map((row) => element("tr", "", ...row.map((text, at) => element(at ? "td" : "th", "", text))));
  const table = element("table", "", element("thead", "", top), element("tbody", "", ...lines));
  return Object.assign(element("div", "mms-text-table", table), { tabIndex: 0 });
}

/** @param {ParentNode} root @param {string} name @returns {HTMLButtonElement} */
export function control(root, name) {
  return part(root, `[data-do="${name}"]`);
}

/** The markup for one player. @param {HTMLElement} page */
export function playerMarkup(page) {
  const template = /** @type {HTMLTemplateElement} */ (part(page, "template"));
  return document.importNode(part(template.content, ".mms"), true);
}

/** The height from a node's top to the foot of the window, were nothing scrolled. @param {Element} node */
export function roomBelow(node) {
  let top = node.getBoundingClientRect().top;
  for (let outer = node.parentElement; outer; outer = outer.parentElement) top += outer.scrollTop;
  return innerHeight - top - 6;
}

/** Menus shut on Escape, and on a press elsewhere. @param {HTMLElement} page */
export function dismissMenus(page) {
  for (const menu of /** @type {NodeListOf<HTMLElement>} */ (page.querySelectorAll(".mms-drop"))) {
    document.addEventListener(
      "pointerdown",
      (event) => event.composedPath().includes(menu) || menu.removeAttribute("open"),
    );
    menu.onkeydown = ({ key }) => {
      if (key !== "Escape") return;
      menu.removeAttribute("open");
      part(menu, "summary").focus();
    };
  }
}

/** Work that ends sooner than this shows no sign. */
const PATIENCE_MS = 500;

/** The sign that Python is busy. @param {HTMLElement} sign @param {() => void} cancel */
export function workSign(sign, cancel) {
  let showing = 0;
  part(sign, "button").onclick = cancel;
  return (/** @type {Work | null} */ work) => {
    if (!work) {
      clearTimeout(showing);
      showing = 0;
      sign.hidden = true;
      return;
    }
    const { label, done = 0, total } = work;
    part(sign, "span").textContent = total ? `${label}: ${done} of ${total}` : `${label}…`;
    if (total) part(sign, "progress").setAttribute("value", String(done / total));
    else part(sign, "progress").removeAttribute("value");
    showing ||= setTimeout(() => sign.removeAttribute("hidden"), PATIENCE_MS);
  };
}
