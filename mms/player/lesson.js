// Starts the player in an exported lesson, and lays out its handout when it is printed.
{
  const lesson = JSON.parse(document.getElementById("lesson").textContent);
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const theme = () => (dark.matches ? "dark" : "light");
  const addressed = () => Number(location.hash.match(/^#step=(\d+)$/)?.[1] ?? lesson.start + 1) - 1;
  const link = (index) => `${location.href.split("#")[0]}#step=${index + 1}`;
  let pending;
  const onStep = (index) => {
    clearTimeout(pending);
    pending = setTimeout(() => history.replaceState(null, "", link(index)), 150);
  };
  const host = { start: addressed(), theme: theme(), alone: true, above: () => 44, link, onStep };
  const player = createPlayer(document.querySelector(".mms"), lesson, host);
  dark.addEventListener("change", () => player.setTheme(theme()));
  addEventListener("hashchange", () => player.go(addressed()));

  addEventListener("beforeprint", () => {
    const view = { ...player.view, theme: "light", agent: null, threshold: 0 };
    const handout = element("div", "mms-handout");
    document.querySelector(".mms-handout")?.remove();
    document.body.append(handout);
    lesson.frames.forEach((frame, index) => {
      const sheet = sheetOf(lesson, frame, view, false), plot = element("div");
      const phase = lesson.phases.find(({ id }) => id === frame.phase).label;
      handout.append(element("article", "",
        element("h2", "", `Step ${index + 1} of ${lesson.frames.length}: ${phase}`, element("small", "", `${document.title}. ${lesson.warning}`)),
        plot,
        element("p", "", inUnits(frame.caption, view.raw), " ", element("cite", "", frame.reference)),
        element("p", "", element("b", "", "Why it is safe. "), inUnits(frame.why, view.raw)),
      ));
      Plotly.newPlot(plot, sheet.data, sheet.layout, PLOT_CONFIG);
      plot.style.zoom = Math.min(980 / sheet.layout.width, 440 / sheet.layout.height);
    });
  });
  addEventListener("afterprint", () => document.querySelector(".mms-handout")?.remove());
}
