import { addChart, BLUE, GREEN, RED } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";
import { addLattice } from "../common/lattice.js";
import { addPlayer } from "../common/player.js";
import { randomStream } from "../common/random.js";

const SIDE = 48;
const COUNT = SIDE * SIDE;
const SETTLING = 8; // sweeps that are not measured, after a change
const LONG = 0.05; // cycles per pixel: the waves that the caption reports
const COSINES = Float64Array.from({ length: SIDE }, (_, n) => Math.cos((2 * Math.PI * n) / SIDE));
const SINES = Float64Array.from({ length: SIDE }, (_, n) => Math.sin((2 * Math.PI * n) / SIDE));
const SITES = [...Array(COUNT).keys()];
const FREQUENCIES = SITES.map(
  (site) =>
    Math.hypot(...[site % SIDE, Math.floor(site / SIDE)].map((n) => Math.min(n, SIDE - n))) / SIDE,
);

/** @type {(sites: number[], value: (site: number) => number) => number} */
const meanOver = (sites, value) => sites.reduce((sum, site) => sum + value(site), 0) / sites.length;

/**
 * The Fourier transform of each row, written as a column. Twice makes the whole transform.
 * @param {Float64Array[]} parts Real and imaginary.
 */
function transformRows([real, imaginary]) {
  const [a, b] = [new Float64Array(COUNT), new Float64Array(COUNT)];
  for (let site = 0; site < COUNT; site++) {
    const [k, row] = [Math.floor(site / SIDE), (site % SIDE) * SIDE];
    for (let x = 0; x < SIDE; x++) {
      const turn = (k * x) % SIDE;
      a[site] += real[row + x] * COSINES[turn] + imaginary[row + x] * SINES[turn];
      b[site] += imaginary[row + x] * COSINES[turn] - real[row + x] * SINES[turn];
    }
  }
  return [a, b];
}

/** @param {Float64Array} values */
const transform = (values) => transformRows(transformRows([values, new Float64Array(COUNT)]));

/**
 * The λ at which the powers T / 2(w + λ) average to a quarter, by bisection.
 * @param {Float64Array} prices
 * @param {number} temperature
 */
function stiffness(prices, temperature) {
  let [low, high] = [-Math.min(...prices), 2 * temperature];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (meanOver(SITES, (k) => temperature / (2 * (prices[k] + middle))) > 0.25) low = middle;
    else high = middle;
  }
  return high;
}

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const random = randomStream(3);
  const errors = Float64Array.from(SITES, () => (random() < 0.5 ? -0.5 : 0.5));
  const [prices, coupling, field, powers] = [0, 1, 2, 3].map(() => new Float64Array(COUNT));
  let measured = 0;
  let lambda = 0;
  const temperature = addSlider(
    controls,
    "Temperature T",
    { low: 0.05, high: 1, value: 0.3 },
    pose,
  );
  const alpha = addSlider(controls, "Exponent α", { low: 0, high: 1, value: 1 }, pose);
  const lattice = addLattice(stage, "The pixels", SIDE);
  const axes = { xlabel: "log₁₀ of frequency k", ylabel: "log₁₀ Φ" };
  const chart = addChart(stage, { x: [-1.75, 0], y: [-4, 1], ...axes });
  const [simple, full] = [chart.line(RED, "T / 2w", true), chart.line(GREEN, "T / 2(w + λ)")];
  const points = chart.points(BLUE, "measured");
  addPlayer(root, controls, () => run(1));
  addButton(controls, "Run 100 sweeps", () => run(100));

  // Rings of equal width in log k, without k = 0.
  const ringOf = FREQUENCIES.map((k) => Math.round(10 * Math.log10(k * SIDE)));
  const rings = [...new Set(ringOf.slice(1))]
    .sort((a, b) => a - b)
    .map((ring) => SITES.filter((k) => ringOf[k] === ring));
  const long = SITES.filter((k) => k > 0 && FREQUENCIES[k] <= LONG);
  /** @type {(power: (k: number) => number) => [number, number][]} */
  const curve = (power) =>
    rings.map((ring) => [
      Math.log10(meanOver(ring, (k) => FREQUENCIES[k])),
      Math.log10(Math.max(meanOver(ring, power), 1e-9)),
    ]);

  /** @type {(site: number, amount: number) => void} */
  function spread(site, amount) {
    const [top, left] = [Math.floor(site / SIDE), site % SIDE];
    for (let y = 0; y < SIDE; y++) {
      const [from, to] = [y * SIDE, ((top + y) % SIDE) * SIDE + left];
      for (let x = 0; x < SIDE - left; x++) field[to + x] += amount * coupling[from + x];
      for (let x = SIDE - left; x < SIDE; x++) field[to + x - SIDE] += amount * coupling[from + x];
    }
  }

  function sweep() {
    const T = temperature.value;
    for (let step = 0; step < COUNT; step++) {
      const site = Math.floor(random() * COUNT);
      const change = -2 * errors[site];
      if (random() >= Math.exp(-(2 * change * field[site] + 1) / T)) continue;
      errors[site] += change;
      spread(site, change);
    }
  }

  function pose() {
    const T = temperature.value;
    const raw = FREQUENCIES.map((k) => Math.max(k, 1 / SIDE) ** (-2 * alpha.value));
    const mean = meanOver(SITES, (k) => raw[k]);
    prices.set(raw.map((price) => price / mean));
    coupling.set(transform(prices)[0].map((sum) => sum / COUNT));
    field.fill(0);
    errors.forEach((error, site) => spread(site, error));
    lambda = stiffness(prices, T);
    simple(curve((k) => T / (2 * prices[k])));
    full(curve((k) => T / (2 * (prices[k] + lambda))));
    for (let n = 0; n < SETTLING; n++) sweep();
    powers.fill(0);
    measured = 0;
    run(SETTLING);
  }

  /** @param {number} sweeps */
  function run(sweeps) {
    for (let n = 0; n < sweeps; n++) {
      sweep();
      const [real, imaginary] = transform(errors);
      for (const k of SITES) powers[k] += (real[k] ** 2 + imaginary[k] ** 2) / COUNT;
    }
    measured += sweeps;
    lattice.paint((site) => Array(3).fill(errors[site] > 0 ? 255 : 0));
    points(curve((k) => powers[k] / measured));
    const share = meanOver(long, (k) => prices[k] * powers[k]) / measured / temperature.value;
    say(
      `The theory has λ = ${fixed(lambda)}. Over ${measured} sweeps, the waves with k up to ${LONG} have a mean energy of ${fixed(share)} T each.`,
    );
  }

  pose();
  run(40);
}
