import assert from "node:assert/strict";
import test from "node:test";
import { isSearched } from "../../www/project/basis.js";
import { boundOf, withBound } from "../../www/project/bounds.js";
import { withInputs, withRates, withSettings } from "../../www/project/edits.js";
import { withLoad } from "../../www/project/loads.js";
import { withStudy } from "../../www/project/settle.js";
import { isCurrentFor, isOrderCurrent, isStudyCurrent, KINDS } from "../../www/project/studies.js";
import { memberOf, printOf, questionFor, standingOf } from "../../www/project/workspace.js";
import {
  beginSearch,
  bestCost,
  call,
  DIRECT_ROUTES,
  optimize,
  RISE,
  record,
  sample,
  storeFor,
  sweepOfD,
  TELPAK,
  TRIANGLE,
} from "./rig.js";

const load = (store, parts) =>
  store.apply((work) => withLoad(call, work, { paths: [], inputs: null, tariffs: [], routes: null, ...parts }), "load");
const limit = (store, maxDetour) => store.apply((work) => withSettings(work, { maxDetour }));

test("a design found by one study is the best in every tab", async () => {
  const store = await storeFor(sample("federal-12"));
  await record(store, "comparison", { how: "", tableIds: [0, 1] });
  await record(store, "detour", { tableId: 0, limit: 1.5, recorded: null });
  const before = bestCost(store);

  const spec = sweepOfD(0, 30, 90, 3);
  await beginSearch(store, KINDS.sweep.questions(store.work.value, spec)[2], { moves: 20_000 })();
  await record(store, "sweep", spec);
  const { comparison, sweep, detour } = store.work.value.studies;
  assert.ok(bestCost(store) < before);
  for (const cost of [comparison.results[0].optimized, sweep.curves.points[1].optimized, detour.free])
    assert.equal(cost, bestCost(store));
});

test("today's routes become the baseline, and the better design stays", async () => {
  const store = await storeFor(TRIANGLE);
  await optimize(store);
  await record(store, "comparison", { how: "", tableIds: [0, 1] });
  await load(store, { routes: DIRECT_ROUTES });
  assert.equal(bestCost(store), 628_000);
  assert.equal(standingOf(store.work.value, 0).kept.cost, 882_800);
  assert.ok(!isStudyCurrent(store.work.value, "comparison"));

  await record(store, "comparison", { how: "", tableIds: [0, 1] });
  const { standings, studies } = store.work.value;
  assert.deepEqual(
    studies.comparison.results.map(({ kept }) => kept),
    standings.map(({ kept }) => kept.cost),
  );
});

test("a city that comes first in a new list keeps today's routes, the designs and the comparison", async () => {
  const store = await storeFor(TRIANGLE);
  await optimize(store);
  await load(store, { routes: DIRECT_ROUTES });
  await record(store, "comparison", { how: "", tableIds: [0, 1] });
  await load(store, { inputs: { ...TRIANGLE, cities: "city,x,y\nZ,9,9\nC,100,10\nA,0,0\nB,100,0\n" } });
  assert.equal(bestCost(store), 628_000);
  assert.equal(standingOf(store.work.value, 0).kept.cost, 882_800);
  assert.equal(store.work.value.studies.comparison.results[0].optimized, 628_000);
});

test("a network that only shares its codes starts afresh", async () => {
  const store = await storeFor(TRIANGLE);
  await load(store, { routes: DIRECT_ROUTES });
  const inputs = { ...TRIANGLE, cities: "city,x,y\nA,5,5\nB,7,70\nC,80,3\n", requests: "from,to,circuits\nB,C,1\n" };
  await load(store, { inputs });
  assert.equal(store.work.value.todayId, null);
});

test("a run that ends after an edit is mended to fit, and doesn't count as a search for the new requests", async () => {
  const store = await storeFor(TRIANGLE);
  const handIn = beginSearch(store, questionFor(store.work.value, 0));
  await store.apply((work) => withInputs(work, { requests: `${TRIANGLE.requests}B,C,5\n` }));
  await handIn();
  const work = store.work.value;
  assert.equal(bestCost(store), 628_000);
  assert.equal(memberOf(work, standingOf(work, 0).best.id).rerouted, 1);
  assert.ok(!isSearched(work, 0));
});

test("a study that ends after an edit has the figures of before, and is out of date", async () => {
  const store = await storeFor(TRIANGLE, [TELPAK, TELPAK]);
  await optimize(store);
  const began = store.work.value;
  await store.apply((work) => withRates(work, 1, RISE).work, "edit");
  await record(store, "comparison", { how: "", tableIds: [0, 1] }, began);
  assert.ok(bestCost(store, 1) > 628_000);
  assert.equal(store.work.value.studies.comparison.results[1].optimized, 628_000);
  assert.ok(!isStudyCurrent(store.work.value, "comparison"));
  await store.undo();
  assert.ok(isStudyCurrent(store.work.value, "comparison"));
});

test("a detour limit changes the best design and dates the studies, until it is lifted", async () => {
  const store = await storeFor(TRIANGLE);
  await optimize(store);
  await record(store, "sweep", sweepOfD(0, 30, 90, 3));
  await record(store, "detour", { tableId: 0, limit: 1.05, recorded: null });
  await limit(store, 1.05);
  assert.equal(bestCost(store), 882_800);
  assert.deepEqual([isStudyCurrent(store.work.value, "sweep"), isSearched(store.work.value, 0)], [false, false]);
  assert.ok(isCurrentFor(store.work.value, "detour", 0));
  await limit(store, null);
  assert.equal(bestCost(store), 628_000);
  assert.ok(isStudyCurrent(store.work.value, "sweep"));
});

test("a change order from the best design goes out of date when a search beats it", async () => {
  const store = await storeFor(sample("federal-12"));
  const began = store.work.value;
  const beforeId = standingOf(began, 0).best.id;
  const start = memberOf(began, beforeId).routes;
  const handIn = beginSearch(store, questionFor(began, 0), { start, maxChanges: 2, origin: "order" });
  await handIn((work, afterId) =>
    withStudy(call, work, { began, name: "order", spec: { tableId: 0, how: "", limit: 2, beforeId, afterId } }),
  );
  assert.deepEqual([isOrderCurrent(store.work.value, 0), isOrderCurrent(store.work.value, 1)], [true, false]);
  await optimize(store, 0, { moves: 5000 });
  assert.ok(!isOrderCurrent(store.work.value, 0));
});

test("designs that are best for nothing are pruned", async () => {
  const store = await storeFor(sample("federal-12"), [TELPAK]);
  for (let seed = 1; seed <= 8; seed++) await optimize(store, 0, { seed, moves: 64 });
  assert.equal(store.work.value.pool.length, 1);
});

test("a table that can't serve a request has no design, and says why", async () => {
  const store = await storeFor(TRIANGLE, [TELPAK, "service,circuits,from,to,per_month\nD,240,A,B,100\n"]);
  const { best, kept } = standingOf(store.work.value, 1);
  assert.deepEqual([best.id, kept], [null, null]);
  assert.deepEqual(best.causes[0].cities, [2]);
  assert.match(best.causes[0].text, /^A–C can't be served/);
});

test("kept routes that a price list lacks are re-routed and counted", async () => {
  const quotes = "service,circuits,from,to,per_month\nD,240,A,B,100\nD,240,B,C,20\n";
  const store = await storeFor(TRIANGLE, [TELPAK, quotes]);
  await load(store, { routes: DIRECT_ROUTES });
  assert.deepEqual(standingOf(store.work.value, 1).kept, { cost: 12_000, rerouted: 1 });
});

test("a lower bound only rises, and holds for its own rates alone", async () => {
  const store = await storeFor(TRIANGLE);
  const print = printOf(store.work.value, 0);
  await store.apply((work) => withBound(withBound(work, print, 500), print, 400));
  const bounds = () => [0, 1].map((id) => boundOf(store.work.value, printOf(store.work.value, id)));
  assert.deepEqual(bounds(), [500, undefined]);
  await store.apply((work) => withInputs(work, { wiresPerCircuit: 24 }));
  assert.deepEqual(bounds(), [undefined, undefined]);
});
