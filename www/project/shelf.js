// Earlier work: what goes on the shelf when other work replaces it, and what falls off.

import { fingerprint } from "./fingerprint.js";
import { stored } from "./stored.js";

/** @import { Project } from "./stored.js" */
/** @import { Workspace } from "./types.js" */
/** Version 1 wrote no `print` or `isSample`. @typedef {{ name: string, shelvedAt: number, project: Project, print?: string, isSample?: boolean }} Shelved */

/** For the user's own networks, and as many again for samples, so that neither pushes the other out. */
const SHELF_SIZE = 5;

/** @param {Workspace} work */
const isSample = (work) => work.credit !== "" && !work.name.endsWith(", edited") && work.todayId === null;

/** Its network and designs can be had again from the picker. @param {Workspace} work */
export const isUntouchedSample = (work) =>
  isSample(work) &&
  work.pool.every(({ origin }) => ["sample", "direct", "today"].includes(origin)) &&
  Object.keys(work.studies).length === 0;

/** Whether going from one to the other would lose something of the user's. @type {(before: Workspace, after: Workspace) => boolean} */
export function isWorthShelving(before, after) {
  const isCarried = (/** @type {string} */ rates) => after.tables.some((table) => table.rates === rates);
  return (
    !isUntouchedSample(before) ||
    before.tables.some((table) => !(table.preset || table.isSample || table.parts) && !isCarried(table.rates))
  );
}

/** @type {(work: Workspace, shelvedAt: number) => Shelved} */
export function shelved(work, shelvedAt) {
  const { name, tables, pool, studies } = work;
  const parts = [name, work.inputs, work.todayId, work.settings.maxDetour, tables, pool.map(({ id }) => id), studies];
  const project = stored({ ...work, underWay: null });
  return { name, shelvedAt, project, print: fingerprint(JSON.stringify(parts)), isSample: isSample(work) };
}

/** The same work is there only once. @type {(shelf: Shelved[], item: Shelved) => Shelved[]} */
export function withShelved(shelf, item) {
  const all = [item, ...shelf.filter((other) => item.print === undefined || other.print !== item.print)];
  const ownWork = all.filter((other) => !other.isSample).slice(0, SHELF_SIZE);
  const samples = all.filter((other) => other.isSample).slice(0, SHELF_SIZE);
  return all.filter((other) => ownWork.includes(other) || samples.includes(other));
}
