// What the page asks of Python, and what it gets back. The other end is mms/session/respond.py.

/** A table to run. `settings` are written as in a link, and `readable` stands in for a sheet that cannot be read. */
interface Table {
  sheet: Sheet;
  settings: string;
  title: string;
  description: string;
  readable?: Sheet | null;
  /** How much longer than usual its shares are searched for. */
  seconds?: number;
}

/** A table that has not been opened yet. */
type NewTable = Pick<Table, "sheet" | "title" | "description">;

/** What to change about a run, beside its table. Null asks for the strongest algorithm, and "" for the usual value. */
interface Change {
  usual?: true;
  algorithm?: string | null;
  skip?: string[];
  target?: string;
  shares?: string;
  epsilon?: string;
  choice?: [step: number, option: number | string];
  seconds?: number;
}

/** The whole lesson; or at first perhaps the `step` or the opening that will be on show; or no run, but only the shares. */
interface Wanted {
  want?: "lesson" | "step" | "opening" | "shares";
  step?: number;
}

type Remarks = Record<string, string>;

/** Each kind of request, with its response. A file's `content` is in base64. */
interface Exchanges {
  open: [Wanted & { query?: string; sample?: string }, Shown];
  run: [Wanted & { table: Table; before?: Table; change?: Change }, Shown];
  rival: [{ table: Table }, { text?: string; algorithm?: string }];
  contrast: [{ table: Table; other?: Table }, Contrast];
  read: [
    Source & { options: Record<string, unknown>; roles: string[][]; picked?: number[]; into?: PasteTarget },
    Understood,
  ];
  nearby: [{ table: Table; phase: string; seed: number }, Nearby];
  generate: [{ kind: string; agents: number; items: number; seed: number }, NewTable];
  valuation: [{ table: Table; agent: number; kind?: string }, { sheet?: Sheet; verdicts?: string[][] }];
  file: [{ table: Table; name: string; remarks?: Remarks; steps?: number[] }, { name: string; content: string }];
  remarks: [{ content: string }, { remarks: Remarks }];
  move: [{ table: Table; step: number; move: Move }, Verdict];
  practice: [{ table: Table; goal: string; seed: number }, { query: string }];
  section: [{ number: number }, Section];
}

/** A table near the open one. `size` is the open one's, and `query` opens this one at the step where the phase acts. */
interface Nearby {
  agents: string[];
  items: string[];
  size: [agents: number, items: number];
  cells: { text: string; heat: number; was: string | null }[][];
  caption: string;
  why: string;
  query: string;
}

type SessionRequest = { [Kind in keyof Exchanges]: { do: Kind } & Exchanges[Kind][0] }[keyof Exchanges];

type Source = { text: string } | { name: string; content: string };

interface Kept {
  id: string;
  allocation?: import("./tables/drafts.js").TableWork["allocation"];
}

/** A sentence above the player. Its button, if it has a `remedy`, asks for `change`. */
interface PageNote {
  text: string;
  tone: "note" | "warning" | "error";
  remedy: string;
  change: Change | null;
  /** Further buttons. */
  others: [label: string, change: Change][];
}

/** A table and its run: a lesson, a preview of one, plain text if it is too big to draw, or none of these. */
interface Shown {
  /** The last that could be read. */
  table: Table;
  sample: string | null;
  faults: Fault[];
  notes: PageNote[];
  /** The phases that never act, each with a step that says so. */
  empty?: [step: number, phase: string][];
  /** The address, without the step. */
  query: string;
  /** Why there is no link, if there is none. */
  refusal: string;
  algorithm: string | null;
  rules: [name: string, title: string, off: boolean][];
  /** It is not the algorithm's usual run. */
  varied: boolean;
  files: [name: string, label: string][];
  targets?: [value: string, label: string, chosen: boolean][];
  shares?: string;
  lesson?: Lesson;
  preview?: Lesson;
  plain?: { text: string; rows: string[][]; steps: string[] };
  start?: Place | null;
  /** The first step that an edit changed, and a sentence that says so. */
  changed?: number | null;
  message?: string;
}

/** A step of each of two runs; null where one has none to match. */
interface Facing {
  steps: (number | null)[];
  same: boolean;
}

interface TwoLessons {
  lessons: Lesson[];
  labels: string[];
  facings: Facing[];
}

interface Contrast extends Partial<TwoLessons> {
  lines: string[];
  rows: string[][];
}

/** The table on screen, with the agents' order in `seats`, and the cell that text was pasted onto. */
interface PasteTarget extends Spot {
  agents: string[];
  items: string[];
  seats: number[];
  /** What can be typed into: "numbers", "words", or only "names". */
  holds: string;
  grows: boolean;
  /** The screen has a column for each agent. */
  upright: boolean;
}

/** The table's size after a paste, and the text for each value or, with one null, name. */
interface Filling {
  agents: number;
  items: number;
  cells: [agent: number | null, item: number | null, text: string][];
}

/** The detail of an `mms-paste` event. `fill` gives false if the table has changed its shape meanwhile. */
interface Pasting {
  text: string;
  into: PasteTarget;
  fill(filling: Filling): boolean;
}

/** See session/advice.py. */
interface Remedy {
  label: string;
  option: string;
  value: string | boolean;
  role: string;
}

interface Advice {
  text: string;
  remedies: Remedy[];
}

/** What was understood of a file or of pasted text. `cells` is HTML. With too many agents, some are `picked`. */
interface Understood {
  problem?: Advice;
  table?: NewTable;
  /** For a paste: what it does to the open table, and whether that needs no preview. */
  filling?: Filling;
  sure?: boolean;
  summary?: string[][];
  notices?: Advice[];
  values?: string[][];
  cells?: string;
  everyone?: string[];
  picked?: number[];
}

/** A section of the course. Its `text` has paragraphs and **bold** words. */
interface Section {
  number: number;
  titles: string[];
  text: string;
  question: string;
  replies: { label: string; feedback: string; right: boolean }[];
  exercise: Exercise | null;
  lesson: Lesson | null;
  steps: boolean;
  query: string;
  glossary: string[][];
}

/** See course/by_hand.py. */
interface Exercise {
  kind: "split" | "bag";
  things: [name: string, worth: number][];
  piles: string[];
  tray: string;
  unit: string;
  scale: number;
  start: ExerciseRemark;
  remarks: Record<number, ExerciseRemark>;
  reveal: string;
  solution: [thing: number, pile: number][];
  enough: number;
}

interface ExerciseRemark {
  caption: string;
  why: string;
  solved: boolean;
}

interface Menus {
  samples: Record<string, [name: string, title: string][]>;
  algorithms: [name: string, title: string][];
  newTables: Record<string, string>;
  valuations: Record<string, [title: string, meaning: string]>;
}

/** What Python is doing. Without a `total` there is no telling how long it takes. */
interface Work {
  label: string;
  done?: number;
  total?: number;
}

/** How requests reach Python. */
interface Transport {
  /** The response, if it can be had without Python. */
  readyMade?(request: SessionRequest): Promise<object | undefined>;
  /** Gives the response, or null if `signal` has aborted. No other request is sent until then. */
  send(request: SessionRequest, signal: AbortSignal, onWork: (work: Work) => void): Promise<object | null>;
}

/** The player; the same with the editor open, or at the shares; only the table's controls; those and the run's; Learn; or nothing. */
type PageMode = "walkthrough" | "editor" | "shares" | "table" | "settings" | "course" | "none";

/** All that differs between the app and the static site. */
interface FrontEnd {
  transport: Transport;
  /** The addresses of the walkthrough and of Learn, relative to any page. */
  home: string;
  course: string;
  /** A bare address opens a table of the front end's own, rather than the visitor's last. */
  hasOpening?: boolean;
  goHome(): void;
  /** The static site has no such page. */
  goToCompare?(): void;
  /** Without this, the player has no switch for the theme. */
  onTheme?(theme: string): void;
  /** The open table has been run; or with null, it could not be. */
  onRun?(table: Table | null): void;
}
