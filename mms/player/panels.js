// The player's words. Names come from users, so text is only ever set as text.

function element(tag, className = "", ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function button(label, onclick, className = "") {
  return Object.assign(element("button", className, label), { onclick });
}

// Text in which the first use of each glossary term can be pointed at, or tabbed to, for its meaning.
function explained(text, glossary, seen = new Set()) {
  const terms = Object.keys(glossary).sort((a, b) => b.length - a.length).join("|");
  return text.split(new RegExp(`\\b((?:${terms})s?)\\b`, "i")).map((piece, place) => {
    const word = piece.toLowerCase();
    const term = Object.hasOwn(glossary, word) ? word : word.slice(0, -1);
    if (place % 2 === 0 || seen.has(term)) return piece;
    seen.add(term);
    const node = element("span", "mms-term", piece);
    node.tabIndex = 0;
    node.setAttribute("aria-description", glossary[term]);
    return node;
  });
}

// Show text just above a point of the window, or below it where there is no room.
function showTip(tip, text, x, y) {
  tip.hidden = !text;
  if (!text) return;
  tip.textContent = text;
  tip.style.left = "0";
  tip.style.left = `${Math.max(4, Math.min(x - 20, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${y - tip.offsetHeight > 64 ? y - tip.offsetHeight - 14 : y + 26}px`;
}

function agentPane(lesson, index, view, go) {
  if (view.agent === null) {
    return [element("p", "mms-quiet", "Choose an agent, or click a name in the picture, to see every item through their values and to follow their run.")];
  }
  const { name, story } = lesson.agents[view.agent];
  const worth = lesson.frames[index].held.map((bundle) => inUnits(lesson.bundles[bundle][view.agent], view.raw));
  const owners = [...lesson.agents.map((agent, a) => (a === view.agent ? "own" : agent.name)), "unassigned"];
  const steps = story.map(([step, text]) => {
    const row = element("li", "", button(`${step + 1}`, () => go(step)), element("span", "", inUnits(text, view.raw)));
    if (step === index) row.setAttribute("aria-current", "step");
    return row;
  });
  const summary = owners.map((owner, place) => `${owner} ${worth[place]}`).join(" · ");
  return [element("p", "", element("b", "", `Bundles, to ${name}: `), summary), element("ol", "", ...steps)];
}

function checkRows(frame, view) {
  const marks = { holds: "✓", fails: "✗", vacuous: "–" };
  const rows = frame.checks.map((check) =>
    element("li", `mms-${check.status}`, element("b", "", `${marks[check.status]} ${check.title} ${check.status === "vacuous" ? "is vacuous" : check.status}. `), inUnits(check.text, view.raw)),
  );
  return rows.length ? rows : [element("li", "mms-quiet", "No lemma is checked at this step.")];
}

function questionForm(question, view, answer) {
  const options = question.options.map((option, place) => button(option, () => answer(place)));
  return [
    element("p", "", element("b", "mms-ask", "Predict. "), inUnits(question.prompt, view.raw)),
    element("div", "mms-options", ...options, button("Just show me", () => answer(null), "mms-quiet")),
  ];
}

function verdict(question, choice, view) {
  const right = question.right.includes(choice);
  const word = right ? `✓ Yes, ${question.options[choice]}. ` : `✗ Not ${question.options[choice]}. `;
  return element("span", "mms-verdict", element("b", right ? "mms-holds" : "mms-fails", word), `${inUnits(question.explanation, view.raw)} `);
}

// Trim a list to a whole number of lines, so that none is cut in half.
function trimToLines(list) {
  list.style.maxHeight = "";
  const line = parseFloat(getComputedStyle(list).lineHeight);
  if (list.clientHeight) list.style.maxHeight = `${Math.floor(list.clientHeight / line) * line}px`;
}

// Scroll a list just enough to show its current row, and never the page.
function revealCurrent(list) {
  const row = list.querySelector("[aria-current]");
  if (!row) return;
  const [inner, outer] = [row.getBoundingClientRect(), list.getBoundingClientRect()];
  const line = parseFloat(getComputedStyle(row).lineHeight);
  if (inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1) {
    list.scrollTop += inner.top - outer.top - Math.max(0, Math.floor((outer.height - inner.height) / 2 / line) * line);
  }
}
