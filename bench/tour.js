// A short ring through some cities.

/**
 * From each city to the nearest that is left, and then 2-opt until no reversal shortens the ring.
 * @param {number} count The ring passes the first so many cities.
 * @param {number[][]} miles Between each two.
 */
export function tourOf(count, miles) {
  const tour = Array.from({ length: count }, (_, city) => city);
  for (let at = 1; at < count; at++) {
    const from = miles[tour[at - 1]];
    for (let other = at + 1; other < count; other++) {
      if (from[tour[other]] < from[tour[at]]) [tour[at], tour[other]] = [tour[other], tour[at]];
    }
  }
  for (let hasShortened = true; hasShortened; ) {
    hasShortened = false;
    for (let first = 1; first < count; first++) {
      for (let last = first + 1; last < count; last++) {
        const [a, b, c, d] = [tour[first - 1], tour[first], tour[last], tour[(last + 1) % count]];
        if (miles[a][c] + miles[b][d] < miles[a][b] + miles[c][d] - 1e-9) {
          tour.splice(first, last + 1 - first, ...tour.slice(first, last + 1).reverse());
          hasShortened = true;
        }
      }
    }
  }
  return tour;
}
