// Runs the Python package, away from the page. worker-transport.js sends it one request at a time.

/** Work that ends sooner than this is neither reported nor interrupted. */
const QUIET_MS = 300;

const beside = (/** @type {string} */ name) => new URL(name, location.href).href;

async function boot() {
  const archive = fetch(beside(`python.zip${location.search}`));
  const [{ loadPyodide }, engine] = await Promise.all([import(beside("pyodide.js")), import(beside("pyodide.asm.js"))]);
  const python = await loadPyodide({ indexURL: beside("."), createPyodideModule: engine.default });
  if (!(await archive).ok) throw new Error("python.zip is missing");
  python.unpackArchive(await (await archive).arrayBuffer(), "zip");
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

const booted = boot();
booted.then(
  () => postMessage({ ready: true }),
  (error) => postMessage({ broken: String(error) }),
);

addEventListener("message", async ({ data: { request, ticket } }) => {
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
