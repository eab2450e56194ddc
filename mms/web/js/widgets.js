// The shelf and the grid as components of the app (see ui/tables.py). Both work on the session's desk.

import { element } from "./dom.js";
import { appSession } from "./session.js";
import { Shelf } from "./shelf.js";
import { ValuesEditor } from "./values.js";

/** @type {WeakMap<HTMLElement, Shelf | ValuesEditor>} */
const widgets = new WeakMap();

/** @param {{data: {groups: import("./shelf.js").SampleGroups, beside: boolean} | {agent: number | null}, parentElement: HTMLElement}} component */
export default function mountWidget({ data, parentElement }) {
  const session = appSession();
  if (!widgets.has(parentElement)) {
    const root = element("div", `mms-desk ${"groups" in data ? "mms-shelf" : "mms-values"}`);
    parentElement.append(root);
    const made =
      "groups" in data
        ? new Shelf(root, session.desk, data.groups, (name) => session.openSample(name), data.beside)
        : new ValuesEditor(root, session.desk);
    widgets.set(parentElement, made);
  }
  const widget = widgets.get(parentElement);
  if ("agent" in data && widget instanceof ValuesEditor) widget.show(data.agent);
}
