// The one piece of long work that may be under way: an optimization, a comparison, a sweep.
import { batch, computed, signal } from "@preact/signals";
import { call } from "../engine/remote.js";
import { Team } from "../engine/team.js";
import { whole } from "../format.js";
import { withFound } from "../project/pool.js";
import { withStudy } from "../project/settle.js";
import { memberOf, routesOf, standingOf, tableOf } from "../project/workspace.js";
import { complain, dismiss } from "./notices.js";
import { priced } from "./shown.js";
import { store, workspace } from "./workspace.js";

/** @import { Options, View, StagePrices } from "../../pkg/bindings.js" */
/** @import { Story } from "../project/pool.js" */
/** @import { Specs } from "../project/studies.js" */
/** @import { Question, Settings, Workspace } from "../project/types.js" */

/**
 * @typedef {object} Job
 * @property {string} status
 * @property {number} share
 * @property {AbortController} stopper
 * @property {{ question: Question, cost: number, history: [number, number][] }} [run] Of an optimization.
 * @property {View} [draft]
 */

export const MOST_WORKERS = 8;
/** For the searches that nobody can stop one by one, when the time has no limit. */
const BOUNDED_SECONDS = 10;

export const team = new Team();
export const job = signal(/** @type {Job | null} */ (null));
/** Goes on with the run that was stopped, while the team still holds it. */
export const resume = signal(/** @type {{ question: Question, go: () => void } | null} */ (null));

/** The work that the job is for, once it has begun. @type {string | undefined} */
let jobWorkId;
let ending = Promise.resolve();

/** A job outlasts edits, but is of no use once other work is open. */
export function endJobsWithTheirWork() {
  computed(() => store.work.value?.id).subscribe(() => {
    resume.value = null;
    if (jobWorkId === undefined) return;
    job.peek()?.stopper.abort();
    team.close();
  });
}

export const jobEnded = () => ending;

/** @param {Partial<Job>} news */
export function report(news) {
  if (job.value) job.value = { ...job.value, ...news };
}

/**
 * @param {string} name Such as "A comparison". It is saved, so that a page that was closed meanwhile can say so.
 * @param {(work: Workspace, stop: AbortSignal) => Promise<void>} task Is given the work as it is when the job begins.
 */
export function runJob(name, task) {
  if (job.value) return ending;
  const stopper = new AbortController();
  batch(() => {
    job.value = { status: "Starting", share: 0, stopper };
    resume.value = null;
    dismiss("error");
  });
  const run = async () => {
    await store.apply((work) => ({ ...work, underWay: name }));
    const began = workspace.value;
    jobWorkId = began.id;
    try {
      await task(began, stopper.signal);
    } catch (error) {
      team.close();
      complain(error);
    }
    jobWorkId = undefined;
    await store.deliver(began.id, (work) => ({ ...work, underWay: null }));
    await priced();
    job.value = null;
  };
  ending = run();
  return ending;
}

/** @param {Settings} settings */
export const workersOf = (settings) => settings.workers ?? Math.min(navigator.hardwareConcurrency || 1, MOST_WORKERS);

/**
 * @param {Settings} settings
 * @param {boolean} mayBeEndless
 * @returns {Options}
 */
export function optionsOf({ method, seconds, iterations, seed, maxDetour, nbs1973 }, mayBeEndless) {
  const timed = seconds === null && mayBeEndless ? "endless" : { seconds: seconds ?? BOUNDED_SECONDS };
  return { method, budget: iterations === null ? timed : { iterations }, seed, maxDetour, nbs1973 };
}

/** For the jobs that only the search can do. @param {Workspace} work */
export const searchOptions = (work) => optionsOf({ ...work.settings, method: "search" }, false);

/**
 * @param {Options} options
 * @param {number} workers
 */
export function describe({ method, budget, seed, maxDetour, nbs1973 }, workers) {
  if (method === "1973") {
    return `The 1973 method, with a core of ${nbs1973?.coreCities} cities, shortcuts for detours above ${nbs1973?.shortcutDetour}${nbs1973?.rerun ? " (twice)" : ""}, and ellipses of ${nbs1973?.ellipseCities} cities and ${nbs1973?.attachEllipse}`;
  }
  const length =
    typeof budget !== "object"
      ? "until stopped"
      : "seconds" in budget
        ? `${Number(budget.seconds.toPrecision(3))} s`
        : `${whole(budget.iterations)} moves`;
  return `Search: ${length}, ${workers === 1 ? "1 worker" : `${workers} workers`}, seed ${seed}${maxDetour ? `, detours up to ${maxDetour}` : ""}`;
}

/**
 * A member's routes as a search takes them, or null if it is better off with a fresh start.
 * @type {(work: Workspace, question: Question, id: string | null) => Promise<Uint32Array | null>}
 */
export async function startFrom(work, question, id) {
  const member = memberOf(work, id);
  if (!member || member.origin === "direct") return null;
  return (await call("kept", work.inputs, question, routesOf(member)))?.routes ?? null;
}

/**
 * Adds routes that a job found to the pool, and gives their id.
 * @param {Workspace} began
 * @param {{ question: Question, routes: Uint32Array, story: Story }} found
 * @param {(work: Workspace, id: string) => Workspace | Promise<Workspace>} [also] A change to make in the same turn.
 */
export async function deliver(began, found, also) {
  let id = "";
  await store.deliver(began.id, async (work) => {
    const added = await withFound(call, work, { ...found, inputs: began.inputs });
    id = added.id;
    return also ? also(added.work, id) : added.work;
  });
  return id;
}

/**
 * Runs one search of a larger job. Null if the job had been stopped already.
 * @param {Workspace} began
 * @param {{ question: Question, options: Options, start: Uint32Array | null, prices?: StagePrices | null }} task
 * @param {AbortSignal} stop
 * @param {[number, number]} span The job's progress when the search begins and when it ends.
 * @returns {Promise<{ routes: Uint32Array, progress: "finished" | "stopped" } | null>}
 */
export async function search(began, { question, options, start, prices }, stop, [from, to]) {
  if (stop.aborted) return null;
  const task = {
    ...question,
    inputs: began.inputs,
    options: { ...options, maxDetour: question.maxDetour },
    start,
    prices,
  };
  await team.begin(task, workersOf(began.settings));
  const { done } = await team.work(stop, ({ share }) => report({ share: from + share * (to - from) }));
  return { routes: await team.leader.call("routes"), progress: done ? "finished" : "stopped" };
}

/** Records a study once its searches have ended. @type {<Name extends keyof Specs>(began: Workspace, name: Name, spec: Specs[Name]) => Promise<unknown>} */
export const record = (began, name, spec) =>
  store.deliver(began.id, (work) => withStudy(call, work, { began, name, spec }));

/** @type {(work: Workspace, tableId: number) => void} */
export function requireDesign(work, tableId) {
  const { causes } = standingOf(work, tableId).best;
  if (causes) throw new Error(`there is no design under ${tableOf(work, tableId).name}: ${causes[0].text}`);
}
