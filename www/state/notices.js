// What the page has to tell the user.
import { signal } from "@preact/signals";
import { Cancelled } from "../engine/remote.js";

/**
 * @typedef {object} Notice
 * @property {"info" | "warning" | "error"} tone
 * @property {string} title
 * @property {string[]} [lines]
 * @property {string[]} [folded] Further lines, too many to stand open.
 * @property {import("../project/types.js").Workspace | null} [undoes] The work just after a load. Until anything else changes it, the notice offers to undo the load.
 * @property {[label: string, act: () => void][]} [actions]
 */

/** One notice for each topic, so that a new one replaces what it outdates. */
export const notices = signal(/** @type {Record<string, Notice>} */ ({}));

/**
 * @param {"files" | "error" | "storage"} topic
 * @param {Notice} notice
 */
export function tell(topic, notice) {
  notices.value = { ...notices.peek(), [topic]: notice };
}

/** @param {string} topic */
export function dismiss(topic) {
  const { [topic]: gone, ...rest } = notices.peek();
  if (gone) notices.value = rest;
}

/** @param {unknown} error */
export function messageOf(error) {
  const message = error instanceof Error ? error.message : String(error);
  return message.charAt(0).toUpperCase() + message.slice(1);
}

/** @param {unknown} error */
export function complain(error) {
  if (!(error instanceof Cancelled)) tell("error", { tone: "error", title: messageOf(error) });
}
