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
  native,
  network,
  openTab,
  run,
  TRIANGLE,
  test,
} from "./page.js";

test("a comparison is fair, is drawn and exported, and goes out of date", async ({ page }) => {
  await choose(page, network("federal-50"));
  await addRateRise(page);
  await fixMoves(page, 10_000);
  await openTab(page, "Rates");
  await button(page, "Add a table").click();
  await button(page, "Duplicate this table").click();
  await openTab(page, "Compare");
  await run(page, "Compare 3 tables");
  await expect(
    page.getByText(/adds \$[\d,]+ ± \$[\d,]+ a month; .*re-routing (wins back \$|changes is too close)/),
  ).toBeVisible();

  await page.getByText("More figures").click();
  const matrix = (await cellsOf(page, "Designs by tables")).map((row) => row.slice(1).map(cents));
  for (const [at, row] of matrix.entries()) expect(row[at]).toBe(Math.min(...matrix.map((other) => other[at])));
  expect(matrix[2][2]).toBe(matrix[0][0]);
  expect(String(await downloaded(page, "Comparison as CSV"))).toContain((matrix[1][1] / 100).toFixed(2));

  await button(page, "Side by side").click();
  await field(page, "Second design").selectOption({ label: "Rate rise (illustration)" });
  await expect(page.getByRole("application").last()).toHaveAccessibleName(/Rate rise/);
  await button(page, "Zoom in").first().click();
  expect(await page.getByRole("application").evaluateAll((maps) => maps.map((map) => map.__zoom.k))).toEqual([
    1.6, 1.6,
  ]);
  await button(page, "Difference").click();
  await expect(page.getByText(/^\d+ links? (added|dropped|resized|repriced)/).first()).toBeVisible();

  await addToReport(page, "Every design under every table", "Rules and rates");
  await expect(page.getByRole("img", { name: /^Map of/ })).toBeVisible();
  await page.emulateMedia({ media: "print" });
  for (const text of ["Comparison of rate tables", "seed 1", "Rates, in dollars a month"])
    await expect(page.getByRole("article")).toContainText(text);
  await expect(button(page, "Optimize")).toBeHidden();
  await page.emulateMedia({ media: "screen" });

  await openTab(page, "Rates");
  await field(page, "Telpak C per mile").fill("29");
  await openTab(page, "Compare");
  await expect(page.getByRole("region", { name: "Outcome" })).toContainText("Out of date.");
});

test("a sweep crosses the reference at today's rate", async ({ page }) => {
  await choose(page, TRIANGLE);
  await fixMoves(page, 2000);
  await openTab(page, "Sweep");
  await run(page, "Run the sweep");
  await expect(page.getByText("at about $60.00 with the routes kept, and at about $60.00 re-optimized")).toBeVisible();
  expect((await cellsOf(page, "Sweep points")).map((row) => cents(row[1]))).toEqual(
    [30, 36, 42, 48, 54, 60, 66, 72, 78, 84, 90].map((rate) => rate * 10_000 + 28_000),
  );

  await field(page, "Vary").selectOption({ label: "Total demand" });
  await run(page, "Run the sweep");
  const [half] = await cellsOf(page, "Sweep points");
  expect(half.slice(0, 2)).toEqual(["50%", "$5,880.00"]);
});

test("today's routes are priced as they stand, and improved within a limit", async ({ page }) => {
  const read = native("solve", ...network("federal-50"), "--method", "1973");
  await choose(page, network("federal-50"));
  const today = await choose(page, [file("routes.csv", read("routes.csv"))]);
  expect(today).toBe(Math.round(JSON.parse(read("summary.json")).total_cost * 100));

  await fixMoves(page, 30_000);
  await openTab(page, "Improve");
  await expect(page.getByText(/Empty circuits in trunks account for \$/)).toBeVisible();
  await button(page, "Longest detours").click();
  await expect(page.getByRole("grid", { name: "Longest detours" }).getByRole("row").nth(1)).toContainText(" – ");

  await button(page, "Change order").click();
  await field(page, "Most requests to re-route").fill("5");
  await run(page, "Find the changes");
  const sentence = await page.getByText(/^Re-routing [1-5] requests? saves/).innerText();
  expect(String(await downloaded(page, "Change order as CSV"))).toMatch(/release/);
  expect(await run(page, "Make these today's routes")).toBe(today - cents(sentence));
  await expect(page.getByTestId("provenance")).toContainText("Today's routes");
});

test("a routes file's gaps are filled, and its strays are listed", async ({ page }) => {
  await choose(page, TRIANGLE);
  expect(await choose(page, [file("routes.csv", "route\nA > B\nB > C")])).toBe(628_000);
  await expect(page.getByRole("status")).toContainText("B > C");
});

test("a detour limit is priced, and then kept to", async ({ page }) => {
  const direct = await choose(page, TRIANGLE);
  await fixMoves(page, 2000);
  await openTab(page, "Improve");
  await button(page, "Detour limit").click();
  await field(page, "Detour limit to price").fill("1.05");
  await run(page, "Price the limit");
  expect((await cellsOf(page, "Cost of the limit")).map((row) => cents(row[1]))).toEqual([direct, 628_000]);
  await run(page, "Use this design and keep the limit");
  expect(await run(page)).toBe(direct);
});

test("a sweep's re-optimized crossing is rounded, and says how sure it is", async ({ page }) => {
  await choose(page, [...TRIANGLE, file("routes.csv", "route\nA > B\nA > C")]);
  await fixMoves(page, 2000);
  await openTab(page, "Sweep");
  await run(page, "Run the sweep");
  // The line from 30 to 90 meets today's $8,828 at $85.48.
  const result = page.getByRole("region", { name: "Sweep result" });
  await expect(result).toContainText("at about $85 re-optimized.");
  // The bound proves the points about the crossing, but not the first.
  const points = await cellsOf(page, "Sweep points");
  expect([points[0][2], points[10][2]]).toEqual(["$3,280.00−$5,548 ± $2 (−62.85%)", "$9,280.00+$452.00 (+5.12%)"]);
});

test("under a limit that today's routes break, the re-optimized crossing comes first", async ({ page }) => {
  await choose(page, [...TRIANGLE, file("routes.csv", "route\nA > B\nA > B > C")]);
  await fixMoves(page, 2000);
  await field(page, "Longest detour ratio").fill("1.05");
  await openTab(page, "Sweep");
  await run(page, "Run the sweep");
  // A–C leased directly costs $2,828, which leaves $34.52 a mile of today's $6,280.
  const result = page.getByRole("region", { name: "Sweep result" });
  await expect(result).toContainText("at about $60.00 with the routes kept, and at about $35 re-optimized");
  await expect(result).toContainText("Re-optimized can cost more");
});
