// Fingerprints of what a result was found for. A result whose basis differs from today's is out of date.
import { referenceFirst, tableOf } from "./workspace.js";

/** @import { RateTable, Workspace } from "./types.js" */

/**
 * Two 32-bit multiplicative hashes. Saved work holds their values, so the function can't change.
 * @param {string | Uint32Array} data
 */
export function fingerprint(data) {
  let [first, second] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < data.length; at++) {
    const unit = typeof data === "string" ? data.charCodeAt(at) : data[at];
    first = Math.imul(first ^ unit, 0x01000193);
    second = Math.imul(second ^ unit, 0x85ebca6b) ^ (second >>> 15);
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

/** @type {WeakMap<object, string>} */
const remembered = new WeakMap();

/** @type {(key: object, data: () => string | Uint32Array) => string} */
function once(key, data) {
  const print = remembered.get(key) ?? fingerprint(data());
  remembered.set(key, print);
  return print;
}

/** @type {(work: Workspace, parts: unknown[]) => string} */
function basis({ inputs }, parts) {
  const network = once(inputs, () => `${inputs.wiresPerCircuit}\n${inputs.cities}\n${inputs.requests}`);
  return fingerprint(JSON.stringify([network, ...parts]));
}

/** @param {Workspace} work */
const todayOf = ({ today }) => today && once(today, () => today);

/** @type {(work: Workspace, table: RateTable) => string} */
export const tableBasis = (work, table) => basis(work, [table.rates]);

/** @type {(work: Workspace, table: RateTable) => boolean} */
export const isOutOfDate = (work, table) => table.result !== null && table.result.basis !== tableBasis(work, table);

/** @param {Workspace} work */
export const comparisonBasis = (work) =>
  basis(work, [todayOf(work), work.settings.maxDetour, ...referenceFirst(work).map((table) => table.rates)]);

/** @type {(work: Workspace, tableId: number) => string} */
export const sweepBasis = (work, tableId) =>
  basis(work, [
    todayOf(work),
    work.settings.maxDetour,
    tableOf(work, work.referenceId).rates,
    tableOf(work, tableId).rates,
  ]);

/** @param {Workspace} work */
export const orderBasis = (work) => basis(work, [todayOf(work), tableOf(work, work.activeId).rates]);
