// What the page asks of the wasm, apart from searches. Each answer is quick.

import { priceSums, readDrop } from "../../pkg/bindings.js";
import { networkOf, problemOf, whole } from "./problems.js";

export { checkRateTable, costChange, installGazetteer, rateCurves, rateTable, scaleRates } from "../../pkg/bindings.js";
export * from "./designs.js";
export * from "./failures.js";
export * from "./leases.js";
export * from "./margins.js";
export * from "./offers.js";
export * from "./plans.js";
export * from "./requests.js";
export { beginStudy, findings, nextTask, submit } from "./study.js";

/** @import { DropSetting, Inputs, Upload } from "../../pkg/bindings.js" */
/** @import { Priced } from "./leases.js" */

/** @param {Inputs} inputs */
export const geography = (inputs) => networkOf(inputs).geography();

/**
 * @param {Inputs} inputs
 * @param {Upload[]} files
 */
export const take = (inputs, files) => networkOf(whole(inputs)).take(files);

/** @type {(inputs: Inputs, files: Upload[], setting: DropSetting) => ReturnType<typeof readDrop>} */
export const takeDrop = (inputs, files, setting) => readDrop(networkOf(whole(inputs)), files, setting);

/** @type {(inputs: Inputs, rates: string, a: number, b: number) => ReturnType<typeof priceSums>} */
export const sumsBetween = (inputs, rates, a, b) => priceSums(problemOf(inputs, rates), a, b);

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
