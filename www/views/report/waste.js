import { baselineId, designOf, tableOf } from "../../project/workspace.js";

/**
 * The waste in today's routes, or else in the best design, under the active table. Null if it can't serve every request.
 * @param {import("../../project/types.js").Call} call
 * @param {import("../../project/types.js").Workspace} work
 */
export async function wasteOf(call, work) {
  const { inputs } = work;
  const { rates } = tableOf(work, work.activeId);
  const id = baselineId(work, work.activeId);
  if (id === null) return null;
  const { routes, view, isWhole } = await call("design", inputs, { rates }, designOf(work, id));
  return isWhole ? { inputs, view, waste: await call("waste", inputs, { rates, routes }) } : null;
}
