// What lesson.py sends. Written by tests/web/test_types.py.

interface Lesson {
  title: string;
  algorithm: string;
  warning: string;
  skipped: Array<string>;
  varied: boolean;
  agents: Array<Array<string>>;
  items: Array<Array<string>>;
  cells: Array<Array<Cell>>;
  stories: Array<Array<[number, string]>>;
  phases: Array<Phase>;
  pseudocode: Array<[string, string]>;
  glossary: Array<Term>;
  palettes: Record<string, Record<string, string>>;
  start: number;
  tab: "step" | "why";
  beats: Array<Beat>;
  opening: Beat | null;
  plan: Beat | null;
  tour: Array<number>;
  splits: Array<Split>;
  arguments: Array<Argument>;
  reasons: Array<Reason>;
}

interface HeldMoves {
  moves: Array<Judged>;
  complete: boolean;
}

interface Cell {
  text: string;
  hint: string;
  heat: number;
}

interface Phase {
  id: string;
  label: string;
  subtitle: string;
  opening: string;
  example: string;
  section: number | null;
  section_title: string;
  visits: Array<number>;
  empty: boolean;
}

interface Term {
  word: string;
  meaning: string;
  paper: string;
  forms: Array<string>;
}

interface Beat {
  step: number;
  kind: string;
  phase: string;
  asking: boolean;
  words: Words;
  terms: Array<Term>;
  answers: Array<Answer>;
  clusters: Array<Cluster>;
  ticks: Array<Tick>;
  table: MarkedTable;
  drawing: Drawing | null;
  listing: Listing | null;
  checks: Array<Finding>;
  proofs: ArgumentPlaces | null;
  fork: Fork | null;
  question: Question | null;
}

interface Split {
  columns: Array<Array<Slice>>;
  line: number;
  label: Array<string>;
  names: Array<string>;
}

interface Argument {
  title: string;
  words: Words;
  feet: Array<string>;
  tints: Array<[number, "blue" | "red" | "green" | "spent" | "offer"]>;
  legend: Array<Key>;
  heading: string;
  tallies: Array<Tally>;
  sums: Array<string>;
  terms: Array<Term>;
  holders: Array<number | null>;
  reason: string;
}

interface Reason {
  id: string;
  title: string;
  text: string;
}

interface Judged {
  move: Move;
  verdict: Verdict;
}

interface Words {
  caption: string;
  why: string;
  reference: string;
  line: string;
  rests_on: Array<string>;
}

interface Answer {
  label: string;
  verdict: "right" | "allowed" | "wrong";
}

interface Cluster {
  id: string;
  title: Array<string>;
  rows: Array<Row>;
}

interface Tick {
  x: number;
  label: string;
  goal: boolean;
}

interface MarkedTable {
  title: string;
  agents: Array<number>;
  items: Array<number>;
  rings: Array<[number, number]>;
  lit: Array<number>;
  leaving: Array<number>;
  notes: Array<Note>;
  owners: Array<number | null>;
}

interface Drawing {
  title: string;
  spoken: string;
  boxes: Array<Box>;
  lines: Array<Line>;
  heads: Array<Box>;
  legend: Array<Key>;
  aligned: boolean;
}

interface Listing {
  title: string;
  header: Array<string>;
  entries: Array<ListingRow>;
}

interface Finding {
  status: "holds" | "fails" | "vacuous";
  title: string;
  text: string;
}

interface ArgumentPlaces {
  protected: number;
  places: Array<[number, number]>;
}

interface Fork {
  question: string;
  options: Array<string>;
  chosen: number;
  refusals: Array<Refusal>;
}

interface Question {
  skill: string;
  goal: string;
  prompt: string;
  rule: string;
  picking: "agent" | "agents" | "order" | "items" | "row" | "pairs" | "label";
  agents: Array<number>;
  items: Array<number>;
  merged: Array<Array<number>>;
  lit: Array<number>;
  notes: Array<Note>;
  none: string;
  rings: string;
  phase: string;
}

interface Slice {
  item: number;
  size: number;
  value: string;
}

interface Key {
  sample: "ring" | "held" | "done" | "wanted" | "item" | "edge" | "matched" | "path" | "rule" | "dotted" | "blue" | "red" | "green" | "spent" | "offer";
  text: string;
}

interface Tally {
  name: Array<string>;
  agent: number | null;
  size: number;
  value: string;
  limit: number | null;
  note: string;
  broken: boolean;
}

interface Move {
  agents: Array<number>;
  items: Array<number>;
  label: string;
}

interface Verdict {
  allowed: boolean;
  text: string;
  pick: number | string | null;
}

interface Row {
  agent: number;
  status: string;
  blocks: Array<Block>;
  note: Note;
  spoken: string;
  lit: boolean;
}

interface Note {
  agent: number;
  text: string;
  verdict: string;
  good: boolean;
}

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
  look: "held" | "done" | "wanted" | "item" | "faint" | "frame" | "text" | "strong" | "quiet" | "good" | "bad" | "blue" | "red" | "green" | "spent" | "offer";
  name: Array<string>;
  value: string;
  agent: number | null;
  ringed: boolean;
  tall: boolean;
  align: "start" | "center" | "end";
  key: string;
  hint: string;
}

interface Line {
  start: [number, number];
  end: [number, number];
  stroke: "edge" | "faint" | "matched" | "path" | "look" | "rule" | "dotted";
  agent: number | null;
  weight: number;
  label: string;
  arrow: boolean;
  bend: number;
}

interface ListingRow {
  cells: Array<string>;
  agent: number | null;
  ringed: boolean;
}

interface Refusal {
  label: string;
  reason: string;
}

interface Block {
  x: number;
  width: number;
  look: "held" | "done" | "wanted" | "item" | "faint" | "frame" | "text" | "strong" | "quiet" | "good" | "bad" | "blue" | "red" | "green" | "spent" | "offer";
  name: Array<string>;
  value: string;
  key: string;
  hint: string;
  cut: boolean;
}
