// The table that this tab has open. Every change is stored before anyone hears of it, so no host can lose it.

import { editedDraft, newDraft, redoneDraft, sameSheet, undoneDraft } from "./drafts.js";
import { Library } from "./library.js";

/**
 * @typedef {import("./drafts.js").Draft} DeskDraft
 * @typedef {"opened" | "edited" | "noted"} DeskChange Another table, a change to this one, or nothing to run.
 * @typedef {{sheet: Sheet, title: string, description: string, sample: string | null, keep: boolean}} Arrival
 */

export class Desk {
  library = new Library();
  draft = newDraft({ agents: [], items: [], rows: [] });
  /** Which sample is open, until it is changed. @type {string | null} */
  sample = null;
  /** What Python could not read in the last sheet that it answered. @type {Fault[]} */
  faults = [];
  /** What has just become of a table, for the visitor to be told. */
  news = "";
  /** The tables that were open before, for Undo. @type {[DeskDraft, string | null][]} */
  #earlier = [];
  /** @type {Set<(change: DeskChange) => void>} */
  #listeners = new Set();

  constructor() {
    this.library.watch(() => this.tell("noted"));
  }

  /** @param {(change: DeskChange) => void} listener @param {Node} [node] The listener lasts as long as this is on the page. */
  watch(listener, node) {
    const whileShown = (/** @type {DeskChange} */ change) =>
      node && !node.isConnected ? this.#listeners.delete(whileShown) : listener(change);
    this.#listeners.add(whileShown);
  }

  /** @param {DeskChange} change */
  tell(change) {
    for (const listener of [...this.#listeners]) listener(change);
  }

  /** Take a table from the host: a sample, a link or a file. Unless told to `keep` it, it is stored only once it is changed. @param {Arrival} arrival */
  receive({ sheet, title, description, sample, keep }) {
    const fresh = newDraft(sheet, { title, description });
    const twin = keep && this.library.list().find((one) => one.title.startsWith(title) && sameSheet(one.sheet, sheet));
    this.#turnTo(twin || (keep ? this.library.save(fresh) : fresh), sample);
    this.tell("noted");
  }

  /** @param {DeskDraft} draft */
  open(draft) {
    this.#turnTo(draft, null);
    this.tell("opened");
  }

  /** Go on with a table as the page loads; the host sees to running it. @param {DeskDraft} draft */
  resume(draft) {
    this.#show(draft, null);
    this.tell("noted");
  }

  /** @param {Sheet} sheet */
  edit(sheet) {
    const draft = editedDraft(this.draft, sheet);
    if (draft === this.draft) return;
    const title = this.sample ? `${draft.title} (edited)` : draft.title;
    // What described a sample or a generated table need not be true of this one.
    this.#store(draft.saved ? draft : { ...draft, title, description: "" });
  }

  /** @param {string} title */
  rename(title) {
    if (title && title !== this.draft.title) this.#store({ ...this.draft, title });
  }

  get canUndo() {
    return this.draft.past.length + this.#earlier.length > 0;
  }

  /** The last edit; or, where there is none, the opening of this table. */
  undo() {
    if (this.draft.past.length) return this.#store(undoneDraft(this.draft));
    const [draft, sample] = this.#earlier.pop() ?? [];
    if (!draft) return;
    this.#show(draft.saved ? (this.library.load(draft.id) ?? this.library.save(draft)) : draft, sample ?? null);
    this.tell("opened");
  }

  redo() {
    if (this.draft.future.length) this.#store(redoneDraft(this.draft));
  }

  /** Delete the open table from the library. The host should open another. */
  remove() {
    this.library.remove(this.draft.id);
    this.news = `“${this.draft.title}” is deleted. Undo brings it back.`;
    this.tell("noted");
  }

  /** Python has read the present sheet. @param {Fault[]} faults @param {string} settings */
  settle(faults, settings) {
    const readable = faults.length ? this.draft.readable : null;
    this.faults = faults;
    if (readable === this.draft.readable && settings === this.draft.settings) return;
    this.draft = { ...this.draft, readable, settings };
    this.library.annotate(this.draft);
  }

  /** @param {DeskDraft} draft @param {string | null} sample */
  #turnTo(draft, sample) {
    const old = this.draft;
    if (old.sheet.agents.length && old.id !== draft.id) {
      this.#earlier.push([old, this.sample]);
      if (this.library.load(old.id) && !draft.saved) this.news = `“${old.title}” is kept under Your tables.`;
    }
    this.#show(draft, sample);
  }

  /** @param {DeskDraft} draft @param {string | null} sample */
  #show(draft, sample) {
    Object.assign(this, { draft, sample, faults: [] });
    this.library.noteOpen(draft);
  }

  /** @param {DeskDraft} draft */
  #store(draft) {
    this.draft = this.library.save(draft);
    this.sample = null;
    this.library.noteOpen(this.draft);
    if (this.draft.id !== draft.id)
      this.news = `Another tab has changed “${draft.title}”, so this one is kept as “${this.draft.title}”.`;
    this.tell("edited");
  }
}
