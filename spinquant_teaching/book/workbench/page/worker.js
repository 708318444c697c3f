// Pyodide, started from files that the page has fetched. Nothing here touches the network, and no
// server's idea of a file's type matters.
/** @type {Record<string, string>} */
const addresses = {};
const FOLDER = "https://pyodide.invalid/";
/** @type {any} */
let pyodide;

const realFetch = self.fetch.bind(self);
// Pyodide checks each wheel against its lock file, through the options that it passes here.
self.fetch = (url, options) => {
  const address = String(url).startsWith(FOLDER) && addresses[String(url).slice(FOLDER.length)];
  return address ? realFetch(address, options) : Promise.reject(new TypeError(`No ${url} here`));
};

/** @param {Record<string, Blob>} files */
async function start(files) {
  // Pyodide only logs a failure to compile, and then waits for ever.
  const instantiate = WebAssembly.instantiateStreaming;
  const failure = new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (...given) => {
      const made = instantiate(...given);
      made.catch(reject);
      return made;
    };
  });
  const [loader, core] = await Promise.all(
    ["pyodide.mjs", "pyodide.asm.mjs"].map((name) => import(addresses[name])),
  );
  const options = { indexURL: FOLDER, createPyodideModule: core.default };
  pyodide = await Promise.race([loader.loadPyodide(options), failure]);
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  pyodide.unpackArchive(await files.library.arrayBuffer(), "zip", { extractDir });
}

/** @type {Record<string, (request: any) => Promise<string | void>>} */
const ACTIONS = {
  /** @param {{ part: string, files: Record<string, Blob> }} request */
  async install({ part, files }) {
    for (const [name, blob] of Object.entries(files)) {
      const type = name.endsWith(".wasm") ? "application/wasm" : "text/javascript";
      addresses[name] = URL.createObjectURL(blob.slice(0, blob.size, type));
    }
    const first = !pyodide;
    if (first) await start(files);
    /** @type {string[]} */
    const errors = [];
    const errorCallback = (/** @type {string} */ text) => errors.push(text);
    await pyodide.loadPackage(part, { messageCallback() {}, errorCallback });
    if (errors.length) throw new Error(errors.join(" "));
    if (first) pyodide.runPython("from workbench import packages, run_cell; packages.watch()");
  },

  /** @param {{ cells: string }} request */
  async run({ cells }) {
    /** @type {(kind: string, text: string) => void} */
    const send = (kind, text) => postMessage({ kind, text });
    return pyodide.pyimport("workbench.run_cell").run(cells, send);
  },
};

onmessage = async ({ data }) => {
  try {
    postMessage({ kind: "done", text: (await ACTIONS[data.action](data)) ?? "" });
  } catch (error) {
    postMessage({ kind: "failed", text: String(error).trim().split("\n").pop() });
  }
};
