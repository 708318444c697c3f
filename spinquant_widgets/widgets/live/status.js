// Dims whatever is out of date. The browser sees a control move before the kernel does, and the
// kernel may be busy with a cell, so the controls are watched here too.
import { add } from "../viewer/dom.js";
import { KERNEL_GONE, watchKernel } from "./kernel.js";

const DELAY = 100; // ms, which keeps a slider that answers promptly from flickering

/**
 * Returns `renew()`, to call when a frame has arrived, and `stop()`.
 * @param {WidgetModel<ViewerTraits>} model
 * @param {HTMLElement} stage
 */
export function showStatus(model, stage) {
  const bar = document.createElement("div");
  bar.className = "sq-status";
  stage.before(bar);
  const badge = add(bar, "span");
  /** @type {Map<string, WidgetModel<Record<string, unknown>>>} */
  const controls = new Map();
  const kernel = watchKernel(model, () => mark());
  let stopped = false;

  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;

  /** Show the state. Good news is shown at once, and bad news only if it lasts a moment. */
  function mark(lasted = false) {
    const { stale, busy, compiling, progress, heard } = model.get("status");
    const ahead = heard.some(
      ([id, trait, value]) => (controls.get(id)?.get(trait) ?? value) !== value,
    );
    if (kernel.gone()) {
      stage.ariaBusy = "false";
      display(ahead ? "all" : stale, KERNEL_GONE);
      return;
    }
    const idle = stale ? "Out of date" : "";
    const work = compiling ? "Compiling, the first time…" : "Updating…";
    const text = busy ? work : ahead ? "Waiting for Python…" : idle;
    if (stage.ariaBusy !== `${ahead || busy}`) stage.ariaBusy = `${ahead || busy}`;
    if (text && !lasted && !badge.textContent) {
      timer ??= setTimeout(mark, DELAY, true);
      return;
    }
    clearTimeout(timer);
    timer = undefined;
    display(ahead ? "all" : stale, text);
    if (text) bar.style.setProperty("--sq-done", `${100 * progress}%`);
  }

  /** @type {(stale: string, text: string) => void} */
  function display(stale, text) {
    if (stage.dataset.stale !== stale) stage.dataset.stale = stale;
    if (badge.textContent !== text) badge.textContent = text;
  }

  /** Start the delay afresh: frames that keep coming are not out of date. */
  function renew() {
    clearTimeout(timer);
    timer = undefined;
    display("", "");
    mark();
  }

  const changed = () => mark();
  function watchControls() {
    for (const [id] of model.get("status").heard) {
      if (controls.has(id)) continue;
      model.widget_manager.get_model(id).then((control) => {
        if (stopped || controls.has(id)) return;
        controls.set(id, control);
        control.on("change", changed);
      });
    }
  }
  watchControls();
  model.on("change:status", watchControls);
  model.on("change:status", changed);
  function stop() {
    stopped = true;
    kernel.stop();
    clearTimeout(timer);
    for (const control of controls.values()) control.off("change", changed);
  }
  return { renew, stop };
}
