import assert from "node:assert/strict";
import test from "node:test";
import { isSearched } from "../../www/project/basis.js";
import { withNetworkEdit } from "../../www/project/cities.js";
import { withCombination, withoutTable, withRates, withTableName } from "../../www/project/edits.js";
import { isStudyCurrent } from "../../www/project/studies.js";
import { memberOf, standingOf } from "../../www/project/workspace.js";
import { bestCost, call, optimize, record, reopened, sample, storeFor, TELPAK, TRIANGLE } from "./rig.js";

const list = (...rows) => `service,circuits,from,to,per_month\n${rows.map((row) => `D,240,${row}\n`).join("")}`;
const editNetwork = (store, edit) => store.apply((work) => withNetworkEdit(call, work, edit), "edit");

async function combined() {
  const store = await storeFor(TRIANGLE, [TELPAK, list("A,B,1000"), list("B,C,100")]);
  await store.apply((work) => withCombination(work, [1, 2]));
  return { store, id: store.work.value.activeId };
}

test("a combination serves what its parts can't alone, and follows their edits and names", async () => {
  const { store, id } = await combined();
  assert.deepEqual([bestCost(store, 1), bestCost(store, 2), bestCost(store, id)], [null, null, 110_000]);
  await store.apply((work) => withTableName(withRates(work, 2, list("B,C,50")).work, 2, "South"));
  assert.equal(bestCost(await reopened(store), id), 105_000);
  assert.match(store.work.value.tables.at(-1).rates, /South/);
  await assert.rejects(
    store.apply((work) => withRates(work, id, TELPAK).work),
    /follows its parts/,
  );
});

test("a combination goes with its last but one part", async () => {
  const { store } = await combined();
  await store.apply((work) => withoutTable(work, 2));
  assert.deepEqual(
    store.work.value.tables.map(({ id }) => id),
    [0, 1],
  );
  assert.equal(store.work.value.activeId, 0);
});

test("costs in two currencies are never set against each other", async () => {
  const priced = (currency) => `service,circuits,per_mile,currency\nD,240,60,${currency}\n`;
  const store = await storeFor(TRIANGLE, [priced("EUR"), priced("GBP")]);
  const { bestChange, keptChange, traits } = standingOf(store.work.value, 1);
  assert.deepEqual([bestChange, keptChange, traits.isComparable], [null, null, false]);
  await assert.rejects(
    store.apply((work) => withCombination(work, [0, 1])),
    /converts no currencies/,
  );
});

test("renaming every city, two of them to each other's codes, changes no cost and re-routes nothing", async () => {
  const store = await storeFor(sample("federal-12"));
  await optimize(store, 0, { moves: 5000 });
  const cost = bestCost(store);
  const { codes } = await call("geography", store.work.value.inputs);
  for (const [at, city] of codes.entries())
    await editNetwork(store, { kind: "city", city, code: codes[at - 1] ?? "NEW" });
  const work = store.work.value;
  assert.deepEqual([bestCost(store), memberOf(work, standingOf(work, 0).best.id).rerouted], [cost, 0]);
});

test("a ban re-routes only what rode the link, and lifting it brings the design back", async () => {
  const store = await storeFor(TRIANGLE);
  await optimize(store);
  await editNetwork(store, { kind: "linkRule", from: "B", to: "C", banned: true });
  const work = store.work.value;
  assert.deepEqual([bestCost(store), memberOf(work, standingOf(work, 0).best.id).rerouted], [882_800, 1]);
  await editNetwork(store, { kind: "linkRule", from: "B", to: "C", banned: false });
  assert.deepEqual([bestCost(store), store.work.value.inputs.linkRules], [628_000, undefined]);
});

test("a network can be emptied, under distance rates and quotes alike", async () => {
  const { store, id } = await combined();
  for (const city of ["A", "B", "C"]) await editNetwork(store, { kind: "deleteCity", city });
  assert.deepEqual([bestCost(store, 0), bestCost(store, id)], [0, 0]);
});

test("renaming a carrier, or a city that its quotes name loosely, puts nothing out of date", async () => {
  const inputs = { ...TRIANGLE, cities: 'city,name,x,y\nA,"Akron, OH",0,0\nB,,100,0\nC,,100,10\n' };
  const store = await storeFor(inputs, [TELPAK, list("Akron,B,1000"), list("B,C,100")]);
  await store.apply((work) => withCombination(work, [1, 2]));
  const tableId = store.work.value.activeId;
  await optimize(store, tableId);
  await record(store, "carriers", { tableId, how: "", withouts: 0 });
  await store.apply((work) => withTableName(work, 2, "South"));
  await editNetwork(store, { kind: "city", city: "A", code: "HQ", name: "Head office" });
  const work = store.work.value;
  assert.ok(isStudyCurrent(work, "carriers") && isSearched(work, tableId));
  assert.deepEqual([bestCost(store, tableId), work.studies.carriers.shares[1].name], [110_000, "South"]);
});
