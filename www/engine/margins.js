// Margins, and what a recommendation rests on.
import { costChange, recommend } from "../../pkg/bindings.js";
import { problemOf, remembered } from "./problems.js";

export { recommend } from "../../pkg/bindings.js";

/** @import { Estimate, Inputs, Repeats } from "../../pkg/bindings.js" */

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

/** How one table's cost differs from another's. @type {(from: number, to: number, repeats: Repeats[], currency: string) => Estimate | null} */
export function estimatedChange(from, to, repeats, currency) {
  const contenders = [from, to].map((cost, at) => ({ name: "", cost, isReference: at === 0 }));
  return recommend({ contenders, repeats, isExact: false, today: null, currency }).bills[1].change;
}
