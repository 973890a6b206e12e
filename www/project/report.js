// What goes into the report and the workbook, and the recommendation that they lead with.
import { repeatCount, repeatsOf } from "./margins.js";
import { isStudyCurrent } from "./studies.js";
import { designOf, hasToday, printOf, referenceFirst, standingOf, tableOf } from "./workspace.js";

/** @import { Measured } from "./margins.js" */
/** @import { Comparison } from "./studies.js" */
/** @import { Call, ReportChoices, Workspace } from "./types.js" */
/** @typedef {keyof typeof SECTIONS} Section */
/** @typedef {NonNullable<Awaited<ReturnType<typeof adviceOf>>>} Advice */

/** In the order of the report. */
export const SECTIONS = {
  orders: "Order list",
  plan: "Plan",
  comparison: "Comparison",
  difference: "Where the difference comes from",
  carriers: "Carriers",
  network: "Network and map",
  sweep: "Sweep",
  order: "Change order",
  waste: "Waste",
  asks: "Prices to ask for",
  failures: "Failures and protection",
  detour: "Detour limit",
  latency: "Latency",
  inputs: "Inputs and method",
};

/** @type {(work: Workspace) => ReportChoices} */
export const choicesOf = (work) => work.report ?? { title: "", author: "", omittedSections: [], omittedTables: [] };

/** @type {(work: Workspace, changes: Partial<ReportChoices>) => Workspace} */
export const withChoices = (work, changes) => ({ ...work, report: { ...choicesOf(work), ...changes } });

export const USUAL_TITLE = "What our leased lines should cost";

/** @param {Workspace} work */
export const titleOf = (work) => choicesOf(work).title.trim() || USUAL_TITLE;

/** @type {(work: Workspace, section: Section) => boolean} */
export const isSectionIn = (work, section) => !choicesOf(work).omittedSections.includes(section);

/** Every change is from the reference, and the evidence is of the active table, so those two are always in. @type {(work: Workspace, id: number) => boolean} */
export const isTableIn = (work, id) =>
  id === work.referenceId || id === work.activeId || !choicesOf(work).omittedTables.includes(id);

/** @param {Workspace} work */
export const tablesIn = (work) => referenceFirst(work).filter(({ id }) => isTableIn(work, id));

/** A comparison's figures, less those of the tables that are left out. @type {(work: Workspace, comparison: Comparison) => Comparison} */
export function narrowed(work, comparison) {
  /** @type {<T>(list: T[]) => T[]} */
  const only = (list) => list.filter((_, at) => at === 0 || isTableIn(work, comparison.tableIds[at]));
  const results = only(comparison.results).map((result) => ({ ...result, underEach: only(result.underEach) }));
  return { ...comparison, results };
}

/**
 * The tables to choose from: those that a current study has given the same search, or else the active one alone.
 * @type {(work: Workspace) => { name: "comparison" | "carriers" | null, study: Measured & { tableIds?: number[] }, ids: number[] }}
 */
function contestOf(work) {
  for (const name of /** @type {const} */ (["comparison", "carriers"])) {
    const study = work.studies[name];
    const ids = study?.tableIds?.filter((id) => isTableIn(work, id));
    if (study && ids?.length && isStudyCurrent(work, name)) return { name, study, ids };
  }
  return { name: null, study: {}, ids: [work.activeId] };
}

/**
 * Null if there is no design to recommend.
 * @type {(call: Call, work: Workspace, boundOf: (basis: string) => number | undefined) => Promise<import("../../pkg/bindings.js").Recommendation & { tableIds: number[], names: string[], currency: string, repeats: number, isExact: boolean, movedToday: number, backups: number, yardsticks: ReturnType<typeof import("../engine/margins.js").limitsOf> } | null>}
 */
export async function adviceOf(call, work, boundOf) {
  const { study, ids: tableIds } = contestOf(work);
  const standings = tableIds.map((id) => standingOf(work, id));
  if (standings.some(({ best }) => best.cost === null)) return null;
  const names = tableIds.map((id) => tableOf(work, id).name);
  const contenders = standings.map(({ tableId, best }, at) => ({
    name: names[at],
    cost: Number(best.cost),
    isReference: tableId === work.referenceId,
  }));
  const reference = standingOf(work, work.referenceId);
  const today = hasToday(work) && standings.every(({ traits }) => traits.isComparable) ? reference.kept : null;
  // A table that names no currency is in that of the others.
  const currency = standings.map(({ traits }) => traits.units.currency).find((sign) => sign !== "$") ?? "$";
  const isExact = study.isExact === true;
  const repeats = repeatsOf(study, tableIds);
  const found = await call("recommend", { contenders, repeats, isExact, today: today?.cost ?? null, currency });

  const { rates } = tableOf(work, tableIds[found.best]);
  const cost = found.bills[found.best].monthly;
  const yardsticks = await call("limitsOf", work.inputs, rates, cost, boundOf(printOf(work, tableIds[found.best])));
  const design = designOf(work, standings[found.best].best.id);
  const { backups } = (await call("design", work.inputs, { rates }, design)).view.statistics;
  const movedToday = today?.rerouted ?? 0;
  return { ...found, tableIds, names, currency, repeats: repeatCount(study), isExact, movedToday, backups, yardsticks };
}

/**
 * The two designs whose difference explains the advice: from today's or the reference's, to the cheapest other.
 * @type {(work: Workspace, advice: Advice) => { tableId: number, designId: string, name: string, isToday?: boolean }[] | null}
 */
export function sidesOf(work, { tableIds, names, bills, best, today }) {
  /** @param {number} at */
  const side = (at) => ({
    tableId: tableIds[at],
    designId: String(standingOf(work, tableIds[at]).best.id),
    name: `the design for ${names[at]}`,
  });
  if (today && work.keptId && bills[best].change?.cents !== 0)
    return [{ tableId: work.referenceId, designId: work.keptId, name: "today's network", isToday: true }, side(best)];
  const [, next] = bills.map((_, at) => at).sort((a, b) => bills[a].monthly - bills[b].monthly);
  if (next === undefined) return null;
  return tableIds[best] === work.referenceId ? [side(best), side(next)] : [side(next), side(best)];
}
