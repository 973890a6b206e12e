// The jobs that are studies. Each says what to study; the wasm decides how, and ../project reads the figures.
import { call } from "../engine/remote.js";
import { isSearched } from "../project/basis.js";
import { withCombination, withReference } from "../project/edits.js";
import { beyond } from "../project/margins.js";
import { comparableIds, isCurrentFor, KINDS } from "../project/studies.js";
import { designOf, printsOf, questionFor, standingOf, tableOf } from "../project/workspace.js";
import { conduct } from "./conduct.js";
import { describe, optionsOf, record, requireDesign, runJob, searchOptions, startFrom, workersOf } from "./job.js";
import { methodFor } from "./optimize.js";
import { edit, store, workspace } from "./workspace.js";

/** @import { Ask, Options, Protection, StudyTable, Sweep } from "../../pkg/bindings.js" */
/** @import { Measured } from "../project/margins.js" */
/** @import { Specs } from "../project/studies.js" */
/** @import { Workspace } from "../project/types.js" */
/** @import { Setup } from "./conduct.js" */

const TRIALS_KEPT = 50;

/**
 * These tables with their best designs, and today's routes.
 * @type {(work: Workspace, tableIds: number[]) => Promise<{ tables: StudyTable[], today: Uint32Array | null }>}
 */
async function startsOf(work, tableIds) {
  /** @param {number} id */
  const table = async (id) => {
    const { name, rates } = tableOf(work, id);
    const { best, traits } = standingOf(work, id);
    // Under quotes, a design that was made for other offers is a worse start than none.
    const isBorrowed = traits.quotes > 0 && !isSearched(work, id);
    return { name, rates, routes: isBorrowed ? null : await startFrom(work, questionFor(work, id), best.id) };
  };
  const today = work.todayId ? await call("renumbered", work.inputs, designOf(work, work.keptId)) : null;
  return { tables: await Promise.all(tableIds.map(table)), today };
}

/** @type {(work: Workspace, tableIds: number[], earlier?: Measured) => Options} */
function optionsFor(work, tableIds, earlier) {
  const method = earlier ? "search" : methodFor(work, tableIds);
  return beyond(optionsOf({ ...work.settings, method }, false), earlier);
}

/** @type {(work: Workspace, options: Options, each: string) => string} */
const howOf = (work, options, each) => `${describe(options, workersOf(work.settings))}, for each ${each}`;

/**
 * Runs a study's searches, and records it with what they measured unless it was stopped early.
 * @type {<Name extends keyof Specs>(work: Workspace, name: Name, spec: Specs[Name], setup: Setup, stop: AbortSignal) => Promise<void>}
 */
async function runStudy(work, name, spec, setup, stop) {
  const found = await conduct(work, setup, stop);
  if (found) await record(work, name, { ...spec, ...found.measured });
}

/** With leases the baseline is today's bill, so a reference that has no design can give way to a table that has one. @type {typeof runJob} */
function runFromReference(name, task) {
  const { inputs, referenceId } = workspace.value;
  const ids = comparableIds(workspace.value);
  if (inputs.leases && ids.length > 0 && !ids.includes(referenceId))
    edit("the choice of reference", (work) => withReference(work, ids[0]));
  return runJob(name, task);
}

// In each of these, `earlier` is a current study of the same kind, to make more certain.

/** @param {Measured} [earlier] */
export const compareTables = (earlier) =>
  runFromReference("A comparison", async (work, stop) => {
    requireDesign(work, work.referenceId);
    const tableIds = comparableIds(work);
    const options = optionsFor(work, tableIds, earlier);
    const spec = { tableIds, how: howOf(work, options, "table") };
    const questions = KINDS.comparison.questions(work, spec);
    const setup = { ...(await startsOf(work, tableIds)), options, questions, earlier };
    await runStudy(
      work,
      "comparison",
      spec,
      { ...setup, kind: { kind: "comparison" }, purpose: "for each table of a comparison" },
      stop,
    );
  });

/** @type {(chosen: { tableId: number, sweep: Sweep, title: string }, earlier?: Measured) => Promise<void>} */
export const runSweep = ({ tableId, sweep, title }, earlier) =>
  runFromReference("A sweep", async (work, stop) => {
    const tableIds = [work.referenceId, tableId];
    for (const id of tableIds) requireDesign(work, id);
    if (!standingOf(work, tableId).traits.isComparable)
      throw new Error("the reference table is in another currency, and Telpak converts none; choose another reference");
    const spec = { tableId, title, sweep, recorded: [] };
    const questions = KINDS.sweep.questions(work, spec);
    const setup = {
      ...(await startsOf(work, tableIds)),
      options: optionsFor(work, tableIds, earlier),
      questions,
      earlier,
    };
    await runStudy(
      work,
      "sweep",
      spec,
      { ...setup, kind: { kind: "sweep", sweep }, purpose: "for each point of a sweep" },
      stop,
    );
  });

/**
 * Optimizes each of these tables, their combination, and the combination less each carrier.
 * @type {(parts: number[], earlier?: Measured) => Promise<void>}
 */
export const compareCarriers = (parts, earlier) =>
  runJob("A comparison of carriers", async (opened, stop) => {
    const work = (await store.apply((work) => withCombination(work, parts), "combining the tables")) ?? opened;
    const tableId = work.tables.find((table) => table.parts?.join() === parts.join())?.id ?? work.activeId;
    requireDesign(work, tableId);
    const options = beyond(searchOptions(work), earlier);
    const carriers = printsOf(work, tableId)?.carriers.length ?? 0;
    const how = howOf(work, options, "carrier and their combination");
    const tableIds = [...parts.filter((id) => standingOf(work, id).best.id !== null), tableId];
    const questions = tableIds.map((id) => questionFor(work, id));
    const withouts = KINDS.carriers
      .questions(work, { tableId, how, withouts: carriers })
      .filter(({ variant }) => variant);
    const setup = { ...(await startsOf(work, tableIds)), options, questions, withouts, earlier };
    // With two carriers, doing without one is using the other alone.
    const spec = { tableId, how, tableIds, withouts: carriers > 2 ? carriers : 0 };
    await runStudy(
      work,
      "carriers",
      spec,
      { ...setup, kind: { kind: "carriers" }, purpose: "in a comparison of carriers" },
      stop,
    );
  });

/** @type {(level: Protection, earlier?: Specs["protection"]) => Promise<void>} */
export const priceProtection = (level, earlier) =>
  runJob("The pricing of protection", async (work, stop) => {
    const { id: tableId, name, rates } = tableOf(work, earlier?.tableId ?? work.activeId);
    const curve = { level, backups: (earlier ?? work.inputs).backups ?? "dedicated" };
    const steps = await call("protectionSteps", work.inputs, questionFor(work, tableId), curve);
    const options = beyond(searchOptions(work), earlier);
    const spec = { tableId, ...curve, steps, how: howOf(work, options, "step") };
    const questions = KINDS.protection.questions(work, spec);
    const setup = { tables: [{ name, rates, routes: null }], today: null, options, questions, earlier };
    await runStudy(
      work,
      "protection",
      spec,
      { ...setup, kind: { kind: "protection", ...curve }, purpose: "for the price of protection" },
      stop,
    );
  });

/** @type {(limit: number, earlier?: Measured) => Promise<void>} */
export const priceDetourLimit = (limit, earlier) =>
  runJob("The pricing of a detour limit", async (work, stop) => {
    const spec = { tableId: work.activeId, limit, recorded: null };
    const { tables } = await startsOf(work, [spec.tableId]);
    const questions = KINDS.detour.questions(work, spec);
    const setup = { tables, today: null, options: beyond(searchOptions(work), earlier), questions, earlier };
    await runStudy(
      work,
      "detour",
      spec,
      { ...setup, kind: { kind: "detour", limit }, purpose: "for the price of a detour limit" },
      stop,
    );
  });

/** @param {Specs["latency"]} [earlier] */
export const priceLatency = (earlier) =>
  runJob("The pricing of latency", async (work, stop) => {
    const tableId = earlier?.tableId ?? work.activeId;
    const spec = { tableId, steps: await call("latencySteps", work.inputs, questionFor(work, tableId)) };
    const { tables } = await startsOf(work, [tableId]);
    const questions = KINDS.latency.questions(work, spec);
    const setup = { tables, today: null, options: beyond(searchOptions(work), earlier), questions, earlier };
    await runStudy(
      work,
      "latency",
      spec,
      { ...setup, kind: { kind: "latency" }, purpose: "for the price of latency" },
      stop,
    );
  });

/** @param {Ask} quote */
export const keyOfAsk = ({ ends, service }) => `${ends} ${service}`;

/** Re-optimizes with one quote at a lower price, in cents. @type {(quote: Ask, price: number) => Promise<void>} */
export const testAsk = (quote, price) =>
  runJob("The test of a price", async (work, stop) => {
    const { inputs, activeId: tableId } = work;
    requireDesign(work, tableId);
    const question = questionFor(work, tableId);
    const trial = { inputs, question, design: designOf(work, standingOf(work, tableId).best.id), quote, price };
    const setup = {
      kind: { kind: /** @type {const} */ ("priceTest"), ends: quote.ends, service: quote.service, price },
      tables: [{ name: "", rates: question.rates, routes: null }],
      today: await call("fitted", inputs, question, trial.design),
      questions: [question, { ...question, rates: await call("trialRates", trial) }],
    };
    const found = await conduct(
      work,
      { ...setup, options: searchOptions(work), purpose: "in the test of a price" },
      stop,
    );
    if (!found) return;
    const verdict = await call("verdictOf", trial, found.designs[1], found.measured.repeats ?? []);
    const earlier = (isCurrentFor(work, "asks", tableId) && work.studies.asks?.trials) || [];
    const latest = { ...verdict, key: keyOfAsk(quote), against: verdict.cost + verdict.saving };
    await record(work, "asks", { tableId, trials: [latest, ...earlier].slice(0, TRIALS_KEPT) });
  });
