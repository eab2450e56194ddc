// Starts the page on the static site (see site/build.py).

import { part } from "../dom.js";
import { Page } from "../page/page.js";
import { WorkerTransport } from "./worker-transport.js";

function startSite() {
  /** @type {import("./worker-transport.js").SiteBuild & {menus: Menus, mode: PageMode}} */
  const site = JSON.parse(part(document, "#contents").textContent ?? "");
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const setTheme = (/** @type {string} */ theme) => {
    document.documentElement.style.colorScheme = theme;
    page.setTheme(theme);
  };
  const page = new Page(part(document, ".mms-page"), site.menus, {
    transport: new WorkerTransport(site),
    home: "index.html",
    course: "learn.html",
    goHome: () => location.assign(`index.html${location.search}`),
    onTheme: setTheme,
  });
  // The open table goes along to the other page.
  for (const link of /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll('.pages [href$=".html"]')))
    link.onclick = () => {
      link.search = location.search;
    };
  dark.onchange = () => setTheme(dark.matches ? "dark" : "light");
  setTheme(dark.matches ? "dark" : "light");
  page.turnTo(site.mode);
}

startSite();
