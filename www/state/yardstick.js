// The 1973 method's cost for the active table, worked out in the background while it is on show and nothing else is running.
import { computed, effect, signal } from "@preact/signals";
import { Team } from "../engine/team.js";
import { printOf } from "../project/workspace.js";

import { job } from "./job.js";
import { complain } from "./notices.js";
import { isCurrent, shown } from "./shown.js";
import { activeStanding, activeTable, store, workspace } from "./workspace.js";

/** Above this many requests the method takes long enough that the user should ask for it. */
const UNASKED_UP_TO = 10_000;
/** So that it doesn't begin between keystrokes. */
const DELAY_MS = 700;

const team = new Team();
const costs = signal(/** @type {Record<string, number>} */ ({}));
const askedFor = signal("");
/** Whether the yardsticks are on show. */
export const isWatched = signal(false);
const key = computed(() => {
  const work = store.work.value;
  return work ? printOf(work, work.activeId) + JSON.stringify(work.settings.nbs1973) : "";
});

export const canRun1973 = computed(
  () => activeStanding.value.traits.isPlain && shown.value.view.statistics.requests > 0,
);
export const cost1973 = computed(() => /** @type {number | undefined} */ (costs.value[key.value]));
export const isWanted = computed(
  () =>
    isCurrent.value &&
    canRun1973.value &&
    (shown.value.geography.requestMiles.length <= UNASKED_UP_TO || askedFor.value === key.value),
);
const isDue = computed(() => isWatched.value && isWanted.value && !job.value && cost1973.value === undefined);

export function askFor1973() {
  askedFor.value = key.value;
}

/** @param {string} basis */
async function measure(basis) {
  const { inputs, settings } = workspace.value;
  await team.begin(
    { inputs, rates: activeTable.value.rates, options: { method: "1973", nbs1973: settings.nbs1973 }, start: null },
    1,
  );
  const { cost } = await team.work(new AbortController().signal, () => {});
  costs.value = { ...costs.value, [basis]: cost };
}

export function measure1973WhenIdle() {
  effect(() => {
    const basis = key.value;
    if (!isDue.value) return;
    const timer = setTimeout(() => measure(basis).catch(complain), DELAY_MS);
    return () => {
      clearTimeout(timer);
      team.close();
    };
  });
}
