// Today's leases, and the baseline that they make.
import { designOf, memberOf, routesOf, standingOf, tableOf } from "./workspace.js";

/** @import { Call, Workspace } from "./types.js" */

/** The user's own day, as in 2027-03-31. */
export const todaysDate = () =>
  new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

/** Null if there are no leases. @type {(work: Workspace) => number | null} */
export const todaysBill = (work) => work.standings[0]?.traits.todaysBill ?? null;

/** The user's own routes, if they gave any. @param {Workspace} work */
export function ownRoutes(work) {
  const member = memberOf(work, work.todayId);
  return member && routesOf(member);
}

/** What the worker needs to name carriers, and to put the orders in sequence. @type {(work: Workspace, tableId: number) => import("../engine/leases.js").Context} */
export const contextOf = (work, tableId) => ({ today: ownRoutes(work), table: tableOf(work, tableId).name });

/**
 * The orders that lead to a table's best design. Null if it has none, or if there are no leases.
 * @param {Call} call
 * @param {Workspace} work
 * @param {number} tableId
 */
export async function ordersFor(call, work, tableId) {
  const { best } = standingOf(work, tableId);
  if (todaysBill(work) === null || best.id === null) return null;
  const { rates } = tableOf(work, tableId);
  const { routes, view } = await call("design", work.inputs, { rates }, designOf(work, best.id));
  return { view, ...(await call("orderList", work.inputs, { rates, routes }, contextOf(work, tableId))) };
}
