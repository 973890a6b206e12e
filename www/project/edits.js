// The user's edits, as functions from a workspace to a workspace. Each names its target.
import { tableOf } from "./workspace.js";

/** @import { Inputs, RateTable, Settings, Workspace } from "./types.js" */

/** @type {(tables: RateTable[], wanted: string) => string} */
function freeName(tables, wanted) {
  let name = wanted;
  for (let count = 2; tables.some((table) => table.name === name); count++) name = `${wanted} ${count}`;
  return name;
}

/** @type {(work: Workspace, id: number, changes: Partial<RateTable>) => Workspace} */
const withTable = (work, id, changes) => ({
  ...work,
  tables: work.tables.map((table) => (table.id === id ? { ...table, ...changes } : table)),
});

/** The new table comes last, and is the active one. @type {(work: Workspace, table: Omit<RateTable, "id">) => Workspace} */
export function withNewTable(work, table) {
  const id = work.serial + 1;
  const tables = [...work.tables, { ...table, id, name: freeName(work.tables, table.name) }];
  return { ...work, serial: id, tables, activeId: id };
}

/**
 * A table that offers all that these do. If there is one already, it becomes the active one.
 * @type {(work: Workspace, parts: number[], rates?: string) => Workspace}
 */
export function withCombination(work, parts, rates = "") {
  const known = work.tables.find((table) => table.parts?.join() === parts.join());
  if (known) return { ...work, activeId: known.id };
  return withNewTable(work, { name: "Combined", rates, preset: false, parts });
}

/** @type {(work: Workspace, id: number) => Workspace} */
export function withDuplicate(work, id) {
  const table = tableOf(work, id);
  return withNewTable(work, { name: `${table.name}, copy`, rates: table.rates, preset: false });
}

/** @type {(work: Workspace, id: number, name: string) => Workspace} */
export function withTableName(work, id, name) {
  const others = work.tables.filter((table) => table.id !== id);
  return name.trim() ? withTable(work, id, { name: freeName(others, name.trim()) }) : work;
}

/** The last table stays. A combination goes when it has one part left. @type {(work: Workspace, id: number) => Workspace} */
export function withoutTable(work, id) {
  const tables = work.tables
    .map((table) => (table.parts ? { ...table, parts: table.parts.filter((part) => part !== id) } : table))
    .filter((table) => table.id !== id && table.parts?.length !== 1);
  if (tables.length === 0 || tables.length === work.tables.length) return work;
  const isLeft = (/** @type {number} */ id) => tables.some((table) => table.id === id);
  const referenceId = isLeft(work.referenceId) ? work.referenceId : tables[0].id;
  return { ...work, tables, referenceId, activeId: isLeft(work.activeId) ? work.activeId : referenceId };
}

/**
 * Sets aside the requests that a table can't serve, or takes them back.
 * @type {(work: Workspace, id: number, goesOn: boolean) => Workspace}
 */
export const withGoingOn = (work, id, goesOn) => withTable(work, id, { goesOn });

/** @type {(work: Workspace, id: number) => Workspace} */
export const withReference = (work, id) => ({ ...work, referenceId: tableOf(work, id).id });

/**
 * A preset stays as it is, and the edit goes into a copy, so that there is something to compare it with.
 * @type {(work: Workspace, id: number, rates: string) => { work: Workspace, tableId: number }}
 */
export function withRates(work, id, rates) {
  const table = tableOf(work, id);
  if (rates === table.rates) return { work, tableId: id };
  if (table.parts) throw new Error("a combination follows its parts, so edit one of those");
  if (!table.preset)
    return { work: withTable(work, id, table.isSample ? { rates, isSample: false } : { rates }), tableId: id };
  const name = `${table.name.replace(" (illustration)", "")}, edited`;
  const copied = withNewTable(work, { ...table, name, rates, preset: false });
  return { work: work.activeId === id ? copied : { ...copied, activeId: work.activeId }, tableId: copied.activeId };
}

/** The designs carry over: a request that one has no route for is added at least cost. @type {(work: Workspace, changes: Partial<Inputs>) => Workspace} */
export function withInputs(work, changes) {
  if (Object.entries(changes).every(([key, value]) => value === Reflect.get(work.inputs, key))) return work;
  const name = work.credit && !work.name.endsWith(", edited") ? `${work.name}, edited` : work.name;
  // What is set aside goes by the requests' positions, and is worked out afresh.
  const { setAside: _, ...inputs } = { ...work.inputs, ...changes };
  return { ...work, name, inputs };
}

/** @type {(work: Workspace, changes: Partial<Settings>) => Workspace} */
export const withSettings = (work, changes) => ({ ...work, settings: { ...work.settings, ...changes } });
