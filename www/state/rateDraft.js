// The rate editor's draft, which follows the active table.
import { effect, signal } from "@preact/signals";
import { call } from "../engine/remote.js";
import { RateDraft } from "../project/draft.js";
import { complain } from "./notices.js";
import { tab } from "./page.js";
import { activeTable, store, workspace } from "./workspace.js";

/** Null while the cells of another table are on their way, so that nothing is typed into the one before. */
export const draft = signal(/** @type {RateDraft | null} */ (null));

export function keepDraftCurrent() {
  effect(() => {
    if (!store.work.value) return;
    const table = activeTable.value;
    const open = draft.value;
    const isFor = open?.isFor(workspace.value, table);
    if (open && !isFor) draft.value = null;
    if (tab.value !== "Rates" || (isFor && (open?.isOf(table) || store.pending.value > 0))) return;
    let isWanted = true;
    RateDraft.open(store, call, table).then((fresh) => {
      if (isWanted) draft.value = fresh;
    }, complain);
    return () => {
      isWanted = false;
    };
  });
}
