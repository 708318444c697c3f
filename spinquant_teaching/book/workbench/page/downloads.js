// Fetch Python's files. The page keeps them, so a new worker needs no network.
/* eslint no-restricted-globals: off -- this asks for files, and sends nothing of the reader's */
const HERE = /** @type {HTMLScriptElement} */ (document.currentScript).src;
const PYODIDE = new URL(BENCH.pyodide, HERE);
/** The part that is Python itself, with NumPy and the library. */
export const BASE = "numpy";
export const TITLES = /** @type {Record<string, string>} */ ({
  numpy: "Python",
  scipy: "SciPy",
  pillow: "Pillow",
  matplotlib: "matplotlib",
});

/** @type {Map<string, Blob>} */
const kept = new Map();

/** @param {string} part */
function filesOf(part) {
  const files = Object.entries(BENCH.parts[part]).map(([name, size]) => {
    return { name, size, url: new URL(name, PYODIDE) };
  });
  const { file, size } = BENCH.library;
  return part === BASE ? [...files, { name: "library", size, url: new URL(file, HERE) }] : files;
}

/** @param {{ size: number }[]} files */
const total = (files) => files.reduce((sum, { size }) => sum + size, 0);
/** @param {number} bytes */
export const megabytes = (bytes) => `${Math.max(1, Math.round(bytes / 1e6))} MB`;
/** @param {string} part */
export const sizeOf = (part) => total(filesOf(part));
/** What was fetched turned out to be damaged. */
export const forget = () => kept.clear();

/**
 * The files of one part, by name.
 * @param {string} part
 * @param {Watcher["status"]} status
 * @param {AbortSignal} signal
 */
export async function download(part, status, signal) {
  if (location.protocol === "file:") {
    throw new Error(
      "Python cannot start in a page opened from a folder: the browser forbids it. Read the book " +
        "on its website, or run “python3 -m http.server” in the book's folder and open the " +
        "address that it prints. Your code stays here: copy it across, or download the chapter " +
        "with your answers.",
    );
  }
  const missing = filesOf(part).filter(({ name }) => !kept.has(name));
  const size = total(missing);
  let arrived = 0;
  const report = () => status(`Fetching ${TITLES[part]} (${megabytes(size)})…`, arrived, size);
  if (size) report();
  const failed = new AbortController();
  signal.addEventListener("abort", () => failed.abort());

  /** @param {{ name: string, url: URL }} file */
  async function get({ name, url }) {
    let cause = navigator.onLine ? `${url.host} did not answer` : "you are offline";
    let advice = "Check your connection and run again.";
    try {
      const response = await fetch(url, { signal: failed.signal, referrerPolicy: "no-referrer" });
      if (!response.ok || !response.body) {
        cause = `${url.host} answered ${response.status} for ${url.pathname.split("/").pop()}`;
        advice = "Run again later, or tell whoever put this copy of the book online.";
        throw new Error(cause);
      }
      const reader = response.body.getReader();
      const chunks = [];
      for (let chunk; (chunk = (await reader.read()).value); report()) {
        chunks.push(chunk);
        arrived += chunk.length;
      }
      kept.set(name, new Blob(chunks));
    } catch (error) {
      failed.abort();
      const message = `${TITLES[part]} could not be fetched: ${cause}. ${advice} Your code is kept.`;
      throw new Error(message, { cause: error });
    }
  }
  await Promise.all(missing.map(get));
  return Object.fromEntries(filesOf(part).map(({ name }) => [name, kept.get(name)]));
}
