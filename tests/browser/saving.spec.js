import { readFileSync } from "node:fs";
import {
  addRateRise,
  addToReport,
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
  saved,
  settled,
  storedWork,
  TRIANGLE,
  test,
} from "./page.js";

const VERSION_1 = "tests/fixtures/version-1.telpak";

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
  await field(page, "Time").selectOption({ label: "No limit" });
  await button(page, "Optimize").click();
  await expect.poll(async () => (await storedWork(page))?.lastRunId).toBeTruthy();
  await page.close();
  const next = await context.newPage();
  await next.goto("./");
  expect(await settled(next)).toBeLessThan(direct);
  await expect(next.getByRole("alert")).toContainText("A search was under way");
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
  expect(await run(page, /^A–B network/)).toBe(first);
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

test("work that can't be shelved isn't written over until the user has been offered its file", async ({ page }) => {
  const mine = await choose(page, TRIANGLE);
  await saved(page);
  const fillStorage = () =>
    page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (value, key) {
        if (key === "shelf") throw new DOMException("", "QuotaExceededError");
        return put.call(this, value, key);
      };
    });
  await fillStorage();
  await choose(page, network("federal-8"));
  await expect(page.getByRole("alert")).toContainText("storage is full, so “A–B network” can't be kept");
  // Closing the page makes it save at once, if it is going to.
  page.on("dialog", (dialog) => dialog.accept());
  await expect(page.getByTestId("save-state")).toHaveText("Not saved");
  await page.reload();
  expect(await settled(page)).toBe(mine);

  await fillStorage();
  const other = await choose(page, network("federal-8"));
  const rescued = await downloaded(page, "Save it as a project file");
  await saved(page);
  await page.reload();
  expect(await settled(page)).toBe(other);
  expect(await choose(page, [file("mine.telpak", rescued)])).toBe(mine);
});

test("a version 2 project opens with its studies current", async ({ page }) => {
  const path = "tests/fixtures/version-2-backbone.telpak";
  const { standings, activeId } = JSON.parse(readFileSync(path, "utf8")).workspace;
  expect(await choose(page, path)).toBe(standings.find(({ tableId }) => tableId === activeId).best.cost);
  await addToReport(page, "Every design under every table", "Carriers", "Change order", "Price of protection");
  await expect(page.getByRole("article")).toContainText(
    /Comparison of rate.*Which carrier.*Change order.*price of protection/,
  );
  await expect(page.getByText("Out of date.")).toHaveCount(0);
});

test("loading other data can be undone", async ({ page }) => {
  const mine = await choose(page, TRIANGLE);
  await choose(page, network("federal-8"));
  await button(page.getByRole("status"), "Undo").click();
  expect(await settled(page)).toBe(mine);
});

test("a version 1 project opens whole, and again once it is saved as version 3", async ({ page }) => {
  const { workspace } = JSON.parse(readFileSync(VERSION_1, "utf8"));
  const opensWhole = async (files) => {
    expect(await choose(page, files)).toBe(workspace.comparison.results[0].optimized);
    await openTab(page, "Compare");
    expect((await cellsOf(page, "Comparison")).map((row) => cents(row[2]))).toEqual(
      workspace.comparison.results.map((result) => result.optimized),
    );
    await addToReport(page, "Sweep", "Change order");
    await expect(page.getByRole("article")).toContainText(/Sweep.*Change order/);
    await expect(page.getByText("Out of date.")).toHaveCount(0);
  };
  await opensWhole(VERSION_1);
  const text = await downloaded(page, "Project", "Save project file");
  expect(JSON.parse(text).version).toBe(3);
  await choose(page, TRIANGLE);
  await opensWhole([file("again.telpak", text)]);
});

test("version 1's browser storage opens, with its earlier work", async ({ page }) => {
  const texts = ["tests/fixtures/version-1-full.telpak", VERSION_1].map((path) => readFileSync(path, "utf8"));
  await page.evaluate(async (texts) => {
    const packed = (key, value) =>
      ["routes", "today", "before", "after"].includes(key) && Array.isArray(value) ? Uint32Array.from(value) : value;
    const [current, earlier] = texts.map((text) => {
      const { format, version, workspace } = JSON.parse(text, packed);
      return { format, version, workspace };
    });
    const opening = indexedDB.open("telpak");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const transaction = opening.result.transaction("work", "readwrite");
    transaction.objectStore("work").put({ revision: "old", project: current }, "current");
    transaction.objectStore("work").put([{ name: "Shelved", shelvedAt: 0, project: earlier }], "shelf");
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  }, texts);
  await page.reload();
  expect(await settled(page)).toBe(89_143_684);
  await expect(page.getByTestId("baseline")).toHaveText("$957,945.68");
  await openTab(page, "Improve");
  await button(page, "Detour limit").click();
  expect((await cellsOf(page, "Cost of the limit")).map((row) => cents(row[1]))).toEqual([90_324_653, 88_154_701]);
  await button(page, "Project").click();
  expect(await run(page, /^Shelved/)).toBe(JSON.parse(texts[1]).workspace.comparison.results[0].optimized);
  await saved(page);
});

test("a reload in the middle of a comparison says so", async ({ page }) => {
  await choose(page, network("federal-50"));
  await addRateRise(page);
  await field(page, "Time").selectOption({ label: "60 s" });
  await openTab(page, "Compare");
  await button(page, "Compare 2 tables").click();
  await expect.poll(async () => (await storedWork(page))?.underWay).toBe("A comparison");
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("A comparison was under way");
});

test("changes close together are saved once, and a close is questioned until they are", async ({ page }) => {
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.writes = 0;
    IDBObjectStore.prototype.put = function (...args) {
      window.writes++;
      return put.apply(this, args);
    };
  });
  const isCloseQuestioned = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await button(page, "Explore this network").click();
  await page.getByText("Settings", { exact: true }).click();
  await field(page, "Seed").pressSequentially("2345");
  await settled(page);
  expect(await page.evaluate(() => window.writes)).toBe(0);
  expect(await isCloseQuestioned()).toBe(true);
  await saved(page);
  expect(await page.evaluate(() => window.writes)).toBe(1);
  expect(await isCloseQuestioned()).toBe(false);
});

test("a newer or damaged project is refused, and the open work stays", async ({ page }) => {
  const [before, text] = [await settled(page), readFileSync(VERSION_1, "utf8")];
  const broken = {
    "newer Telpak": text.replace('"version":1', '"version":4'),
    "cut short": text.slice(0, 900),
    checksum: text.replace("Telpak D,240", "Telpak D,250"),
  };
  for (const [reason, text] of Object.entries(broken)) {
    expect(await choose(page, [file("work.telpak", text)])).toBe(before);
    await expect(page.getByRole("alert")).toContainText(reason);
  }
});
