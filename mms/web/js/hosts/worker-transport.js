// The static site's way to Python: a worker (see worker.js), and responses that were made when the site was built.

import { addressedPlace, stepQuery } from "../page/address.js";
import { Replaced } from "../page/requests.js";
import { pythonFiles, siteFile } from "./site-files.js";

/**
 * @typedef {object} SiteBuild
 * @property {string} build Is in every address, so that no browser joins cached files of two builds.
 * @property {string} landing The sample that a bare address opens.
 * @property {Record<string, string>} queries Each sample's address.
 * @property {number} sections How many the course has.
 */

/** How long a cancelled request has to stop by itself, before the worker is replaced. */
const GRACE_MS = 1500;

/** @implements {Transport} */
export class WorkerTransport {
  #site;
  /** @type {Promise<Worker> | null} */
  #python = null;
  /** @type {Worker | null} */
  #worker = null;
  /** Kept, so that another worker starts without a download. @type {Record<string, string> | null} */
  #files = null;
  #busy = false;

  /** @param {SiteBuild} site */
  constructor(site) {
    this.#site = site;
  }

  /** @param {SessionRequest} request */
  async readyMade(request) {
    const { landing, queries, sections } = this.#site;
    if (request.do === "section") return this.#fetch(`section-${request.number > sections ? 1 : request.number}`);
    if (request.do === "plotly") return this.#fetch("plotly");
    if (request.do !== "open") return undefined;
    const search = `?${request.query ?? ""}`;
    const start = addressedPlace(search);
    const linked = Object.keys(queries).find((name) => stepQuery(queries[name], start) === search);
    const sample = request.sample ?? (request.query ? linked : landing);
    if (!sample) return undefined;
    const shown = await this.#fetch(`sample-${sample}`);
    // Once the picture is up, Python runs the sample too, so that the first edit finds the other shares ready.
    const prepare = async () => {
      const worker = await this.#start();
      if (!this.#busy) worker.postMessage({ request: JSON.stringify({ do: "open", sample }) });
    };
    requestAnimationFrame(() => setTimeout(() => prepare().catch(() => {})));
    return { ...shown, start };
  }

  /** @param {SessionRequest} request @param {AbortSignal} signal @param {(work: Work) => void} onWork */
  async send(request, signal, onWork) {
    // See stillWanted in worker.js.
    const ticket = URL.createObjectURL(new Blob(["."], { type: "text/plain" }));
    this.#busy = true;
    try {
      onWork({ label: "Loading Python" });
      const worker = await this.#start();
      if (signal.aborted) return null;
      onWork({ label: "Working" });
      return await new Promise((resolve, reject) => {
        let grace = 0;
        signal.addEventListener("abort", () => {
          URL.revokeObjectURL(ticket);
          // A search notices at once. Other work does not, and if it is cancelled it is stopped with its worker.
          if (!(signal.reason instanceof Replaced)) grace = setTimeout(() => resolve(this.#stop()), GRACE_MS);
        });
        worker.onmessage = ({ data }) => {
          if (data.ticket !== ticket) return;
          if (data.work) return onWork(data.work);
          clearTimeout(grace);
          if (!data.crash) return resolve(JSON.parse(data.response));
          // After running out of memory or stack, the runtime is of no further use.
          this.#stop();
          reject(new Error(`Python failed: ${data.crash}`));
        };
        worker.postMessage({ request: JSON.stringify(request), ticket });
      });
    } finally {
      this.#busy = false;
      URL.revokeObjectURL(ticket);
    }
  }

  /** @param {string} name */
  async #fetch(name) {
    const file = await siteFile(`assets/responses/${name}.json`, this.#site.build);
    return JSON.parse(await file.text());
  }

  /** After a failure, the next request tries again. */
  #start() {
    this.#python ??= this.#boot().catch((error) => {
      this.#stop();
      for (const address of Object.values(this.#files ?? {})) URL.revokeObjectURL(address);
      this.#files = null;
      throw new Error(`Python could not be loaded. ${error.message}`);
    });
    return this.#python;
  }

  async #boot() {
    this.#files ??= await pythonFiles(this.#site.build);
    if (typeof WebAssembly === "undefined") throw new Error("WebAssembly is switched off in this browser.");
    const worker = new Worker(this.#files["worker.js"], { type: "module" });
    this.#worker = worker;
    await new Promise((resolve, reject) => {
      worker.onerror = ({ message }) => reject(new Error(message || "The browser would not start its worker."));
      worker.onmessage = ({ data }) => (data.ready ? resolve(null) : reject(new Error(data.broken)));
      worker.postMessage({ files: this.#files });
    });
    document.documentElement.dataset.python = "ready";
    return worker;
  }

  #stop() {
    this.#worker?.terminate();
    this.#python = null;
    document.documentElement.dataset.python = "";
    return null;
  }
}
