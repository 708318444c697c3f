import { clamp } from "../../viewer/dom.js";
import { addChart, BLUE, GREEN, RED, sample } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";
import { addLattice } from "../common/lattice.js";
import { randomStream } from "../common/random.js";

const BINS = 32;

/**
 * The mean m between two levels that makes price (m − h)² + (m − dark)(light − m) least.
 * @param {number} h
 * @param {number} dark
 * @param {number} light
 * @param {number} price
 */
function bestMean(h, dark, light, price) {
  const middle = (dark + light) / 2;
  if (price === 1) return h < middle ? dark : light;
  return clamp((price * h - middle) / (price - 1), dark, light);
}

/**
 * @param {HTMLElement} root
 * @param {{ side: number, pixels: number[] }} data
 */
export function mount(root, { side, pixels }) {
  const { controls, stage, say } = layOut(root);
  const shares = new Float64Array(256);
  for (const pixel of pixels) shares[pixel] += 1 / pixels.length;
  const noise = pixels.map(randomStream(0));
  const levels = [0.25, 0.7].map((value, n) =>
    addSlider(controls, n ? "Second level" : "First level", { low: 0, high: 1, value }, update),
  );
  const range = { low: 1, high: 30, value: 5, digits: 1 };
  const price = addSlider(controls, "Price of bias", range, update);

  /** @type {(dark: number, light: number) => number[]} */
  function bill(dark, light) {
    let [bias, grain] = [0, 0];
    shares.forEach((share, n) => {
      const mean = bestMean(n / 255, dark, light, price.value);
      bias += share * (mean - n / 255) ** 2;
      grain += share * (mean - dark) * (light - mean);
    });
    return [bias, grain, price.value * bias + grain];
  }

  addButton(controls, "Find the best levels", () => {
    let least = Infinity;
    for (let dark = 0; dark < 100; dark++)
      for (let light = dark + 1; light <= 100; light++) {
        const loss = bill(dark / 100, light / 100)[2];
        if (loss < least)
          [least, levels[0].value, levels[1].value] = [loss, dark / 100, light / 100];
      }
    update();
  });
  const { paint } = addLattice(stage, "One draw", side);
  const axes = { xlabel: "original grey h", ylabel: "mean drawn" };
  const chart = addChart(stage, { x: [0, 1], y: [0, 1], ...axes });
  const bins = Array.from({ length: BINS }, (_, n) =>
    shares.slice((256 * n) / BINS, (256 * (n + 1)) / BINS).reduce((sum, share) => sum + share),
  );
  const bars = chart.bars(GREEN, "histogram", 0.8 / BINS);
  bars(bins.map((share, n) => [(n + 0.5) / BINS, (0.3 * share) / Math.max(...bins)]));
  chart.line(RED, "no bias", true)(sample((h) => h, [0, 1], 2));
  const [curve, markers] = [chart.line(BLUE), levels.map(() => chart.marker())];
  let held = levels[0];
  chart.onDrag(([h], first) => {
    if (first) held = levels[+(Math.abs(h - levels[1].value) < Math.abs(h - levels[0].value))];
    held.value = h;
    update();
  });

  function update() {
    const [dark, light] = levels.map(({ value }) => value).sort((a, b) => a - b);
    /** @param {number} h */
    const mean = (h) => bestMean(h, dark, light, price.value);
    curve(sample(mean, [0, 1], 401));
    levels.forEach(({ value }, n) => markers[n]([value, value]));
    paint((site) => {
      const lit = noise[site] * (light - dark) < mean(pixels[site] / 255) - dark;
      return Array(3).fill(255 * (lit ? light : dark));
    });
    const [bias, grain, loss] = bill(dark, light).map((value) => fixed(value, 4));
    say(`The mean squared bias is ${bias}, and the grain ${grain}. The loss is ${loss}.`);
  }
  update();
}
