// Steps through lessons (see lesson.py) inside the markup of player.html. It decides nothing about a run.

import { element, part, source } from "../dom.js";
import { Editor } from "../tables/editor.js";
import { inUnits } from "../text.js";
import { closeChoices, paintChoices } from "./choices.js";
import { allBeats, hasTab, offerLink, paintControls, paintPurpose, setUpControls } from "./controls.js";
import { showHints } from "./hints.js";
import { actionFor } from "./keys.js";
import { agentPane, checksPane, codePane, generalPane, revealCurrent } from "./panes.js";
import { Presenter } from "./presenting.js";
import { proofAt, viewerChooser } from "./proof.js";
import { saveBeat } from "./saving.js";
import { Stage } from "./stage.js";
import { stageSurface } from "./table.js";
import { applyTheme } from "./theme.js";
import { paintWords, squeezeWords } from "./words.js";
import { YourMove } from "./your-move.js";

const NARROW = 720;
const GLIDE_MS = 500;
const NEED_THE_LESSON = ["first", "back", "forward", "last", "play", "svg", "png"];

export class Player {
  #root;
  #host;
  #lesson;
  /** @type {Beat[]} */
  #beats = [];
  #stage;
  #editor;
  #presenter;
  #turn;
  #index = 0;
  #timer = 0;
  #movedAt = 0;
  /** Typing brings up the table, and stepping on brings this tab back. @type {Tab | null} */
  #tabBeforeTyping = null;
  /** What is painted in place of the lesson's own beat. @type {[Lesson, Beat] | null} */
  #previewed = null;
  /** Moves that were asked for meanwhile. @type {(() => void)[]} */
  #deferred = [];
  #holding = false;
  /** One step can stand for several empty phases. This is the one that was clicked, until the next move. */
  #emptyPhase = "";

  /** @param {HTMLElement} root @param {Lesson} lesson @param {Host} host @param {Place | null} start */
  constructor(root, lesson, host, start = null) {
    this.#root = root;
    this.#host = host;
    this.#lesson = lesson;
    /** @type {View} */
    this.view = {
      raw: false,
      predict: false,
      tab: lesson.tab,
      code: false,
      tour: false,
      viewer: null,
      ...host.view,
      theme: host.theme,
    };
    this.#stage = new Stage(part(root, ".mms-stage"));
    this.#presenter = new Presenter(root, () => {
      host.onPresent?.(this.#presenter.on);
      // Otherwise the space bar would press the button that led here.
      root.focus({ preventScroll: true });
      this.resize();
    });
    const editing = {
      open: () => {
        this.pause();
        if (this.view.tab !== "table") this.#tabBeforeTyping = this.view.tab;
        this.#change({ tab: "table" });
      },
      changed: (/** @type {Sheet} */ sheet) => host.onEdit?.(sheet),
      closed: () => {
        this.#paint();
        if (document.activeElement === document.body || document.activeElement?.matches(".mms-entry"))
          root.focus({ preventScroll: true });
      },
    };
    this.#editor = new Editor(stageSurface(this.#stage), editing);
    this.#turn = new YourMove(root, host.moves, { go: (place) => this.go(place), paint: () => this.#paint() });
    this.#turn.score.follow(lesson);
    this.view.predict = Boolean(host.moves) && (this.view.predict || this.#turn.score.on);
    showHints(root);
    document.addEventListener("keydown", (event) => this.#onKey(event));
    root.addEventListener("click", (event) => this.#onClick(event));
    addEventListener("resize", () => this.resize());
    const scrubber = /** @type {HTMLInputElement} */ (part(root, ".mms-scrubber"));
    scrubber.addEventListener("input", () => this.go({ step: Number(scrubber.value) - 1 }));
    part(root, '[data-do="print"]').hidden = !host.prints;
    part(root, '[data-do="theme"]').hidden = Boolean(host.themed);
    const widths = new ResizeObserver(() => requestAnimationFrame(() => this.resize()));
    widths.observe(part(root, ".mms-foot"));
    this.#fit();
    this.show(lesson, start);
  }

  get #beat() {
    return this.#beats[this.#index];
  }

  /** Which of the beats that belong to no step is on show, if either is. */
  get #scene() {
    if (this.#beat === this.#lesson.opening) return "opening";
    return this.#beat === this.#lesson.plan && !this.#previewed ? "plan" : "";
  }

  /** @returns {Place} */
  get place() {
    return { step: this.#beat.step, asking: this.#beat.asking };
  }

  /** Another lesson, from a place in it, or else from where it asks to start. @param {Lesson} lesson @param {Place | null} place */
  show(lesson, place = null) {
    this.#lesson = lesson;
    this.#beats = allBeats(lesson);
    this.#previewed = null;
    this.#turn.score.follow(lesson);
    const asks = Boolean(this.#host.moves) && lesson.beats.some(({ question }) => question);
    part(this.#root, '[data-do="predict"]').hidden = !asks && !this.view.predict;
    if (!lesson.agents[this.view.viewer ?? 0]) this.view.viewer = null;
    applyTheme(this.#root, lesson, this.view.theme);
    setUpControls(this.#root, lesson, (phase) => this.#visit(phase), this.#host.onRestore);
    const viewer = viewerChooser(lesson, this.view.viewer, (agent) => this.#change({ viewer: agent }));
    part(this.#root, ".mms-viewer").replaceWith(viewer);
    this.pause();
    this.#move(
      this.#indexOf(place ?? { step: lesson.start, asking: lesson.start === 0 && lesson.tab === "step" }),
      false,
    );
    for (const move of this.#deferred.splice(0)) move();
  }

  /**
   * Paint one beat of the lesson that is about to be shown. Moves wait for the rest of it.
   * @param {Lesson} lesson @param {Beat} beat
   */
  preview(lesson, beat) {
    this.pause();
    // Which terms are new is known only from the whole lesson.
    this.#previewed = [lesson, { ...beat, terms: this.#beat.terms }];
    this.#paint();
  }

  /** Make several changes, and paint only the last. @param {() => void} changes */
  together(changes) {
    this.#holding = true;
    try {
      changes();
    } finally {
      this.#holding = false;
    }
    this.#paint();
  }

  /** Allow typing into the table, as Python last read it; null forbids it. @param {Sheet | null} sheet @param {Fault[]} faults */
  setSheet(sheet, faults = [], message = "") {
    this.#editor.settle(sheet, faults, message);
    this.#paint();
  }

  /** @param {Place} place */
  go(place) {
    this.#whenWhole(() => this.#jump(this.#indexOf(place)));
  }

  /** @param {Tab} tab */
  openTab(tab) {
    this.#tabBeforeTyping = null;
    this.#change({ tab });
  }

  /** @param {string} theme */
  setTheme(theme) {
    applyTheme(this.#root, this.#lesson, theme);
    this.#change({ theme });
  }

  stopPresenting() {
    if (this.#presenter.on) this.#presenter.set(false);
  }

  resize() {
    this.#fit();
    this.#paint();
  }

  /** @param {() => void} move */
  #whenWhole(move) {
    if (this.#previewed) this.#deferred.push(move);
    else move();
  }

  /** @param {string} name */
  #act(name) {
    const action = this.#actions[name];
    if (action && NEED_THE_LESSON.includes(name)) this.#whenWhole(action);
    else action?.();
  }

  #fit() {
    this.#root.classList.toggle("mms-narrow", this.#root.clientWidth < NARROW);
    const least = 300 + 14 * Math.max(this.#lesson.agents.length, 10);
    const most = this.#root.clientWidth < NARROW ? 760 : this.#root.clientWidth * 0.62;
    this.#root.style.setProperty("--height", `${Math.max(Math.min(this.#host.room(), most), least)}px`);
  }

  /** @param {Place} place */
  #indexOf({ step, asking = false }) {
    const beats = this.#beats;
    const found = beats.findIndex((beat) => beat.step >= step && (asking || !beat.asking));
    return found < 0 ? beats.length - 1 : found;
  }

  /** @param {number} index @param {boolean} glide */
  #move(index, glide) {
    this.#index = Math.max(0, Math.min(index, this.#beats.length - 1));
    this.#emptyPhase = "";
    // Someone who hurries through sees each picture at once, at rest.
    const hurried = performance.now() - this.#movedAt < 200;
    this.#movedAt = performance.now();
    const still = !glide || hurried || matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#paint(still ? 0 : GLIDE_MS / Math.max(this.#speed, 1));
    this.#host.onMove?.(this.place);
  }

  /** @param {number} index */
  #jump(index) {
    this.pause();
    this.view.tab = this.#tabBeforeTyping ?? this.view.tab;
    this.#tabBeforeTyping = null;
    this.#move(index, true);
  }

  /** The indices of the beats that the short tour shows. */
  get #tourStops() {
    const { opening, tour } = this.#lesson;
    return this.#beats.flatMap((beat, index) =>
      beat === opening || ((!beat.asking || (this.view.predict && beat.question)) && tour.includes(beat.step))
        ? index
        : [],
    );
  }

  get #tourPlace() {
    const stops = this.view.tour ? this.#tourStops : [];
    return stops.includes(this.#index) ? `${stops.indexOf(this.#index) + 1} of ${stops.length}` : "";
  }

  /** The beat before or after this one, in the tour if that is on. @param {1 | -1} way */
  #neighbour(way) {
    const next = this.#beats[this.#index + way];
    // Evidence with nothing to work out would only spoil the questions around it.
    const skipped = this.view.predict && next?.asking && !next.question && next !== this.#lesson.opening;
    if (!this.view.tour) return this.#index + (skipped ? 2 * way : way);
    const stops = way > 0 ? this.#tourStops : this.#tourStops.reverse();
    return stops.find((index) => (index - this.#index) * way > 0) ?? this.#index + way;
  }

  /** To a phase's first beat; from inside it, to its next visit. @param {Phase} phase */
  #visit({ id, visits, empty }) {
    if (!visits.length) return;
    const step = (id === this.#beat.phase ? visits.find((one) => one > this.#beat.step) : undefined) ?? visits[0];
    this.#whenWhole(() => {
      this.#jump(this.#indexOf({ step, asking: step > 0 && (this.view.predict || !empty) }));
      if (!empty || this.#beat.asking) return;
      this.#emptyPhase = id;
      this.#paint();
    });
  }

  /** @param {Partial<View>} changes */
  #change(changes) {
    Object.assign(this.view, changes);
    this.#paint();
  }

  #paint(glide = 0) {
    if (this.#holding || !this.#root.isConnected) return;
    if (this.view.tab === "general" && !this.#lesson.reasons.length) this.view.tab = "why";
    if (this.view.tab === "why" && !hasTab(this.#lesson, "why")) this.view.tab = "agent";
    const [root, { raw, predict }] = [this.#root, this.view];
    const scene = this.#scene;
    const tab = scene === "opening" ? "table" : this.view.tab;
    const [lesson, whole] = this.#previewed ?? [this.#lesson, this.#beat];
    const beat = this.#turn.pose(whole, predict);
    const covered = tab === "general" || tab === "checks" || tab === "agent";
    const proof = tab === "why" ? proofAt(lesson, beat, this.view.viewer) : null;
    const typed = this.#editor.enabled ? this.#editor : null;
    const showing = {
      raw,
      hiding: predict && beat.asking,
      whole: tab === "table",
      covered,
      proof,
      glide: this.#editor.active ? 0 : glide,
      typed,
    };
    const words = part(root, ".mms-words");
    root.classList.toggle("mms-predicting", predict);
    part(root, ".mms-tip").hidden = true;
    Object.assign(root.dataset, { step: beat.step + 1, kind: beat.kind, beat: beat.asking ? "ask" : "tell", scene });
    const state = { playing: Boolean(this.#timer), presenting: this.#presenter.on, tour: this.#tourPlace };
    const lit = { ...beat, phase: this.#emptyPhase || beat.phase };
    paintControls(root, lesson, lit, { ...this.view, tab }, state);
    paintPurpose(root, lesson, lit, this.#host.example);
    // A question that is waiting for its answer stays in view.
    const said = proof && !showing.hiding ? { ...beat, words: proof.argument.words } : beat;
    paintWords(words, lesson, said, { raw });
    this.#turn.paintBar(beat, this.view);
    if (said !== beat)
      words.firstElementChild?.prepend(element("p", "mms-step-caption", inUnits(beat.words.caption, raw)));
    if (scene === "opening")
      part(words, ".mms-why").textContent =
        `${typed?.takesValues ? "Click any value to change it, or press" : "Press"} Next to see what counts as fair.`;
    this.#paintPanes(showing);
    paintChoices(root, beat, raw, this.#host.onChoose);
    root.querySelector(".mms-happen")?.remove();
    const offer = beat.asking || this.#previewed ? null : this.#host.offer?.(beat.step, this.#emptyPhase);
    if (offer) words.before(offer);
    squeezeWords(words);
    this.#stage.paint(lesson, beat, showing);
    this.#turn.paintStage(lesson, beat, { ...this.view, tab });
    this.#editor.follow();
  }

  /** @param {Showing} showing */
  #paintPanes(showing) {
    const [lesson, beat, view] = [this.#lesson, this.#beat, this.view];
    const [text, code] = [part(this.#root, ".mms-text-pane"), part(this.#root, ".mms-code-pane")];
    text.hidden = !showing.covered;
    code.hidden = !view.code || !hasTab(lesson, "code") || beat === lesson.opening;
    this.#root.classList.toggle("mms-with-code", !code.hidden);
    if (!code.hidden) code.replaceChildren(...codePane(lesson, beat, showing));
    if (view.tab === "general") text.replaceChildren(...generalPane(lesson, proofAt(lesson, beat, view.viewer)));
    if (view.tab === "checks") text.replaceChildren(...checksPane(beat, showing));
    if (view.tab === "agent") text.replaceChildren(...agentPane(lesson, beat, view, (step) => this.go({ step })));
    for (const pane of [text, code]) if (!pane.hidden) revealCurrent(pane);
  }

  get #speed() {
    return Number(/** @type {HTMLSelectElement} */ (part(this.#root, ".mms-speed")).value);
  }

  pause() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }

  /** Each beat stays for about as long as it takes to read. Playing stops at the end, and where Your move asks. */
  #play() {
    const { caption, why } = this.#beat.words;
    const wait = 1200 + 18 * inUnits(caption + why, false).length;
    this.#timer = setTimeout(() => {
      const next = this.#neighbour(1);
      const stops = next + 1 >= this.#beats.length || (this.view.predict && this.#beats[next].question);
      if (stops) this.pause();
      this.#move(next, true);
      if (!stops) this.#play();
    }, wait / this.#speed);
  }

  /** @type {Record<string, (() => void) | undefined>} */
  #actions = {
    first: () => this.#jump(0),
    back: () => this.#jump(this.#neighbour(-1)),
    forward: () => this.#jump(this.#neighbour(1)),
    last: () => this.#jump(Number.POSITIVE_INFINITY),
    play: () => {
      if (this.#timer) this.pause();
      else {
        if (this.#index + 1 === this.#beats.length) this.#move(0, false);
        this.#play();
      }
      this.#paint();
    },
    flip: () => this.openTab(this.view.tab === "table" ? "step" : "table"),
    why: () => this.openTab(this.view.tab === "why" ? "step" : "why"),
    code: () => this.#change({ code: !this.view.code }),
    tour: () => this.#change({ tour: !this.view.tour }),
    units: () => this.#change({ raw: !this.view.raw }),
    predict: () => this.#change({ predict: !this.view.predict }),
    present: () => this.#presenter.set(!this.#presenter.on),
    escape: () => {
      closeChoices(this.#root);
      part(this.#root, ".mms-menu").removeAttribute("open");
      this.stopPresenting();
    },
    theme: () => {
      this.setTheme(this.view.theme === "dark" ? "light" : "dark");
      this.#host.onTheme?.(this.view.theme);
    },
    link: async () => {
      const [said, link] = [part(this.#root, ".mms-said"), await this.#host.link(this.place)];
      if ("url" in link) offerLink(said, link.url);
      else said.replaceChildren(link.refusal);
    },
    svg: () => saveBeat(this.#lesson, this.#beat, this.view, "svg"),
    png: () => saveBeat(this.#lesson, this.#beat, this.view, "png"),
    print: () => print(),
  };

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const action = actionFor(event, this.#root, this.#presenter.on ? "all" : this.#host.keys);
    if (!action) return;
    if (action !== "escape") event.preventDefault();
    if (source(event, ".mms-entry")) this.#root.focus({ preventScroll: true });
    this.#act(action);
  }

  /** @param {MouseEvent} event */
  #onClick(event) {
    const pressed = source(event, "button");
    closeChoices(this.#root, event);
    if (!source(event, ".mms-menu")) part(this.#root, ".mms-menu").removeAttribute("open");
    const tab = pressed?.dataset.tab ?? pressed?.dataset.part;
    if (tab) this.openTab(/** @type {Tab} */ (tab));
    else this.#act(pressed?.dataset.do ?? "");
    // After a mouse click the space bar should play, not press the same button again.
    if (pressed && event.detail && pressed === document.activeElement) this.#root.focus({ preventScroll: true });
  }
}
