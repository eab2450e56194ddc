// Saving beats as files.

import { element, saveFile } from "../dom.js";
import { addSlide, deckOf, unseen } from "./slides.js";
import { croppedSnapshot, snapshot } from "./snapshot.js";
import { zipped } from "./zip.js";

/** @param {Lesson} lesson @param {Beat} beat @param {import("./slides.js").Look} look */
export function asSvg(lesson, beat, look) {
  return unseen((holder) => {
    const slide = addSlide(holder, lesson, beat, look);
    return new XMLSerializer().serializeToString(look.alone ? croppedSnapshot(slide) : snapshot(slide));
  });
}

/** @param {string} svg @param {"svg" | "png"} format @returns {Promise<Blob>} */
export async function pictureFile(svg, format) {
  if (format === "svg") return new Blob([svg], { type: "image/svg+xml" });
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = Object.assign(element("canvas"), { width: 2 * image.width, height: 2 * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("No PNG.")))),
  );
}

/** @param {Lesson} lesson @param {Beat} beat @param {View} view @param {"svg" | "png"} format */
export async function saveBeat(lesson, beat, view, format) {
  const step = `step-${beat.step + 1}${beat.asking ? "-question" : ""}${view.tab === "step" ? "" : `-${view.tab}`}`;
  const name = beat === lesson.opening ? "table" : beat === lesson.plan ? "plan" : step;
  saveFile(await pictureFile(asSvg(lesson, beat, view), format), `${name}.${format}`);
}

/**
 * Every beat in both formats, named so that they sort in order. The button counts them meanwhile.
 * @param {Lesson} lesson @param {Pick<View, "raw" | "predict">} view @param {HTMLButtonElement} pressed
 */
export async function savePictures(lesson, view, pressed) {
  const [beats, look] = deckOf(lesson, view);
  const label = pressed.textContent;
  const digits = String((lesson.beats.at(-1)?.step ?? 0) + 1).length;
  /** @type {[string, Blob][]} */
  const files = [];
  pressed.disabled = true;
  try {
    for (const [place, beat] of beats.entries()) {
      pressed.textContent = `Drawing ${place + 1} of ${beats.length}`;
      const which = beat === lesson.plan ? "the-plan" : beat.asking ? "ask" : "tell";
      const name = `step-${String(beat.step + 1).padStart(digits, "0")}-${which}`;
      const svg = asSvg(lesson, beat, look);
      for (const format of /** @type {const} */ (["svg", "png"]))
        files.push([`${format}/${name}.${format}`, await pictureFile(svg, format)]);
    }
    saveFile(await zipped(files), "pictures.zip");
  } finally {
    Object.assign(pressed, { textContent: label, disabled: false });
  }
}
