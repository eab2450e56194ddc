// The controls around the site's player.

import { button, element, part } from "../../web/js/dom.js";
import { handoutButtons } from "../../web/js/handouts.js";
import { saveFile } from "../../web/js/saving.js";

/** An edit that is answered sooner than this shows no sign of work. */
const PATIENCE_MS = 400;

export class Tools {
  #algorithm = /** @type {HTMLSelectElement} */ (part(document, "#algorithm"));
  #rules = part(document, "#rules");
  #download = part(document, "#download");
  #working = part(document, ".working");
  #showing = 0;
  #actions;

  /**
   * @param {Contents} contents
   * @param {{runWith: (rules: Rules) => void, file: (name: string) => Promise<Uint8Array<ArrayBuffer> | null>, cancel: () => void}} actions
   */
  constructor({ algorithms }, actions) {
    this.#actions = actions;
    this.#algorithm.append(...algorithms.map(([name, title]) => new Option(title, name)));
    this.#algorithm.onchange = () => actions.runWith({ algorithm: this.#algorithm.value, skip: [] });
    this.#rules.onchange = () => {
      const skipped = [...this.#rules.querySelectorAll("input")].filter((box) => !box.checked);
      actions.runWith({ algorithm: this.#algorithm.value, skip: skipped.map((box) => box.value) });
    };
    part(this.#working, "button").onclick = actions.cancel;
    for (const menu of [this.#rules, this.#download]) {
      document.addEventListener(
        "pointerdown",
        (event) => event.composedPath().includes(menu) || menu.removeAttribute("open"),
      );
      menu.onkeydown = ({ key }) => void (key === "Escape" && menu.removeAttribute("open"));
    }
  }

  /** @param {SiteParcel} parcel */
  paint({ algorithm, rules, files, lesson }) {
    part(document, ".tools").classList.add("in-use");
    this.#algorithm.value = algorithm ?? "";
    this.#paintRules(rules);
    const saving = files.map(([name, label]) =>
      button(label, async () => {
        const data = await this.#actions.file(name);
        if (data) saveFile(new Blob([data]), name);
      }),
    );
    const exported = async () => new TextDecoder().decode((await this.#actions.file("lesson.html")) || undefined);
    part(this.#download, "div").replaceChildren(...(lesson ? handoutButtons(exported) : []), ...saving);
  }

  /** The boxes stay while the rules do, so that the keyboard keeps its place. @param {SiteParcel["rules"]} rules */
  #paintRules(rules) {
    const list = part(this.#rules, "div");
    const off = rules.filter(([, , skipped]) => skipped).length;
    this.#rules.hidden = !rules.length;
    part(this.#rules, "summary").textContent = off ? `Rules: ${off} off` : "Rules";
    if (list.textContent !== rules.map(([, title]) => title).join("")) {
      const box = (/** @type {string} */ value) => Object.assign(element("input"), { type: "checkbox", value });
      list.replaceChildren(...rules.map(([name, title]) => element("label", "", box(name), title)));
    }
    list.querySelectorAll("input").forEach((box, place) => {
      box.checked = !rules[place][2];
    });
  }

  /** @param {Work | null} work */
  showWork(work) {
    if (!work) {
      clearTimeout(this.#showing);
      this.#showing = 0;
      this.#working.hidden = true;
      return;
    }
    const { label, done = 0, total } = work;
    const bar = part(this.#working, "progress");
    part(this.#working, "span").textContent = total ? `${label}: ${done} of ${total}` : `${label}…`;
    if (total) bar.setAttribute("value", String(done / total));
    else bar.removeAttribute("value");
    this.#showing ||= setTimeout(() => this.#working.removeAttribute("hidden"), PATIENCE_MS);
  }
}
