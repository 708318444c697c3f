import { addChart, BLUE, GREEN, RED } from "../common/chart.js";
import { addSlider, fixed, layOut } from "../common/controls.js";

/**
 * @param {HTMLElement} root
 * @param {{ sizes: { side: number, percentiles: number[] }[] }} data
 */
export function mount(root, { sizes }) {
  const { controls, stage, say } = layOut(root);
  const range = { low: 0.55, high: 0.65, value: 0.57, digits: 3 };
  const centre = addSlider(controls, "Trial critical p", range, update);
  const nu = addSlider(controls, "Trial exponent ν", { low: 0.8, high: 3, value: 2 }, update);
  const ylabel = "chance R";
  const raw = addChart(stage, { x: [0.4, 0.8], y: [0, 1], xlabel: "white fraction p", ylabel });
  const scaled = addChart(stage, { x: [-2, 2], y: [0, 1], xlabel: "scaled distance x", ylabel });
  /** @type {(places: number[]) => [number, number][]} */
  const curve = (places) => places.map((place, n) => [place, (n + 1) / 100]);
  const lines = sizes.map(({ side, percentiles }, n) => {
    const colour = [GREEN, BLUE, RED][n];
    raw.line(colour, `ℓ = ${side}`, n === 0)(curve(percentiles));
    return scaled.line(colour, "", n === 0);
  });
  const [rule, handle] = [raw.line("#888"), raw.marker()];
  raw.onDrag(([p]) => {
    centre.value = p;
    update();
  });

  function update() {
    const rows = sizes.map(({ side, percentiles }) =>
      percentiles.map((p) => (p - centre.value) * side ** (1 / nu.value)),
    );
    lines.forEach((line, n) => line(curve(rows[n])));
    rule([0, 1].map((height) => [centre.value, height]));
    handle([centre.value, 0]);
    // In percentage points, since each place is one percentile.
    const gaps = rows.flat().map((x) => {
      const heights = rows.map((row) => row.filter((place) => place <= x).length);
      return Math.max(...heights) - Math.min(...heights);
    });
    const gap = gaps.reduce((sum, each) => sum + each) / gaps.length / 100;
    say(`The highest and lowest of the scaled curves are ${fixed(gap, 3)} apart, on average.`);
  }
  update();
}
