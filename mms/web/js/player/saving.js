// Saving beats as files.

import { element } from "../dom.js";
import { addSlide, unseen } from "./slides.js";
import { snapshot } from "./snapshot.js";
import { zipped } from "./zip.js";

/** @param {Blob} file @param {string} name */
export function saveFile(file, name) {
  const href = URL.createObjectURL(file);
  Object.assign(element("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Lesson} lesson @param {Beat} beat @param {import("./slides.js").Look} look */
function asSvg(lesson, beat, look) {
  return unseen((holder) => new XMLSerializer().serializeToString(snapshot(addSlide(holder, lesson, beat, look))));
}

/** @param {string} svg @param {"svg" | "png"} format @returns {Promise<Blob>} */
async function pictureFile(svg, format) {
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
  const name = `step-${beat.step + 1}${beat.asking ? "-question" : ""}.${format}`;
  saveFile(await pictureFile(asSvg(lesson, beat, view), format), name);
}

/**
 * Every beat in both formats, named so that they sort in order. The button counts them meanwhile.
 * @param {Lesson} lesson @param {import("./slides.js").Look} look @param {HTMLButtonElement} pressed
 */
export async function savePictures(lesson, look, pressed) {
  const label = pressed.textContent;
  const digits = String((lesson.beats.at(-1)?.step ?? 0) + 1).length;
  /** @type {[string, Blob][]} */
  const files = [];
  pressed.disabled = true;
  try {
    for (const [place, beat] of lesson.beats.entries()) {
      pressed.textContent = `Drawing ${place + 1} of ${lesson.beats.length}`;
      const name = `step-${String(beat.step + 1).padStart(digits, "0")}-${beat.asking ? "ask" : "tell"}`;
      const svg = asSvg(lesson, beat, look);
      for (const format of /** @type {const} */ (["svg", "png"]))
        files.push([`${format}/${name}.${format}`, await pictureFile(svg, format)]);
    }
    saveFile(await zipped(files), "pictures.zip");
  } finally {
    Object.assign(pressed, { textContent: label, disabled: false });
  }
}
