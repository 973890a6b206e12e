// The search for a change order.

import { call } from "../engine/remote.js";
import { counted } from "../format.js";
import { withStudy } from "../project/settle.js";
import { baselineId, designOf, questionFor } from "../project/workspace.js";
import { deliver, describe, report, requireDesign, runJob, search, searchOptions, workersOf } from "./job.js";

/** @import { Story } from "../project/pool.js" */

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
    const start = await call("renumbered", began.inputs, before);
    const after = await search(began, { question, options, start }, stop, [0, 1]);
    if (!after) return;
    const found = { question, routes: after.routes, story: { ...story, progress: after.progress } };
    // An order's result is often not the best design, so the study must hold it before the pool lets it go.
    await deliver(began, found, (work, afterId) => {
      const spec = { tableId, how, limit, beforeId: before.id, afterId };
      const next = { ...work, lastRunId: null };
      return after.progress === "finished" ? withStudy(call, next, { began, name: "order", spec }) : next;
    });
  });
}
