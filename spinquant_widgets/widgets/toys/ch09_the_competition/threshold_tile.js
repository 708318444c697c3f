import { add } from "../../viewer/dom.js";
import { addChart, BLUE, RED, sample } from "../common/chart.js";
import { addButton, addPanel, addSlider, fixed, layOut } from "../common/controls.js";
import { addLattice } from "../common/lattice.js";
import { randomStream, shuffle } from "../common/random.js";
import { createSpins } from "../common/spins.js";

const SIDE = 8;
const COUNT = SIDE * SIDE;
const REPEATED = 4 * SIDE;

/**
 * @param {HTMLElement} root
 * @param {{ bayer: number[] }} data
 */
export function mount(root, { bayer }) {
  const { controls, stage, say } = layOut(root);
  const [ranks, spins, random] = [Int32Array.from(bayer), createSpins(SIDE), randomStream(2)];
  let held = -1;
  const grey = addSlider(controls, "Grey h", { low: 0, high: 1, value: 0.35 }, show);
  addButton(controls, "Bayer's order", () => rearrange(() => ranks.set(bayer)));
  addButton(controls, "Shuffle", () => rearrange(() => shuffle(ranks, random)));
  const group = { role: "group", "aria-label": "Ranks" };
  const board = add(addPanel(stage, "Ranks: press two to swap"), "div", "sq-ranks", group);
  const buttons = bayer.map((_, site) => {
    const button = add(board, "button", "sq-spin", { type: "button" });
    button.addEventListener("click", () => press(site));
    return button;
  });
  const repeated = addLattice(stage, "Repeated", REPEATED);
  const chart = addChart(stage, { x: [0, 1], y: [0, 0.4], xlabel: "grey h", ylabel: "loss" });
  chart.line(RED, "coins", true)(sample((h) => h * (1 - h), [0, 1]));
  const [curve, marker] = [chart.line(BLUE, "this tile"), chart.marker()];
  chart.onDrag(([h]) => {
    grey.value = h;
    show();
  });

  /** @type {(site: number, h: number) => number} */
  const colour = (site, h) => Number(h > (ranks[site] + 0.5) / COUNT);

  /** @param {number} h */
  function loss(h) {
    spins.pixels.set(ranks.map((_, site) => colour(site, h)));
    spins.pose(1, Array(COUNT).fill(h));
    return spins.energy() / COUNT;
  }

  /** @param {number} site */
  function press(site) {
    if (held >= 0)
      return rearrange(() => ([ranks[held], ranks[site]] = [ranks[site], ranks[held]]));
    held = site;
    show();
  }

  let mean = 0;
  function rearrange(change = () => {}) {
    change();
    held = -1;
    const points = sample(loss, [0, 1], COUNT + 1);
    mean = points.reduce((sum, point) => sum + point[1], 0) / COUNT;
    curve(points);
    show();
  }

  function show() {
    const h = grey.value;
    buttons.forEach((button, site) => {
      button.textContent = `${ranks[site]}`;
      button.dataset.white = `${colour(site, h) === 1}`;
      button.ariaPressed = `${site === held}`;
    });
    repeated.paint((site) =>
      Array(3).fill(255 * colour((Math.floor(site / REPEATED) % SIDE) * SIDE + (site % SIDE), h)),
    );
    const here = loss(h);
    marker([h, here]);
    say(
      `White pixels: ${ranks.filter((_, site) => colour(site, h)).length} of ${COUNT}. The loss is ` +
        `${fixed(here, 3)}, against ${fixed(h * (1 - h), 3)} for coins. ` +
        `Averaged over the greys, this tile's is ${fixed(mean, 4)}.`,
    );
  }
  rearrange();
}
