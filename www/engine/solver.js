// A worker's one run. It works in short slices, and hears between them whether it is to stop.
import { Run, yearProblem } from "../../pkg/bindings.js";
import { problemFor } from "./problems.js";

/** @import { Inputs, Options, Team, StagePrices } from "../../pkg/bindings.js" */
/** @typedef {{ inputs: Inputs, rates: string, variant?: import("../project/types.js").Question["variant"], options: Options, start: Uint32Array | null, prices?: StagePrices | null }} Task */

const SLICE_SECONDS = 0.04;

/** @type {Run | undefined} */
let run;
let interrupted = false;

function current() {
  if (!run) throw new Error("the worker has no run");
  return run;
}

/** Lets waiting messages in. A timer would be slowed down in a background tab. */
function breathe() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/**
 * @param {Task} task
 * @param {Team} team
 */
export function begin({ inputs, rates, variant, options, start, prices }, team) {
  run?.free();
  run = undefined;
  const problem = problemFor(inputs, { rates, variant });
  const ofAYear = prices && yearProblem(problem, prices);
  try {
    run = new Run(ofAYear ?? problem, options, start, team);
  } finally {
    ofAYear?.free();
  }
}

/** @param {number} seconds */
export async function work(seconds) {
  interrupted = false;
  const until = performance.now() + seconds * 1000;
  for (;;) {
    const progress = current().advance(SLICE_SECONDS);
    if (progress.done || performance.now() >= until) return progress;
    await breathe();
    if (interrupted) return progress;
  }
}

export function interrupt() {
  interrupted = true;
}

export const pause = () => current().pause();
export const draft = () => current().draft();
export const routes = () => current().routes();
export const stages = () => current().stages();
export const offer = () => current().offer();

/** @param {Uint32Array[]} offers */
export const exchange = (offers) => current().exchange(offers);
