// The design on show: the active table's routes, priced by the worker whenever they, the rates or the requests change.
import { batch, computed, effect, signal } from "@preact/signals";
import { ask } from "../worker/remote.js";
import { complain } from "./notices.js";
import { activeTable, loaded, routesOf, workspace } from "./workspace.js";

/** @import { Geography, Inputs, View } from "../../pkg/telpak.js" */
/** @typedef {{ inputs: Inputs, rates: string, source: Uint32Array | null, geography: Geography, routes: Uint32Array, view: View }} Shown */
/** A link is named by its ends, which outlast a change of design. @typedef {{ link: [number, number] } | { city: number } | { request: number } | null} Selection */

export const latest = signal(/** @type {Shown | null} */ (null));
/** For the views, which are drawn only once there is something to show. */
export const shown = computed(() => /** @type {Shown} */ (latest.value));
export const selection = signal(/** @type {Selection} */ (null));

/** @param {Selection} chosen */
export function select(chosen) {
  selection.value = chosen;
}

/** Whether the figures on show belong to the work as it is now. */
export const isCurrent = computed(() => {
  const [work, now] = [loaded.value, latest.value];
  if (!work || !now) return false;
  return (
    now.inputs === work.inputs &&
    now.rates === activeTable.value.rates &&
    now.source === routesOf(work, activeTable.value)
  );
});

let pricing = Promise.resolve();

async function price() {
  if (isCurrent.peek()) return;
  const [work, table, before] = [workspace.peek(), activeTable.peek(), latest.peek()];
  const [{ inputs }, source] = [work, routesOf(work, table)];
  const geography = before?.inputs === inputs ? before.geography : await ask("geography", inputs);
  const design = await ask("design", inputs, table.rates, source);
  batch(() => {
    if (geography !== before?.geography) select(null);
    latest.value = { inputs, rates: table.rates, source, geography, ...design };
  });
}

effect(() => {
  // One at a time, so that quick typing skips the states in between.
  if (loaded.value && !isCurrent.value) pricing = pricing.then(price).catch(complain);
});

/** Waits for the figures to catch up with the work. */
export const priced = () => pricing;
