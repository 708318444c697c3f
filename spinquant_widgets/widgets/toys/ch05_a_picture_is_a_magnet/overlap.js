import { addChart, BLUE, GREEN, RED, sample } from "../common/chart.js";
import { addSlider, fixed, layOut } from "../common/controls.js";
import { kernelOnRing, overlap } from "../common/spins.js";

const RING = 64;
const PIXELS = Array.from({ length: 15 }, (_, n) => n - 4);

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const apart = addSlider(controls, "Separation r", { low: 0, high: 6, value: 2 }, update);
  const sigma = addSlider(controls, "Width σ", { low: 0.4, high: 1.6, value: 1 }, update);
  const kernels = addChart(stage, { x: [-4, 10], y: [0, 1], xlabel: "pixel x", ylabel: "weight" });
  const product = kernels.bars(GREEN, "product", 0.8);
  const copies = [BLUE, RED].map((colour, n) => ({
    line: kernels.line(colour, n ? "θ(x − r)" : "θ(x)"),
    dots: kernels.points(colour),
  }));
  const sums = addChart(stage, {
    x: [0, 6],
    y: [0, 1],
    xlabel: "separation r",
    ylabel: "coupling J",
  });
  const [curve, whole, here] = [
    sums.line(GREEN, "", true),
    sums.points(GREEN, "whole pixels"),
    sums.marker(),
  ];
  for (const chart of [kernels, sums]) {
    chart.onDrag(([x]) => {
      apart.value = Math.abs(x - Math.round(x)) < 0.1 ? Math.round(x) : x;
      update();
    });
  }

  function update() {
    const weights = [0, apart.value].map((centre) => kernelOnRing(sigma.value, centre, RING));
    /** @type {(n: number, x: number) => number} */
    const weight = (n, x) => weights[n][(x + RING) % RING];
    copies.forEach(({ line, dots }, n) => {
      line(PIXELS.map((x) => [x, weight(n, x)]));
      dots(PIXELS.map((x) => [x, weight(n, x)]));
    });
    product(PIXELS.map((x) => [x, weight(0, x) * weight(1, x)]));
    /** @param {number} r */
    const J = (r) => overlap(sigma.value, r, RING);
    curve(sample(J, [0, 6]));
    whole(sample(J, [0, 6], 7));
    here([apart.value, J(apart.value)]);
    const [value, r] = [J(apart.value), fixed(apart.value)];
    say(
      `The green bars add up to J = ${fixed(value, 3)}. Two errors of size 1, ${r} pixels apart, ` +
        `cost ${fixed(2 + 2 * value)} if their signs agree, and ${fixed(2 - 2 * value)} if they differ.`,
    );
  }
  update();
}
