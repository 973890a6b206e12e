// The design on show: the best for the active table, unless the user asks to see another.
import { batch, computed, effect, signal } from "@preact/signals";
import { call } from "../engine/remote.js";
import { showsLengths, units } from "../format.js";
import { memberOf, printOf, routesOf, standingOf, tableOf } from "../project/workspace.js";
import { complain } from "./notices.js";
import { activeStanding, activeTable, store, workspace } from "./workspace.js";

/** @import { Cause, Geography, Inputs, View } from "../../pkg/bindings.js" */
/** @import { Member, Workspace } from "../project/types.js" */

/**
 * @typedef {object} Shown
 * @property {string} workId
 * @property {number} tableId
 * @property {Inputs} inputs
 * @property {string} rates
 * @property {string} print The fingerprint of those two.
 * @property {string | null} id The member of the pool, if there is one.
 * @property {Geography} geography
 * @property {Uint32Array} routes
 * @property {View} view
 * @property {number} rerouted The member's routes that these rates lack, and that were found anew.
 * @property {boolean} isWhole If not, no request has a route.
 * @property {Uint32Array} quoted The ends of the links that have quotes.
 * @property {Cause[]} causes Why there is no design, if there is none.
 */
/**
 * A link is named by its ends, which outlast a change of design.
 * @typedef {{ link: [number, number] } | { city: number } | { request: number } | null} Selection
 */

export const latest = signal(/** @type {Shown | null} */ (null));
/** For the views, which are drawn only once there is something to show. */
export const shown = computed(() => /** @type {Shown} */ (latest.value));
export const selection = signal(/** @type {Selection} */ (null));
/** What the user asked to see in place of the best. */
export const viewing = signal(/** @type {"keptId" | "lastRunId" | null} */ (null));

/** @param {Selection} chosen */
export function select(chosen) {
  selection.value = chosen;
}

/** @param {typeof viewing.value} which */
export function show(which) {
  viewing.value = which;
}

export const shownMember = computed(() => {
  const work = workspace.value;
  const { best } = activeStanding.value;
  return memberOf(work, (best.id && viewing.value && work[viewing.value]) ?? best.id);
});

/** A new list only when it says something new, so that settling the work doesn't redraw the map. */
const causesText = computed(() => JSON.stringify(activeStanding.value.best.causes ?? []));
const causes = computed(() => /** @type {Cause[]} */ (JSON.parse(causesText.value)));

/** Whether the figures on show belong to the work as it is now. */
export const isCurrent = computed(() => {
  const now = latest.value;
  return (
    now !== null &&
    now.workId === workspace.value.id &&
    now.tableId === workspace.value.activeId &&
    now.inputs === workspace.value.inputs &&
    now.rates === activeTable.value.rates &&
    now.id === (shownMember.value?.id ?? null) &&
    now.causes === causes.value
  );
});

/** @type {(a: ArrayLike<unknown>, b: ArrayLike<unknown>) => boolean} */
const areEqual = (a, b) => a.length === b.length && Array.from(a).every((value, at) => value === b[at]);

/** A selection is made of positions in lists, so it goes when they shift. @type {(chosen: Selection, before: Geography, after: Geography) => boolean} */
function outlasts(chosen, before, after) {
  if (!chosen || before === after) return true;
  const isRenamed = before.codes.length === after.codes.length && areEqual(before.places, after.places);
  if (!isRenamed && !before.codes.every((code, city) => code === after.codes[city])) return false;
  return !("request" in chosen) || areEqual(before.requestEnds, after.requestEnds);
}

/**
 * A member of the pool under one table. What is still true of `before` is used again.
 * @type {(work: Workspace, tableId: number, member: Member | null, before: Shown | null) => Promise<Omit<Shown, "causes">>}
 */
export async function pricedUnder(work, tableId, member, before) {
  const { inputs } = work;
  const { rates } = tableOf(work, tableId);
  const [geography, design, quoted] = await Promise.all([
    before?.inputs === inputs ? before.geography : call("geography", inputs),
    call("design", inputs, { rates }, member && routesOf(member)),
    call("quotedLinks", inputs, rates),
  ]);
  const asked = { workId: work.id, tableId, inputs, rates, print: printOf(work, tableId), id: member?.id ?? null };
  return { ...asked, geography, quoted, ...design };
}

async function price() {
  if (isCurrent.peek()) return;
  const [work, before, why] = [workspace.peek(), latest.peek(), causes.peek()];
  const now = await pricedUnder(work, work.activeId, shownMember.peek(), before);
  const { hasDistanceRates } = standingOf(work, work.activeId).traits;
  batch(() => {
    if (before?.workId !== work.id || !outlasts(selection.peek(), before.geography, now.geography)) select(null);
    units.value = now.view.statistics.units;
    showsLengths.value = hasDistanceRates || units.value.length === "km";
    latest.value = { ...now, causes: why };
  });
}

let pricing = Promise.resolve();

export function keepShownCurrent() {
  effect(() => {
    // One at a time, so that quick typing skips the states in between.
    if (store.work.value && !isCurrent.value) pricing = pricing.then(price).then(priceAgain).catch(complain);
  });
  const workId = computed(() => store.work.value?.id);
  workId.subscribe(() => show(null));
}

/** The work may have moved on while it was being priced. @returns {Promise<void>} */
const priceAgain = async () => (isCurrent.peek() ? undefined : price().then(priceAgain));

/** Waits for the queue to empty, and the figures to catch up with the work. */
export async function priced() {
  await store.idle();
  await pricing;
}
