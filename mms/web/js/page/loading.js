// The dialog for a file or pasted text. Python reads it, and what it understood is shown before it is used.

import { part } from "../dom.js";
import { inBase64, unlessReplaced } from "./requests.js";
import { control, notice, textTable, withLead } from "./widgets.js";

const TYPING_PAUSE_MS = 250;
/** Just more than Python accepts, so that it can refuse a huge file without all of it being loaded. */
const MOST_BYTES = 20_000_001;

export class Loader {
  #requests;
  #dialog;
  #text;
  #file;
  #options;
  #picker;
  /** Each role that has been chosen for a row or a column, in order. @type {string[][]} */
  #roles = [];
  /** @type {number[] | undefined} */
  #picked;
  /** @type {NewTable | undefined} */
  #understood;
  /** @type {Source | null} */
  #source = null;

  /** @param {HTMLElement} page @param {import("./requests.js").Requests} requests @param {(table: NewTable) => void} use */
  constructor(page, requests, use) {
    const dialog = /** @type {HTMLDialogElement} */ (part(page, ".mms-loading"));
    this.#requests = requests;
    this.#dialog = dialog;
    this.#text = /** @type {HTMLTextAreaElement} */ (part(dialog, "textarea"));
    this.#file = /** @type {HTMLInputElement} */ (part(dialog, '[type="file"]'));
    this.#options = /** @type {HTMLFormElement} */ (part(dialog, "form"));
    this.#picker = /** @type {HTMLSelectElement} */ (part(dialog, ".mms-picker select"));
    this.#text.oninput = () => {
      this.#file.value = "";
      this.#take(this.#text.value.trim() ? { text: this.#text.value } : null, TYPING_PAUSE_MS);
    };
    this.#file.onchange = () => this.#takeFile().catch((error) => this.#show({ problem: error.message }));
    this.#options.oninput = () => this.#read(TYPING_PAUSE_MS);
    this.#options.onsubmit = (event) => event.preventDefault();
    this.#picker.onchange = () => {
      this.#picked = [...this.#picker.selectedOptions].map(({ index }) => index);
      this.#read(TYPING_PAUSE_MS);
    };
    part(dialog, ".mms-roles").onchange = ({ target }) => {
      const { name, value } = /** @type {HTMLSelectElement} */ (target);
      this.#roles.push([name, value]);
      this.#read();
    };
    control(dialog, "close").onclick = () => dialog.close();
    control(dialog, "use").onclick = () => {
      const table = this.#understood;
      dialog.close();
      this.#text.value = this.#file.value = "";
      this.#options.reset();
      this.#take(null);
      if (table) use(table);
    };
  }

  open() {
    this.#dialog.showModal();
  }

  async #takeFile() {
    const [file] = this.#file.files ?? [];
    this.#options.reset();
    this.#take(file ? { name: file.name, content: await inBase64(file.slice(0, MOST_BYTES)) } : null);
  }

  /** @param {Source | null} source */
  #take(source, wait = 0) {
    this.#source = source;
    this.#roles = [];
    this.#picked = undefined;
    this.#options.hidden = !source;
    if (source) this.#read(wait);
    else this.#show({});
  }

  #read(wait = 0) {
    const source = this.#source;
    if (!source) return;
    control(this.#dialog, "use").disabled = true;
    const said = part(this.#dialog, ".mms-understood");
    if (!said.hasChildNodes()) said.append("Reading…");
    this.#requests
      .ask(
        "read",
        { ...source, options: readingOptions(this.#options), roles: this.#roles, picked: this.#picked },
        wait,
      )
      .then(
        (understood) => this.#source === source && this.#show(understood),
        unlessReplaced((problem) => this.#show({ problem })),
      );
  }

  /** @param {Understood} understood */
  #show({ problem, table, summary = [], notices = [], values = [], cells = "", everyone = [], picked = [] }) {
    const dialog = this.#dialog;
    this.#understood = table;
    control(dialog, "use").disabled = !table;
    const lines = [...summary.map(withLead), ...notices.map((text) => notice(text, "note"))];
    part(dialog, ".mms-understood").replaceChildren(...(problem ? [notice(problem, "error")] : lines));
    part(dialog, ".mms-as-read").replaceChildren(...(values.length ? [textTable(values)] : []));
    part(dialog, ".mms-picker").hidden = !everyone.length;
    part(dialog, ".mms-picker span").textContent =
      `There are ${everyone.length.toLocaleString("en")} agents, which is too many. Pick those who take part.`;
    if (!this.#picked)
      this.#picker.replaceChildren(...everyone.map((name, at) => new Option(name, "", false, picked.includes(at))));
    const roles = Object.assign(part(dialog, ".mms-roles"), { hidden: !cells });
    const focused = roles.contains(document.activeElement) && document.activeElement?.getAttribute("name");
    roles.innerHTML = cells;
    [...roles.querySelectorAll("select")].find(({ name }) => name === focused)?.focus({ preventScroll: true });
  }
}

/** The fields of Options in formats/options.py, where null means that Python should detect it. @param {HTMLFormElement} form */
function readingOptions(form) {
  const choices = [...form.querySelectorAll("select")].map(({ name, value }) => [name, JSON.parse(value)]);
  return {
    ...Object.fromEntries(choices),
    swap: form.swap.checked,
    ranks: form.ranks.checked || null,
    scale: form.scale.value.trim(),
    ignore: form.ignore.value,
    agents: form.agents.value ? Number(form.agents.value) : null,
    encoding: /** @type {HTMLInputElement} */ (part(form, '[name="encoding"]')).value.trim() || null,
    sheet: form.sheet.value || null,
  };
}
