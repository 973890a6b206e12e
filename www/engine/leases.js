// Today's leases, and the orders that lead from them to a design.
import * as wasm from "../../pkg/bindings.js";
import { cityKeys, renumbered } from "./designs.js";
import { networkOf, problemOf, remembered } from "./problems.js";

/** @import { Inputs, Stage } from "../../pkg/bindings.js" */
/** @import { Design } from "./designs.js" */
/** @typedef {{ rates: string, routes: Uint32Array }} Priced */
/** The user's own routes, if there are any, and the name of the rate table. @typedef {{ today: Design | null, table: string }} Context */

/**
 * The user's own routes, or else routes found over the leases. Those leave out the requests that don't fit.
 * @type {(inputs: Inputs, own: Design | null) => Uint32Array}
 */
function todaysRoutes(inputs, own) {
  const network = networkOf(inputs);
  return own ? renumbered(inputs, own) : remembered(network, "over leases", () => wasm.routesOverLeases(network));
}

/** @type {(inputs: Inputs) => { codes: string[], routes: Uint32Array }} */
export const overLeases = (inputs) => ({ codes: cityKeys(inputs), routes: todaysRoutes(inputs, null) });

/**
 * The network as it stands, which costs today's bill. The rates give it only its units.
 * @param {Inputs} inputs
 * @param {string} rates
 * @param {Design | null} own
 */
export const asLeased = (inputs, rates, own) => wasm.asLeased(problemOf(inputs, rates), todaysRoutes(inputs, own));

/** @type {(inputs: Inputs, priced: Priced, context: Context) => ReturnType<typeof wasm.orderListOf>} */
export const orderList = (inputs, { rates, routes }, { today, table }) =>
  wasm.orderListOf(problemOf(inputs, rates), routes, todaysRoutes(inputs, today), table);

/** @type {(inputs: Inputs, before: Uint32Array, after: Priced) => ReturnType<typeof wasm.changesFromToday>} */
export const changesFromToday = (inputs, before, { rates, routes }) =>
  wasm.changesFromToday(problemOf(inputs, rates), before, routes);

/**
 * A design's files, by name.
 * @param {Inputs} inputs
 * @param {Priced} priced
 * @param {Context & { stages?: Stage[], bound?: number }} story `bound` is proven for these inputs and rates.
 */
export const files = (inputs, { rates, routes }, { today, table, stages, bound }) =>
  wasm.designFiles(problemOf(inputs, rates), routes, stages, bound, todaysRoutes(inputs, today), table);
