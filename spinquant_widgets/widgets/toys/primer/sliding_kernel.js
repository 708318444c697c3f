import { addChart, BLUE, RED } from "../common/chart.js";
import { addSlider, fixed, layOut } from "../common/controls.js";
import { addRow } from "../common/row.js";

/** @param {number[]} terms */
const sum = (terms) => terms.reduce((a, b) => a + b, 0);

/**
 * @param {HTMLElement} root
 * @param {{ row: number[] }} data
 */
export function mount(root, { row }) {
  const toy = layOut(root);
  const { controls, stage, say } = toy;
  const N = row.length;
  const place = addSlider(
    controls,
    "Pixel x",
    { low: 0, high: N - 1, value: 8, digits: 0 },
    update,
  );
  const sigma = addSlider(controls, "Width σ", { low: 0.3, high: 2, value: 1, digits: 1 }, update);
  /** @type {Record<string, (x: number) => number>} */
  const shapes = { "One dot": (x) => +(x === 0), Alternate: (x) => x % 2 };
  const { values, chart } = addRow(toy, row, shapes, [0, 1], update);
  const products = chart.bars(BLUE, "weight × e", 0.8);
  const [bell, weights] = [chart.line(RED, "weights"), chart.points(RED)];
  const result = addChart(stage, {
    x: [-0.5, N - 0.5],
    y: [0, 1],
    xlabel: "pixel x",
    ylabel: "θ ⊛ e",
  });
  const [others, here] = [result.bars(RED, "", 0.3), result.bars(BLUE, "sum of weight × e", 0.8)];

  function update() {
    const gaussian = row.map((_, d) => Math.exp(-(Math.min(d, N - d) ** 2) / 2 / sigma.value ** 2));
    /** @type {(x: number, from: number) => number} */
    const weight = (x, from) => gaussian[(x - from + N) % N] / sum(gaussian);
    const blurred = row.map((_, x) => sum(values.map((e, from) => weight(x, from) * e)));
    const x = place.value;
    /** @type {[number, number][]} */
    const kernel = row.map((_, from) => [from, weight(x, from)]);
    bell(kernel);
    weights(kernel);
    products(kernel.map(([from, w]) => [from, w * values[from]]));
    others(blurred.flatMap((value, at) => (at === x ? [] : [[at, value]])));
    here([[x, blurred[x]]]);
    say(
      `With the kernel on pixel ${x}, the weighted values add up to ${fixed(blurred[x])}. ` +
        `The whole row adds up to ${fixed(sum(values))} before the blur, ` +
        `and to ${fixed(sum(blurred))} after it.`,
    );
  }
  update();
}
