import { readFileSync } from "node:fs";
import {
  button,
  cellsOf,
  cents,
  choose,
  downloaded,
  expect,
  field,
  file,
  fixMoves,
  network,
  openTab,
  run,
  settled,
  TRIANGLE,
  test,
} from "./page.js";

const VERSION_1 = "tests/fixtures/version-1.telpak";
const saved = (page) => expect(page.getByTestId("save-state")).toHaveText("Saved in this browser");

test("work survives a reload", async ({ page }) => {
  await choose(page, TRIANGLE);
  await fixMoves(page, 1000);
  await run(page);
  await openTab(page, "Rates");
  await field(page, "Telpak D per mile").fill("85");
  await expect.poll(() => settled(page)).toBe(878_000);
  await field(page, "Name of the network").fill("East region");
  await field(page, "Name of the network").blur();
  await saved(page);
  await page.reload();
  expect(await settled(page)).toBe(878_000);
  await expect(field(page, "Name of the network")).toHaveValue("East region");
  await expect(field(page, "Time")).toContainText("1,000 moves");
});

test("a run's best so far survives a closed tab", async ({ page, context }) => {
  const direct = await choose(page, network("federal-50"));
  await field(page, "Time").selectOption({ label: "Until stopped" });
  await button(page, "Optimize").click();
  await expect(button(page, "Undo optimizing")).toBeVisible();
  await saved(page);
  await page.close();
  const next = await context.newPage();
  await next.goto("./");
  expect(await settled(next)).toBeLessThan(direct);
});

test("a second tab asks before it overwrites, and both tabs' work is kept", async ({ page, context }) => {
  const other = await context.newPage();
  await other.goto("./");
  await settled(other);
  const first = await choose(page, TRIANGLE);
  await saved(page);
  const second = await choose(other, network("federal-8"));
  await expect(other.getByRole("alert")).toContainText("another tab");
  await page.reload();
  expect(await settled(page)).toBe(first);

  await button(other, "Save this tab's work").click();
  await saved(other);
  await page.reload();
  expect(await settled(page)).toBe(second);
  await button(page, "Project").click();
  expect(await run(page, /^cities.csv/)).toBe(first);
});

for (const [state, sabotage] of Object.entries({
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
  unavailable: () => Object.defineProperty(window, "indexedDB", { value: undefined }),
})) {
  test(`storage that is ${state} gives a warning and a working page`, async ({ page }) => {
    await page.addInitScript(sabotage);
    await page.reload();
    await settled(page);
    await choose(page, TRIANGLE);
    await fixMoves(page, 1000);
    expect(await run(page)).toBe(628_000);
    await expect(page.getByRole("alert")).toContainText(`storage is ${state}`);
  });
}

test("loading other data can be undone", async ({ page }) => {
  const mine = await choose(page, TRIANGLE);
  await choose(page, network("federal-8"));
  await button(page.getByRole("status"), "Undo").click();
  expect(await settled(page)).toBe(mine);
});

test("a version 1 project opens whole, and saves as it was", async ({ page }) => {
  const { workspace } = JSON.parse(readFileSync(VERSION_1, "utf8"));
  expect(await choose(page, VERSION_1)).toBe(workspace.tables[0].result.stages.at(-1).stage.cost);
  await openTab(page, "Compare");
  expect((await cellsOf(page, "Comparison")).map((row) => cents(row[2]))).toEqual(
    workspace.comparison.results.map((result) => result.optimized),
  );
  await openTab(page, "Report");
  await expect(page.getByRole("article")).toContainText(/Sweep.*Change order/);
  await expect(page.getByText("Out of date.")).toHaveCount(0);
  expect(JSON.parse(await downloaded(page, "Project", "Save project file")).workspace).toEqual(workspace);
});

test("a newer or damaged project is refused, and the open work stays", async ({ page }) => {
  const [before, text] = [await settled(page), readFileSync(VERSION_1, "utf8")];
  const broken = {
    "newer Telpak": text.replace('"version":1', '"version":2'),
    "cut short": text.slice(0, 900),
    checksum: text.replace("Telpak D,240", "Telpak D,250"),
  };
  for (const [reason, text] of Object.entries(broken)) {
    expect(await choose(page, [file("work.telpak", text)])).toBe(before);
    await expect(page.getByRole("alert")).toContainText(reason);
  }
});
