// The one piece of long work that may be under way: an optimization, a comparison, a sweep.
import { batch, effect, signal } from "@preact/signals";
import { whole } from "../format.js";
import { Team } from "../worker/team.js";
import { complain, dismiss } from "./notices.js";
import { priced } from "./shown.js";
import { loaded } from "./workspace.js";

/** @import { Inputs, Options, View } from "../../pkg/telpak.js" */
/** @import { Settings } from "./types.js" */
/** @import { Task } from "../worker/solver.js" */

/**
 * @typedef {object} Job
 * @property {string} status
 * @property {number} share
 * @property {AbortController} stopper
 * @property {{ tableId: number, rates: string, cost: number, history: [number, number][] }} [run] Of an optimization.
 * @property {View} [draft]
 */

export const MOST_WORKERS = 8;
/** For the searches that nobody can stop one by one, when the setting is "until stopped". */
const BOUNDED_SECONDS = 10;

export const team = new Team();
export const job = signal(/** @type {Job | null} */ (null));
/** Goes on with the run that was stopped, while the team still holds it. */
export const resume = signal(/** @type {{ routes: Uint32Array, go: () => void } | null} */ (null));

/** The files being read, which a job waits for. */
export const reading = signal(/** @type {Promise<void> | null} */ (null));

/** @type {Inputs | undefined} */
let jobInputs;

// A job for other cities or requests is of no more use.
effect(() => {
  if (loaded.value?.inputs !== jobInputs && jobInputs) {
    job.peek()?.stopper.abort();
    team.close();
    [jobInputs, resume.value] = [undefined, null];
  }
});

/** @param {Partial<Job>} news */
export function report(news) {
  if (job.value) job.value = { ...job.value, ...news };
}

/**
 * @param {string} status
 * @param {(stop: AbortSignal) => Promise<void>} work
 */
export async function runJob(status, work) {
  if (job.value) return;
  const stopper = new AbortController();
  batch(() => {
    [job.value, resume.value] = [{ status, share: 0, stopper }, null];
    dismiss("error");
  });
  try {
    await reading.value;
    await priced();
    jobInputs = loaded.value?.inputs;
    await work(stopper.signal);
    await priced();
  } catch (error) {
    team.close();
    complain(error);
  }
  [job.value, jobInputs] = [null, resume.value ? jobInputs : undefined];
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

/**
 * @param {Options} options
 * @param {number} workers
 */
export function describe({ method, budget, seed, maxDetour, nbs1973 }, workers) {
  if (method === "1973") {
    return `The 1973 method, with a core of ${nbs1973?.coreCities} cities, shortcuts for detours above ${nbs1973?.shortcutDetour}, and ellipses of ${nbs1973?.ellipseCities} cities and ${nbs1973?.attachEllipse}`;
  }
  const length =
    typeof budget !== "object"
      ? "until stopped"
      : "seconds" in budget
        ? `${budget.seconds} s`
        : `${whole(budget.iterations)} moves`;
  return `Search: ${length}, ${workers === 1 ? "1 worker" : `${workers} workers`}, seed ${seed}${maxDetour ? `, detours up to ${maxDetour}` : ""}`;
}

/**
 * Runs one search of a larger job, whose progress it moves from `from` to `to`. Null if it was stopped.
 * @param {Task} task
 * @param {{ workers: number, stop: AbortSignal, from: number, to: number }} part
 */
export async function search(task, { workers, stop, from, to }) {
  if (stop.aborted) return null;
  await team.begin(task, workers);
  const { done } = await team.work(stop, ({ share }) => report({ share: from + share * (to - from) }));
  return done ? team.leader.call("routes") : null;
}
