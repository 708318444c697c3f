import { clamp } from "../../viewer/dom.js";
import { addChart, BLUE, GREEN, RED } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";
import { onDrag } from "../common/drag.js";
import { addLattice } from "../common/lattice.js";
import { randomStream } from "../common/random.js";

const WIDEST = 32;
// Black and white, outside the window and inside it.
const SHADES = [
  [0, 0, 0],
  [255, 255, 255],
  [130, 50, 0],
  [255, 210, 90],
];

/**
 * A function that counts the dots in any square, from a table of running sums.
 * @param {string} dots
 * @param {number} side
 * @returns {(top: number, left: number, width: number) => number}
 */
function counter(dots, side) {
  const sums = Array.from({ length: side + 1 }, () => new Int32Array(side + 1));
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      sums[y + 1][x + 1] =
        Number(dots[y * side + x]) + sums[y][x + 1] + sums[y + 1][x] - sums[y][x];
    }
  }
  return (y, x, width) =>
    sums[y + width][x + width] - sums[y][x + width] - sums[y + width][x] + sums[y][x];
}

/**
 * The mean and variance of the count, over every place where the window fits.
 * @param {ReturnType<typeof counter>} count
 * @param {number} side
 * @param {number} width
 */
function moments(count, side, width) {
  const places = side - width + 1;
  let [sum, squares] = [0, 0];
  for (let place = 0; place < places ** 2; place++) {
    const dots = count(Math.floor(place / places), place % places, width);
    sum += dots;
    squares += dots ** 2;
  }
  const mean = sum / places ** 2;
  return { mean, variance: squares / places ** 2 - mean ** 2 };
}

/**
 * @param {HTMLElement} root
 * @param {{ side: number, patterns: Record<string, string> }} data
 */
export function mount(root, { side, patterns }) {
  const { controls, stage, say } = layOut(root);
  const random = randomStream(0);
  let centre = [0.5, 0.5];
  const range = { low: 1, high: WIDEST, value: 20, digits: 0 };
  const width = addSlider(controls, "Window side ℓ", range, show);
  addButton(controls, "Throw the window", () => moveTo(random(), random()));
  const views = Object.entries(patterns).map(([name, dots]) => {
    const count = counter(dots, side);
    const spread = Array.from({ length: WIDEST }, (_, n) => moments(count, side, n + 1));
    return { name, dots, count, spread, lattice: addLattice(stage, name, side) };
  });
  const chart = addChart(stage, {
    x: [0, 5],
    y: [-3, 9],
    xlabel: "log₂ ℓ",
    ylabel: "log₂ variance",
  });
  const start = Math.log2(views[0].spread[0].variance);
  /** @type {(slope: number) => [number, number][]} */
  const guide = (slope) => [0, 5].map((x) => [x, start + slope * x]);
  chart.line(GREEN, "slopes 2 and 1", true)(guide(2), guide(1));
  const markers = views.map(({ name, spread, lattice }, n) => {
    onDrag(lattice.canvas, moveTo, "pan-y");
    const curve = chart.line([RED, BLUE][n], name);
    curve(spread.map(({ variance }, i) => [Math.log2(i + 1), Math.log2(variance)]));
    return chart.marker();
  });

  /** @type {(x: number, y: number) => void} */
  function moveTo(x, y) {
    centre = [x, y];
    show();
  }

  function show() {
    const size = width.value;
    const [left, top] = centre.map((c) => clamp(Math.round(c * side - size / 2), 0, side - size));
    /** @type {(place: number, from: number) => boolean} */
    const within = (place, from) => place >= from && place < from + size;
    const reports = views.map(({ name, dots, count, spread, lattice }, n) => {
      lattice.paint((site) => {
        const inside = within(site % side, left) && within(Math.floor(site / side), top);
        return SHADES[Number(dots[site]) + 2 * Number(inside)];
      });
      const { mean, variance } = spread[size - 1];
      markers[n]([Math.log2(size), Math.log2(variance)]);
      return `${name}: ${count(top, left, size)} white here; over all places, mean ${fixed(mean, 1)} and variance ${fixed(variance, 1)}.`;
    });
    say(reports.join(" "));
  }
  show();
}
