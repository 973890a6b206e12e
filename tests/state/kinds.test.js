// The search on generated networks of every kind, with a fixed number of moves.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { contest } from "../../bench/contest.js";
import { generate } from "../../bench/generator.js";
import { initSync } from "../../pkg/telpak.js";

initSync({ module: readFileSync("pkg/telpak_bg.wasm") });

const kinds = [0.05, 0.7, 30].flatMap((trunks) =>
  ["none", "link", "city"].flatMap((protect) =>
    ["quotes", "distance"].map((prices) => ({ cities: 60, trunks, prices, protect })),
  ),
);

for (const [at, kind] of kinds.entries()) {
  const traits = { ...kind, seed: at + 1, traffic: at % 3 ? "hub" : "mesh" };
  test(`no plain design beats the search on ${JSON.stringify(traits)}`, () => {
    const { cost, rivals } = contest(traits, { iterations: 60_000 });
    for (const [rival, theirs] of Object.entries(rivals)) assert.ok(cost <= theirs, `${cost}; ${rival}: ${theirs}`);
  });
}

test("a seed gives one network", () => {
  const traits = { seed: 5, cities: 30, trunks: 2, traffic: "mesh", prices: "quotes", protect: "none" };
  assert.deepEqual(generate(traits), generate(traits));
  assert.notDeepEqual(generate(traits).files, generate({ ...traits, seed: 6 }).files);
});
