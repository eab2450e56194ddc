// All of the visitor's tables in one file, each as it is stored. Restoring only ever adds to the store.

import { randomId, readableSheet, redoneDraft, sameSheet, undoneDraft } from "./drafts.js";
import { formsOf } from "./reshape.js";
import { parseDraft, storedForm } from "./store.js";

/** @typedef {import("./drafts.js").Draft} BackedDraft @typedef {import("./store.js").TableStore} BackedStore */

const BACKUP = { format: "mms-tables", version: 1 };

/** @param {BackedStore} store */
export function backupFile(store) {
  return new Blob([JSON.stringify({ ...BACKUP, tables: store.list().map(storedForm) })], { type: "application/json" });
}

/** @param {Blob} file */
export async function isBackup(file) {
  return /^\{\s*"format":\s*"mms-tables"/.test(await file.slice(0, 100).text());
}

/** Returns what the visitor should be told. @param {BackedStore} store @param {string} text */
export function restoreBackup(store, text) {
  const { format, version, tables } = parsedOrNull(text) ?? {};
  if (format === BACKUP.format && version > BACKUP.version)
    return "Nothing was restored: that file is from a newer version.";
  if (format !== BACKUP.format || version !== BACKUP.version || !Array.isArray(tables))
    return "Nothing was restored: that file is damaged, or was not made by “Download all tables”. For one table, use “Load a file or paste”.";
  const drafts = tables.flatMap((table) => parseDraft(JSON.stringify(table)) ?? []).filter(isSound);
  const present = store.list();
  const missing = drafts.filter((draft) => !present.some((other) => isCopy(other, draft)));
  // The file lists the newest first.
  const renamed = missing.toReversed().flatMap((draft) => {
    const { title } = store.save({ ...draft, id: randomId(), saved: store.list()[0]?.saved ?? 0 });
    return title === draft.title ? [] : [`“${draft.title}” is restored as “${title}”, because that name is taken.`];
  });
  const count = (/** @type {number} */ number, /** @type {string} */ what) =>
    number ? [`${number} ${number === 1 ? "table was" : "tables were"} ${what}.`] : [];
  const lines = [
    ...count(missing.length, "added to Your tables"),
    ...count(drafts.length - missing.length, "here already"),
    ...count(tables.length - drafts.length, "damaged or from a newer version, and left out"),
    ...renamed,
  ];
  return [...(lines.length ? lines : ["That file holds no tables."]), store.problem].join(" ").trim();
}

/** @param {string} text */
function parsedOrNull(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** The same table and work, under its own name or a numbered one. @param {BackedDraft} stored @param {BackedDraft} draft */
function isCopy(stored, draft) {
  return (
    [stored.title, stored.title.replace(/ \d+$/, "")].includes(draft.title) &&
    sameSheet(stored.sheet, draft.sheet) &&
    JSON.stringify(stored.work) === JSON.stringify(draft.work)
  );
}

/** Whether the editor can show it, and its history leads to tables. @param {BackedDraft} draft */
function isSound(draft) {
  const isTable = (/** @type {Sheet} */ sheet) => {
    const [{ agents, items }, forms] = [sheet, formsOf(sheet)];
    const rows = forms.flatMap((form) => form.rows);
    const texts = [agents, items, ...rows, ...forms.map((form) => form.sets)].flat();
    const fits = forms.length === agents.length && rows.every((row) => row.length === items.length);
    return fits && agents.length > 0 && texts.every((text) => typeof text === "string");
  };
  try {
    return [draft.sheet, readableSheet(draft), undoneDraft(draft).sheet, redoneDraft(draft).sheet].every(isTable);
  } catch {
    return false;
  }
}
