// Improving the network that the user has: a change order, and the cost of a detour limit.
import { counted } from "../format.js";
import { withFound } from "../work/pool.js";
import { withStudy } from "../work/settle.js";
import { KINDS } from "../work/studies.js";
import { baselineId, designOf, questionFor, standingOf } from "../work/workspace.js";
import { ask } from "../worker/remote.js";
import { describe, record, report, requireDesign, runJob, search, searchOptions, startFrom, workersOf } from "./job.js";
import { beyond, searchedAndMeasured } from "./margins.js";
import { store, workspace } from "./workspace.js";

/** @import { Story } from "../work/pool.js" */
/** @import { Question } from "../work/types.js" */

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

/**
 * Searches with the limit, and then without it from the best design known, so that the limit can't seem to save money.
 * @param {number} limit
 * @param {import("../work/margins.js").Measured} [earlier] A current price of that limit, to make more certain.
 */
export function priceDetourLimit(limit, earlier) {
  return runJob("The pricing of a detour limit", async (began, stop) => {
    const tableId = began.activeId;
    const plan = { tableId, limit, recorded: null };
    const questions = KINDS.detour.questions(began, plan);
    /** @param {Question} question */
    const bestKnown = (question) => {
      const work = { ...workspace.value, inputs: began.inputs };
      return startFrom(work, question, standingOf(work, tableId)?.best.id ?? null);
    };
    /** @param {import("./margins.js").Pass} pass */
    const searches = async ({ options, from, share, repeat }) => {
      /** @type {Uint32Array[]} */
      const found = [];
      for (const [at, question] of questions.entries()) {
        const { maxDetour } = question;
        report({ status: repeat ?? (maxDetour ? "Searching within the limit" : "Searching without the limit") });
        /** @type {Story} */
        const story = { origin: "search", how: describe({ ...options, maxDetour }, workersOf(began.settings)) };
        const start = repeat ? (found[0] ?? null) : await bestKnown(question);
        const part = { stop, from: from + (share * at) / 2, to: from + (share * (at + 1)) / 2 };
        const result = await search(began, { question, options, start, story }, part);
        if (!result) return null;
        found.push(result.routes);
      }
      return found;
    };
    const options = beyond(searchOptions(began), earlier);
    const measured = await searchedAndMeasured(began, { questions, options, searches }, earlier);
    if (measured) await record(began, "detour", { ...plan, ...measured });
  });
}
