// A square lattice, with a whole number of the screen's pixels for each site.
import { add } from "../../viewer/dom.js";
import { addPanel } from "./controls.js";

/**
 * Returns the canvas, and `paint`, which takes a function from a site to its red, green and blue.
 * @param {HTMLElement} stage
 * @param {string} title
 * @param {number} side
 */
export function addLattice(stage, title, side) {
  const panel = addPanel(stage, title);
  const size = { width: side, height: side };
  const canvas = add(panel, "canvas", "sq-lattice", { ...size, role: "img", "aria-label": title });
  const picture = new ImageData(side, side);
  picture.data.fill(255);
  function fit() {
    if (!panel.offsetWidth) return;
    // A slide deck scales the whole slide.
    const scale = panel.getBoundingClientRect().width / panel.offsetWidth;
    const ratio = devicePixelRatio * (Math.abs(scale - 1) < 0.005 ? 1 : scale);
    const zoom = Math.max(1, Math.floor((panel.offsetWidth * ratio) / side + 0.01));
    canvas.style.width = `${(zoom * side) / ratio}px`;
  }
  // Fitting changes the panel's height, which must not happen inside the observer's own call.
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(panel);
  fit();
  /** @param {(site: number) => number[]} colour */
  function paint(colour) {
    for (let site = 0; site < side * side; site++) picture.data.set(colour(site), 4 * site);
    canvas.getContext("2d")?.putImageData(picture, 0, 0);
  }
  return { canvas, paint };
}
