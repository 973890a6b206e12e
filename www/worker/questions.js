// What the page asks of the wasm, apart from searches. Each answer is quick.
import { costChange, Study } from "../../pkg/telpak.js";
import { networkOf, withProblem } from "./problems.js";

export { checkRates, rateCells, rateCurves, scaleRates } from "../../pkg/telpak.js";

/** @import { Inputs, Options, Stage, StudyTable, Sweep, Upload, Yardstick } from "../../pkg/telpak.js" */
/** @typedef {{ rates: string, routes: Uint32Array }} Priced */

/** @param {Inputs} inputs */
export const geography = (inputs) => networkOf(inputs).geography();

/**
 * @param {Inputs} inputs
 * @param {Upload[]} files
 */
export const take = (inputs, files) => networkOf(inputs).take(files);

/**
 * @param {Inputs} inputs
 * @param {[from: string, to: string, circuits: string]} request
 */
export const withRequest = (inputs, request) => networkOf(inputs).withRequest(...request);

/**
 * Routes made to serve today's requests (directly, if there are none), and their links and figures.
 * @param {Inputs} inputs
 * @param {string} rates
 * @param {Uint32Array | null} given
 */
export const design = (inputs, rates, given) =>
  withProblem(inputs, rates, (problem) => {
    const routes = problem.fit(given);
    return { routes, view: problem.view(routes) };
  });

/**
 * The links and figures of routes that may not serve every request yet.
 * @param {Inputs} inputs
 * @param {Priced} priced
 */
export const view = (inputs, { rates, routes }) => withProblem(inputs, rates, (problem) => problem.view(routes));

/**
 * @param {Inputs} inputs
 * @param {string} rates
 * @param {number} cost
 * @param {number[]} others
 */
export const yardsticks = (inputs, rates, cost, others) =>
  withProblem(inputs, rates, (problem) => problem.yardsticks(cost, Float64Array.from(others)));

/**
 * For each table: the cost of the `kept` routes and of the cheapest of `designs`, each against the first table's.
 * @param {Inputs} inputs
 * @param {string[]} tables
 * @param {Uint32Array} kept
 * @param {Uint32Array[]} designs
 */
export function standings(inputs, tables, kept, designs) {
  const costs = tables.map((rates) =>
    withProblem(inputs, rates, (problem) => [kept, ...designs].map((routes) => problem.cost(routes))),
  );
  /** @type {(pick: (costs: number[]) => number, at: number) => Yardstick} */
  const against = (pick, at) => [pick(costs[at]), costChange(pick(costs[0]), pick(costs[at]))];
  return tables.map((_, at) => ({
    kept: against(([first]) => first, at),
    best: against((all) => Math.min(...all), at),
  }));
}

/**
 * @param {Inputs} inputs
 * @param {Priced} priced
 * @param {Stage[]} stages
 */
export const files = (inputs, { rates, routes }, stages) =>
  withProblem(inputs, rates, (problem) => problem.files(routes, stages));

/**
 * @param {Inputs} inputs
 * @param {Priced} priced
 */
export const waste = (inputs, { rates, routes }) => withProblem(inputs, rates, (problem) => problem.waste(routes));

/**
 * @param {Inputs} inputs
 * @param {Priced} before
 * @param {Priced} after
 */
export const changes = (inputs, before, after) =>
  withProblem(inputs, before.rates, (first) =>
    withProblem(inputs, after.rates, (second) => first.changes(before.routes, second, after.routes)),
  );

/**
 * @param {Inputs} inputs
 * @param {Priced} before
 * @param {Uint32Array} after
 */
export const orderCsv = (inputs, { rates, routes }, after) =>
  withProblem(inputs, rates, (problem) => problem.order(routes, after));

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

/**
 * Throws if these inputs and rates can't be used together.
 * @param {Inputs} inputs
 * @param {string} rates
 */
export const check = (inputs, rates) => withProblem(inputs, rates, () => {});
