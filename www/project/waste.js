import { ownRoutes } from "./leases.js";
import { baselineId, designOf, tableOf } from "./workspace.js";

/**
 * The waste in today's leases, or else under a table in today's routes or the best design. Null if that table
 * can't serve every request.
 * @param {import("./types.js").Call} call
 * @param {import("./types.js").Workspace} work
 * @param {number} tableId
 */
export async function wasteOf(call, work, tableId) {
  const { inputs } = work;
  const { rates } = tableOf(work, tableId);
  if (inputs.leases) return { inputs, rerouted: 0, ...(await call("asLeased", inputs, rates, ownRoutes(work))) };
  const id = baselineId(work, tableId);
  if (id === null) return null;
  const { routes, view, rerouted, isWhole } = await call("design", inputs, { rates }, designOf(work, id));
  return isWhole ? { inputs, routes, view, rerouted, waste: await call("waste", inputs, { rates, routes }) } : null;
}
