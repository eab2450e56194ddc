// Choosing the reading of a text, and the form of it that fits.

const FAMILY = 'Arial, "Liberation Sans", Helvetica, sans-serif';
const LEADING = 1.12;
const SMALLEST = 9.5;
const gauge = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
/** @type {Map<string, number>} */
const measured = new Map();

/** Text carries both percent and raw values (see engine/units.py). @param {string} text @param {boolean} raw */
export function inUnits(text, raw) {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they mark the two readings.
  return text.replace(/\x02([^\x1f]*)\x1f([^\x1e\x03]*)[^\x03]*\x03/g, raw ? "$2" : "$1");
}

/** A message with each right-to-left name that it quotes isolated (see model/names.py). @param {string} text */
export function quotesIsolated(text) {
  return text.replace(
    /“([^“”\u2068]*[\u0590-\u08ff\u202e\ufb1d-\ufdff\ufe70-\ufefc][^“”\u2068]*)”/g,
    "“\u2068$1\u2069”",
  );
}

/** A line that begins inside an isolated name, with that isolate opened again. @param {string} line */
export function reisolated(line) {
  return /^[^\u2068]*\u2069/.test(line) ? `\u2068${line}` : line;
}

/** The width of a text, in ems. @param {string} text */
export function ems(text, bold = false) {
  const key = `${Number(bold)}${text}`;
  let width = measured.get(key);
  if (width === undefined) {
    gauge.font = `${bold ? "bold " : ""}100px ${FAMILY}`;
    width = gauge.measureText(text).width / 100;
    measured.set(key, width);
  }
  return width;
}

/** The text broken at spaces, or null if a word is too wide. @param {string} text @param {number} room @param {boolean} bold */
function broken(text, room, bold) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(" ")) {
    if (ems(word, bold) > room) return null;
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && ems(longer, bold) <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map(reisolated);
}

/**
 * The first of the texts that fits, a little smaller or on several lines if it must. Nothing is ever clipped,
 * because two clipped names could look alike.
 * @param {string[]} texts
 * @param {{width: number, height: number, size: number, bold?: boolean, least?: number}} room
 * @returns {{text: string, size: number} | null}
 */
export function fit(texts, { width, height, size, bold = false, least = 0.8 }) {
  const largest = Math.min(size, height / LEADING);
  const smallest = Math.max(largest * least, SMALLEST);
  for (const text of texts) {
    for (const tried of largest < smallest ? [] : [largest, (largest + smallest) / 2, smallest]) {
      const lines = broken(text, width / tried, bold);
      if (lines && lines.length * tried * LEADING <= height + 0.01) return { text: lines.join("\n"), size: tried };
    }
  }
  return null;
}

/** A name's forms, and last its number in the table, which always fits. @param {string[]} forms @param {number} index */
export function orNumber(forms, index) {
  return [...forms, `#${index + 1}`];
}
