import assert from "node:assert/strict";
import test from "node:test";
import { withInputs } from "../../www/project/edits.js";
import { nameOf } from "../../www/project/naming.js";
import { withPremises } from "../../www/project/premises.js";
import { call, storeFor } from "./rig.js";

const OFFER = `service,mbps,from,to,per_month\n${["A,B", "B,C", "C,D", "A,D"].map((ends) => `1G,1000,${ends},100`).join("\n")}`;
const SQUARE = {
  cities: 'city,name,x,y\nA,Ash,0,0\nB,"Birch, WA",100,0\nC,,100,100\nD,Dale,0,100',
  requests: "from,to,mbps\nA,B,100\nB,C,300\nA,C,100",
  wiresPerCircuit: 12,
};

const leasesOn = (links, terms = "12,100") =>
  `lease,from,to,mbps,per_month,months_left,exit_percent\n${links.map((ends, at) => `L${at},${ends},1000,500,${terms}`).join("\n")}`;
const RING = ["A,B", "B,C", "C,D", "A,D"];

async function loaded(leases) {
  const before = (await storeFor(SQUARE, [OFFER])).work.value;
  return withPremises(call, before, withInputs(before, { leases, asOf: "2026-12-01" }));
}

const levelsOf = async ({ inputs }) => [...new Set((await call("geography", inputs)).requestProtection)];

test("a ring of leases is compared with a protected design, and a line with a bare one", async () => {
  const ring = await loaded(leasesOn(RING));
  assert.deepEqual([await levelsOf(ring), ring.inputs.backups], [["city"], "shared"]);
  const line = await loaded(leasesOn(RING.slice(0, 2)));
  assert.deepEqual([await levelsOf(line), line.inputs.backups], [[], undefined]);
});

test("terms are seen out only if no lease can be left for less than it costs", async () => {
  for (const [terms, expected] of [
    ["12,100", true],
    ["12,99", undefined],
    ["0,100", undefined],
  ])
    assert.equal((await loaded(leasesOn(RING, terms))).inputs.seesOutTerms, expected, terms);
});

test("a later load leaves what the user has chosen for the same leases", async () => {
  const chosen = withInputs(await loaded(leasesOn(RING)), { requests: SQUARE.requests, seesOutTerms: undefined });
  const { inputs } = await withPremises(call, chosen, withInputs(chosen, { leases: leasesOn(RING, "11,100") }));
  assert.deepEqual([inputs.requests, inputs.seesOutTerms], [SQUARE.requests, undefined]);
});

test("a network is named after its folder, its one workbook or its busiest cities", async () => {
  const geography = await call("geography", SQUARE);
  for (const [paths, name] of [
    [["North 2027/sites.csv", "North 2027/in/traffic.csv"], "North 2027"],
    [["WAN v1.2.XLSX"], "WAN v1.2"],
    [["sites.xlsx", "traffic.xlsx"], "Birch–C network"],
  ])
    assert.equal(nameOf(paths, geography), name);
});
