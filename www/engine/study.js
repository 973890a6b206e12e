// The study that is under way. The wasm says which search is next, and the page has a team run it.
import { Conductor } from "../../pkg/bindings.js";
import { networkOf } from "./problems.js";

/** @import { Inputs, Options, Planner, StudyKind, StudyTable } from "../../pkg/bindings.js" */

/** @type {Conductor | Planner | undefined} */
let study;

/** @param {Conductor | Planner} begun */
export function begin(begun) {
  study?.free();
  study = begun;
}

export function current() {
  if (!study) throw new Error("the worker was restarted during the study");
  return study;
}

/**
 * @param {Inputs} inputs
 * @param {{ kind: StudyKind, tables: StudyTable[], options: Options, today: Uint32Array | null }} setup
 * @returns {(number | null)[]} For each variant, the carrier that it does without.
 */
export function beginStudy(inputs, { kind, tables, options, today }) {
  const begun = new Conductor(networkOf(inputs), kind, tables, options, today);
  begin(begun);
  return begun.withouts();
}

export const nextTask = () => current().next();
/** @type {(variant: number, routes: Uint32Array) => void} */
export const submit = (variant, routes) => current().submit(variant, routes);
export const findings = () => /** @type {Conductor} */ (current()).findings();
