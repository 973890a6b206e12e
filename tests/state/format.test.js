import assert from "node:assert/strict";
import test from "node:test";
import { percent, price, roundedChange } from "../../www/format.js";

test("a small figure never reads as nothing", () => {
  assert.deepEqual(
    [0.000_157_9, 0.3216, 60, 0].map((amount) => price(amount, "$")),
    ["$0.000158", "$0.3216", "$60.00", "$0.00"],
  );
  assert.deepEqual(
    [-0.001, -0.01, 0].map((share) => percent({ cents: 0, percent: share })),
    ["under 0.01%", "−0.01%", "0.00%"],
  );
});

test("a part of a difference is rounded to its margin's second digit, and is exact without one", () => {
  assert.equal(roundedChange(18_249_912, 1_400_000, "$"), "+$182,000");
  assert.equal(roundedChange(-1234, 100, "CHF"), "−CHF\u00a012");
  assert.equal(roundedChange(-40_000, 1_400_000, "$"), "about $0");
  for (const margin of [0, null]) assert.equal(roundedChange(-1234, margin, "$"), "−$12.34");
});
