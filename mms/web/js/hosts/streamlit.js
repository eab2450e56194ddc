// Starts the page in the app, and carries its requests through Streamlit (see ui/transport.py).

import { element } from "../dom.js";
import { Page } from "../page/page.js";
import { Replaced } from "../page/requests.js";

/**
 * @typedef {object} Mounting
 * @property {string} markup
 * @property {Menus} menus
 * @property {PageMode} mode
 * @property {string} name The app's page.
 * @property {boolean} isDrawn Python draws more of that page.
 * @property {boolean} hasOpening
 * @property {{query?: string, step?: number, change?: Change} | null} command What another page of the app has asked to be shown.
 *
 * @typedef {{number: number, work?: Work, response?: object, files?: string, keep?: Kept}} Message
 * @typedef {(name: string, value: unknown) => void} SetState
 */

/** A request that Python has not acknowledged by then is sent again, since the server may have been away. */
const RETRY_MS = 2000;

/** @implements {Transport} */
class StreamlitTransport {
  /** @type {SetState} */
  setState = () => {};
  /** Python opens the address unasked, as request 0, so that the first picture waits for no second rerun. */
  unasked = false;
  /** The table that ran last, for the pages that Python draws. @type {Table | null} */
  table = null;
  /** Called when a file of the user's own functions has been saved. */
  onSave = () => {};
  /** @type {{kept: Kept}} */
  page = { kept: { id: "" } };
  #toldKept = "";
  /** @type {string | undefined} */
  #files;
  #number = 0;
  #state = {};
  /** @type {(message: Message) => void} */
  #listener = () => {};

  constructor() {
    addEventListener("mms-message", () => this.#deliver());
  }

  /** @param {SessionRequest} request @param {AbortSignal} signal @param {(work: Work) => void} onWork @returns {Promise<object | null>} */
  send(request, signal, onWork) {
    const sent = this.unasked && request.do === "open" && request.query !== undefined;
    const number = sent ? 0 : ++this.#number;
    this.unasked = false;
    if (request.do === "open" || request.do === "run") this.table = null;
    return new Promise((resolve) => {
      const retry = setInterval(() => this.tell({ number, request }), RETRY_MS);
      const abandon = () => {
        clearInterval(retry);
        // Any rerun stops the one under way.
        if (!(signal.reason instanceof Replaced)) setTimeout(() => this.#number === number && this.tell({}));
        resolve(null);
      };
      signal.addEventListener("abort", abandon);
      this.#listener = (message) => {
        if (message.number !== number) return;
        clearInterval(retry);
        if (message.work) onWork(message.work);
        if (!message.response) return;
        signal.removeEventListener("abort", abandon);
        // Each later rerun repeats these messages.
        this.#listener = () => {};
        resolve(message.response);
      };
      if (sent) this.#deliver();
      else this.tell({ number, request });
    });
  }

  /** Start a rerun. Only a state that has changed does so, hence the time. @param {object} state */
  tell(state = this.#state) {
    this.#state = state;
    this.#toldKept = JSON.stringify(this.page.kept);
    this.setState("state", { ...state, table: this.table, kept: this.page.kept, time: Date.now() });
  }

  /** Python must hear of another table's work, and of what it has asked to be stored. */
  tellKept() {
    if (this.#toldKept !== JSON.stringify(this.page.kept)) this.tell();
  }

  /** See message.js. */
  #deliver() {
    if (this.unasked) return;
    for (const message of /** @type {{mmsMessages?: Message[]}} */ (globalThis).mmsMessages?.splice(0) ?? [])
      if (message.files) this.#noteFiles(message.files);
      else if (message.keep) {
        this.page.kept = message.keep;
        this.tellKept();
      } else this.#listener(message);
  }

  /** @param {string} files Their fingerprint. */
  #noteFiles(files) {
    const saved = this.#files !== undefined && this.#files !== files;
    this.#files = files;
    if (saved) this.onSave();
  }
}

/** The page outlasts Streamlit's reruns and its changes of page, and moves to whichever element it is given. */
class Mounted {
  #root = element("div", "mms-page");
  #transport = new StreamlitTransport();
  /** Takes Streamlit's background, and so tells of a change of theme. */
  #probe = element("span", "mms-probe");
  #page;
  /** @type {Mounting | null} */
  #last = null;

  /** @param {Mounting} mounting */
  constructor({ markup, menus, mode, isDrawn, hasOpening }) {
    this.#root.innerHTML = markup;
    this.#root.append(this.#probe);
    this.#transport.unasked = !isDrawn && mode !== "course";
    this.#page = new Page(this.#root, menus, {
      transport: this.#transport,
      home: "./",
      course: "./learn",
      hasOpening,
      goHome: () => this.#transport.tell({ turn: [this.#last?.name, "walkthrough"] }),
      goToCompare: () => this.#transport.tell({ turn: [this.#last?.name, "compare"] }),
      onRun: (table) => {
        this.#transport.table = this.#last?.isDrawn ? table : null;
        if (this.#last?.mode === "table") this.#transport.tellKept();
      },
    });
    this.#transport.page = this.#page;
    this.#transport.onSave = () => this.#page.refresh();
    this.#probe.ontransitionend = () => {
      this.#followTheme();
      // Python's charts need a rerun to follow.
      if (this.#last?.isDrawn) this.#transport.tell();
    };
  }

  /** @param {Mounting} mounting @param {HTMLElement} parent @param {SetState} setState */
  update(mounting, parent, setState) {
    const [{ mode, name, command }, last] = [mounting, this.#last];
    this.#last = mounting;
    this.#transport.setState = setState;
    if (this.#root.parentElement !== parent) parent.append(this.#root);
    if (!last) this.#followTheme();
    if (name !== last?.name) this.#page.turnTo(mode);
    if (command?.query) this.#page.open({ query: command.query });
    else if (command?.change) this.#page.change(command.change);
    else if (command?.step !== undefined) this.#page.startAt({ step: command.step });
  }

  #followTheme() {
    const [red, green, blue] =
      getComputedStyle(this.#probe)
        .color.match(/[\d.]+/g)
        ?.map(Number) ?? [];
    this.#page.setTheme(red + green + blue < 384 ? "dark" : "light");
  }
}

/** Streamlit calls this whenever the data changes. @param {{data: Mounting, parentElement: HTMLElement, setStateValue: SetState}} component */
export default function mountPage({ data, parentElement, setStateValue }) {
  const app = /** @type {{mmsPage?: Mounted}} */ (globalThis);
  app.mmsPage ??= new Mounted(data);
  app.mmsPage.update(data, parentElement, setStateValue);
}
