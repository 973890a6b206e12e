// What a study keeps of its repeats, from which the wasm works out margins.

/** @import { Budget, Options, Repeats } from "../../pkg/bindings.js" */

/**
 * A study of format version 1 has none of this.
 * @typedef {object} Measured
 * @property {Budget} [budget] Of the study's own searches.
 * @property {boolean} [isExact] Its method has no luck in it.
 * @property {Repeats[]} [repeats] Each run has the costs of the study's tables or other questions, in their order.
 */

/** "Make this more certain" multiplies the budget by this. */
export const FURTHER = 4;

/**
 * The options that go further than an earlier study, with a seed that it didn't have.
 * @type {(options: Options, earlier?: Measured) => Options}
 */
export function beyond(options, earlier) {
  const before = earlier?.budget ?? options.budget;
  if (!earlier || typeof before !== "object") return options;
  const budget =
    "seconds" in before ? { seconds: before.seconds * FURTHER } : { iterations: before.iterations * FURTHER };
  return { ...options, budget, seed: (options.seed ?? 1) + (earlier.repeats?.length ?? 0) };
}

/** The earlier study's repeats still count, as a smaller share of the new budget. @param {Measured} [earlier] */
export const carriedOver = (earlier) =>
  (earlier?.repeats ?? []).map((repeats) => ({ ...repeats, share: repeats.share / FURTHER }));

/** The repeats of only some of a study's questions. @type {(study: Measured, positions: number[]) => Repeats[]} */
export const repeatsAt = ({ repeats = [] }, positions) =>
  repeats.map(({ runs, proofs, ...rest }) => ({
    ...rest,
    runs: runs.map((run) => positions.map((at) => run[at])),
    proofs: proofs?.length ? positions.map((at) => proofs[at]) : [],
  }));

/** The same by table. @type {(study: Measured & { tableIds?: number[] }, ids: number[]) => Repeats[]} */
export function repeatsOf(study, ids) {
  const positions = ids.map((id) => study.tableIds?.indexOf(id) ?? -1);
  return positions.includes(-1) ? [] : repeatsAt(study, positions);
}

/** @param {Measured} study */
export const repeatCount = ({ repeats = [] }) => repeats.reduce((count, { runs }) => count + runs.length, 0);
