// The shape of a user's work. It is what a project file and the browser's storage hold: see project.js before changing it.

/** @import { Inputs, Settings1973, Stage, Sweep, SweepCurves, TableResult } from "../../pkg/telpak.js" */

/**
 * @typedef {object} Result A design, and how it came about.
 * @property {Uint32Array} routes
 * @property {string} basis The fingerprint of the requests and rates that it was found for.
 * @property {"search" | "1973" | "sample" | "today" | "order"} origin
 * @property {string} how The method, budget and seed, in words.
 * @property {boolean} finished
 * @property {{ stage: Stage, routes: Uint32Array }[]} stages
 * @property {[seconds: number, cost: number][]} history
 */

/**
 * @typedef {object} RateTable
 * @property {number} id
 * @property {string} name
 * @property {string} rates As CSV.
 * @property {boolean} preset An edit of a preset goes into a copy.
 * @property {Result | null} result
 */

/**
 * @typedef {object} Settings
 * @property {"search" | "1973"} method
 * @property {number | null} seconds Null searches until stopped.
 * @property {number | null} iterations Used in place of seconds.
 * @property {number} seed
 * @property {number | null} workers Null uses every core.
 * @property {number | null} maxDetour
 * @property {Required<Settings1973>} nbs1973
 */

/**
 * @typedef {object} Comparison
 * @property {string} basis
 * @property {string} how
 * @property {boolean} keptIsToday
 * @property {TableResult[]} results The reference first.
 * @property {{ rates: string, routes: Uint32Array }[]} designs
 * @property {string} summaryCsv
 * @property {string} matrixCsv
 */

/** @typedef {{ basis: string, tableId: number, title: string, sweep: Sweep, curves: SweepCurves }} SweepResult */
/** @typedef {{ basis: string, how: string, limit: number, rates: string, before: Uint32Array, after: Uint32Array }} Order */
/** @typedef {{ basis: string, limit: number, free: number, limited: number, routes: Uint32Array }} DetourCost */

/**
 * @typedef {object} Workspace
 * @property {string} name
 * @property {string} credit Where a sample's data is from.
 * @property {Inputs} inputs
 * @property {RateTable[]} tables
 * @property {number} activeId
 * @property {number} referenceId
 * @property {Uint32Array | null} today The routes that the user has now.
 * @property {Settings} settings
 * @property {Comparison | null} comparison
 * @property {SweepResult | null} sweep
 * @property {Order | null} order
 * @property {DetourCost | null} detourCost
 */

export {};
