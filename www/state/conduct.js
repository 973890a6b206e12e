// The searches of a comparison or a sweep. The wasm says which is next, the team runs it, and the pool takes what it finds.
import { isSearched } from "../work/basis.js";
import { designOf, questionFor, standingOf, tableOf } from "../work/workspace.js";
import { ask } from "../worker/remote.js";
import { report, search, startFrom } from "./job.js";
import { tell } from "./notices.js";

/** @import { Options, Sweep } from "../../pkg/telpak.js" */
/** @import { Question, Workspace } from "../work/types.js" */

/**
 * @typedef {object} Conducted
 * @property {number[]} tableIds
 * @property {Question[]} questions
 * @property {string[]} names
 * @property {Options} options
 * @property {string} how
 * @property {Sweep} [sweep]
 * @property {string} [repeat] What to call a repeat. It starts from nothing in the pool, so that its luck is its own.
 * @property {number} [from] Where in the job's progress it begins.
 * @property {number} [share] Its part of the job.
 */

/** Under quotes, a design that was made for other offers is a worse start than none. @type {(work: Workspace, tableId: number) => Promise<import("../../pkg/telpak.js").StudyTable>} */
async function studyTable(work, tableId) {
  const { name, rates } = tableOf(work, tableId);
  const { best, traits } = standingOf(work, tableId);
  const isBorrowed = traits.quotes > 0 && !isSearched(work, tableId);
  return { name, rates, routes: isBorrowed ? null : await startFrom(work, questionFor(work, tableId), best.id) };
}

/**
 * Gives the study's last step, or null if it was stopped.
 * @param {Workspace} work
 * @param {Conducted} study
 * @param {AbortSignal} stop
 */
export async function conduct(work, study, stop) {
  const { tableIds, questions, names, options, how, sweep, repeat, from = 0, share = 1 } = study;
  const tables = await Promise.all(
    tableIds.map((id, at) =>
      repeat ? { name: names[at], rates: questions[at].rates, routes: null } : studyTable(work, id),
    ),
  );
  const today = work.todayId ? await ask("renumbered", work.inputs, designOf(work, work.keptId)) : null;
  let step = await ask("beginStudy", work.inputs, tables, options, today, sweep);
  let done = 0;
  while (step.kind === "task") {
    // How many restarts there will be isn't known, so each takes a part of what is left.
    const next = step.isRestart ? done + (1 - done) / 3 : ((step.variant + 1) / names.length) * (sweep ? 1 : 0.75);
    report({ status: repeat ?? `${step.isRestart ? "Cross-checking" : "Optimizing"} ${names[step.variant]}` });
    const story = { origin: options.method ?? "search", how };
    const task = { question: questions[step.variant], options: { ...options, budget: step.budget }, start: step.start };
    const found = await search(work, { ...task, story }, { stop, from: from + done * share, to: from + next * share });
    if (!found) {
      const title = "Stopped. The designs found so far are kept, but figures come only once all have had their turn.";
      if (!repeat) tell("error", { tone: "info", title });
      return null;
    }
    step = await ask("continueStudy", step.variant, found.routes);
    done = next;
  }
  return step;
}
