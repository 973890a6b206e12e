// What the page asks of the wasm, apart from searches. Each answer is quick.
import { costChange, Study } from "../../pkg/telpak.js";
import { networkOf, problemOf, remembered } from "./problems.js";

export { checkRateTable, costChange, rateCurves, rateTable, scaleRates } from "../../pkg/telpak.js";
export * from "./designs.js";
export * from "./failures.js";
export * from "./margins.js";
export * from "./offers.js";

/** @import { Inputs, Options, Stage, StudyTable, Sweep, Upload } from "../../pkg/telpak.js" */
/** @typedef {{ rates: string, routes: Uint32Array }} Priced */

/** @param {Inputs} inputs */
export const geography = (inputs) => networkOf(inputs).geography();

/**
 * @param {Inputs} inputs
 * @param {Upload[]} files
 */
export const take = (inputs, files) => networkOf(inputs).take(files);

/**
 * The links and figures of routes that may not serve every request yet.
 * @param {Inputs} inputs
 * @param {Priced} priced
 */
export const view = (inputs, { rates, routes }) => problemOf(inputs, rates).view(routes);

/** @type {(inputs: Inputs, rates: string) => Uint32Array} */
export const quotedLinks = (inputs, rates) => problemOf(inputs, rates).quotedLinks();

/**
 * Direct leases, the lower bound and the 1973 method, each with how `cost` differs from it.
 * @param {Inputs} inputs
 * @param {string} rates
 * @param {number} cost
 * @param {{ bound?: number, of1973?: number }} known Costs that took a run to find.
 */
export function yardsticks(inputs, rates, cost, known) {
  const problem = problemOf(inputs, rates);
  const [[direct], [plainBound]] = remembered(problem, "yardsticks", () => problem.yardsticks(0, new Float64Array()));
  const against = (/** @type {number} */ yardstick) => ({ cost: yardstick, change: costChange(yardstick, cost) });
  return {
    direct: against(direct),
    bound: against(Math.max(plainBound, known.bound ?? 0)),
    of1973: known.of1973 === undefined ? null : against(known.of1973),
  };
}

/** @type {(inputs: Inputs, priced: Priced) => string} */
export const linkRequests = (inputs, { rates, routes }) => problemOf(inputs, rates).linkRequests(routes);

/**
 * @param {Inputs} inputs
 * @param {Priced} priced
 * @param {Stage[]} stages
 * @param {number} [bound] Proven for these inputs and rates.
 */
export const files = (inputs, { rates, routes }, stages, bound) =>
  problemOf(inputs, rates).files(routes, stages, bound);

/**
 * @param {Inputs} inputs
 * @param {Priced} priced
 */
export const waste = (inputs, { rates, routes }) => problemOf(inputs, rates).waste(routes);

/**
 * @param {Inputs} inputs
 * @param {Priced} before
 * @param {Priced} after
 */
export const changes = (inputs, before, after) =>
  problemOf(inputs, before.rates).changes(before.routes, problemOf(inputs, after.rates), after.routes);

/**
 * @param {Inputs} inputs
 * @param {Priced} before
 * @param {Uint32Array} after
 */
export const orderCsv = (inputs, { rates, routes }, after) => problemOf(inputs, rates).order(routes, after);

/** @type {Study | undefined} */
let study;

/**
 * @param {Inputs} inputs
 * @param {StudyTable[]} tables
 * @param {Options} options
 * @param {Uint32Array | null} today
 * @param {Sweep} [sweep]
 */
export function beginStudy(inputs, tables, options, today, sweep) {
  const begun = new Study(networkOf(inputs), tables, options, today, sweep);
  study?.free();
  study = begun;
  return study.next();
}

/**
 * @param {number} variant
 * @param {Uint32Array} routes
 */
export function continueStudy(variant, routes) {
  if (!study) throw new Error("the worker was restarted during the comparison");
  study.submit(variant, routes);
  return study.next();
}
