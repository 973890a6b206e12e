// A worker's one lower bound.
import { Bound } from "../../pkg/bindings.js";
import { problemOf } from "./problems.js";

export { gapText } from "../../pkg/bindings.js";

/** @type {Bound | undefined} */
let bound;

/** @type {(inputs: import("../../pkg/bindings.js").Inputs, rates: string) => void} */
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
