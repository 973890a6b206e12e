// Comparisons and sweeps. The wasm says which search is next; the team runs it.
import { ask } from "../worker/remote.js";
import { comparisonBasis, sweepBasis, tableBasis } from "./basis.js";
import { describe, optionsOf, report, runJob, search, workersOf } from "./job.js";
import { tell } from "./notices.js";
import { change, plainResult, referenceFirst, routesOf, tableOf, workspace } from "./workspace.js";

/** @import { Options, StudyTable, Sweep } from "../../pkg/telpak.js" */
/** @import { RateTable, Workspace } from "./types.js" */

/** Each point of a sweep starts from its neighbour, so this share of the budget is enough. */
const SWEEP_SHARE = 0.2;

/**
 * @param {Workspace} work
 * @param {{ tables: StudyTable[], options: Options, names: string[], sweep?: Sweep }} study
 * @param {AbortSignal} stop
 */
async function conduct(work, { tables, options, names, sweep }, stop) {
  let step = await ask("beginStudy", work.inputs, tables, options, work.today, sweep);
  let from = 0;
  while (step.kind === "task") {
    // How many restarts there will be isn't known, so each takes a part of what is left.
    const to = step.isRestart ? from + (1 - from) / 3 : ((step.variant + 1) / names.length) * (sweep ? 1 : 0.75);
    report({ status: step.isRestart ? `Cross-checking ${names[step.variant]}` : `Optimizing ${names[step.variant]}` });
    const inputs = { ...work.inputs, requests: step.requests ?? work.inputs.requests };
    const task = { inputs, rates: step.rates, options: { ...options, budget: step.budget }, start: step.start };
    const routes = await search(task, { workers: workersOf(work.settings), stop, from, to });
    if (!routes) {
      tell("error", {
        tone: "info",
        title: "Stopped. Figures are given only once every table has had its turn, so nothing was changed.",
      });
      return null;
    }
    [step, from] = [await ask("continueStudy", step.variant, routes), to];
  }
  return workspace.value.inputs === work.inputs ? step : null;
}

export function compareTables() {
  return runJob("Starting", async (stop) => {
    const work = workspace.value;
    const [order, options] = [referenceFirst(work), optionsOf(work.settings, false)];
    const tables = order.map(({ name, rates, result }) => ({ name, rates, routes: result?.routes ?? null }));
    const outcome = await conduct(work, { tables, options, names: order.map((table) => table.name) }, stop);
    if (outcome?.kind !== "comparison") return;

    const { results, summaryCsv, matrixCsv } = outcome;
    const how = `${describe(options, workersOf(work.settings))}, for each table`;
    const designs = order.map(({ rates }, at) => ({ rates, routes: outcome.designs[at] }));
    /** @type {(table: RateTable) => RateTable} */
    const withDesign = (table) => {
      const at = order.findIndex(({ id }) => id === table.id);
      if (at < 0) return table;
      return {
        ...table,
        result: plainResult(
          designs[at].routes,
          tableBasis(work, order[at]),
          work.settings.method,
          `${how} of a comparison`,
        ),
      };
    };
    const comparison = {
      basis: comparisonBasis(work),
      how,
      keptIsToday: work.today !== null,
      results,
      designs,
      summaryCsv,
      matrixCsv,
    };
    change("the comparison", { comparison, tables: workspace.value.tables.map(withDesign) });
  });
}

/**
 * Sweeps the active table.
 * @param {Sweep} sweep
 * @param {string} title
 */
export function runSweep(sweep, title) {
  return runJob("Starting", async (stop) => {
    const work = workspace.value;
    const [reference, swept] = [tableOf(work, work.referenceId), tableOf(work, work.activeId)];
    const { seconds, iterations } = work.settings;
    const shares = {
      seconds: (seconds ?? 10) * SWEEP_SHARE,
      iterations: iterations && Math.ceil(iterations * SWEEP_SHARE),
    };
    const options = optionsOf({ ...work.settings, ...shares }, false);
    const tables = [reference, swept].map((table) => ({
      name: table.name,
      rates: table.rates,
      routes: routesOf(work, table),
    }));
    const names = [
      reference.name,
      ...Array.from({ length: sweep.points }, (_, at) => `point ${at + 1} of ${sweep.points}`),
    ];
    const outcome = await conduct(work, { tables, options, names, sweep }, stop);
    if (outcome?.kind === "sweep") {
      change("the sweep", {
        sweep: { basis: sweepBasis(work, swept.id), tableId: swept.id, title, sweep, curves: outcome.curves },
      });
    }
  });
}
