// Starts the player in an exported lesson, and lays out its slides when it is printed.

import { element, part } from "../dom.js";
import { Player } from "../player/player.js";
import { savePictures } from "../player/saving.js";
import { layOutSlides } from "../player/slides.js";
import { heldJudge } from "../player/your-move.js";

function startExported() {
  /** @type {Lesson} */
  const lesson = JSON.parse(part(document, "#lesson").textContent ?? "");
  const [framed, addressless] = [window !== parent, location.protocol === "about:"];
  document.body.classList.toggle("framed", framed);
  document.body.classList.toggle("remarked", Object.keys(lesson.remarks ?? {}).length > 0);
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const theme = () => (dark.matches ? "dark" : "light");
  /** @returns {Place} */
  const addressed = () => {
    const found = new URLSearchParams(location.hash.slice(1));
    const step = Number(found.get("step"));
    if (step) return { step: step - 1, asking: found.get("beat") === "ask" };
    return { step: lesson.start, asking: lesson.start === lesson.beats[0].step };
  };
  const url = (/** @type {Place} */ { step, asking }) =>
    `${location.href.split("#")[0]}#step=${step + 1}${asking ? "&beat=ask" : ""}`;
  let pending = 0;
  /** @type {Host} */
  const host = {
    theme: theme(),
    view: JSON.parse(frameElement?.getAttribute("data-view") ?? "{}"),
    keys: "all",
    prints: true,
    moves: heldJudge(lesson.moves ?? {}),
    room: () => innerHeight - part(document, "main").offsetTop - 6,
    link: (place) => (addressless ? { refusal: "This lesson is part of the page around it." } : { url: url(place) }),
    onMove(place) {
      clearTimeout(pending);
      if (!framed) pending = setTimeout(() => history.replaceState(null, "", url(place)), 150);
    },
  };
  const player = new Player(part(document, ".mms"), lesson, host, addressed());
  dark.addEventListener("change", () => player.setTheme(theme()));
  addEventListener("hashchange", () => player.go(addressed()));

  const [cover, deck] = [part(document, ".cover"), element("div", "slides")];
  addEventListener("beforeprint", () => layOutSlides(document.body.appendChild(deck), cover, lesson, player.view));
  addEventListener("afterprint", () => deck.remove());
  const pictures = /** @type {HTMLButtonElement} */ (part(document, '[data-do="pictures"]'));
  pictures.onclick = () => savePictures(lesson, player.view, pictures);
  part(document, '[data-do="slides"]').onclick = () => print();
  part(document, '[data-do="about"]').onclick = () => cover.scrollIntoView();
}

startExported();
