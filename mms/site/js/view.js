// Shows a parcel: in the player, or as plain text; and in a grid whatever cannot be typed into the player.

import { element, part } from "../../web/js/dom.js";
import { sameSheet } from "../../web/js/drafts.js";
import { Player } from "../../web/js/player.js";
import { ValuesEditor } from "../../web/js/values.js";
import { PageTheme, stepQuery, textTable } from "./page.js";

export class RunView {
  /** @type {SiteParcel | null} */
  parcel = null;
  /** @type {Player | null} */
  player = null;
  #stage = part(document, ".stage");
  #values = part(document, ".values");
  #whose = /** @type {HTMLSelectElement} */ (part(this.#values, "select"));
  #shown = 0;
  #desk;
  #grid;
  /** @type {Omit<Host, "theme">} */
  #host;
  #theme = new PageTheme();
  /** The sheet that the player's editor has. @type {Sheet | null} */
  #sheet = null;

  /** @param {import("../../web/js/desk.js").Desk} desk @param {Partial<Host>} actions */
  constructor(desk, actions) {
    this.#desk = desk;
    this.#grid = new ValuesEditor(part(this.#values, ".mms-values"), desk);
    this.#whose.onchange = () => this.#paintValues();
    this.#host = {
      keys: "arrows",
      room: () => innerHeight - this.#stage.offsetTop - 6,
      link: (place) => {
        const { refusal, query = "" } = this.parcel ?? {};
        return refusal ? { refusal } : { url: new URL(stepQuery(query, place), location.href).href };
      },
      onTheme: (name) => this.#theme.set(name),
      onEdit: (sheet) => {
        this.#sheet = sheet;
        desk.edit(sheet);
      },
      ...actions,
    };
    desk.watch((change) => change === "edited" && this.#sheet !== desk.draft.sheet && this.offerSheet());
  }

  /** @returns {Place | null} */
  get place() {
    return (this.parcel?.lesson && this.player?.place) || null;
  }

  /** @param {SiteParcel} parcel @param {Place | null} place @param {Tab} [tab] */
  show(parcel, place, tab) {
    const { lesson, plain } = parcel;
    this.parcel = parcel;
    this.#stage.hidden = !lesson;
    this.#stage.inert = false;
    this.#stage.classList.remove("behind");
    part(document, ".description").textContent =
      parcel.description || (lesson ? "In the Table tab, click a value or a name to change it." : "");
    part(document, ".plain").replaceChildren(...(plain ? plainRun(plain) : []));
    if (lesson && this.player) this.player.show(lesson, place);
    else if (lesson) {
      this.player = new Player(part(this.#stage, ".mms"), lesson, { ...this.#host, theme: this.#theme.name }, place);
      this.#theme.players.push(this.player);
    }
    this.offerSheet(parcel.message);
    part(this.#stage, ".mms").dataset.lesson = String(++this.#shown);
    if (!tab || !lesson) return;
    this.player?.openTab(tab);
    // Having chosen something, the keys should work the player, not the chooser.
    if (document.activeElement?.matches(".mms-chooser:not(.mms-keyed), #own"))
      part(this.#stage, ".mms").focus({ preventScroll: true });
  }

  /** Whether the parcel is of the open table, perhaps before some edits. */
  get related() {
    return this.parcel !== null && !this.#stage.inert;
  }

  /** Whether it is of the open table as it stands. */
  get current() {
    return this.parcel !== null && this.related && sameSheet(this.parcel.sheet, this.#desk.draft.sheet);
  }

  /** Another table has been opened, so the picture takes no more edits. */
  fallBehind() {
    this.#stage.inert = true;
    this.dim();
  }

  /** Show that the picture is out of date. */
  dim() {
    this.#stage.classList.add("behind");
    part(document, ".plain").replaceChildren();
    this.#paintValues();
  }

  /** A sheet of another shape than the run on show has no place in its table. */
  offerSheet(message = "") {
    this.#sheet = this.#desk.draft.sheet;
    this.player?.setSheet(this.#fits ? this.#sheet : null, this.#desk.faults, message);
    this.#paintValues();
  }

  get #fits() {
    const [{ agents, items }, lesson] = [this.#desk.draft.sheet, this.parcel?.lesson];
    return lesson?.agents.length === agents.length && lesson.items.length === items.length;
  }

  #paintValues() {
    const { agents, rows } = this.#desk.draft.sheet;
    this.#values.hidden = !agents.length || (this.#fits && rows !== null && !this.#stage.inert);
    if (this.#values.hidden) return;
    const agent = Math.min(Number(this.#whose.value), agents.length - 1);
    this.#whose.replaceChildren(
      ...agents.map((name, place) => new Option(name, String(place), false, place === agent)),
    );
    part(this.#values, "label").hidden = rows !== null;
    this.#grid.show(rows ? null : agent);
  }
}

/** @param {NonNullable<SiteParcel["plain"]>} plain */
function plainRun({ text, rows, steps }) {
  const listed = textTable([["Step", "What happens"], ...steps.map((step, place) => [String(place + 1), step])]);
  return [element("p", "", text), textTable(rows), element("h2", "", "Steps"), listed];
}
