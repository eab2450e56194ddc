// What the player's modules, and its hosts, pass to each other. The lesson's own types are in lesson.d.ts.

type Tab = "step" | "table" | "why" | "general" | "checks" | "agent";

/** A step, counted from 0: its outcome, or its question if it has one. */
interface Place {
  step: number;
  asking?: boolean;
}

/** What the visitor has switched on. */
interface View {
  raw: boolean;
  predict: boolean;
  theme: string;
  /** "general", "checks" and "agent" are parts of "why". */
  tab: Tab;
  /** The pseudocode stands beside the evidence. */
  code: boolean;
  /** Next and Back skip what the short tour leaves out. */
  tour: boolean;
  /** Whose argument "Why it works" shows; null follows the proof. */
  viewer: number | null;
}

/** The table as text. Unless everyone is additive, `rows` is null and `forms` has each agent's valuation. */
interface Sheet {
  agents: string[];
  items: string[];
  rows: string[][] | null;
  forms?: SheetForm[];
}

/** See Form in session/forms.py. */
interface SheetForm {
  kind: string;
  rows: string[][];
  setting: string;
  sets: string[];
}

/** What Python could not read: a value, with one null a name, or with two the table as a whole. */
interface Fault {
  agent: number | null;
  item: number | null;
  message: string;
  /** In a form: the clause, or the bit mask of a set. */
  row: number;
}

/** A value, or with one null a name. */
interface Spot {
  agent: number | null;
  item: number | null;
}

/** What an editor types into: the stage, or a grid. */
interface Surface {
  node: HTMLElement;
  scroller: HTMLElement;
  /** Only the values can be changed. */
  fixed: boolean;
  nodeAt(spot: Spot): Element | null | undefined;
  reveal(spot: Spot): void;
  /** The agents, from top to bottom. */
  seats(): number[];
}

type StepLink = { url: string } | { refusal: string };

/** Who judges a student's moves. Steps count from 0. */
interface MoveHost {
  /** Rejects, with a sentence for the student, if the move cannot be judged. */
  judge(step: number, move: Move): Promise<Verdict>;
  /** Show the step's outcome in the run that makes this move. */
  take?: (step: number, pick: number | string) => void;
  /** Open a fresh table at a question with this goal. */
  practise?: (goal: string) => void;
}

/** The page that a player stands in. */
interface Host {
  theme: string;
  view?: Partial<View>;
  /** The keys that the player takes while the focus is elsewhere on the page. */
  keys: "all" | "arrows" | "none";
  prints?: boolean;
  /** Without this, there is no Your move. */
  moves?: MoveHost;
  /** The page around it has its own switch for the theme. */
  themed?: boolean;
  /** The height to fill, in pixels. */
  room(): number;
  link(place: Place): StepLink | Promise<StepLink>;
  /** The address of the example that shows what goes wrong without a phase. */
  example?(phase: Phase): string;
  /** Buttons for a step at which a phase is empty, which find a table on which it is not. */
  offer?(step: number, only: string): HTMLElement | null;
  onMove?(place: Place): void;
  /** Run again with every rule on; or, if none is off, as usual in every way. */
  onRestore?(): void;
  /** The player has filled the screen, or left it. */
  onPresent?(on: boolean): void;
  /** The visitor has switched the player's theme, and the page around it should follow. */
  onTheme?(theme: string): void;
  /** Gets the whole table after each edit. The host answers with `setSheet` once Python has read the latest. */
  onEdit?(sheet: Sheet): void;
  /** Gets a step's number, from 1, and an option's index. The host answers by showing the run that takes it. */
  onChoose?: (step: number, option: number) => void;
}

/** One agent's argument at one beat. */
interface Proof {
  agent: number;
  split: Split;
  argument: Argument;
}

/** How one beat is painted. */
interface Showing {
  raw: boolean;
  /** Your move is asking, so verdicts stay hidden. */
  hiding: boolean;
  /** The whole table, in its own values, stands in place of the evidence. */
  whole: boolean;
  /** A pane of text stands in place of the evidence. */
  covered: boolean;
  /** This stands in place of the evidence. */
  proof?: Proof | null;
  /** How long things take to move, in milliseconds. */
  glide: number;
  typed: import("./tables/editor.js").Editor | null;
}

interface Size {
  width: number;
  height: number;
}
interface Rect extends Size {
  x: number;
  y: number;
}

/** The room on the stage, in pixels. */
interface Space {
  rows: Size;
  heads: Size;
  body: Size;
  em: number;
  narrow: boolean;
}

/** The measures of a row: its bar starts at `left`, between the name and the note. */
interface Lane {
  pitch: number;
  size: number;
  em: number;
  names: number;
  left: number;
  length: number;
  notes: number;
}
