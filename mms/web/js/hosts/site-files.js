// Fetching Python's files. Hosts send them with all sorts of types, and a browser refuses a script or WebAssembly of
// the wrong one, so each is given its own here. A file that does not come, or is something else, is named.

/** Each file's type, and how its content begins. @type {Record<string, [type: string, start: RegExp]>} */
const PYTHON_FILES = {
  "worker.js": ["text/javascript", /^\s*[^<\s]/],
  "pyodide.js": ["text/javascript", /^\s*[^<\s]/],
  "pyodide.asm.js": ["text/javascript", /^\s*[^<\s]/],
  "pyodide.asm.wasm": ["application/wasm", /^.asm/],
  "pyodide-lock.json": ["application/json", /^\s*\{/],
  "python-library.bin": ["application/zip", /^PK/],
  "python-packages.bin": ["application/zip", /^PK/],
};

/** A local address for each, by its name. @param {string} build @returns {Promise<Record<string, string>>} */
export async function pythonFiles(build) {
  const fetched = Object.entries(PYTHON_FILES).map(async ([name, [type, start]]) => {
    const path = `assets/${name}`;
    const content = await siteFile(path, build);
    if (!start.test(await content.slice(0, 80).text()))
      throw new Error(`Something else came in place of ${path}. The host or a filter may be blocking it.`);
    return /** @type {const} */ ([name, new Blob([content], { type })]);
  });
  return Object.fromEntries((await Promise.all(fetched)).map(([name, blob]) => [name, URL.createObjectURL(blob)]));
}

/** @param {string} path @param {string} build */
export async function siteFile(path, build) {
  if (location.protocol === "file:")
    throw new Error(
      "This site cannot run from a file on disk. Serve its folder, for example with python -m http.server.",
    );
  const lost = () => {
    throw new Error(`The file ${path} did not arrive. Check your connection, and whether a filter blocks it.`);
  };
  const response = await fetch(`${path}?${build}`).catch(lost);
  if (!response.ok)
    throw new Error(
      `The host answered ${response.status} for ${path}. That file is missing there, or its kind is not allowed.`,
    );
  return response.blob().catch(lost);
}
