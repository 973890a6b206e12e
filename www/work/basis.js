// Fingerprints of what a result read. A result whose basis differs from today's is out of date.
import { fingerprint } from "./fingerprint.js";
import { findTable, questionFor } from "./workspace.js";

/** @import { Inputs } from "../../pkg/telpak.js" */
/** @import { Question, Workspace } from "./types.js" */

const TEXTS_REMEMBERED = 100;
/** The texts may be megabytes long, and are asked about at every drawing. @type {Map<string, string>} */
const prints = new Map();

/** @param {string} text */
function printOf(text) {
  if (prints.size > TEXTS_REMEMBERED) prints.clear();
  const print = prints.get(text) ?? fingerprint(text);
  prints.set(text, print);
  return print;
}

/** Every field of the inputs counts, unless it is at its default. @type {(inputs: Inputs, parts: unknown[]) => string} */
export function basisOf(inputs, parts) {
  const fields = Object.entries(inputs).filter(([, value]) => value && value !== "none");
  const all = [...fields.sort(([a], [b]) => (a < b ? -1 : 1)).flat(), ...parts];
  return fingerprint(JSON.stringify(all.map((part) => (typeof part === "string" ? printOf(part) : part))));
}

/** All that a design's cost depends on. @type {(inputs: Inputs, rates: string) => string} */
export const priceBasis = (inputs, rates) => basisOf(inputs, [rates]);

/** @type {(inputs: Inputs, question: Question) => string} */
export const questionPrint = (inputs, { rates, maxDetour, variant }) => basisOf(inputs, [rates, maxDetour, variant]);

/** The inputs, today's routes, the limits and these tables' rates. @type {(work: Workspace, tableIds: number[]) => string} */
export const studyBasis = (work, tableIds) =>
  basisOf(work.inputs, [work.todayId, work.settings.maxDetour, ...tableIds.map((id) => findTable(work, id)?.rates)]);

/** Whether a run was made for this table's rates, with the inputs and limits as they are now. @type {(work: Workspace, tableId: number) => boolean} */
export function isSearched(work, tableId) {
  const question = questionPrint(work.inputs, questionFor(work, tableId));
  return work.answers.some((answer) => answer.question === question && answer.searched);
}
