import { addChart, BLUE, RED, sample } from "../common/chart.js";
import { addSlider, fixed, layOut } from "../common/controls.js";
import { addRow, GREY } from "../common/row.js";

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
  const count = addSlider(controls, "Waves", { low: 0, high: N / 2, value: 3, digits: 0 }, update);
  /** @type {Record<string, (x: number) => number>} */
  const shapes = {
    "One dot": (x) => +(x === N / 2),
    Hill: (x) => Math.sin((Math.PI * x) / N) ** 2,
    Alternate: (x) => x % 2,
  };
  const { values, chart } = addRow(toy, row, shapes, [-0.7, 1.5], update);
  const [newest, total] = [chart.line(RED, "newest wave", true), chart.line(BLUE, "sum so far")];
  const atPixels = chart.points(BLUE);
  const spectrum = addChart(stage, {
    x: [-0.04, 0.54],
    y: [0, 100],
    xlabel: "frequency k, in cycles per pixel",
    ylabel: "% of Σe²",
  });
  const [added, waiting] = [
    spectrum.bars(BLUE, "added", 0.05),
    spectrum.bars(GREY, "to come", 0.05),
  ];

  /**
   * The wave with `n` cycles in the row: frequencies n/N and −n/N together.
   * @param {number} n
   * @returns {(x: number) => number}
   */
  function wave(n) {
    const scale = (n === 0 || 2 * n === N ? 1 : 2) / N;
    return (x) => scale * sum(values.map((e, y) => e * Math.cos((2 * Math.PI * n * (x - y)) / N)));
  }

  function update() {
    const waves = Array.from({ length: N / 2 + 1 }, (_, n) => wave(n));
    const kept = count.value + 1;
    /** @param {number} x */
    const built = (x) => sum(waves.slice(0, kept).map((each) => each(x)));
    /** @param {(x: number) => number} f */
    const power = (f) => sum(row.map((_, x) => f(x) ** 2));
    const [whole, powers] = [power((x) => values[x]), waves.map(power)];
    newest(sample(waves[count.value], [-0.5, N - 0.5], 161));
    total(sample(built, [-0.5, N - 0.5], 161));
    atPixels(row.map((_, x) => [x, built(x)]));
    /** @type {[number, number][]} */
    const shares = powers.map((each, n) => [n / N, (100 * each) / (whole || 1)]);
    added(shares.slice(0, kept));
    waiting(shares.slice(kept));
    say(
      `The row has Σe² = ${fixed(whole)}. The mean and the waves so far carry ` +
        `${fixed(sum(powers.slice(0, kept)))} of it, and the squares of what they miss ` +
        `add up to ${fixed(power((x) => values[x] - built(x)))}.`,
    );
  }
  update();
}
