// Questions about failures and protection.
import { protectionPrice as priceOfSteps } from "../../pkg/bindings.js";
import { renumbered } from "./designs.js";
import { problemOf, remembered, stepsOf } from "./problems.js";

/** @import { Culprit, Inputs, Protection, ProtectionLadder, Repeats } from "../../pkg/bindings.js" */
/** @import { Question } from "../project/types.js" */
/** @import { Design } from "./designs.js" */

/**
 * The design's routes as they are, on offer or not, and what each single failure does to them.
 * @type {(inputs: Inputs, rates: string, design: Design) => ReturnType<import("../../pkg/bindings.js").Problem["failures"]>}
 */
export function failures(inputs, rates, design) {
  const problem = problemOf(inputs, rates);
  return remembered(problem, `failures ${design.id}`, () => problem.failures(renumbered(inputs, design)));
}

/**
 * @param {Inputs} inputs
 * @param {string} rates
 * @param {Uint32Array} routes
 * @param {Culprit} culprit
 */
export const impact = (inputs, rates, routes, culprit) => problemOf(inputs, rates).impact(routes, culprit);

/**
 * @param {Inputs} inputs
 * @param {string} rates
 * @param {Design} design
 */
export const weakBackups = (inputs, rates, design) => problemOf(inputs, rates).weakBackups(renumbered(inputs, design));

/** @type {(inputs: Inputs, rates: string, design: Design) => Uint32Array} */
export const mendBackups = (inputs, rates, design) => problemOf(inputs, rates).mendBackups(renumbered(inputs, design));

/** @type {(inputs: Inputs, question: Question, level: Protection) => ProtectionLadder} */
const stepsFor = (inputs, { rates, maxDetour }, level) => stepsOf(problemOf(inputs, rates), level, maxDetour);

/** @type {(inputs: Inputs, question: Question, level: Protection) => number} */
export const protectionSteps = (inputs, question, level) => stepsFor(inputs, question, level).length;

/**
 * @param {Inputs} inputs
 * @param {Question} question
 * @param {Protection} level
 * @param {Design[]} designs
 * @param {Repeats[]} repeats
 */
export function protectionPrice(inputs, question, level, designs, repeats) {
  const routes = designs.map((design) => renumbered(inputs, design));
  const priced = priceOfSteps(stepsFor(inputs, question, level), routes, repeats);
  if (!priced) throw new Error("some step of the price of protection has no design");
  return { price: priced.price, csv: priced.csv };
}
