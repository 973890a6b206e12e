// Questions about failures, protection and latency.
import { exposureOf, exposureOfLeases, linkFills, protectionPrice as priceOfSteps } from "../../pkg/bindings.js";
import { fitted, renumbered } from "./designs.js";
import { latencyStepsOf, networkOf, problemOf, remembered, stepsOf } from "./problems.js";

/** @import { Culprit, Exposure, Inputs, ProtectionLadder, Repeats } from "../../pkg/bindings.js" */
/** @import { Curve, Question } from "../project/types.js" */
/** @import { Design } from "./designs.js" */

/**
 * The design's routes as they are, on offer or not, and what each single failure does to them.
 * @type {(inputs: Inputs, rates: string, design: Design) => ReturnType<import("../../pkg/bindings.js").Problem["failures"]>}
 */
export function failures(inputs, rates, design) {
  const problem = problemOf(inputs, rates);
  return remembered(problem, `failures ${design.id}`, () => problem.failures(renumbered(inputs, design)));
}

/** @type {(inputs: Inputs, rates: string, design: Design) => Exposure} */
export function exposure(inputs, rates, design) {
  const problem = problemOf(inputs, rates);
  return remembered(problem, `exposure ${design.id}`, () => exposureOf(problem, fitted(inputs, { rates }, design)));
}

/**
 * Of the leases, or else of the user's own routes as they are, on what they would lease at these rates.
 * @type {(inputs: Inputs, rates: string, own: Design | null) => Exposure}
 */
export function todaysExposure(inputs, rates, own) {
  const key = `today's exposure ${own?.id}`;
  const routes = own ? renumbered(inputs, own) : undefined;
  if (routes && !inputs.leases) {
    const problem = problemOf(inputs, rates);
    return remembered(problem, key, () => exposureOf(problem, routes));
  }
  const network = networkOf(inputs);
  return remembered(network, key, () => exposureOfLeases(network, routes));
}

/**
 * @param {Inputs} inputs
 * @param {string} rates
 * @param {Uint32Array} routes
 * @param {Culprit} culprit
 */
export const impact = (inputs, rates, routes, culprit) => problemOf(inputs, rates).impact(routes, culprit);

/** @type {(inputs: Inputs, rates: string, routes: Uint32Array, culprit: Culprit | null) => ReturnType<typeof linkFills>} */
export const fills = (inputs, rates, routes, culprit) => linkFills(problemOf(inputs, rates), routes, culprit);

/**
 * @param {Inputs} inputs
 * @param {string} rates
 * @param {Design} design
 */
export const weakBackups = (inputs, rates, design) => problemOf(inputs, rates).weakBackups(renumbered(inputs, design));

/** Whether it has more routes than there are requests. @type {(inputs: Inputs, design: Design) => boolean} */
export function hasBackups(inputs, { routes }) {
  let count = 0;
  for (let at = 0; at < routes.length; at += routes[at] + 1) count += Number(routes[at] > 0);
  return count > networkOf(inputs).geography().requestMiles.length;
}

/** @type {(inputs: Inputs, rates: string, design: Design) => Uint32Array} */
export const mendBackups = (inputs, rates, design) => problemOf(inputs, rates).mendBackups(renumbered(inputs, design));

/** @type {(inputs: Inputs, question: Question, curve: Curve) => ProtectionLadder} */
const stepsFor = (inputs, { rates, maxDetour }, curve) => stepsOf(problemOf(inputs, rates), curve, maxDetour);

/** With those of the other kind of backups. @type {(inputs: Inputs, question: Question, curve: Curve) => number} */
export function protectionSteps(inputs, question, curve) {
  const ladder = stepsFor(inputs, question, curve);
  const others = ladder.others();
  for (const other of others) other.free();
  return ladder.length + others.length;
}

/**
 * @param {Inputs} inputs
 * @param {Question} question
 * @param {Curve} curve
 * @param {Design[]} designs
 * @param {Repeats[]} repeats
 */
export function protectionPrice(inputs, question, curve, designs, repeats) {
  const routes = designs.map((design) => renumbered(inputs, design));
  const priced = priceOfSteps(stepsFor(inputs, question, curve), routes, repeats);
  if (!priced) throw new Error("some step of the price of protection has no design");
  return { price: priced.price, csv: priced.csv };
}

/** @type {(inputs: Inputs, question: Question) => number} */
export const latencySteps = (inputs, { rates, maxDetour }) =>
  latencyStepsOf(problemOf(inputs, rates), maxDetour).length;

/**
 * @param {Inputs} inputs
 * @param {Question} question
 * @param {Design[]} designs
 * @param {Repeats[]} repeats
 */
export function latencyPrice(inputs, { rates, maxDetour }, designs, repeats) {
  const routes = designs.map((design) => renumbered(inputs, design));
  const price = latencyStepsOf(problemOf(inputs, rates), maxDetour).price(routes, repeats);
  if (!price) throw new Error("some step of the price of latency has no design");
  return price;
}
