import {
  addRateRise,
  button,
  cellsOf,
  cents,
  choose,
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

const DIRECT_ROUTES = file("routes.csv", "route\nA > B\nA > C");
const column = async (page, name, at) => (await cellsOf(page, name)).map((row) => cents(row[at]));

test("every tab shows the same best cost, and a sweep never falls", async ({ page }) => {
  await choose(page, network("federal-50"));
  await addRateRise(page);
  await fixMoves(page, 3000);
  await openTab(page, "Compare");
  const compared = await run(page, "Compare 2 tables");
  await fixMoves(page, 20_000);
  await openTab(page, "Sweep");
  await run(page, "Run the sweep");
  await openTab(page, "Improve");
  await button(page, "Detour limit").click();
  const best = await run(page, "Price the limit");
  expect(best).toBeLessThan(compared);

  expect((await column(page, "Cost of the limit", 1))[1]).toBe(best);
  await openTab(page, "Sweep");
  const points = await column(page, "Sweep points", 2);
  expect(points[5]).toBe(best);
  expect(points).toEqual(points.toSorted((a, b) => a - b));
  await openTab(page, "Compare");
  const comparison = [await column(page, "Comparison", 1), await column(page, "Comparison", 2)];
  expect(comparison[1][0]).toBe(best);
  await openTab(page, "Rates");
  expect([await column(page, "Costs side by side", 1), await column(page, "Costs side by side", 2)]).toEqual(
    comparison,
  );
});

test("today's routes, the 1973 method and a new city all leave the best design in place", async ({ page }) => {
  await choose(page, TRIANGLE);
  await addRateRise(page);
  await fixMoves(page, 1000);
  await run(page);
  expect(await choose(page, [DIRECT_ROUTES])).toBe(628_000);
  expect(await run(page, "Show today's routes")).toBe(882_800);
  expect(await run(page, "Show the best")).toBe(628_000);
  await field(page, "Method").selectOption({ label: "1973 method" });
  await openTab(page, "Compare");
  expect(await run(page, "Compare 2 tables")).toBe(628_000);

  expect(await choose(page, [file("cities.csv", "city,x,y\nD,9,9\nA,0,0\nB,100,0\nC,100,10\n")])).toBe(628_000);
  await expect(page.getByText("4 cities")).toHaveCount(2);
  await expect(page.getByTestId("baseline")).toHaveText("$8,828.00");
  expect((await column(page, "Comparison", 1))[0]).toBe(882_800);
});

test("a dearer run leaves the best on show, and its own design can be seen", async ({ page }) => {
  const best = await run(page, "Explore this network");
  await fixMoves(page, 64);
  expect(await run(page)).toBe(best);
  expect(await run(page, "Show its design")).toBeGreaterThan(best);
  await expect(page.getByText("This is not the best design known")).toBeVisible();
});

test("quick edits all land, each in its own place", async ({ page }) => {
  await choose(page, network("federal-1633"));
  await addRateRise(page);
  await openTab(page, "Rates");
  await field(page, "Telpak D per mile").evaluate((input) => {
    input.value = "77";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    const tables = document.querySelector("select[aria-label='Rate table']");
    tables.value = "1";
    tables.dispatchEvent(new Event("change", { bubbles: true }));
  });
  await settled(page);
  await expect(field(page, "Table name")).toHaveValue("Rate rise (illustration)");
  await expect(field(page, "Telpak D per mile")).toHaveValue("85");
  await button(page, "Telpak 1969, edited").click();
  await expect(field(page, "Telpak D per mile")).toHaveValue("77");

  await page.getByText("Settings", { exact: true }).click();
  await field(page, "Wires in a circuit").clear();
  await field(page, "Wires in a circuit").pressSequentially("24");
  await field(page, "Wires in a circuit").blur();
  await settled(page);
  await expect(field(page, "Wires in a circuit")).toHaveValue("24");
});

test("the banner offers to undo a load only until there is later work", async ({ page }) => {
  const undo = button(page.getByRole("status"), "Undo");
  await choose(page, [file("links.csv", "from,to,miles,wires,cost\nA,B,1,1,1\n")]);
  await expect(page.getByRole("status")).toContainText("skipped");
  await expect(undo).toHaveCount(0);
  await choose(page, TRIANGLE);
  await expect(undo).toBeVisible();
  await fixMoves(page, 1000);
  await run(page);
  await expect(undo).toHaveCount(0);
});

test("six samples leave the user's own work under Earlier work", async ({ page }) => {
  const mine = await choose(page, TRIANGLE);
  await fixMoves(page, 500);
  for (const name of ["12", "50", "12", "50", "12", "50", "12"]) {
    await button(page, "Samples").click();
    await run(page, `${name} US cities`);
  }
  await button(page, "Project").click();
  expect(await run(page, /^A–B network/)).toBe(mine);
});

test("a change order goes out of date after Optimize, and a comparison after a new limit", async ({ page }) => {
  await choose(page, network("federal-12"));
  await addRateRise(page);
  await fixMoves(page, 5000);
  await openTab(page, "Improve");
  await button(page, "Change order").click();
  await field(page, "Most requests to re-route").fill("2");
  await run(page, "Find the changes");
  await expect(page.getByText(/^Re-routing [12] requests? saves/)).toBeVisible();
  await run(page);
  await expect(page.getByRole("tabpanel")).toContainText("Out of date.");

  await openTab(page, "Compare");
  const free = await run(page, "Compare 2 tables");
  await expect(page.getByText("Out of date.")).toHaveCount(0);
  await field(page, "Longest detour ratio").fill("1.1");
  await expect(page.getByRole("region", { name: "Outcome" })).toContainText("Out of date.");
  expect(await settled(page)).toBeGreaterThan(free);
});
