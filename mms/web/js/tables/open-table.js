// The table that this tab has open. Every change is stored before anyone hears of it, so no front end can lose it.

import { editedDraft, newDraft, readableSheet, redoneDraft, sameSheet, undoneDraft } from "./drafts.js";
import { TableStore } from "./store.js";

/**
 * @typedef {import("./drafts.js").Draft} OpenDraft
 * @typedef {"opened" | "edited" | "noted"} TableChange Another table, a change to this one, or nothing to run.
 * @typedef {{text: string, remedies?: Record<string, () => void>}} News What has just become of a table.
 */

export class OpenTable {
  store = new TableStore();
  draft = newDraft({ agents: [], items: [], rows: [] });
  /** Which sample is open, until it is changed. @type {string | null} */
  sample = null;
  /** What Python could not read in the last sheet that it answered. @type {Fault[]} */
  faults = [];
  /** @type {News[]} */
  #news = [];
  /** @type {((change: TableChange) => void)[]} */
  #listeners = [];

  constructor() {
    this.store.watch(() => this.#tell("noted"));
  }

  /** @param {(change: TableChange) => void} listener */
  watch(listener) {
    this.#listeners.push(listener);
  }

  /** The table as a request carries it. @returns {Table} */
  get toRun() {
    const { sheet, settings, title, description, readable } = this.draft;
    return { sheet, settings, title, description, readable: readable && readableSheet(this.draft) };
  }

  /** What the visitor has not been told yet. */
  takeNews() {
    return this.#news.splice(0);
  }

  /**
   * Take a table that has been run already: a sample, or a link's. Unless told to `keep` it, it is stored only once it is changed.
   * @param {NewTable} table @param {string | null} sample @param {boolean} keep
   */
  receive({ sheet, title, description }, sample, keep) {
    const fresh = newDraft(sheet, { title, description });
    const twin = keep && this.store.list().find((one) => one.title.startsWith(title) && sameSheet(one.sheet, sheet));
    this.#turnTo(twin || (keep ? this.store.save(fresh) : fresh), sample);
  }

  /** Open a table that was loaded or generated. @param {NewTable} table @param {boolean} keep */
  start(table, keep) {
    this.receive(table, null, keep);
    this.#tell("opened");
  }

  /** Open a stored table. @param {OpenDraft} draft */
  open(draft) {
    this.#turnTo(draft, null);
    this.#tell("opened");
  }

  /** With `instead`, it takes the place of the last edit in the undo history. @param {Sheet} sheet */
  edit(sheet, { instead = false } = {}) {
    const draft = editedDraft(instead ? { ...undoneDraft(this.draft), future: [] } : this.draft, sheet);
    if (draft === this.draft) return;
    const title = this.sample ? `${draft.title} (edited)` : draft.title;
    // What described a sample or a generated table need not be true of this one.
    this.#save(draft.saved ? draft : { ...draft, title, description: "" });
  }

  /** @param {string} title */
  rename(title) {
    if (title && title !== this.draft.title) this.#save({ ...this.draft, title });
  }

  /** Store something that the visitor has made for this table. A sample becomes a table of their own. @param {import("./drafts.js").TableWork} work */
  keepWork(work) {
    const draft = { ...this.draft, work: { ...this.draft.work, ...work } };
    this.#save(this.sample ? { ...draft, title: `${draft.title} (yours)` } : draft, draft.saved ? "noted" : "edited");
  }

  undo() {
    if (this.draft.past.length) this.#save(undoneDraft(this.draft));
  }

  redo() {
    if (this.draft.future.length) this.#save(redoneDraft(this.draft));
  }

  /** Delete the open table from the store. The caller should open another. */
  remove() {
    const { draft, store } = this;
    store.remove(draft.id);
    const restore = () => this.open(store.load(draft.id) ?? store.save(draft));
    this.#news.push({ text: `“${draft.title}” is deleted.`, remedies: { "Bring it back": restore } });
    this.#tell("noted");
  }

  /** Tables have been added to the store. */
  relist() {
    this.#tell("noted");
  }

  /** Python has read the present sheet. @param {Fault[]} faults @param {string} settings */
  settle(faults, settings) {
    const readable = faults.length ? this.draft.readable : null;
    this.faults = faults;
    if (readable !== this.draft.readable || settings !== this.draft.settings) {
      this.draft = { ...this.draft, readable, settings };
      this.store.annotate(this.draft);
    }
    this.#tell("noted");
  }

  /** @param {TableChange} change */
  #tell(change) {
    for (const listener of this.#listeners) listener(change);
  }

  /** @param {OpenDraft} draft @param {string | null} sample */
  #turnTo(draft, sample) {
    const old = this.draft;
    if (this.store.load(old.id) && !draft.saved) this.#news.push({ text: `“${old.title}” is kept under Your tables.` });
    Object.assign(this, { draft, sample, faults: [] });
    this.store.noteOpen(draft);
  }

  /** @param {OpenDraft} draft @param {TableChange} change */
  #save(draft, change = "edited") {
    this.draft = this.store.save(draft);
    this.sample = null;
    this.store.noteOpen(this.draft);
    const copied = this.draft.id !== draft.id;
    if (copied)
      this.#news.push({
        text: `Another tab has changed “${draft.title}”, so this one is kept as “${this.draft.title}”.`,
      });
    this.#tell(copied ? "edited" : change);
  }
}
