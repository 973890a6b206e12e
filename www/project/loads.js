// What files that were read do to a workspace.
import { withNewTable } from "./edits.js";
import { todaysDate } from "./leases.js";
import { nameOf } from "./naming.js";
import { withToday } from "./pool.js";
import { isUntouchedSample } from "./shelf.js";
import { forNetwork } from "./workspace.js";

/** @import { Geography, Inputs } from "../../pkg/bindings.js" */
/** @import { Call, Workspace } from "./types.js" */

/**
 * @typedef {object} Load
 * @property {string[]} paths Of the files.
 * @property {Inputs | null} inputs
 * @property {[name: string, rates: string][]} tariffs
 * @property {[name: string, rates: string][]} [rematched] Tables that were there, with their sites spelt as the new cities are.
 * @property {Uint32Array | null} routes Today's, among the cities of `inputs` if there are any.
 */

/**
 * Whether most cities are the same in both. A code alone doesn't tell, since many networks number their cities.
 * @type {(before: Geography, after: Geography) => boolean}
 */
function isSameNetwork(before, after) {
  const earlier = new Map(before.codes.map((code, city) => [code, city]));
  const shared = after.codes.filter((code, city) => {
    const was = earlier.get(code);
    if (was === undefined) return false;
    const name = after.names[city];
    if (name && name !== code && name === before.names[was]) return true;
    return [0, 1].every((axis) => after.places[2 * city + axis] === before.places[2 * was + axis]);
  });
  return shared.length * 2 > Math.max(before.codes.length, after.codes.length);
}

/** @type {(inputs: Inputs) => Inputs} */
const countedFromToday = (inputs) => (inputs.leases ? { ...inputs, asOf: todaysDate() } : inputs);

/** Another network takes no kind of backups from a sample. @type {(inputs: Inputs, before: Workspace) => Inputs} */
function afresh(inputs, before) {
  const { backups: _, ...own } = inputs;
  return countedFromToday(before.credit ? own : inputs);
}

/**
 * A new edition of the open network keeps its designs and studies.
 * @type {(call: Call, work: Workspace, inputs: Inputs, paths: string[]) => Promise<Workspace>}
 */
async function withNetwork(call, work, inputs, paths) {
  const [before, after] = [await call("geography", work.inputs), await call("geography", inputs)];
  const name = nameOf(paths, after);
  const isEdition = inputs.requests === work.inputs.requests || isSameNetwork(before, after);
  // A sample's cities may serve the user's own requests, and its designs and its prices are then of no use.
  const hasOtherRules = (inputs.linkRules ?? "") !== (work.inputs.linkRules ?? "");
  const addsToIt = inputs.requests === work.inputs.requests && (inputs.leases || hasOtherRules);
  const leavesSample = (isUntouchedSample(work) || (work.credit && work.inputs.leases)) && !addsToIt;
  if (!isEdition || leavesSample) return forNetwork(work, { name, credit: "", inputs: afresh(inputs, work) });
  const codes = new Set(after.codes);
  const cityKeys = work.inputs.cityKeys?.filter(([code]) => codes.has(code));
  const dated = work.inputs.leases ? inputs : countedFromToday(inputs);
  return {
    ...work,
    inputs: cityKeys ? { ...dated, cityKeys } : dated,
    name: work.credit ? name : work.name,
    credit: "",
  };
}

/** The same workspace if there was nothing to load. @type {(call: Call, work: Workspace, load: Load) => Promise<Workspace>} */
export async function withLoad(call, work, load) {
  let next = load.inputs ? await withNetwork(call, work, load.inputs, load.paths) : work;
  for (const [name, rates] of load.rematched ?? [])
    next = { ...next, tables: next.tables.map((table) => (table.name === name ? { ...table, rates } : table)) };
  for (const [name, rates] of load.tariffs) next = withNewTable(next, { name, rates, preset: false });
  return load.routes ? withToday(next, await call("cityKeys", next.inputs), load.routes) : next;
}
