// Requests that the active table can't serve, once the user has chosen to go on without them.
import assert from "node:assert/strict";
import test from "node:test";
import { withNetworkEdit } from "../../www/project/cities.js";
import { withGoingOn, withInputs, withRates } from "../../www/project/edits.js";
import { isStudyCurrent } from "../../www/project/studies.js";
import { bestCost, call, optimize, record, reopened, storeFor } from "./rig.js";

const INPUTS = {
  cities: "city,x,y\nA,0,0\nB,100,0\nC,100,100\nD,0,300\n",
  requests: "from,to,mbps\nA,B,500\nA,D,300\n",
  wiresPerCircuit: 12,
};
const list = (...rows) => `service,mbps,from,to,per_month\n${rows.map((row) => `1G,1000,${row}\n`).join("")}`;
const [NEAR, FAR] = [list("A,B,1000"), list("A,B,900", "A,D,700")];

async function goneOn(inputs = INPUTS, tables = [NEAR, FAR]) {
  const store = await storeFor(inputs, tables);
  assert.equal(bestCost(store), null);
  await store.apply((work) => withGoingOn(work, 0, true), "going on");
  return store;
}

async function choose(store, tableId) {
  store.activate(tableId);
  await store.idle();
}

const sentence = (store) => store.work.value.setAside?.sentence;

test("they stay in the work, are named, and come back under a table that serves them", async () => {
  const first = await goneOn();
  for (const store of [await reopened(first), first]) {
    assert.equal(store.work.value.inputs.requests, INPUTS.requests);
    assert.deepEqual([bestCost(store, 0), bestCost(store, 1)], [100_000, 90_000]);
    assert.equal(sentence(store), "1 request is set aside, and not in the cost: A–D.");
    await choose(store, 1);
    assert.deepEqual([bestCost(store, 0), bestCost(store, 1), sentence(store)], [null, 160_000, undefined]);
    await choose(store, 0);
    assert.equal(bestCost(store, 0), 100_000);
  }
});

test("they come back with a quote, and the next gap needs the user's word again", async () => {
  const store = await goneOn();
  await store.apply((work) => ({ ...work, tables: work.tables.map((table) => ({ ...table, preset: false })) }));
  await store.apply((work) => withRates(work, 0, list("A,B,1000", "B,D,50")).work);
  assert.deepEqual([bestCost(store), sentence(store)], [105_000, undefined]);
  await store.apply((work) => withRates(work, 0, NEAR).work);
  assert.equal(bestCost(store), null);
});

test("an edit of the other requests keeps them", async () => {
  const store = await goneOn();
  const rows = [{ from: "A", to: "C", amount: 5 }];
  await store.apply((work) => withNetworkEdit(call, work, { kind: "requests", rows }));
  assert.match(sentence(store), /^2 requests .*: A–C, A–D/);
  assert.equal(
    store.work.value.setAside.csv,
    "from,to,mbps,protect,gets\nA,C,5,none,left out\nA,D,300,none,left out\n",
  );
});

test("a study of less traffic says so once it is shown beside the whole", async () => {
  const store = await goneOn();
  await optimize(store);
  await record(store, "comparison", { how: "", tableIds: [0, 1] });
  await choose(store, 1);
  assert.ok(!isStudyCurrent(store.work.value, "comparison"));
  assert.match(store.work.value.studies.comparison.setAside, /A–D/);
  await choose(store, 0);
  assert.ok(isStudyCurrent(store.work.value, "comparison"));
});

test("protection that was given up comes back too, and its request can be edited meanwhile", async () => {
  const requests = "from,to,mbps,protect\nA,B,500,link\nA,C,10,link\n";
  const triangle = ["A,B,100", "A,D,100", "B,D,100"];
  const store = await goneOn({ ...INPUTS, requests }, [
    list(...triangle, "B,C,10"),
    list(...triangle, "B,C,10", "C,D,10"),
  ]);
  assert.equal(sentence(store), "1 request has less protection than it asks for: A–C.");
  const rows = [{ from: "A", to: "C", amount: 20, was: "none" }];
  await store.apply((work) => withNetworkEdit(call, work, { kind: "requests", rows }));
  await choose(store, 1);
  const { requestCircuits, requestProtection } = await call("geography", store.work.value.inputs);
  assert.deepEqual(
    [[...requestCircuits], requestProtection],
    [
      [500, 20],
      ["link", "link"],
    ],
  );

  await choose(store, 0);
  const text = await call("withProtection", store.work.value.inputs, "none", { requests: [1] });
  await store.apply((work) => withInputs(work, { requests: text }));
  assert.deepEqual([sentence(store), bestCost(store)], [undefined, 31_000]);
});
