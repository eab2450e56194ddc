// The one place for the whole table: its name and values, other types of valuation, and starting or loading another.

import { part, saveFile } from "../dom.js";
import { backupFile, restoreBackup } from "../tables/backup.js";
import { formsOf } from "../tables/reshape.js";
import { ValuesEditor } from "../tables/values.js";
import { Loader } from "./loading.js";
import { unlessReplaced } from "./requests.js";
import { control, withLead } from "./widgets.js";

const TYPING_HINT =
  "Click a cell and type, or paste a block. Fractions and decimals, such as 1/3 and 0.1, are read exactly.";

export class TableEditor {
  #node;
  #opener;
  #table;
  #requests;
  #valuations;
  #values;
  #name;
  #byAgent;
  #whose;
  #type;
  #seed = 0;
  /** The sheet and the agent whose classes are listed. @type {[Sheet, number] | null} */
  #judged = null;

  /**
   * @param {HTMLElement} page @param {import("../tables/open-table.js").OpenTable} table
   * @param {import("./requests.js").Requests} requests @param {Menus} menus
   * @param {{say: (message: string) => void, remove: () => void}} actions
   */
  constructor(page, table, requests, { newTables, valuations }, { say, remove }) {
    const node = part(page, ".mms-editor");
    const loader = new Loader(page, requests, table);
    this.#node = node;
    this.#opener = control(page, "edit");
    this.#table = table;
    this.#requests = requests;
    this.#valuations = valuations;
    this.#values = new ValuesEditor(part(node, ".mms-values"), table);
    this.#name = /** @type {HTMLInputElement} */ (part(node, ".mms-table-name"));
    this.#byAgent = /** @type {HTMLInputElement} */ (part(node, ".mms-valuation input"));
    this.#whose = /** @type {HTMLSelectElement} */ (part(node, ".mms-whose"));
    this.#type = /** @type {HTMLSelectElement} */ (part(node, ".mms-type"));
    this.#opener.onclick = control(node, "done").onclick = () => {
      this.open = Boolean(node.hidden);
      this.#opener.focus();
    };
    control(node, "load").onclick = () => loader.open();
    control(node, "delete").onclick = remove;
    setUpBackup(part(node, ".mms-all"), table);
    this.#name.onchange = () => table.rename(this.#name.value.trim());
    this.#name.onkeydown = ({ key }) => void (key === "Enter" && this.#name.blur());
    this.#name.onblur = this.#byAgent.onchange = this.#whose.onchange = () => this.#paint();
    this.#type.append(...Object.entries(valuations).map(([kind, [title]]) => new Option(title, kind)));
    this.#type.onchange = () =>
      this.#retype()
        .catch(unlessReplaced(say))
        .finally(() => this.#paint());
    const fresh = /** @type {HTMLFormElement} */ (part(node, ".mms-new form"));
    fresh.kind.append(...Object.entries(newTables).map(([kind, title]) => new Option(title, kind)));
    fresh.onsubmit = (event) => {
      event.preventDefault();
      part(node, ".mms-new").removeAttribute("open");
      const size = { agents: fresh.agents.valueAsNumber, items: fresh.items.valueAsNumber };
      requests
        .ask("generate", { kind: fresh.kind.value, ...size, seed: ++this.#seed })
        .then(
          (made) => table.start(made, made.sheet.agents.length * made.sheet.items.length > 1000),
          unlessReplaced(say),
        );
    };
    table.watch(() => this.#paint());
  }

  /** @param {boolean} open */
  set open(open) {
    this.#node.hidden = !open;
    this.#opener.ariaExpanded = String(open);
    this.#paint();
  }

  /** Start typing into the first cell that cannot be read. */
  showFault() {
    const [fault] = this.#table.faults;
    this.#byAgent.checked = false;
    this.open = true;
    this.#whose.value = String(fault?.agent ?? 0);
    this.#paint();
    this.#values.openFault();
  }

  async #retype() {
    const table = this.#table.toRun;
    const { sheet } = await this.#requests.ask("valuation", {
      table,
      agent: Number(this.#whose.value),
      kind: this.#type.value,
    });
    if (sheet && table.sheet === this.#table.draft.sheet) this.#table.edit(sheet);
  }

  #paint() {
    const { draft, store } = this.#table;
    const { agents, rows } = draft.sheet;
    if (this.#node.hidden || !agents.length) return;
    if (document.activeElement !== this.#name) this.#name.value = draft.title;
    control(this.#node, "delete").disabled = !store.load(draft.id);
    this.#byAgent.checked ||= !rows;
    this.#byAgent.disabled = !rows;
    const agent = this.#byAgent.checked ? Math.min(Number(this.#whose.value), agents.length - 1) : null;
    this.#whose.hidden = this.#type.hidden = agent === null;
    this.#whose.replaceChildren(
      ...agents.map((name, at) => new Option(`${at + 1}. ${name}`, String(at), false, at === agent)),
    );
    this.#type.value = formsOf(draft.sheet)[agent ?? 0].kind;
    part(this.#node, ".mms-valuation small").textContent =
      agent === null ? TYPING_HINT : this.#valuations[this.#type.value][1];
    this.#values.show(agent);
    this.#listClasses(draft.sheet, agent);
  }

  /** @param {Sheet} sheet @param {number | null} agent */
  async #listClasses(sheet, agent) {
    if (this.#judged?.[0] === sheet && this.#judged[1] === agent) return;
    const [list, judged] = [
      part(this.#node, ".mms-verdicts"),
      agent === null ? null : /** @type {[Sheet, number]} */ ([sheet, agent]),
    ];
    this.#judged = judged;
    list.replaceChildren();
    if (agent === null) return;
    // A table that cannot be read has no classes, and the page says why.
    const answer = await this.#requests.ask("valuation", { table: this.#table.toRun, agent }).catch(() => null);
    if (this.#judged === judged) list.replaceChildren(...(answer?.verdicts ?? []).map(withLead));
  }
}

/** Downloading and restoring all tables. @param {HTMLElement} menu @param {import("../tables/open-table.js").OpenTable} table */
function setUpBackup(menu, table) {
  const [save, said] = [control(menu, "backup"), part(menu, '[role="status"]')];
  const upload = /** @type {HTMLInputElement} */ (part(menu, "input"));
  save.onclick = () => saveFile(backupFile(table.store), `my-tables-${new Date().toLocaleDateString("sv")}.json`);
  upload.onchange = async () => {
    const [file] = upload.files ?? [];
    if (!file) return;
    said.textContent = restoreBackup(table.store, await file.text().catch(() => ""));
    upload.value = "";
    table.relist();
  };
  menu.ontoggle = () => said.replaceChildren();
  table.watch(() => {
    save.disabled = !table.store.list().length;
  });
}
