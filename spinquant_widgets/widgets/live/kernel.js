// Notices that the kernel which made a widget has gone.

const INTERVAL = 500; // ms

export const KERNEL_GONE = "The kernel has stopped or restarted. Run the cells down to this one.";

/**
 * Returns `gone()`, and `stop()`. Calls `changed` whenever the answer of `gone` changes.
 * @param {WidgetModel<{ layout: { comm_live?: boolean } }>} model
 * @param {() => void} changed
 */
export function watchKernel(model, changed) {
  // ipywidgets marks every model on a restart, but none when the kernel is shut down or replaced.
  // Only JupyterLab's widget manager has a kernel to ask about that.
  const maker = model.widget_manager.kernel?.id;
  function gone() {
    const kernel = model.widget_manager.kernel;
    const restarted = model.get("layout").comm_live === false;
    return restarted || kernel?.id !== maker || kernel?.status === "dead";
  }
  let known = false;
  const timer = setInterval(() => {
    if (known === gone()) return;
    known = !known;
    changed();
  }, INTERVAL);
  return { gone, stop: () => clearInterval(timer) };
}
