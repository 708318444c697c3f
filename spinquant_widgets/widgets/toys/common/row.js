// A row of pixels, as bars that the reader redraws.
import { clamp } from "../../viewer/dom.js";
import { addChart } from "./chart.js";
import { addButton } from "./controls.js";

export const GREY = "#8d949b";

/**
 * The row's `values` change in place, by dragging or by a button for each of `shapes`.
 * @param {{ controls: HTMLElement, stage: HTMLElement }} toy
 * @param {number[]} start
 * @param {Record<string, (x: number) => number>} shapes
 * @param {[number, number]} y
 * @param {() => void} changed
 */
export function addRow({ controls, stage }, start, shapes, y, changed) {
  const values = [...start];
  const last = values.length - 1;
  const axes = { xlabel: "pixel x (drag to redraw)", ylabel: "value" };
  const chart = addChart(stage, { x: [-0.5, last + 0.5], y, ...axes });
  const bars = chart.bars(GREY, "e", 0.8);
  const show = () => bars(values.map((value, x) => [x, value]));
  /** @param {(x: number) => number} shape */
  function reshape(shape) {
    values.forEach((_, x) => (values[x] = shape(x)));
    show();
    changed();
  }
  addButton(controls, "Bar and dot", () => reshape((x) => start[x]));
  for (const [name, shape] of Object.entries(shapes)) {
    addButton(controls, name, () => reshape(shape));
  }
  chart.onDrag(([at, to]) =>
    reshape((x) => (x === clamp(Math.round(at), 0, last) ? clamp(to, 0, 1) : values[x])),
  );
  show();
  return { values, chart };
}
