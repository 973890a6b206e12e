// The kinds of study. A study's searches only add designs to the pool, and its figures are read from there.
//
// While what it read is unchanged, a study is current and its figures follow the pool. After that they stay as they
// last were, and show as out of date.
import { studyBasis } from "./basis.js";
import { latency } from "./latency.js";
import { repeatsAt } from "./margins.js";
import { asks, carriers } from "./offers.js";
import { plan } from "./plan.js";
import { protection } from "./protection.js";
import {
  baselineId,
  designOf,
  printOf,
  printsOf,
  questionFor,
  referenceFirst,
  standingOf,
  tableOf,
} from "./workspace.js";

/** @import { ComparisonFigures, Estimate, Sweep, SweepCurves, Units } from "../../pkg/bindings.js" */
/** @import { LatencySpec, LatencyStudy } from "./latency.js" */
/** @import { Measured } from "./margins.js" */
/** @import { AsksSpec, CarriersFigures, CarriersSpec } from "./offers.js" */
/** @import { PlanResult, PlanSpec } from "./plan.js" */
/** @import { ProtectionSpec, ProtectionStudy } from "./protection.js" */
/** @import { Call, Best, Question, Workspace } from "./types.js" */

/**
 * @template Spec, Figures
 * @typedef {object} Kind
 * @property {(work: Workspace, spec: Spec) => string} basis The fingerprint of all that it reads.
 * @property {(work: Workspace, spec: Spec) => Question[]} questions What it asks of the pool.
 * @property {(call: Call, work: Workspace, spec: Spec, bests: Best[]) => Promise<Figures>} read
 * @property {(spec: Spec) => string[]} [holds] The designs that it refers to, besides the answers.
 */

/** `setAside` says what its costs leave out. @typedef {{ basis: string, designIds: (string | null)[], setAside?: string }} Kept */

// `recorded` has costs whose routes format version 1 didn't save, and `lacksRoutes` says that one of them is on show.

/** @typedef {Measured & { how: string, tableIds: number[] }} ComparisonSpec */
/** @typedef {ComparisonSpec & Kept & ComparisonFigures & { keptIsToday: boolean }} Comparison */

/** @typedef {Measured & { tableId: number, title: string, sweep: Sweep, recorded: number[] }} SweepSpec */
/** @typedef {SweepSpec & Kept & { curves: SweepCurves, units: Units, tableName: string, lacksRoutes: boolean, isFromTheBill?: boolean }} SweepResult */

/** @typedef {Measured & { tableId: number, limit: number, recorded: number | null }} DetourSpec */
/**
 * One that was out of date when it was saved may have no estimate.
 * @typedef {DetourSpec & Kept & { free: number, limited: number, extra: number, estimate?: Estimate | null, units: Units, lacksRoutes: boolean }} DetourCost
 */

/** @typedef {{ tableId: number, how: string, limit: number, beforeId: string, afterId: string, mendsBackups?: boolean }} OrderSpec */
/** @typedef {OrderSpec & Kept} Order */

/** @typedef {{ comparison: ComparisonSpec, sweep: SweepSpec, detour: DetourSpec, latency: LatencySpec, order: OrderSpec, protection: ProtectionSpec, carriers: CarriersSpec, asks: AsksSpec, plan: PlanSpec }} Specs */
/** @typedef {{ comparison: Comparison, sweep: SweepResult, detour: DetourCost, latency: LatencyStudy, order: Order, protection: ProtectionStudy, carriers: CarriersSpec & Kept & CarriersFigures, asks: AsksSpec & Kept, plan: PlanResult & Kept }} Studies */

/** @type {(work: Workspace, questions: Question[], bests: Best[]) => import("../engine/designs.js").Entry[]} */
const entriesOf = (work, questions, bests) =>
  questions.map((question, at) => ({ question, design: designOf(work, bests[at].id) }));

/** The tables that have a design, in the reference's currency. @param {Workspace} work */
export const comparableIds = (work) =>
  work.standings.filter(({ best, traits }) => best.id !== null && traits.isComparable).map(({ tableId }) => tableId);

/** @type {Kind<ComparisonSpec, ComparisonFigures & { keptIsToday: boolean }>} */
const comparison = {
  basis(work) {
    const ids = referenceFirst(work).map(({ id }) => id);
    return `${studyBasis(work, ids)} ${ids}`;
  },
  questions: (work, { tableIds }) => tableIds.map((id) => questionFor(work, id)),
  async read(call, work, spec, bests) {
    const entries = entriesOf(work, comparison.questions(work, spec), bests);
    const names = spec.tableIds.map((id) => tableOf(work, id).name);
    const measured = { repeats: spec.repeats, isExact: spec.isExact };
    const figures = await call("comparison", work.inputs, entries, designOf(work, work.keptId), names, measured);
    return { ...figures, keptIsToday: work.todayId !== null };
  },
};

/** @type {Kind<SweepSpec, Omit<SweepResult, keyof (SweepSpec & Kept)>>} */
const sweep = {
  basis(work, { tableId, sweep: { variable } }) {
    // A sweep of one carrier's prices finds it by name.
    const carrier = "carrier" in variable && variable.carrier;
    const place = carrier ? printsOf(work, tableId)?.carriers.indexOf(carrier) : "";
    return `${studyBasis(work, [work.referenceId, tableId])} ${place}`;
  },
  questions: (work, spec) => [
    questionFor(work, work.referenceId),
    ...Array.from({ length: spec.sweep.points }, (_, at) => ({
      ...questionFor(work, spec.tableId),
      variant: { family: { kind: /** @type {const} */ ("sweep"), sweep: spec.sweep }, at },
    })),
  ],
  async read(call, work, spec, bests) {
    const entries = entriesOf(work, sweep.questions(work, spec), bests);
    const curves = await call("curves", work.inputs, entries, designOf(work, work.keptId), spec.sweep, spec.recorded, {
      repeats: spec.repeats,
      isExact: spec.isExact,
    });
    return {
      curves,
      units: standingOf(work, spec.tableId).traits.units,
      tableName: tableOf(work, spec.tableId).name,
      ...(work.inputs.leases && { isFromTheBill: true }),
      lacksRoutes: curves.points.some((point, at) => point.optimized !== bests[at + 1].cost),
    };
  },
};

/** @type {Kind<DetourSpec, Omit<DetourCost, keyof (DetourSpec & Kept)>>} */
const detour = {
  basis: (work, { tableId }) => printOf(work, tableId),
  questions: (work, { tableId, limit }) =>
    [limit, null].map((maxDetour) => ({ ...questionFor(work, tableId), maxDetour })),
  async read(call, work, spec, [within, without]) {
    const { tableId, recorded } = spec;
    if (within.causes || without.causes) throw new Error((within.causes ?? without.causes)?.[0].text);
    const free = Math.min(without.cost, recorded ?? Infinity);
    const { cents: extra } = await call("costChange", free, within.cost);
    const { units } = standingOf(work, tableId).traits;
    const estimate = await call("estimatedChange", free, within.cost, repeatsAt(spec, [1, 0]), units.currency);
    return { free, limited: within.cost, extra, estimate, units, lacksRoutes: free < without.cost };
  },
};

/** @type {Kind<OrderSpec, object>} */
const order = {
  basis: (work, { tableId }) => studyBasis(work, [tableId]),
  questions: () => [],
  read: async () => ({}),
  holds: ({ beforeId, afterId }) => [beforeId, afterId],
};

/** @type {{ [Name in keyof Specs]: Kind<Specs[Name], object> }} */
export const KINDS = { comparison, sweep, detour, latency, order, protection, carriers, asks, plan };

/** @type {<Name extends keyof Specs>(work: Workspace, name: Name) => boolean} */
export function isStudyCurrent(work, name) {
  const study = /** @type {(Specs[typeof name] & Kept) | undefined} */ (work.studies[name]);
  return study !== undefined && study.basis === KINDS[name].basis(work, study);
}

/** Whether a study of one table is current, and of these rates. @type {(work: Workspace, name: "detour" | "order" | "asks", tableId: number) => boolean} */
export function isCurrentFor(work, name, tableId) {
  const study = work.studies[name];
  return study !== undefined && isStudyCurrent(work, name) && printOf(work, study.tableId) === printOf(work, tableId);
}

/**
 * Without today's routes an order starts from the best design, and holds until any but its own result beats that.
 * @type {(work: Workspace, tableId: number) => boolean}
 */
export function isOrderCurrent(work, tableId) {
  if (!isCurrentFor(work, "order", tableId)) return false;
  return work.todayId !== null || work.studies.order?.designIds.includes(baselineId(work, tableId)) === true;
}
