// Going on from one step of a study.
import { call } from "../engine/remote.js";
import { withInputs } from "../project/edits.js";
import { withFound } from "../project/pool.js";
import { settle } from "../project/settle.js";
import { memberOf, questionFor } from "../project/workspace.js";

/** @import { Inputs, Workspace } from "../project/types.js" */

/**
 * Changes the inputs to those that the step was searched for, so its design counts as a search for them.
 * @param {Workspace} work
 * @param {{ tableId: number, designIds: (string | null)[] }} study
 * @param {number} step
 * @param {Partial<Inputs>} changes
 */
export async function withStepAdopted(work, study, step, changes) {
  const next = await settle(call, withInputs(work, changes));
  const member = memberOf(work, study.designIds[step]);
  if (!member) return next;
  const routes = await call("renumbered", next.inputs, member);
  const [question, story] = [questionFor(work, study.tableId), { origin: member.origin, how: member.how }];
  return (await withFound(call, next, { inputs: next.inputs, question, routes, story })).work;
}
