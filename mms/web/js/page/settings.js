// The chooser of algorithms, and the What if menu: rules, the target, own shares, and two runs side by side.

import { element, part } from "../dom.js";
import { control } from "./widgets.js";

export class Settings {
  #algorithm;
  #menu;
  #slider;
  #shares;
  /** @type {NonNullable<Shown["targets"]>} */
  #targets = [];

  /**
   * @param {HTMLElement} page @param {Menus} menus
   * @param {{change: (change: Change) => void, contrast: (withEarlier: boolean) => void}} actions
   */
  constructor(page, { algorithms }, { change, contrast }) {
    const menu = part(page, ".mms-what-if");
    this.#menu = menu;
    this.#algorithm = /** @type {HTMLSelectElement} */ (part(page, ".mms-algorithm"));
    this.#slider = /** @type {HTMLInputElement} */ (part(menu, ".mms-target input"));
    this.#shares = /** @type {HTMLInputElement} */ (part(menu, '[name="shares"]'));
    this.#algorithm.append(...algorithms.map(([name, title]) => new Option(title, name)));
    this.#algorithm.onchange = () => change({ algorithm: this.#algorithm.value });
    part(menu, ".mms-rules").onchange = () => {
      const off = [...part(menu, ".mms-rules").querySelectorAll("input")].filter((box) => !box.checked);
      change({ skip: off.map((box) => box.value) });
    };
    this.#slider.oninput = () => this.#labelTarget();
    this.#slider.onchange = () => change({ target: this.#targets[this.#slider.valueAsNumber][0] });
    part(menu, "form").onsubmit = (event) => {
      event.preventDefault();
      change({ shares: this.#shares.value.trim() });
    };
    const closing = {
      "beside-earlier": () => contrast(true),
      "beside-usual": () => contrast(false),
      usual: () => change({ usual: true }),
    };
    for (const [name, act] of Object.entries(closing))
      control(menu, name).onclick = () => {
        menu.removeAttribute("open");
        act();
      };
  }

  /** @param {Shown} shown @param {boolean} hasEarlier */
  paint({ algorithm, rules, targets = [], shares, varied }, hasEarlier) {
    const menu = this.#menu;
    this.#algorithm.value = algorithm ?? "";
    this.#paintRules(rules);
    this.#targets = targets;
    part(menu, ".mms-target").hidden = !targets.length;
    this.#slider.max = String(targets.length - 1);
    this.#slider.value = String(targets.findIndex(([, , chosen]) => chosen));
    this.#labelTarget();
    // What was typed and refused stays, to be corrected.
    if (shares !== this.#shares.defaultValue) this.#shares.value = this.#shares.defaultValue = shares ?? "";
    menu.classList.toggle("mms-varied", varied);
    control(menu, "beside-earlier").disabled = !hasEarlier;
    control(menu, "beside-usual").disabled = control(menu, "usual").disabled = !varied;
  }

  #labelTarget() {
    this.#slider.ariaValueText = this.#targets[this.#slider.valueAsNumber]?.[1] ?? "";
    part(this.#menu, "output").textContent = this.#slider.ariaValueText;
  }

  /** The boxes stay while the rules do, so that the keyboard keeps its place. @param {Shown["rules"]} rules */
  #paintRules(rules) {
    const list = part(this.#menu, ".mms-rules div");
    part(this.#menu, ".mms-rules").hidden = !rules.length;
    if (list.textContent !== rules.map(([, title]) => title).join("")) {
      const box = (/** @type {string} */ value) => Object.assign(element("input"), { type: "checkbox", value });
      list.replaceChildren(...rules.map(([name, title]) => element("label", "", box(name), title)));
    }
    list.querySelectorAll("input").forEach((box, place) => {
      box.checked = !rules[place][2];
    });
  }
}
