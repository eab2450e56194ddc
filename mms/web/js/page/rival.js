// At the result, a note when another algorithm does better for the worst-off agent.

import { part } from "../dom.js";
import { notice } from "./widgets.js";

export class RivalNote {
  #notes;
  #requests;
  #actions;
  /** The run that has been asked about. @type {Shown | null} */
  #asked = null;
  /** @type {HTMLElement | null} */
  #note = null;

  /**
   * @param {HTMLElement} page @param {import("./requests.js").Requests} requests
   * @param {{change: (change: Change) => void, compare?: () => void}} actions
   */
  constructor(page, requests, actions) {
    this.#notes = part(page, ".mms-notes");
    this.#requests = requests;
    this.#actions = actions;
  }

  /** @param {Shown | null} shown The run on show, if it is current. @param {Place | null} place */
  async follow(shown, place) {
    const result = place && place.step === shown?.lesson?.beats.at(-1)?.step ? shown : null;
    if (result === this.#asked) return;
    this.#asked = result;
    this.#note?.remove();
    if (!result) return;
    // The result stands without it, so a failure goes unsaid.
    const rival = await this.#requests.askIdly("rival", { table: result.table }).catch(() => null);
    if (!rival?.text || this.#asked !== result) return;
    const { change, compare } = this.#actions;
    const remedies = { "Open that run": () => change({ algorithm: rival.algorithm }) };
    this.#note = notice(rival.text, "note", compare ? { ...remedies, "Compare all methods": compare } : remedies);
    this.#note.classList.add("mms-rival");
    this.#notes.append(this.#note);
  }
}
