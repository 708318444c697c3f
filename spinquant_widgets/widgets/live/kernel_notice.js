// The browser's side of kernel_notice.py.
import { KERNEL_GONE, watchKernel } from "./kernel.js";

/** @param {WidgetContext<{ layout: { comm_live?: boolean } }>} context */
function render({ model, el }) {
  const kernel = watchKernel(model, () => (el.textContent = kernel.gone() ? KERNEL_GONE : ""));
  el.role = "status";
  return kernel.stop;
}

export default { render };
