// Which part of the page is open.
import { computed, signal } from "@preact/signals";
import { isUntouchedSample } from "../project/shelf.js";
import { FIRST_SAMPLE } from "../samples.js";
import { latest } from "./shown.js";
import { store } from "./workspace.js";

/** @import { Workspace } from "../project/types.js" */
/** @typedef {keyof typeof QUESTIONS} Tab */

/** The tabs in the order of the work, each with the question that it answers. */
export const QUESTIONS = {
  Network: "What goes where?",
  Rates: "What are the prices?",
  Compare: "What would other rates cost?",
  Carriers: "Which carrier, where?",
  Sweep: "At what price does the answer change?",
  Failures: "What would a cut drop?",
  Improve: "What is wasted, and what do limits cost?",
  Orders: "What to change in the circuits that you have?",
  Plan: "What to order in the years ahead?",
  Report: "What to sign?",
};
const TABS = /** @type {Tab[]} */ (Object.keys(QUESTIONS));

const wanted = signal(/** @type {Tab} */ ("Network"));
const hasLookedAround = signal(false);

/** The tabs that only some data gives a meaning to, and whether this work has such. @type {(work: Workspace) => Partial<Record<Tab, unknown>>} */
function needsMet({ tables, standings, studies, inputs, todayId }) {
  const traits = standings.filter(({ traits }) => traits.isInUnits).map(({ traits }) => traits);
  const hasQuotes = standings.some(({ traits }) => traits.quotes > 0);
  return {
    Compare: studies.comparison || (tables.length > 1 && !tables.some((table) => table.parts)),
    Carriers: hasQuotes,
    Sweep: studies.sweep || traits.some(({ hasDistanceRates }) => hasDistanceRates),
    Failures: studies.protection || traits.some(({ isPlain }) => !isPlain),
    Improve: studies.order || studies.detour || studies.latency || todayId,
    Orders: inputs.leases,
    Plan: studies.plan || inputs.leases || hasQuotes || latest.value?.geography.outlooks.length,
  };
}

const needs = computed(() => (store.work.value ? needsMet(store.work.value) : {}));
/** The tabs that the user may ask for, though the data doesn't call for them. Carriers would be empty. */
const onRequest = computed(() =>
  TABS.filter((name) => name in needs.value && !needs.value[name] && name !== "Carriers"),
);

export const tab = computed(() => (wanted.value === "Carriers" && !needs.value.Carriers ? "Network" : wanted.value));
export const tabs = computed(() =>
  TABS.filter((name) => !(name in needs.value) || needs.value[name] || name === tab.value),
);
export const furtherTabs = computed(() => onRequest.value.filter((name) => name !== tab.value));

/** The first screen stays until the user brings data, or looks into the sample behind it. */
export const isWelcome = computed(() => {
  const work = store.work.value;
  if (!work || hasLookedAround.value || work.name !== FIRST_SAMPLE.name) return false;
  return isUntouchedSample(work) && work.tables.every(({ isSample, parts }) => isSample || parts);
});

export function leaveWelcome() {
  hasLookedAround.value = true;
}

/** @param {Tab} name */
export function openTab(name) {
  wanted.value = name;
}
