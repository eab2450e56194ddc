// Hosts the player on the site. The desk has the table, Python in a worker runs it, and samples come ready-made.

import { Desk } from "../../web/js/desk.js";
import { part } from "../../web/js/dom.js";
import { readableSheet } from "../../web/js/drafts.js";
import { Shelf } from "../../web/js/shelf.js";
import { setUpLoading } from "./loading.js";
import { note, runNotes, showNotes } from "./notes.js";
import { pageContents, stepQuery } from "./page.js";
import { Python } from "./python.js";
import { Tools } from "./tools.js";
import { RunView } from "./view.js";

/**
 * @typedef {object} Arriving How to take a parcel.
 * @property {boolean} [foreign] It holds a table that is not on the desk yet.
 * @property {boolean} [stay] The player keeps its step, unless a decision has changed.
 * @property {Place | null} [place]
 * @property {Tab} [tab]
 */

class Walkthrough {
  /** @type {Contents} */
  #contents = pageContents();
  #desk = new Desk();
  #python = new Python(`assets/worker.js?${this.#contents.build}`, () => {
    document.documentElement.dataset.python = this.#python.ready ? "ready" : "loading";
    this.#tools.showWork(this.#python.work);
  });
  #tools = new Tools(this.#contents, {
    runWith: (rules) => this.#change({ rules }),
    file: (name) =>
      this.#python.ask({ ...this.#table, do: "file", name }).catch((error) => this.#say(note(error.message))),
    cancel: () => this.#python.cancel(),
  });
  /** @type {RunView} */
  #view = new RunView(this.#desk, {
    onMove: () => this.#moved(),
    onRestoreRules: () => this.#change({ rules: { algorithm: this.#view.parcel?.algorithm ?? null, skip: [] } }),
    // A step's number means something only in the run on show.
    onChoose: (step, option) => this.#view.current && !this.#rules && this.#change({ choice: [step, option] }),
  });
  /** The rules that have been asked for, until they are on show. @type {Rules | undefined} */
  #rules;
  /** Counts what has been asked for. Only the last may be shown. */
  #turn = 0;
  #writing = 0;

  constructor() {
    const desk = this.#desk;
    new Shelf(part(document, ".mms-shelf"), desk, this.#contents.groups, (name) => this.#openSample(name), false);
    desk.watch((change) => {
      if (change === "opened") this.#open({ tab: "step" });
      else if (change === "edited") this.#change({});
    });
    setUpLoading(this.#python, (table, keep) => {
      desk.receive({ ...table, sample: null, keep });
      this.#open({ tab: keep ? "step" : "table" });
    });
    this.#begin();
  }

  /** A reload goes on with this tab's table. A link opens its own, and a bare address the landing sample. */
  #begin() {
    const address = new URLSearchParams(location.search);
    const step = /^[1-9]\d{0,5}$/.test(address.get("step") ?? "") ? Number(address.get("step")) : 0;
    const place = step ? { step: step - 1, asking: address.get("beat") === "ask" } : null;
    const [{ queries }, query] = [this.#contents, location.search.slice(1)];
    const own = history.state?.version === 1 && this.#desk.library.load(history.state.table);
    const sample = Object.keys(queries).find((name) => stepQuery(queries[name], place) === location.search);
    if (own) {
      this.#desk.resume(own);
      this.#open({ place });
    } else if (sample || !query) this.#openSample(sample, place);
    else this.#await(() => this.#python.ask({ do: "link", query }), { foreign: true });
  }

  /** @returns {Runnable} */
  get #table() {
    const { draft } = this.#desk;
    const { sheet, settings, title, description } = draft;
    return { sheet, settings, title, description, readable: draft.readable && readableSheet(draft) };
  }

  /** Run the table that has just come on the desk. @param {Arriving} how @param {Partial<Runnable>} instead */
  #open(how, instead = {}) {
    this.#rules = undefined;
    this.#view.fallBehind();
    this.#await(() => this.#python.ask({ ...this.#table, ...instead, do: "run" }), how);
  }

  /** Run the same table again, with every edit so far. @param {Change} change */
  #change({ rules, choice, seconds }) {
    const wanted = rules ?? this.#rules;
    this.#rules = wanted;
    const before = this.#view.related ? this.#view.parcel?.ran : undefined;
    const asking = () => this.#python.ask({ ...this.#table, before, rules: wanted, choice, seconds, do: "run" });
    this.#await(asking, { stay: Boolean(before) && !wanted });
  }

  /** @param {string} [name] The landing sample, if not given. @param {Place | null} place */
  async #openSample(name, place = null) {
    const { landing, build } = this.#contents;
    this.#python.drop(["run", "link"]);
    const fetching = async () => {
      if (!name || name === landing.sample) return landing;
      const response = await fetch(`assets/samples/${name}.json?${build}`).catch(() => null);
      if (!response?.ok) throw new Error("The sample could not be loaded. Check your connection.");
      return response.json();
    };
    await this.#await(fetching, { foreign: true, place, tab: "step" });
    // Once the picture is up, Python runs the sample too, so that the first edit finds the other shares ready.
    const prepare = () => this.#desk.sample && this.#python.prepare({ ...this.#table, do: "run" });
    requestAnimationFrame(() => setTimeout(prepare));
  }

  /** @param {() => Promise<SiteParcel | null>} fetching @param {Arriving} how */
  async #await(fetching, how) {
    const turn = ++this.#turn;
    // A reload must find the table that is being run, even though its link is not known yet.
    if (!how.foreign) history.replaceState(this.#entry, "");
    document.documentElement.dataset.edits = "unread";
    const outcome = await fetching().catch((/** @type {Error} */ error) => error);
    if (turn !== this.#turn) return;
    this.#rules = undefined;
    if (outcome && !(outcome instanceof Error)) this.#show(outcome, how);
    else this.#miss(outcome?.message ?? "Cancelled.", () => this.#await(fetching, how));
    this.#desk.tell("noted");
    this.#writeAddress();
    document.documentElement.dataset.edits = "read";
  }

  /** @param {SiteParcel} parcel @param {Arriving} how */
  #show(parcel, { foreign, stay, place, tab }) {
    const [desk, view] = [this.#desk, this.#view];
    if (foreign) desk.receive(parcel);
    desk.settle(parcel.faults, parcel.ran.settings);
    this.#tools.paint(parcel);
    const usual = () => this.#open({}, { settings: parcel.algorithm ? `algorithm=${parcel.algorithm}` : "" });
    const stored = [desk.news, desk.library.problem].filter(Boolean).map((text) => note(text));
    desk.news = "";
    this.#say(...stored, ...runNotes(parcel, { change: (change) => this.#change(change), usual }));
    const changed = typeof parcel.changed === "number" ? { step: parcel.changed } : null;
    view.show(parcel, changed ?? place ?? parcel.start ?? (stay ? view.place : null), tab);
  }

  /** @param {string} reason @param {() => void} again */
  #miss(reason, again) {
    const { parcel, current } = this.#view;
    const behind = this.#desk.draft.sheet.agents.length > 0 && !current;
    if (parcel) this.#tools.paint(parcel);
    if (behind) this.#view.dim();
    const sample = parcel ? null : { "Start from a sample instead": () => this.#openSample() };
    this.#say(
      note(behind ? `${reason} Your table is kept, but has not been run.` : reason, { "Try again": again, ...sample }),
    );
  }

  /** @param {HTMLElement[]} notes */
  #say(...notes) {
    showNotes(notes, this.#view.player);
    return null;
  }

  #moved() {
    clearTimeout(this.#writing);
    this.#writing = setTimeout(() => this.#writeAddress(), 150);
  }

  /** The browser's history remembers which stored table is open, which a link cannot say. */
  get #entry() {
    return { version: 1, table: this.#desk.draft.id };
  }

  #writeAddress() {
    const { parcel, place } = this.#view;
    if (parcel) history.replaceState(this.#entry, "", stepQuery(parcel.query, place));
  }
}

new Walkthrough();
