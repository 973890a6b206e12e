// Which part of the page is open.
import { computed, signal } from "@preact/signals";
import { store } from "./workspace.js";

const TABS = /** @type {const} */ ([
  "Network",
  "Rates",
  "Compare",
  "Carriers",
  "Sweep",
  "Improve",
  "Failures",
  "Report",
]);
const wanted = signal(/** @type {(typeof TABS)[number]} */ ("Network"));

/** Carriers is there only once some table has quotes. */
export const tabs = computed(() =>
  TABS.filter((name) => name !== "Carriers" || store.work.value?.standings.some(({ traits }) => traits.quotes > 0)),
);
export const tab = computed(() => (tabs.value.includes(wanted.value) ? wanted.value : "Network"));

/** @param {(typeof TABS)[number]} name */
export function openTab(name) {
  wanted.value = name;
}
