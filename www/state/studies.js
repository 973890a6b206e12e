// Comparisons and sweeps. The wasm says which search is next, the team runs it, and the pool takes what it finds.
import { isSearched } from "../work/basis.js";
import { comparableIds, KINDS } from "../work/studies.js";
import { designOf, questionFor, standingOf, tableOf } from "../work/workspace.js";
import { ask } from "../worker/remote.js";
import {
  BOUNDED_SECONDS,
  describe,
  optionsOf,
  record,
  report,
  requireDesign,
  runJob,
  search,
  startFrom,
  workersOf,
} from "./job.js";
import { tell } from "./notices.js";
import { methodFor } from "./optimize.js";

/** @import { Options, Sweep } from "../../pkg/telpak.js" */
/** @import { Question, Workspace } from "../work/types.js" */

/** Each point of a sweep starts from its neighbour, so this share of the budget is enough. */
const SWEEP_SHARE = 0.2;

/** Under quotes, a design that was made for other offers is a worse start than none. @type {(work: Workspace, tableId: number) => Promise<import("../../pkg/telpak.js").StudyTable>} */
async function studyTable(work, tableId) {
  const { name, rates } = tableOf(work, tableId);
  const { best, traits } = standingOf(work, tableId);
  const isBorrowed = traits.quotes > 0 && !isSearched(work, tableId);
  return { name, rates, routes: isBorrowed ? null : await startFrom(work, questionFor(work, tableId), best.id) };
}

/**
 * False if it was stopped.
 * @param {Workspace} work
 * @param {{ tableIds: number[], questions: Question[], names: string[], options: Options, how: string, sweep?: Sweep, share?: number }} study `share` is its part of the job.
 * @param {AbortSignal} stop
 */
export async function conduct(work, { tableIds, questions, names, options, how, sweep, share = 1 }, stop) {
  const tables = await Promise.all(tableIds.map((id) => studyTable(work, id)));
  const today = work.todayId ? await ask("renumbered", work.inputs, designOf(work, work.keptId)) : null;
  let step = await ask("beginStudy", work.inputs, tables, options, today, sweep);
  let from = 0;
  while (step.kind === "task") {
    // How many restarts there will be isn't known, so each takes a part of what is left.
    const to = step.isRestart ? from + (1 - from) / 3 : ((step.variant + 1) / names.length) * (sweep ? 1 : 0.75);
    report({ status: step.isRestart ? `Cross-checking ${names[step.variant]}` : `Optimizing ${names[step.variant]}` });
    const story = { origin: options.method ?? "search", how };
    const task = { question: questions[step.variant], options: { ...options, budget: step.budget }, start: step.start };
    const found = await search(work, { ...task, story }, { stop, from: from * share, to: to * share });
    if (!found) {
      const title = "Stopped. The designs found so far are kept, but figures come only once all have had their turn.";
      tell("error", { tone: "info", title });
      return false;
    }
    step = await ask("continueStudy", step.variant, found.routes);
    from = to;
  }
  return true;
}

export function compareTables() {
  return runJob("A comparison", async (work, stop) => {
    requireDesign(work, work.referenceId);
    const tableIds = comparableIds(work);
    const options = optionsOf({ ...work.settings, method: methodFor(work, tableIds) }, false);
    const plan = { tableIds, how: `${describe(options, workersOf(work.settings))}, for each table` };
    const questions = KINDS.comparison.questions(work, plan);
    const names = tableIds.map((id) => tableOf(work, id).name);
    const study = { tableIds, questions, names, options, how: `${plan.how} of a comparison` };
    if (await conduct(work, study, stop)) await record(work, "comparison", plan);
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
