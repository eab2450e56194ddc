// Draws pictures for `mms export`, which calls these functions in a browser that nobody sees (see cli/pictures.py).

import { element, part } from "../dom.js";
import { asSvg, pictureFile } from "../player/saving.js";

/** @type {Lesson} */
const drawnLesson = JSON.parse(part(document, "#lesson").textContent ?? "");

Object.assign(globalThis, {
  /** The beats of the lesson as SVG. @param {import("../player/slides.js").Look & {questions: boolean}} look */
  drawBeats: (look) =>
    drawnLesson.beats
      .filter(({ asking }) => look.questions || !asking)
      .map((beat) => ({ step: beat.step + 1, asking: beat.asking, svg: asSvg(drawnLesson, beat, look) })),

  /** In base64. @param {string} svg */
  async asPng(svg) {
    const bytes = new Uint8Array(await (await pictureFile(svg, "png")).arrayBuffer());
    return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  },

  /** Give each picture a page of its own size, for printing. @param {string[]} svgs */
  layOutPages(svgs) {
    const pictures = svgs.map((svg) => new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
    const rules = pictures.map((picture, place) => {
      const size = `${picture.getAttribute("width")}px ${picture.getAttribute("height")}px`;
      return `@page p${place} { size: ${size}; margin: 0 } body > :nth-child(${place + 1}) { page: p${place} }`;
    });
    document.head.append(element("style", "", "body { margin: 0 } svg { display: block }", ...rules));
    document.body.replaceChildren(...pictures.map((picture) => element("div", "", picture)));
  },
});
