// Shows a run: in the player, beside another run, or as plain text if it is too big to draw.

import { button, element, part } from "../dom.js";
import { Player } from "../player/player.js";
import { TwoRuns } from "../player/two-runs.js";
import { playerMarkup, roomBelow, textTable } from "./widgets.js";

export class RunView {
  #node;
  #markup;
  #table;
  /** @type {Omit<Host, "theme">} */
  #host;
  #theme = "light";
  #present = false;
  /** @type {Player | null} */
  #player = null;
  /** The player's lesson, while it is of the open table. @type {Lesson | null} */
  #lesson = null;
  /** The sheet that the player's editor has. @type {Sheet | null} */
  #sheet = null;
  /** @type {{runs: TwoRuns, stop: AbortController} | null} */
  #beside = null;
  #count = 0;

  /**
   * @param {HTMLElement} page @param {import("../tables/open-table.js").OpenTable} table
   * @param {Pick<Host, "link"> & Partial<Host>} actions
   */
  constructor(page, table, actions) {
    this.#node = part(page, ".mms-run");
    this.#markup = playerMarkup(page);
    this.#table = table;
    const header = part(page, ".mms-head-of-page");
    const [notes, working] = [part(page, ".mms-notes"), part(page, ".mms-working")];
    this.#host = {
      keys: "arrows",
      themed: !actions.onTheme,
      room: () => roomBelow(this.#node) + part(page, ".mms-editor").offsetHeight,
      onEdit: (sheet) => {
        this.#sheet = sheet;
        table.edit(sheet);
      },
      // Only what is inside the player can be seen on the full screen.
      onPresent: (on) => {
        (on ? this.#markup : header).append(notes);
        (on ? this.#markup : page).append(working);
      },
      ...actions,
    };
    table.watch((change) => change === "edited" && this.#sheet !== table.draft.sheet && this.#offerSheet());
    new ResizeObserver(() => this.#player?.resize()).observe(header);
  }

  /** Whether this page of the front end shows runs. */
  get present() {
    return this.#present;
  }

  set present(present) {
    this.#present = present;
    if (!present) this.#fill();
  }

  /** @returns {Place | null} */
  get place() {
    return this.#lesson && (this.#player?.place ?? null);
  }

  /** The player shows the table, before the first step. It stays there through an edit. */
  get isOpening() {
    return this.place?.step === 0 && Boolean(this.place.asking);
  }

  /** How the visitor has chosen to see the run. */
  get look() {
    const { raw = false, predict = false } = this.#player?.view ?? {};
    return { raw, predict };
  }

  /** @param {string} theme */
  setTheme(theme) {
    this.#theme = theme;
    this.#player?.setTheme(theme);
    this.#beside?.runs.setTheme(theme);
  }

  /** @param {Shown} shown @param {Place | null} place */
  show({ lesson, plain, message }, place) {
    if (!this.#present) return;
    const another = !this.#lesson;
    this.#lesson = lesson ?? null;
    Object.assign(this.#node, { inert: false, className: "mms-run" });
    if (!lesson) return this.#fill(...(plain ? plainRun(plain) : []));
    if (!this.#markup.isConnected) this.#fill(this.#markup);
    const old = this.#player;
    const player = old ?? new Player(this.#markup, lesson, { ...this.#host, theme: this.#theme }, place);
    this.#player = player;
    player.together(() => {
      old?.show(lesson, place);
      if (another && player.view.tab === "table") player.openTab("step");
      this.#offerSheet(message);
    });
    Object.assign(this.#markup.dataset, { lesson: ++this.#count, preview: "" });
    // Having chosen something, the keys should work the player, not the chooser.
    if (document.activeElement?.matches(".mms-toolbar select:not(.mms-keyed)"))
      this.#markup.focus({ preventScroll: true });
  }

  /** Paint the step that will be on show, while Python describes the others. @param {Shown} shown */
  preview({ preview, changed, message }) {
    const [player, place] = [this.#player, this.place];
    if (!player || !place || !preview || preview.algorithm !== this.#lesson?.algorithm || !this.#fits(preview)) return;
    const { step, asking } = typeof changed === "number" ? { step: changed, asking: false } : place;
    const beat = this.isOpening
      ? preview.opening
      : preview.beats.find((one) => one.step === step && one.asking === asking);
    if (!beat) return;
    player.together(() => {
      player.preview(preview, beat);
      this.#offerSheet(message, []);
    });
    this.#markup.dataset.preview = String(++this.#count);
  }

  /** @param {Contrast} contrast */
  contrast({ lessons, labels, facings, lines, rows }) {
    const before = this.#node.querySelector(".mms-contrast") ? [this.#markup] : [...this.#node.children];
    const back = button("Back to one run", () => {
      this.#fill(...before);
      this.#player?.resize();
    });
    const pictures = Object.assign(element("section", "mms mms-ui mms-pair"), { ariaLabel: "Two runs", tabIndex: -1 });
    const said = lines.map((line) => element("p", "mms-say warning", line));
    const outcome = element(
      "div",
      "mms-contrast mms-form",
      back,
      ...said,
      element("h2", "", "Who gets what"),
      textTable(rows),
    );
    this.#fill(...(lessons ? [pictures] : []), outcome);
    if (!lessons || !labels || !facings) return;
    const stop = new AbortController();
    pictures.dataset.step = "";
    this.#beside = { runs: new TwoRuns(pictures, { lessons, labels, facings }, this.#theme, stop.signal), stop };
    pictures.focus({ preventScroll: true });
  }

  /** Another table has been opened, so the picture takes no more edits. */
  fallBehind() {
    this.#node.inert = true;
    this.dim();
    this.#lesson = null;
  }

  /** Show that the picture is out of date. */
  dim() {
    this.#node.classList.add("mms-behind");
    if (this.#lesson) this.#player?.show(this.#lesson, this.place);
  }

  /** @param {Element[]} nodes */
  #fill(...nodes) {
    this.#beside?.stop.abort();
    this.#beside = null;
    this.#player?.pause();
    if (!nodes.includes(this.#markup)) this.#player?.stopPresenting();
    this.#node.replaceChildren(...nodes);
  }

  /** A sheet of another shape than the run on show has no place in its table. */
  #offerSheet(message = "", faults = this.#table.faults) {
    this.#sheet = this.#table.draft.sheet;
    this.#player?.setSheet(this.#fits(this.#sheet) ? this.#sheet : null, faults, message);
  }

  /** @param {{agents: unknown[], items: unknown[]}} other */
  #fits({ agents, items }) {
    return this.#lesson?.agents.length === agents.length && this.#lesson.items.length === items.length;
  }
}

/** @param {NonNullable<Shown["plain"]>} plain */
function plainRun({ text, rows, steps }) {
  const listed = textTable([["Step", "What happens"], ...steps.map((step, place) => [String(place + 1), step])]);
  return [element("p", "mms-say note", text), textTable(rows), element("h2", "", "Steps"), listed];
}
