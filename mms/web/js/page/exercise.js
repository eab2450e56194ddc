// An exercise of the course: piles to fill by hand, and Python's remark on what they come to.

import { button, element } from "../dom.js";
import { Piles } from "../player/piles.js";

export class ExerciseView {
  node = element("div", "mms-exercise mms-ui");
  #exercise;
  #piles;
  #words = Object.assign(element("div", "mms-remark"), { role: "status" });
  /** The best that a finished split has made sure of. */
  #best = 0;

  /** @param {Exercise} exercise */
  constructor(exercise) {
    const { things, piles, tray, unit, scale, enough, reveal, solution } = exercise;
    this.#exercise = exercise;
    const lines = [
      { size: enough, label: "enough" },
      { size: 100, label: "a share" },
    ];
    const sized = things.map(([name, size]) => ({ name, size, text: size + unit }));
    this.#piles = new Piles({ things: sized, piles, tray, scale, lines: enough ? lines : [] }, (placing, thing) =>
      this.#moved(placing, thing),
    );
    const lay = (/** @type {Exercise["solution"]} */ moves) => {
      this.#piles.placing = things.map(() => null);
      for (const [thing, pile] of moves) this.#piles.placing = this.#piles.placing.with(thing, pile);
      this.#judge();
    };
    const actions = [button("Start again", () => lay([])), button(reveal, () => lay(solution))];
    this.node.append(this.#piles.node, this.#words, element("div", "mms-form mms-inline", ...actions));
    this.#judge();
  }

  get #totals() {
    const { things, piles } = this.#exercise;
    const placing = this.#piles.placing;
    return piles.map((_, pile) =>
      things.reduce((sum, [, size], thing) => sum + (placing[thing] === pile ? size : 0), 0),
    );
  }

  /** @param {(number | null)[]} placing @param {number} thing */
  #moved(placing, thing) {
    const { enough, things } = this.#exercise;
    const closed = enough > 0 && placing[thing] !== null && this.#totals[0] - things[thing][1] >= enough;
    if (closed) this.#piles.placing = placing.with(thing, null);
    this.#judge(closed ? "The bag is enough already, so nothing more goes in. Take something out first." : "");
  }

  #judge(refusal = "") {
    const { kind, unit, start, remarks } = this.#exercise;
    const totals = this.#totals;
    const poorest = Math.min(...totals);
    const finished = kind === "split" && !this.#piles.placing.includes(null);
    const { caption, why, solved } = ((finished || kind === "bag") && remarks[poorest]) || start;
    const whose = (/** @type {number} */ pile) => (pile === totals.lastIndexOf(poorest) ? " is yours" : " is taken");
    if (finished) this.#best = Math.max(this.#best, poorest);
    const record = this.#best && !solved ? ` Your best so far: ${this.#best}.` : "";
    this.#piles.annotate(totals.map((total, pile) => [element("b", "", total + unit), finished ? whose(pile) : ""]));
    this.#words.classList.toggle("mms-solved", solved);
    this.#words.replaceChildren(element("p", "", caption), element("p", "", refusal || why + record));
  }
}
