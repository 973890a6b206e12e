// What the page asks of the wasm, apart from searches. Each answer is quick.

import { networkOf, problemOf, whole } from "./problems.js";

export { checkRateTable, costChange, rateCurves, rateTable, scaleRates } from "../../pkg/bindings.js";
export * from "./designs.js";
export * from "./failures.js";
export * from "./margins.js";
export * from "./offers.js";
export * from "./requests.js";
export * from "./study.js";

/** @import { Inputs, Stage, Upload } from "../../pkg/bindings.js" */
/** @typedef {{ rates: string, routes: Uint32Array }} Priced */

/** @param {Inputs} inputs */
export const geography = (inputs) => networkOf(inputs).geography();

/**
 * @param {Inputs} inputs
 * @param {Upload[]} files
 */
export const take = (inputs, files) => networkOf(whole(inputs)).take(files);

/**
 * The links and figures of routes that may not serve every request yet.
 * @param {Inputs} inputs
 * @param {Priced} priced
 */
export const view = (inputs, { rates, routes }) => problemOf(inputs, rates).view(routes);

/** @type {(inputs: Inputs, rates: string) => Uint32Array} */
export const quotedLinks = (inputs, rates) => problemOf(inputs, rates).quotedLinks();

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
