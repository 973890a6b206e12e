// Edits of the network, and the requests that are set aside. An edit is always of the whole network's text.
import { levelsAtStep, setAside } from "../../pkg/bindings.js";
import { LEVEL_LETTERS, networkOf, problemOf, remembered, stepsOf, whole } from "./problems.js";

/** @import { Geography, NetworkEdit, Protection, RequestEdit } from "../../pkg/bindings.js" */
/** @import { Curve, Inputs, Question } from "../project/types.js" */

/**
 * What `Inputs.setAside` must be for the question to have a design. Undefined if it has one anyway, or would have no
 * request left.
 * @type {(inputs: Inputs, question: Question) => string | undefined}
 */
export function toSetAside(inputs, { rates, maxDetour }) {
  const problem = problemOf(whole(inputs), rates);
  return remembered(problem, `set aside ${maxDetour}`, () => {
    if (!problem.traits(problem).isInUnits || problem.blocked(maxDetour).length === 0) return undefined;
    const letters = new Map([...LEVEL_LETTERS].map(([letter, level]) => [level, letter]));
    const levels = problem.attainable(maxDetour);
    return levels.some(Boolean) ? levels.map((level) => letters.get(level)).join("") : undefined;
  });
}

/** @param {Inputs} inputs */
export const setAsideIn = (inputs) => setAside(networkOf(inputs));

/** A pair may have a request for each of its limits. @type {(geography: Geography, at: number) => [number | null, number | null]} */
const limitsOf = ({ requestMaxMs }, at) => [requestMaxMs[2 * at] ?? null, requestMaxMs[2 * at + 1] ?? null];

/**
 * Each request of the whole network: the protection that it asks for, and that which it has, or null if it is left out.
 * @param {Inputs} inputs
 */
function allRequests(inputs) {
  const geography = networkOf(whole(inputs)).geography();
  const { codes, requestEnds, requestCircuits, requestProtection } = geography;
  return Array.from(requestCircuits, (circuits, at) => {
    const [from, to] = [0, 1].map((end) => codes[requestEnds[2 * at + end]]);
    const asked = requestProtection[at] ?? "none";
    const level = inputs.setAside ? LEVEL_LETTERS.get(inputs.setAside[at]) : asked;
    return { from, to, circuits, asked, level, limits: limitsOf(geography, at) };
  });
}

/** What tells the requests on show apart. @param {Pick<ReturnType<typeof allRequests>[number], "from" | "to" | "level" | "limits">} request */
const keyOf = ({ from, to, level, limits }) => JSON.stringify([from, to, level, limits]);

/** @type {(geography: Geography, at: number) => string} */
function keyAt(geography, at) {
  const [from, to] = [0, 1].map((end) => geography.codes[geography.requestEnds[2 * at + end]]);
  return keyOf({ from, to, level: geography.requestProtection[at] ?? "none", limits: limitsOf(geography, at) });
}

/** @type {(inputs: Inputs, edit: NetworkEdit) => Inputs} */
export function edited(inputs, edit) {
  if (edit.kind !== "requests" || !inputs.setAside) return networkOf(inputs).edited(edit);
  // The user chose a request by the protection that it has, and the text knows it by that which it asks for.
  const requests = allRequests(inputs);
  /** @type {(row: RequestEdit) => RequestEdit[]} */
  const asWritten = (row) =>
    requests
      .filter(({ from, to, level }) => from === row.from && to === row.to && level === row.was)
      .filter(({ limits }) => !row.wasMs || `${limits}` === `${row.wasMs}`)
      .map(({ asked }, at) => ({ ...row, was: asked, amount: at > 0 && row.amount ? 0 : row.amount }));
  return networkOf(inputs).edited({ ...edit, rows: edit.rows.flatMap((row) => (row.was ? asWritten(row) : [row])) });
}

/**
 * The requests' text with other protection.
 * @param {Inputs} inputs
 * @param {(request: ReturnType<typeof allRequests>[number], at: number) => Protection | undefined} levelFor
 */
function reprotected(inputs, levelFor) {
  const rows = allRequests(inputs).flatMap((request, at) => {
    const { from, to, asked, limits } = request;
    const protect = levelFor(request, at) ?? asked;
    return protect === asked ? [] : [{ from, to, was: asked, wasMs: limits, protect }];
  });
  return rows.length > 0 ? networkOf(inputs).edited({ kind: "requests", rows }).requests : inputs.requests;
}

/**
 * The requests' text with some at this level.
 * @param {Inputs} inputs
 * @param {Protection} level
 * @param {{ atLeast: number } | { requests: number[] }} chosen By size, or by position among those on show.
 */
export function withProtection(inputs, level, chosen) {
  if ("atLeast" in chosen)
    return reprotected(inputs, ({ circuits }) => (circuits >= chosen.atLeast ? level : undefined));
  const geography = networkOf(inputs).geography();
  const keys = new Set(chosen.requests.map((at) => keyAt(geography, at)));
  return reprotected(inputs, (request) => (keys.has(keyOf(request)) ? level : undefined));
}

/**
 * The requests' text with each at this level or above, or else at the most that the rates allow it.
 * @type {(inputs: Inputs, question: Question, level: Protection) => string}
 */
export function protectedThroughout(inputs, { rates, maxDetour }, level) {
  const requests = reprotected(inputs, ({ asked }) => (asked === "city" ? asked : level));
  const raised = { ...whole(inputs), requests };
  const problem = problemOf(raised, rates);
  if (!problem.traits(problem).isInUnits) return requests;
  const levels = problem.attainable(maxDetour);
  return reprotected(raised, (_, at) => levels[at] ?? undefined);
}

/**
 * The requests' text with the protection of one step of its price.
 * @type {(inputs: Inputs, question: Question, curve: Curve, step: number) => string}
 */
export function requestsOfStep(inputs, { rates, maxDetour }, curve, step) {
  const levels = levelsAtStep(networkOf(inputs), stepsOf(problemOf(inputs, rates), curve, maxDetour), step);
  const geography = networkOf(inputs).geography();
  const byKey = new Map(levels.map((level, at) => [keyAt(geography, at), level]));
  return reprotected(inputs, (request) => byKey.get(keyOf(request)));
}
