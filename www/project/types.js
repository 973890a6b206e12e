// The shape of a user's work. It is what a project file and the browser's storage hold: see stored.js before changing it.

/** @import { Backups, Cause, Change, Prints, Protection, SetAside, Settings1973, Stage, Sweep, Traits } from "../../pkg/bindings.js" */

/**
 * @typedef {object} PageInputs
 * @property {string} [setAside] A letter for each request, which says how much protection it gets or that it is left
 *   out: see `LEVEL_LETTERS`. Settling works it out, and the requests' text stays whole.
 * @property {[code: string, key: string][]} [cityKeys] Designs go on calling a renamed city by its first code, its key.
 */
/** @typedef {import("../../pkg/bindings.js").Inputs & PageInputs} Inputs */

/** Puts a question to the wasm. @typedef {import("../engine/remote.js").Remote["call"]} Call */

/** What the curve of the price of protection is for. Its backups are dedicated unless it says otherwise. @typedef {{ level: Protection, backups?: Backups }} Curve */

/**
 * A list of problems that the wasm makes from one: see `FAMILIES` in engine/problems.js.
 * @typedef {{ kind: "sweep", sweep: Sweep } | Curve & { kind: "protection", maxDetour: number | null } | { kind: "latency", maxDetour: number | null } | { kind: "without" }} Family
 */

/**
 * @typedef {object} Question With the inputs, all that the choice of the best design depends on.
 * @property {string} rates
 * @property {string} print The fingerprint of the inputs under those rates.
 * @property {number | null} maxDetour
 * @property {{ family: Family, at: number }} [variant]
 */

/**
 * @typedef {object} Member A design in the pool, and how it came about.
 * @property {string} id The fingerprint of its codes and routes.
 * @property {number} serial Rises from one member to the next.
 * @property {string[]} codes The keys of the cities that the numbers in `routes` stand for.
 * @property {Uint32Array} routes Packed, with any backups.
 * @property {"search" | "1973" | "sample" | "today" | "order" | "direct"} origin
 * @property {string} how The method, budget, seed and limits, in words.
 * @property {"running" | "stopped" | "finished"} progress Of the run that found it, at the time.
 * @property {number} rerouted The requests that were routed anew, to make it fit other inputs, rates or limits.
 * @property {string} basis The fingerprint of the problem that `stages` and `history` were priced under.
 * @property {{ stage: Stage, routes: Uint32Array }[]} stages
 * @property {[seconds: number, cost: number][]} history
 */

/** With no design, `causes` says why. @typedef {{ id: string, cost: number, causes?: undefined } | { id: null, cost: null, causes: Cause[] }} Best */

/**
 * @typedef {object} Answer The best design for a question that was once asked. It keeps that design in the pool.
 * @property {string} question Its fingerprint, with the inputs'.
 * @property {string | null} id
 * @property {number | null} cost
 * @property {boolean} searched Whether a run was made for just this question.
 * @property {number} upTo Members up to this serial have had their chance to be mended for it.
 */

/**
 * @typedef {object} RateTable
 * @property {number} id
 * @property {string} name
 * @property {string} rates As CSV.
 * @property {boolean} preset An edit of a preset goes into a copy.
 * @property {boolean} [isSample] It came with a sample network, and goes with it unless it is edited.
 * @property {number[]} [parts] The tables that this one combines. Its rates follow theirs.
 * @property {boolean} [goesOn] While it is the active table, the requests that it can't serve are set aside.
 */

/**
 * @typedef {object} Settings
 * @property {"search" | "1973"} method
 * @property {number | null} seconds Null searches until stopped.
 * @property {number | null} iterations Used in place of seconds.
 * @property {number} seed
 * @property {number | null} workers Null uses every core.
 * @property {number | null} maxDetour
 * @property {Settings1973} nbs1973
 */

/**
 * @typedef {object} Standing A table's costs. A change is from today's bill, or with no leases from the reference
 *   table's, where the two can be compared.
 * @property {number} tableId
 * @property {Traits} traits
 * @property {Best} best
 * @property {Change | null} bestChange
 * @property {{ cost: number, rerouted: number } | null} kept
 * @property {Change | null} keptChange
 */

/**
 * @typedef {object} ReportChoices
 * @property {string} title
 * @property {string} author
 * @property {string[]} [addedSections] Those beyond the first four pages.
 * @property {string[]} [omittedSections] Only in work that has yet to be brought up to date.
 * @property {number[]} omittedTables Listed so, a table that comes later starts ticked.
 */

/**
 * @typedef {object} Workspace
 * @property {string} id Stays through edits. Loading another network, or opening a project, gives a new one.
 * @property {number} serial The highest number given to a table or a member. None is given twice.
 * @property {string} name
 * @property {string} credit Where a sample's data is from.
 * @property {Inputs} inputs
 * @property {RateTable[]} tables
 * @property {number} activeId
 * @property {number} referenceId
 * @property {Settings} settings
 * @property {Member[]} pool The newest first.
 * @property {Answer[]} answers The latest first.
 * @property {{ basis: string, cost: number }[]} bounds Lower bounds that took a run to find, the latest first.
 * @property {string | null} todayId The routes that the user has now.
 * @property {string | null} lastRunId What Optimize found, if that was the last search. It may not be the best.
 * @property {string | null} keptId Today's routes, or those found over the leases, or else the reference table's best.
 *   With no leases, their cost is the baseline of every tab.
 * @property {(Prints & { tableId: number })[]} prints Each table's fingerprints, with the inputs.
 * @property {SetAside | null} setAside What no cost includes, for now.
 * @property {Standing[]} standings The reference first.
 * @property {Partial<import("./studies.js").Studies>} studies
 * @property {ReportChoices} [report]
 * @property {string | null} underWay The job that is running, such as "A comparison".
 */

export {};
