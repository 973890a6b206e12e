// Fingerprints of what a result read. A result whose basis differs from today's is out of date.
//
// The wasm fingerprints each problem from its numbers alone, so no name has a part in a basis.
import { fingerprint } from "./fingerprint.js";
import { printOf, questionFor } from "./workspace.js";

/** @import { Call, Question, Workspace } from "./types.js" */

/** @type {(call: Call, work: Workspace) => Promise<Workspace>} */
export async function withPrints(call, work) {
  const prints = [];
  for (const { id, rates } of work.tables)
    prints.push({ tableId: id, ...(await call("printsOf", work.inputs, rates)) });
  return { ...work, prints };
}

/** @param {unknown[]} parts */
export const basisOf = (...parts) => fingerprint(JSON.stringify(parts));

/** @param {Question} question */
export const questionPrint = ({ print, maxDetour, variant }) => basisOf(print, maxDetour, variant);

/**
 * Today's routes, the limits, and the inputs under these tables.
 * @type {(work: Workspace, tableIds: number[]) => string}
 */
export const studyBasis = (work, tableIds) =>
  basisOf(work.todayId, work.settings.maxDetour, ...tableIds.map((id) => printOf(work, id)));

/**
 * Whether a run was made for this table's rates, with the inputs and limits as they are now.
 * @type {(work: Workspace, tableId: number) => boolean}
 */
export function isSearched(work, tableId) {
  const question = questionPrint(questionFor(work, tableId));
  return work.answers.some((answer) => answer.question === question && answer.searched);
}
