import assert from "node:assert/strict";
import test from "node:test";
import { RateDraft } from "../../www/project/draft.js";
import { withDuplicate, withInputs, withoutTable } from "../../www/project/edits.js";
import { isWorthShelving, shelved, withShelved } from "../../www/project/shelf.js";
import { forNetwork, tableOf } from "../../www/project/workspace.js";
import { bestCost, call, optimize, RISE, sample, storeFor, TELPAK, TRIANGLE } from "./rig.js";

const rateOfD = async (store, id) =>
  (await call("rateTable", tableOf(store.work.value, id).rates)).services[2].bands[0].perMile;
const draftOf = (store, id) => RateDraft.open(store, call, tableOf(store.work.value, id));
const typeD = (draft, perMile) => draft.edit((cells) => Object.assign(cells.services[2].bands[0], { perMile }), "D");

test("an edit lands in its own table, though another is chosen at once", async () => {
  const store = await storeFor(TRIANGLE);
  store.activate(1);
  typeD(await draftOf(store, 1), "99");
  store.activate(0);
  await store.idle();
  assert.equal(await rateOfD(store, 1), "99");
  assert.equal(tableOf(store.work.value, 0).rates, TELPAK);
  assert.equal(store.work.value.activeId, 0);
});

test("keystrokes in a preset make one copy, and are undone together", async () => {
  const store = await storeFor(TRIANGLE);
  const draft = await draftOf(store, 0);
  await typeD(draft, "8");
  typeD(draft, "85");
  await store.idle();
  assert.equal(store.work.value.tables.length, 3);
  assert.equal(await rateOfD(store, store.work.value.activeId), "85");
  await store.undo();
  assert.deepEqual(
    store.work.value.tables.map(({ rates }) => rates),
    [TELPAK, RISE],
  );
});

test("an edit of a deleted table lands in no other", async () => {
  const store = await storeFor(TRIANGLE);
  const draft = await draftOf(store, 1);
  store.apply((work) => withDuplicate(withoutTable(work, 1), 0));
  await typeD(draft, "99");
  assert.match(draft.faults.value[0].cause, /deleted/);
  assert.equal(store.work.value.tables[1].rates, TELPAK);
});

test("a quick second edit is the one that stays", async () => {
  const store = await storeFor(TRIANGLE);
  for (const wiresPerCircuit of [2, 24]) store.apply((work) => withInputs(work, { wiresPerCircuit }), "wires");
  await store.idle();
  assert.equal(store.work.value.inputs.wiresPerCircuit, 24);
});

test("a change that is refused leaves the work and its history as they were", async () => {
  const store = await storeFor(TRIANGLE);
  const before = store.work.value;
  await assert.rejects(
    store.apply((work) => withInputs(work, { requests: "from,to,circuits\nA,Q,1\n" }), "edit"),
    /Q/,
  );
  assert.deepEqual([store.work.value === before, store.past.value], [true, []]);
});

test("undo takes back an edit and keeps the designs found since", async () => {
  const store = await storeFor(TRIANGLE);
  await store.apply((work) => ({ ...work, name: "Renamed" }), "renaming");
  await optimize(store);
  await store.undo();
  assert.deepEqual([store.work.value.name, bestCost(store)], ["Mine", 628_000]);
});

test("the undo of a load does nothing once there is later work", async () => {
  const store = await storeFor(TRIANGLE);
  const network = { name: "Other", credit: "", inputs: sample("federal-8") };
  const loaded = await store.apply((work) => forNetwork(work, network), "loading");
  await optimize(store);
  await store.undo(loaded);
  assert.equal(store.work.value.name, "Other");
});

test("samples never push the user's own work off the shelf", async () => {
  const store = await storeFor(TRIANGLE);
  let shelf = [];
  store.onReplace = (before, after) => {
    if (isWorthShelving(before, after)) shelf = withShelved(shelf, shelved(before, 0));
  };
  for (let count = 0; count < 12; count++) {
    const network = { name: `Sample ${count}`, credit: "Synthetic.", inputs: sample("federal-8") };
    await store.apply((work) => forNetwork(work, network));
    await optimize(store);
  }
  assert.deepEqual(
    shelf.map(({ name }) => name),
    ["Sample 10", "Sample 9", "Sample 8", "Sample 7", "Sample 6", "Mine"],
  );
});
