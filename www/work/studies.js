// The kinds of study. A study's searches only add designs to the pool, and its figures are read from there.
//
// While what it read is unchanged, a study is current and its figures follow the pool. After that they stay as they
// last were, and show as out of date.
import { priceBasis, studyBasis } from "./basis.js";
import { repeatsAt } from "./margins.js";
import { asks, carriers } from "./offers.js";
import { protection } from "./protection.js";
import { baselineId, designOf, findTable, questionFor, referenceFirst, standingOf, tableOf } from "./workspace.js";

/** @import { ComparisonFigures, Estimate, Sweep, SweepCurves, Units } from "../../pkg/telpak.js" */
/** @import { Measured } from "./margins.js" */
/** @import { AsksPlan, CarriersFigures, CarriersPlan } from "./offers.js" */
/** @import { ProtectionPlan, ProtectionStudy } from "./protection.js" */
/** @import { Ask, Best, Question, Workspace } from "./types.js" */

/**
 * @template Plan, Figures
 * @typedef {object} Kind
 * @property {(work: Workspace, plan: Plan) => string} basis The fingerprint of all that it reads.
 * @property {(work: Workspace, plan: Plan) => Question[]} questions What it asks of the pool.
 * @property {(ask: Ask, work: Workspace, plan: Plan, bests: Best[]) => Promise<Figures>} read
 * @property {(plan: Plan) => string[]} [holds] The designs that it refers to, besides the answers.
 */

/** @typedef {{ basis: string, designIds: (string | null)[] }} Kept */

// `recorded` has costs whose routes format version 1 didn't save, and `lacksRoutes` says that one of them is on show.

/** @typedef {Measured & { how: string, tableIds: number[] }} ComparisonPlan */
/** @typedef {ComparisonPlan & Kept & ComparisonFigures & { keptIsToday: boolean }} Comparison */

/** @typedef {{ tableId: number, title: string, sweep: Sweep, recorded: number[] }} SweepPlan */
/** @typedef {SweepPlan & Kept & { curves: SweepCurves, units: Units, tableName: string, lacksRoutes: boolean }} SweepResult */

/** @typedef {Measured & { tableId: number, limit: number, recorded: number | null }} DetourPlan */
/** One that was out of date when it was saved may have no estimate. @typedef {DetourPlan & Kept & { free: number, limited: number, extra: number, estimate?: Estimate | null, units: Units, lacksRoutes: boolean }} DetourCost */

/** @typedef {{ tableId: number, how: string, limit: number, beforeId: string, afterId: string, mendsBackups?: boolean }} OrderPlan */
/** @typedef {OrderPlan & Kept} Order */

/** @typedef {{ comparison: ComparisonPlan, sweep: SweepPlan, detour: DetourPlan, order: OrderPlan, protection: ProtectionPlan, carriers: CarriersPlan, asks: AsksPlan }} Plans */
/** @typedef {{ comparison: Comparison, sweep: SweepResult, detour: DetourCost, order: Order, protection: ProtectionStudy, carriers: CarriersPlan & Kept & CarriersFigures, asks: AsksPlan & Kept }} Studies */

/** @type {(work: Workspace, questions: Question[], bests: Best[]) => import("../worker/designs.js").Entry[]} */
const entriesOf = (work, questions, bests) =>
  questions.map((question, at) => ({ question, design: designOf(work, bests[at].id) }));

/** The tables that have a design, in the reference's currency. @param {Workspace} work */
export const comparableIds = (work) =>
  work.standings.filter(({ best, traits }) => best.id !== null && traits.isComparable).map(({ tableId }) => tableId);

/** @type {Kind<ComparisonPlan, ComparisonFigures & { keptIsToday: boolean }>} */
const comparison = {
  basis(work) {
    const ids = referenceFirst(work).map(({ id }) => id);
    return `${studyBasis(work, ids)} ${ids}`;
  },
  questions: (work, { tableIds }) => tableIds.map((id) => questionFor(work, id)),
  async read(ask, work, plan, bests) {
    const entries = entriesOf(work, comparison.questions(work, plan), bests);
    const names = plan.tableIds.map((id) => tableOf(work, id).name);
    const measured = { repeats: plan.repeats, isExact: plan.isExact };
    const figures = await ask("comparison", work.inputs, entries, designOf(work, work.keptId), names, measured);
    return { ...figures, keptIsToday: work.todayId !== null };
  },
};

/** @type {Kind<SweepPlan, Omit<SweepResult, keyof (SweepPlan & Kept)>>} */
const sweep = {
  basis: (work, { tableId }) => studyBasis(work, [work.referenceId, tableId]),
  questions: (work, plan) => [
    questionFor(work, work.referenceId),
    ...Array.from({ length: plan.sweep.points }, (_, at) => ({
      ...questionFor(work, plan.tableId),
      variant: { family: { kind: /** @type {const} */ ("sweep"), sweep: plan.sweep }, at },
    })),
  ],
  async read(ask, work, plan, bests) {
    const entries = entriesOf(work, sweep.questions(work, plan), bests);
    const curves = await ask("curves", work.inputs, entries, designOf(work, work.keptId), plan.sweep, plan.recorded);
    return {
      curves,
      units: standingOf(work, plan.tableId).traits.units,
      tableName: tableOf(work, plan.tableId).name,
      lacksRoutes: curves.points.some((point, at) => point.optimized !== bests[at + 1].cost),
    };
  },
};

/** @type {Kind<DetourPlan, Omit<DetourCost, keyof (DetourPlan & Kept)>>} */
const detour = {
  basis: (work, { tableId }) => priceBasis(work.inputs, findTable(work, tableId)?.rates ?? ""),
  questions: (work, { tableId, limit }) =>
    [limit, null].map((maxDetour) => ({ ...questionFor(work, tableId), maxDetour })),
  async read(ask, work, plan, [within, without]) {
    const { tableId, recorded } = plan;
    if (within.causes || without.causes) throw new Error((within.causes ?? without.causes)?.[0].text);
    const free = Math.min(without.cost, recorded ?? Infinity);
    const { cents: extra } = await ask("costChange", free, within.cost);
    const { units } = standingOf(work, tableId).traits;
    const estimate = await ask("estimatedChange", free, within.cost, repeatsAt(plan, [1, 0]), units.currency);
    return { free, limited: within.cost, extra, estimate, units, lacksRoutes: free < without.cost };
  },
};

/** @type {Kind<OrderPlan, object>} */
const order = {
  basis: (work, { tableId }) => studyBasis(work, [tableId]),
  questions: () => [],
  read: async () => ({}),
  holds: ({ beforeId, afterId }) => [beforeId, afterId],
};

/** @type {{ [Name in keyof Plans]: Kind<Plans[Name], object> }} */
export const KINDS = { comparison, sweep, detour, order, protection, carriers, asks };

/** @type {<Name extends keyof Plans>(work: Workspace, name: Name) => boolean} */
export function isStudyCurrent(work, name) {
  const study = /** @type {(Plans[typeof name] & Kept) | undefined} */ (work.studies[name]);
  return study !== undefined && study.basis === KINDS[name].basis(work, study);
}

/** Whether a study of one table is current, and of these rates. @type {(work: Workspace, name: "detour" | "order" | "asks", tableId: number) => boolean} */
export function isCurrentFor(work, name, tableId) {
  const study = work.studies[name];
  return (
    study !== undefined &&
    isStudyCurrent(work, name) &&
    tableOf(work, study.tableId).rates === tableOf(work, tableId).rates
  );
}

/**
 * Without today's routes an order starts from the best design, and holds until any but its own result beats that.
 * @type {(work: Workspace, tableId: number) => boolean}
 */
export function isOrderCurrent(work, tableId) {
  if (!isCurrentFor(work, "order", tableId)) return false;
  return work.todayId !== null || work.studies.order?.designIds.includes(baselineId(work, tableId)) === true;
}
