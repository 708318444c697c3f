import { Atlas } from "./atlas.js";
import { convolve, couplingTaps, modulo, scored } from "./gaussian.js";
import { improve } from "./moves.js";
import { shuffle } from "../../../../spinquant_widgets/widgets/toys/common/random.js";
import { errorField } from "./scene.js";

/** A quantized picture that keeps its whole local field up to date, under a periodic Gaussian. */
class Lattice {
  /**
   * @param {Scene} scene
   * @param {Uint8Array} indices
   * @param {number} sigma
   */
  constructor(scene, indices, sigma) {
    this.scene = scene;
    this.indices = indices;
    this.across = couplingTaps(sigma, scene.width);
    this.down = couplingTaps(sigma, scene.height);
    this.atlas = new Atlas(scene.palette);
    const [x, y] = [this.across, this.down].map(({ first, weights }) => weights[-first - 1] ?? 0);
    this.bonds = Float64Array.of(1, x, y, x * y);
    this.field = convolve(scene, errorField(scene, indices), (n) => couplingTaps(sigma, n));
  }

  /**
   * Give pixel `i` the colour `k`.
   * @param {number} i
   * @param {number} k
   */
  set(i, k) {
    const { width, height, palette } = this.scene;
    const [across, down] = [this.across.weights, this.down.weights];
    const left = modulo((i % width) + this.across.first, width);
    const top = modulo(Math.floor(i / width) + this.down.first, height);
    for (let c = 0; c < this.field.length; c++) {
      const plane = this.field[c];
      const change = palette[k][c] - palette[this.indices[i]][c];
      for (let m = 0; change !== 0 && m < down.length; m++) {
        const row = ((top + m) % height) * width;
        const push = change * down[m];
        for (let n = 0, x = left; n < across.length; n++, x++) {
          if (x === width) x = 0;
          plane[row + x] += push * across[n];
        }
      }
    }
    this.indices[i] = k;
  }
}

/**
 * Visit the pixels in random order, keeping moves that lower the loss, until a sweep finds none.
 * Reports come thick at first, while there is most to see.
 * @param {Scene} scene
 * @param {Uint8Array} indices The starting picture, which is changed in place.
 * @param {{ sigma: number, swaps: boolean, random: () => number }} options
 * @returns {Generator<Result, Result>}
 */
export function* descend(scene, indices, { sigma, swaps, random }) {
  const count = indices.length;
  let { loss } = scored(scene, indices, sigma);
  yield { indices, loss, sweeps: 0 };
  const lattice = new Lattice(scene, indices, sigma);
  const order = new Int32Array(count).map((_, i) => i);
  let [visits, nextReport] = [0, 0];
  for (let moved = true; moved;) {
    moved = false;
    shuffle(order, random);
    for (let n = 0; n < count; n++) {
      const gain = improve(lattice, order[n], swaps);
      loss -= gain / count;
      moved ||= gain > 0;
      if (++visits < nextReport) continue;
      nextReport = 1.04 * visits + count / 400;
      yield { indices, loss, sweeps: visits / count };
    }
  }
  return { ...scored(scene, indices, sigma), sweeps: visits / count };
}
