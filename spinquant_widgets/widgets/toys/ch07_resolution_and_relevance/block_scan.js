import { add, clamp } from "../../viewer/dom.js";
import { addChart, BLUE, draw, GREEN, RED, sample, set } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";
import { entropies, sharesOf } from "../common/counts.js";
import { addLattice } from "../common/lattice.js";

const LARGEST = 60;

/** @param {string} packed Eight pixels to a byte, in base 64. */
const unpack = (packed) =>
  [...atob(packed)].flatMap((byte) =>
    [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => (byte.charCodeAt(0) >> bit) & 1),
  );

/**
 * @param {HTMLElement} root
 * @param {{ side: number, pictures: Record<string, string> }} data
 */
export function mount(root, { side, pictures }) {
  const { controls, stage, say } = layOut(root);
  const range = { low: 1, high: LARGEST, value: 6, digits: 0 };
  const block = addSlider(controls, "Block side ℓ", range, update);
  const names = Object.keys(pictures);
  const buttons = names.map((name, n) => addButton(controls, name, () => choose(n)));
  const { canvas, paint } = addLattice(stage, "The blocks", side);
  const frame = add(/** @type {HTMLElement} */ (canvas.parentElement), "div", "sq-gridded");
  frame.append(canvas);
  const overlay = draw(frame, "svg", { viewBox: `0 0 ${side} ${side}`, "aria-hidden": "true" });
  const grid = draw(overlay, "path");
  const histogram = addChart(stage, {
    x: [0, 1.06],
    y: [0, 1],
    xlabel: "count k / ℓ²",
    ylabel: "k mₖ, relative to the tallest",
  });
  const stems = histogram.line(RED);
  histogram.area.classList.add("sq-stems");
  const chart = addChart(stage, {
    x: [0, 1],
    y: [0, 0.5],
    xlabel: "resolution H[s]",
    ylabel: "relevance H[k]",
  });
  chart.area.parentElement?.classList.add("sq-arch");
  chart.line(GREEN, "H[k] = H[s]", true)(sample((x) => x, [0, 0.5], 2));
  const [arch, here] = [chart.line(BLUE), chart.marker()];
  /** @type {number[]} */
  let pixels = [];
  /** @type {[number, number][]} */
  let curve = [];
  // The curve is drawn only as far as the reader has been, since they are first asked to sketch it.
  let reached = 1;
  chart.onDrag(([x]) => {
    const gaps = curve.map(([resolution]) => Math.abs(resolution - x));
    block.value = 1 + gaps.indexOf(Math.min(...gaps));
    update();
  });

  /** @param {number} size */
  function shares(size) {
    const across = Math.ceil(side / size);
    const counts = new Int32Array(2 * across * across);
    pixels.forEach((colour, site) => {
      const [row, column] = [Math.floor(site / side / size), Math.floor((site % side) / size)];
      counts[2 * (row * across + column) + colour]++;
    });
    return sharesOf(counts);
  }

  /** @param {number} chosen */
  function choose(chosen) {
    buttons.forEach((button, n) => set(button, { "aria-pressed": `${n === chosen}` }));
    pixels = unpack(pictures[names[chosen]]);
    paint((site) => Array(3).fill(255 * pixels[site]));
    curve = Array.from({ length: LARGEST }, (_, n) => entropies(shares(n + 1), side * side));
    update();
  }

  function update() {
    const size = block.value;
    const cuts = Array.from({ length: Math.ceil(side / size) - 1 }, (_, n) => (n + 1) * size);
    set(grid, {
      d: cuts.map((at) => `M${at} 0V${side}M0 ${at}H${side}`).join(""),
      "stroke-width": clamp(size / 12, 0.15, 0.8),
    });
    const bins = shares(size);
    const tallest = Math.max(...bins.map(([, share]) => share));
    histogram.area.style.setProperty("--sq-stem", `${clamp(110 / size ** 2, 1, 14)}px`);
    stems(
      ...bins.map(
        ([k, share]) =>
          /** @type {[number, number][]} */ ([
            [k / size ** 2, 0],
            [k / size ** 2, share / tallest],
          ]),
      ),
    );
    reached = Math.max(reached, size);
    arch(curve.slice(0, reached));
    const [resolution, relevance] = curve[size - 1];
    here([resolution, relevance]);
    say(
      `At ℓ = ${size}, H[s] = ${fixed(resolution, 3)} and H[k] = ${fixed(relevance, 3)}. ` +
        `The count k takes ${bins.length} of its ${size ** 2} possible values.`,
    );
  }
  choose(1);
}
