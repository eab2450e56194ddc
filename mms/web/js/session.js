// Keeps a Streamlit session in step with the desk (see ui/keeper.py). The browser has the true copy: a session
// that is new, or behind, is sent the table again. The address bar is written from here too.

import { Desk } from "./desk.js";
import { randomId, readableSheet, sameSheet } from "./drafts.js";

/**
 * @typedef {object} Stamp Says which table, and which change to it, something from Python is about.
 * @property {string} session
 * @property {string} table
 * @property {number} serial The last message that Python has read.
 *
 * @typedef {object} Standing
 * @property {"link" | "broken" | "default" | null} began How the session began, until it opens another table.
 * @property {string} settings
 * @property {string} link The table, as the address names it.
 * @property {string} request Changes when the player is sent to `start`.
 * @property {Place | null} start
 * @property {Fault[]} faults
 *
 * @typedef {Stamp & Standing & import("./desk.js").Arrival} Report What Python holds. It comes with every rerun.
 */

const TAB_KEY = "mms.tab";
/** A table with this many cells is sent only when the typist pauses. */
const BIG_TABLE = 5000;
const PAUSE_MS = 600;

export class Session {
  desk = new Desk();
  /** Where the player stands. @type {Place | null} */
  place = null;
  /** @type {Report | null} */
  #report = null;
  /** @type {(message: object) => void} */
  #post = () => {};
  #table = "";
  #serial = 0;
  /** The last table that was opened from this side, with the number of the message that did it. */
  #opening = { serial: 0, sample: /** @type {string | null} */ (null), settings: "", place: this.place };
  #wish = { serial: 0, choice: /** @type {number[] | null} */ (null) };
  #answered = 0;
  #adopting = false;
  #waiting = 0;

  constructor() {
    this.desk.watch((change) => {
      if (change === "opened") this.#open(null, this.desk.draft.settings);
      else if (change === "edited" && !this.#adopting) {
        // A sample that has been asked for, and has not come yet, gives way to the table being typed into.
        if (this.#opening.sample && this.#answered < this.#opening.serial)
          this.#open(null, this.desk.draft.settings, this.place);
        else this.send();
      }
      if (change !== "noted") this.#noteTab();
    });
  }

  /** Whether this is Python's answer to the table as it stands now. @param {Stamp} stamp */
  isCurrent({ session, table, serial }) {
    return session === this.#report?.session && table === this.#table && serial === this.#serial;
  }

  /** @param {string} name */
  openSample(name) {
    this.#open(name, "");
  }

  /** Ask for the option of a step, or with none for every rule to be on. @param {number[] | null} choice */
  wish(choice) {
    this.#wish = { serial: this.#serial + 1, choice };
    this.send();
  }

  /** @param {Report} report @param {(message: object) => void} post @param {boolean} newPage */
  receive(report, post, newPage) {
    const last = this.#report;
    this.#report = report;
    this.#post = post;
    if (report.session !== last?.session) {
      this.#serial = this.#opening.serial = this.#wish.serial = this.#answered = 0;
      if (!last) this.place = report.start;
      if (last ? this.#reopen(report) : this.#resume(report)) return;
    } else if (report.request !== last.request) this.place = report.start;
    if (report.began === "broken" && !this.#serial) return;
    this.#answered = report.serial;
    if (report.table !== this.#table && report.serial >= this.#opening.serial) {
      this.#table = report.table;
      this.desk.receive(report);
    }
    if (this.isCurrent(report)) this.#settle(report);
    // A message is lost if the page changes before it is read.
    else if (newPage) this.send();
  }

  /** Each message carries the whole table, so Streamlit may skip any but the last. */
  send() {
    const { draft } = this.desk;
    if (!draft.sheet.agents.length && !this.#opening.sample) return;
    document.documentElement.dataset.edits = "unread";
    const message = {
      session: this.#report?.session,
      table: this.#table,
      serial: ++this.#serial,
      answered: this.#answered,
      opening: this.#opening,
      wish: this.#wish,
      step: this.place?.step ?? 0,
      title: draft.title,
      description: draft.description,
      sheet: draft.sheet,
      readable: draft.readable && readableSheet(draft),
    };
    clearTimeout(this.#waiting);
    if (draft.sheet.agents.length * draft.sheet.items.length < BIG_TABLE) this.#post(message);
    else this.#waiting = setTimeout(() => this.#post(message), PAUSE_MS);
  }

  /** @param {Place | null} place */
  url(place) {
    const step = place ? `step=${place.step + 1}${place.asking ? "&beat=ask" : ""}` : "";
    const query = [step, this.#report?.settings, this.#report?.link].filter(Boolean).join("&");
    return new URL(`?${query}`, location.href).href;
  }

  /** Unlike st.query_params, this adds no entry for the Back button. */
  writeAddress() {
    if (!this.#report || !this.isCurrent(this.#report)) return;
    if (location.href !== this.url(this.place)) history.replaceState(history.state, "", this.url(this.place));
    this.#noteTab();
  }

  /** @param {Report} report */
  #settle(report) {
    this.#adopting = true;
    this.desk.edit(report.sheet);
    this.#adopting = false;
    this.desk.settle(report.faults, report.settings);
    Object.assign(document.documentElement.dataset, { edits: "read", resuming: "no" });
    this.writeAddress();
    this.desk.tell("noted");
  }

  /** @param {string | null} sample @param {string} settings @param {Place | null} place */
  #open(sample, settings, place = null) {
    this.#table = randomId();
    this.#opening = { serial: this.#serial + 1, sample, settings, place };
    this.send();
  }

  /** A new session knows only the address that the page was loaded with. @param {Report} report */
  #reopen({ began }) {
    if (!began || !this.desk.draft.sheet.agents.length) return false;
    this.#open(null, this.desk.draft.settings, this.place);
    return true;
  }

  /** On a reload, go on with this tab's table; at a bare address, with the last one. A link opens its own. @param {Report} report */
  #resume(report) {
    const { library } = this.desk;
    const [id, link] = tabNote();
    const reloaded = Boolean(link) && link === addressedTable();
    const bare = report.began === "default";
    const draft = reloaded ? library.load(id) : bare ? (library.load(id) ?? library.last()) : null;
    if (!draft) return false;
    this.desk.resume(draft);
    if (report.began === "link" && report.title === draft.title && sameSheet(report.sheet, draft.sheet)) {
      this.#table = report.table;
      return false;
    }
    document.documentElement.dataset.resuming = "yes";
    this.#open(null, reloaded ? location.search.slice(1) : draft.settings);
    return true;
  }

  #noteTab() {
    try {
      sessionStorage.setItem(TAB_KEY, JSON.stringify({ version: 1, id: this.desk.draft.id, link: addressedTable() }));
    } catch {
      // The library says so when nothing can be stored.
    }
  }
}

function addressedTable() {
  const address = new URLSearchParams(location.search);
  return address.get("table") ?? address.get("kept") ?? "";
}

/** The table that this tab had open, and how its address named it. @returns {[id: string, link: string]} */
function tabNote() {
  try {
    const { version, id, link } = JSON.parse(sessionStorage.getItem(TAB_KEY) ?? "");
    return version === 1 ? [id, link] : ["", ""];
  } catch {
    return ["", ""];
  }
}

/** Each component of the app is a script of its own, and they all share one session. */
export function appSession() {
  const page = /** @type {{mmsSession?: Session}} */ (globalThis);
  page.mmsSession ??= new Session();
  return page.mmsSession;
}
