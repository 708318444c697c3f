import { addChart, BLUE } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";
import { onDrag } from "../common/drag.js";
import { addLattice } from "../common/lattice.js";
import { addPlayer } from "../common/player.js";
import { randomStream } from "../common/random.js";
import { createSpins } from "../common/spins.js";

const SIDE = 64;
const SWEEPS = 4; // for each picture shown
const MEMORY = 1000; // sweeps that the chart keeps
const BRUSH = 7;
const [BLACK, WHITE, PLUS, MINUS] = [
  [0, 0, 0],
  [255, 255, 255],
  [240, 178, 50],
  [0, 84, 140],
];

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const [spins, random] = [createSpins(SIDE), randomStream(1)];
  /** @type {number[]} */
  let orders = [];
  const range = { low: 0.02, high: 0.4, value: 0.22, digits: 3 };
  const temperature = addSlider(controls, "Temperature T", range, show);
  const sigma = addSlider(controls, "Width σ", { low: 0.4, high: 1, value: 0.5 }, pose);
  const grey = addSlider(controls, "Grey h", { low: 0, high: 1, value: 0.5 }, pose);
  const plain = addLattice(stage, "The pixels", SIDE);
  const signed = addLattice(stage, "Which chequerboard?", SIDE);
  const chart = addChart(stage, {
    x: [-MEMORY / 100, 0],
    y: [-1, 1],
    xlabel: "time, in 100 sweeps",
    ylabel: "order M",
  });
  const trace = chart.line(BLUE);
  addPlayer(root, controls, step);
  addButton(controls, "Scramble", scramble);
  addButton(controls, "Plant a domain", () => plant(0.5, 0.5, 2 * BRUSH, true));

  // A brush lays down the chequerboard that is in the minority when it lands.
  let laid = 1;
  /** @type {(x: number, y: number, radius: number, first: boolean) => void} */
  function plant(x, y, radius, first) {
    if (first) laid = spins.order() > 0 ? -1 : 1;
    spins.pixels.forEach((_, site) => {
      const away = Math.hypot(
        (site % SIDE) + 0.5 - x * SIDE,
        Math.floor(site / SIDE) + 0.5 - y * SIDE,
      );
      if (away < radius && spins.staggered(site) !== laid) spins.flip(site);
    });
    show();
  }
  for (const { canvas } of [plain, signed])
    onDrag(canvas, (x, y, first) => plant(x, y, BRUSH, first), "pan-y");

  function pose() {
    spins.pose(sigma.value, Array(SIDE * SIDE).fill(grey.value));
    show();
  }

  function scramble() {
    spins.pixels.set(spins.pixels.map(() => Number(random() < 0.5)));
    pose();
  }

  function step() {
    for (let n = 0; n < SWEEPS; n++) spins.sweep(temperature.value, random);
    orders = [spins.order(), ...orders].slice(0, MEMORY / SWEEPS + 1);
    show();
  }

  function show() {
    plain.paint((site) => (spins.pixels[site] ? WHITE : BLACK));
    signed.paint((site) => (spins.staggered(site) > 0 ? PLUS : MINUS));
    trace(orders.map((order, age) => [(-age * SWEEPS) / 100, order]));
    const white = spins.pixels.reduce((sum, pixel) => sum + pixel) / SIDE ** 2;
    say(
      `M = ${fixed(spins.order())}, the loss is ${fixed(spins.energy() / SIDE ** 2, 3)}, and ` +
        `${fixed(100 * white, 0)}% of the pixels are white. Orange is one chequerboard, and blue the other.`,
    );
  }

  scramble();
  for (let n = 0; n < 15; n++) step();
}
