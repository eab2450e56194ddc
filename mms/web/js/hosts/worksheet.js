// Draws the pictures of a worksheet, whose words Python has already written (see worksheet.py).

import { element, part } from "../dom.js";
import { paintSlide, unseen } from "../player/slides.js";
import { snapshot } from "../player/snapshot.js";

function startWorksheet() {
  /** @type {Lesson} */
  const lesson = JSON.parse(part(document, "#lesson").textContent ?? "");
  document.querySelectorAll("figure").forEach((figure, place) => {
    const beat = lesson.beats[place];
    const picture = unseen((holder) => {
      const stage = element("div", "mms-stage");
      const slide = holder.appendChild(element("div", "figure", stage));
      const rows = Math.max(lesson.agents.length, beat.listing?.entries.length ?? 0);
      slide.style.setProperty("--rows", String(rows));
      paintSlide(slide, stage, lesson, beat, { raw: false, theme: "light", predict: true });
      return snapshot(slide);
    });
    figure.append(picture);
  });
  part(document, '[data-do="print"]').onclick = () => print();
}

startWorksheet();
