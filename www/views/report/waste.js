import { baselineId, designOf, tableOf } from "../../work/workspace.js";

/**
 * The waste in today's routes, or else in the best design, under the active table. Null if it can't serve every request.
 * @param {import("../../work/types.js").Ask} ask
 * @param {import("../../work/types.js").Workspace} work
 */
export async function wasteOf(ask, work) {
  const { inputs } = work;
  const { rates } = tableOf(work, work.activeId);
  const id = baselineId(work, work.activeId);
  if (id === null) return null;
  const { routes, view, isWhole } = await ask("design", inputs, { rates }, designOf(work, id));
  return isWhole ? { inputs, view, waste: await ask("waste", inputs, { rates, routes }) } : null;
}
