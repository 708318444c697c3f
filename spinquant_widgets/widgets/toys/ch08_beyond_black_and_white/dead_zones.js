import { add } from "../../viewer/dom.js";
import { addSlider, fixed, layOut } from "../common/controls.js";
import { addFace, inkOf, NAMES, nearestShade, SHADES } from "../common/face.js";
import { addLattice } from "../common/lattice.js";
import { randomStream } from "../common/random.js";
import { overlap } from "../common/spins.js";

const SIDE = 32;
const REACH = 7;

/**
 * Descend from the nearest colour on a flat patch, and return each pixel's index.
 * @param {number[]} wanted
 * @param {number[]} along The coupling along one axis, from −REACH to REACH.
 * @param {number} price The sum of the coupling over both axes.
 */
function descend(wanted, along, price) {
  const [start, random] = [nearestShade(wanted), randomStream(0)];
  const pixels = new Uint8Array(SIDE * SIDE).fill(start);
  const fields = wanted.map((value, c) =>
    new Float64Array(pixels.length).fill(price * (SHADES[start][c] - value)),
  );
  const sites = Array.from(pixels, (_, site) => [random(), site]).sort((a, b) => a[0] - b[0]);
  for (let moved = true; moved;) {
    moved = false;
    for (const [, site] of sites) {
      const own = SHADES[pixels[site]];
      const best = nearestShade([own[0] - fields[0][site], own[1] - fields[1][site]], pixels[site]);
      if (best === pixels[site]) continue;
      [pixels[site], moved] = [best, true];
      const [y, x] = [Math.floor(site / SIDE) + SIDE - REACH, (site % SIDE) + SIDE - REACH];
      fields.forEach((field, c) => {
        const step = SHADES[best][c] - own[c];
        for (let i = 0; i < along.length; i++) {
          for (let j = 0; j < along.length; j++) {
            field[((y + i) % SIDE) * SIDE + ((x + j) % SIDE)] += step * along[i] * along[j];
          }
        }
      });
    }
  }
  return pixels;
}

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const red = addSlider(controls, "Red", { low: 0, high: 1, value: 0.78 }, update);
  const green = addSlider(controls, "Green", { low: 0, high: 1, value: 0.36 }, update);
  const sigma = addSlider(controls, "Width σ", { low: 0.25, high: 1, value: 0.45 }, update);
  const face = addFace(stage, "Drag the wanted colour", (shade) => {
    [red.value, green.value] = shade;
    update();
  });
  const { canvas, paint } = addLattice(stage, "What descent draws", SIDE);
  const swatches = ["wanted", "mean drawn"].map((name) => {
    const row = add(canvas.parentElement ?? stage, "div", "sq-shade");
    const swatch = add(row, "i");
    row.append(name);
    return swatch;
  });

  function update() {
    const wanted = [red.value, green.value];
    const along = Array.from({ length: 2 * REACH + 1 }, (_, n) =>
      overlap(sigma.value, Math.abs(n - REACH), SIDE),
    );
    const price = along.reduce((sum, J) => sum + J) ** 2;
    const pixels = descend(wanted, along, price);
    const mean = [0, 1].map((c) => pixels.reduce((sum, n) => sum + SHADES[n][c], 0) / SIDE ** 2);
    paint((site) => [...SHADES[pixels[site]].map((value) => 255 * value), 0]);
    face.shrink(price);
    face.point(SHADES[nearestShade(wanted)], wanted);
    [wanted, mean].forEach((shade, n) => (swatches[n].style.background = inkOf(shade)));
    const flat = pixels.every((n) => n === pixels[0]);
    say(
      `With w₀ = ${fixed(price)}, the shaded dead zones cover ${fixed(100 / price ** 2, 1)}% of ` +
        `this face. The patch is ${flat ? `solid ${NAMES[pixels[0]]}` : "dithered"}, and its mean ` +
        `is (${fixed(mean[0])}, ${fixed(mean[1])}).`,
    );
  }
  update();
}
