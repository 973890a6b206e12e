// Comparisons and sweeps.
import { comparableIds, KINDS } from "../work/studies.js";
import { standingOf, tableOf } from "../work/workspace.js";
import { conduct } from "./conduct.js";
import { BOUNDED_SECONDS, describe, optionsOf, record, requireDesign, runJob, workersOf } from "./job.js";
import { BEFORE_REPEATS, beyond, measured } from "./margins.js";
import { methodFor } from "./optimize.js";

/** @import { Sweep } from "../../pkg/telpak.js" */
/** @import { Measured } from "../work/margins.js" */

/** Each point of a sweep starts from its neighbour, so this share of the budget is enough. */
const SWEEP_SHARE = 0.2;

export const compareTables = () => compareBeyond();

/** @param {Measured} [earlier] A current comparison, to make more certain. */
export function compareBeyond(earlier) {
  return runJob("A comparison", async (work, stop) => {
    requireDesign(work, work.referenceId);
    const tableIds = comparableIds(work);
    const method = earlier ? "search" : methodFor(work, tableIds);
    const options = beyond(optionsOf({ ...work.settings, method }, false), earlier);
    const plan = { tableIds, how: `${describe(options, workersOf(work.settings))}, for each table` };
    const questions = KINDS.comparison.questions(work, plan);
    const names = tableIds.map((id) => tableOf(work, id).name);
    const study = { tableIds, questions, names, options, how: `${plan.how} of a comparison`, share: BEFORE_REPEATS };
    if (!(await conduct(work, study, stop))) return;
    await record(work, "comparison", { ...plan, ...(await measured(work, study, stop, earlier)) });
  });
}

/**
 * @param {number} tableId
 * @param {Sweep} sweep
 * @param {string} title
 */
export function runSweep(tableId, sweep, title) {
  return runJob("A sweep", async (work, stop) => {
    const tableIds = [work.referenceId, tableId];
    for (const id of tableIds) requireDesign(work, id);
    if (!standingOf(work, tableId).traits.isComparable)
      throw new Error("the reference table is in another currency, and Telpak converts none; choose another reference");
    const { seconds, iterations } = work.settings;
    const shares = {
      seconds: (seconds ?? BOUNDED_SECONDS) * SWEEP_SHARE,
      iterations: iterations && Math.ceil(iterations * SWEEP_SHARE),
    };
    const options = optionsOf({ ...work.settings, ...shares, method: methodFor(work, tableIds) }, false);
    const plan = { tableId, title, sweep, recorded: [] };
    const questions = KINDS.sweep.questions(work, plan);
    const names = questions.map((_, at) => (at ? `point ${at} of ${sweep.points}` : tableOf(work, tableIds[0]).name));
    const how = `${describe(options, workersOf(work.settings))}, for each point of a sweep`;
    if (await conduct(work, { tableIds, questions, names, options, how, sweep }, stop))
      await record(work, "sweep", plan);
  });
}
