import { addChart, BLUE, RED, sample } from "../common/chart.js";
import { addSlider, fixed, layOut } from "../common/controls.js";

/**
 * How a density of k to the power −slope, in the plane, is shared among seven octaves.
 * @param {number} slope
 * @returns {[number, number][]}
 */
function shares(slope) {
  const parts = sample((octave) => 2 ** ((2 - slope) * octave), [1, 7], 7);
  const total = parts.reduce((sum, [, part]) => sum + part, 0);
  return parts.map(([octave, part]) => [octave, (100 * part) / total]);
}

/**
 * The integral of k to the power −slope over those octaves of the plane, but for a factor of 2π.
 * @param {number} slope
 */
function integral(slope) {
  const [span, growth] = [7 * Math.LN2, 2 - slope];
  return growth ? Math.expm1(growth * span) / growth : span;
}

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const beta = addSlider(controls, "Slope β", { low: 0, high: 3, value: 1 }, update);
  const alpha = addSlider(controls, "Exponent α", { low: 0, high: 1, value: 0.8 }, update);
  const chart = addChart(stage, {
    x: [1, 7],
    y: [0, 100],
    xlabel: "octave, from broadest to finest",
    ylabel: "share, %",
  });
  const [power, bill] = [chart.line(BLUE, "power", true), chart.line(RED, "power × price")];

  function update() {
    const paid = shares(beta.value + 2 * alpha.value);
    const mean = integral(2 * alpha.value) / integral(0);
    const price = integral(beta.value + 2 * alpha.value) / integral(beta.value) / mean;
    power(shares(beta.value));
    bill(paid);
    say(
      `The broadest octave pays ${fixed(paid[0][1], 1)}% of the bill, ` +
        `and the finest ${fixed(paid[6][1], 1)}%. The average price is ${fixed(price, 1)}.`,
    );
  }
  update();
}
