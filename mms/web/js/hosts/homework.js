// A student's homework page (see homework/page.py). It collects the answers, keeps them, and judges nothing.

import { element, part, saveFile } from "../dom.js";
import { Picker } from "../player/picker.js";
import { Piles } from "../player/piles.js";

/**
 * @typedef {object} HomeworkTask
 * @property {string} name
 * @property {"piles" | "picker" | "cell"} control
 * @property {string[]} agents
 * @property {string[]} items Only those that the question shows, by index.
 * @property {number[][]} values
 * @property {import("../player/picker.js").PickerQuestion} question
 *
 * @typedef {{piles?: (number | null)[], agents?: number[], items?: number[], value?: string}} TaskAnswer
 * @typedef {{node: HTMLElement, show: (answer: TaskAnswer) => void}} TaskControl
 * @typedef {(answer: TaskAnswer) => void} OnAnswer
 */

/** @param {HomeworkTask} task @param {OnAnswer} onAnswer @returns {TaskControl} */
function pilesControl({ agents, items, values, question }, onAnswer) {
  const things = question.items.map((item) => ({
    name: items[item],
    text: `${values[0][item]}`,
    size: values[0][item],
  }));
  const names = agents.map((_, pile) => `Pile ${pile + 1}`);
  const scale = things.reduce((sum, { size }) => sum + size, 0) / 1.9;
  const piles = new Piles({ things, piles: names, scale }, (placing) => onAnswer({ piles: placing }));
  return {
    node: piles.node,
    show(answer) {
      piles.placing = things.map((_, thing) => answer.piles?.[thing] ?? null);
    },
  };
}

/** @param {HomeworkTask} task @param {OnAnswer} onAnswer @returns {TaskControl} */
function pickerControl({ control, agents, items, values, question }, onAnswer) {
  const field = Object.assign(element("input"), { type: "text", inputMode: "decimal", maxLength: 12, size: 6 });
  const tell = () => onAnswer(control === "cell" ? { ...picker.move, value: field.value } : picker.move);
  const picker = new Picker(tell);
  picker.show(
    { agents, items, value: (agent, item) => `${values[agent][item]}` },
    { ...question, single: control === "cell" },
  );
  field.oninput = tell;
  return {
    node: element(
      "div",
      "",
      picker.node,
      control === "cell" ? element("label", "new-value", "The new value", field) : "",
    ),
    show(answer) {
      picker.move = { agents: answer.agents ?? [], items: answer.items ?? [] };
      field.value = answer.value ?? "";
    },
  };
}

/** @param {TaskAnswer | undefined} answer */
function isAnswered({ piles, agents, items, value } = {}) {
  return piles ? !piles.includes(null) : Boolean(agents?.length || items?.length) && value?.trim() !== "";
}

function startHomework() {
  /** @type {{head: {student: string, sheet: string}, tasks: HomeworkTask[]}} */
  const { head, tasks } = JSON.parse(part(document, "#lesson").textContent ?? "");
  const [key, status] = [`mms.homework.${head.sheet}`, part(document, 'nav [role="status"]')];
  /** @type {Record<string, TaskAnswer>} */
  let answers = {};
  let warning = "";
  const say = (more = "") => {
    const count = tasks.filter(({ name }) => isAnswered(answers[name])).length;
    status.textContent = `${count} of ${tasks.length} answered. ${more}${warning}`;
  };
  /** @param {string} name @param {TaskAnswer} answer */
  const keep = (name, answer) => {
    answers[name] = answer;
    try {
      localStorage.setItem(key, JSON.stringify({ ...head, answers }));
    } catch {
      warning = " This browser stores nothing, so save your answers before you leave.";
    }
    say();
  };
  const controls = tasks.map((task) =>
    (task.control === "piles" ? pilesControl : pickerControl)(task, (answer) => keep(task.name, answer)),
  );
  const restore = () => {
    try {
      answers = JSON.parse(localStorage.getItem(key) ?? "").answers ?? {};
    } catch {
      // Nothing has been kept yet.
    }
    for (const [place, { name }] of tasks.entries()) controls[place].show(answers[name] ?? {});
    say();
  };
  document.querySelectorAll("figure").forEach((figure, place) => {
    figure.append(controls[place].node);
  });
  restore();
  addEventListener("storage", (event) => event.key === key && restore());
  part(document, '[data-do="print"]').onclick = () => print();
  part(document, '[data-do="save"]').onclick = () => {
    const name = `${head.student}-answers.json`;
    const text = JSON.stringify({ ...head, saved: new Date().toISOString(), answers });
    saveFile(new Blob([text], { type: "application/json" }), name);
    say(`Hand in ${name}, from your downloads.`);
  };
}

startHomework();
