// Which part of the page is open.
import { computed, signal } from "@preact/signals";
import { store } from "./workspace.js";

const TABS = /** @type {const} */ ([
  "Network",
  "Leases",
  "Rates",
  "Compare",
  "Carriers",
  "Plan",
  "Sweep",
  "Improve",
  "Failures",
  "Report",
]);
const wanted = signal(/** @type {(typeof TABS)[number]} */ ("Network"));

/** Carriers is there only once some table has quotes, and Leases once there are some or the user asks to add one. */
export const tabs = computed(() => {
  const work = store.work.value;
  /** @type {Record<string, unknown>} */
  const needs = {
    Carriers: work?.standings.some(({ traits }) => traits.quotes > 0),
    Leases: work?.inputs.leases || wanted.value === "Leases",
  };
  return TABS.filter((name) => !(name in needs) || needs[name]);
});
export const tab = computed(() => (tabs.value.includes(wanted.value) ? wanted.value : "Network"));

/** @param {(typeof TABS)[number]} name */
export function openTab(name) {
  wanted.value = name;
}
