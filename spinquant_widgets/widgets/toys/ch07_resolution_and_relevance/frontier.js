import { clamp } from "../../viewer/dom.js";
import { addChart, BLUE, GREEN, RED, sample } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";
import { entropies } from "../common/counts.js";

/**
 * @param {HTMLElement} root
 * @param {{ items: number, largest: number }} data N, and the largest count allowed.
 */
export function mount(root, { items, largest }) {
  const { controls, stage, say } = layOut(root);
  const mu = addSlider(controls, "Exponent μ", { low: -3, high: 1, value: -1.5 }, reset);
  addButton(controls, "Back to the power law", reset);
  /** @type {(weights: number[]) => [number, number][]} */
  function normalised(weights) {
    const total = weights.reduce((sum, weight) => sum + weight);
    return weights.map((weight, n) => [n + 1, weight / total]);
  }
  /** @param {number} exponent */
  const law = (exponent) =>
    normalised(Array.from({ length: largest }, (_, n) => (n + 1) ** exponent));
  /** @param {number} exponent */
  const best = (exponent) => entropies(law(exponent), items);
  let shares = law(mu.value);

  const histogram = addChart(stage, {
    x: [0, largest + 1],
    y: [0, 0.9],
    xlabel: "count k",
    ylabel: "share qₖ: drag the bars",
  });
  const bars = histogram.bars(RED, "", 0.8);
  histogram.onDrag(([x, y]) => {
    // The other bars give way in proportion, so that the shares still add up to 1.
    const [chosen, height] = [clamp(Math.round(x), 1, largest), Math.max(y, 1e-4)];
    const rest = (1 - height) / (1 - shares[chosen - 1][1]);
    shares = normalised(shares.map(([k, share]) => (k === chosen ? height : share * rest)));
    update();
  }, "none");
  const chart = addChart(stage, {
    x: [0.74, 1],
    y: [0, 0.3],
    xlabel: "resolution H[s]",
    ylabel: "relevance H[k]",
  });
  const exponents = sample((t) => Math.sinh(t), [-3.5, 5.5], 241);
  const frontier = exponents.map(([, exponent]) => best(exponent));
  chart.line(BLUE, "power laws")(frontier);
  const [tangent, here] = [chart.line(GREEN, "slope μ", true), chart.marker()];
  const sums = addChart(stage, {
    x: [0.74, 1],
    y: [1, 1.12],
    xlabel: "resolution H[s]",
    ylabel: "sum H[s] + H[k]",
  });
  sums.line(BLUE)(frontier.map(([x, y]) => [x, x + y]));
  const total = sums.marker();

  /** The greatest relevance at a resolution, which falls as the exponent rises. */
  function ceiling(/** @type {number} */ resolution) {
    let [low, high] = [-60, 200];
    for (let n = 0; n < 50; n++) {
      const middle = (low + high) / 2;
      if (best(middle)[0] > resolution) low = middle;
      else high = middle;
    }
    return best(low)[1];
  }

  function reset() {
    shares = law(mu.value);
    update();
  }

  function update() {
    bars(shares);
    const [x, y] = best(mu.value);
    tangent(sample((at) => y + mu.value * (at - x), [x - 0.05, x + 0.05], 2));
    const [resolution, relevance] = entropies(shares, items);
    here([resolution, relevance]);
    total([resolution, resolution + relevance]);
    const short = ceiling(resolution) - relevance;
    say(
      `H[s] = ${fixed(resolution, 3)} and H[k] = ${fixed(relevance, 3)}; their sum is ` +
        `${fixed(resolution + relevance, 4)}. ` +
        (short < 1e-9
          ? "No histogram has more relevance at this resolution."
          : `A power law of the same resolution has ${fixed(short, 4)} more relevance.`),
    );
  }
  update();
}
