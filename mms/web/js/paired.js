// Hosts two runs side by side in the app (see ui/two_runs.py).

import { element } from "./dom.js";
import { appTheme } from "./frame.js";
import { Pair } from "./pair.js";

/** Streamlit calls this whenever the data changes. @param {{data: Uint8Array, parentElement: HTMLElement}} component */
export default function mountPair({ data, parentElement }) {
  parentElement.querySelector(".mms-pair")?.remove();
  const root = Object.assign(element("section", "mms mms-ui mms-pair"), { ariaLabel: "Two runs", tabIndex: -1 });
  root.dataset.step = "";
  parentElement.append(root);
  const stop = new AbortController();
  const pair = new Pair(root, JSON.parse(new TextDecoder().decode(data)), appTheme(), stop.signal);
  // The arrow keys should step the runs, not the chooser of tools that led here.
  if (!document.activeElement?.closest("input, select")) root.focus({ preventScroll: true });
  const watch = setInterval(() => {
    if (!root.isConnected) {
      clearInterval(watch);
      stop.abort();
    } else if (root.dataset.theme !== appTheme()) pair.setTheme(appTheme());
  }, 200);
}
