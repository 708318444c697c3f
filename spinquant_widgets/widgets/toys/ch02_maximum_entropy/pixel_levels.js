import { addChart, BLUE, draw, GREEN, RED, sample, set } from "../common/chart.js";
import { addPanel, addSlider, fixed, layOut } from "../common/controls.js";
import { randomStream } from "../common/random.js";

const [COLUMNS, ROWS, MOST, TOP] = [25, 12, 8, 1.05];
/** @param {number} grey */
const paint = (grey) => `rgb(${Array(3).fill(Math.round(255 * grey))})`;

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  stage.classList.add("sq-levels");
  const h = addSlider(controls, "Brightness h", { low: 0, high: 1, value: 0.35 }, update);
  const T = addSlider(controls, "Temperature T", { low: 0.01, high: 1, value: 0.12 }, update);
  const K = addSlider(controls, "Greys K", { low: 2, high: MOST, value: 3, digits: 0 }, update);
  const u = addSlider(controls, "Random number u", { low: 0, high: 0.99, value: 0.6 }, update);
  const [chart, chances] = ["energy", "probability"].map((ylabel) =>
    addChart(stage, { x: [-0.08, 1.08], y: [0, TOP], xlabel: "colour c", ylabel }),
  );
  const bars = chances.bars(GREEN, "", 0.08);
  const [parabola, rungs] = [chart.line("#888"), chart.line(BLUE, "levels")];
  const [reach, handle] = [chart.line(RED, "lowest + T", true), chart.marker()];
  chart.onDrag(([c]) => {
    h.value = c;
    update();
  });

  const panel = addPanel(stage, "The sampling bar, and many draws");
  const label = "The probabilities end to end, above a patch of sampled pixels";
  const svg = draw(panel, "svg", { viewBox: "-3 0 106 74", role: "img", "aria-label": label });
  const stretches = Array.from({ length: MOST }, () =>
    draw(svg, "rect", { y: 7, height: 11, stroke: BLUE, "stroke-width": 0.4 }),
  );
  const pointer = draw(svg, "path", { d: "M0 9l-2.5-8h5z", fill: RED });
  const random = randomStream(2);
  const patch = draw(svg, "g", { "shape-rendering": "crispEdges" });
  const cells = Array.from({ length: COLUMNS * ROWS }, (_, n) => {
    const place = { x: 4 * (n % COLUMNS), y: 24 + 4 * Math.floor(n / COLUMNS) };
    return { noise: random(), cell: draw(patch, "rect", { ...place, width: 4, height: 4 }) };
  });

  function update() {
    /** @param {number} c */
    const energy = (c) => (c - h.value) ** 2;
    const greys = Array.from({ length: K.value }, (_, n) => n / (K.value - 1));
    const least = Math.min(...greys.map(energy));
    const weights = greys.map((c) => Math.exp((least - energy(c)) / T.value));
    const z = weights.reduce((sum, weight) => sum + weight);
    const p = weights.map((weight) => weight / z);
    let total = 0;
    const ends = p.map((share) => (total += share));
    /** @param {number} noise */
    const pick = (noise) => greys[ends.slice(0, -1).filter((end) => end <= noise).length];
    parabola(sample(energy, [0, 1]));
    rungs(...greys.map((c) => sample(() => energy(c), [c - 0.06, c + 0.06], 2)));
    reach(least + T.value > TOP ? [] : sample(() => least + T.value, [-0.08, 1.08], 2));
    bars(greys.map((c, n) => [c, p[n]]));
    handle([h.value, 0]);
    stretches.forEach((stretch, n) =>
      set(
        stretch,
        n < K.value
          ? { x: 100 * (ends[n] - p[n]), width: 100 * p[n], fill: paint(greys[n]) }
          : { width: 0 },
      ),
    );
    set(pointer, { transform: `translate(${100 * u.value})` });
    for (const { noise, cell } of cells) set(cell, { fill: paint(pick(noise)) });
    say(
      `From black to white, the probabilities are ${p.map((share) => fixed(share, 3)).join(", ")}. ` +
        `The number u = ${fixed(u.value)} picks c = ${fixed(pick(u.value))}.`,
    );
  }
  update();
}
