// The strip of a cell's possible values. The other end is mms/session/sensitivity.py.

interface Exchanges {
  strip: [{ table: Table; agent: number; item: number; seconds: number }, Strip];
}

/** The values that were tried, in order. Unless it is `finished`, more time would give more of them. */
interface Strip {
  stops: Stop[];
  finished: boolean;
}

interface Stop {
  /** What to put into the cell, and what to call it. */
  text: string;
  label: string;
  /** From 0 to 1 along the strip. */
  at: number;
  /** It is the table's own value, with whose run the others are compared. */
  own: boolean;
  /** Neighbours in one stretch have the same outcome, and the same first change. */
  stretch: number;
  outcome: "same-run" | "same-allocation" | "another" | "no-run";
  change: string;
}
