// The user's work: one value that is replaced and never changed in place, so undo is a list of earlier ones.
import { batch, computed, signal } from "@preact/signals";

/** @import { RateTable, Result, Settings, Workspace } from "./types.js" */
/** @typedef {{ label: string, workspace: Workspace, mergeKey?: string }} Step */

const STEPS_KEPT = 60;

/** @type {Settings} */
export const DEFAULT_SETTINGS = {
  method: "search",
  seconds: 10,
  iterations: null,
  seed: 1,
  workers: null,
  maxDetour: null,
  nbs1973: { coreCities: 250, shortcutDetour: 1.15, ellipseCities: 20, attachEllipse: 1.25, rerun: false },
};

/** Null until the saved work or the first sample is loaded. */
export const loaded = signal(/** @type {Workspace | null} */ (null));
export const past = signal(/** @type {Step[]} */ ([]));
export const future = signal(/** @type {Step[]} */ ([]));

/** For the code that runs once there is work to show. */
export const workspace = computed(() => /** @type {Workspace} */ (loaded.value));

/** @type {(work: Workspace, id: number) => RateTable} */
export const tableOf = (work, id) => work.tables.find((table) => table.id === id) ?? work.tables[0];

export const activeTable = computed(() => tableOf(workspace.value, workspace.value.activeId));

/** The tables in the order of a comparison: the reference first. @param {Workspace} work */
export const referenceFirst = (work) => [
  tableOf(work, work.referenceId),
  ...work.tables.filter((table) => table.id !== work.referenceId),
];

/** A table with no design of its own borrows one. Null means direct leases. @type {(work: Workspace, table: RateTable) => Uint32Array | null} */
export const routesOf = (work, table) =>
  table.result?.routes ?? work.today ?? referenceFirst(work).find((other) => other.result)?.result?.routes ?? null;

/** @type {(work: Workspace, id: number, changes: Partial<RateTable>) => Partial<Workspace>} */
export const withTable = (work, id, changes) => ({
  tables: work.tables.map((table) => (table.id === id ? { ...table, ...changes } : table)),
});

/** @type {(routes: Uint32Array, basis: string, origin: Result["origin"], how: string) => Result} */
export const plainResult = (routes, basis, origin, how) => ({
  routes,
  basis,
  origin,
  how,
  finished: true,
  stages: [],
  history: [],
});

/**
 * A change that can be undone. Changes in a row with one `mergeKey`, such as keystrokes in a cell, are undone as one.
 * @param {string} label Completes "Undo …".
 * @param {Partial<Workspace>} changes
 * @param {string} [mergeKey]
 */
export function change(label, changes, mergeKey) {
  batch(() => {
    if (mergeKey === undefined || past.value.at(-1)?.mergeKey !== mergeKey || future.value.length > 0) {
      past.value = [...past.value.slice(-STEPS_KEPT), { label, workspace: workspace.value, mergeKey }];
    }
    future.value = [];
    adjust(changes);
  });
}

/** A change too slight for a step of its own. @param {Partial<Workspace>} changes */
export function adjust(changes) {
  loaded.value = { ...workspace.value, ...changes };
}

/** @param {Partial<Settings>} settings */
export const adjustSettings = (settings) => adjust({ settings: { ...workspace.value.settings, ...settings } });

/**
 * @param {typeof past} from
 * @param {typeof past} to
 */
function travel(from, to) {
  const step = from.value.at(-1);
  if (!step) return;
  batch(() => {
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, { label: step.label, workspace: workspace.value }];
    loaded.value = step.workspace;
  });
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
