// What a study keeps of its repeats, from which the wasm works out margins.

/** @import { Budget, Repeats } from "../../pkg/telpak.js" */

/**
 * A study of format version 1 has none of this.
 * @typedef {object} Measured
 * @property {Budget} [budget] Of the study's own searches.
 * @property {boolean} [isExact] Its method has no luck in it.
 * @property {Repeats[]} [repeats] Each run has the costs of the study's tables or other questions, in their order.
 */

/** The repeats of only some of a study's questions. @type {(study: Measured, positions: number[]) => Repeats[]} */
export const repeatsAt = ({ repeats = [] }, positions) =>
  repeats.map(({ share, runs }) => ({ share, runs: runs.map((run) => positions.map((at) => run[at])) }));

/** The same by table. @type {(study: Measured & { tableIds?: number[] }, ids: number[]) => Repeats[]} */
export function repeatsOf(study, ids) {
  const positions = ids.map((id) => study.tableIds?.indexOf(id) ?? -1);
  return positions.includes(-1) ? [] : repeatsAt(study, positions);
}

/** @param {Measured} study */
export const repeatCount = ({ repeats = [] }) => repeats.reduce((count, { runs }) => count + runs.length, 0);
