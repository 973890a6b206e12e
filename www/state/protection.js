// Choosing protection, pricing it, and mending today's backups.
import { signal } from "@preact/signals";
import { withInputs } from "../work/edits.js";
import { newMember, withFound, withMember } from "../work/pool.js";
import { protection } from "../work/protection.js";
import { withStudy } from "../work/settle.js";
import { isStudyCurrent } from "../work/studies.js";
import { designOf, memberOf, questionFor } from "../work/workspace.js";
import { ask } from "../worker/remote.js";
import { describe, record, report, runJob, search, searchOptions, workersOf } from "./job.js";
import { beyond, searchedAndMeasured } from "./margins.js";
import { edit } from "./workspace.js";

/** @import { Geography, Protection } from "../../pkg/telpak.js" */
/** @import { Story } from "../work/pool.js" */
/** @import { Question, Workspace } from "../work/types.js" */

export const TOPICS = /** @type {const} */ (["What would fail", "Protect", "Price", "Backups"]);
/** What the Failures tab is open on. */
export const topic = signal(/** @type {(typeof TOPICS)[number]} */ ("What would fail"));

/** @type {(geography: Geography, request: number) => Protection} */
export const levelOf = (geography, request) => geography.requestProtection[request] ?? "none";

/**
 * New requests that differ in their protection alone. The price of protection sets that aside, so it stays current.
 * @type {(work: Workspace, requests: string) => Workspace}
 */
function reprotected(work, requests) {
  const next = withInputs(work, { requests });
  const study = work.studies.protection;
  if (next === work || !study || !isStudyCurrent(work, "protection")) return next;
  return { ...next, studies: { ...next.studies, protection: { ...study, basis: protection.basis(next, study) } } };
}

/**
 * @param {Protection} level
 * @param {(geography: Geography, request: number) => boolean} isChosen The others stay as they are.
 */
export const protect = (level, isChosen) =>
  edit("the change of protection", async (work) => {
    const geography = await ask("geography", work.inputs);
    const levels = Array.from(geography.requestMiles, (_, request) =>
      isChosen(geography, request) ? level : levelOf(geography, request),
    );
    if (levels.every((level, request) => level === levelOf(geography, request))) return work;
    return reprotected(work, await ask("withProtection", work.inputs, levels));
  });

/**
 * Gives each request the most of its protection that it can have under the table, and leaves out those that can't be served.
 * @param {number} tableId
 * @param {boolean} isProtectionOnly Whether all can be served.
 */
export const goOn = (tableId, isProtectionOnly) =>
  edit("going on with the rest", async (work) => {
    const requests = await ask("attainableRequests", work.inputs, questionFor(work, tableId));
    return isProtectionOnly ? reprotected(work, requests) : withInputs(work, { requests });
  });

/** Takes the protection of one step of the price, and with it the design that was found for that. @param {number} step */
export const adoptStep = (step) =>
  edit("the change of protection", async (work) => {
    const study = work.studies.protection;
    if (!study || !isStudyCurrent(work, "protection")) return work;
    const question = questionFor(work, study.tableId);
    const next = reprotected(work, await ask("requestsOfStep", work.inputs, question, study.level, step));
    const member = memberOf(work, study.designIds[step]);
    if (!member) return next;
    const routes = await ask("renumbered", next.inputs, member);
    const story = { origin: member.origin, how: member.how };
    return (await withFound(ask, next, { inputs: next.inputs, question, routes, story })).work;
  });

/**
 * Searches with no protection and with all, and then each step of the curve from the nearer of those.
 * @param {Workspace} began
 * @param {{ level: Protection, questions: Question[], stop: AbortSignal }} study
 * @param {import("./margins.js").Pass} pass
 * @returns {Promise<Uint32Array[] | null>} Each step's routes, or null if it was stopped.
 */
async function searchSteps(began, { level, questions, stop }, { options, from, share, repeat }) {
  const how = `${describe(options, workersOf(began.settings))}, for each step of the price of protection`;
  /** @type {Story} */
  const story = { origin: "search", how };
  const [link, city] = [questions.length - 2, questions.length - 1];
  const each = share / (questions.length + 1);
  /** @type {Uint32Array[]} */
  const found = [];
  let turn = 0;
  /** False if it was stopped. @type {(step: number, start: Uint32Array | null) => Promise<boolean>} */
  const searched = async (step, start) => {
    report({ status: repeat ?? (step === link && start ? "Cross-checking" : `Optimizing: search ${turn + 1}`) });
    const part = { stop, from: from + turn * each, to: from + ++turn * each };
    const result = await search(began, { question: questions[step], options, start, story }, part);
    if (result) found[step] = result.routes;
    return result !== null;
  };
  for (const step of [0, link, city]) if (!(await searched(step, null))) return null;

  // A design that survives city failures serves against link failures too, and may have come out cheaper.
  const costs = await Promise.all(
    [link, city].map((step) => ask("priced", began.inputs, questions[step], found[step])),
  );
  if (costs[1].cost < costs[0].cost && !(await searched(link, found[city]))) return null;

  const full = found[level === "city" ? city : link];
  for (let step = 1; step < link; step++) if (!(await searched(step, step < link / 2 ? found[0] : full))) return null;
  return found;
}

/**
 * @param {Protection} level That of the curve.
 * @param {import("../work/protection.js").ProtectionStudy} [earlier] A current price, to make more certain.
 */
export function priceProtection(level, earlier) {
  return runJob("The pricing of protection", async (began, stop) => {
    const tableId = earlier?.tableId ?? began.activeId;
    const steps = await ask("protectionSteps", began.inputs, questionFor(began, tableId), level);
    const options = beyond(searchOptions(began), earlier);
    const plan = { tableId, level, steps, how: `${describe(options, workersOf(began.settings))}, for each step` };
    const questions = protection.questions(began, plan);
    /** @param {import("./margins.js").Pass} pass */
    const searches = (pass) => searchSteps(began, { level, questions, stop }, pass);
    const measured = await searchedAndMeasured(began, { questions, options, searches }, earlier);
    if (measured) await record(began, "protection", { ...plan, ...measured });
  });
}

/** Makes a change order that gives today's weak backups diverse routes. @param {number} tableId */
export const mendBackups = (tableId) =>
  edit("the change order", async (work) => {
    const today = designOf(work, work.todayId);
    const { rates } = questionFor(work, tableId);
    const [{ codes }, routes, weak] = await Promise.all([
      ask("geography", work.inputs),
      ask("mendBackups", work.inputs, rates, today),
      ask("weakBackups", work.inputs, rates, today),
    ]);
    const how = "Weak backups routed again at least cost";
    const after = newMember(codes, routes, { origin: "order", how });
    const plan = { tableId, how, limit: weak.length, beforeId: today.id, afterId: after.id, mendsBackups: true };
    const stocked = withMember(work, after);
    return withStudy(ask, stocked, { began: stocked, name: "order", plan });
  });
