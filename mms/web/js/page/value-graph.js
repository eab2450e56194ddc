// The dialog that plots a step's value graph, and its button in the player. Python has decided every position.

import { button, element } from "../dom.js";
import { unlessReplaced } from "./requests.js";

const PLOT_SETTINGS = {
  displaylogo: false,
  displayModeBar: true,
  showTips: false,
  modeBarButtons: [["zoom2d", "pan2d", "zoomIn2d", "zoomOut2d", "resetScale2d"]],
};
const PLOT_HINT = "Under the graph, the same edges stand in a table. Point at a value to read it, and drag to zoom.";

export class ValueGraphDialog {
  #page;
  #requests;
  #say;
  #opener = button("Plot", () => this.#open().catch(unlessReplaced((message) => this.#fail(message))), "mms-plot-it");
  #heading = element("h2");
  #slider = Object.assign(element("input"), { type: "range", min: "0" });
  #summary = element("output");
  #plot = element("div", "mms-plot");
  #dialog = Object.assign(element("dialog", "mms-form mms-value-graph"), { ariaLabel: "The value graph" });
  /** The step whose graph the button opens. @type {{table: Table, step: number} | null} */
  #offered = null;
  /** @type {PlotlyLibrary | null} */
  #plotly = null;

  /** @param {HTMLElement} page @param {import("./requests.js").Requests} requests @param {(message: string) => void} say */
  constructor(page, requests, say) {
    this.#page = page;
    this.#requests = requests;
    this.#say = say;
    this.#opener.title = "Plot the value graph, with a slider for its threshold";
    const close = button("Close", () => this.#dialog.close());
    this.#dialog.append(
      element("div", "mms-inline", this.#heading, element("small", "", PLOT_HINT), close),
      element("div", "mms-inline", element("label", "", "Threshold", this.#slider), this.#summary),
      Object.assign(element("div", "mms-plot-frame", this.#plot), { tabIndex: 0 }),
    );
    this.#dialog.onclose = () => this.#plotly?.purge(this.#plot);
    page.append(this.#dialog);
  }

  /** Offer the button if the player stands on a step with a graph. @param {Shown | null} shown @param {Place | null} place */
  offer(shown, place) {
    this.#offered =
      shown && place && shown.graphs?.includes(place.step) ? { table: shown.table, step: place.step } : null;
    if (!this.#offered) this.#opener.remove();
    else if (!this.#opener.isConnected) this.#page.querySelector('.mms-run [data-do="code"]')?.before(this.#opener);
  }

  async #open() {
    const asked = this.#offered;
    if (!asked) return;
    this.#heading.textContent = `The value graph at step ${asked.step + 1}`;
    this.#summary.value = "Drawing…";
    this.#slider.disabled = true;
    this.#dialog.showModal();
    this.#plotly ??= startPlotly((await this.#requests.ask("plotly", {})).script);
    const look = { theme: this.#page.style.colorScheme || "light", width: this.#plot.clientWidth };
    const { figure } = await this.#requests.ask("graph", { ...asked, ...look });
    if (this.#dialog.open) await this.#draw(this.#plotly, figure);
  }

  /**
   * The figure's own slider takes no keys and its title does not wrap, so the dialog's stand in for them.
   * @param {PlotlyLibrary} plotly @param {GraphFigure} figure
   */
  async #draw(plotly, { data, layout }) {
    const [{ steps, active }] = layout.sliders;
    const margin = { ...layout.margin, t: 30, b: 6 };
    const height = layout.height - (layout.margin.t + layout.margin.b) + (margin.t + margin.b);
    await plotly.newPlot(this.#plot, data, { ...layout, margin, height, sliders: [], title: {} }, PLOT_SETTINGS);
    const chosen = () => steps[this.#slider.valueAsNumber].args;
    const describe = () => {
      this.#slider.ariaValueText = this.#summary.value = chosen()[1]["title.text"];
    };
    let frame = 0;
    Object.assign(this.#slider, { max: steps.length - 1, value: active, disabled: false });
    this.#slider.oninput = () => {
      describe();
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => this.#dialog.open && plotly.restyle(this.#plot, chosen()[0]));
    };
    describe();
    this.#slider.focus();
  }

  /** @param {string} message */
  #fail(message) {
    this.#dialog.close();
    this.#say(message);
  }
}

/** Streamlit's own charts keep another version in window.Plotly, so that is neither used nor changed. @param {string} script */
function startPlotly(script) {
  const global = /** @type {{Plotly?: PlotlyLibrary}} */ (globalThis);
  const theirs = global.Plotly;
  global.Plotly = undefined;
  document.head.appendChild(element("script", "", `(() => {${script}\n})()`)).remove();
  const ours = /** @type {PlotlyLibrary | undefined} */ (global.Plotly);
  global.Plotly = theirs;
  if (!ours) throw new Error("Plotly could not be started in this browser.");
  return ours;
}
