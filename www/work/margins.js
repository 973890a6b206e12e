// What a study keeps of its repeats, from which the wasm works out margins.

/** @import { Budget, Repeats } from "../../pkg/telpak.js" */

/**
 * A study of format version 1 has none of this.
 * @typedef {object} Measured
 * @property {Budget} [budget] Of the study's own searches.
 * @property {boolean} [isExact] Its method has no luck in it.
 * @property {Repeats[]} [repeats] Each run has the costs of the study's tables, in their order.
 */

/** The repeats of only some of a study's tables. @type {(study: Measured & { tableIds?: number[] }, ids: number[]) => Repeats[]} */
export const repeatsOf = ({ repeats = [], tableIds = [] }, ids) =>
  ids.every((id) => tableIds.includes(id))
    ? repeats.map(({ share, runs }) => ({ share, runs: runs.map((run) => ids.map((id) => run[tableIds.indexOf(id)])) }))
    : [];

/** @param {Measured} study */
export const repeatCount = ({ repeats = [] }) => repeats.reduce((count, { runs }) => count + runs.length, 0);
