// Which part of the page is open.
import { signal } from "@preact/signals";

export const TABS = /** @type {const} */ (["Network", "Rates", "Compare", "Sweep", "Improve", "Failures", "Report"]);
export const tab = signal(/** @type {(typeof TABS)[number]} */ ("Network"));

/** @param {(typeof TABS)[number]} name */
export function openTab(name) {
  tab.value = name;
}
