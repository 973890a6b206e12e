// Optimizing the active rate table: start, stop, resume and keep improving.
import { ask } from "../worker/remote.js";
import { tableBasis } from "./basis.js";
import { describe, job, optionsOf, report, resume, runJob, team, workersOf } from "./job.js";
import { shown } from "./shown.js";
import { activeTable, change, plainResult, routesOf, tableOf, withTable, workspace } from "./workspace.js";

/** @import { Progress } from "../../pkg/telpak.js" */
/** @import { Result, Settings } from "./types.js" */
/** @import { Task } from "../worker/solver.js" */
/** @typedef {{ task: Task, tableId: number, key: string, result: Pick<Result, "basis" | "origin" | "how" | "history">, toBeat: number, fallback: Result }} Attempt */

/** How often the best design so far goes into the workspace, and so into storage. */
const KEEP_EVERY_MS = 3000;
const HISTORY_POINTS = 600;

/** @type {Record<string, string>} */
export const STAGE_NAMES = {
  tree: "Spanning tree",
  shortcuts: "Shortcuts",
  attach: "Attach the other cities",
  express: "Express links",
  overflow: "Clear overflow",
  rerun: "Shortcuts again",
  consolidate: "Consolidate trunks",
  construct: "First design",
  explore: "Explore",
  refine: "Refine",
  polish: "Polish",
  improve: "Keep improving",
  done: "Finishing",
};

let attempts = 0;

/**
 * @param {{ fromShown: boolean, settings?: Partial<Settings> }} how
 */
export function optimize({ fromShown, settings: overrides }) {
  return runJob("Starting", async (stop) => {
    const [work, table] = [workspace.value, activeTable.value];
    const settings = { ...work.settings, ...overrides };
    const options = optionsOf(settings, true);
    const start = fromShown && settings.method === "search" && routesOf(work, table) ? shown.value.routes : null;
    const workers = workersOf(settings);
    const how = describe(options, workers) + (start ? ", from the design before" : "");
    const task = { inputs: work.inputs, rates: table.rates, options, start };
    await team.begin(task, workers);

    // A fresh search starts far above the design on show, which it mustn't cost the user unless they asked for another.
    const longest = shown.value.view.routeDetours.reduce((most, detour) => Math.max(most, detour), 0);
    const mayKeep =
      settings.method === "search" && settings.iterations === null && longest <= (settings.maxDetour ?? Infinity);
    const toBeat = mayKeep && shown.value.source && !start ? shown.value.view.statistics.totalCost : Infinity;
    const result = { basis: tableBasis(work, table), origin: settings.method, how, history: [] };
    const earlier = (table.result?.how ?? "Routes that were on hand").replace(/\. A fresh search.*/, "");
    const fallback = plainResult(
      shown.value.routes,
      result.basis,
      "search",
      `${earlier}. A fresh search found nothing cheaper`,
    );
    await follow({ task, tableId: table.id, key: `run ${++attempts}`, result, toBeat, fallback }, stop);
  });
}

/**
 * @param {Attempt} attempt
 * @param {AbortSignal} stop
 */
async function follow(attempt, stop) {
  const { task, tableId, result } = attempt;
  let [keptAt, drawing, keeping] = [performance.now(), false, Promise.resolve()];
  const draw = async () => {
    drawing = true;
    const draft = await ask("view", task.inputs, { rates: task.rates, routes: await team.leader.call("draft") });
    if (job.value?.stopper.signal === stop) report({ draft });
    drawing = false;
  };
  const last = await team.work(stop, (progress) => {
    const thinned =
      result.history.length < HISTORY_POINTS ? result.history : result.history.filter((_, at) => at % 2 === 0);
    result.history = [...thinned, [progress.seconds, progress.cost]];
    report({
      status: STAGE_NAMES[progress.stage],
      share: progress.share,
      run: { tableId, rates: task.rates, cost: progress.cost, history: result.history },
    });
    if (progress.done || stop.aborted) return;
    // A failure here is the team's too, and is reported from there.
    if (!drawing) draw().catch(() => {});
    if (performance.now() - keptAt > KEEP_EVERY_MS && progress.cost < attempt.toBeat) {
      [keptAt, keeping] = [performance.now(), keep(attempt, progress).catch(() => {})];
    }
  });
  await keeping;
  await keep(attempt, last);

  const routes = tableOf(workspace.value, tableId).result?.routes;
  if (!last.done && routes) resume.value = { routes, go: () => runJob("Resuming", (stop) => follow(attempt, stop)) };
}

/**
 * @param {Attempt} attempt
 * @param {Progress} progress
 */
async function keep({ task, tableId, key, result, toBeat, fallback }, progress) {
  const [routes, stages] = await Promise.all([team.leader.call("routes"), team.leader.call("stages")]);
  const work = workspace.value;
  if (work.inputs !== task.inputs) return;
  const finished = progress.done || task.options.budget === "endless";
  if ((stages.length > 0 && progress.done ? stages[stages.length - 1].stage.cost : progress.cost) <= toBeat) {
    change("optimizing", withTable(work, tableId, { result: { ...result, routes, stages, finished } }), key);
  } else if (progress.done) {
    change("optimizing", withTable(work, tableId, { result: fallback }), key);
  }
}
