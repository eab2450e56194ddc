// Your move: the student answers each question on the stage, and Python's verdict decides whether the run goes on.

import { button, element, part } from "../dom.js";
import { inUnits } from "../text.js";
import { Picker } from "./picker.js";
import { hintsOf, posedBeat } from "./question.js";
import { Score, scoreCard } from "./score.js";

/** @typedef {{tone: "good" | "bad" | "plain", lead: string, text: string}} Said */
/** @typedef {{go: (place: Place) => void, paint: () => void}} TurnActions */

/** @type {Move} */
const NO_MOVE = { agents: [], items: [], label: "" };
const HINT_LABELS = { rings: "Hint: rings", sums: "Hint: sums" };

export class YourMove {
  score = new Score();
  #root;
  #host;
  #actions;
  #picker = new Picker(() => this.#picked());
  #card = element("div", "mms-score");
  #buttons = element("div", "mms-turn-buttons");
  #status = Object.assign(element("p", "mms-turn-said"), { role: "status" });
  #bar = element("div", "mms-turn", this.#buttons, this.#status);
  /** The beat on show, as the lesson has it. @type {Beat | null} */
  #beat = null;
  #hints = 0;
  #judging = false;
  #cardClosed = false;
  /** What was said of the last move, and at which step. @type {(Said & {step: number, asking: boolean}) | null} */
  #said = null;

  /** @param {HTMLElement} root @param {MoveHost | undefined} host @param {TurnActions} actions */
  constructor(root, host, actions) {
    this.#root = root;
    this.#host = host;
    this.#actions = actions;
    part(root, ".mms-stage").append(this.#picker.node, this.#card);
    part(root, ".mms-words").after(this.#bar);
  }

  /** The beat as it is to be painted. @param {Beat} beat @param {boolean} on */
  pose(beat, on) {
    const last = this.#beat;
    if (beat !== last) {
      // Stepping from a question to its outcome, without a move, gives it up.
      if (on && last?.question && !beat.asking && beat.step === last.step)
        this.score.mark(last.step, last.question, "missed");
      if (this.#said?.step !== beat.step || this.#said.asking !== beat.asking) this.#said = null;
      [this.#beat, this.#hints, this.#cardClosed] = [beat, 0, false];
      this.#picker.move = NO_MOVE;
    }
    if (this.score.on !== on) Object.assign(this.score, { on }).keep();
    const given = hintsOf(beat).slice(0, this.#hints);
    return on ? posedBeat(beat, { rings: given.includes("rings"), sums: given.includes("sums") }) : beat;
  }

  /** Before the stage is painted, for the bar takes some of its room. @param {Beat} beat @param {View} view */
  paintBar({ question, answers }, { predict, raw }) {
    this.#bar.hidden = !predict;
    if (!predict) return;
    const focused = [...this.#buttons.children].findIndex((one) => one.matches(":focus"));
    this.#buttons.replaceChildren(...(question ? this.#moveButtons(question, answers, raw) : []));
    if (focused >= 0) this.#focusButton(focused);
    const { alone, asked } = this.score.total;
    const idle = asked ? `${alone} of ${asked} on your own so far.` : "Step on. At each decision, the move is yours.";
    const { tone, lead, text } = this.#said ?? { tone: "plain", lead: "", text: question ? "" : idle };
    const said = inUnits(text, raw);
    if (this.#status.textContent !== lead + said) this.#status.replaceChildren(element("b", "", lead), said);
    this.#status.dataset.tone = tone;
  }

  /** After the stage is painted: the picker, or at the end the score. @param {Lesson} lesson @param {Beat} beat @param {View} view */
  paintStage(lesson, beat, { predict, raw, tab }) {
    const open = predict && tab === "step";
    const question = open && beat.question?.picking !== "label" ? beat.question : null;
    const scored = open && beat === lesson.beats.at(-1) && this.score.total.asked > 0 && !this.#cardClosed;
    this.#picker.node.hidden = !question;
    this.#card.hidden = !scored;
    this.#root.classList.toggle("mms-picking", Boolean(question));
    this.#root.classList.toggle("mms-scoring", scored);
    if (scored) this.#paintCard(lesson);
    else this.#card.replaceChildren();
    if (!question) return;
    const height = (/** @type {string} */ selector) => part(this.#root, `.mms-stage > ${selector}`).clientHeight;
    const seats = beat.clusters.flatMap(({ rows }) => rows.map(({ agent }) => agent));
    const narrow = this.#root.matches(".mms-narrow");
    const level = `--top:${height(".mms-heads")}px;--row:${height(".mms-body") / seats.length}px`;
    this.#picker.node.style.cssText = narrow ? "" : level;
    const table = {
      agents: lesson.agents.map(([name]) => name),
      items: lesson.items.map(([name]) => name),
      value: (/** @type {number} */ agent, /** @type {number} */ item) => inUnits(lesson.cells[agent][item].text, raw),
      note: (/** @type {number} */ agent) =>
        inUnits(beat.table.notes.find((note) => note.agent === agent)?.text ?? "", raw),
      seats: seats.filter((agent) => !narrow || question.agents.includes(agent)),
      rings: beat.table.rings,
    };
    this.#picker.show(table, question);
  }

  /** @param {Lesson} lesson */
  #paintCard(lesson) {
    const again = () => {
      this.score.dropFrom(0);
      this.#actions.go({ step: (lesson.beats.find(({ question }) => question) ?? lesson.beats[0]).step, asking: true });
    };
    const close = () => {
      this.#cardClosed = true;
      this.#actions.paint();
    };
    this.#card.replaceChildren(...scoreCard(this.score, { again, close, practise: this.#host?.practise }));
  }

  /** @param {Question} question @param {Answer[]} answers @param {boolean} raw */
  #moveButtons({ picking, none }, answers, raw) {
    const { agents, items } = this.#picker.move;
    const make = button("Make this move", () => this.#try({ ...NO_MOVE, ...this.#picker.move }), "mms-main");
    make.disabled = !agents.length && !items.length;
    const moves =
      picking === "label"
        ? answers.map(({ label }) => button(inUnits(label, raw), () => this.#try({ ...NO_MOVE, label })))
        : [make, ...(none ? [button(none, () => this.#try(NO_MOVE))] : [])];
    const hint = this.#beat && hintsOf(this.#beat)[this.#hints];
    const more = () => {
      this.#hints += 1;
      this.#actions.paint();
    };
    return [...moves, ...(hint ? [button(HINT_LABELS[hint], more, "mms-hint")] : [])];
  }

  /** @param {number} place */
  #focusButton(place) {
    const usable = /** @type {HTMLElement[]} */ ([...this.#buttons.children]).filter(
      (one, at) => at <= place && !one.matches(":disabled"),
    );
    (usable.at(-1) ?? this.#root).focus({ preventScroll: true });
  }

  #picked() {
    const make = this.#buttons.querySelector(".mms-main");
    const { agents, items } = this.#picker.move;
    make?.toggleAttribute("disabled", !agents.length && !items.length);
  }

  /** @param {Move} move */
  async #try(move) {
    const [beat, host] = [this.#beat, this.#host];
    if (!beat?.question || !host || this.#judging) return;
    const { step, question } = beat;
    const say = (/** @type {Said} */ said, asking = true) => {
      this.#said = { ...said, step, asking };
      if (asking) this.#actions.paint();
    };
    this.#judging = true;
    say({ tone: "plain", lead: "", text: "Judging…" });
    const verdict = await host.judge(step, move).catch((/** @type {Error} */ error) => error);
    this.#judging = false;
    if (this.#beat !== beat) return;
    if (verdict instanceof Error) return say({ tone: "plain", lead: "", text: verdict.message });
    const { allowed, text, pick } = verdict;
    this.score.mark(step, question, !allowed ? "missed" : this.#hints ? "hinted" : "alone");
    // A label is one of a few, so it gets one try, and the outcome gives the numbers.
    if (!allowed && question.picking !== "label") return say({ tone: "bad", lead: "✗ ", text });
    const other = pick !== null && !host.take ? " This file holds one run, which goes on from another move." : "";
    say({ tone: allowed ? "good" : "bad", lead: allowed ? "✓ Right. " : "✗ ", text: text + other }, false);
    this.#root.focus({ preventScroll: true });
    if (pick === null || !host.take) return this.#actions.go({ step });
    this.score.dropFrom(step + 1);
    host.take(step, pick);
  }
}

/** The judge of a lesson file, which knows only the moves that it holds. @param {Record<string, HeldMoves>} held @returns {MoveHost} */
export function heldJudge(held) {
  const key = (/** @type {Move} */ { agents, items, label }) => JSON.stringify([agents, items, label]);
  return {
    async judge(step, move) {
      const found = held[step].moves.find((one) => key(one.move) === key(move));
      if (found) return found.verdict;
      if (held[step].complete) return { allowed: false, text: "That is not one of the allowed moves.", pick: null };
      throw new Error("This file holds no verdict on that move, so it does not count. The app judges every move.");
    },
  };
}
