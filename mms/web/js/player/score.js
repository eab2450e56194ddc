// The score of Your move: how each question went, and the tally by rule. A tab keeps it through a reload.

import { button, element } from "../dom.js";

const SCORE_KEY = "mms.score";

/** `missed` is a wrong move or a look at the outcome. @typedef {"alone" | "hinted" | "missed"} Mark */
/** @typedef {{skill: string, goal: string, mark: Mark}} Marked */

export class Score {
  /** Whether Your move was on, when this table was last on show in this tab. */
  on = false;
  #table = "";
  /** By step. @type {Record<string, Marked>} */
  #marks = {};

  /** The marks stay while the values and the rules do. @param {Lesson} lesson */
  follow({ cells, algorithm, skipped }) {
    const table = JSON.stringify([algorithm, skipped, cells.map((row) => row.map(({ text }) => text))]);
    if (table === this.#table) return;
    const kept = keptScore();
    this.#table = table;
    [this.on, this.#marks] = kept?.table === table ? [kept.on, kept.marks] : [false, {}];
  }

  /** Only the first mark of a question counts. @param {number} step @param {Question} question @param {Mark} mark */
  mark(step, { skill, goal }, mark) {
    this.#marks[step] ??= { skill, goal, mark };
    this.keep();
  }

  /** The run is another from this step on. @param {number} step */
  dropFrom(step) {
    this.#marks = Object.fromEntries(Object.entries(this.#marks).filter(([at]) => Number(at) < step));
    this.keep();
  }

  keep() {
    try {
      sessionStorage.setItem(
        SCORE_KEY,
        JSON.stringify({ version: 1, table: this.#table, on: this.on, marks: this.#marks }),
      );
    } catch {
      // The score then lasts as long as the page.
    }
  }

  get total() {
    return tally(Object.values(this.#marks));
  }

  /** The tally of each rule, the weakest first. A hinted move counts for half. */
  get rules() {
    const marks = Object.values(this.#marks);
    const rules = [...new Set(marks.map(({ skill }) => skill))].map((skill) => {
      const own = marks.filter((one) => one.skill === skill);
      return { skill, goal: (own.find(({ mark }) => mark !== "alone") ?? own[0]).goal, ...tally(own) };
    });
    const part = (/** @type {(typeof rules)[0]} */ { alone, hinted, asked }) => (alone + hinted / 2) / asked;
    return rules.sort((a, b) => part(a) - part(b) || b.missed - a.missed);
  }
}

/** @param {Marked[]} marks */
function tally(marks) {
  const count = (/** @type {Mark} */ wanted) => marks.filter(({ mark }) => mark === wanted).length;
  return { alone: count("alone"), hinted: count("hinted"), missed: count("missed"), asked: marks.length };
}

/** @returns {{table: string, on: boolean, marks: Record<string, Marked>} | null} */
function keptScore() {
  try {
    const kept = JSON.parse(sessionStorage.getItem(SCORE_KEY) ?? "");
    return kept.version === 1 ? kept : null;
  } catch {
    return null;
  }
}

/** @param {Score} score @param {{again: () => void, close: () => void, practise?: (goal: string) => void}} actions */
export function scoreCard({ rules, total }, { again, close, practise }) {
  const line = (/** @type {"th" | "td"} */ tag, /** @type {(string | number)[]} */ ...cells) =>
    element("tr", "", ...cells.map((cell) => element(tag, "", String(cell || "–"))));
  const lines = rules.map(({ skill, alone, hinted, missed }) => line("td", skill, alone, hinted, missed));
  const [weakest] = rules;
  const label = weakest.alone < weakest.asked ? `Practise “${weakest.skill}” on a fresh table` : "Try a fresh table";
  const fresh = practise ? [button(label, () => practise(weakest.goal), "mms-main")] : [];
  return [
    element("p", "mms-total", `You made ${total.alone} of ${total.asked} moves at the first try and without a hint.`),
    element("div", "mms-turn-buttons", ...fresh, button("Start again", again), button("See the result", close)),
    element("table", "", line("th", "Rule, the weakest first", "On your own", "With a hint", "Missed"), ...lines),
  ];
}
