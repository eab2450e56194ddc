// A table in the making, with its undo history. A draft is never changed: each function returns a new one.

/**
 * @typedef {[start: number, length: number, text: string]} Patch Turns one sheet's JSON into another's.
 *
 * @typedef {object} Draft
 * @property {string} id
 * @property {string} title
 * @property {string} description
 * @property {Sheet} sheet As typed, bad cells too.
 * @property {Patch | null} readable Leads to the last sheet that Python could read, unless that is this one.
 * @property {Patch[]} past The last leads to the sheet before this one.
 * @property {Patch[]} future
 * @property {string} settings The algorithm and its options, as they are written in a link.
 * @property {number} saved When a change to it was last stored, or 0 if never.
 * @property {TableWork} [work]
 *
 * @typedef {object} TableWork What the visitor has made for a table.
 * @property {Record<string, Remarks>} [remarks] By algorithm, and then by step number.
 * @property {{agents: string[], items: string[], bundles: number[][], shown: boolean}} [allocation] Made on Compare,
 * with the names that the table had then.
 */

const UNDO_DEPTH = 100;
/** The most characters of history, so that one big table does not fill the browser's storage. */
const UNDO_TEXT = 700_000;

const SHEET_FIELDS = ["agents", "items", "kind", "rows", "forms", "setting", "sets"];
/** @type {WeakMap<Sheet, string>} */
const sheetTexts = new WeakMap();

export function randomId() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((word) => word.toString(36)).join("");
}

/** @param {Sheet} sheet @param {Partial<Draft>} details @returns {Draft} */
export function newDraft(sheet, details = {}) {
  const fresh = { title: "", description: "", readable: null, past: [], future: [], settings: "", saved: 0 };
  return { ...fresh, ...details, id: randomId(), sheet };
}

/** @param {Sheet} one @param {Sheet} other */
export function sameSheet(one, other) {
  return sheetText(one) === sheetText(other);
}

/** @param {Draft} draft @param {Sheet} sheet @returns {Draft} */
export function editedDraft(draft, sheet) {
  if (sameSheet(draft.sheet, sheet)) return draft;
  const past = [...draft.past, patchFrom(sheet, draft.sheet)].slice(-UNDO_DEPTH);
  while (past.length > 1 && past.reduce((sum, patch) => sum + patch[2].length, 0) > UNDO_TEXT) past.shift();
  return { ...withSheet(draft, sheet), past, future: [] };
}

/** @param {Draft} draft @returns {Draft} */
export function undoneDraft(draft) {
  const patch = draft.past.at(-1);
  if (!patch) return draft;
  const sheet = patched(draft.sheet, patch);
  const future = [...draft.future, patchFrom(sheet, draft.sheet)];
  return { ...withSheet(draft, sheet), past: draft.past.slice(0, -1), future };
}

/** @param {Draft} draft @returns {Draft} */
export function redoneDraft(draft) {
  const mirrored = (/** @type {Draft} */ one) => ({ ...one, past: one.future, future: one.past });
  return draft.future.length ? mirrored(undoneDraft(mirrored(draft))) : draft;
}

/** The sheet to run while the draft's own cannot be read. Set `readable` to null once it can. @param {Draft} draft */
export function readableSheet({ sheet, readable }) {
  return readable ? patched(sheet, readable) : sheet;
}

/** @param {Draft} draft @param {Sheet} sheet */
function withSheet(draft, sheet) {
  return { ...draft, sheet, readable: patchFrom(sheet, readableSheet(draft)) };
}

/** Stored patches count characters of this text, so its layout is part of the stored format. @param {Sheet} sheet */
function sheetText(sheet) {
  const text = sheetTexts.get(sheet) ?? JSON.stringify(sheet, SHEET_FIELDS);
  sheetTexts.set(sheet, text);
  return text;
}

/** @param {Sheet} from @param {Sheet} to @returns {Patch} */
function patchFrom(from, to) {
  const [old, next] = [sheetText(from), sheetText(to)];
  const shorter = Math.min(old.length, next.length);
  let [start, tail] = [0, 0];
  while (start < shorter && old[start] === next[start]) start++;
  while (start + tail < shorter && old[old.length - 1 - tail] === next[next.length - 1 - tail]) tail++;
  return [start, old.length - start - tail, next.slice(start, next.length - tail)];
}

/** @param {Sheet} sheet @param {Patch} patch @returns {Sheet} */
function patched(sheet, [start, length, text]) {
  const old = sheetText(sheet);
  return JSON.parse(old.slice(0, start) + text + old.slice(start + length));
}
