// The frames' Plotly figures. `view` is {theme, raw, agent, threshold}.

// Pick the reading of text that carries both percent and raw values (see story/units.py).
function inUnits(text, raw) {
  return text.replace(/\x02([^\x1f]*)\x1f([^\x03]*)\x03/g, raw ? "$2" : "$1");
}

// A copy of a figure part with real colours and one reading of its text.
function resolved(node, palette, raw, key = "") {
  if (typeof node === "string") return key.endsWith("color") ? palette[node] : inUnits(node, raw);
  if (Array.isArray(node)) return node.map((value) => resolved(value, palette, raw, key));
  if (node === null || typeof node !== "object") return node;
  return Object.fromEntries(Object.entries(node).map(([k, v]) => [k, resolved(v, palette, raw, k)]));
}

function figureOf(lesson, frame, part, view) {
  const palette = lesson.palettes[view.theme];
  const data = resolved(frame[part].filter((trace) => !(trace.meta < view.threshold)), palette, view.raw);
  const boxes = data[0];
  // Plotly would reuse nodes by id and so lose the stacking order; the ids travel as custom data instead.
  boxes.customdata = boxes.ids;
  delete boxes.ids;
  boxes.marker.opacity = boxes.customdata.map(() => 1);
  boxes.customdata.forEach((key, place) => {
    const [what, number] = key.split("-");
    if (what !== "item") return;
    if (frame.peaks?.[number] < view.threshold) boxes.marker.opacity[place] = 0.2;
    if (view.agent === null) return;
    const [text, part] = lesson.values[view.agent][number];
    const value = inUnits(text, view.raw).replace("<", "&lt;");
    const twoLines = boxes.width[place] >= 26;
    boxes.text[place] = twoLines ? `${boxes.text[place]}<br><b>${value}</b>` : value;
    boxes.textfont.size[place] = Math.min(boxes.textfont.size[place], twoLines ? 10.5 : 12);
    boxes.marker.color[place] = palette[`tint${view.agent % 8}`].replace(/[\d.]+\)/, `${0.65 * part})`);
  });
  return { data, layout: resolved(lesson.layouts[part], palette, view.raw) };
}

// The topmost box under the pointer that has something to say, as {agent, text}; or null.
// Plotly's own hover takes the box whose end is nearest, which is often the panel underneath.
function boxAt(plot, lesson, { clientX, clientY }) {
  const frame = plot.getBoundingClientRect(), boxes = plot.data[0], scale = frame.width / plot.layout.width;
  const [x, y] = [(clientX - frame.left) / scale, (clientY - frame.top) / scale];
  for (let at = boxes.y.length - 1; at >= 0; at--) {
    if (x < boxes.base[at] || x > boxes.base[at] + boxes.x[at] || Math.abs(y - boxes.y[at]) > boxes.width[at] / 2) continue;
    const [what, number] = boxes.customdata[at].split("-");
    if (what === "agent") return { agent: Number(number), text: `${lesson.agents[number].name}\nClick to see through their values` };
    if (what === "item") return { text: lesson.hovers[number] };
    const entities = { "<br>": "\n", "&lt;": "<", "&gt;": ">", "&amp;": "&" };
    if (boxes.hovertext[at]) return { text: boxes.hovertext[at].replace(/<br>|&(lt|gt|amp);/g, (code) => entities[code]) };
  }
  return null;
}

// The stage, the bars and the caption as one figure, to save or print.
function sheetOf(lesson, frame, view, withCaption) {
  const [stage, bars] = ["stage", "bars"].map((part) => figureOf(lesson, frame, part, view));
  const caption = withCaption ? `${inUnits(frame.caption, view.raw)} (${frame.reference})` : "";
  const lines = (caption.match(/\S.{0,124}(?=\s|$)|\S{125}/gu) ?? []).map((line) =>
    line.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`),
  );
  const width = stage.layout.width + bars.layout.width + 16;
  const height = Math.max(stage.layout.height, bars.layout.height) + (lines.length ? 24 * lines.length + 20 : 0);
  const axes = (figure, left, suffix) => ({
    [`xaxis${suffix}`]: { ...figure.layout.xaxis, anchor: `y${suffix}`, domain: [left / width, (left + figure.layout.width) / width] },
    [`yaxis${suffix}`]: { ...figure.layout.yaxis, anchor: `x${suffix}`, domain: [1 - figure.layout.height / height, 1] },
  });
  const note = { text: lines.join("<br>"), xref: "paper", yref: "paper", x: 0.005, y: 0.01, xanchor: "left", yanchor: "bottom" };
  return {
    data: [...stage.data, ...bars.data.map((trace) => ({ ...trace, xaxis: "x2", yaxis: "y2" }))],
    layout: {
      ...stage.layout, width, height, ...axes(stage, 0, ""), ...axes(bars, stage.layout.width + 16, "2"),
      annotations: lines.length ? [{ ...note, showarrow: false, align: "left", font: { size: 18 } }] : [],
    },
  };
}
