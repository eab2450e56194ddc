// The dialog for a file or pasted text. Python reads it, and what it understood is shown before it is used.
// A block that is pasted onto a cell comes here too, and skips the dialog if there is nothing to ask.

import { part } from "../dom.js";
import { isBackup } from "../tables/backup.js";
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
  /** @type {Understood} */
  #understood = {};
  /** The paste that the dialog is about. @type {Pasting | null} */
  #pasting = null;
  /** Pastes are taken one at a time, in order. */
  #pastes = Promise.resolve();
  /** @type {Source | null} */
  #source = null;

  /** @param {HTMLElement} page @param {import("./requests.js").Requests} requests @param {import("../tables/open-table.js").OpenTable} table */
  constructor(page, requests, table) {
    const dialog = /** @type {HTMLDialogElement} */ (part(page, ".mms-loading"));
    this.#requests = requests;
    this.#dialog = dialog;
    this.#text = /** @type {HTMLTextAreaElement} */ (part(dialog, "textarea"));
    this.#file = /** @type {HTMLInputElement} */ (part(dialog, '[type="file"]'));
    this.#options = /** @type {HTMLFormElement} */ (part(dialog, "form"));
    this.#picker = /** @type {HTMLSelectElement} */ (part(dialog, ".mms-whom select"));
    this.#text.oninput = () => {
      this.#file.value = "";
      this.#take(this.#text.value.trim() ? { text: this.#text.value } : null, TYPING_PAUSE_MS);
    };
    this.#file.onchange = () => this.#takeFile().catch((error) => this.#show(refusal(error.message)));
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
      const loaded = this.#understood.table;
      dialog.close();
      this.#clear();
      if (loaded) table.start(loaded, true);
    };
    control(dialog, "fill").onclick = () => {
      const [{ filling }, pasting] = [this.#understood, this.#pasting];
      dialog.close();
      if (filling && !pasting?.fill(filling)) this.#offerAlone();
    };
    page.addEventListener("mms-paste", (event) => {
      /** @type {Pasting} */
      const pasted = /** @type {CustomEvent} */ (event).detail;
      const { id } = table.draft;
      const pasting = {
        ...pasted,
        fill: (/** @type {Filling} */ cells) => table.draft.id === id && pasted.fill(cells),
      };
      this.#pastes = this.#pastes.then(() => this.#paste(pasting));
    });
  }

  open() {
    if (this.#pasting) this.#clear();
    this.#dialog.showModal();
  }

  #clear() {
    this.#pasting = null;
    this.#text.value = this.#file.value = "";
    this.#options.reset();
    this.#take(null);
  }

  /** @param {Pasting} pasting */
  async #paste(pasting) {
    const { text, into } = pasting;
    const understood = await this.#requests
      .ask("read", { text, into, options: {}, roles: [] })
      .catch((error) => refusal(error.message || "The paste was interrupted."));
    const sure = understood.sure && understood.filling;
    if (sure && pasting.fill(sure)) return;
    this.#clear();
    this.#pasting = pasting;
    this.#text.value = text;
    this.#source = { text };
    this.#options.hidden = false;
    this.#show(understood);
    if (sure) this.#offerAlone();
    else this.#dialog.showModal();
    if (understood.filling) control(this.#dialog, "fill").focus({ preventScroll: true });
    await new Promise((closed) => this.#dialog.addEventListener("close", closed, { once: true }));
  }

  /** The table has changed since the text was pasted, so its cells are no longer there to fill. */
  #offerAlone() {
    this.#pasting = null;
    this.#show(refusal("Nothing was pasted, because the table changed meanwhile. Paste it again."));
    this.#dialog.showModal();
  }

  async #takeFile() {
    const [file] = this.#file.files ?? [];
    this.#options.reset();
    if (file && (await isBackup(file))) {
      this.#take(null);
      throw new Error("This file holds a list of tables. Close this, and choose All tables and then Restore.");
    }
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
    control(this.#dialog, "use").disabled = control(this.#dialog, "fill").disabled = true;
    const said = part(this.#dialog, ".mms-understood");
    if (!said.hasChildNodes()) said.append("Reading…");
    this.#requests
      .ask(
        "read",
        {
          ...source,
          options: readingOptions(this.#options),
          roles: this.#roles,
          picked: this.#picked,
          into: this.#pasting?.into,
        },
        wait,
      )
      .then(
        (understood) => this.#source === source && this.#show(understood),
        unlessReplaced((problem) => this.#show(refusal(problem))),
      );
  }

  /** Follow a notice's advice, with the control that it names. @param {Remedy} remedy */
  #follow({ option, value, role }) {
    const field = this.#options.querySelector(`[name="${option}"]`);
    if (role) this.#roles.push([String(value), role]);
    else if (field instanceof HTMLSelectElement) field.value = JSON.stringify(value);
    else if (field instanceof HTMLInputElement && typeof value === "boolean") field.checked = value;
    else if (field instanceof HTMLInputElement) {
      field.closest("details")?.setAttribute("open", "");
      field.value ||= String(value);
      return field.focus();
    }
    field?.closest("details")?.toggleAttribute("open", !role);
    this.#read();
  }

  /** @param {Advice} advice @param {PageNote["tone"]} tone */
  #advise({ text, remedies }, tone) {
    return notice(text, tone, Object.fromEntries(remedies.map((one) => [one.label, () => this.#follow(one)])));
  }

  /** @param {Understood} understood */
  #show(understood) {
    const { problem, table, filling, summary = [], notices = [], values = [], cells = "" } = understood;
    const { everyone = [], picked = [] } = understood;
    const [dialog, pasting] = [this.#dialog, Boolean(this.#pasting)];
    this.#understood = understood;
    dialog.ariaLabel = part(dialog, "h2").textContent = pasting ? "Check what you pasted" : "Load a table";
    part(dialog, 'label:has([type="file"])').hidden = pasting;
    Object.assign(control(dialog, "fill"), { hidden: !pasting, disabled: !filling });
    Object.assign(control(dialog, "use"), {
      textContent: pasting ? "Open as a new table" : "Use this table",
      className: pasting ? "" : "mms-primary",
      hidden: pasting && !table,
      disabled: !table,
    });
    const lines = [...summary.map(withLead), ...notices.map((advice) => this.#advise(advice, "note"))];
    part(dialog, ".mms-understood").replaceChildren(...(problem ? [this.#advise(problem, "error")] : lines));
    part(dialog, ".mms-as-read").replaceChildren(...(values.length ? [textTable(values)] : []));
    part(dialog, ".mms-whom").hidden = !everyone.length;
    part(dialog, ".mms-whom span").textContent =
      `There are ${everyone.length.toLocaleString("en")} agents, which is too many. Pick those who take part.`;
    if (!this.#picked)
      this.#picker.replaceChildren(...everyone.map((name, at) => new Option(name, "", false, picked.includes(at))));
    const roles = Object.assign(part(dialog, ".mms-roles"), { hidden: !cells });
    const focused = roles.contains(document.activeElement) && document.activeElement?.getAttribute("name");
    roles.innerHTML = cells;
    [...roles.querySelectorAll("select")].find(({ name }) => name === focused)?.focus({ preventScroll: true });
  }
}

/** @param {string} text @returns {Understood} */
function refusal(text) {
  return { problem: { text, remedies: [] } };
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
