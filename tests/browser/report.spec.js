import {
  addRateRise,
  addToReport,
  button,
  cellsOf,
  choose,
  expect,
  expectAccessible,
  field,
  file,
  fixMoves,
  folder,
  openTab,
  pagesIn,
  run,
  saved,
  savedWorkbook,
  settled,
  test,
} from "./page.js";

/** Synthetic. The codes are ones that a spreadsheet would take for a number or a formula. */
const FILES = [
  file("cities.csv", "city,x,y\n007,0,0\n=B1,100,0\n1E3,100,10\n"),
  file("requests.csv", "from,to,circuits\n007,=B1,200\n007,1E3,30\n"),
  file("routes.csv", "route\n007 > =B1\n007 > 1E3\n"),
  file("offer.csv", "service,circuits,per_mile\nD,240,50\n"),
];
const pageOne = (page) => page.getByRole("region", { name: "Recommendation" });
const tick = (page, name) => page.getByRole("checkbox", { name, exact: true });

async function openReport(page) {
  await choose(page, FILES.slice(0, -1));
  await addRateRise(page);
  await choose(page, FILES.slice(-1));
  await fixMoves(page, 5000);
  await openTab(page, "Compare");
  await run(page, /^Compare \d/);
  await addToReport(page);
}

test("page 1 has the answer, against today's network, under a title that is saved", async ({ page }) => {
  await openReport(page);
  await expect(pageOne(page)).toContainText(
    "Choose “offer”: at $5,500.00 a month it costs $780.00 less than “Telpak 1969”, and $3,328.00 less than today's network.",
  );
  const costs = await cellsOf(page, "The rate tables");
  expect(costs[0]).toEqual(["Today's bill", "$8,828.00", "$105,936.00", "–"]);
  expect(costs[1]).toEqual(["offer", "$5,500.00", "$66,000.00", "−$3,328.00 (−37.70%)"]);
  await expect(pageOne(page)).toContainText("Against today's bill, a year−$39,936.00");
  await expect(pageOne(page)).toContainText("no network can cost less");
  await expect(page.getByRole("article")).toContainText(
    /difference comes from.*would fail.*today's routes under Telpak 1969.*seed 1/,
  );
  await expect(page.getByRole("article")).not.toContainText("Waste");

  await field(page, "Title").pressSequentially("Renewal <2027>");
  await field(page, "Author").fill("Network planning");
  await tick(page, "Waste").click();
  await settled(page);
  await saved(page);
  await page.reload();
  await settled(page);
  await openTab(page, "Report");
  await expect(pageOne(page).getByRole("heading").first()).toHaveText("Renewal <2027>");
  await expect(pageOne(page)).toContainText("Network planning");
  await expect(page.getByRole("article")).toContainText("Waste in today's network");
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page, `Report, ${colorScheme}`);
  }
});

test("a table that is unticked leaves the report, and only the paper prints", async ({ page }) => {
  await openReport(page);
  await tick(page, "offer").click();
  await expect(pageOne(page)).toContainText("Stay with “Telpak 1969” and re-route");
  await expect(page.getByRole("article")).not.toContainText("offer");
  await page.emulateMedia({ media: "print" });
  await expect(button(page, "Print or save as PDF")).toBeHidden();
});

test("a report on 179 leases has four pages at most, until the user asks for more", async ({ page }) => {
  await choose(page, folder("data/leased/leased-60"));
  await fixMoves(page, 500);
  await openTab(page, "Rates");
  await button(page, "Add a table").click();
  await run(page, "Duplicate this table");
  await run(page, "Compare the 2 tables");
  await addToReport(page);
  await field(page, "Title").fill("A long title ".repeat(10));
  await expect(page.getByRole("article")).toContainText(
    /the largest 48 of \d+ steps.*difference comes from.*would fail/,
  );
  await page.getByRole("img", { name: /^Map of/ }).waitFor();
  for (const format of ["Letter", "A4"]) expect(pagesIn(await page.pdf({ format })), format).toBeLessThanOrEqual(4);
  await addToReport(page, "Every order");
  await page.getByRole("heading", { name: "What to order, keep and cancel" }).waitFor();
  expect(pagesIn(await page.pdf())).toBeGreaterThan(4);
});

test("the workbook has a sheet for each table, where text stays text", async ({ page }) => {
  await openReport(page);
  await field(page, "Title").fill("=1+1");
  await tick(page, "Rate rise (illustration)").click();
  await settled(page);
  const sheets = await savedWorkbook(page);
  expect(sheets.Summary[0]).toEqual(["=1+1"]);
  expect(sheets.Summary).toContainEqual(["offer", 5500, 66000, -3328, 0]);
  expect(sheets["Designs by tables"][0]).toEqual(["design", "Telpak 1969", "offer"]);
  const routes = sheets["Routes offer"].slice(1).map((row) => [...row.slice(0, 3), row.at(-1)]);
  expect(routes).toEqual([
    ["007", "=B1", 2400, "007 > =B1"],
    ["007", "1E3", 360, "007 > =B1 > 1E3"],
  ]);
  expect(Object.keys(sheets)).toEqual(expect.arrayContaining(["Difference", "Waste", "Failures", "Rates offer"]));
  expect(Object.keys(sheets).join()).not.toContain("Rate rise");
});

test("a name that every object has is only text in the workbook", async ({ page }) => {
  await choose(page, [
    file("cities.csv", "city,x,y\nconstructor,0,0\n__proto__,100,0\ntoString,100,10\n"),
    file("requests.csv", "from,to,circuits\nconstructor,__proto__,200\nconstructor,toString,30\n"),
  ]);
  await openTab(page, "Report");
  await field(page, "Title").fill("valueOf");
  await settled(page);
  const sheets = await savedWorkbook(page);
  expect(sheets.Summary[0]).toEqual(["valueOf"]);
  expect(sheets["Routes Telpak 1969"].slice(1).map((row) => row.slice(0, 2))).toEqual([
    ["constructor", "__proto__"],
    ["constructor", "toString"],
  ]);
});

test("a request that is set aside is named beside every cost, and is back in the bill that serves it", async ({
  page,
}) => {
  const quotes = (name, rows) => file(name, `service,mbps,from,to,per_month\n${rows}`);
  await choose(page, [
    file("cities.csv", "city,x,y\nA,0,0\nB,100,0\nD,0,300\n"),
    file("requests.csv", "from,to,mbps\nA,B,500\nA,D,300\n"),
    quotes("near.csv", "1G,1000,A,B,1000\n"),
  ]);
  expect(await run(page, "Go on with the rest")).toBe(100_000);
  const sentence = "1 request is set aside, and not in the cost: A–D.";
  await expect(page.getByRole("region", { name: "Set aside" })).toContainText(sentence);
  await openTab(page, "Report");
  await expect(pageOne(page)).toContainText(sentence);
  await expectAccessible(page, "Report");
  const sheets = await savedWorkbook(page);
  expect(sheets.Summary).toContainEqual([sentence]);
  expect(sheets["Set aside"][1].slice(0, 3)).toEqual(["A", "D", 300]);

  expect(await choose(page, quotes("far.csv", "1G,1000,A,B,900\n1G,1000,A,D,700\n"))).toBe(160_000);
  await expect(page.getByText("set aside")).toHaveCount(0);
});
