// Two studies of price lists: which carrier to use where, and what to ask them for.
import { studyBasis } from "./basis.js";
import { repeatsOf } from "./margins.js";
import { designOf, findTable, questionFor, standingOf, tableOf } from "./workspace.js";

/** @import { AskVerdict, CarrierShare, Estimate, Units } from "../../pkg/telpak.js" */
/** @import { Kind } from "./studies.js" */

/** `tableId` is a combination. With more than two carriers, `withouts` is their number. `tableIds` are those that were repeated. @typedef {import("./margins.js").Measured & { tableId: number, how: string, withouts: number, tableIds?: number[] }} CarriersPlan */
/** @typedef {{ name: string, cost: number | null, change: Estimate | null, cause: string | null }} Alone */
/** @typedef {{ cost: number, units: Units, alone: Alone[], shares: CarrierShare[], csv: string }} CarriersFigures */

/** `against` is the best cost at today's prices when the test ended. @typedef {AskVerdict & { key: string, against: number }} Trial */
/** The latest test first. @typedef {{ tableId: number, trials: Trial[] }} AsksPlan */

/** @type {Kind<CarriersPlan, CarriersFigures>} */
export const carriers = {
  basis: (work, { tableId }) => `${studyBasis(work, [tableId])} ${findTable(work, tableId)?.parts}`,
  questions: (work, { tableId, withouts }) => [
    ...[tableId, ...(tableOf(work, tableId).parts ?? [])].map((id) => questionFor(work, id)),
    ...Array.from({ length: withouts }, (_, at) => ({
      ...questionFor(work, tableId),
      variant: { family: { kind: /** @type {const} */ ("without") }, at },
    })),
  ],
  async read(ask, work, plan, [best, ...others]) {
    const { tableId } = plan;
    if (best.causes) throw new Error(best.causes[0].text);
    const designs = others.flatMap(({ id }) => (id ? [designOf(work, id)] : []));
    const shares = await ask(
      "carrierShares",
      work.inputs,
      questionFor(work, tableId),
      designOf(work, best.id),
      designs,
    );
    const { units } = standingOf(work, tableId).traits;
    const alone = [];
    for (const [at, id] of (tableOf(work, tableId).parts ?? []).entries()) {
      const { cost, causes } = others[at];
      const change =
        cost === null
          ? null
          : await ask("estimatedChange", best.cost, cost, repeatsOf(plan, [tableId, id]), units.currency);
      alone.push({ name: tableOf(work, id).name, cost, change, cause: causes?.[0].text ?? null });
    }
    return { cost: best.cost, units, alone, ...shares };
  },
};

/** @type {Kind<AsksPlan, object>} */
export const asks = {
  basis: (work, { tableId }) => studyBasis(work, [tableId]),
  questions: () => [],
  read: async () => ({}),
};
