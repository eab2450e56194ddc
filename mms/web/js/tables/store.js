// The visitor's tables, in the browser's storage. Each is a draft (see drafts.js) under a key of its own, so two
// tabs never write over each other's. Nothing here knows which page it serves.

import { randomId } from "./drafts.js";

/** @typedef {import("./drafts.js").Draft} StoredDraft */

const STORE_VERSION = 1;
const TABLE_KEY = "mms.table.";
const LAST_KEY = "mms.last";
const NO_STORAGE = "This browser does not let the page store anything, so your tables last only until you leave.";
const STORAGE_FULL = "This browser's storage is full, so your latest changes last only until you leave.";

export class TableStore {
  /** @type {Storage | null} */
  #storage = null;
  /** What could not be stored, for as long as the page lasts. @type {Map<string, StoredDraft>} */
  #unstored = new Map();
  /** Saves parsing every table each time that they are listed. @type {Map<string, [string, StoredDraft | null]>} */
  #parsed = new Map();

  #askedToPersist = false;

  constructor() {
    try {
      this.#storage = localStorage;
    } catch {
      // Where storage is blocked, even naming it throws.
    }
  }

  /** What the visitor should be told about storage, if anything. */
  get problem() {
    if (!this.#storage || (this.#unstored.size && !this.#storage.length))
      return `${NO_STORAGE} Download what you need.`;
    if (this.#unstored.size) return `${STORAGE_FULL} Download this table, or delete others.`;
    const foreign = this.#ids().filter((id) => !this.load(id)).length;
    const count = foreign === 1 ? "One stored table is" : `${foreign} stored tables are`;
    return foreign ? `${count} damaged or from a newer version, and left untouched.` : "";
  }

  /** The most recently changed first. */
  list() {
    const drafts = this.#ids().flatMap((id) => this.load(id) ?? []);
    return drafts.sort((one, other) => other.saved - one.saved);
  }

  /** @param {string} id */
  load(id) {
    const text = this.#storage?.getItem(TABLE_KEY + id);
    if (text && this.#parsed.get(id)?.[0] !== text) this.#parsed.set(id, [text, parseDraft(text)]);
    return this.#unstored.get(id) ?? ((text && this.#parsed.get(id)?.[1]) || null);
  }

  /**
   * Store a change, and carry on with the draft that is returned. If another tab has changed the same table
   * meanwhile, both are kept: this one gets a new id. No two tables get the same title.
   * @param {StoredDraft} draft
   */
  save(draft) {
    // A browser may clear a site's storage to make room, or after some days without a visit, unless it grants this.
    if (!this.#askedToPersist) navigator.storage?.persist?.().catch(() => {});
    this.#askedToPersist = true;
    const id = this.#overtaken(draft) ? randomId() : draft.id;
    const others = this.list().filter((other) => other.id !== id);
    const wanted = draft.title || "Untitled";
    let title = wanted;
    for (let number = 2; others.some((other) => other.title === title); number++) title = `${wanted} ${number}`;
    return this.#write({ ...draft, id, title, saved: Math.max(Date.now(), draft.saved + 1) });
  }

  /** Store what is not worth a copy, such as the settings, unless another tab is ahead. @param {StoredDraft} draft */
  annotate(draft) {
    if (this.load(draft.id)?.saved === draft.saved) this.#write(draft);
  }

  /** @param {string} id */
  remove(id) {
    this.#unstored.delete(id);
    this.#parsed.delete(id);
    this.#storage?.removeItem(TABLE_KEY + id);
    for (const waiting of [...this.#unstored.values()]) this.#write(waiting);
  }

  /** The table that was last open in any tab, if it is one of these. */
  last() {
    return this.load(this.#storage?.getItem(LAST_KEY) ?? "");
  }

  /** @param {StoredDraft} draft */
  noteOpen(draft) {
    if (draft.saved) this.#put(LAST_KEY, draft.id);
    else this.#storage?.removeItem(LAST_KEY);
  }

  /** @param {() => void} listener Called when another tab changes the store. */
  watch(listener) {
    addEventListener("storage", ({ key }) => (key === null || key.startsWith(TABLE_KEY)) && listener());
  }

  #ids() {
    const keys = Object.keys(this.#storage ?? {}).filter((key) => key.startsWith(TABLE_KEY));
    return [...new Set([...keys.map((key) => key.slice(TABLE_KEY.length)), ...this.#unstored.keys()])];
  }

  /** @param {StoredDraft} draft */
  #overtaken({ id, saved }) {
    return this.#ids().includes(id) && this.load(id)?.saved !== saved;
  }

  /** @param {StoredDraft} draft */
  #write(draft) {
    const text = JSON.stringify(storedForm(draft));
    this.#parsed.set(draft.id, [text, draft]);
    if (this.#put(TABLE_KEY + draft.id, text)) this.#unstored.delete(draft.id);
    else this.#unstored.set(draft.id, draft);
    return draft;
  }

  /** @param {string} key @param {string} text */
  #put(key, text) {
    try {
      this.#storage?.setItem(key, text);
      return this.#storage !== null;
    } catch {
      return false;
    }
  }
}

/** @param {StoredDraft} draft */
export function storedForm(draft) {
  return { ...draft, version: STORE_VERSION };
}

/** @param {string} text @returns {StoredDraft | null} */
export function parseDraft(text) {
  try {
    const { version, ...draft } = JSON.parse(text);
    const lists = [
      draft.sheet.agents,
      draft.sheet.items,
      draft.sheet.rows ?? draft.sheet.forms,
      draft.past,
      draft.future,
    ];
    const texts = [draft.id, draft.title, draft.description, draft.settings];
    const whole = lists.every(Array.isArray) && texts.every((field) => typeof field === "string");
    return version === STORE_VERSION && whole ? draft : null;
  } catch {
    return null;
  }
}
