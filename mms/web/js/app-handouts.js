// The buttons of handouts.js in the app (see ui/own_lesson.py).

import { part } from "./dom.js";
import { handoutButtons } from "./handouts.js";

/** @param {{data: Uint8Array, parentElement: HTMLElement}} component */
export default function mountHandouts({ data, parentElement }) {
  const html = new TextDecoder().decode(data);
  part(parentElement, ".handouts").replaceChildren(...handoutButtons(() => html));
}
