// "Make it happen here": an empty phase offers a nearby table on which it acts. The other end is session/nearby.py.

import { button, colour, element, markCurrent, part, spoken } from "../dom.js";
import { Replaced } from "./requests.js";

export class NearbyTable {
  #requests;
  #actions;
  #panel = Object.assign(element("section", "mms-nearby"), { ariaLabel: "A nearby table", tabIndex: -1 });
  /** Counts the searches, so that an answer to an older one is not shown. */
  #turn = 0;
  #searching = false;

  /**
   * @param {import("./requests.js").Requests} requests
   * @param {{shown: () => Shown | null, open: (query: string) => void}} actions `shown` is null while the run is out of date.
   */
  constructor(requests, actions) {
    this.#requests = requests;
    this.#actions = actions;
    this.#panel.onkeydown = (event) => {
      if (event.key === "Escape") this.close();
      // The player under the panel must not step on.
      event.stopPropagation();
    };
  }

  /**
   * Buttons for the phases that a step says are empty.
   * @param {Shown | null} shown @param {number} step @param {string} only The one phase that is wanted, if any.
   */
  offer(shown, step, only) {
    const empty = (shown?.empty ?? []).flatMap(([index, id]) => (index === step && (!only || id === only) ? id : []));
    const phases = shown?.lesson?.phases.filter(({ id }) => empty.includes(id)) ?? [];
    if (!phases.length) return null;
    const offer = element("div", "mms-happen", ...(phases.length > 1 ? ["Make it happen here:"] : []));
    for (const phase of phases) {
      const label = phases.length > 1 ? phase.label : "Make it happen here";
      const start = button(label, () => this.#start(offer, phase));
      Object.assign(start, { title: "Find a small change to your table with which this phase acts" });
      start.dataset.phase = phase.id;
      offer.append(start);
    }
    return offer;
  }

  close() {
    const player = this.#panel.parentElement;
    this.#turn++;
    if (this.#searching) this.#requests.drop("nearby");
    this.#searching = false;
    player?.classList.remove("mms-under-nearby");
    if (this.#panel.contains(document.activeElement)) player?.focus({ preventScroll: true });
    this.#panel.remove();
  }

  /** @param {HTMLElement} offer @param {Phase} phase */
  #start(offer, phase) {
    const [player, shown] = [offer.closest(".mms"), this.#actions.shown()];
    if (!player || !shown) return;
    const flow = part(player, ".mms-flow");
    for (const one of flow.children) markCurrent(one, one.ariaLabel === phase.label);
    player.append(this.#panel);
    player.classList.add("mms-under-nearby");
    this.#panel.style.top = `${flow.offsetTop + flow.offsetHeight}px`;
    this.#search(shown.table, phase, 0);
  }

  /** @param {Table} table @param {Phase} phase @param {number} seed */
  async #search(table, phase, seed) {
    const turn = ++this.#turn;
    const again = button("Another way", () => this.#search(table, phase, seed + 1));
    const keep = button("Keep my table", () => this.close());
    this.#fill("", [`Looking for a small change with which “${phase.label}” acts…`, ""], keep);
    this.#searching = true;
    const found = await this.#requests.ask("nearby", { table, phase: phase.id, seed }).catch((error) => error);
    if (turn !== this.#turn) return;
    this.#searching = false;
    if (found instanceof Replaced) return this.close();
    if (found instanceof Error) return this.#fill("", [found.message, ""], again, keep);
    const tryIt = button("Try it, in a copy", () => {
      this.close();
      this.#actions.open(found.query);
    });
    tryIt.className = "mms-try";
    this.#fill(markedTable(found), [found.caption, found.why], tryIt, again, keep);
    this.#panel.querySelector(".mms-changed")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** @param {Node | string} table @param {string[]} words @param {HTMLElement[]} buttons */
  #fill(table, [caption, why], ...buttons) {
    const said = element("div", "mms-nearby-words", element("p", "", caption), element("p", "", why));
    this.#panel.replaceChildren(
      Object.assign(element("div", "mms-nearby-table", table), { tabIndex: table ? 0 : -1 }),
      Object.assign(said, { role: "status" }),
      element("div", "mms-nearby-buttons", ...buttons),
    );
    buttons[0].focus({ preventScroll: true });
  }
}

/** @param {Nearby} nearby */
function markedTable({ agents, items, size: [oldAgents, oldItems], cells }) {
  const heading = (/** @type {string} */ name, /** @type {boolean} */ added) =>
    Object.assign(element("th", added ? "mms-added" : "", element("bdi", "", added ? `+ ${name}` : name)), {
      title: name,
    });
  const rows = cells.map((row, agent) => {
    const values = row.map(({ text, heat, was }, item) => {
      const added = agent >= oldAgents || item >= oldItems;
      const old = was === null ? [] : [spoken(", was "), element("s", "", was)];
      const cell = element("td", added || was !== null ? "mms-changed" : "", text, ...old);
      if (added) cell.append(spoken(", added"));
      cell.style.setProperty("--heat", String(heat));
      return cell;
    });
    const line = element("tr", "", heading(agents[agent], agent >= oldAgents), ...values);
    colour(line, agent);
    return line;
  });
  const top = element("tr", "", element("td"), ...items.map((name, item) => heading(name, item >= oldItems)));
  return element(
    "table",
    items.length > 18 ? "mms-dense" : "",
    element("thead", "", top),
    element("tbody", "", ...rows),
  );
}
