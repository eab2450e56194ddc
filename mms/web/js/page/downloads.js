// The Download menu, and the dialog in which a lecturer chooses steps and adds remarks.

import { button, element, part, saveFile } from "../dom.js";
import { savePictures } from "../player/saving.js";
import { inUnits } from "../text.js";
import { fromBase64, inBase64, unlessReplaced } from "./requests.js";
import { control, withLead } from "./widgets.js";

/** @typedef {{say: (message: string) => void, look: () => {raw: boolean, predict: boolean}}} DownloadActions */

export class Downloads {
  #table;
  #requests;
  #actions;
  #menu;
  #dialog;
  #range;
  #step;
  #remark;
  /** @type {Shown | null} */
  #shown = null;

  /**
   * @param {HTMLElement} page @param {import("../tables/open-table.js").OpenTable} table
   * @param {import("./requests.js").Requests} requests @param {DownloadActions} actions
   */
  constructor(page, table, requests, actions) {
    const dialog = /** @type {HTMLDialogElement} */ (part(page, ".mms-own-lesson"));
    this.#table = table;
    this.#requests = requests;
    this.#actions = actions;
    this.#menu = part(page, ".mms-download");
    this.#dialog = dialog;
    this.#range = /** @type {HTMLFormElement} */ (part(dialog, "form"));
    this.#step = /** @type {HTMLSelectElement} */ (part(dialog, "select"));
    this.#remark = /** @type {HTMLTextAreaElement} */ (part(dialog, "textarea"));
    this.#range.oninput = () => this.#listRemarks();
    this.#step.onchange = () => this.#showRemark();
    this.#remark.oninput = () => this.#keep({ [this.#step.value]: this.#remark.value });
    const upload = /** @type {HTMLInputElement} */ (part(dialog, '[type="file"]'));
    upload.onchange = this.#trying(async () => {
      const content = await inBase64(upload.files?.[0] ?? new Blob());
      upload.value = "";
      this.#keep((await requests.ask("remarks", { content })).remarks);
      this.#showRemark();
    });
    control(dialog, "notes").onclick = this.#saving("notes.json");
    control(dialog, "embed").onclick = this.#trying(async () => {
      part(dialog, "code").textContent = await this.#text("embed.html");
    });
    control(dialog, "close").onclick = () => dialog.close();
    part(dialog, ".mms-handouts").append(...this.#lessonButtons(), this.#picturesButton());
  }

  /** @param {Shown} shown */
  paint(shown) {
    const buttons = (/** @type {boolean} */ figures) =>
      shown.files
        .filter(([name]) => name.endsWith(".tex") === figures)
        .map(([name, label]) => button(label, this.#saving(name)));
    const own = button("Choose steps and add remarks…", () => this.#openDialog());
    const groups = {
      Lesson: shown.lesson ? [...this.#lessonButtons(), own] : [],
      Figures: [...(shown.lesson ? [this.#picturesButton()] : []), ...buttons(true)],
      Data: buttons(false),
    };
    this.#shown = shown;
    part(this.#menu, "div").replaceChildren(
      ...Object.entries(groups).flatMap(([heading, nodes]) =>
        nodes.length ? [element("b", "", heading), ...nodes] : [],
      ),
    );
  }

  #lessonButtons() {
    const slides = this.#trying(async () => printLesson(await this.#text("lesson.html"), this.#actions.look()));
    return [
      button("Lesson in one HTML file", this.#saving("lesson.html")),
      button("Slides: print, or save as PDF", slides),
      button("Worksheet and answer key", this.#saving("worksheet.html")),
      button("Worksheet without the key", this.#saving("questions.html")),
    ];
  }

  #picturesButton() {
    /** @type {HTMLButtonElement} */
    const pressed = button(
      "Pictures: every step as SVG and PNG",
      this.#trying(async () => {
        const exported = new DOMParser().parseFromString(await this.#text("lesson.html"), "text/html");
        const lesson = JSON.parse(part(exported, "#lesson").textContent ?? "");
        await savePictures(lesson, this.#actions.look(), pressed);
      }),
    );
    return pressed;
  }

  /** Remarks belong to one algorithm's run on one table. @returns {Remarks} */
  get #remarks() {
    return this.#table.draft.work?.remarks?.[this.#shown?.algorithm ?? ""] ?? {};
  }

  /** @param {Remarks} changed An empty one is removed. */
  #keep(changed) {
    const written = Object.entries({ ...this.#remarks, ...changed }).filter(([, text]) => text.trim());
    const all = this.#table.draft.work?.remarks;
    this.#table.keepWork({ remarks: { ...all, [this.#shown?.algorithm ?? ""]: Object.fromEntries(written) } });
    this.#listRemarks();
  }

  #openDialog() {
    const outcomes = this.#shown?.lesson?.beats.filter(({ asking }) => !asking) ?? [];
    const captions = outcomes.map(({ step, words }) => `${step + 1}. ${inUnits(words.caption, false)}`);
    this.#step.replaceChildren(...captions.map((caption, step) => new Option(caption, String(step + 1))));
    Object.assign(this.#range.first, { max: captions.length, value: 1 });
    Object.assign(this.#range.last, { max: captions.length, value: captions.length });
    part(this.#dialog, "code").replaceChildren();
    this.#menu.removeAttribute("open");
    this.#showRemark();
    this.#listRemarks();
    this.#dialog.showModal();
  }

  #showRemark() {
    this.#remark.value = this.#remarks[this.#step.value] ?? "";
  }

  get #steps() {
    return [Number(this.#range.first.value), Number(this.#range.last.value)];
  }

  #listRemarks() {
    const [first, last] = this.#steps;
    const lines = Object.entries(this.#remarks).map(([step, text]) =>
      withLead([`Step ${step}${first <= Number(step) && Number(step) <= last ? "" : " (left out)"}:`, text]),
    );
    part(this.#dialog, ".mms-remarks").replaceChildren(...lines);
  }

  /** @param {string} name */
  #file(name) {
    const table = { ...this.#table.toRun, seconds: this.#shown?.table.seconds };
    return this.#requests.ask("file", {
      table,
      name,
      remarks: this.#remarks,
      steps: this.#dialog.open ? this.#steps : undefined,
    });
  }

  /** @param {string} name */
  async #text(name) {
    return new TextDecoder().decode(fromBase64((await this.#file(name)).content));
  }

  /** @param {string} name */
  #saving(name) {
    return this.#trying(async () => {
      const file = await this.#file(name);
      saveFile(new Blob([fromBase64(file.content)]), file.name);
    });
  }

  /** A failure is told where the visitor is looking. @param {() => Promise<void>} work */
  #trying(work) {
    return () => {
      const alert = Object.assign(part(this.#dialog, '[role="alert"]'), { hidden: true });
      const say = (/** @type {string} */ message) => {
        this.#menu.removeAttribute("open");
        if (this.#dialog.open) Object.assign(alert, { textContent: message, hidden: false });
        else this.#actions.say(message);
      };
      return work().catch(unlessReplaced(say));
    };
  }
}

/** Opens the print dialog on an exported lesson, without showing it. @param {string} html @param {Partial<View>} view */
function printLesson(html, view) {
  document.querySelector("iframe.mms-printed")?.remove();
  const frame = Object.assign(element("iframe", "mms-printed"), { srcdoc: html, tabIndex: -1, ariaHidden: "true" });
  frame.dataset.view = JSON.stringify(view);
  frame.style.cssText = "position:fixed;left:0;top:0;width:1280px;height:720px;opacity:0;pointer-events:none";
  frame.onload = () => frame.contentWindow?.print();
  document.body.append(frame);
}
