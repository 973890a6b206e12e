// Questions about failures and protection.
import { renumbered } from "./designs.js";
import { ladderOf, networkOf, problemOf, remembered } from "./problems.js";

/** @import { Culprit, Inputs, Protection, ProtectionLadder } from "../../pkg/telpak.js" */
/** @import { Question } from "../work/types.js" */
/** @import { Design } from "./designs.js" */

/** The design's routes as they are, on offer or not, and what each single failure does to them. @type {(inputs: Inputs, rates: string, design: Design) => ReturnType<import("../../pkg/telpak.js").Problem["failures"]>} */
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

/** The requests' text with each at its level. Null leaves one out. @type {(inputs: Inputs, levels: (Protection | null)[]) => string} */
export function withProtection(inputs, levels) {
  const network = networkOf(inputs);
  const { codes, requestEnds, requestProtection } = network.geography();
  const rows = levels.flatMap((level, request) => {
    const was = requestProtection[request] ?? "none";
    const [from, to] = [0, 1].map((end) => codes[requestEnds[2 * request + end]]);
    return level === was ? [] : [{ from, to, was, ...(level ? { protect: level } : { amount: 0 }) }];
  });
  return network.edited({ kind: "requests", rows }).requests;
}

/** The same with the most that each request can have. @type {(inputs: Inputs, question: Question) => string} */
export const attainableRequests = (inputs, { rates, maxDetour }) =>
  withProtection(inputs, problemOf(inputs, rates).attainable(maxDetour));

/** @type {(inputs: Inputs, question: Question, level: Protection) => ProtectionLadder} */
const ladderFor = (inputs, { rates, maxDetour }, level) => ladderOf(problemOf(inputs, rates), level, maxDetour);

/** @type {(inputs: Inputs, question: Question, level: Protection) => number} */
export const protectionSteps = (inputs, question, level) => ladderFor(inputs, question, level).length;

/**
 * @param {Inputs} inputs
 * @param {Question} question
 * @param {Protection} level
 * @param {Design[]} designs
 */
export function protectionPrice(inputs, question, level, designs) {
  const priced = ladderFor(inputs, question, level).price(designs.map((design) => renumbered(inputs, design)));
  if (!priced) throw new Error("some step of the price of protection has no design");
  return { price: priced.price, csv: priced.csv };
}

/** The requests' text with the protection of one step. @type {(inputs: Inputs, question: Question, level: Protection, step: number) => string} */
export function requestsOfStep(inputs, question, level, step) {
  const levels = ladderFor(inputs, question, level).levels(step);
  // A step knows a pair as one request, and so does the network once none is protected.
  const count = networkOf(inputs).geography().requestMiles.length;
  return withProtection({ ...inputs, requests: withProtection(inputs, Array(count).fill("none")) }, levels);
}
