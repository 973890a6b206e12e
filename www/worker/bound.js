// A worker's one lower bound.
import { Bound } from "../../pkg/telpak.js";
import { problemOf } from "./problems.js";

export { gapText } from "../../pkg/telpak.js";

/** @type {Bound | undefined} */
let bound;

/** @type {(inputs: import("../../pkg/telpak.js").Inputs, rates: string) => void} */
export function beginBound(inputs, rates) {
  bound?.free();
  bound = undefined;
  bound = new Bound(problemOf(inputs, rates));
}

/** @param {number} seconds */
export function raiseBound(seconds) {
  if (!bound) throw new Error("the worker has no bound");
  return bound.advance(seconds);
}
