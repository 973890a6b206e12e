// The two walks through the page, and the tutorials that follow them.
import { readFileSync } from "node:fs";
import {
  button,
  cellsOf,
  choose,
  expect,
  expectAccessible,
  field,
  fixMoves,
  folder,
  network,
  openTab,
  pagesIn,
  run,
  settled,
  test,
} from "./page.js";

const tabs = (page) => page.getByRole("tab").allTextContents();
const summary = (page) => page.getByRole("region", { name: "Summary" });

/** Counts the user's clicks from now on, and keeps the text of each screen that they look at. */
async function follow(page) {
  await page.evaluate(() => {
    window.clicks = 0;
    addEventListener("pointerdown", () => window.clicks++, true);
  });
  const screens = [];
  return {
    clicks: () => page.evaluate(() => window.clicks),
    look: async () => screens.push(await page.locator("body").innerText()),
    seen: () => screens.join("\n"),
  };
}

/** Every amount, percentage and date in the text must be one that the page showed. */
function expectFiguresOf(text, seen) {
  const figures = text.match(/[€$][\d,]*\d(\.\d+)?|\d+(\.\d+)?%|\d{4}-\d\d-\d\d|\d+ (new circuits|leases|months?)/g);
  expect(figures.length).toBeGreaterThan(2);
  expect(figures.filter((figure) => !seen.includes(figure))).toEqual([]);
}

const manual = (path) => readFileSync(path, "utf8").replace(/\s*\n>?\s*/g, " ");
const movesIn = (text) => Number(text.match(/([\d,]+) moves/)[1].replaceAll(",", ""));

test("the first screen says what Telpak does, shows a result, and has a way in for each user", async ({ page }) => {
  await expect(page.getByRole("heading", { name: /^Telpak finds the cheapest network/ })).toBeVisible();
  await expect(page.getByRole("region", { name: "A sample result" })).toContainText(/Against each request alone−\$/);
  await expect(page.getByRole("application")).toBeVisible();
  expect(await page.locator("body").innerText()).not.toMatch(/wire|mile|19\d\d|lease|quote|backup/i);
  await expectAccessible(page, "the first screen");
  const chooser = page.waitForEvent("filechooser");
  await button(page, /^Drop your spreadsheets/).click();
  expect((await chooser).isMultiple()).toBe(true);

  await button(page, "Try 14 European sites (synthetic)").click();
  await expect(page.getByTestId("standing")).toContainText("You pay €50,530.00 a month.");
  await expect(page.getByText(/^Sample data.*synthetic traffic/)).toBeVisible();
  await settled(page);
  // The sample leaves nothing behind in the user's own work.
  await choose(page, network("federal-8"));
  expect(await field(page, "Rate table").getByRole("option").allTextContents()).toEqual(["Telpak 1969"]);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a buyer goes from six workbooks to the orders and the report, and meets nothing of 1973", async ({ page }) => {
  const tutorial = manual("docs/tutorial-buyer.md");
  await page.clock.setFixedTime(`${tutorial.match(/on (\d+ \w+ \d{4})/)[1]} 12:00`);
  await choose(page, folder("data/backbone"));
  await fixMoves(page, movesIn(tutorial));
  const walk = await follow(page);
  await expect(field(page, "Name of the network")).toHaveValue("Frankfurt–London network");
  expect(await tabs(page)).toEqual(["Network", "Rates", "Carriers", "Failures", "Orders", "Plan", "Report"]);
  await expect(page.getByTestId("next")).toContainText("optimize");
  await walk.look();

  await run(page);
  await expect(page.getByTestId("standing")).toHaveText(
    /^You pay €50,530.00 a month. Once the terms have ended, by 2028-10-28, this network costs €2\d,\d{3}\.\d\d, saves €2\d,\d{3}\.\d\d with no exit charges, and survives any single cut/,
  );
  const standing = await page.getByTestId("standing").innerText();
  await expect(page.getByTestId("weakness")).toHaveCount(0);
  await walk.look();
  await button(page, "See what to order and cancel").click();
  expect((await cellsOf(page, "Orders for OldTel")).map((row) => row[0].split(" ")[1])).toEqual(
    Array(5).fill("Cancel"),
  );
  expect((await cellsOf(page, "Orders for Alpina"))[0][0]).toContain("Order");
  await walk.look();
  await button(page, "Open the report").click();
  await expect(page.getByRole("region", { name: "Recommendation" })).toContainText(standing);
  await page.getByRole("img", { name: /^Map of/ }).waitFor();
  await page.getByRole("heading", { name: "What would fail" }).waitFor();
  await walk.look();
  expect(await walk.clicks()).toBe(3);
  for (const format of ["Letter", "A4"]) expect(pagesIn(await page.pdf({ format })), format).toBeLessThanOrEqual(4);

  // To leave now is to pay for the rest of every term, so nothing is saved.
  await run(page, "Leave now");
  await expect(page.getByTestId("standing")).toContainText(/This network costs €5\d,\d{3}\.\d\d, adds €/);
  await walk.look();
  await run(page, "See the saving once the terms end");
  await expect(page.getByTestId("standing")).toHaveText(standing);

  for (const name of await tabs(page)) {
    await openTab(page, name);
    await expect(page.getByRole("tabpanel")).not.toContainText(/Working…|Loading…/);
    await walk.look();
  }
  expect(walk.seen()).not.toMatch(/wire|mile|1969|1973/i);
  expectFiguresOf(tutorial, walk.seen());
  expectFiguresOf(manual("README.md").match(/You pay.*?!\[/)[0], walk.seen());
});

test("a tariff analyst edits a rate and compares two tables in three clicks, and meets no leases", async ({ page }) => {
  const tutorial = manual("docs/tutorial-analyst.md");
  await choose(page, network("federal-50"));
  await fixMoves(page, movesIn(tutorial));
  const walk = await follow(page);
  expect(await tabs(page)).toEqual(["Network", "Rates", "Sweep", "Report"]);
  await expect(summary(page)).toContainText("Each request alone");
  await walk.look();

  await page.getByRole("tab", { name: "Rates" }).click();
  await field(page, "Telpak D per mile").click();
  await walk.look();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("85");
  await expect(field(page, "Table name")).toHaveValue("Telpak 1969, edited");
  await settled(page);
  await walk.look();
  await run(page, "Compare the 2 tables");
  expect((await cellsOf(page, "Comparison")).map((row) => row[0])).toEqual([
    "Telpak 1969reference",
    "Telpak 1969, edited",
  ]);
  expect(await walk.clicks()).toBe(3);
  await expect(page.getByTestId("difference")).toHaveText(/^\+\$[\d,]+ ± \$/);
  await page.getByRole("region", { name: "Corridors" }).waitFor();
  await walk.look();

  await button(page, "Open the report").click();
  await page.getByRole("heading", { name: "What would fail" }).waitFor();
  await walk.look();
  expect(walk.seen()).not.toMatch(/lease|quote|backup/i);
  expectFiguresOf(tutorial, walk.seen());
});
