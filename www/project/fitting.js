// Which rate tables stay, and which are chosen, when a network or further tables come in.
import { withCombination, withNewTable, withoutTable } from "./edits.js";
import { findTable } from "./workspace.js";

/** @import { Call, RateTable, Workspace } from "./types.js" */

/** Whether a table came with the page, so that nothing of the user's goes with it. @param {RateTable} table */
const isOurs = (table) => table.preset || table.isSample === true;

/**
 * Several carriers' lists that come together are also offered as one, if they can be.
 * @type {(call: Call, work: Workspace, lists: RateTable[]) => Promise<Workspace>}
 */
async function withListsCombined(call, work, lists) {
  const rates = lists.length > 1 ? await call("combined", lists).catch(() => null) : null;
  if (rates === null) return work;
  return withCombination(
    work,
    lists.map(({ id }) => id),
    rates,
  );
}

/**
 * The user's own tables always stay. Ours go once they are of no use, and come back if nothing else is left.
 * @param {Call} call
 * @param {Workspace} before
 * @param {Workspace} after
 * @param {Pick<RateTable, "name" | "rates">[]} presets
 */
export async function withFittingTables(call, before, after, presets) {
  const isNewNetwork = after.id !== before.id;
  /** @param {RateTable} table */
  const isNew = (table) => findTable(before, table.id) === undefined;
  /** @param {{ rates: string }} table */
  const fitOf = (table) => call("fit", after.inputs, table.rates);

  const lists = [];
  for (const table of after.tables.filter(isNew)) if ((await fitOf(table)).hasQuotes) lists.push(table);
  let work = await withListsCombined(call, after, lists);

  const unwanted = new Set();
  for (const table of work.tables.filter((table) => isOurs(table) && !isNew(table))) {
    const isOutdone = isNewNetwork && lists.length > 0;
    if (isOutdone || !(await fitOf(table)).isInUnits) unwanted.add(table.id);
  }
  const left = work.tables.filter(({ id, parts = [id] }) => !parts.some((part) => unwanted.has(part)));
  let isPriced = left.some(isNew);
  for (const table of left) {
    const { isInUnits, servesAll } = await fitOf(table);
    isPriced ||= isNewNetwork ? servesAll : isInUnits;
  }
  if (left.length === 0 || (!isPriced && (await fitOf(presets[0])).isInUnits)) {
    for (const preset of presets) {
      const known = work.tables.find(({ rates }) => rates === preset.rates);
      if (known) unwanted.delete(known.id);
      else work = { ...withNewTable(work, { ...preset, preset: true }), activeId: work.activeId };
    }
  }
  for (const id of unwanted) work = withoutTable(work, id);

  /** @type {RateTable[]} */
  const serving = [];
  for (const table of work.tables) if ((await fitOf(table)).servesAll) serving.push(table);
  const isThere = (/** @type {number} */ id) => findTable(work, id) !== undefined;
  const choice = serving.find(isNew) ?? serving[0] ?? work.tables.findLast(isNew);
  const holds = (/** @type {number} */ id) => serving.some((table) => table.id === id);
  if (!choice) {
    const [referenceId, activeId] = [work.referenceId, work.activeId].map((id) =>
      isThere(id) ? id : work.tables[0].id,
    );
    return { ...work, referenceId, activeId };
  }
  // A table that the user has just added stays on show, as does one that a rule has blocked, so that they see why.
  const active = findTable(work, work.activeId) ?? choice;
  const stays = holds(active.id) || isNew(active) || (!isNewNetwork && (await fitOf(active)).isInUnits);
  return {
    ...work,
    referenceId: holds(work.referenceId) ? work.referenceId : choice.id,
    activeId: stays ? active.id : choice.id,
  };
}
