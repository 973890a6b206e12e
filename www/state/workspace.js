// The page's one store, and the ways to change its work. The rules are plain functions in ../project.
import { computed } from "@preact/signals";
import { call } from "../engine/remote.js";
import { withSettings } from "../project/edits.js";
import { Store } from "../project/store.js";
import { standingOf, tableOf } from "../project/workspace.js";
import { complain } from "./notices.js";

/** @import { Change } from "../project/store.js" */
/** @import { Settings, Workspace } from "../project/types.js" */

export const store = new Store(call);

/** For the code that runs once there is work to show. */
export const workspace = computed(() => /** @type {Workspace} */ (store.work.value));
export const activeTable = computed(() => tableOf(workspace.value, workspace.value.activeId));
export const activeStanding = computed(() => standingOf(workspace.value, workspace.value.activeId));

/**
 * A change that can be undone. If it is refused, the user is told why.
 * @param {string} label Completes "Undo …".
 * @param {Change} change
 * @param {string} [mergeKey]
 */
export const edit = (label, change, mergeKey) => store.apply(change, label, mergeKey).catch(complain);

/** @param {Partial<Settings>} changes */
export const adjustSettings = (changes) => store.apply((work) => withSettings(work, changes)).catch(complain);
