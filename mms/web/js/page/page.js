// The page of both front ends (see page.html). The browser owns the table: each change to it becomes a request
// that carries all of it, and the response is shown.

import { part } from "../dom.js";
import { setUpChooser } from "../tables/chooser.js";
import { sameSheet } from "../tables/drafts.js";
import { OpenTable } from "../tables/open-table.js";
import { addressedPlace, stepQuery, tableToResume, writeAddress } from "./address.js";
import { Course } from "./course.js";
import { Downloads } from "./downloads.js";
import { pageMoves } from "./moves.js";
import { NearbyTable } from "./nearby.js";
import { Replaced, Requests, unlessReplaced } from "./requests.js";
import { RivalNote } from "./rival.js";
import { RunView } from "./run-view.js";
import { Settings } from "./settings.js";
import { TableEditor } from "./table-editor.js";
import { ValueGraphDialog } from "./value-graph.js";
import { ValueStrip } from "./value-strip.js";
import { dismissMenus, notice, workSign } from "./widgets.js";

/** A table with this many cells is sent only when the typist pauses. */
const BIG_TABLE = 5000;
const PAUSE_MS = 600;

export class Page {
  #root;
  #front;
  #table = new OpenTable();
  #requests;
  #view;
  #editor;
  #settings;
  #downloads;
  #course;
  #nearby;
  #strip;
  #graph;
  #rival;
  /** @type {PageMode} */
  #mode = "none";
  /** The address's query. Until a table has been run, it is the one that the page was loaded with. */
  #search = location.search;
  /** The last response about the open table. @type {Shown | null} */
  #shown = null;
  /** The open table as it ran before the last change. @type {Table | undefined} */
  #earlier;
  /** Changes that have been asked for, and are not on show yet. @type {Change} */
  #pending = {};
  /** The link or sample that is on its way. @type {Exchanges["open"][0] | null} */
  #opening = null;
  /** Where the player should go when the run comes. @type {Place | null} */
  #start = null;
  /** @type {Promise<void> | null} */
  #running = null;
  #writing = 0;

  /** @param {HTMLElement} root It holds page.html. @param {Menus} menus @param {FrontEnd} front */
  constructor(root, menus, front) {
    const table = this.#table;
    this.#root = root;
    this.#front = front;
    const requests = new Requests(
      front.transport,
      workSign(part(root, ".mms-working"), () => requests.cancel()),
    );
    this.#requests = requests;
    const say = (/** @type {string} */ message) => this.#say(notice(message, "error"));
    this.#nearby = new NearbyTable(requests, {
      shown: () => (this.#isCurrent ? this.#shown : null),
      open: (query) => this.open({ query }),
    });
    this.#view = new RunView(root, table, {
      offer: (step, only) => this.#nearby.offer(this.#shown, step, only),
      link: (place) => this.#link(place),
      onTheme: front.onTheme,
      moves: pageMoves(this, requests, () => (this.#isCurrent ? this.#shown?.table : undefined), say),
      example: ({ section, example }) => (section ? `${front.course}#${section}` : `${front.home}?sample=${example}`),
      onMove: () => {
        this.#nearby.close();
        this.#followPlayer();
        clearTimeout(this.#writing);
        this.#writing = setTimeout(() => this.#writeAddress(), 150);
      },
      onRestore: () => this.change(this.#shown?.lesson?.skipped.length ? { skip: [] } : { usual: true }),
      // A step's number means something only in the run on show.
      onChoose: (step, option) => this.#isCurrent && this.change({ choice: [step, option] }),
    });
    this.#editor = new TableEditor(root, table, requests, menus, { say, remove: () => this.#remove() });
    this.#settings = new Settings(root, menus, {
      change: (change) => this.change(change),
      contrast: (earlier) =>
        requests
          .ask("contrast", { table: this.#shown?.table ?? table.toRun, other: earlier ? this.#earlier : undefined })
          .then((contrast) => this.#view.contrast(contrast), unlessReplaced(say)),
    });
    this.#downloads = new Downloads(root, table, requests, { say, look: () => this.#view.look });
    this.#course = new Course(root, requests, front);
    const onShow = () => (this.#view.present && this.#isCurrent && this.#shown?.lesson ? this.#shown.table : null);
    this.#strip = new ValueStrip(root, table, requests, onShow);
    this.#graph = new ValueGraphDialog(root, requests, say);
    this.#rival = new RivalNote(root, requests, {
      change: (change) => this.change(change),
      compare: front.goToCompare,
    });
    setUpChooser(root, table, menus.samples, (sample) => this.open({ sample }));
    dismissMenus(root);
    table.watch((change) => {
      if (change === "opened") this.#forget();
      if (change !== "noted") this.change({});
    });
  }

  /** The front end has turned to another of its pages. @param {PageMode} mode */
  turnTo(mode) {
    this.#root.dataset.mode = this.#mode = mode;
    this.#view.present = mode === "walkthrough" || mode === "editor" || mode === "shares";
    this.#course.present = mode === "course";
    this.#editor.open = mode === "editor";
    if (this.#search) history.replaceState(history.state, "", this.#search + (mode === "course" ? location.hash : ""));
    this.refresh();
  }

  /** Run the open table as it stands. At first, that is a stored table or the one in the address. */
  refresh() {
    if (this.#mode === "course" || this.#mode === "none") return;
    if (this.#opening) return this.open(this.#opening);
    if (this.#table.draft.sheet.agents.length) return this.change({});
    const stored = tableToResume(this.#table.store, this.#search, Boolean(this.#front.hasOpening));
    if (!stored) return this.open({ query: this.#search.slice(1) });
    this.#table.open(stored);
    this.#start = addressedPlace(this.#search);
  }

  /** Open a link's query or a sample; with neither, the landing sample. @param {Exchanges["open"][0]} source */
  open(source) {
    this.#opening = source;
    this.#track(() => this.#requests.ask("open", { ...source, want: this.#want }));
  }

  /** Go to a step once the run has come. @param {Place} place */
  startAt(place) {
    this.#start = place;
  }

  /** What a page that Python draws has stored with the open table. @returns {Kept} */
  get kept() {
    return { id: this.#table.draft.id, allocation: this.#table.draft.work?.allocation };
  }

  set kept({ id, allocation }) {
    if (id === this.#table.draft.id) this.#table.keepWork({ allocation });
  }

  /** @param {string} theme */
  setTheme(theme) {
    this.#root.style.colorScheme = theme;
    this.#view.setTheme(theme);
    this.#course.setTheme(theme);
  }

  get #want() {
    return this.#mode === "table" ? "shares" : "lesson";
  }

  /** Whether what is on show is of the open table as it stands. */
  get #isCurrent() {
    return this.#shown !== null && !this.#running && sameSheet(this.#shown.table.sheet, this.#table.draft.sheet);
  }

  /** Another table is open. */
  #forget() {
    this.#shown = this.#start = null;
    this.#earlier = undefined;
    this.#pending = {};
    this.#view.fallBehind();
  }

  /** Run the open table, with every edit and change so far. @param {Change} change */
  change(change) {
    const kept = change.usual || "algorithm" in change ? {} : this.#pending;
    // A sample that is on its way gives way to the table being worked on.
    this.#opening = null;
    this.#pending = { ...kept, ...change };
    // A reload must find this table, though its link is not known yet.
    this.#writeAddress();
    const before = this.#strip.origin ?? this.#shown?.table;
    const request = { table: this.#table.toRun, before, change: this.#pending };
    const { agents, items } = request.table.sheet;
    const wait = request.before && agents.length * items.length >= BIG_TABLE ? PAUSE_MS : 0;
    this.#track(async () => {
      const step = this.#view.present ? this.#view.place?.step : undefined;
      const first = await this.#requests.ask(
        "run",
        { ...request, want: step === undefined ? this.#want : this.#view.isOpening ? "opening" : "step", step },
        wait,
      );
      if (!first.preview) return first;
      this.#view.preview(first);
      return this.#requests.ask("run", request);
    });
  }

  /** @param {() => Promise<Shown>} asking */
  #track(asking) {
    this.#nearby.close();
    document.documentElement.dataset.edits = "unread";
    const finish = (/** @type {Shown | Error} */ outcome) => {
      if (outcome instanceof Replaced) return;
      this.#running = null;
      if (outcome instanceof Error) this.#miss(outcome.message);
      else this.#show(outcome);
      this.#opening = null;
      this.#pending = {};
      this.#front.onRun?.(outcome instanceof Error && !this.#isCurrent ? null : (this.#shown?.table ?? null));
      document.documentElement.dataset.edits = "read";
      this.#strip.follow();
      this.#followPlayer();
    };
    this.#running = asking().then(finish, finish);
  }

  /** @param {Shown} shown */
  #show(shown) {
    const table = this.#table;
    if (this.#opening) {
      this.#forget();
      table.receive(shown.table, shown.sample, !shown.sample);
    }
    const last = this.#strip.origin ?? this.#shown?.table;
    if (last && (last.settings !== shown.table.settings || !sameSheet(last.sheet, shown.table.sheet)))
      this.#earlier = last;
    const { choice, ...others } = this.#pending;
    const anew = Object.keys(others).some((field) => field !== "seconds");
    const changed = typeof shown.changed === "number" && !this.#view.isOpening ? { step: shown.changed } : null;
    const kept = anew ? null : this.#view.place;
    const shares = this.#mode === "shares" ? { step: 0 } : null;
    this.#shown = shown;
    table.settle(shown.faults, shown.table.settings);
    this.#settings.paint(shown, Boolean(this.#earlier));
    this.#downloads.paint(shown);
    this.#say();
    this.#view.show(shown, changed ?? this.#start ?? shown.start ?? kept ?? shares);
    this.#start = null;
    this.#writeAddress();
  }

  /** @param {string} reason */
  #miss(reason) {
    const [opening, change, begun] = [this.#opening, this.#pending, this.#table.draft.sheet.agents.length > 0];
    const behind = begun && !this.#isCurrent;
    const again = { "Try again": () => (opening ? this.open(opening) : this.change(change)) };
    const sample = begun ? null : { "Start from a sample instead": () => this.open({}) };
    // An ε that was quick before an edit may be far too slow after it.
    const slow = behind && this.#table.toRun.settings.includes("epsilon=");
    const sooner = slow ? { "Without ε": () => this.change({ epsilon: "" }) } : null;
    if (this.#shown) this.#settings.paint(this.#shown, Boolean(this.#earlier));
    if (behind) this.#view.dim();
    this.#say(
      notice(behind ? `${reason} Your table is kept, but has not been run.` : reason, "error", {
        ...again,
        ...sooner,
        ...sample,
      }),
    );
  }

  /** Show these notes before those on the table and its run. With none, its description has their place. @param {HTMLElement[]} first */
  #say(...first) {
    const { faults, store, draft } = this.#table;
    const older = "Until it is put right, you see the last table that could be read.";
    const notes = [
      ...first,
      ...this.#table.takeNews().map(({ text, remedies }) => notice(text, "note", remedies)),
      ...(store.problem ? [notice(store.problem, "warning")] : []),
      ...faults
        .slice(0, 1)
        .map(({ message }) => notice(`${message} ${older}`, "error", { "Go to it": () => this.#editor.showFault() })),
      ...(this.#shown?.notes ?? []).map(({ text, tone, remedy, change, others }) => {
        const offers = [...(change ? [/** @type {const} */ ([remedy, change])] : []), ...others];
        return notice(text, tone, Object.fromEntries(offers.map(([label, one]) => [label, () => this.change(one)])));
      }),
    ];
    part(this.#root, ".mms-notes").replaceChildren(...(notes.length ? notes : [notice(draft.description, "quiet")]));
  }

  /** Offer what belongs to the step on show. */
  #followPlayer() {
    this.#graph.offer(this.#shown, this.#view.place);
    this.#rival.follow(this.#view.present && this.#isCurrent ? this.#shown : null, this.#view.place);
  }

  #remove() {
    this.#table.remove();
    this.open({});
  }

  /** A link waits for the edits that Python has not read yet. @param {Place} place */
  async #link(place) {
    while (this.#running) await this.#running;
    if (!this.#shown || !this.#isCurrent)
      return { refusal: "There is no link until the table can be run as it stands." };
    const { refusal, query } = this.#shown;
    return refusal ? { refusal } : { url: new URL(this.#front.home + stepQuery(query, place), location.href).href };
  }

  #writeAddress() {
    if (this.#shown) this.#search = stepQuery(this.#shown.query, this.#view.place);
    writeAddress(this.#search, this.#table.draft.id);
  }
}
