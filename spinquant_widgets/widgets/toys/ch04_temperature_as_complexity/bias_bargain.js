import { addChart, BLUE, GREEN, RED, sample } from "../common/chart.js";
import { addSlider, fixed, layOut } from "../common/controls.js";

const GREYS = Array.from({ length: 1000 }, (_, n) => (n + 0.5) / 1000);
/** @param {number} T @param {(p: number, h: number) => number} f */
const average = (T, f) =>
  GREYS.reduce((sum, h) => sum + f(1 / (1 + Math.exp((1 - 2 * h) / T)), h), 0) / GREYS.length;

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const price = addSlider(controls, "Average price", { low: 0.5, high: 4, value: 2 }, update);
  const bias = sample((T) => average(T, (p, h) => (p - h) ** 2), [0, 0.5], 251);
  const variance = sample((T) => average(T, (p) => p * (1 - p)), [0, 0.5], 251);
  const chart = addChart(stage, {
    x: [0, 0.5],
    y: [0, 0.35],
    xlabel: "temperature T",
    ylabel: "expected loss",
  });
  const charged = chart.line(RED, "bias");
  chart.line(GREEN, "variance", true)(variance);
  const [total, ball] = [chart.line(BLUE, "sum"), chart.marker()];

  function update() {
    charged(bias.map(([T, b]) => [T, price.value * b]));
    /** @type {[number, number][]} */
    const sum = bias.map(([T, b], n) => [T, price.value * b + variance[n][1]]);
    const best = sum.reduce((low, point) => (point[1] < low[1] - 1e-9 ? point : low));
    total(sum);
    ball(best);
    say(
      `The least loss is ${fixed(best[1], 3)}, at T* = ${fixed(best[0])}. ` +
        `Without heat it is ${fixed(sum[0][1], 3)}.`,
    );
  }
  update();
}
