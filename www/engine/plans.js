// Plans over several years. The page keeps one in its saved form, and a worker makes it whole again when it is asked about.
import { Planner, planServices, restoredPlan, savedPlan, yearLoads } from "../../pkg/bindings.js";
import { problemOf } from "./problems.js";
import { begin, current } from "./study.js";

/** @import { Forecast, Inputs, Options, Plan, SavedPlan } from "../../pkg/bindings.js" */
/** @typedef {{ inputs: Inputs, rates: string, saved: SavedPlan }} Kept */

/** @type {<T>(plan: Plan, use: (plan: Plan) => T) => T} */
function usedUp(plan, use) {
  try {
    return use(plan);
  } finally {
    plan.free();
  }
}

/** @type {<T>(kept: Kept, use: (plan: Plan) => T) => T} */
const withPlan = ({ inputs, rates, saved }, use) => usedUp(restoredPlan(problemOf(inputs, rates), saved), use);

/** @param {Plan} plan */
const shownOf = (plan) => ({ figures: plan.figures(), services: planServices(plan) });

const planner = () => /** @type {Planner} */ (current());

/** @type {(inputs: Inputs, rates: string, setup: { forecast: Forecast, options: Options, today: Uint32Array | null }) => void} */
export const beginPlan = (inputs, rates, { forecast, options, today }) =>
  begin(new Planner(problemOf(inputs, rates), forecast, options, today));

/** @type {(kept: Kept, options: Options) => void} */
export const beginFurther = (kept, options) => begin(withPlan(kept, (plan) => Planner.further(plan, options)));

/** @type {(kept: Kept, points: number, options: Options) => void} */
export const beginWhatIf = (kept, points, options) =>
  begin(withPlan(kept, (plan) => Planner.whatIf(plan, points, options)));

export const planSoFar = () =>
  usedUp(/** @type {Plan} */ (planner().plan()), (plan) => ({ saved: savedPlan(plan), ...shownOf(plan) }));

/** Leaves out the searches that are still to come. */
export function endPlanning() {
  planner().cutShort();
  planner().next();
}

export const scenarios = () => planner().scenarios();

/** @param {Kept} kept */
export const planShown = (kept) => withPlan(kept, shownOf);
/** @param {Kept} kept */
export const planFiles = (kept) => withPlan(kept, (plan) => plan.files());
/** @param {Kept} kept */
export const planLoads = (kept) => withPlan(kept, yearLoads);
