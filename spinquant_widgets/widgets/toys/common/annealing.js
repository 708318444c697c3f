// Deterministic annealing: colours with shares, which split when they become unstable.

/** A colour and its share, of the picture's pixels or of the palette. */
/** @typedef {{ colour: number[], share: number }} Lump */

const CHANNELS = [0, 1, 2];
const TOUCHING = 0.02;
const WORK = 16000; // a cap on the steps, since settling takes for ever at a transition

/** @type {(a: number[], b: number[]) => number} */
const squaredDistance = (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

/**
 * The probability that a pixel takes each colour, written into `p`.
 * @param {number[]} pixel
 * @param {Lump[]} palette
 * @param {number} T
 */
export function chances(pixel, palette, T, p = new Float64Array(palette.length)) {
  let z = 0;
  for (let a = 0; a < p.length; a++)
    z += p[a] = palette[a].share * Math.exp(-squaredDistance(pixel, palette[a].colour) / T);
  for (let a = 0; a < p.length; a++) p[a] /= z;
  return p;
}

/**
 * One lump with the total share of several, at their mean colour.
 * @param {Lump[]} lumps
 * @returns {Lump}
 */
export function pooled(lumps) {
  const share = lumps.reduce((sum, lump) => sum + lump.share, 0);
  /** @param {number} c */
  const mean = (c) => lumps.reduce((sum, lump) => sum + lump.share * lump.colour[c], 0) / share;
  return { colour: CHANNELS.map(mean), share };
}

/**
 * Move colours and shares to their soft means until they stop. Then join colours that have met,
 * and drop those that no pixel takes.
 * @param {Lump[]} pixels
 * @param {Lump[]} palette
 * @param {number} T
 */
function settled(pixels, palette, T) {
  for (
    let step = 0, moved = 1;
    moved > 2e-5 * palette.length && step < WORK / palette.length ** 2;
    step++
  ) {
    const next = palette.map(() => ({ colour: [0, 0, 0], share: 0 }));
    const p = new Float64Array(palette.length);
    for (const { colour, share } of pixels) {
      chances(colour, palette, T, p);
      for (let a = 0; a < p.length; a++) {
        next[a].share += share * p[a];
        for (let c = 0; c < 3; c++) next[a].colour[c] += share * p[a] * colour[c];
      }
    }
    moved = 0;
    for (const [a, lump] of next.entries()) {
      lump.colour = lump.colour.map((sum) => sum / lump.share);
      const shift = Math.sqrt(squaredDistance(lump.colour, palette[a].colour));
      moved = Math.max(moved, shift, Math.abs(lump.share / palette[a].share - 1));
    }
    palette = next.filter(({ share }) => share > 1e-6);
  }
  /** @type {Lump[]} */
  const kept = [];
  for (const lump of palette) {
    const twin = kept.findIndex(
      ({ colour }) => squaredDistance(colour, lump.colour) < TOUCHING ** 2,
    );
    if (twin < 0) kept.push(lump);
    else kept[twin] = pooled([kept[twin], lump]);
  }
  return kept;
}

/**
 * The direction in which each colour's pixels vary most, and that variance, by power iteration.
 * @param {Lump[]} pixels
 * @param {Lump[]} palette
 * @param {number} T
 */
function longestAxes(pixels, palette, T) {
  const p = pixels.map(({ colour }) => chances(colour, palette, T));
  return palette.map((lump, a) => {
    const covariance = CHANNELS.map(() => [0, 0, 0]);
    pixels.forEach(({ colour, share }, n) => {
      const x = CHANNELS.map((c) => colour[c] - lump.colour[c]);
      const weight = (share * p[n][a]) / lump.share;
      for (const i of CHANNELS) for (const j of CHANNELS) covariance[i][j] += weight * x[i] * x[j];
    });
    let [axis, variance] = [[1, 0.7, 0.4], 0];
    for (let step = 0; step < 50; step++) {
      const image = covariance.map((row) => row[0] * axis[0] + row[1] * axis[1] + row[2] * axis[2]);
      variance = Math.hypot(...image);
      axis = image.map((value) => value / variance);
    }
    return { lump, axis, variance };
  });
}

/**
 * Bring a palette to rest at T. If there is room, split its least stable colour.
 * @param {Lump[]} pixels
 * @param {Lump[]} palette
 * @param {number} T
 * @param {number} most
 */
export function annealed(pixels, palette, T, most) {
  palette = settled(pixels, palette, T);
  if (palette.length >= most) return palette;
  const { lump, axis, variance } = longestAxes(pixels, palette, T).reduce((a, b) =>
    b.variance > a.variance ? b : a,
  );
  if (2 * variance <= T) return palette;
  const twins = [-0.5, 0.5].map((side) => ({
    colour: CHANNELS.map((c) => lump.colour[c] + side * Math.sqrt(variance) * axis[c]),
    share: lump.share / 2,
  }));
  return settled(pixels, [...palette.filter((other) => other !== lump), ...twins], T);
}
