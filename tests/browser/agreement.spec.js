// The page and the command line run one driver, so a seed and a number of moves give both the same costs and margins.
import { csvParse } from "d3-dsv";
import {
  addRateRise,
  button,
  cellsOf,
  cents,
  choose,
  downloaded,
  expect,
  field,
  fixMoves,
  native,
  network,
  openTab,
  run,
  test,
} from "./page.js";

const TARIFFS = ["telpak-1969", "what-if-rate-rise"].flatMap((name) => ["--tariff", `data/tariffs/${name}.csv`]);
const QUOTED = ["cities", "requests", "quotes", "quotes-b"].map((name) => `data/quoted/metros-10/${name}.csv`);

/** Gives a way to run the command line on the same network with the same budget. */
async function open(page, files, moves) {
  await choose(page, files);
  await fixMoves(page, moves);
  return (command, ...flags) => native(command, ...files.slice(0, 2), ...flags, "--iterations", String(moves));
}

test("a comparison", async ({ page }) => {
  const telpak = await open(page, network("federal-50"), 2000);
  await addRateRise(page);
  await openTab(page, "Compare");
  await run(page, /^Compare \d/);
  const figures = (csv) => csvParse(csv).map(({ table: _, ...row }) => row);
  expect(figures(String(await downloaded(page, "Comparison as CSV")))).toEqual(
    figures(telpak("compare", ...TARIFFS)("comparison.csv")),
  );
});

test("a comparison of carriers", async ({ page }) => {
  const telpak = await open(page, QUOTED, 640);
  await openTab(page, "Carriers");
  await run(page, /^Compare \d/);
  expect(String(await downloaded(page, "Shares as CSV"))).toBe(
    telpak("compare", "--tariff", QUOTED[2], "--tariff", QUOTED[3], "--combined")("carriers.csv"),
  );
});

test("a sweep", async ({ page }) => {
  const telpak = await open(page, network("federal-50"), 2000);
  await openTab(page, "Sweep");
  await field(page, "Points").fill("4");
  await run(page, "Run the sweep");
  const flags = ["--vary", "per-mile", "--service", "Telpak D", "--from", "30", "--to", "90", "--points", "4"];
  const rows = csvParse(telpak("sweep", ...flags)("sweep.csv"));
  const marginIn = (cell) => Number(cell.match(/± \$([\d,]+)/)[1].replaceAll(",", ""));
  expect((await cellsOf(page, "Sweep points")).map((row) => [cents(row[1]), cents(row[2]), marginIn(row[2])])).toEqual(
    rows.map((row) => [cents(row.routes_kept), cents(row.optimized), Number(row.optimized_change_margin)]),
  );
});

test("the price of protection", async ({ page }) => {
  const telpak = await open(page, network("federal-50"), 640);
  await openTab(page, "Failures");
  await button(page, "Price").click();
  await run(page, "Price the protection");
  expect(String(await downloaded(page, "Prices as CSV"))).toBe(telpak("protection")("protection.csv"));
});
