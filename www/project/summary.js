// Where the user stands with one design. The sidebar, the report's first page and the workbook all read it from here.
import { isSearched } from "./basis.js";
import { contextOf, ownRoutes } from "./leases.js";
import { repeatsOf } from "./margins.js";
import { isStudyCurrent } from "./studies.js";
import { designOf, hasToday, standingOf, tableOf } from "./workspace.js";

/** @import { Estimate, Exposure, Losses, OrderList } from "../../pkg/bindings.js" */
/** @import { Measured } from "./margins.js" */
/** @import { Call, Workspace } from "./types.js" */

/** What a cost is measured from. @typedef {{ kind: "today" | "table" | "alone", name: string, cost: number, tableId?: number }} Baseline */
/** @typedef {{ cost: number, yearly: number, currency: string, baseline: Baseline, change: Estimate }} Money */
/**
 * @typedef {object} Particulars
 * @property {boolean} isOptimized
 * @property {OrderList | null} orders With leases.
 * @property {string} shortfall What today's leases don't carry, if anything.
 * @property {Exposure} exposure
 * @property {Exposure | null} todaysExposure
 * @property {"cuts" | "cities" | null} weakness The failures that the design stands less well than today's network.
 */

/** Each figure's one name. */
export const FIGURES = {
  today: "Today's bill",
  cost: "Monthly cost",
  yearly: "Yearly cost",
  alone: "Each request alone",
  bound: "Lower bound",
  newBill: "New bill",
  installation: "Installation",
  exitCharges: "Exit charges",
  oneTime: "One-time cost",
  payback: "Payback",
};

/** The name of a difference from the baseline. @param {Pick<Baseline, "kind" | "name">} baseline */
export const against = ({ kind, name }) => `Against ${kind === "table" ? name : name.toLowerCase()}`;
export const AGAINST_TODAY = against({ kind: "today", name: FIGURES.today });

/**
 * The current study that gave several tables the same search, and so has the margins of their differences.
 * @type {(work: Workspace) => (Measured & { tableIds?: number[], how: string }) | undefined}
 */
export function contestIn(work) {
  const names = /** @type {const} */ (["comparison", "carriers"]).filter((name) => isStudyCurrent(work, name));
  return names.map((name) => work.studies[name]).find((study) => study?.tableIds?.length);
}

/** @type {(work: Workspace, tableId: number) => Baseline} */
export const tableAsBaseline = (work, tableId) => ({
  kind: "table",
  name: tableOf(work, tableId).name,
  cost: Number(standingOf(work, tableId).best.cost),
  tableId,
});

/**
 * Today's bill, or else the reference table's best cost, or else every request alone. A reference that has had no search
 * would flatter a table that has had one.
 * @type {(call: Call, work: Workspace, tableId: number) => Promise<Baseline>}
 */
export async function baselineFor(call, work, tableId) {
  const { referenceId } = work;
  const { kept, best } = standingOf(work, referenceId);
  const { todaysBill, isComparable } = standingOf(work, tableId).traits;
  const today = todaysBill ?? (hasToday(work) && isComparable ? kept?.cost : undefined);
  if (today !== undefined) return { kind: "today", name: FIGURES.today, cost: today };
  const isFair = isSearched(work, referenceId) || !(isSearched(work, tableId) || tableOf(work, tableId).parts);
  if (tableId !== referenceId && isComparable && best.cost !== null && isFair)
    return tableAsBaseline(work, referenceId);
  const { direct } = await call("yardsticks", work.inputs, tableOf(work, tableId).rates, 0, {});
  return { kind: "alone", name: FIGURES.alone, cost: direct.cost };
}

/** Quick enough to follow a search. @type {(call: Call, work: Workspace, tableId: number, cost: number, from?: Baseline) => Promise<Money>} */
export async function moneyOf(call, work, tableId, cost, from) {
  const { traits, best } = standingOf(work, tableId);
  const { currency } = traits.units;
  const baseline = from ?? (await baselineFor(call, work, tableId));
  /** @type {Measured} */
  const study = (cost === best.cost && baseline.kind !== "alone" && contestIn(work)) || {};
  const ids = baseline.tableId === undefined ? [tableId] : [baseline.tableId, tableId];
  const costs = [baseline.cost, cost].slice(-ids.length);
  const { bills } = await call("recommend", {
    contenders: costs.map((cost, at) => ({ name: "", cost, isReference: at === 0 })),
    repeats: repeatsOf(study, ids),
    isExact: study.isExact === true,
    today: baseline.kind === "table" ? null : baseline.cost,
    currency,
  });
  const { yearly, change } = bills[ids.length - 1];
  return { cost, yearly, currency, baseline, change: /** @type {Estimate} */ (change) };
}

/** As shares are shown, in which any loss is more than none. @type {(percent: number, than: number) => boolean} */
export const isMoreLoss = (percent, than) =>
  than === 0 ? percent > 0 : Math.round(10 * percent) > Math.round(10 * than);

/** @type {(design: Losses, today: Losses) => boolean} */
const isWorse = (design, today) =>
  isMoreLoss(design.worstPercent, today.worstPercent) || isMoreLoss(100 - design.safePercent, 100 - today.safePercent);

/** @type {(call: Call, work: Workspace, tableId: number, designId: string) => Promise<Particulars>} */
export async function particularsOf(call, work, tableId, designId) {
  const { inputs } = work;
  const { rates } = tableOf(work, tableId);
  const design = designOf(work, designId);
  const routes = await call("fitted", inputs, { rates }, design);
  const orders = inputs.leases
    ? (await call("orderList", inputs, { rates, routes }, contextOf(work, tableId))).list
    : null;
  const shortfall = inputs.leases ? (await call("asLeased", inputs, rates, ownRoutes(work))).today.shortfall : "";
  const exposure = await call("exposure", inputs, rates, design);
  const todaysRates = tableOf(work, work.referenceId).rates;
  const todaysExposure = hasToday(work) ? await call("todaysExposure", inputs, todaysRates, ownRoutes(work)) : null;
  // With every lease kept, whatever today's network survives can still be survived.
  const keepsAll = orders?.items.every(({ action }) => action !== "cancel") ?? false;
  const kinds = /** @type {const} */ (["cuts", "cities"]);
  const weakness = todaysExposure && !keepsAll && kinds.find((kind) => isWorse(exposure[kind], todaysExposure[kind]));
  return {
    isOptimized: isSearched(work, tableId),
    orders,
    shortfall,
    exposure,
    todaysExposure,
    weakness: weakness || null,
  };
}
