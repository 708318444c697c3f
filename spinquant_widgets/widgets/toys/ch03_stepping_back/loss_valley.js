import { addChart, BLUE, GREEN, RED } from "../common/chart.js";
import { addSlider, fixed, layOut } from "../common/controls.js";

const TOP = 0.5;

/**
 * A curve tabulated at hundredths.
 * @param {number[]} values
 * @returns {[number, number][]}
 */
const curve = (values) => values.map((y, n) => [n / 100, y]);

/**
 * The bottom of such a curve, from the parabola through its three lowest points.
 * @param {number[]} values
 * @returns {[number, number]}
 */
function lowest(values) {
  const n = values.indexOf(Math.min(...values));
  if (n === 0) return [0, values[0]];
  const [before, least, after] = values.slice(n - 1, n + 2);
  const shift = (before - after) / (2 * (before - 2 * least + after));
  return [(n + shift) / 100, least - ((before - after) * shift) / 4];
}

/**
 * @param {HTMLElement} root
 * @param {{ bias: number[][], variance: number[] }} data
 */
export function mount(root, { bias, variance }) {
  const { controls, stage, say } = layOut(root);
  const T = addSlider(controls, "Temperature T", { low: 0, high: 1, value: 0.1 }, update);
  const alpha = addSlider(controls, "Exponent α", { low: 0, high: 0.8, value: 0.2 }, update);
  const sums = bias.map((row) => row.map((b, n) => b + variance[n]));
  const best = sums.map(lowest);
  const valley = addChart(stage, {
    x: [0, 1],
    y: [0, TOP],
    xlabel: "temperature T",
    ylabel: "expected loss",
  });
  const [sumLine, biasLine] = [valley.line(BLUE, "sum"), valley.line(RED, "bias", true)];
  valley.line(GREEN, "variance")(curve(variance));
  const [bottom, here] = [valley.points(BLUE, "T*"), valley.marker()];
  const track = addChart(stage, {
    x: [0, 0.8],
    y: [0, TOP],
    xlabel: "exponent α",
    ylabel: "best temperature T*",
  });
  track.line(BLUE)(curve(best.map(([place]) => place)));
  const chosen = track.marker();
  valley.onDrag(([x]) => {
    T.value = x;
    update();
  });
  track.onDrag(([x]) => {
    alpha.value = x;
    update();
  });

  function update() {
    const [a, t] = [alpha, T].map((slider) => Math.round(100 * slider.value));
    sumLine(curve(sums[a]));
    biasLine(curve(bias[a]));
    bottom([best[a]]);
    here([T.value, sums[a][t]]);
    chosen([alpha.value, best[a][0]]);
    say(
      `Bias ${fixed(bias[a][t], 3)} and variance ${fixed(variance[t], 3)} make ` +
        `${fixed(sums[a][t], 3)}${sums[a][t] > TOP ? ", which is above the chart" : ""}. ` +
        `The least is ${fixed(best[a][1], 3)}, at T* = ${fixed(best[a][0], 3)}.`,
    );
  }
  update();
}
