// Optimizing the active rate table: start, stop, resume and keep improving.

import { call } from "../engine/remote.js";
import { memberOf, questionFor, standingOf } from "../project/workspace.js";
import {
  deliver,
  describe,
  job,
  optionsOf,
  report,
  requireDesign,
  resume,
  runJob,
  startFrom,
  team,
  workersOf,
} from "./job.js";
import { show, viewing } from "./shown.js";

/** @import { Options } from "../../pkg/bindings.js" */
/** @import { Member, Question, Settings, Workspace } from "../project/types.js" */
/** @typedef {{ began: Workspace, question: Question, options: Options, story: Pick<Member, "origin" | "how" | "history"> }} Attempt */

/** How often the best design so far goes into the pool, and so into storage. */
const KEEP_EVERY_MS = 3000;
const HISTORY_POINTS = 600;

/** @type {Record<string, string>} */
export const STAGE_NAMES = {
  tree: "Spanning tree",
  shortcuts: "Shortcuts",
  attach: "Attach the other cities",
  rerun: "Shortcuts again",
  express: "Express links",
  overflow: "Clear overflow",
  consolidate: "Consolidate trunks",
  construct: "First design",
  explore: "Explore",
  refine: "Refine",
  polish: "Polish",
  improve: "Keep improving",
  done: "Finishing",
};

/** The 1973 method gives way to the search where it can't run. @type {(work: Workspace, tableIds: number[]) => Settings["method"]} */
export const methodFor = (work, tableIds) =>
  tableIds.every((id) => standingOf(work, id).traits.isPlain) ? work.settings.method : "search";

/** @param {{ fromShown: boolean, settings?: Partial<Settings>, origin?: Member["origin"] }} how */
export function optimize({ fromShown, settings: overrides, origin }) {
  const viewed = viewing.value;
  show(null);
  return runJob("A search", async (began, stop) => {
    requireDesign(began, began.activeId);
    const settings = { ...began.settings, method: methodFor(began, [began.activeId]), ...overrides };
    const options = optionsOf(settings, true);
    const question = questionFor(began, began.activeId);
    const shownId = memberOf(began, viewed && began[viewed])?.id ?? standingOf(began, began.activeId).best.id;
    const start = fromShown && settings.method === "search" ? await startFrom(began, question, shownId) : null;
    const workers = workersOf(settings);
    const how = describe(options, workers) + (start ? ", from the design before" : "");
    await team.begin({ inputs: began.inputs, rates: question.rates, options, start }, workers);
    await follow({ began, question, options, story: { origin: origin ?? settings.method, how, history: [] } }, stop);
  });
}

/**
 * @param {Attempt} attempt
 * @param {AbortSignal} stop
 */
async function follow(attempt, stop) {
  const { question, story } = attempt;
  const { inputs } = attempt.began;
  let keptAt = performance.now();
  let keeping = Promise.resolve();
  let isDrawing = false;
  const draw = async () => {
    isDrawing = true;
    const draft = await call("view", inputs, { rates: question.rates, routes: await team.leader.call("draft") });
    if (job.value?.stopper.signal === stop) report({ draft });
    isDrawing = false;
  };
  const last = await team.work(stop, ({ stage, share, seconds, cost, done }) => {
    const thinned = story.history.filter((_, at) => story.history.length < HISTORY_POINTS || at % 2 === 0);
    story.history = [...thinned, [seconds, cost]];
    report({ status: STAGE_NAMES[stage], share, run: { question, cost, history: story.history } });
    if (done || stop.aborted) return;
    // A failure here is the team's too, and is reported from there.
    if (!isDrawing) draw().catch(() => {});
    if (performance.now() - keptAt > KEEP_EVERY_MS) {
      keptAt = Infinity;
      keeping = keep(attempt, "running")
        .then(() => {
          keptAt = performance.now();
        })
        .catch(() => {});
    }
  });
  await keeping;
  await keep(attempt, last.done || attempt.options.budget === "endless" ? "finished" : "stopped");
  if (!last.done) resume.value = { question, go: () => runJob("A search", (_, stop) => follow(attempt, stop)) };
}

/**
 * @param {Attempt} attempt
 * @param {Member["progress"]} progress
 */
async function keep({ began, question, story }, progress) {
  const [routes, stages] = await Promise.all([team.leader.call("routes"), team.leader.call("stages")]);
  await deliver(began, { question, routes, story: { ...story, stages, progress } }, (work, lastRunId) => ({
    ...work,
    lastRunId,
  }));
}
