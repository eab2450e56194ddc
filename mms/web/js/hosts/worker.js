// Runs the Python package, away from the page. worker-transport.js sends it one request at a time.

/** Work that ends sooner than this is neither reported nor interrupted. */
const QUIET_MS = 300;

/** The address of each of Python's files, by its name. They have been fetched already. @param {Record<string, string>} files */
async function boot(files) {
  const [{ loadPyodide }, engine] = await Promise.all([import(files["pyodide.js"]), import(files["pyodide.asm.js"])]);
  // Pyodide asks for two of its files by their names alone.
  const fetchBlob = fetch;
  globalThis.fetch = (address) => fetchBlob(files[String(address).split("/").at(-1) ?? ""] ?? address);
  // Pyodide would wait for ever on WebAssembly that is cut short or forbidden.
  const compiled = await WebAssembly.compileStreaming(fetch(files["pyodide.asm.wasm"]));
  WebAssembly.instantiateStreaming = async (_, imports) => ({
    module: compiled,
    instance: await WebAssembly.instantiate(compiled, imports),
  });
  const python = await loadPyodide({
    indexURL: `${location.origin}/`,
    stdLibURL: files["python-library.bin"],
    createPyodideModule: engine.default,
  });
  python.unpackArchive(await (await fetch(files["python-packages.bin"])).arrayBuffer(), "zip");
  return python.pyimport("mms.session.respond").respond;
}

/**
 * A busy worker gets no messages, and a static host cannot allow shared memory. So each request comes with a
 * blob's address, which the page revokes when it no longer wants the answer.
 * @param {string} ticket
 */
function stillWanted(ticket) {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", ticket, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

/** @type {ReturnType<typeof boot>} */
let booted;

addEventListener("message", async ({ data: { files, request, ticket } }) => {
  if (files) {
    booted = boot(files);
    const broken = (/** @type {Error} */ error) => postMessage({ broken: error.message ?? JSON.stringify(error) });
    return booted.then(() => postMessage({ ready: true }), broken);
  }
  const respond = await booted;
  const began = performance.now();
  const progress = (/** @type {string} */ label, /** @type {number} */ done, /** @type {number} */ total) => {
    if (!ticket || performance.now() - began < QUIET_MS) return;
    postMessage({ ticket, work: { label, done, total } });
    if (!stillWanted(ticket)) throw new Error("No longer wanted.");
  };
  try {
    postMessage({ ticket, response: respond(request, progress) });
  } catch (error) {
    const crash = String(error).trim().split("\n").at(-1);
    postMessage(stillWanted(ticket) ? { ticket, crash } : { ticket, response: "null" });
  }
});
