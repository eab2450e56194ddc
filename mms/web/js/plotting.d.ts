// The plotted value graph. The other end is mms/session/plotting.py.

interface Exchanges {
  graph: [{ table: Table; step: number; theme: string; width: number }, { figure: GraphFigure }];
  plotly: [object, { script: string }];
}

interface Shown {
  /** The steps that have a value graph. */
  graphs?: number[];
}

/** As much of a Plotly figure as the page reads. */
interface GraphFigure {
  data: object[];
  layout: {
    height: number;
    margin: { t: number; b: number };
    sliders: { active: number; steps: { args: [traces: object, layout: { "title.text": string }] }[] }[];
  };
}

interface PlotlyLibrary {
  newPlot(node: HTMLElement, data: object[], layout: object, config: object): Promise<unknown>;
  restyle(node: HTMLElement, changes: object): Promise<unknown>;
  purge(node: HTMLElement): void;
}
