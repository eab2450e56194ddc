// The address bar, and the note by which a tab knows after a reload which stored table it had open.

const TAB_KEY = "mms.tab";

/** @param {string} query @param {Place | null} place */
export function stepQuery(query, place) {
  return place ? `?step=${place.step + 1}${place.asking ? "&beat=ask" : ""}&${query}` : `?${query}`;
}

/** @param {string} search @returns {Place | null} */
export function addressedPlace(search) {
  const address = new URLSearchParams(search);
  const step = address.get("step") ?? "";
  return /^[1-9]\d{0,5}$/.test(step) ? { step: Number(step) - 1, asking: address.get("beat") === "ask" } : null;
}

/** @param {string} search */
function addressedTable(search) {
  const address = new URLSearchParams(search);
  return address.get("table") ?? address.get("kept") ?? address.get("sample") ?? "";
}

/** This adds no entry for the Back button. @param {string} search @param {string} id The open table's. */
export function writeAddress(search, id) {
  history.replaceState(null, "", search + location.hash);
  const [link, last] = [addressedTable(search), tabNote()];
  // A reload that has begun takes the address as it was, even if an answer changes it before the page goes.
  const before = link === last.link ? last.before : last.link;
  try {
    sessionStorage.setItem(TAB_KEY, JSON.stringify({ version: 1, id, link, before }));
  } catch {
    // The store says so when nothing can be stored.
  }
}

/**
 * On a reload, this tab's table; at a bare address, that or the last one. A link opens its own.
 * @param {import("../tables/store.js").TableStore} store @param {string} search @param {boolean} hasOpening
 */
export function tableToResume(store, search, hasOpening) {
  // The first release of the static site noted the table in the history instead.
  if (history.state?.version === 1 && store.load(history.state.table)) return store.load(history.state.table);
  const { id = "", link, before } = tabNote();
  if (/[?&](step|algorithm|table|kept|sample)=/.test(search)) {
    const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    const [addressed, own] = [addressedTable(search), navigation?.type === "reload" ? [link, before] : [link]];
    return addressed && own.includes(addressed) ? store.load(id) : null;
  }
  return hasOpening ? null : (store.load(id) ?? store.last());
}

/** @returns {{id?: string, link?: string, before?: string}} */
function tabNote() {
  try {
    const note = JSON.parse(sessionStorage.getItem(TAB_KEY) ?? "");
    return note.version === 1 ? note : {};
  } catch {
    return {};
  }
}
