// The repeats that give a comparison its margins, and the budget of one that is to be more certain.
import { ask } from "../worker/remote.js";
import { conduct } from "./conduct.js";
import { describe, workersOf } from "./job.js";

/** @import { Budget, Options } from "../../pkg/telpak.js" */
/** @import { Measured } from "../work/margins.js" */
/** @import { Workspace } from "../work/types.js" */

/** "Make this more certain" multiplies the budget by this. */
export const FURTHER = 4;
/** The part of a job's progress that comes before its repeats. */
export const BEFORE_REPEATS = 2 / 3;

/** @type {(budget: Budget) => Budget} */
function enlarged(budget) {
  if (typeof budget !== "object") return budget;
  return "seconds" in budget ? { seconds: budget.seconds * FURTHER } : { iterations: budget.iterations * FURTHER };
}

/** The options that go further than an earlier study, with a seed that it didn't have. @type {(options: Options, earlier?: Measured) => Options} */
export function beyond(options, earlier) {
  const budget = earlier?.budget ?? options.budget;
  if (!earlier || !budget) return options;
  return { ...options, budget: enlarged(budget), seed: (options.seed ?? 1) + (earlier.repeats?.length ?? 0) };
}

/**
 * Repeats a study whose own searches have ended. If it is stopped, the repeats that were whole by then count.
 * @param {Workspace} work
 * @param {import("./conduct.js").Conducted} study
 * @param {AbortSignal} stop
 * @param {Measured} [earlier] The study that this one goes beyond. Its repeats still count.
 * @returns {Promise<Measured>}
 */
export async function measured(work, study, stop, earlier) {
  const plan = await ask("repeatPlan", study.options);
  const share = (1 - BEFORE_REPEATS) / plan.runs.length;
  const runs = [];
  for (const [at, run] of plan.runs.entries()) {
    const options = { ...study.options, ...run };
    const how = `${describe(options, workersOf(work.settings))}, in a repeat of a comparison`;
    const repeat = `Measuring the margin, repeat ${at + 1} of ${plan.runs.length}`;
    const from = BEFORE_REPEATS + at * share;
    const end = await conduct(work, { ...study, options, how, repeat, from, share }, stop);
    if (end?.kind !== "comparison") break;
    runs.push(end.results.map(({ kept, optimized }) => ({ kept, optimized })));
  }
  const before = (earlier?.repeats ?? []).map((repeats) => ({ ...repeats, share: repeats.share / FURTHER }));
  const { budget, method } = study.options;
  return { budget, isExact: method === "1973", repeats: [...before, { share: plan.share, runs }] };
}
