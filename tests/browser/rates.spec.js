import {
  addRateRise,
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
  openFigures,
  openTab,
  run,
  settled,
  TRIANGLE,
  test,
  total,
} from "./page.js";

test("a new Telpak D rate re-prices the routes, and its cost stands beside the old one", async ({ page }) => {
  await choose(page, network("airports-305"));
  await fixMoves(page, 30_000);
  const before = await run(page);
  await openFigures(page);
  const spendOnD = cents((await cellsOf(page, "Spend by service"))[2][2]);
  await openTab(page, "Rates");
  await field(page, "Telpak D per mile").fill("66");
  await expect(field(page, "Table name")).toHaveValue("Telpak 1969, edited");
  const kept = await settled(page);
  expect(kept).toBeGreaterThan(before);
  expect(kept).toBeLessThanOrEqual(before + spendOnD / 10);

  const rerouted = await run(page, "Keep improving");
  expect(rerouted).toBeLessThan(kept);
  await expect
    .poll(async () => (await cellsOf(page, "Costs side by side"))[1][2])
    .toMatch(/\+\$[\d,.]+ \(\+\d+\.\d\d%\)/);
  const [reference, edited] = await cellsOf(page, "Costs side by side");
  expect(cents(edited[2])).toBe(rerouted);
  expect(cents(edited[2].split("+")[1])).toBe(rerouted - cents(reference[2]));
});

test("a bad cell is marked, and the last good rates stay", async ({ page }) => {
  const before = await choose(page, TRIANGLE);
  await openTab(page, "Rates");
  await field(page, "Ixc, band 2, up to miles").fill("10");
  await expect(field(page, "Ixc, band 2, up to miles")).toHaveAttribute("aria-invalid", "true");
  await expect(page.getByRole("alert")).toContainText("last good rates");
  expect(await settled(page)).toBe(before);
  await field(page, "Ixc, band 2, up to miles").fill("100");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("services and bands are added and removed, scaled, undone and redone", async ({ page }) => {
  await choose(page, [...TRIANGLE, file("routes.csv", "route\nA > B\nA > B > C")]);
  await openTab(page, "Rates");
  await expect(page.getByText("At 100 miles a Telpak C trunk pays from 13 circuits.")).toBeVisible();
  await field(page, "By percent").fill("50");
  await button(page, "Apply").click();
  await expect(total(page)).toHaveText("$9,420.00");
  await expect(field(page, "Telpak D per mile")).toHaveValue(/^90/);
  await button(page, /^Undo the/).click();
  await expect(total(page)).toHaveText("$6,280.00");
  await button(page, /^Redo/).click();
  await expect(total(page)).toHaveText("$9,420.00");

  await button(page, "Remove service Telpak D").click();
  await expect(total(page)).toHaveText("$17,220.00");
  await button(page, "Add service").click();
  await field(page, "Service 3 circuits").fill("500");
  await field(page, "Service 3 per mile").pressSequentially("10.5");
  await expect(total(page)).toHaveText("$1,155.00");
  await button(page, "Add band to Service 3").click();
  await field(page, "Service 3, band 1, per mile").fill("1");
  await expect(total(page)).toHaveText("$110.00");
  await button(page, "Remove band 1 of Service 3").click();
  await expect(total(page)).toHaveText("$1,155.00");
});

test("tables are added from presets, duplicated, renamed, exported and imported", async ({ page }) => {
  await choose(page, TRIANGLE);
  await openTab(page, "Rates");
  await button(page, "Add a table").click();
  await button(page, "Digital (illustration)").click();
  const digital = await settled(page);
  await button(page, "Add a table").click();
  await run(page, "Duplicate this table");
  await field(page, "Table name").fill("Offer");
  await field(page, "Table name").press("Enter");
  const exported = await downloaded(page, "Export");
  await button(page, "Delete").click();
  expect(await settled(page)).not.toBe(digital);
  expect(await choose(page, [file("Offer.csv", exported)])).toBe(digital);
  await expect(field(page, "Table name")).toHaveValue("Offer");
});

test("the chart of rate tables leaves the services' colours to the services", async ({ page }) => {
  await choose(page, network("federal-50"));
  await addRateRise(page);
  await openFigures(page);
  await openTab(page, "Rates");
  const lines = page.getByRole("img", { name: /^A link's monthly cost/ }).locator("polyline");
  await expect(lines).toHaveCount(2);
  const drawn = await lines.evaluateAll((all) => all.map((line) => getComputedStyle(line).stroke));
  const swatches = page.getByRole("region", { name: "Spend by service" }).locator(".swatch i");
  const services = await swatches.evaluateAll((all) => all.map((swatch) => getComputedStyle(swatch).backgroundColor));
  expect(services).toHaveLength(3);
  expect(new Set([...drawn, ...services]).size).toBe(5);
});
