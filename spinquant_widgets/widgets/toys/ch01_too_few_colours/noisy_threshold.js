import { clamp } from "../../viewer/dom.js";
import { addChart, BLUE, RED, sample } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";
import { onDrag } from "../common/drag.js";
import { addLattice } from "../common/lattice.js";
import { randomStream } from "../common/random.js";

const SIDE = 128;
const STRIP = 12; // rows of the ramp that keep their true greys
const BAND = 8; // columns averaged for each point of the chart

/**
 * @param {HTMLElement} root
 * @param {{ photograph: number[] }} data
 */
export function mount(root, { photograph }) {
  const { controls, stage, say } = layOut(root);
  const t = addSlider(controls, "Threshold t", { low: 0, high: 1, value: 0.5 }, update);
  const a = addSlider(controls, "Noise width a", { low: 0, high: 2, value: 0.6 }, update);
  const ramp = addLattice(stage, "A ramp", SIDE);
  const camera = addLattice(stage, "A photograph", SIDE);
  const chart = addChart(stage, {
    x: [0, 1],
    y: [0, 1],
    xlabel: "brightness h",
    ylabel: "share of white",
  });
  chart.line("#888", "h", true)(sample((h) => h, [0, 1], 2));
  const [chance, counted] = [chart.line(BLUE, "chance"), chart.points(RED, "counted")];
  const [middle, shoulder] = [chart.marker(), chart.marker()];
  const random = randomStream(1);
  /** @type {number[]} */
  let noise = [];
  addButton(controls, "New noise", redraw);

  onDrag(
    ramp.canvas,
    (x) => {
      t.value = x;
      update();
    },
    "pan-y",
  );
  let widening = false;
  chart.onDrag(([h, share], first) => {
    if (first) widening = share > (0.5 + handle()[1]) / 2;
    if (widening) a.value = 2 * (h - t.value);
    else t.value = h;
    update();
  });

  /** @param {number} h */
  const white = (h) => (a.value ? clamp(0.5 + (h - t.value) / a.value, 0, 1) : Number(h > t.value));

  /** The top of the slope, or where it leaves the chart. @returns {[number, number]} */
  const handle = () => (t.value + a.value / 2 > 1 ? [1, white(1)] : [t.value + a.value / 2, 1]);

  function redraw() {
    noise = Array.from({ length: SIDE ** 2 }, () => random() - 0.5);
    update();
  }

  function update() {
    /** @type {(h: number, site: number) => number} */
    const cut = (h, site) => Number(h + a.value * noise[site] > t.value);
    /** @param {number} site */
    const grey = (site) => ((site % SIDE) + 0.5) / SIDE;
    ramp.paint((site) =>
      Array(3).fill(255 * (site < STRIP * SIDE ? grey(site) : cut(grey(site), site))),
    );
    camera.paint((site) => Array(3).fill(255 * cut(photograph[site] / 255, site)));
    const [shares, count] = [Array(SIDE / BAND).fill(0), (SIDE - STRIP) * SIDE];
    let error = 0;
    for (let site = STRIP * SIDE; site < SIDE ** 2; site++) {
      const pixel = cut(grey(site), site);
      shares[Math.floor((site % SIDE) / BAND)] += (pixel * shares.length) / count;
      error += (pixel - grey(site)) ** 2 / count;
    }
    chance(sample(white, [0, 1], 401));
    counted(shares.map((share, n) => [(n + 0.5) / shares.length, share]));
    middle([t.value, 0.5]);
    shoulder(handle());
    say(
      `The ramp's squared error is ${fixed(error, 3)}. A grey of 0.35 turns white with ` +
        `probability ${fixed(white(0.35))}.`,
    );
  }
  redraw();
}
