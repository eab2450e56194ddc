// The course, a section at a time, beside one player. Its text is already on the page (see course.py).

import { markCurrent, part } from "../../web/js/dom.js";
import { Player } from "../../web/js/player.js";
import { PageTheme, pageContents, stepQuery, textTable } from "./page.js";

function startCourse() {
  /** @type {{examples: {lesson: Lesson, query: string}[], glossary: string[][]}} */
  const { examples, glossary } = pageContents();
  const [theme, stage] = [new PageTheme(), part(document, ".stage")];
  const addressed = () => (examples[Number(location.hash.slice(1)) - 1] ? Number(location.hash.slice(1)) - 1 : null);
  let current = addressed() ?? 0;
  const paint = () => {
    for (const kind of [".prose", ".quiz"])
      document.querySelectorAll(kind).forEach((node, place) => void node.toggleAttribute("hidden", place !== current));
    document.querySelectorAll(".sections a").forEach((node, place) => void markCurrent(node, place === current));
  };
  paint();
  const player = new Player(part(stage, ".mms"), examples[current].lesson, {
    theme: theme.name,
    keys: "arrows",
    room: () => innerHeight - stage.offsetTop - 8,
    link: (place) => ({ url: new URL(`index.html${stepQuery(examples[current].query, place)}`, location.href).href }),
    onTheme: (name) => theme.set(name),
  });
  theme.players.push(player);
  addEventListener("hashchange", () => {
    const wanted = location.hash ? addressed() : 0;
    if (wanted === null) return;
    current = wanted;
    paint();
    player.show(examples[current].lesson);
    player.openTab(examples[current].lesson.tab);
    part(document, ".prose:not([hidden]) h2").focus({ preventScroll: true });
    scrollTo(0, 0);
  });
  for (const quiz of document.querySelectorAll(".quiz")) {
    quiz.addEventListener("change", ({ target }) => {
      const { value, dataset } = /** @type {HTMLInputElement} */ (target);
      Object.assign(part(quiz, ".feedback"), { textContent: value }).dataset.right = dataset.right;
    });
  }
  part(document, ".glossary").append(textTable([["Word", "Meaning", "In the paper"], ...glossary]));
}

startCourse();
