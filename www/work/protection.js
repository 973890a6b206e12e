// The price of protection, as a kind of study.
import { basisOf } from "./basis.js";
import { designOf, findTable, questionFor, standingOf, tableOf } from "./workspace.js";

/** @import { Protection, ProtectionPrice, Units } from "../../pkg/telpak.js" */
/** @import { Kept, Kind } from "./studies.js" */

/** The curve is for `level`. @typedef {{ tableId: number, level: Protection, steps: number, how: string }} ProtectionPlan */
/** @typedef {{ price: ProtectionPrice, csv: string, units: Units, tableName: string }} ProtectionFigures */
/** @typedef {ProtectionPlan & Kept & ProtectionFigures} ProtectionStudy */

/** @type {Kind<ProtectionPlan, ProtectionFigures>} */
export const protection = {
  basis: (work, { tableId }) => basisOf(work.inputs, [work.settings.maxDetour, findTable(work, tableId)?.rates]),
  questions(work, { tableId, level, steps }) {
    const question = questionFor(work, tableId);
    const family = { kind: /** @type {const} */ ("protection"), level, maxDetour: question.maxDetour };
    return Array.from({ length: steps }, (_, at) => ({ ...question, variant: { family, at } }));
  },
  async read(ask, work, { tableId, level }, bests) {
    const designs = bests.flatMap(({ id }) => (id === null ? [] : [designOf(work, id)]));
    return {
      ...(await ask("protectionPrice", work.inputs, questionFor(work, tableId), level, designs)),
      units: standingOf(work, tableId).traits.units,
      tableName: tableOf(work, tableId).name,
    };
  },
};
