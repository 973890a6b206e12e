// The price of protection, as a kind of study, and the protection that a load undoes.
import { basisOf } from "./basis.js";
import { repeatsAt } from "./margins.js";
import { designOf, findTable, questionFor, standingOf, tableOf } from "./workspace.js";

/** @import { Estimate, Inputs, Protection, ProtectionPrice, Units } from "../../pkg/telpak.js" */
/** @import { Kept, Kind } from "./studies.js" */

/** The curve is for `level`. @typedef {import("./margins.js").Measured & { tableId: number, level: Protection, steps: number, how: string }} ProtectionPlan */
/** `estimates` are of what each step adds. A study that was out of date when it was saved may have none. @typedef {{ price: ProtectionPrice, estimates?: (Estimate | null)[], csv: string, units: Units, tableName: string }} ProtectionFigures */
/** @typedef {ProtectionPlan & Kept & ProtectionFigures} ProtectionStudy */

/** @type {Kind<ProtectionPlan, ProtectionFigures>} */
export const protection = {
  basis: (work, { tableId }) => basisOf(work.inputs, [work.settings.maxDetour, findTable(work, tableId)?.rates]),
  questions(work, { tableId, level, steps }) {
    const question = questionFor(work, tableId);
    const family = { kind: /** @type {const} */ ("protection"), level, maxDetour: question.maxDetour };
    return Array.from({ length: steps }, (_, at) => ({ ...question, variant: { family, at } }));
  },
  async read(ask, work, plan, bests) {
    const { tableId, level } = plan;
    const designs = bests.flatMap(({ id }) => (id === null ? [] : [designOf(work, id)]));
    const { price, csv } = await ask("protectionPrice", work.inputs, questionFor(work, tableId), level, designs);
    const { units } = standingOf(work, tableId).traits;
    const estimates = await Promise.all(
      price.steps.map(({ cost }, at) =>
        ask("estimatedChange", price.steps[0].cost, cost, repeatsAt(plan, [0, at]), units.currency),
      ),
    );
    return { price, estimates, csv, units, tableName: tableOf(work, tableId).name };
  },
};

/** Protection is a column of the requests, so others that are loaded in their place don't inherit it. @type {(ask: import("./types.js").Ask, before: Inputs, after: Inputs) => Promise<string | null>} */
export async function lapseOfProtection(ask, before, after) {
  /** @param {Inputs} inputs */
  const tally = async (inputs) => {
    const { requestProtection, requestMiles } = await ask("geography", inputs);
    const covered = requestProtection.filter((level) => level !== "none").length;
    return { covered, bare: requestMiles.length - covered };
  };
  const was = await tally(before);
  if (was.covered === 0) return null;
  const now = await tally(after);
  if (now.covered >= was.covered && now.bare <= was.bare) return null;
  const [had, has, all] = [was.covered, now.covered, now.covered + now.bare].map((count) =>
    count.toLocaleString("en-US"),
  );
  return `Protection doesn't carry over to requests that are loaded: it covered ${had}, and now covers ${has} of ${all}. Set it under Failures › Protect, or in a protect column.`;
}
