// Improving the network that the user has: a change order, and the cost of a detour limit.
import { counted } from "../format.js";
import { withFound } from "../work/pool.js";
import { withStudy } from "../work/settle.js";
import { baselineId, designOf, questionFor, standingOf } from "../work/workspace.js";
import { ask } from "../worker/remote.js";
import { describe, record, report, requireDesign, runJob, search, searchOptions, startFrom, workersOf } from "./job.js";
import { store, workspace } from "./workspace.js";

/** @import { Story } from "../work/pool.js" */

/** @param {number} limit The most requests to re-route. */
export function findOrder(limit) {
  return runJob("A change order", async (began, stop) => {
    const tableId = began.activeId;
    requireDesign(began, tableId);
    report({ status: "Finding the best changes" });
    const question = questionFor(began, tableId);
    const before = designOf(began, baselineId(began, tableId));
    const options = { ...searchOptions(began), maxChanges: limit };
    const how = describe(options, workersOf(began.settings));
    /** @type {Story} */
    const story = { origin: "order", how: `A change order of up to ${counted(limit, "request")}. ${how}` };
    const start = await ask("renumbered", began.inputs, before);
    const after = await search(began, { question, options, start, story }, { stop, from: 0, to: 1 });
    if (!after) return;
    await store.deliver(began.id, async (now) => {
      // An order's result is often not the best design, and the pool has then let it go.
      const { work } = await withFound(ask, now, { inputs: began.inputs, question, routes: after.routes, story });
      const plan = { tableId, how, limit, beforeId: before.id, afterId: after.id };
      return withStudy(ask, work, { began, name: "order", plan });
    });
  });
}

/** Searches with the limit, and then without it from the best design known, so that the limit can't seem to save money. @param {number} limit */
export function priceDetourLimit(limit) {
  return runJob("The pricing of a detour limit", async (began, stop) => {
    const tableId = began.activeId;
    const { rates } = questionFor(began, tableId);
    let startId = standingOf(began, tableId).best.id;
    for (const [at, maxDetour] of [limit, null].entries()) {
      report({ status: maxDetour ? "Searching within the limit" : "Searching without the limit" });
      const question = { rates, maxDetour };
      const options = { ...searchOptions(began), maxDetour };
      /** @type {Story} */
      const story = { origin: "search", how: describe(options, workersOf(began.settings)) };
      const start = await startFrom({ ...workspace.value, inputs: began.inputs }, question, startId);
      if (!(await search(began, { question, options, start, story }, { stop, from: at / 2, to: (at + 1) / 2 }))) return;
      startId = standingOf(workspace.value, tableId)?.best.id ?? null;
    }
    await record(began, "detour", { tableId, limit, recorded: null });
  });
}
