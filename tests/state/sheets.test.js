import assert from "node:assert/strict";
import { test } from "node:test";
import { sheetNames, sheetOfCsv } from "../../www/views/report/sheets.js";

test("codes stay text, without the apostrophe that guards a CSV, and amounts are numbers", () => {
  const { rows } = sheetOfCsv("", "from,to,'=X,cost\n007,'-5,2,-1.50\n''=A,'B,,3\n");
  assert.deepEqual(rows, [
    ["from", "to", "=X", "cost"],
    ["007", "-5", 2, -1.5],
    ["'=A", "'B", null, 3],
  ]);
});

test("sheet names are short, distinct and free of reserved marks", () => {
  const long = "Links of a table with a very long name";
  assert.deepEqual(sheetNames([`${long} 1`, `${long} 2`, "Rates a/b?", "Rates A:B"]), [
    "Links of a table with a very lo",
    "Links of a table with a ver (2)",
    "Rates a b",
    "Rates A B (2)",
  ]);
});
