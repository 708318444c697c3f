// The two entropies of a sample, from how often its states occur.

/**
 * The share of the items whose state occurs k times, k m_k / N, for each k that occurs.
 * @param {Iterable<number>} counts One for each state.
 * @returns {[k: number, share: number][]}
 */
export function sharesOf(counts) {
  /** @type {Map<number, number>} */
  const items = new Map();
  let total = 0;
  for (const k of counts) {
    if (k) items.set(k, (items.get(k) ?? 0) + k);
    total += k;
  }
  return [...items].map(([k, number]) => [k, number / total]);
}

/**
 * Resolution and relevance, both divided by log N.
 * @param {[k: number, share: number][]} shares
 * @param {number} N
 * @returns {[resolution: number, relevance: number]}
 */
export function entropies(shares, N) {
  let [resolution, relevance] = [0, 0];
  for (const [k, share] of shares.filter(([, share]) => share > 0)) {
    resolution -= share * Math.log(k / N);
    relevance -= share * Math.log(share);
  }
  return [resolution / Math.log(N), relevance / Math.log(N)];
}
