// Adding, editing and removing rate tables, and editing the requests.
import { ask } from "../worker/remote.js";
import { activeTable, change, withTable, workspace } from "./workspace.js";

/** @import { RateTable, Workspace } from "./types.js" */

/** @type {(tables: RateTable[], wanted: string) => string} */
export function freeName(tables, wanted) {
  let name = wanted;
  for (let count = 2; tables.some((table) => table.name === name); count++) name = `${wanted} ${count}`;
  return name;
}

/**
 * The changes that add a table and make it the active one.
 * @param {Workspace} work
 * @param {Omit<RateTable, "id">} table
 */
export function withNewTable(work, table) {
  const id = Math.max(...work.tables.map((other) => other.id)) + 1;
  return { tables: [...work.tables, { ...table, id, name: freeName(work.tables, table.name) }], activeId: id };
}

/** @param {{ name: string, rates: string }} preset */
export const addPreset = (preset) =>
  change("adding a table", withNewTable(workspace.value, { ...preset, preset: true, result: null }));

export function duplicateTable() {
  const table = activeTable.value;
  change(
    "duplicating a table",
    withNewTable(workspace.value, { ...table, name: `${table.name}, copy`, preset: false }),
  );
}

/** @param {string} name */
export function renameTable(name) {
  const [work, { id }] = [workspace.value, activeTable.value];
  const others = work.tables.filter((table) => table.id !== id);
  if (name.trim()) change("renaming a table", withTable(work, id, { name: freeName(others, name.trim()) }));
}

export function deleteTable() {
  const work = workspace.value;
  const tables = work.tables.filter((table) => table.id !== work.activeId);
  const referenceId = work.referenceId === work.activeId ? tables[0].id : work.referenceId;
  change("deleting a table", { tables, referenceId, activeId: referenceId });
}

/**
 * Sets the active table's rates. A preset stays as it is, and the edit goes into a copy, so
 * that there is something to compare it with.
 * @param {string} rates
 * @param {string} [mergeKey]
 */
export async function setRates(rates, mergeKey) {
  // Rates that could overflow the bill are refused before they replace good ones.
  await ask("check", workspace.value.inputs, rates);
  const [work, table] = [workspace.value, activeTable.value];
  if (rates === table.rates) return;
  const copy = () =>
    withNewTable(work, {
      ...table,
      rates,
      name: `${table.name.replace(" (illustration)", "")}, edited`,
      preset: false,
    });
  change("the rate edit", table.preset ? copy() : withTable(work, table.id, { rates }), mergeKey);
}

/** @param {[from: string, to: string, circuits: string]} request Zero circuits delete it. */
export async function setRequest(request) {
  const work = workspace.value;
  const inputs = { ...work.inputs, requests: await ask("withRequest", work.inputs, request) };
  await setInputs("the request edit", inputs);
}

/**
 * Other requests among the same cities. Designs carry over, and get a route for each new request when next priced.
 * @param {string} label
 * @param {Workspace["inputs"]} inputs
 */
export async function setInputs(label, inputs) {
  const before = workspace.value.inputs;
  for (const table of workspace.value.tables) await ask("check", inputs, table.rates);
  const { name, credit, inputs: now } = workspace.value;
  if (now === before) change(label, { inputs, name: credit && !name.endsWith(", edited") ? `${name}, edited` : name });
}
