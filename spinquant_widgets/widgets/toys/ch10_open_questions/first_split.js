import { add } from "../../viewer/dom.js";
import { addChart, BLUE, draw, sample, set } from "../common/chart.js";
import { addPanel, addSlider, fixed, layOut } from "../common/controls.js";
import { onDrag } from "../common/drag.js";

/** @typedef {import("../common/chart.js").XY} XY */

const HOTTEST = 0.16;
const COLDEST = 0.002;
const INKS = [
  [0, 114, 178],
  [213, 94, 0],
];

/**
 * The colours of a symmetric cloud lie at ±δ. Move them to their soft means until they stop.
 * @param {XY[]} pixels
 * @param {number} T
 * @param {XY} start
 * @param {number} steps
 * @returns {XY}
 */
function settle(pixels, T, [a, b], steps) {
  for (let moved = 1; moved > 1e-8 && steps > 0; steps--) {
    let [sumX, sumY] = [0, 0];
    for (const [x, y] of pixels) {
      const lean = Math.tanh((2 * (a * x + b * y)) / T) / pixels.length;
      sumX += lean * x;
      sumY += lean * y;
    }
    moved = Math.hypot(sumX - a, sumY - b);
    [a, b] = [sumX, sumY];
  }
  return [a, b];
}

/**
 * @param {HTMLElement} root
 * @param {{ cloud: XY[] }} data Points of unit covariance; the second half mirrors the first.
 */
export function mount(root, { cloud }) {
  const { controls, stage, say } = layOut(root);
  const range = { low: COLDEST, high: HOTTEST, value: 0.06, digits: 3 };
  const temperature = addSlider(controls, "Temperature T", range, update);
  const length = addSlider(controls, "Spread along", { low: 0.05, high: 0.25, value: 0.2 }, shape);
  const width = addSlider(controls, "Spread across", { low: 0.05, high: 0.25, value: 0.1 }, shape);
  const tilt = addSlider(controls, "Tilt", { low: -90, high: 90, value: 30, digits: 0 }, shape);
  const box = add(addPanel(stage, "Drag to stretch the cloud"), "div", "sq-cloud");
  const svg = draw(box, "svg", { viewBox: "-0.55 -0.55 1.1 1.1", "aria-hidden": "true" });
  const dots = cloud.map(() => draw(svg, "circle", { r: 0.011 }));
  const discs = INKS.map((ink, n) =>
    draw(svg, "circle", { class: "sq-disc", r: 0.045 - 0.015 * n, fill: `rgb(${ink})` }),
  );
  const axes = { xlabel: "temperature T", ylabel: "distance between the colours" };
  const chart = addChart(stage, { x: [0, HOTTEST], y: [0, 0.5], ...axes });
  const [curve, marker] = [chart.line(BLUE), chart.marker()];
  /** @type {XY[]} */
  let pixels = [];
  /** @param {XY} point */
  function turned([x, y]) {
    const [c, s] = [Math.cos, Math.sin].map((f) => f((tilt.value * Math.PI) / 180));
    return { cx: c * x - s * y, cy: -s * x - c * y };
  }
  /** @type {(T: number, start: XY, steps: number) => XY} */
  const rest = (T, start, steps) => settle(pixels.slice(0, pixels.length / 2), T, start, steps);

  chart.onDrag(([T]) => {
    temperature.value = T;
    update();
  });
  onDrag(box, (x, y) => {
    length.value = 0.55 * Math.hypot(x - 0.5, y - 0.5);
    tilt.value = (Math.atan((0.5 - y) / (x - 0.5 || 1e-9)) * 180) / Math.PI;
    shape();
  });

  function shape() {
    pixels = cloud.map(([x, y]) => [length.value * x, width.value * y]);
    dots.forEach((dot, n) => set(dot, turned(pixels[n])));
    /** @type {XY} */
    let offset = [0.1, 0.1];
    /** @param {number} T */
    const gap = (T) => 2 * Math.hypot(...(offset = rest(T, offset, 400)));
    curve(sample(gap, [COLDEST, HOTTEST], 159));
    update();
  }

  function update() {
    const T = temperature.value;
    const [a, b] = rest(T, [0.1, 0.1], 20000);
    const gap = 2 * Math.hypot(a, b);
    discs.forEach((disc, n) => set(disc, turned(n ? [a, b] : [-a, -b])));
    pixels.forEach(([x, y], n) => {
      const p = (1 + Math.tanh((2 * (a * x + b * y)) / T)) / 2;
      set(dots[n], { fill: `rgb(${INKS[0].map((v, c) => Math.round(v + p * (INKS[1][c] - v)))})` });
    });
    marker([T, gap]);
    say(
      `The cloud's variance is ${fixed(length.value ** 2, 4)} along and ` +
        `${fixed(width.value ** 2, 4)} across. ` +
        (gap < 0.005 ? "The two colours coincide." : `The colours are ${fixed(gap, 3)} apart.`),
    );
  }
  shape();
}
