// Seeded random draws for the benchmarks.

/** Numbers from 0 to 1, by a 32-bit counter and an integer hash. @param {number} seed */
export function diceOf(seed) {
  let counter = Math.imul(seed, 0x2c1b3c6d);
  const uniform = () => {
    counter = (counter + 0x9e3779b9) | 0;
    const mixed = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
    const remixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((remixed ^ (remixed >>> 15)) >>> 0) / 2 ** 32;
  };
  return {
    uniform,
    /** @type {(low: number, high: number) => number} */
    between: (low, high) => low + uniform() * (high - low),
    /** Even on a logarithmic scale. @type {(low: number, high: number) => number} */
    scaled: (low, high) => low * (high / low) ** uniform(),
    /** @type {<T>(list: readonly T[]) => T} */
    oneOf: (list) => list[Math.floor(uniform() * list.length)],
  };
}
/** @typedef {ReturnType<typeof diceOf>} Dice */
