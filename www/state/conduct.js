// Runs the searches that the wasm's driver of studies hands out. The team runs each, and the pool takes what is found.
import { call } from "../engine/remote.js";
import { carriedOver } from "../project/margins.js";
import { withoutMending } from "../project/pool.js";
import { deliver, describe, report, search, workersOf } from "./job.js";
import { tell } from "./notices.js";

/** @import { Options, StudyKind, StudyTable, StudyTask } from "../../pkg/bindings.js" */
/** @import { Measured } from "../project/margins.js" */
/** @import { Question, Workspace } from "../project/types.js" */

/**
 * @typedef {object} Setup
 * @property {StudyKind} kind
 * @property {StudyTable[]} tables
 * @property {Uint32Array | null} today
 * @property {Options} options
 * @property {Question[]} questions One for each variant, in the driver's order.
 * @property {Question[]} [withouts] One for each carrier that a variant may do without.
 * @property {string} purpose Completes a design's story, as in "for each point of a sweep".
 * @property {Measured} [earlier] The study that this one makes more certain.
 */

/**
 * @typedef {object} Course
 * @property {Options} options
 * @property {(variant: number) => Question} questionOf
 * @property {() => Promise<unknown>} [meanwhile] Is called as each search begins.
 * @property {(task: StudyTask, found: Awaited<ReturnType<typeof search>>) => Promise<void>} [after]
 */

/**
 * Runs the searches of the study that has been begun. What a search has found when it is stopped counts in a plan, which
 * weighs every design, and in no study that compares them.
 * @type {(work: Workspace, course: Course, stop: AbortSignal) => Promise<boolean>} False if it was stopped.
 */
export async function drive(work, { options, questionOf, meanwhile, after }, stop) {
  for (let task = await call("nextTask"); task; task = await call("nextTask")) {
    const { variant, status, budget, seed, start, prices, progress } = task;
    report({ status });
    const asked = { question: questionOf(variant), options: { ...options, budget, seed }, start, prices };
    const [found] = await Promise.all([search(work, asked, stop, progress), meanwhile?.()]);
    await after?.(task, found);
    if (found && (found.progress === "finished" || prices)) await call("submit", variant, found.routes);
    if (found?.progress !== "finished") return false;
  }
  return true;
}

/**
 * If it is stopped during the repeats, those that were whole by then count.
 * @param {Workspace} work
 * @param {Setup} setup
 * @param {AbortSignal} stop
 * @returns {Promise<{ measured: Measured, designs: Uint32Array[] } | null>} Null if it was stopped before the repeats.
 */
export async function conduct(work, { kind, tables, today, options, purpose, earlier, ...asked }, stop) {
  const carriers = await call("beginStudy", work.inputs, { kind, tables, options, today });
  const questions = carriers.map((carrier, at) => asked.withouts?.[carrier ?? -1] ?? asked.questions[at]);
  /** How each variant was searched. @type {Map<number, Options>} */
  const searched = new Map();
  /** @type {(variant: number, routes: Uint32Array, progress: "finished" | "stopped") => Promise<string>} */
  const keep = (variant, routes, progress) => {
    const question = questions[variant];
    const how = describe({ ...searched.get(variant), maxDetour: question.maxDetour }, workersOf(work.settings));
    const story = { origin: options.method ?? "search", how: `${how}, ${purpose}`, progress };
    return deliver(work, { question, routes, story }, (now) => withoutMending({ ...now, lastRunId: null }, questions));
  };

  let isInRepeats = false;
  /** @type {Course["after"]} */
  const after = async ({ variant, repeat, budget, seed }, found) => {
    isInRepeats = repeat > 0;
    if (!searched.has(variant)) searched.set(variant, { ...options, budget, seed });
    if (found && repeat === 0) await keep(variant, found.routes, found.progress);
  };
  if (!(await drive(work, { options, questionOf: (variant) => questions[variant], after }, stop)) && !isInRepeats) {
    const title = "Stopped. The designs found so far are kept, but figures come only once all have had their turn.";
    tell("error", { tone: "info", title });
    return null;
  }
  const { designs, repeats, isExact } = await call("findings");
  for (const variant of searched.keys()) await keep(variant, designs[variant], "finished");
  return { designs, measured: { budget: options.budget, isExact, repeats: [...carriedOver(earlier), ...repeats] } };
}
