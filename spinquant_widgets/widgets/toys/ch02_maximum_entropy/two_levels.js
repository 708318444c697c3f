import { addChart, BLUE, GREEN, RED, sample } from "../common/chart.js";
import { addSlider, fixed, layOut } from "../common/controls.js";

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const gap = addSlider(controls, "Gap Δ", { low: 0.05, high: 1, value: 0.6 }, update);
  const range = { low: 0.005, high: 1, value: 0.4, digits: 3 };
  const temperature = addSlider(controls, "Temperature T", range, update);
  /** @param {number} T */
  const upper = (T) => 1 / (1 + Math.exp(gap.value / T));
  /** @param {number} T */
  const energy = (T) => gap.value * upper(T);
  /** @param {number} T */
  const heat = (T) => (gap.value / T) ** 2 * upper(T) * (1 - upper(T));
  const xlabel = "temperature T";
  const left = addChart(stage, { x: [0, 1], y: [0, 0.3], xlabel, ylabel: "energy U" });
  const right = addChart(stage, { x: [0, 1], y: [0, 0.5], xlabel, ylabel: "specific heat C" });
  const [rise, tangent, hump] = [left.line(RED), left.line(GREEN, "slope", true), right.line(BLUE)];
  const [onRise, onHump] = [left.marker(), right.marker()];
  for (const chart of [left, right]) {
    chart.onDrag(([T]) => {
      temperature.value = T;
      update();
    });
  }

  function update() {
    const T = temperature.value;
    rise(sample(energy, [0.001, 1], 500));
    hump(sample(heat, [0.001, 1], 500));
    tangent(sample((t) => energy(T) + heat(T) * (t - T), [T - 0.2, T + 0.2], 2));
    onRise([T, energy(T)]);
    onHump([T, heat(T)]);
    say(
      `At T/Δ = ${fixed(T / gap.value)}, the upper level has probability ${fixed(upper(T), 3)}, ` +
        `so U = ${fixed(energy(T), 3)} above the lower one. Its slope is C = ${fixed(heat(T), 3)}.`,
    );
  }
  update();
}
