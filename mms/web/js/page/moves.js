// Your move on the page: Python judges each move, and the run goes on from one that it allows.

import { Replaced, unlessReplaced } from "./requests.js";

/**
 * @param {import("./page.js").Page} page @param {import("./requests.js").Requests} requests
 * @param {() => Table | undefined} onShow The table of the run on show, unless an edit has left that run behind.
 * @param {(message: string) => void} say
 * @returns {MoveHost}
 */
export function pageMoves(page, requests, onShow, say) {
  return {
    async judge(step, move) {
      const table = onShow();
      if (!table) throw new Error("The table has changed, and has not been run yet.");
      return requests.ask("move", { table, step, move }).catch((error) => {
        throw error instanceof Replaced ? new Error("Make the move again.") : error;
      });
    },
    take(step, pick) {
      page.startAt({ step });
      page.change({ choice: [step + 1, pick] });
    },
    practise(goal) {
      const [table, seed] = [onShow(), Math.floor(Math.random() * 10_000)];
      if (table)
        requests.ask("practice", { table, goal, seed }).then(({ query }) => page.open({ query }), unlessReplaced(say));
    },
  };
}
