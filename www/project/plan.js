// The plan over several years. It keeps its own routes and orders, since they are for other requests than the pool's.
import { basisOf } from "./basis.js";
import { printsOf, standingOf, tableOf } from "./workspace.js";

/** @import { PlanFigures, SavedPlan, Scenario, ServiceSize, Units } from "../../pkg/bindings.js" */
/** @import { Kind } from "./studies.js" */
/** @import { Workspace } from "./types.js" */

/**
 * @typedef {object} PlanSpec
 * @property {number} tableId
 * @property {SavedPlan} saved
 * @property {string} madeOn The day, as in 2027-03-31.
 * @property {string} how
 * @property {number} rounds The budgets that have gone into it.
 * @property {Scenario[]} scenarios Of a what-if for just this plan.
 */
/**
 * @typedef {object} PlanReading All that shows a plan, even once it is out of date.
 * @property {PlanFigures} figures
 * @property {ServiceSize[]} services
 * @property {string[]} codes
 * @property {Units} units
 * @property {string} tableName
 * @property {string} begins The first day of month 0.
 */
/** @typedef {PlanSpec & PlanReading} PlanResult */

/** What the worker needs to make a plan whole. @type {(work: Workspace, spec: PlanSpec) => import("../engine/plans.js").Kept} */
export const keptOf = (work, { tableId, saved }) => ({
  inputs: work.inputs,
  rates: tableOf(work, tableId).rates,
  saved,
});

/** @type {(work: Workspace, spec: PlanSpec, codes: string[]) => Omit<PlanReading, "figures" | "services">} */
export const settingOf = (work, { tableId, madeOn }, codes) => ({
  codes,
  units: standingOf(work, tableId).traits.units,
  tableName: tableOf(work, tableId).name,
  begins: work.inputs.asOf ?? madeOn,
});

/** @type {Kind<PlanSpec, PlanReading>} */
export const plan = {
  basis: (work, { tableId }) => basisOf(work.todayId, work.settings.maxDetour, printsOf(work, tableId)?.plan),
  questions: () => [],
  async read(call, work, spec) {
    const { codes } = await call("geography", work.inputs);
    return { ...settingOf(work, spec, codes), ...(await call("planShown", keptOf(work, spec))) };
  },
};
