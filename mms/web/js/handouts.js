// The downloads that only a browser can make, from an exported lesson: slides, and pictures.

import { button, element, part } from "./dom.js";
import { savePictures } from "./saving.js";

/** Opens the print dialog on a page, without showing the page. @param {string} html */
function printPage(html) {
  document.querySelector("iframe.mms-printed")?.remove();
  const frame = Object.assign(element("iframe", "mms-printed"), { srcdoc: html, tabIndex: -1, ariaHidden: "true" });
  frame.style.cssText = "position:fixed;left:0;top:0;width:1280px;height:720px;opacity:0;pointer-events:none";
  frame.onload = () => frame.contentWindow?.print();
  document.body.append(frame);
}

/** @param {() => string | Promise<string>} exported Gives the lesson's HTML, or "" if it could not be made. */
export function handoutButtons(exported) {
  const withLesson = (/** @type {(html: string) => unknown} */ use) => async () => {
    const html = await exported();
    if (html) await use(html);
  };
  const draw = (/** @type {string} */ html) => {
    const lesson = part(new DOMParser().parseFromString(html, "text/html"), "#lesson").textContent ?? "";
    return savePictures(JSON.parse(lesson), { raw: false, theme: "light" }, pictures);
  };
  /** @type {HTMLButtonElement} */
  const pictures = button("Pictures: every step as SVG and PNG", withLesson(draw));
  return [button("Slides: print, or save as PDF", withLesson(printPage)), pictures];
}
