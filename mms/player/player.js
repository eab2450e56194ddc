// Steps through a lesson (see lesson.py) inside `root`, which holds player.html.
// `host` is {start, theme, alone, above(), onStep(index), link(index), noLink}; `kept` survives from lesson to lesson.

function createPlayer(root, lesson, host, kept = {}) {
  const $ = (selector) => root.querySelector(selector);
  const control = (name) => $(`[data-do="${name}"]`);
  const plots = { stage: $(".mms-stage .mms-plot"), bars: $(".mms-bars .mms-plot") };
  const screens = Object.entries(plots).map(([part, holder]) => createScreen(holder, lesson, part));
  const last = lesson.frames.length - 1;
  const view = Object.assign(kept, { raw: !!kept.raw, predict: !!kept.predict, theme: host.theme, agent: null, threshold: 0 });
  const stop = new AbortController();
  const listen = (target, type, handler) => target.addEventListener(type, handler, { signal: stop.signal });
  const stillness = matchMedia("(prefers-reduced-motion: reduce)");
  let index = 0, asking = false, choice = null, timer = null, preparing = null, fitted = "";

  const speed = () => Number($(".mms-speed").value);
  const presenting = () => root.classList.contains("mms-present");

  function paint(glide = false) {
    const frame = lesson.frames[index];
    const glideMs = glide && !stillness.matches ? 600 / Math.max(speed(), 1) : 0;
    paintWords(frame);
    paintControls(frame);
    for (const screen of screens) screen.show(index, view, glideMs);
    fitLists();
    Object.assign(root.dataset, { step: index + 1, kind: frame.kind });
    prepareAhead(glideMs);
  }

  // Draw the nearby steps, a figure at a time. All but the very next wait until the glide is over.
  function prepareAhead(glideMs = 0) {
    clearTimeout(preparing);
    const near = [1, 2, -1, 3].map((offset) => index + offset).filter((step) => lesson.frames[step]);
    const wanted = near.flatMap((step) => screens.map((screen) => [screen, step]));
    const [screen, step] = wanted.find(([screen, step]) => !screen.has(step, view)) ?? [];
    if (!screen) return;
    const wait = 40 + (step === index + 1 ? 0 : glideMs);
    preparing = setTimeout(() => (screen.prepare(step, view), prepareAhead(Math.max(glideMs - wait, 0))), wait);
  }

  function fitLists() {
    const room = `${$(".mms-why").offsetHeight} ${$(".mms-panel").offsetHeight}`;
    if (room !== fitted) trimToLines($(".mms-code"));
    fitted = room;
    root.querySelectorAll(".mms-code, .mms-agent").forEach(revealCurrent);
  }

  function paintWords(frame) {
    const say = (text) => explained(inUnits(text, view.raw), lesson.glossary);
    const caption = [...say(frame.caption), " ", element("cite", "", frame.reference)];
    $(".mms-caption").replaceChildren(...(asking ? questionForm(lesson.frames[index + 1].question, view, answer) : caption));
    $(".mms-why").replaceChildren(...say(frame.why));
    if (choice !== null && !asking) $(".mms-caption").prepend(verdict(frame.question, choice, view));
    $(".mms-agent").replaceChildren(...agentPane(lesson, index, view, jump));
    $(".mms-checks").replaceChildren(...checkRows(frame, view));
    const failed = frame.checks.some((check) => check.status === "fails");
    const tab = $('[data-tab="checks"]');
    tab.textContent = frame.checks.length ? `Checks ${failed ? "✗" : "✓"}` : "Checks";
    tab.classList.toggle("mms-fails", failed);
    [...$(".mms-code").children].forEach((row) => mark(row, row.dataset.line === frame.line));
    $(".mms-tip").hidden = true;
  }

  function paintControls(frame) {
    lesson.phases.forEach((phase, place) => mark($(".mms-flow").children[place], phase.id === frame.phase));
    $(".mms-scrubber").value = index + 1;
    $(".mms-count").textContent = `${index + 1} / ${last + 1}`;
    $(".mms-threshold").hidden = !frame.peaks;
    $(".mms-threshold input").value = view.threshold;
    $(".mms-threshold output").textContent = `${view.threshold}% of a share`;
    $(".mms-agent-bar select").value = view.agent ?? "";
    control("play").textContent = timer ? "Pause" : "Play";
    control("units").setAttribute("aria-pressed", view.raw);
    control("predict").setAttribute("aria-pressed", view.predict);
    control("earlier").disabled = nearby(-1) === undefined;
    control("later").disabled = nearby(1) === undefined;
  }

  function mark(node, current) {
    if (current) node.setAttribute("aria-current", "step");
    else node.removeAttribute("aria-current");
  }

  function go(to, answered = null) {
    [index, asking, choice, view.threshold] = [Math.max(0, Math.min(to, last)), false, answered, 0];
    paint(true);
    host.onStep(index);
  }

  function jump(to) {
    pause();
    go(to);
  }

  function advance() {
    if (!view.predict || asking || !lesson.frames[index + 1]?.question) return go(index + 1);
    pause();
    asking = true;
    paint();
  }

  function answer(option) {
    go(index + 1, option);
    control("forward").focus({ preventScroll: true });
  }

  function pause() {
    timer = clearTimeout(timer);
  }

  // Each step stays for about as long as its caption takes to read.
  function play() {
    const wait = (1200 + 18 * inUnits(lesson.frames[index].caption).length) / speed();
    timer = setTimeout(() => {
      if (index + 1 >= last) pause();
      advance();
      if (timer) play();
    }, wait);
  }

  // The nearest step, before or after this one, that concerns the chosen agent.
  function nearby(direction) {
    const steps = (lesson.agents[view.agent]?.story ?? []).map(([step]) => step);
    return direction > 0 ? steps.find((step) => step > index) : steps.findLast((step) => step < index);
  }

  function openTab(name) {
    root.querySelectorAll("[data-tab]").forEach((tab) => tab.setAttribute("aria-pressed", tab.dataset.tab === name));
    root.querySelectorAll("[data-pane]").forEach((pane) => (pane.hidden = pane.dataset.pane !== name));
  }

  function follow(agent) {
    view.agent = agent;
    openTab(agent === null ? "why" : "agent");
    paint();
  }

  function setTheme(theme) {
    root.dataset.theme = view.theme = theme;
    for (const [name, colour] of Object.entries(lesson.palettes[theme])) root.style.setProperty(`--${name}`, colour);
  }

  function setPresenting(on) {
    root.classList.toggle("mms-present", on);
    control("present").setAttribute("aria-pressed", on);
    // Where full screen is refused, as on some phones, the player still fills the window.
    if (on) root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    resize();
  }

  // Figures are laid out once, in fixed units, and scaled whole: labels cannot collide at another size.
  function resize() {
    const { stage, bars } = lesson.layouts;
    const width = $(".mms-main").clientWidth;
    const stacked = matchMedia("(max-width: 860px)").matches;
    const above = presenting() ? 0 : host.above();
    const around = [".mms-flow", ".mms-warning", ".mms-foot"].reduce((sum, part) => sum + $(part).offsetHeight + 6, 0);
    const room = innerHeight - above - around - (presenting() ? 16 : 0);
    const wide = (width - 14) / (stage.width + bars.width);
    const scale = stacked ? Math.max(width / stage.width, 0.72) : Math.min(wide, Math.max(room / stage.height, presenting() ? 0.5 : 0.8));
    root.classList.toggle("mms-wide", scale * stage.width > width + 1);
    const side = stacked ? width : width - 14 - scale * stage.width;
    const barScale = stacked ? Math.min(side / bars.width, 1.3) : Math.min(side / bars.width, scale * 1.1, (scale * stage.height * 0.62) / bars.height);
    for (const [part, factor] of [["stage", scale], ["bars", barScale]]) {
      const { width, height } = lesson.layouts[part];
      root.style.setProperty(`--${part}-width`, `${width * factor}px`);
      root.style.setProperty(`--${part}-height`, `${height * factor}px`);
      plots[part].parentElement.style.cssText = `width:${width}px;height:${height}px;transform:scale(${factor})`;
    }
    fitLists();
  }

  async function copyLink() {
    const link = host.link(index);
    if (!link) return $(".mms-said").replaceChildren(host.noLink);
    const field = Object.assign(element("input"), { value: link, readOnly: true, ariaLabel: "Link to this step" });
    const copied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
    $(".mms-said").replaceChildren(copied ? "Copied." : "Copy it from here:", field);
    field.select();
  }

  function save(format) {
    const sheet = sheetOf(lesson, lesson.frames[index], view, true);
    const { width, height } = sheet.layout;
    Plotly.downloadImage(sheet, { format, width, height, scale: format === "png" ? 2 : 1, filename: `step-${index + 1}` });
  }

  const actions = {
    first: () => jump(0),
    back: () => jump(asking ? index : index - 1),
    forward: () => (pause(), advance()),
    last: () => jump(last),
    play() {
      if (timer) pause();
      else {
        if (index === last) go(0);
        play();
      }
      paintControls(lesson.frames[index]);
    },
    earlier: () => jump(nearby(-1)),
    later: () => jump(nearby(1)),
    units: () => ((view.raw = !view.raw), paint()),
    predict: () => ((view.predict = !view.predict), (asking = false), paint()),
    present: () => setPresenting(!presenting()),
    theme: () => (setTheme(view.theme === "dark" ? "light" : "dark"), paint()),
    link: copyLink,
    svg: () => save("svg"),
    png: () => save("png"),
    print: () => print(),
  };

  function onKey(event) {
    const target = event.target, inside = root.contains(target);
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    if (event.key === "Escape") {
      $(".mms-menu").open = false;
      return presenting() ? setPresenting(false) : view.agent !== null && follow(null);
    }
    if (!inside && target.closest("input, textarea, select, canvas, td, [contenteditable], [role=dialog], [role=tab], [role=listbox]")) return;
    const keys = { ArrowRight: "forward", ArrowLeft: "back" };
    if (target.matches("select, input:not(.mms-scrubber)")) delete keys.ArrowRight, delete keys.ArrowLeft;
    if (!target.closest("button, summary, select, a")) keys[" "] = "play";
    // Outside the player these keys scroll the page, as usual.
    if (inside || presenting() || host.alone) Object.assign(keys, { PageDown: "forward", PageUp: "back", Home: "first", End: "last" });
    if (!keys[event.key]) return;
    event.preventDefault();
    actions[keys[event.key]]();
  }

  function boxUnder(event) {
    const plot = event.target.closest(".mms-plot")?.firstChild;
    return plot && boxAt(plot, lesson, event);
  }

  function onPoint(event) {
    // A finger leaves as soon as it lifts, but what it touched should stay explained.
    if (event.type === "pointerleave" && event.pointerType === "touch") return;
    if (event.type === "focusin" && event.target === root) return;
    const term = event.target.closest(".mms-term"), box = boxUnder(event);
    const { x, y } = term?.getBoundingClientRect() ?? { x: event.clientX, y: event.clientY };
    showTip($(".mms-tip"), term?.getAttribute("aria-description") ?? box?.text, x, y);
    $(".mms-main").style.cursor = box?.agent === undefined ? "" : "pointer";
  }

  function onClick(event) {
    const agent = boxUnder(event)?.agent;
    if (agent !== undefined) return follow(view.agent === agent ? null : agent);
    const pressed = event.target.closest("button");
    if (!event.target.closest(".mms-menu")) $(".mms-menu").open = false;
    if (pressed?.dataset.tab) openTab(pressed.dataset.tab), paint();
    actions[pressed?.dataset.do]?.();
    // After a mouse click the space bar should play, not press the same button again.
    if (pressed && event.detail && pressed === document.activeElement) root.focus({ preventScroll: true });
  }

  function phaseButton({ label, visits, empty }) {
    const node = button(label, () => jump(visits.find((visit) => visit > index && visits.length > 1 && node.hasAttribute("aria-current")) ?? visits[0]), empty ? "mms-empty" : "");
    node.disabled = !visits.length;
    node.title = !visits.length ? "This run does not need it" : empty ? "Empty in this run: click to see why" : visits.length > 1 ? `Visited ${visits.length} times: click again for the next` : "";
    return node;
  }

  root.tabIndex = -1;
  $(".mms-flow").replaceChildren(...lesson.phases.map(phaseButton));
  $(".mms-code").replaceChildren(...lesson.pseudocode.map(([line, text]) => {
    const row = element("li", "", text.trim());
    row.dataset.line = line;
    row.style.paddingLeft = `${0.4 + text.search(/\S/) * 0.6}em`;
    return row;
  }));
  $(".mms-agent-bar select").replaceChildren(new Option("Nobody", ""), ...lesson.agents.map((agent, a) => new Option(agent.name, a)));
  Object.assign($(".mms-warning"), { textContent: lesson.warning, hidden: !lesson.warning });
  $(".mms-scrubber").max = last + 1;
  $(".mms-said").replaceChildren();
  control("print").hidden = !host.alone;

  listen(document, "keydown", onKey);
  listen(document, "fullscreenchange", () => !document.fullscreenElement && presenting() && setPresenting(false));
  listen(window, "resize", resize);
  listen(root, "click", onClick);
  for (const type of ["pointermove", "pointerdown", "pointerleave", "focusin"]) listen(root, type, onPoint);
  listen($(".mms-scrubber"), "input", (event) => jump(event.target.value - 1));
  listen($(".mms-threshold input"), "input", (event) => ((view.threshold = Number(event.target.value)), paint()));
  listen($(".mms-agent-bar select"), "change", (event) => ((view.agent = event.target.value === "" ? null : Number(event.target.value)), paint()));

  setTheme(host.theme);
  index = Math.max(0, Math.min(host.start, last));
  openTab(lesson.frames[index].checks.some((check) => check.status === "fails") ? "checks" : "why");
  resize();
  paint();
  host.onStep(index);
  const widths = new ResizeObserver(() => requestAnimationFrame(resize));
  widths.observe($(".mms-flow"));

  return {
    go: jump,
    resize,
    view,
    setTheme: (theme) => (setTheme(theme), paint()),
    destroy() {
      pause();
      clearTimeout(preparing);
      stop.abort();
      widths.disconnect();
    },
  };
}
