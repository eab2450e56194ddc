// Steps through lessons (see lesson.py) inside the markup of player.html. It decides nothing about a run.

import { part, source } from "../dom.js";
import { Editor } from "../tables/editor.js";
import { inUnits } from "../text.js";
import { closeChoices, paintChoices } from "./choices.js";
import { hasTab, offerLink, paintControls, setUpControls } from "./controls.js";
import { showHints } from "./hints.js";
import { actionFor } from "./keys.js";
import { agentPane, checksPane, codePane, revealCurrent } from "./panes.js";
import { Presenter } from "./presenting.js";
import { proofAt, viewerChooser } from "./proof.js";
import { saveBeat } from "./saving.js";
import { Stage } from "./stage.js";
import { stageSurface } from "./table.js";
import { applyTheme } from "./theme.js";
import { paintWords, squeezeWords } from "./words.js";

const NARROW = 720;
const GLIDE_MS = 500;
const NEED_THE_LESSON = ["first", "back", "forward", "last", "play", "svg", "png"];

export class Player {
  #root;
  #host;
  #lesson;
  #stage;
  #editor;
  #presenter;
  #index = 0;
  #timer = 0;
  #movedAt = 0;
  /** @type {Answer | null} */
  #given = null;
  /** Typing brings up the table, and stepping on brings this tab back. @type {Tab | null} */
  #tabBeforeTyping = null;
  /** What is painted in place of the lesson's own beat. @type {[Lesson, Beat] | null} */
  #previewed = null;
  /** Moves that were asked for meanwhile. @type {(() => void)[]} */
  #deferred = [];
  #holding = false;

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
      agent: 0,
      viewer: null,
      ...host.view,
      theme: host.theme,
    };
    this.#stage = new Stage(part(root, ".mms-stage"));
    this.#presenter = new Presenter(root, () => this.resize());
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
    return this.#lesson.beats[this.#index];
  }

  /** @returns {Place} */
  get place() {
    return { step: this.#beat.step, asking: this.#beat.asking };
  }

  /** Another lesson, from a place in it, or else from where it asks to start. @param {Lesson} lesson @param {Place | null} place */
  show(lesson, place = null) {
    this.#lesson = lesson;
    this.#previewed = null;
    this.view.agent = Math.min(this.view.agent, lesson.agents.length - 1);
    if (!lesson.agents[this.view.viewer ?? 0]) this.view.viewer = null;
    applyTheme(this.#root, lesson, this.view.theme);
    setUpControls(this.#root, lesson, (phase) => this.#visit(phase), this.#host.onRestoreRules);
    const viewer = viewerChooser(lesson, this.view.viewer, (agent) => this.#change({ viewer: agent }));
    part(this.#root, ".mms-viewer").replaceWith(viewer);
    this.pause();
    this.#move(this.#indexOf(place ?? { step: lesson.start }), false);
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
    const { beats } = this.#lesson;
    const found = beats.findIndex((beat) => beat.step >= step && (asking || !beat.asking));
    return found < 0 ? beats.length - 1 : found;
  }

  /** @param {number} index @param {boolean} glide @param {Answer | null} given */
  #move(index, glide, given = null) {
    this.#index = Math.max(0, Math.min(index, this.#lesson.beats.length - 1));
    this.#given = given;
    // Someone who hurries through sees each picture at once, at rest.
    const hurried = performance.now() - this.#movedAt < 200;
    this.#movedAt = performance.now();
    const still = !glide || hurried || matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#paint(still ? 0 : GLIDE_MS / Math.max(this.#speed, 1));
    this.#host.onMove?.(this.place);
  }

  /** @param {number} index @param {Answer | null} given */
  #jump(index, given = null) {
    this.pause();
    this.view.tab = this.#tabBeforeTyping ?? this.view.tab;
    this.#tabBeforeTyping = null;
    this.#move(index, true, given);
  }

  /** To a phase's first beat; from inside it, to its next visit. @param {Phase} phase */
  #visit({ id, visits }) {
    const next = id === this.#beat.phase ? visits.find((step) => step > this.#beat.step) : undefined;
    if (visits.length) this.go({ step: next ?? visits[0], asking: true });
  }

  /** @param {Partial<View>} changes */
  #change(changes) {
    Object.assign(this.view, changes);
    this.#paint();
  }

  #paint(glide = 0) {
    if (this.#holding || !this.#root.isConnected) return;
    if (!hasTab(this.#lesson, this.view.tab)) this.view.tab = "step";
    const [root, { raw, predict, tab }] = [this.#root, this.view];
    const [lesson, beat] = this.#previewed ?? [this.#lesson, this.#beat];
    const covered = tab === "code" || tab === "checks" || tab === "agent";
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
    const onAnswer = (/** @type {Answer} */ answer) => {
      this.#whenWhole(() => this.#jump(this.#index + 1, answer));
      root.focus({ preventScroll: true });
    };
    root.classList.toggle("mms-predicting", predict);
    part(root, ".mms-tip").hidden = true;
    Object.assign(root.dataset, { step: beat.step + 1, kind: beat.kind, beat: beat.asking ? "ask" : "tell" });
    paintControls(root, lesson, beat, this.view, { playing: Boolean(this.#timer), presenting: this.#presenter.on });
    // A question that is waiting for its answer stays in view.
    const said = proof && !showing.hiding ? { ...beat, words: proof.argument.words, answers: [] } : beat;
    part(root, ".mms-viewer").hidden = !proof;
    paintWords(words, lesson, said, { raw, given: this.#given, onAnswer: predict ? onAnswer : null });
    this.#paintPane(showing);
    paintChoices(root, beat, raw, this.#host.onChoose);
    squeezeWords(words);
    this.#stage.paint(lesson, beat, showing);
    this.#editor.follow();
  }

  /** @param {Showing} showing */
  #paintPane(showing) {
    const [lesson, beat, pane] = [this.#lesson, this.#beat, part(this.#root, ".mms-pane")];
    pane.hidden = !showing.covered;
    if (this.view.tab === "code") pane.replaceChildren(...codePane(lesson, beat, showing));
    else if (this.view.tab === "checks") pane.replaceChildren(...checksPane(beat, showing));
    else if (this.view.tab === "agent") {
      const choose = (/** @type {number} */ agent) => {
        this.#change({ agent });
        part(pane, "select").focus();
      };
      pane.replaceChildren(...agentPane(lesson, beat, this.view, { choose, go: (step) => this.go({ step }) }));
    }
    if (showing.covered) revealCurrent(pane);
  }

  get #speed() {
    return Number(/** @type {HTMLSelectElement} */ (part(this.#root, ".mms-speed")).value);
  }

  pause() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }

  /** Each beat stays for about as long as it takes to read. Playing stops at the end, and where Predict asks. */
  #play() {
    const { caption, why } = this.#beat.words;
    const wait = 1200 + 18 * inUnits(caption + why, false).length;
    this.#timer = setTimeout(() => {
      const next = this.#lesson.beats[this.#index + 1];
      const stops = this.#index + 2 >= this.#lesson.beats.length || (this.view.predict && next.answers.length > 0);
      if (stops) this.pause();
      this.#move(this.#index + 1, true);
      if (!stops) this.#play();
    }, wait / this.#speed);
  }

  /** @type {Record<string, (() => void) | undefined>} */
  #actions = {
    first: () => this.#jump(0),
    back: () => this.#jump(this.#index - 1),
    forward: () => this.#jump(this.#index + 1),
    last: () => this.#jump(Number.POSITIVE_INFINITY),
    play: () => {
      if (this.#timer) this.pause();
      else {
        if (this.#index + 1 === this.#lesson.beats.length) this.#move(0, false);
        this.#play();
      }
      this.#paint();
    },
    flip: () => this.openTab(this.view.tab === "table" ? "step" : "table"),
    why: () => this.openTab(this.view.tab === "why" ? "step" : "why"),
    units: () => this.#change({ raw: !this.view.raw }),
    predict: () => this.#change({ predict: !this.view.predict }),
    present: () => this.#presenter.set(!this.#presenter.on),
    escape: () => {
      closeChoices(this.#root);
      part(this.#root, ".mms-menu").removeAttribute("open");
      if (this.#presenter.on) this.#presenter.set(false);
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
    this.#act(action);
  }

  /** @param {MouseEvent} event */
  #onClick(event) {
    const pressed = source(event, "button");
    closeChoices(this.#root, event);
    if (!source(event, ".mms-menu")) part(this.#root, ".mms-menu").removeAttribute("open");
    if (pressed?.dataset.tab) this.openTab(/** @type {Tab} */ (pressed.dataset.tab));
    else this.#act(pressed?.dataset.do ?? "");
    // After a mouse click the space bar should play, not press the same button again.
    if (pressed && event.detail && pressed === document.activeElement) this.#root.focus({ preventScroll: true });
  }
}
