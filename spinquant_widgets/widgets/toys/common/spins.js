// Black and white pixels on a ring or a torus, coupled by a Gaussian kernel.

const NEGLIGIBLE = 1e-8;

/**
 * A Gaussian sampled on a ring of pixels, and scaled so that its squares sum to 1.
 * @param {number} sigma
 * @param {number} centre
 * @param {number} length
 */
export function kernelOnRing(sigma, centre, length) {
  const weights = Array(length).fill(0);
  for (let x = Math.floor(centre - 9 * sigma); x <= Math.ceil(centre + 9 * sigma); x++) {
    weights[((x % length) + length) % length] += Math.exp(-0.5 * ((x - centre) / sigma) ** 2);
  }
  const norm = Math.hypot(...weights);
  return weights.map((weight) => weight / norm);
}

/**
 * The overlap of two such kernels. On a torus, J is the product of this along the two axes.
 * @param {number} sigma
 * @param {number} separation
 * @param {number} length
 */
export function overlap(sigma, separation, length) {
  const moved = kernelOnRing(sigma, separation, length);
  return kernelOnRing(sigma, 0, length).reduce((sum, weight, x) => sum + weight * moved[x], 0);
}

/**
 * A square of pixels with its local field g = J ⊛ (pixels − original). Call `pose` first.
 * @param {number} side
 */
export function createSpins(side) {
  const count = side * side;
  const pixels = new Uint8Array(count);
  const field = new Float64Array(count);
  let original = new Float64Array(count);
  /** @type {number[]} */
  let offsets = [];
  /** @type {number[]} */
  let couplings = [];

  /** @type {(site: number, amount: number) => void} */
  function spread(site, amount) {
    const y = Math.floor(site / side);
    for (let i = 0; i < offsets.length; i++) {
      const row = ((y + offsets[i]) % side) * side;
      for (let j = 0; j < offsets.length; j++) {
        field[row + ((site + offsets[j]) % side)] += amount * couplings[i] * couplings[j];
      }
    }
  }

  /** @param {number} site */
  const cost = (site) => 2 * (1 - 2 * pixels[site]) * field[site] + 1;
  /** @param {number} site */
  const sign = (site) => 1 - 2 * ((Math.floor(site / side) + (site % side)) % 2);
  /** @param {number} site */
  const staggered = (site) => sign(site) * (2 * pixels[site] - 1);

  /** @param {number} site */
  function flip(site) {
    spread(site, 1 - 2 * pixels[site]);
    pixels[site] ^= 1;
  }

  return {
    pixels,
    cost,
    flip,
    staggered,
    /**
     * Set the kernel's width and the original picture, and work the field out afresh.
     * @param {number} sigma
     * @param {ArrayLike<number>} greys
     */
    pose(sigma, greys) {
      const along = Array.from({ length: side }, (_, offset) => overlap(sigma, offset, side));
      offsets = [...along.keys()].filter((offset) => along[offset] > NEGLIGIBLE);
      couplings = offsets.map((offset) => along[offset]);
      original = Float64Array.from(greys);
      field.fill(0);
      pixels.forEach((pixel, site) => spread(site, pixel - original[site]));
    },
    energy: () => field.reduce((sum, g, site) => sum + g * (pixels[site] - original[site]), 0),
    order: () => pixels.reduce((sum, _, site) => sum + staggered(site), 0) / count,
    /**
     * Offer as many flips as there are pixels, by Metropolis's rule.
     * @param {number} temperature
     * @param {() => number} random
     */
    sweep(temperature, random) {
      for (let step = 0; step < count; step++) {
        const site = Math.floor(random() * count);
        if (random() < Math.exp(-cost(site) / temperature)) flip(site);
      }
    },
  };
}
