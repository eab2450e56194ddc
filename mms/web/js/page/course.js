// Learn: a section's text and question, beside an exercise or a player of its own. The address's hash names the section.

import { button, element, markCurrent, part } from "../dom.js";
import { Player } from "../player/player.js";
import { stepQuery } from "./address.js";
import { ExerciseView } from "./exercise.js";
import { unlessReplaced } from "./requests.js";
import { notice, playerMarkup, roomBelow, textTable } from "./widgets.js";

export class Course {
  #node;
  #markup;
  #requests;
  #front;
  #theme = "light";
  #present = false;
  /** @type {Player | null} */
  #player = null;
  /** @type {Section | null} */
  #section = null;
  /** The reply that was picked, by section. @type {Map<number, number>} */
  #replies = new Map();
  /** They keep their piles while the student looks at other sections. @type {Map<number, ExerciseView>} */
  #exercises = new Map();

  /** @param {HTMLElement} page @param {import("./requests.js").Requests} requests @param {FrontEnd} front */
  constructor(page, requests, front) {
    this.#node = part(page, ".mms-course");
    this.#markup = playerMarkup(page);
    this.#requests = requests;
    this.#front = front;
    addEventListener("hashchange", () => this.#present && this.#addressed && this.#turnTo(this.#addressed));
  }

  /** @param {boolean} present */
  set present(present) {
    this.#present = present;
    this.#player?.pause();
    if (present) this.#turnTo(this.#addressed || (this.#section?.number ?? 1));
    else this.#node.replaceChildren();
  }

  /** @param {string} theme */
  setTheme(theme) {
    this.#theme = theme;
    this.#player?.setTheme(theme);
  }

  get #addressed() {
    return /^#\d{1,3}$/.test(location.hash) ? Number(location.hash.slice(1)) : 0;
  }

  /** @param {number} number */
  #turnTo(number) {
    const failed = (/** @type {string} */ message) =>
      this.#node.replaceChildren(notice(message, "error", { "Try again": () => this.#turnTo(number) }));
    this.#requests
      .ask("section", { number })
      .then((section) => this.#present && this.#show(section), unlessReplaced(failed));
  }

  /** @param {Section} section */
  #show(section) {
    const { number, titles, text, exercise, lesson, steps, glossary } = section;
    const moved = this.#node.contains(document.activeElement);
    this.#section = section;
    history.replaceState(history.state, "", `#${number}`);
    const sections = titles.map((title, place) => {
      const node = Object.assign(
        button(String(place + 1), () => this.#turnTo(place + 1)),
        { title },
      );
      markCurrent(node, place + 1 === number);
      return node;
    });
    const heading = Object.assign(element("h2", "", `${number}. ${titles[number - 1]}`), { tabIndex: -1 });
    const paragraphs = text
      .split("\n\n")
      .map((one) =>
        element("p", "", ...one.split("**").map((words, at) => (at % 2 ? element("b", "", words) : words))),
      );
    if (exercise && !this.#exercises.has(number)) this.#exercises.set(number, new ExerciseView(exercise));
    const stage = element("div", "mms-example", this.#exercises.get(number)?.node ?? this.#markup);
    stage.classList.toggle("mms-still", !steps);
    this.#node.replaceChildren(
      Object.assign(element("nav", "mms-sections mms-form", ...sections), { ariaLabel: "Sections" }),
      element("section", "mms-prose", heading, ...paragraphs),
      stage,
      this.#quiz(section),
      element("details", "mms-glossary", element("summary", "", "Glossary"), textTable(glossary)),
    );
    if (lesson) this.#play(lesson);
    if (moved) heading.focus();
  }

  /** @param {Lesson} lesson */
  #play(lesson) {
    this.#player ??= new Player(this.#markup, lesson, {
      theme: this.#theme,
      themed: !this.#front.onTheme,
      keys: "arrows",
      room: () => roomBelow(this.#markup) - 2,
      link: (place) => ({
        url: new URL(this.#front.home + stepQuery(this.#section?.query ?? "", place), location.href).href,
      }),
      onTheme: this.#front.onTheme,
    });
    this.#player.show(lesson, { step: lesson.start });
    this.#player.openTab(lesson.tab);
  }

  /** @param {Section} section */
  #quiz({ number, titles, question, replies, lesson, query }) {
    const feedback = Object.assign(element("div"), { role: "status" });
    const judge = () => {
      const reply = replies[this.#replies.get(number) ?? -1];
      const verdict = reply?.right ? "✓ Right." : "✗ Not quite.";
      if (reply) feedback.replaceChildren(notice(`${verdict} ${reply.feedback}`, reply.right ? "note" : "warning"));
    };
    const options = replies.map(({ label }, place) => {
      const radio = Object.assign(element("input"), {
        type: "radio",
        name: "reply",
        checked: this.#replies.get(number) === place,
      });
      radio.onchange = () => {
        this.#replies.set(number, place);
        judge();
      };
      return element("label", "", radio, label);
    });
    const onward =
      number < titles.length
        ? button(`Next: ${titles[number]}`, () => this.#turnTo(number + 1))
        : button("That is the whole idea. Try it on a table →", () => this.#front.goHome());
    judge();
    const choices = element("fieldset", "", element("legend", "", question), ...options);
    if (!lesson) return element("section", "mms-quiz", element("div", "mms-form", onward));
    const href = this.#front.home + stepQuery(query, { step: lesson.start });
    const whole = Object.assign(element("a", "", "Open the whole run"), { href, target: "_blank" });
    return element("section", "mms-quiz", choices, feedback, element("div", "mms-form", onward), whole);
  }
}
