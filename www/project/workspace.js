// A new workspace, and looking things up in one. A workspace is replaced, and never changed in place.

/** @import { Member, Question, RateTable, Settings, Standing, Workspace } from "./types.js" */

/** @type {Settings} */
export const DEFAULT_SETTINGS = {
  method: "search",
  seconds: 10,
  iterations: null,
  seed: 1,
  workers: null,
  maxDetour: null,
  nbs1973: { coreCities: 250, shortcutDetour: 1.15, ellipseCities: 20, attachEllipse: 1.25 },
};

/** `crypto.randomUUID` is missing from pages served over plain HTTP. */
export const newId = () => `${Date.now()}-${Math.random()}`;

/** A sample's tables go with it, and so do their combinations. @param {RateTable[]} tables */
function withoutSamples(tables) {
  const isOfSample = (/** @type {number} */ id) => tables.some((table) => table.id === id && table.isSample);
  return tables.filter(({ id, parts = [id] }) => !parts.some(isOfSample));
}

/**
 * These tables and settings, for a network of which nothing is known yet. `withFittingTables` must follow.
 * @param {Pick<Workspace, "tables" | "activeId" | "referenceId" | "settings">} work
 * @param {Pick<Workspace, "name" | "credit" | "inputs">} network
 * @returns {Workspace}
 */
export const forNetwork = ({ tables, activeId, referenceId, settings }, { name, credit, inputs }) => ({
  id: newId(),
  serial: Math.max(0, ...tables.map((table) => table.id)),
  name,
  credit,
  inputs,
  tables: withoutSamples(tables).map(({ goesOn: _, ...table }) => table),
  activeId,
  referenceId,
  settings,
  pool: [],
  answers: [],
  bounds: [],
  todayId: null,
  lastRunId: null,
  keptId: null,
  prints: [],
  setAside: null,
  standings: [],
  studies: {},
  underWay: null,
});

/** @type {(work: Workspace, id: number) => RateTable | undefined} */
export const findTable = (work, id) => work.tables.find((table) => table.id === id);

/** @type {(work: Workspace, id: number) => RateTable} */
export function tableOf(work, id) {
  const table = findTable(work, id);
  if (!table) throw new Error("that rate table has been deleted");
  return table;
}

/** The tables in the order of a comparison: the reference first. @param {Workspace} work */
export const referenceFirst = (work) => [
  tableOf(work, work.referenceId),
  ...work.tables.filter((table) => table.id !== work.referenceId),
];

/** Undefined for a table that has been deleted. @type {(work: Workspace, id: number) => Workspace["prints"][number] | undefined} */
export const printsOf = (work, id) => work.prints.find(({ tableId }) => tableId === id);

/** The fingerprint of all that a design's cost under a table depends on. @type {(work: Workspace, id: number) => string} */
export const printOf = (work, id) => printsOf(work, id)?.problem ?? "";

/** A table's rates, with the limits in force. @type {(work: Workspace, tableId: number) => Question} */
export const questionFor = (work, tableId) => ({
  rates: tableOf(work, tableId).rates,
  print: printOf(work, tableId),
  maxDetour: work.settings.maxDetour,
});

/** @type {(work: Workspace, id: string | null) => Member | null} */
export const memberOf = (work, id) => work.pool.find((member) => member.id === id) ?? null;

/** As much of a member as the worker needs. @param {Member} member */
export const routesOf = ({ id, codes, routes }) => ({ id, codes, routes });

/** The same, for a member that must be there. @type {(work: Workspace, id: string | null) => ReturnType<typeof routesOf>} */
export function designOf(work, id) {
  const member = memberOf(work, id);
  if (!member) throw new Error("there is no design under these rates");
  return routesOf(member);
}

/** @type {(work: Workspace, tableId: number) => Standing} */
export const standingOf = (work, tableId) =>
  /** @type {Standing} */ (work.standings.find((standing) => standing.tableId === tableId));

/** Whether the user gave the network that they have: its routes, its leases, or both. @param {Workspace} work */
export const hasToday = (work) => work.todayId !== null || Boolean(work.inputs.leases);

/** What waste is measured on, and a change order starts from. @type {(work: Workspace, tableId: number) => string | null} */
export const baselineId = (work, tableId) => (hasToday(work) && work.keptId) || standingOf(work, tableId).best.id;
