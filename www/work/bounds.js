// Lower bounds that took a run to find. One holds for just the inputs and rates that it was found for.
import { priceBasis } from "./basis.js";

/** @import { Inputs } from "../../pkg/telpak.js" */
/** @import { Workspace } from "./types.js" */

const MOST_BOUNDS = 100;

/** @type {(work: Workspace, inputs: Inputs, rates: string) => number | undefined} */
export function boundOf(work, inputs, rates) {
  const basis = priceBasis(inputs, rates);
  return work.bounds.find((bound) => bound.basis === basis)?.cost;
}

/** The higher bound stays. @type {(work: Workspace, inputs: Inputs, rates: string, cost: number) => Workspace} */
export function withBound(work, inputs, rates, cost) {
  if (cost <= (boundOf(work, inputs, rates) ?? -1)) return work;
  const basis = priceBasis(inputs, rates);
  const others = work.bounds.filter((bound) => bound.basis !== basis);
  return { ...work, bounds: [{ basis, cost }, ...others].slice(0, MOST_BOUNDS) };
}
