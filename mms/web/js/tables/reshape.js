// Adding and removing agents and items. Each function returns a new sheet.

/** The same as in mms/limits.py. */
export const SHEET_LIMITS = { agents: 100, items: 1000, itemsInSets: 12 };

/** Each agent's valuation, additive or not. @param {Sheet} sheet @returns {SheetForm[]} */
export function formsOf({ rows, forms = [] }) {
  return rows ? rows.map(additiveForm) : forms;
}

/** @param {Sheet} sheet @param {number} agent @param {Partial<SheetForm>} changes */
export function withForm(sheet, agent, changes) {
  const forms = formsOf(sheet);
  return fromForms(sheet.agents, sheet.items, forms.with(agent, { ...forms[agent], ...changes }));
}

/** @param {Sheet} sheet */
export function mostItems(sheet) {
  return formsOf(sheet).some((form) => form.sets.length) ? SHEET_LIMITS.itemsInSets : SHEET_LIMITS.items;
}

/** More agents, whose cells are empty. @param {Sheet} sheet */
export function withAgents(sheet, count = 1) {
  const added = Array.from({ length: count }, () => additiveForm(sheet.items.map(() => "")));
  return fromForms(withSpareNames(sheet.agents, "Agent", count), sheet.items, [...formsOf(sheet), ...added]);
}

/** More items, worth nothing so far. @param {Sheet} sheet */
export function withItems(sheet, count = 1) {
  const forms = formsOf(sheet).map((form) => ({
    ...form,
    rows: form.rows.map((row) => [...row, ...Array(count).fill(form.kind === "coverage" ? "" : "0")]),
    sets: form.sets.length
      ? Array(2 ** count)
          .fill(form.sets)
          .flat()
      : [],
  }));
  return fromForms(sheet.agents, withSpareNames(sheet.items, "Item", count), forms);
}

/** @param {Sheet} sheet @param {number} agent */
export function withoutAgent(sheet, agent) {
  return fromForms(sheet.agents.toSpliced(agent, 1), sheet.items, formsOf(sheet).toSpliced(agent, 1));
}

/** @param {Sheet} sheet @param {number} item */
export function withoutItem(sheet, item) {
  const forms = formsOf(sheet).map((form) => ({
    ...form,
    rows: form.rows.map((row) => row.toSpliced(item, 1)),
    sets: form.sets.filter((_, mask) => !((mask >> item) & 1)),
  }));
  return fromForms(sheet.agents, sheet.items.toSpliced(item, 1), forms);
}

/** @param {string[]} row @returns {SheetForm} */
function additiveForm(row) {
  return { kind: "additive", rows: [row], setting: "", sets: [] };
}

/** @param {string[]} agents @param {string[]} items @param {SheetForm[]} forms @returns {Sheet} */
function fromForms(agents, items, forms) {
  const additive = forms.every((form) => form.kind === "additive");
  return additive ? { agents, items, rows: forms.map((form) => form.rows[0]) } : { agents, items, rows: null, forms };
}

/** @param {string[]} names @param {string} word @param {number} count */
function withSpareNames(names, word, count) {
  const more = [...names];
  for (let number = names.length + 1; more.length < names.length + count; number++)
    if (!names.includes(`${word} ${number}`)) more.push(`${word} ${number}`);
  return more;
}
