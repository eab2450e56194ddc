// A question as Your move shows it, on the screen and on slides: the values, with nothing ringed or summed.

/** The rings come with the first hint, and the sums with the second. @typedef {{rings: boolean, sums: boolean}} Hints */

/** @type {Hints} */
const NO_HINTS = { rings: false, sums: false };

/** The hints that have something to show, in the order in which they are given. @param {Beat} beat @returns {(keyof Hints)[]} */
export function hintsOf({ question, table, drawing, listing }) {
  const drawn = question?.picking === "label" ? (drawing?.boxes ?? listing?.entries) : undefined;
  const rings = drawn ? drawn.some(({ ringed }) => ringed) : table.rings.length > 0;
  const sums = !drawn && table.notes.some(({ text }) => /\d/.test(text));
  return [...(rings ? /** @type {const} */ (["rings"]) : []), ...(sums ? /** @type {const} */ (["sums"]) : [])];
}

/** The beat without whatever points to its answer. @param {Beat} beat @param {Hints} hints @returns {Beat} */
export function posedBeat(beat, { rings, sums } = NO_HINTS) {
  const { question, table, drawing, listing } = beat;
  if (!question) return beat;
  const words = { ...beat.words, caption: question.prompt, why: `${question.rule} ${rings ? question.rings : ""}` };
  const notes = sums ? table.notes.map((note) => ({ ...note, verdict: "" })) : question.notes;
  const marks = { ...table, title: "What each item is worth", rings: rings ? table.rings : [], notes };
  if (question.picking !== "label") {
    const { agents, items, lit } = question;
    const clusters = sums ? beat.clusters : beat.clusters.map((box) => ({ ...box, rows: box.rows.map(plainRow) }));
    return {
      ...beat,
      words,
      clusters,
      drawing: null,
      listing: null,
      table: { ...marks, agents, items, lit, leaving: [] },
    };
  }
  if (rings) return { ...beat, words, table: marks };
  return {
    ...beat,
    words,
    table: marks,
    drawing: drawing && {
      ...drawing,
      boxes: drawing.boxes.map((box) => ({ ...box, ringed: false })),
      legend: drawing.legend.filter(({ sample }) => sample !== "ring"),
    },
    listing: listing && { ...listing, entries: listing.entries.map((entry) => ({ ...entry, ringed: false })) },
  };
}

/** An agent's bar with what they hold, and nothing that is on offer. @param {Row} row @returns {Row} */
function plainRow(row) {
  const blocks = row.blocks.filter(({ look, key }) => look !== "offer" && key !== "loan");
  return { ...row, blocks, lit: false, spoken: row.spoken.replace(/; on offer: .*/, ".") };
}
