// One Python for the page, in a worker. Runs take turns. Stop ends the worker, which needs no
// special headers from the server; no run depends on an earlier one, so nothing is lost by that.
import { BASE, TITLES, download, forget } from "./downloads.js";

/** @type {Worker | undefined} */
let worker;
/** The parts that this worker has. @type {Set<string>} */
const installed = new Set();
/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let current = "";

function discard() {
  worker?.terminate();
  worker = undefined;
  installed.clear();
}

/**
 * Give the worker one task, and wait for its answer.
 * @param {object} request
 * @param {AbortSignal} signal
 * @param {Watcher["output"]} output
 * @returns {Promise<string>}
 */
function ask(request, signal, output = () => {}) {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const source = () => new Blob([BENCH.worker], { type: "text/javascript" });
    worker ??= new Worker(URL.createObjectURL(source()), { type: "module" });
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.onerror = ({ message }) => reject(new Error(message ?? "its worker did not start"));
    worker.onmessage = ({ data: { kind, text } }) => {
      if (kind === "done") resolve(text);
      else if (kind === "failed") reject(new Error(text));
      else if (!signal.aborted) output(kind, text);
    };
    worker.postMessage(request);
  });
}

/** @type {(part: string, status: Watcher["status"], signal: AbortSignal) => Promise<void>} */
async function install(part, status, signal) {
  if (installed.has(part)) throw new Error(`${TITLES[part]} is loaded, but cannot be imported.`);
  const files = await download(part, status, signal);
  status(`Starting ${TITLES[part]}…`, 0, 0);
  await ask({ action: "install", part, files }, signal).catch((error) => {
    signal.throwIfAborted();
    discard();
    forget();
    throw new Error(
      `${TITLES[part]} could not start (${error.message}). A file may have arrived damaged, so run ` +
        "again; if that fails too, try an up-to-date browser. Your code is kept.",
    );
  });
  installed.add(part);
}

/**
 * Run the last of some cells. Rejects at once if `signal` stops it, and with a message for the
 * reader if Python itself fails.
 * @param {string} label
 * @param {() => Promise<object[]>} gather
 * @param {Watcher} watcher
 * @param {AbortSignal} signal
 */
export function run(label, gather, watcher, signal) {
  watcher.status(current ? `Waiting for ${current}…` : "Starting…");
  async function attempts() {
    if (!installed.has(BASE)) await install(BASE, watcher.status, signal);
    const cells = JSON.stringify(await gather());
    for (;;) {
      signal.throwIfAborted();
      watcher.begin();
      const part = await ask({ action: "run", cells }, signal, watcher.output).catch((error) => {
        signal.throwIfAborted();
        discard();
        throw new Error(
          `Python crashed (${error.message}). It may have run out of memory, or recursed too ` +
            "deeply. The next run starts it afresh, and your code is kept.",
        );
      });
      if (!part) return;
      await install(part, watcher.status, signal);
    }
  }
  async function turn() {
    if (signal.aborted) return;
    current = label;
    try {
      await attempts();
    } finally {
      current = "";
      if (signal.aborted) await replace();
    }
  }
  const finished = queue.then(turn);
  queue = finished.catch(() => {});
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", reject);
    finished.then(resolve, reject);
  });
}

/** Start the next Python while the reader mends the code. If that fails, their next run says why. */
async function replace() {
  const started = installed.has(BASE);
  discard();
  if (started) await install(BASE, () => {}, new AbortController().signal).catch(() => {});
}
