// The two sentences under the stage.

import { element } from "../dom.js";
import { inUnits } from "../text.js";

const SQUEEZES = [1, 0.93, 0.86, 0.8, 0.74, 0.68];

/**
 * Text in which the first use of each term can be pointed at, or tabbed to, for its meaning.
 * @param {string} text @param {Term[]} glossary @param {Set<Term>} seen
 */
function explained(text, glossary, seen) {
  const terms = new Map(
    glossary.flatMap((term) => [term.word, ...term.forms].map((form) => [form.toLowerCase(), term])),
  );
  const forms = [...terms.keys()].sort((a, b) => b.length - a.length);
  return text.split(new RegExp(`\\b((?:${forms.join("|")})s?)\\b`, "i")).map((piece, place) => {
    const term = terms.get(piece.toLowerCase()) ?? terms.get(piece.toLowerCase().slice(0, -1));
    if (place % 2 === 0 || !term || seen.has(term)) return piece;
    seen.add(term);
    const node = Object.assign(element("span", "mms-term", piece), { tabIndex: 0 });
    node.ariaDescription = node.dataset.hint = term.meaning + (term.paper ? `\nIn the paper: ${term.paper}.` : "");
    return node;
  });
}

/** @param {HTMLElement} node @param {Lesson} lesson @param {Beat} beat @param {{raw: boolean}} how */
export function paintWords(node, lesson, { step, asking, words }, { raw }) {
  const seen = new Set();
  const say = (/** @type {string} */ text) => explained(inUnits(text, raw), lesson.glossary, seen);
  const caption = element("p", "mms-caption", ...say(words.caption));
  const why = element("p", "mms-why", ...say(words.why));
  if (words.reference) why.append(" ", element("cite", "", `(${words.reference})`));
  const all = element("div", "", caption, why);
  const remark = asking ? "" : lesson.remarks?.[step + 1];
  if (remark) all.append(Object.assign(element("p", "mms-remark", remark), { dir: "auto" }));
  node.replaceChildren(all);
}

/** Set long sentences smaller, so that the stage above them never moves. @param {HTMLElement} node */
export function squeezeWords(node) {
  for (const squeeze of SQUEEZES) {
    node.style.setProperty("--squeeze", String(squeeze));
    if (node.scrollHeight <= node.clientHeight) return;
  }
}
