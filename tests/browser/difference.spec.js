import {
  addRateRise,
  addToReport,
  button,
  cellsOf,
  cents,
  choose,
  downloaded,
  expect,
  expectAccessible,
  field,
  file,
  fixMoves,
  network,
  openTab,
  run,
  TRIANGLE,
  test,
} from "./page.js";

const signed = (text) => (text.includes("−") ? -1 : 1) * cents(text);
const corridors = (page) => page.getByRole("region", { name: "Corridors", exact: true });
const picture = (page) => page.locator("canvas").evaluate((canvas) => canvas.toDataURL());

test("a comparison's corridors add up and choose the map", async ({ page }) => {
  await choose(page, network("federal-50"));
  await addRateRise(page);
  await fixMoves(page, 3000);
  await openTab(page, "Compare");
  await run(page, "Compare 2 tables");
  const rows = corridors(page).getByRole("button");
  await expect(rows.first()).toContainText(/\d+ links/);
  const figures = await corridors(page)
    .locator("[title]")
    .evaluateAll((all) => all.map(({ title, textContent }) => ({ title, text: textContent })));
  const listed = figures.map(({ title }) => signed(title));
  const [rest, whole] = listed.splice(-2);
  expect(listed.map(Math.abs)).toEqual(listed.map(Math.abs).sort((a, b) => b - a));
  expect(listed.reduce((sum, cost) => sum + cost, rest)).toBe(whole);
  expect(Math.abs(rest)).toBeLessThan(whole / 3);

  // The whole reads as it does in the comparison, and its parts are rounded alike.
  const [, rise] = await cellsOf(page, "Comparison");
  expect(rise[2]).toContain(figures.at(-1).text);
  const [, margin] = figures
    .at(-1)
    .text.replaceAll(",", "")
    .match(/ ± \$(\d+)$/);
  const step = 10 ** (margin.length - 2);
  for (const { title, text } of figures.slice(0, -1))
    expect(Number(text.replace(/\D/g, ""))).toBe(Math.round(cents(title) / 100 / step) * step);

  await page.getByText("More figures").click();
  const matrix = (await cellsOf(page, "Designs by tables")).map((row) => row.slice(1).map(cents));
  expect(whole).toBe(matrix[1][1] - matrix[0][0]);

  const overview = await picture(page);
  await rows.first().click();
  await expect(page.getByRole("region", { name: "The corridor's links" })).toBeVisible();
  await expect.poll(async () => (await picture(page)) === overview).toBe(false);
  await expectAccessible(page, "Corridors");
});

test("a change order has leases, full routes and releases, in whole units or wires", async ({ page }) => {
  await choose(page, [
    TRIANGLE[0],
    file("requests.csv", "from,to,wires\nA,B,2400\nA,C,2\n"),
    file("routes.csv", "route\nA > B\nA > C"),
  ]);
  await fixMoves(page, 2000);
  await openTab(page, "Improve");
  await button(page, "Change order").click();
  await run(page, "Find the changes");
  await expect(page.getByRole("heading", { level: 3 })).toContainText(["1. Lease", "2. Re-route", "3. Release"]);
  expect(await cellsOf(page, "Lease")).toEqual([["B – C", "2 wires of Ixc", "+$5.00"]]);
  expect((await cellsOf(page, "Re-route"))[0][1]).toBe("A > B > Cwas A > C");
  // A sixth of a circuit, whose 101 miles cost $75 + $157.50 + $1.50.
  expect(await cellsOf(page, "Release")).toEqual([["A – C", "2 wires of Ixc", "−$39.00"]]);
  expect(String(await downloaded(page, "Change order as CSV"))).toMatch(
    /row_change,count,unit\nlease,B,C,.*,5\.00,2,wires\nre-route,.*\nrelease,A,C,.*,-39\.00,2,wires\n/,
  );
  await expectAccessible(page, "Change order");
});

test("a detour limit's cost is on the map, and a click there opens its corridor", async ({ page }) => {
  await choose(page, TRIANGLE);
  await fixMoves(page, 2000);
  await openTab(page, "Improve");
  await button(page, "Detour limit").click();
  await field(page, "Detour limit to price").fill("1.05");
  await run(page, "Price the limit");
  const rows = corridors(page).getByRole("button");
  // The bound doesn't know the limit, so it can't prove this difference, which is then rounded to its margin.
  await expect(rows).toContainText([/A – C\+\$2,8281 link added/, /B – C−\$2801 link dropped/]);
  // A–C runs through the middle of the map.
  const map = page.getByRole("application", { name: /what the detour limit changes/ });
  await expect(async () => {
    await map.click();
    await expect(rows.first()).toHaveAttribute("aria-expanded", "true", { timeout: 1000 });
  }).toPass();
  await expectAccessible(page, "Detour limit");

  await addToReport(page, "Detour limit");
  expect((await cellsOf(page, "Corridors")).map((row) => row[0])).toEqual([
    "1. A – C",
    "2. B – C",
    "The whole difference",
  ]);
});

test("the report explains a difference that is all in the prices", async ({ page }) => {
  await choose(page, TRIANGLE);
  await addRateRise(page);
  await fixMoves(page, 2000);
  await openTab(page, "Compare");
  await run(page, "Compare 2 tables");
  await openTab(page, "Report");
  expect((await cellsOf(page, "Corridors"))[0]).toEqual(["1. A – B", "1 link repriced", "+$2,500.00"]);
});
