// Lower bounds that took a run to find. Each goes by the fingerprint of the one problem that it holds for.

/** @import { Workspace } from "./types.js" */

const MOST_BOUNDS = 100;

/** @type {(work: Workspace, basis: string) => number | undefined} */
export const boundOf = (work, basis) => work.bounds.find((bound) => bound.basis === basis)?.cost;

/** The higher bound stays. @type {(work: Workspace, basis: string, cost: number) => Workspace} */
export function withBound(work, basis, cost) {
  if (cost <= (boundOf(work, basis) ?? -1)) return work;
  const others = work.bounds.filter((bound) => bound.basis !== basis);
  return { ...work, bounds: [{ basis, cost }, ...others].slice(0, MOST_BOUNDS) };
}
