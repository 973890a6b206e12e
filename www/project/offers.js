// Two studies of price lists: which carrier to use where, and what to ask them for.
import { studyBasis } from "./basis.js";
import { repeatsOf } from "./margins.js";
import { designOf, findTable, questionFor, standingOf, tableOf } from "./workspace.js";

/** @import { AskVerdict, CarrierShare, Estimate, Units } from "../../pkg/bindings.js" */
/** @import { Kind } from "./studies.js" */

/**
 * `tableId` is a combination. With more than two carriers, `withouts` is their number. `tableIds` are those that were
 * repeated.
 * @typedef {import("./margins.js").Measured & { tableId: number, how: string, withouts: number, tableIds?: number[] }} CarriersSpec
 */
/** @typedef {{ name: string, cost: number | null, change: Estimate | null, cause: string | null }} Alone */
/** @typedef {{ cost: number, units: Units, alone: Alone[], shares: CarrierShare[], csv: string }} CarriersFigures */

/** `against` is the best cost at today's prices when the test ended. @typedef {AskVerdict & { key: string, against: number }} Trial */
/** The latest test first. @typedef {{ tableId: number, trials: Trial[] }} AsksSpec */

/** @type {Kind<CarriersSpec, CarriersFigures>} */
export const carriers = {
  basis: (work, { tableId }) => `${studyBasis(work, [tableId])} ${findTable(work, tableId)?.parts}`,
  questions: (work, { tableId, withouts }) => [
    ...[tableId, ...(tableOf(work, tableId).parts ?? [])].map((id) => questionFor(work, id)),
    ...Array.from({ length: withouts }, (_, at) => ({
      ...questionFor(work, tableId),
      variant: { family: { kind: /** @type {const} */ ("without") }, at },
    })),
  ],
  async read(call, work, spec, [best, ...others]) {
    const { tableId } = spec;
    if (best.causes) throw new Error(best.causes[0].text);
    const designs = others.flatMap(({ id }) => (id ? [designOf(work, id)] : []));
    const shares = await call(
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
          : await call("estimatedChange", best.cost, cost, repeatsOf(spec, [tableId, id]), units.currency);
      alone.push({ name: tableOf(work, id).name, cost, change, cause: causes?.[0].text ?? null });
    }
    return { cost: best.cost, units, alone, ...shares };
  },
};

/** @type {Kind<AsksSpec, object>} */
export const asks = {
  basis: (work, { tableId }) => studyBasis(work, [tableId]),
  questions: () => [],
  async read(call, work, { tableId, trials }) {
    const { rates } = tableOf(work, tableId);
    /** A test that format version 2 saved has only its sentence. @param {Trial} trial */
    const reworded = async (trial) =>
      trial.ends ? { ...trial, sentence: await call("sentenceOf", work.inputs, rates, trial) } : trial;
    return { trials: await Promise.all(trials.map(reworded)) };
  },
};
