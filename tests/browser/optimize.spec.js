import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import {
  button,
  cellsOf,
  cents,
  choose,
  downloaded,
  drop,
  expect,
  field,
  fixMoves,
  native,
  network,
  openFigures,
  regime,
  run,
  settled,
  TRIANGLE,
  test,
  total,
} from "./page.js";

test("an optimized design stands beside its three yardsticks", async ({ page }) => {
  await choose(page, network("federal-50"));
  await fixMoves(page, 30_000);
  await run(page);
  await openFigures(page);
  await expect(page.getByRole("row", { name: /1973 method/ })).toContainText("$");
  const [direct, old, bound] = (await cellsOf(page, "Yardsticks")).map((row) => cents(row[1]));
  const costs = [bound, await settled(page), old, direct];
  expect(new Set(costs).size).toBe(4);
  expect(costs).toEqual(costs.toSorted((a, b) => a - b));
});

test("dropped files are optimized by the 1973 method as the native build does it", async ({ page }) => {
  await drop(page, network("federal-1633").toReversed());
  await expect(page.getByRole("status").first()).toContainText("1,633 cities on the V&H grid");
  await page.getByText("Settings", { exact: true }).click();
  await field(page, "Method").selectOption({ label: "1973 method" });
  const cost = await run(page);

  const read = native("solve", ...network("federal-1633"), "--method", "1973");
  const files = unzipSync(await downloaded(page, "Download", /three files/));
  expect(cost).toBe(Math.round(JSON.parse(read("summary.json")).total_cost * 100));
  for (const name of ["links.csv", "routes.csv"]) expect(strFromU8(files[name])).toBe(read(name));
  const stages = JSON.parse(strFromU8(files["summary.json"])).stages.map((stage) => stage.name);
  expect(stages).toEqual(["tree", "shortcuts", "attach", "express", "overflow", "consolidate"]);

  await page.getByRole("slider").fill("0");
  await expect(page.locator("output")).toContainText("Spanning tree");
  await expect(page.getByText("249 links")).toBeVisible();
});

test("a seed and a count of moves give the native build's design", async ({ page }) => {
  await choose(page, network("airports-305"));
  await fixMoves(page, 50_000);
  await run(page);
  const read = native("solve", ...network("airports-305"), "--iterations", "50000", "--threads", "1");
  expect(String(await downloaded(page, "Download", "routes.csv"))).toBe(read("routes.csv"));
});

test("so they do under light traffic with backups", async ({ page }) => {
  const [cities, requests, quotes] = regime("ring-80");
  // Half of the requests are protected, and a ring of the smaller lines can't carry them all.
  const rows = readFileSync(requests, "utf8").trim().split(/\r?\n/);
  const mixed = rows.map((row, at) => `${row},${at === 0 ? "protect" : ["city", "none"][at % 2]}`).join("\n");
  const folder = mkdtempSync(join(tmpdir(), "telpak-"));
  const files = [cities, join(folder, "requests.csv"), join(folder, "rates.csv")];
  writeFileSync(files[1], mixed);
  writeFileSync(files[2], `${readFileSync(quotes, "utf8").trim()}\n500M,500,1.5,200\n`);
  await choose(page, files);
  await fixMoves(page, 20_000);
  await run(page);
  const read = native("solve", cities, files[1], "--tariff", files[2], "--iterations", "20000", "--threads", "1");
  expect(String(await downloaded(page, "Download", "routes.csv"))).toBe(read("routes.csv"));
});

test("Stop keeps a whole design, and Resume goes on from it", async ({ page }) => {
  const direct = await choose(page, network("federal-1633"));
  await field(page, "Time").selectOption({ label: "No limit" });
  await openFigures(page);
  await button(page, "Optimize").click();
  await expect(page.getByRole("img", { name: "Cost over time" })).toBeVisible();
  await expect.poll(async () => cents(await total(page).innerText())).toBeLessThan(direct);
  await expect(page.getByText("the design last kept")).toBeVisible();
  const stopped = await run(page, "Stop");
  await expect(page.getByText("the design last kept")).toHaveCount(0);
  expect(
    String(await downloaded(page, "Download", "routes.csv"))
      .trim()
      .split("\n"),
  ).toHaveLength(5553);

  await button(page, "Resume").click();
  await expect.poll(async () => cents(await total(page).innerText())).toBeLessThan(stopped);
  expect(await run(page, "Stop")).toBeLessThan(stopped);
});

test("Keep improving never loses ground", async ({ page }) => {
  await choose(page, network("federal-50"));
  await fixMoves(page, 200);
  const first = await run(page);
  await fixMoves(page, 30_000);
  expect(await run(page, "Keep improving")).toBeLessThan(first);
});

test("a trap in a worker becomes a message, and the next run works", async ({ page }) => {
  await choose(page, TRIANGLE);
  await fixMoves(page, 1000);
  await run(page);
  // The wasm reads this clock as it searches.
  const trap = () => {
    performance.now = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  };
  await Promise.allSettled(
    page
      .workers()
      .slice(1)
      .map((worker) => worker.evaluate(trap)),
  );
  await run(page);
  await expect(page.getByRole("alert")).toContainText("internal error and was restarted");
  expect(await run(page)).toBe(628_000);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the sample picker loads and optimizes another network", async ({ page }) => {
  await button(page, "Samples").click();
  await button(page, "12 US cities").click();
  await expect(page.getByTestId("provenance")).toContainText("Search: 2 s");
  await expect(page.getByText("12 cities · 55 requests")).toBeVisible();
});
