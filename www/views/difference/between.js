import { call } from "../../engine/remote.js";
import { differenceScene } from "../../map/difference.js";
import { designOf, tableOf } from "../../project/workspace.js";

/** @import { Estimate, Geography } from "../../../pkg/bindings.js" */
/** @import { Workspace } from "../../project/types.js" */

/**
 * Two designs of the pool, each under its table, and how the second differs from the first.
 * @param {Workspace} work
 * @param {Geography} geography
 * @param {{ tableId: number, designId: string | null, isToday?: boolean }[]} sides
 * @param {Estimate | null} [estimated] Of the difference between their costs, either way round.
 */
export async function differenceBetween(work, geography, sides, estimated) {
  const designs = await Promise.all(
    sides.map(async ({ tableId, designId }) => {
      const { rates } = tableOf(work, tableId);
      return { rates, ...(await call("design", work.inputs, { rates }, designOf(work, designId))) };
    }),
  );
  const [before, after] = designs.map(({ rates, routes }) => ({ rates, routes }));
  const changes =
    sides[0].isToday && work.inputs.leases
      ? await call("changesFromToday", work.inputs, before.routes, after)
      : await call("changes", work.inputs, before, after);
  const views = designs.map(({ view }) => view);
  // A table that names no currency is in that of the other.
  const currency = views.map(({ statistics }) => statistics.units.currency).find((name) => name !== "$") ?? "$";
  for (const { statistics } of views) statistics.units.currency = currency;
  const { cents } = changes.change;
  const estimate = estimated && Math.abs(estimated.cents) === Math.abs(cents) ? { ...estimated, cents } : null;
  const scene = differenceScene(geography, views[1], changes, estimate?.margin);
  return { geography, views, changes, currency, estimate, scene };
}
