// Hosts the player in the app. Streamlit calls `mount` whenever a rerun brings other data (see ui/player.py).

import { part } from "./dom.js";
import { appTheme, switchAppTheme } from "./frame.js";
import { Player } from "./player.js";
import { appSession } from "./session.js";

/**
 * @typedef {object} Parcel What Python sends.
 * @property {Lesson} lesson
 * @property {string} id Changes with the lesson.
 * @property {string} query The address, without the step.
 * @property {string} refusal Why there is no link, if there is none.
 * @property {Place | null} start
 * @property {(Visit & import("./session.js").Stamp) | null} visit Null for an example, which leaves the visitor's table alone.
 *
 * @typedef {object} Visit
 * @property {string} request Changes when the player is sent to `start`.
 * @property {"" | "play" | "type"} purpose
 * @property {number | null} changed The first step that the last edit changed.
 * @property {string} message
 */

const EXAMPLE_HEIGHT = 590;
/** @type {WeakMap<HTMLElement, Hosted>} */
const hosted = new WeakMap();
/** What outlasts a change of page. @type {{request: string, id: string, place: Place | null, view: Partial<View>}} */
const memory = { request: "", id: "", place: null, view: {} };

/** Where the player should stand, or undefined if where it is. @param {Parcel} parcel */
function destination({ visit, id, start }) {
  if (!visit || visit.request !== memory.request) return visit?.changed == null ? start : { step: visit.changed };
  if (id === memory.id) return undefined;
  return visit.changed === null ? memory.place : { step: visit.changed };
}

class Hosted {
  #root;
  #session = appSession();
  /** The latest from Python, and the one on show. @type {Parcel | null} */
  #latest = null;
  /** @type {Parcel | null} */
  #parcel = null;
  /** @type {Player | null} */
  #player = null;
  /** The sheet that the player's editor has. @type {Sheet | null} */
  #sheet = null;
  #writing = 0;
  #gone = new AbortController();

  /** @param {HTMLElement} root */
  constructor(root) {
    this.#root = root;
    this.#session.desk.watch(() => this.#latest?.visit && this.update(this.#latest), root);
  }

  /** @param {Parcel} parcel */
  update(parcel) {
    this.#latest = parcel;
    const { visit } = parcel;
    if (!visit) this.#player ??= this.#begin(parcel, parcel.start);
    // While the visitor is ahead of Python, its answers are out of date.
    else if (this.#session.isCurrent(visit)) this.#show(parcel, visit);
    else if (this.#sheet !== this.#session.desk.draft.sheet) this.#offerSheet("");
  }

  /** @param {Parcel} parcel @param {Place | null} start */
  #begin(parcel, start) {
    const { desk } = this.#session;
    this.#parcel = parcel;
    /** @type {Host} */
    const host = {
      theme: appTheme(),
      keys: "none",
      room: () => EXAMPLE_HEIGHT,
      link: (place) => this.#link(place),
      onTheme: switchAppTheme,
    };
    /** @type {Partial<Host>} */
    const visitors = {
      keys: "arrows",
      view: memory.view,
      room: () => innerHeight - this.#above() - 6,
      onMove: (place) => this.#moved(place),
      onChoose: (step, option) => {
        // A step's number means something only in the run that Python has now.
        if (this.#parcel?.visit && this.#session.isCurrent(this.#parcel.visit)) this.#session.wish([step, option]);
      },
      onRestoreRules: () => this.#session.wish(null),
      onEdit: (sheet) => {
        this.#sheet = sheet;
        desk.edit(sheet);
      },
    };
    const player = new Player(this.#root, parcel.lesson, parcel.visit ? { ...host, ...visitors } : host, start);
    if (parcel.visit) {
      memory.view = player.view;
      const listener = (/** @type {Event} */ event) => this.#glimpse(player, /** @type {CustomEvent} */ (event).detail);
      document.addEventListener("mms-glimpse", listener, { signal: this.#gone.signal });
    }
    this.#watch(player);
    return player;
  }

  /** @param {Parcel} parcel @param {Visit} visit */
  #show(parcel, { request, purpose, message }) {
    const [place, sent] = [destination(parcel), request !== memory.request];
    const old = this.#player;
    this.#player ??= this.#begin(parcel, place === undefined ? memory.place : place);
    this.#parcel = parcel;
    this.#player.together(() => {
      if (place !== undefined || this.#root.dataset.glimpse)
        old?.show(parcel.lesson, place === undefined ? old.place : place);
      else if (old) this.#moved(old.place);
      this.#offerSheet(message);
    });
    Object.assign(memory, { request, id: parcel.id });
    Object.assign(this.#root.dataset, { lesson: parcel.id, glimpse: "" });
    if (!sent) return;
    if (purpose === "type") this.#player.openTab("table");
    else if (this.#player.view.tab === "table" || purpose) this.#player.openTab("step");
    if (purpose === "play") this.#player.play();
    // Having chosen something, the keys should work the player, not the chooser.
    const chooser = document.activeElement?.closest('[data-testid="stSelectbox"], .mms-chooser:not(.mms-keyed)');
    if (purpose || chooser) this.#root.focus({ preventScroll: true });
  }

  /** @param {Player} player @param {{lesson: Lesson, visit: Visit & import("./session.js").Stamp}} glimpse */
  #glimpse(player, { lesson, visit }) {
    const shown = this.#parcel;
    if (!shown || !this.#session.isCurrent(visit) || shown.visit?.serial === visit.serial) return;
    const { step, asking } = visit.changed === null ? player.place : { step: visit.changed, asking: false };
    const beat = lesson.beats.find((one) => one.step === step && one.asking === asking);
    const alike =
      lesson.agents.length === shown.lesson.agents.length && lesson.items.length === shown.lesson.items.length;
    if (!beat || !alike || lesson.algorithm !== shown.lesson.algorithm) return;
    player.together(() => {
      player.glimpse(lesson, beat);
      this.#offerSheet(visit.message);
    });
    this.#root.dataset.glimpse = String(visit.serial);
  }

  /** A sheet of another shape than the run on show has no place in its table. @param {string} message */
  #offerSheet(message) {
    const { draft, faults } = this.#session.desk;
    const { agents = [], items = [] } = this.#parcel?.lesson ?? {};
    const fits = agents.length === draft.sheet.agents.length && items.length === draft.sheet.items.length;
    this.#sheet = draft.sheet;
    this.#player?.setSheet(fits ? draft.sheet : null, faults, message);
  }

  /** @param {Place} place */
  #link({ step, asking }) {
    const { refusal, visit, query } = this.#parcel ?? {};
    // Pages live one level below the app's root, wherever that is.
    const address = `${visit ? location.pathname : "./"}?step=${step + 1}${asking ? "&beat=ask" : ""}&${query}`;
    return refusal ? { refusal } : { url: new URL(address, location.href).href };
  }

  /** @param {Place} place */
  #moved(place) {
    memory.place = this.#session.place = place;
    clearTimeout(this.#writing);
    this.#writing = setTimeout(() => this.#root.isConnected && this.#session.writeAddress(), 150);
  }

  #above() {
    const frame = this.#root.parentElement ?? this.#root;
    return frame.getBoundingClientRect().top + (frame.closest('[data-testid="stMain"]')?.scrollTop ?? 0);
  }

  /** Streamlit announces no change of theme or of what stands above the player, nor reliably the end of a page. @param {Player} player */
  #watch(player) {
    let [theme, above] = [appTheme(), this.#above()];
    const watch = setInterval(() => {
      if (!this.#root.isConnected) {
        clearInterval(watch);
        player.destroy();
        this.#gone.abort();
      } else if (theme !== appTheme()) {
        theme = appTheme();
        player.setTheme(theme);
      } else if (Math.abs(above - this.#above()) > 1) {
        above = this.#above();
        player.resize();
      }
    }, 200);
  }
}

/** @param {{data: Uint8Array, parentElement: HTMLElement}} component */
export default function mount({ data, parentElement }) {
  const root = part(parentElement, ".mms");
  if (!hosted.has(root)) hosted.set(root, new Hosted(root));
  hosted.get(root)?.update(JSON.parse(new TextDecoder().decode(data)));
}
