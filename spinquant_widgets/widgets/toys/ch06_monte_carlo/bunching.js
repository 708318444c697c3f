import { addChart, BLUE, GREEN, RED } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";
import { addPlayer } from "../common/player.js";
import { randomStream } from "../common/random.js";
import { createSpins } from "../common/spins.js";

const SHOWN = 1024; // sweeps in the trace
const LAGS = 100;
const PAIRINGS = 9;
const LONGEST = 2 ** 17; // sweeps

/**
 * The standard error of the mean after 0, 1, 2… pairings, taking the bunches as independent.
 * @param {number[]} series
 */
function bunchedErrors(series) {
  const errors = [];
  for (let values = series; errors.length <= PAIRINGS;) {
    const [last, count] = [values, values.length];
    const mean = last.reduce((sum, value) => sum + value) / count;
    const squares = last.reduce((sum, value) => sum + (value - mean) ** 2, 0);
    errors.push(Math.sqrt(squares / count / (count - 1)));
    values = Array.from({ length: count >> 1 }, (_, n) => (last[2 * n] + last[2 * n + 1]) / 2);
  }
  return errors;
}

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const [spins, random] = [createSpins(8), randomStream(1)];
  /** @type {number[]} */
  let series = [];
  const products = new Float64Array(LAGS + 1); // of the values that are 0, 1, 2… sweeps apart
  const range = { low: 0.18, high: 0.4, value: 0.2, digits: 3 };
  const temperature = addSlider(controls, "Temperature T", range, restart);
  const levels = { low: 0, high: PAIRINGS, value: 2, digits: 0 };
  const pairings = addSlider(controls, "Pairings", levels, show);
  addPlayer(root, controls, () => run(128));
  addButton(controls, "Restart", restart);
  addButton(controls, "Twice as long", () => run(series.length));
  const start = addChart(stage, {
    x: [0, SHOWN],
    y: [0, 1],
    xlabel: "the first sweeps",
    ylabel: "|M|",
  });
  start.area.parentElement?.style.setProperty("flex-basis", "100%");
  const [trace, bunches] = [start.line(BLUE, "each sweep"), start.line(RED, "bunches")];
  const memory = addChart(stage, {
    x: [0, LAGS],
    y: [-0.2, 1],
    xlabel: "lag t, in sweeps",
    ylabel: "correlation ρ",
  }).line(BLUE);
  const bars = addChart(stage, {
    x: [0, PAIRINGS],
    y: [0, 9],
    xlabel: "pairings",
    ylabel: "bar ÷ naive bar",
  });
  const [growth, plateau, here] = [bars.line(RED), bars.line(GREEN, "√τ", true), bars.marker()];
  bars.onDrag(([level]) => {
    pairings.value = Math.round(level);
    show();
  });

  /** @param {number} sweeps */
  function run(sweeps) {
    if (series.length >= LONGEST) return;
    for (const end = Math.min(series.length + sweeps, LONGEST); series.length < end;) {
      spins.sweep(temperature.value, random);
      const now = series.push(Math.abs(spins.order())) - 1;
      for (let t = 0; t <= Math.min(LAGS, now); t++) products[t] += series[now] * series[now - t];
    }
    show();
  }

  /** @param {number} mean */
  function correlations(mean) {
    const count = series.length;
    // The sums of the earlier and of the later members of the pairs at each lag.
    let [early, late] = [mean * count, mean * count];
    const covariances = [...products].map((product, t) => {
      const covariance = (product - mean * (early + late)) / (count - t) + mean ** 2;
      early -= series[count - 1 - t];
      late -= series[t];
      return covariance;
    });
    return covariances.map((covariance) => covariance / covariances[0]);
  }

  function show() {
    const [size, errors] = [2 ** pairings.value, bunchedErrors(series)];
    const mean = series.reduce((sum, value) => sum + value) / series.length;
    const rho = correlations(mean);
    const lost = rho.findIndex((value) => value < 0);
    const tau = 2 * rho.slice(0, lost < 0 ? undefined : lost).reduce((sum, r) => sum + r) - 1;
    trace(series.slice(0, SHOWN).map((value, n) => [n, value]));
    /** @type {[number, number][]} */
    const stairs = [];
    for (let from = 0; from < SHOWN; from += size) {
      const level = series.slice(from, from + size).reduce((sum, value) => sum + value) / size;
      stairs.push([from, level], [from + size, level]);
    }
    bunches(stairs);
    memory(rho.map((value, t) => [t, value]));
    growth(errors.map((error, level) => [level, error / errors[0]]));
    plateau([0, PAIRINGS].map((level) => [level, Math.sqrt(tau)]));
    here([pairings.value, errors[pairings.value] / errors[0]]);
    say(
      `${series.length.toLocaleString("en-GB")} sweeps, in bunches of ${size}, give a mean |M| of ` +
        `${fixed(mean, 4)} ± ${fixed(errors[pairings.value], 4)}. Summing ρ gives τ = ${fixed(tau, 1)}.`,
    );
  }

  function restart() {
    for (let n = 0; n < 256; n++) spins.sweep(temperature.value, random);
    series = [];
    products.fill(0);
    run(2 * SHOWN);
  }

  spins.pose(0.5, Array(64).fill(0.5));
  restart();
  run(14 * SHOWN);
}
