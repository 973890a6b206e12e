// Improving the network that the user has: a change order, and the cost of a detour limit.
import { ask } from "../worker/remote.js";
import { orderBasis, tableBasis } from "./basis.js";
import { describe, optionsOf, report, runJob, search, workersOf } from "./job.js";
import { shown } from "./shown.js";
import { activeTable, change, plainResult, withTable, workspace } from "./workspace.js";

/** @import { Result } from "./types.js" */

/** @param {number} limit The most requests to re-route. */
export function findOrder(limit) {
  return runJob("Finding the best changes", async (stop) => {
    const [work, { rates }] = [workspace.value, activeTable.value];
    const options = { ...optionsOf({ ...work.settings, method: "search" }, false), maxChanges: limit };
    const { routes: before } = await ask("design", work.inputs, rates, work.today ?? shown.value.routes);
    const workers = workersOf(work.settings);
    const after = await search(
      { inputs: work.inputs, rates, options, start: before },
      { workers, stop, from: 0, to: 1 },
    );
    if (after)
      change("the change order", {
        order: { basis: orderBasis(work), how: describe(options, workers), limit, rates, before, after },
      });
  });
}

/**
 * Searches with the limit, then without it from the cheaper of that design and the one on show, so that the
 * limit can't seem to save money.
 * @param {number} limit
 */
export function priceDetourLimit(limit) {
  return runJob("Searching within the limit", async (stop) => {
    const [work, table, current] = [workspace.value, activeTable.value, shown.value];
    const [{ inputs }, { rates }, workers] = [work, table, workersOf(work.settings)];
    /** @type {(maxDetour: number | null, start: Uint32Array | null, from: number) => Promise<{ routes: Uint32Array, cost: number } | null>} */
    const best = async (maxDetour, start, from) => {
      const options = optionsOf({ ...work.settings, method: "search", maxDetour }, false);
      const routes = await search({ inputs, rates, options, start }, { workers, stop, from, to: from + 0.5 });
      return routes && { routes, cost: (await ask("view", inputs, { rates, routes })).statistics.totalCost };
    };
    const limited = await best(limit, current.source && current.routes, 0);
    if (!limited) return;
    report({ status: "Searching without the limit" });
    const free = await best(
      null,
      limited.cost < current.view.statistics.totalCost ? limited.routes : current.routes,
      0.5,
    );
    if (!free) return;
    // If the free design happens to keep to the limit, the limit costs nothing.
    const { routeDetours } = await ask("view", inputs, { rates, routes: free.routes });
    const within = routeDetours.every((detour) => detour <= limit) ? free : limited;
    change("pricing the detour limit", {
      detourCost: {
        basis: tableBasis(work, table),
        limit,
        free: free.cost,
        limited: within.cost,
        routes: within.routes,
      },
    });
  });
}

/**
 * Makes these routes the active table's design.
 * @param {Uint32Array} routes
 * @param {Result["origin"]} origin
 * @param {string} how
 */
export function adopt(routes, origin, how) {
  const [work, table] = [workspace.value, activeTable.value];
  change(
    "the change of design",
    withTable(work, table.id, { result: plainResult(routes, tableBasis(work, table), origin, how) }),
  );
}
