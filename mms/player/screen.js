// Showing figures. Plotly needs tens of milliseconds for one, so those of nearby steps are drawn off the page
// in advance, and a key press only swaps them in.

const PLOT_CONFIG = { staticPlot: true, typesetMath: false };
const PLOTS_KEPT = 12;

// Shows one part of the lesson's frames, "stage" or "bars", inside `holder`.
function createScreen(holder, lesson, part) {
  const plots = new Map(); // From the least to the most recently wanted.
  const contents = [];
  const keyOf = (index, view) => {
    const same = part === "bars" ? (contents[index] ??= JSON.stringify(lesson.frames[index].bars)) : [index, view.agent, view.threshold];
    return `${view.theme} ${view.raw} ${same}`;
  };
  let glides = [];

  function plotOf(index, view) {
    const key = keyOf(index, view);
    let plot = plots.get(key);
    plots.delete(key);
    if (!plot) {
      const [oldKey, spare] = plots.size < PLOTS_KEPT ? [] : [...plots].find(([, old]) => !old.isConnected);
      plots.delete(oldKey);
      const { data, layout } = figureOf(lesson, lesson.frames[index], part, view);
      Plotly.react((plot = spare ?? element("div")), data, layout, PLOT_CONFIG);
    }
    plots.set(key, plot);
    return plot;
  }

  holder.replaceChildren();
  return {
    has: (index, view) => plots.has(keyOf(index, view)),
    prepare: plotOf,
    // Show at once, then let each box glide in from its last place. A key press never waits for a glide.
    show(index, view, glideMs) {
      const [old, plot] = [holder.firstChild, plotOf(index, view)];
      if (plot === old) return;
      glides.forEach((glide) => glide.cancel());
      holder.replaceChildren(plot);
      glides = old && glideMs ? glideBoxes(old, plot, glideMs) : [];
    },
  };
}

// Where each box with a lasting id stands.
function placesOf(boxes) {
  const places = new Map();
  boxes.customdata.forEach((key, at) => {
    const height = boxes.width[at];
    if (key[0] !== "_") places.set(key, { at, x: boxes.base[at], y: boxes.y[at] - height / 2, width: boxes.x[at], height });
  });
  return places;
}

function glideBoxes(old, plot, duration) {
  const before = placesOf(old.data[0]), nodes = plot.querySelectorAll(".barlayer .point");
  return [...placesOf(plot.data[0])].flatMap(([key, to]) => {
    const from = before.get(key) ?? (key.startsWith("bar-") ? { ...to, width: 0 } : to);
    if (["x", "y", "width", "height"].every((side) => from[side] === to[side])) return [];
    const [sx, sy] = [from.width / to.width, from.height / to.height];
    const transform = [`matrix(${sx || 0.01},0,0,${sy},${from.x - sx * to.x},${from.y - sy * to.y})`, "none"];
    return nodes[to.at].animate({ transform }, { duration, easing: "ease-in-out" });
  });
}
