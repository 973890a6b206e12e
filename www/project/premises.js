// What a network is taken to need when its leases come in, so that a design compares with it like with like.
import { ownRoutes } from "./leases.js";
import { questionFor, tableOf } from "./workspace.js";

/** @import { Exposure, Protection } from "../../pkg/bindings.js" */
/** @import { Call, Inputs, Workspace } from "./types.js" */

/** A network that keeps more of its traffic than this through every failure of a kind was built to survive those. */
const MOST_PERCENT = 50;

/** @type {(today: Exposure) => Protection} */
function levelBuiltFor({ cuts, cities }) {
  if (cuts.safePercent <= MOST_PERCENT) return "none";
  return cities.safePercent > MOST_PERCENT ? "city" : "link";
}

/**
 * The change that protects every request. Today's leases re-route over whatever room they have, which shared backups
 * match. A kind of backups that the user has chosen, or has in their routes, stays.
 * @type {(call: Call, work: Workspace, level: Protection) => Promise<Partial<Inputs>>}
 */
export async function protectionThroughout(call, work, level) {
  const { inputs } = work;
  const requests = await call("protectedThroughout", inputs, questionFor(work, work.activeId), level);
  const hasChosen = (await isProtected(call, work)) || (await hasOwnBackups(call, work));
  return hasChosen ? { requests } : { requests, backups: "shared" };
}

/** @type {(call: Call, work: Workspace) => Promise<boolean>} */
async function hasOwnBackups(call, work) {
  const own = ownRoutes(work);
  return own !== null && call("hasBackups", work.inputs, own);
}

/** @type {(call: Call, work: Workspace) => Promise<boolean>} */
const isProtected = async (call, work) => (await call("geography", work.inputs)).requestProtection.length > 0;

/** Unless the user's file says what to protect. @type {(call: Call, work: Workspace) => Promise<Workspace>} */
async function protectedAsToday(call, work) {
  if (await isProtected(call, work)) return work;
  const { rates } = tableOf(work, work.activeId);
  const level = levelBuiltFor(await call("todaysExposure", work.inputs, rates, ownRoutes(work)));
  if (level === "none") return work;
  return { ...work, inputs: { ...work.inputs, ...(await protectionThroughout(call, work, level)) } };
}

/**
 * If no lease can be left for less than it costs, nothing can be saved before the terms end, so they are seen out.
 * @type {(call: Call, work: Workspace) => Promise<Workspace>}
 */
async function withTimeToLeave(call, work) {
  const { seesOutTerms: _, ...inputs } = work.inputs;
  const { today } = await call("asLeased", inputs, tableOf(work, work.activeId).rates, ownRoutes(work));
  const isBound = today.leases.every(({ monthsLeft, exitPercent }) => monthsLeft > 0 && exitPercent >= 100);
  return { ...work, inputs: isBound ? { ...inputs, seesOutTerms: true } : inputs };
}

/**
 * For work that has just been loaded. What the user has chosen for the same leases stays as it is.
 * @type {(call: Call, before: Workspace, work: Workspace) => Promise<Workspace>}
 */
export async function withPremises(call, before, work) {
  if (!work.inputs.leases) return work;
  if (work.id !== before.id || !before.inputs.leases) return protectedAsToday(call, await withTimeToLeave(call, work));
  const hasOtherRequests = work.inputs.requests !== before.inputs.requests;
  return hasOtherRequests && (await isProtected(call, before)) ? protectedAsToday(call, work) : work;
}
