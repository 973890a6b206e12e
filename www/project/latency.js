// The price of latency, as a kind of study.
import { basisOf } from "./basis.js";
import { designOf, printsOf, questionFor, standingOf, tableOf } from "./workspace.js";

/** @import { LatencyPrice, Units } from "../../pkg/bindings.js" */
/** @import { Kept, Kind } from "./studies.js" */

/** @typedef {import("./margins.js").Measured & { tableId: number, steps: number }} LatencySpec */
/** @typedef {{ price: LatencyPrice, units: Units, tableName: string }} LatencyFigures */
/** @typedef {LatencySpec & Kept & LatencyFigures} LatencyStudy */

/** @type {Kind<LatencySpec, LatencyFigures>} */
export const latency = {
  // Each step sets the default limit itself, so the price outlasts a change of that.
  basis: (work, { tableId }) => basisOf(work.settings.maxDetour, printsOf(work, tableId)?.latency),
  questions(work, { tableId, steps }) {
    const question = questionFor(work, tableId);
    const family = { kind: /** @type {const} */ ("latency"), maxDetour: question.maxDetour };
    return Array.from({ length: steps }, (_, at) => ({ ...question, variant: { family, at } }));
  },
  async read(call, work, { tableId, repeats = [] }, bests) {
    const designs = bests.flatMap(({ id }) => (id === null ? [] : [designOf(work, id)]));
    const price = await call("latencyPrice", work.inputs, questionFor(work, tableId), designs, repeats);
    return { price, units: standingOf(work, tableId).traits.units, tableName: tableOf(work, tableId).name };
  },
};
