// Changing what the summary assumes. Each change is searched at once, unless it has been before.
import { call } from "../engine/remote.js";
import { isSearched } from "../project/basis.js";
import { withInputs } from "../project/edits.js";
import { protectionThroughout } from "../project/premises.js";
import { optimize } from "./optimize.js";
import { activeStanding, edit, workspace } from "./workspace.js";

/** @type {(label: string, change: import("../project/store.js").Change) => Promise<void>} */
async function assume(label, change) {
  const work = await edit(label, change);
  if (work && activeStanding.value.best.id !== null && !isSearched(workspace.value, work.activeId))
    await optimize({ fromShown: false });
}

/** @param {boolean} isSo */
export const seeOutTerms = (isSo) =>
  assume("the choice of when to leave", (work) => withInputs(work, { seesOutTerms: isSo || undefined }));

/** @param {import("../../pkg/bindings.js").Protection} level */
export const protectAll = (level) =>
  assume("the change of protection", async (work) => withInputs(work, await protectionThroughout(call, work, level)));
