// The first component of every page of the app. It passes messages for the session, and says what becomes of tables.

import { element } from "./dom.js";
import { appConnected, appTheme } from "./frame.js";
import { appSession } from "./session.js";

const NEWS_MS = 7000;

/** @param {HTMLElement} parent @param {import("./session.js").Session} session */
function setUpKeeper(parent, session) {
  const { desk } = session;
  const problem = Object.assign(element("p", "say warning"), { role: "status", hidden: true });
  const news = Object.assign(element("p", "mms-news"), { role: "status" });
  parent.append(problem);
  document.body.append(news);
  let fading = 0;
  desk.watch(() => {
    problem.textContent = desk.library.problem;
    problem.hidden = !problem.textContent;
    if (!desk.news) return;
    [news.textContent, desk.news] = [desk.news, ""];
    clearTimeout(fading);
    fading = setTimeout(() => news.replaceChildren(), NEWS_MS);
  }, problem);
  // A rerun brings Python's charts into a new theme, and a server that is back up to date.
  let [theme, connected] = [appTheme(), appConnected()];
  const watch = setInterval(() => {
    if (!problem.isConnected) {
      clearInterval(watch);
      return setTimeout(() => news.remove(), news.textContent ? NEWS_MS : 0);
    }
    const due = theme !== appTheme() || !connected;
    [theme, connected] = [appTheme(), appConnected()];
    if (due && connected) session.send();
  }, 200);
}

/** @param {{data: Uint8Array, parentElement: HTMLElement, setStateValue: (name: string, value: object) => void}} component */
export default function mountKeeper({ data, parentElement, setStateValue }) {
  const [session, newPage] = [appSession(), !parentElement.querySelector(".say")];
  if (newPage) setUpKeeper(parentElement, session);
  const post = (/** @type {object} */ message) => setStateValue("message", message);
  session.receive(JSON.parse(new TextDecoder().decode(data)), post, newPage);
}
