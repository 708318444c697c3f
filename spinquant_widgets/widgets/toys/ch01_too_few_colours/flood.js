import { addChart, BLUE, GREEN, RED, sample } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";
import { addLattice } from "../common/lattice.js";
import { randomStream } from "../common/random.js";

const SIDES = [8, 32, 128];
const CANVAS = 128;
const STEPS = 1000; // of the slider
const [BLACK, DRY, WET, SPANNING] = [
  [0, 0, 0],
  [255, 255, 255],
  [60, 150, 220],
  [230, 159, 0],
];

/**
 * Mark the white sites that can be reached from one row.
 * @param {Float64Array} noise
 * @param {number} p
 * @param {number} row
 */
function flood(noise, p, row) {
  const side = Math.sqrt(noise.length);
  const wet = new Uint8Array(noise.length);
  /** @type {number[]} */
  const front = [];
  /** @param {number} site */
  function enter(site) {
    if (site < 0 || site >= noise.length || wet[site] || noise[site] >= p) return;
    wet[site] = 1;
    front.push(site);
  }
  for (let x = 0; x < side; x++) enter(row * side + x);
  for (const site of front) {
    enter(site - side);
    enter(site + side);
    if (site % side) enter(site - 1);
    if ((site + 1) % side) enter(site + 1);
  }
  return wet;
}

/**
 * The first stop of the slider at which the picture spans, by bisection.
 * @param {Float64Array} noise
 */
function firstCrossing(noise) {
  let [low, high] = [0, STEPS];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (flood(noise, middle / STEPS, 0).includes(1, -Math.sqrt(noise.length))) high = middle;
    else low = middle;
  }
  return high / STEPS;
}

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const range = { low: 0, high: 1, value: 0, digits: 3 };
  const p = addSlider(controls, "White fraction p", range, show);
  const picture = addLattice(stage, "Water poured on the top", CANVAS);
  picture.canvas.classList.add("sq-flood");
  const chart = addChart(stage, {
    x: [0, 1],
    y: [0, 1],
    xlabel: "white fraction p",
    ylabel: "share that span",
  });
  const random = randomStream(4);
  const sizes = SIDES.map((side, n) => ({
    side,
    noise: new Float64Array(),
    crossings: /** @type {number[]} */ ([]),
    curve: chart.line([GREEN, BLUE, RED][n], `ℓ = ${side}`, n === 0),
    button: addButton(controls, `ℓ = ${side}`, () => {
      size = sizes[n];
      deal(size.crossings.length ? 0 : 1);
    }),
  }));
  let size = sizes[1];
  for (const { button } of sizes) button.className = "sq-side";
  const marker = chart.marker();
  addButton(controls, "New picture", () => deal(1));
  addButton(controls, "100 more", () => deal(100));
  addButton(controls, "First crossing", cross);
  chart.onDrag(([x]) => {
    p.value = x;
    show();
  });

  /** @param {number} x */
  const spanned = (x) => size.crossings.filter((crossing) => crossing <= x).length;

  /** @param {number} count */
  function deal(count) {
    for (let n = 0; n < count; n++) {
      size.noise = new Float64Array(size.side ** 2).map(random);
      size.crossings.push(firstCrossing(size.noise));
    }
    size.curve(sample((x) => spanned(x) / size.crossings.length, [0, 1], STEPS + 1));
    for (const each of sizes) each.button.setAttribute("aria-pressed", `${each === size}`);
    show();
  }

  function cross() {
    p.value = size.crossings[size.crossings.length - 1];
    show();
  }

  function show() {
    const { side, noise, crossings } = size;
    const [top, bottom] = [0, side - 1].map((row) => flood(noise, p.value, row));
    const zoom = CANVAS / side;
    picture.paint((pixel) => {
      const site = Math.floor(pixel / CANVAS / zoom) * side + Math.floor((pixel % CANVAS) / zoom);
      if (top[site]) return bottom[site] ? SPANNING : WET;
      return noise[site] < p.value ? DRY : BLACK;
    });
    marker([p.value, spanned(p.value) / crossings.length]);
    const own = crossings[crossings.length - 1];
    say(
      `${own <= p.value ? "The orange cluster spans" : "Nothing spans"}. This picture first ` +
        `spans at p = ${fixed(own, 3)}. Pictures of this size that span at the present p: ` +
        `${spanned(p.value)} of ${crossings.length}.`,
    );
  }
  deal(1);
  cross();
}
