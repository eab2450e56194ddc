// Making elements. Names come from users, so text is only ever set as text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {(Node | string)[]} children
 */
export function element(tag, className = "", ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function shape(tag, attributes = {}) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return node;
}

/** @param {string} label @param {() => void} onclick */
export function button(label, onclick, className = "") {
  return Object.assign(element("button", className, label), { onclick, type: "button" });
}

/**
 * The element that the page's own markup must have.
 * @template {HTMLElement} [Found=HTMLElement]
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {Found}
 */
export function part(root, selector) {
  const found = root.querySelector(selector);
  if (!found) throw new Error(`The player has no ${selector}.`);
  return /** @type {Found} */ (found);
}

/** What an event came from, or its nearest ancestor that matches. @param {Event} event @param {string} selector */
export function source(event, selector) {
  const found = event.target instanceof Element ? event.target.closest(selector) : null;
  return found instanceof HTMLElement ? found : null;
}

/** @param {HTMLElement | SVGElement} node @param {number | null | undefined} agent */
export function colour(node, agent) {
  if (agent === null || agent === undefined) node.style.removeProperty("--hue");
  else node.style.setProperty("--hue", `var(--hue${agent})`);
}

/** @param {Element} node @param {boolean} current */
export function markCurrent(node, current) {
  if (current) node.setAttribute("aria-current", "step");
  else node.removeAttribute("aria-current");
}

/** Text for a screen reader alone. @param {string} text */
export function spoken(text) {
  return element("span", "mms-spoken", text);
}

/** @param {Blob} file @param {string} name */
export function saveFile(file, name) {
  const href = URL.createObjectURL(file);
  Object.assign(element("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
