// Asking Python. Requests wait their turn, and a newer one of a kind replaces the older, whose answer is dropped.

/** What a request is rejected with when a newer one has taken its place. */
export class Replaced extends Error {}

export class Requests {
  #transport;
  #showWork;
  /** @type {Map<string | symbol, AbortController>} */
  #open = new Map();
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #idle = new AbortController();

  /** @param {Transport} transport @param {(work: Work | null) => void} showWork */
  constructor(transport, showWork) {
    this.#transport = transport;
    this.#showWork = showWork;
  }

  /**
   * Throws Replaced, or an error whose message is for the visitor.
   * @template {keyof Exchanges} Kind
   * @param {Kind} kind @param {Exchanges[Kind][0]} fields @param {number} wait Milliseconds before it is sent.
   * @returns {Promise<Exchanges[Kind][1]>}
   */
  async ask(kind, fields, wait = 0) {
    const key = kind === "open" ? "run" : kind === "file" ? Symbol() : kind;
    const job = new AbortController();
    this.dropIdle();
    this.#open.get(key)?.abort(new Replaced());
    this.#open.set(key, job);
    this.#showWork({ label: "Working" });
    const onWork = (/** @type {Work} */ work) => job.signal.aborted || this.#showWork(work);
    try {
      return await this.#exchange({ do: kind, ...fields }, job.signal, onWork, wait);
    } finally {
      if (this.#open.get(key) === job) this.#open.delete(key);
      if (!this.#open.size) this.#showWork(null);
    }
  }

  /**
   * Ask for something that nobody is waiting for. It shows no sign of work, and any other request replaces it.
   * @template {keyof Exchanges} Kind
   * @param {Kind} kind @param {Exchanges[Kind][0]} fields @returns {Promise<Exchanges[Kind][1]>}
   */
  askIdly(kind, fields) {
    this.dropIdle();
    this.#idle = new AbortController();
    return this.#exchange({ do: kind, ...fields }, this.#idle.signal, () => {}, 0);
  }

  dropIdle() {
    this.#idle.abort(new Replaced());
  }

  /** The answer is no longer wanted. @param {keyof Exchanges} kind */
  drop(kind) {
    this.#open.get(kind)?.abort(new Replaced());
  }

  cancel() {
    for (const job of this.#open.values()) job.abort(new Error("Cancelled."));
  }

  /** @param {object} request @param {AbortSignal} signal @param {(work: Work) => void} onWork @param {number} wait */
  async #exchange(request, signal, onWork, wait) {
    const aborted = new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
    const answer = this.#answer(/** @type {SessionRequest} */ (request), signal, onWork, wait);
    const response = await Promise.race([aborted, answer]);
    if (response.error) throw new Error(response.error);
    return response;
  }

  /** @param {SessionRequest} request @param {AbortSignal} signal @param {(work: Work) => void} onWork @param {number} wait */
  async #answer(request, signal, onWork, wait) {
    const made = await this.#transport.readyMade?.(request);
    if (made) return made;
    if (wait) await new Promise((resolve) => setTimeout(resolve, wait));
    const sent = this.#queue.then(() => (signal.aborted ? null : this.#transport.send(request, signal, onWork)));
    this.#queue = sent.catch(() => {});
    return sent;
  }
}

/** A handler for a request that failed. @param {(message: string) => void} say */
export function unlessReplaced(say) {
  return (/** @type {Error} */ error) => void (error instanceof Replaced || say(error.message));
}

/** A file's content as a request carries it. @param {Blob} file @returns {Promise<string>} */
export function inBase64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,|^data:$/, ""));
    reader.onerror = () => reject(new Error("The file cannot be read. Choose it again."));
    reader.readAsDataURL(file);
  });
}

/** @param {string} content */
export function fromBase64(content) {
  return Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
}
