// The price of protection, as a kind of study, and the protection that a load undoes.
import { basisOf } from "./basis.js";
import { repeatsAt } from "./margins.js";
import { designOf, printsOf, questionFor, standingOf, tableOf } from "./workspace.js";

/** @import { Estimate, ProtectionPrice, Units } from "../../pkg/bindings.js" */
/** @import { Call, Curve, Inputs, Workspace } from "./types.js" */
/** @import { Kept, Kind } from "./studies.js" */

/** `steps` counts those with the other kind of backups too. @typedef {import("./margins.js").Measured & Curve & { tableId: number, steps: number, how: string }} ProtectionSpec */
/**
 * `estimates` are of what each step adds, and then each of the others. A study that was out of date when it was saved may have none.
 * @typedef {{ price: ProtectionPrice, estimates?: (Estimate | null)[], csv: string, units: Units, tableName: string }} ProtectionFigures
 */
/** @typedef {ProtectionSpec & Kept & ProtectionFigures} ProtectionStudy */

/** @type {Kind<ProtectionSpec, ProtectionFigures>} */
export const protection = {
  // The price sets the requests' own protection aside and keeps its kind of backups, so it outlasts a change of either.
  basis: (work, { tableId }) => basisOf(work.settings.maxDetour, printsOf(work, tableId)?.unprotected),
  questions(work, { tableId, level, backups, steps }) {
    const question = questionFor(work, tableId);
    const family = { kind: /** @type {const} */ ("protection"), level, backups, maxDetour: question.maxDetour };
    return Array.from({ length: steps }, (_, at) => ({ ...question, variant: { family, at } }));
  },
  async read(call, work, spec, bests) {
    const { tableId, level, backups } = spec;
    const designs = bests.flatMap(({ id }) => (id === null ? [] : [designOf(work, id)]));
    const { price, csv } = await call(
      "protectionPrice",
      work.inputs,
      questionFor(work, tableId),
      { level, backups },
      designs,
      spec.repeats ?? [],
    );
    const { units } = standingOf(work, tableId).traits;
    const estimates = await Promise.all(
      [...price.steps, ...price.others].map(({ cost }, at) =>
        at === 0 ? null : call("estimatedChange", price.steps[0].cost, cost, repeatsAt(spec, [0, at]), units.currency),
      ),
    );
    return { price, estimates, csv, units, tableName: tableOf(work, tableId).name };
  },
};

/**
 * Protection is a column of the requests, so others that are loaded in their place don't inherit it.
 * @type {(call: Call, before: Workspace, after: Workspace) => Promise<string | null>}
 */
export async function lapseOfProtection(call, before, after) {
  /** @param {Inputs} inputs */
  const tally = async ({ setAside: _, ...whole }) => {
    const { requestProtection, requestMiles } = await call("geography", whole);
    const covered = requestProtection.filter((level) => level !== "none").length;
    return { covered, bare: requestMiles.length - covered };
  };
  const was = await tally(before.inputs);
  if (was.covered === 0 || (before.credit && before.id !== after.id)) return null;
  const now = await tally(after.inputs);
  if (now.covered >= was.covered && now.bare <= was.bare) return null;
  const [had, has, all] = [was.covered, now.covered, now.covered + now.bare].map((count) =>
    count.toLocaleString("en-US"),
  );
  return `Protection doesn't carry over to requests that are loaded: it covered ${had}, and now covers ${has} of ${all}. Set it under Failures › Protect, or in a protect column.`;
}
