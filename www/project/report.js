// What goes into the report, and the recommendation that it leads with.
import { isSearched } from "./basis.js";
import { repeatCount, repeatsOf } from "./margins.js";
import { comparableIds, isCurrentFor, isOrderCurrent, isStudyCurrent } from "./studies.js";
import { baselineFor, contestIn, moneyOf, particularsOf, tableAsBaseline } from "./summary.js";
import { printOf, referenceFirst, standingOf, tableOf } from "./workspace.js";

/** @import { Estimate } from "../../pkg/bindings.js" */
/** @import { Comparison } from "./studies.js" */
/** @import { Call, ReportChoices, Workspace } from "./types.js" */
/** @typedef {{ tableId: number, designId: string | null, name: string, isToday?: boolean }} Side */
/** @typedef {keyof typeof EXTRAS} Extra */
/** @typedef {NonNullable<Awaited<ReturnType<typeof adviceOf>>>} Advice */

/** The sections that follow the report's four pages, if the user asks for them. */
export const EXTRAS = {
  orders: "Every order",
  plan: "Plan",
  comparison: "Every design under every table",
  carriers: "Carriers",
  asks: "Prices to ask for",
  network: "Network figures",
  sweep: "Sweep",
  order: "Change order",
  waste: "Waste",
  failures: "Price of protection",
  detour: "Detour limit",
  latency: "Latency",
  inputs: "Rules and rates",
};

/** @type {(work: Workspace) => ReportChoices} */
export const choicesOf = (work) => work.report ?? { title: "", author: "", omittedTables: [] };

/** @type {(work: Workspace, changes: Partial<ReportChoices>) => Workspace} */
export const withChoices = (work, changes) => ({ ...work, report: { ...choicesOf(work), ...changes } });

/**
 * Work of format version 2 lists the sections that were left out of a report that had them all. A user who chose so
 * keeps the others.
 * @type {(work: Workspace) => Workspace}
 */
export function withSectionsAdded(work) {
  if (!work.report?.omittedSections) return work;
  const { omittedSections, ...choices } = work.report;
  const others = Object.keys(EXTRAS).filter((section) => !omittedSections.includes(section));
  return { ...work, report: { ...choices, addedSections: omittedSections.length > 0 ? others : [] } };
}

export const USUAL_TITLE = "What our network should cost";

/** @param {Workspace} work */
export const titleOf = (work) => choicesOf(work).title.trim() || USUAL_TITLE;

/** @type {(work: Workspace, section: Extra) => boolean} */
export const isSectionIn = (work, section) => choicesOf(work).addedSections?.includes(section) ?? false;

/** Whether the report may recommend it. @type {(work: Workspace, id: number) => boolean} */
export const isTicked = (work, id) => !choicesOf(work).omittedTables.includes(id);

/** Changes may be from the reference, so that is always in. @type {(work: Workspace, id: number) => boolean} */
export const isTableIn = (work, id) => id === work.referenceId || isTicked(work, id);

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
 * The tables to choose from: the ticked ones that have been optimized, or else all the ticked ones that have a design.
 * Telpak converts no currency, so a table in another one than the reference's stands alone while it is on show.
 * @type {(work: Workspace) => number[]}
 */
function contendersIn(work) {
  const { traits, best } = standingOf(work, work.activeId);
  const ids = comparableIds(work).filter((id) => isTicked(work, id));
  if (!traits.isComparable || ids.length === 0) return best.id === null ? [] : [work.activeId];
  const studied = contestIn(work)?.tableIds ?? [];
  const optimized = ids.filter((id) => studied.includes(id) || isSearched(work, id));
  return optimized.length > 0 ? optimized : ids;
}

/** The cheapest of those. The earlier wins a tie. @type {(work: Workspace) => number | undefined} */
export const recommendedId = (work) =>
  contendersIn(work).sort((a, b) => Number(standingOf(work, a).best.cost) - Number(standingOf(work, b).best.cost))[0];

/** The sections that have something current to say of the recommended table. @type {(work: Workspace) => Extra[]} */
export function sectionsOnOffer(work) {
  const id = recommendedId(work);
  if (id === undefined) return [];
  /** @param {"plan" | "protection" | "latency"} name */
  const isOfIt = (name) => isStudyCurrent(work, name) && work.studies[name]?.tableId === id;
  /** @type {Partial<Record<Extra, unknown>>} */
  const needs = {
    orders: work.inputs.leases,
    plan: isOfIt("plan"),
    comparison: isStudyCurrent(work, "comparison"),
    // These two set several tables side by side.
    carriers: isStudyCurrent(work, "carriers"),
    sweep: isStudyCurrent(work, "sweep"),
    asks: standingOf(work, id).traits.quotes,
    order: isOrderCurrent(work, id),
    failures: isOfIt("protection"),
    detour: isCurrentFor(work, "detour", id),
    latency: isOfIt("latency"),
  };
  return /** @type {Extra[]} */ (Object.keys(EXTRAS)).filter((section) => !(section in needs) || needs[section]);
}

/**
 * The recommended table's own. Every request alone costs otherwise under each table, so in place of that several tables
 * are measured from the recommended one.
 * @type {(call: Call, work: Workspace, tableId: number, tableIds: number[]) => Promise<import("./summary.js").Baseline>}
 */
async function oneBaseline(call, work, tableId, tableIds) {
  const own = await baselineFor(call, work, tableId);
  return own.kind === "alone" && tableIds.length > 1 ? tableAsBaseline(work, tableId) : own;
}

/**
 * Null if there is no design to recommend.
 * @param {Call} call
 * @param {Workspace} work
 * @param {(basis: string) => number | undefined} boundOf
 */
export async function adviceOf(call, work, boundOf) {
  const tableId = recommendedId(work);
  if (tableId === undefined) return null;
  const tableIds = contendersIn(work);
  const baseline = await oneBaseline(call, work, tableId, tableIds);
  const bills = [];
  for (const id of tableIds) {
    const amounts = await moneyOf(call, work, id, Number(standingOf(work, id).best.cost), baseline);
    bills.push({ ...amounts, tableId: id, name: tableOf(work, id).name });
  }
  const best = bills[tableIds.indexOf(tableId)];
  /** @type {import("./margins.js").Measured} */
  const study = contestIn(work) ?? {};
  const isExact = study.isExact === true;
  const repeats = repeatsOf(study, tableIds);
  // A table that names no currency is in that of the others.
  const currency = bills.map((bill) => bill.currency).find((sign) => sign !== "$") ?? "$";
  const { lead, sentence } = await call("recommend", {
    contenders: bills.map(({ tableId, name, cost }) => ({ name, cost, isReference: tableId === work.referenceId })),
    repeats,
    isExact,
    today: baseline.kind === "today" ? baseline.cost : null,
    currency,
  });
  const proven = { bound: boundOf(printOf(work, tableId)) };
  const { bound } = await call("yardsticks", work.inputs, tableOf(work, tableId).rates, best.cost, proven);
  return {
    ...best,
    ...(await particularsOf(call, work, tableId, String(standingOf(work, tableId).best.id))),
    isTheBaseline: baseline.tableId === tableId,
    bills,
    currency,
    sentence,
    lead,
    isExact,
    repeats: repeats.length > 0 ? repeatCount(study) : 0,
    bound: bound.cost,
    gap: await call("gapText", bound.cost, best.cost),
  };
}

/**
 * The two designs whose difference explains the advice: from the baseline's to the recommended, or where those are one,
 * from that to the next cheapest.
 * @type {(work: Workspace, advice: Advice) => { sides: Side[], estimate: Estimate | null | undefined } | null}
 */
export function differenceOf(work, { tableId, bills, baseline, change, lead, isTheBaseline }) {
  /** @type {(id: number) => Side} */
  const side = (id) => ({
    tableId: id,
    designId: standingOf(work, id).best.id,
    name: `the design for ${tableOf(work, id).name}`,
  });
  if (baseline.kind === "alone") return null;
  if (isTheBaseline) {
    const [next] = bills.filter((bill) => bill.tableId !== tableId).sort((a, b) => a.cost - b.cost);
    return { sides: [side(tableId), side(next.tableId)], estimate: lead };
  }
  if (baseline.tableId !== undefined) return { sides: [side(baseline.tableId), side(tableId)], estimate: change };
  const today = { tableId: work.referenceId, designId: work.keptId, name: "today's network", isToday: true };
  return work.keptId && change.cents !== 0 ? { sides: [today, side(tableId)], estimate: change } : null;
}
