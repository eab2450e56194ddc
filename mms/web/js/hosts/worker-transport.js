// The static site's way to Python: a worker (see worker.js), and responses that were made when the site was built.

import { addressedPlace, stepQuery } from "../page/address.js";
import { Replaced } from "../page/requests.js";

/**
 * @typedef {object} SiteBuild
 * @property {string} build Is in every address, so that no browser joins cached files of two builds.
 * @property {string} landing The sample that a bare address opens.
 * @property {Record<string, string>} queries Each sample's address.
 * @property {number} sections How many the course has.
 */

/** How long a cancelled request has to stop by itself, before the worker is replaced. */
const GRACE_MS = 1500;
const UNSERVED = "This site cannot run from a file on disk. Serve its folder, for example with python -m http.server.";

/** @implements {Transport} */
export class WorkerTransport {
  #site;
  /** @type {{worker: Worker, ready: Promise<void>} | null} */
  #python = null;
  #busy = false;

  /** @param {SiteBuild} site */
  constructor(site) {
    this.#site = site;
  }

  /** @param {SessionRequest} request */
  async readyMade(request) {
    const { landing, queries, sections } = this.#site;
    if (request.do === "section") return this.#fetch(`section-${request.number > sections ? 1 : request.number}`);
    if (request.do !== "open") return undefined;
    const search = `?${request.query ?? ""}`;
    const start = addressedPlace(search);
    const linked = Object.keys(queries).find((name) => stepQuery(queries[name], start) === search);
    const sample = request.sample ?? (request.query ? linked : landing);
    if (!sample) return undefined;
    const shown = await this.#fetch(`sample-${sample}`);
    // Once the picture is up, Python runs the sample too, so that the first edit finds the other shares ready.
    const prepare = async () => {
      const { worker, ready } = this.#start();
      await ready;
      if (!this.#busy) worker.postMessage({ request: JSON.stringify({ do: "open", sample }) });
    };
    requestAnimationFrame(() => setTimeout(() => prepare().catch(() => {})));
    return { ...shown, start };
  }

  /** @param {SessionRequest} request @param {AbortSignal} signal @param {(work: Work) => void} onWork */
  async send(request, signal, onWork) {
    const { worker, ready } = this.#start();
    // See stillWanted in worker.js.
    const ticket = URL.createObjectURL(new Blob(["."]));
    this.#busy = true;
    try {
      onWork({ label: "Loading Python" });
      await ready;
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
    if (location.protocol === "file:") throw new Error(UNSERVED);
    const response = await fetch(`assets/responses/${name}.json?${this.#site.build}`).catch(() => null);
    if (!response?.ok) throw new Error("That could not be loaded. Check your connection.");
    return response.json();
  }

  /** After a failure, the next request tries again. */
  #start() {
    if (this.#python) return this.#python;
    if (location.protocol === "file:") throw new Error(UNSERVED);
    const worker = new Worker(`assets/worker.js?${this.#site.build}`, { type: "module" });
    /** @type {Promise<void>} */
    const ready = new Promise((resolve, reject) => {
      const fail = (/** @type {string} */ cause) => {
        this.#stop();
        reject(new Error(`Python could not be loaded${cause}. Check your connection.`));
      };
      worker.onerror = () => fail("");
      worker.onmessage = ({ data }) => {
        if (data.broken) return fail(` (${data.broken})`);
        document.documentElement.dataset.python = "ready";
        resolve();
      };
    });
    this.#python = { worker, ready };
    return this.#python;
  }

  #stop() {
    this.#python?.worker.terminate();
    this.#python = null;
    document.documentElement.dataset.python = "";
    return null;
  }
}
