// The jobs on price lists: comparing carriers, and testing a lower price.
import { withCombination } from "../work/edits.js";
import { isCurrentFor, KINDS } from "../work/studies.js";
import { designOf, questionFor, standingOf, tableOf } from "../work/workspace.js";
import { ask } from "../worker/remote.js";
import { conduct } from "./conduct.js";
import { describe, record, report, requireDesign, runJob, search, searchOptions, workersOf } from "./job.js";
import { BEFORE_REPEATS, beyond, measured } from "./margins.js";
import { store } from "./workspace.js";

/** @import { Ask } from "../../pkg/telpak.js" */
/** @import { Story } from "../work/pool.js" */

const TRIALS_KEPT = 50;

/**
 * Optimizes each of these tables, their combination, and the combination less each.
 * @param {number[]} parts
 * @param {import("../work/margins.js").Measured} [earlier] A current comparison of them, to make more certain.
 */
export function compareCarriers(parts, earlier) {
  return runJob("A comparison of carriers", async (opened, stop) => {
    const combined = await store.apply((work) => withCombination(work, parts), "combining the tables");
    const began = combined ?? opened;
    const tableId = began.tables.find((table) => table.parts?.join() === parts.join())?.id ?? began.activeId;
    requireDesign(began, tableId);
    const carriers = await ask("carriers", began.inputs, tableOf(began, tableId).rates);
    const options = beyond(searchOptions(began), earlier);
    const how = `${describe(options, workersOf(began.settings))}, for each carrier and their combination`;
    // With two carriers, doing without one is using the other alone.
    const plan = { tableId, how, withouts: carriers.length > 2 ? carriers.length : 0 };

    const tableIds = [...parts.filter((id) => standingOf(began, id).best.id !== null), tableId];
    const questions = tableIds.map((id) => questionFor(began, id));
    const names = tableIds.map((id) => tableOf(began, id).name);
    const share = (BEFORE_REPEATS * tableIds.length) / (tableIds.length + plan.withouts);
    const study = { tableIds, questions, names, options, how, share };
    if (!(await conduct(began, study, stop))) return;

    const withouts = KINDS.carriers.questions(began, plan).filter(({ variant }) => variant);
    for (const [at, question] of withouts.entries()) {
      if (!(await ask("isServable", began.inputs, question))) continue;
      report({ status: `Optimizing without ${carriers[at]}` });
      const [from, to] = [at, at + 1].map((done) => share + ((BEFORE_REPEATS - share) * done) / withouts.length);
      const task = { question, options, start: null, story: /** @type {Story} */ ({ origin: "search", how }) };
      if (!(await search(began, task, { stop, from, to }))) return;
    }
    await record(began, "carriers", { ...plan, tableIds, ...(await measured(began, study, stop, earlier)) });
  });
}

/** @param {Ask} quote */
export const keyOfAsk = ({ ends, service }) => `${ends} ${service}`;

/**
 * Re-optimizes with one quote at a lower price.
 * @param {Ask} quote
 * @param {number} price In cents.
 */
export function testAsk(quote, price) {
  return runJob("The test of a price", async (began, stop) => {
    const { inputs, activeId: tableId } = began;
    requireDesign(began, tableId);
    report({ status: "Re-optimizing at the lower price" });
    const question = questionFor(began, tableId);
    const trial = { inputs, question, design: designOf(began, standingOf(began, tableId).best.id), quote, price };
    const { rates, start } = await ask("trialStart", trial);
    const options = searchOptions(began);
    /** @type {Story} */
    const story = { origin: "search", how: `${describe(options, workersOf(began.settings))}, in the test of a price` };
    const found = await search(
      began,
      { question: { ...question, rates }, options, start, story },
      { stop, from: 0, to: 1 },
    );
    if (!found) return;

    const verdict = await ask("trialVerdict", trial, found.routes);
    const earlier = (isCurrentFor(began, "asks", tableId) && began.studies.asks?.trials) || [];
    const latest = { ...verdict, key: keyOfAsk(quote), against: verdict.cost + verdict.saving };
    await record(began, "asks", { tableId, trials: [latest, ...earlier].slice(0, TRIALS_KEPT) });
  });
}
