import { add } from "../../viewer/dom.js";
import { addChart, BLUE, ORANGE, RED } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";

const N = 12;
const SITES = Array.from({ length: N }, (_, n) => n);
const HALF = SITES.slice(0, N / 2 + 1);

/** @param {(n: number) => number} term */
const mean = (term) => SITES.reduce((sum, n) => sum + term(n), 0) / N;

/**
 * Two routes to 0.3125 may end a hair either side of it, and must not round apart.
 * @param {number} value
 */
const shown = (value) => fixed(value + 1e-9, 3);

/** @param {number} n */
const angle = (n) => (2 * Math.PI * n) / N;

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const alpha = addSlider(controls, "Exponent α", { low: 0, high: 1, value: 0.5 }, update);
  const grey = addSlider(controls, "Grey h", { low: 0.25, high: 0.75, value: 0.5 }, update);
  let white = SITES.map((x) => x >= N / 2);
  /** @param {(x: number) => boolean} rule */
  function arrange(rule) {
    white = SITES.map(rule);
    update();
  }
  addButton(controls, "Two blocks", () => arrange((x) => x >= N / 2));
  addButton(controls, "Alternate", () => arrange((x) => x % 2 === 1));
  const row = add(stage, "div", "sq-error-row");
  const pixels = SITES.map((x) => {
    const pixel = addButton(row, "", () => arrange((y) => white[y] !== (x === y)));
    pixel.setAttribute("aria-label", `Pixel ${x} is white`);
    return pixel;
  });
  const space = addChart(stage, {
    x: [-0.5, N - 0.5],
    y: [-1.5, 1.5],
    xlabel: "pixel x",
    ylabel: "error",
  });
  const [errors, blurred] = [space.bars(BLUE, "e", 0.8), space.line(RED, "θ ⊛ e")];
  const waves = addChart(stage, {
    x: [-0.05, 0.55],
    y: [0, 0.8],
    xlabel: "frequency k (cycles per pixel)",
    ylabel: "share",
  });
  const powers = waves.bars(BLUE, "power", 0.03);
  const costs = waves.bars(RED, "power × price", 0.03);
  const prices = waves.line(ORANGE, "price ÷ 10", true);

  function update() {
    for (const x of SITES) pixels[x].setAttribute("aria-pressed", `${white[x]}`);
    const e = white.map((on) => Number(on) - grey.value);
    const raw = SITES.map((k) => Math.max(1, Math.min(k, N - k)) ** (-2 * alpha.value));
    const w = raw.map((price) => price / mean((k) => raw[k]));
    const theta = SITES.map((x) => mean((k) => Math.sqrt(w[k]) * Math.cos(angle(k * x))));
    const seen = SITES.map((x) => N * mean((y) => theta[(x - y + N) % N] * e[y]));
    // The frequencies k and −k share a bar.
    const power = HALF.map((k) => {
      const parts = [Math.cos, Math.sin].map((wave) => mean((x) => e[x] * wave(angle(k * x))));
      return (k % (N / 2) ? 2 : 1) * Math.hypot(...parts) ** 2;
    });
    errors(SITES.map((x) => [x, e[x]]));
    blurred(SITES.map((x) => [x, seen[x]]));
    powers(HALF.map((k) => [k / N - 0.016, power[k]]));
    costs(HALF.map((k) => [k / N + 0.016, power[k] * w[k]]));
    prices(HALF.map((k) => [k / N, w[k] / 10]));
    const bill = HALF.reduce((sum, k) => sum + power[k] * w[k], 0);
    const [plain, loss] = [e, seen].map((values) => mean((x) => values[x] ** 2));
    const cut = HALF.some((k) => power[k] * w[k] > 0.8) ? " One runs off the chart." : "";
    say(
      `The plain squared error is ${shown(plain)}. The blurred error has mean square ` +
        `L = ${shown(loss)}, and the bars of power × price add up to ${shown(bill)}.${cut}`,
    );
  }
  update();
}
