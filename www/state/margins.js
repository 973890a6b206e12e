// The repeats that give a study its margins, and the budget of one that is to be more certain.
import { ask } from "../worker/remote.js";
import { conduct } from "./conduct.js";
import { describe, workersOf } from "./job.js";

/** @import { Budget, Options, TableCosts } from "../../pkg/telpak.js" */
/** @import { Measured } from "../work/margins.js" */
/** @import { Question, Workspace } from "../work/types.js" */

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

/** One pass through a study's searches, and its part of the job's progress. A repeat has the status to show. @typedef {{ options: Options, from: number, share: number, repeat?: string }} Pass */

/**
 * Repeats a study whose own searches have ended. If it is stopped, the repeats that were whole by then count.
 * @param {Options} options Those of the study.
 * @param {(pass: Pass) => Promise<TableCosts[] | null>} costsOf Gives null if it was stopped.
 * @param {Measured} [earlier] The study that this one goes beyond. Its repeats still count.
 * @returns {Promise<Measured>}
 */
async function repeated(options, costsOf, earlier) {
  const plan = await ask("repeatPlan", options);
  const share = (1 - BEFORE_REPEATS) / plan.runs.length;
  const runs = [];
  for (const [at, run] of plan.runs.entries()) {
    const repeat = `Measuring the margin, repeat ${at + 1} of ${plan.runs.length}`;
    const costs = await costsOf({ options: { ...options, ...run }, from: BEFORE_REPEATS + at * share, share, repeat });
    if (!costs) break;
    runs.push(costs);
  }
  const before = (earlier?.repeats ?? []).map((repeats) => ({ ...repeats, share: repeats.share / FURTHER }));
  const { budget, method } = options;
  return { budget, isExact: method === "1973", repeats: [...before, { share: plan.share, runs }] };
}

/** The repeats of a comparison. @type {(work: Workspace, study: import("./conduct.js").Conducted, stop: AbortSignal, earlier?: Measured) => Promise<Measured>} */
export function measured(work, study, stop, earlier) {
  /** @param {Pass} pass */
  const costsOf = async (pass) => {
    const how = `${describe(pass.options, workersOf(work.settings))}, in a repeat of a comparison`;
    const end = await conduct(work, { ...study, ...pass, how }, stop);
    return end?.kind === "comparison" ? end.results.map(({ kept, optimized }) => ({ kept, optimized })) : null;
  };
  return repeated(study.options, costsOf, earlier);
}

/**
 * Runs a study's searches, and then its repeats. A repeat's costs are those of its own designs alone.
 * @param {Workspace} work
 * @param {{ questions: Question[], options: Options, searches: (pass: Pass) => Promise<Uint32Array[] | null> }} study
 * @param {Measured} [earlier]
 * @returns {Promise<Measured | null>} Null if it was stopped before the repeats.
 */
export async function searchedAndMeasured(work, { questions, options, searches }, earlier) {
  if (!(await searches({ options, from: 0, share: BEFORE_REPEATS }))) return null;
  /** @param {Pass} pass */
  const costsOf = async (pass) => {
    const found = await searches(pass);
    return found && ask("costsAmong", work.inputs, questions, found);
  };
  return repeated(options, costsOf, earlier);
}
