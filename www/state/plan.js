// The jobs that make a plan, improve it, and ask what if its forecast is wrong.
import { signal } from "@preact/signals";
import { call } from "../engine/remote.js";
import { ownRoutes, todaysDate } from "../project/leases.js";
import { keptOf, settingOf } from "../project/plan.js";
import { isStudyCurrent } from "../project/studies.js";
import { questionFor } from "../project/workspace.js";
import { drive } from "./conduct.js";
import { describe, record, runJob, searchOptions, workersOf } from "./job.js";
import { tell } from "./notices.js";

/** @import { Forecast } from "../../pkg/bindings.js" */
/** @import { PlanResult, PlanSpec } from "../project/plan.js" */
/** @import { Workspace } from "../project/types.js" */

/** The cheapest so far, while a plan is being made. */
export const draftPlan = signal(/** @type {PlanResult | null} */ (null));

/** The plan that making one for this forecast would go on from. @type {(work: Workspace, forecast: Forecast) => PlanResult | null} */
export function planFor(work, { years, growth, priceChange }) {
  const { plan } = work.studies;
  if (!plan || plan.tableId !== work.activeId || !isStudyCurrent(work, "plan")) return null;
  const own = plan.saved.forecast;
  return own.years === years && own.growth === growth && own.priceChange === priceChange ? plan : null;
}

/**
 * One budget's work. It shows each plan that is cheaper, and records the last, even if it is stopped.
 * @type {(work: Workspace, forecast: Forecast, earlier: PlanResult | null, stop: AbortSignal) => Promise<PlanResult>}
 */
async function planOnce(work, forecast, earlier, stop) {
  const [question, chosen] = [questionFor(work, work.activeId), searchOptions(work)];
  // The same seed would go the same way again.
  const options = { ...chosen, seed: work.settings.seed + (earlier?.rounds ?? 0) };
  if (earlier) await call("beginFurther", keptOf(work, earlier), options);
  else {
    const own = ownRoutes(work);
    const routes = own && (await call("renumbered", work.inputs, own));
    await call("beginPlan", work.inputs, question.rates, { forecast, options, today: routes });
  }
  const { codes } = await call("geography", work.inputs);
  const how = describe(chosen, workersOf(work.settings));
  const show = async () => {
    const { saved, figures, services } = await call("planSoFar");
    const scenarios = earlier?.figures.totalCost === figures.totalCost ? earlier.scenarios : [];
    /** @type {PlanSpec} */
    const spec = {
      tableId: work.activeId,
      saved,
      madeOn: todaysDate(),
      how,
      rounds: (earlier?.rounds ?? 0) + 1,
      scenarios,
    };
    draftPlan.value = { ...spec, ...settingOf(work, spec, codes), figures, services };
    return draftPlan.value;
  };
  await show();
  const isWhole = await drive(work, { options, questionOf: () => question, meanwhile: show }, stop);
  if (!isWhole) await call("endPlanning");
  const plan = { ...(await show()), how: isWhole ? how : `${how}, stopped early` };
  await record(work, "plan", plan);
  return plan;
}

/** A plan for the same forecast is improved, and not begun again. @param {Forecast} forecast */
export const makePlan = (forecast) =>
  runJob("A plan", async (work, stop) => {
    const isEndless = work.settings.seconds === null && work.settings.iterations === null;
    try {
      let plan = planFor(work, forecast);
      do plan = await planOnce(work, forecast, plan, stop);
      while (isEndless && !stop.aborted);
    } finally {
      draftPlan.value = null;
    }
  });

/** @param {number} points By which every request's growth is lower, and then higher. */
export const askWhatIf = (points) =>
  runJob("A what-if", async (work, stop) => {
    const { plan } = work.studies;
    if (!plan || !isStudyCurrent(work, "plan")) throw new Error("the plan is out of date; make it again first");
    const options = searchOptions(work);
    await call("beginWhatIf", keptOf(work, plan), points, options);
    const isWhole = await drive(work, { options, questionOf: () => questionFor(work, plan.tableId) }, stop);
    const scenarios = await call("scenarios");
    if (scenarios.length > 0) await record(work, "plan", { ...plan, scenarios });
    if (!isWhole)
      tell("error", { tone: "info", title: "Stopped. Figures come only for a growth that was planned in full." });
  });
