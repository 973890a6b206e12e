import { ownRoutes } from "./leases.js";
import { baselineId, designOf, tableOf } from "./workspace.js";

/**
 * The waste in today's leases, or else under the active table in today's routes or the best design. Null if that table
 * can't serve every request.
 * @param {import("./types.js").Call} call
 * @param {import("./types.js").Workspace} work
 */
export async function wasteOf(call, work) {
  const { inputs } = work;
  const { rates } = tableOf(work, work.activeId);
  if (inputs.leases) return { inputs, rerouted: 0, ...(await call("asLeased", inputs, rates, ownRoutes(work))) };
  const id = baselineId(work, work.activeId);
  if (id === null) return null;
  const { routes, view, rerouted, isWhole } = await call("design", inputs, { rates }, designOf(work, id));
  return isWhole ? { inputs, routes, view, rerouted, waste: await call("waste", inputs, { rates, routes }) } : null;
}
