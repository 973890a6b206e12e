import { strFromU8, unzipSync } from "fflate";
import {
  button,
  cellsOf,
  choose,
  downloaded,
  expect,
  expectAccessible,
  field,
  file,
  fixMoves,
  openTab,
  run,
  saved,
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
const pagesIn = (pdf) => pdf.toString("latin1").match(/\/Type \/Page\b/g).length;

async function openReport(page) {
  await choose(page, FILES);
  await fixMoves(page, 5000);
  await openTab(page, "Compare");
  await run(page, /^Compare \d/);
  await openTab(page, "Report");
}

/** Each sheet's rows by its name. Text comes as strings, and numbers as numbers. */
function readWorkbook(page, bytes) {
  const parts = Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]);
  return page.evaluate((parts) => {
    const all = (name, tag) => [...new DOMParser().parseFromString(parts[name], "text/xml").getElementsByTagName(tag)];
    const texts = all("xl/sharedStrings.xml", "si").map((item) => item.textContent);
    const read = (cell) => {
      if (cell.querySelector("f")) throw new Error("a cell is a formula");
      return cell.getAttribute("t") === "s" ? texts[cell.textContent] : Number(cell.textContent);
    };
    const rowsOf = (at) => all(`xl/worksheets/sheet${at + 1}.xml`, "row").map((row) => [...row.children].map(read));
    return Object.fromEntries(all("xl/workbook.xml", "sheet").map((one, at) => [one.getAttribute("name"), rowsOf(at)]));
  }, Object.fromEntries(parts));
}

test("page 1 has the answer, against today's network, under a title that is saved", async ({ page }) => {
  await openReport(page);
  await expect(pageOne(page)).toContainText(
    "Choose “offer”: at $5,500.00 a month it costs $780.00 less than “Telpak 1969”, and $3,328.00 less than today's network.",
  );
  const costs = await cellsOf(page, "Monthly and yearly costs");
  expect(costs[0]).toEqual(["Today's network", "$8,828.00", "$105,936.00", "–", "–"]);
  expect(costs.at(-1)).toEqual(["offer", "$5,500.00", "$66,000.00", "−$3,328.00−37.70%", "−$39,936.00"]);
  await expect(pageOne(page)).toContainText("Changes are from today's routes under Telpak 1969.");
  await expect(pageOne(page)).toContainText("No network can cost less than");
  await expect(page.getByRole("article")).toContainText(/difference comes from.*Waste in today's.*would fail.*seed 1/);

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
  await expect(tick(page, "Waste")).not.toBeChecked();
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page, `Report, ${colorScheme}`);
  }
});

test("what is unticked leaves the report, and the answer prints on one page", async ({ page }) => {
  await openReport(page);
  await tick(page, "offer").click();
  await expect(pageOne(page)).toContainText("Stay with “Telpak 1969” and re-route");
  await expect(page.getByRole("article")).not.toContainText(/offer(?!\.csv)/);
  expect(pagesIn(await page.pdf())).toBeGreaterThan(2);

  const sections = page.getByRole("group", { name: /^Sections/ }).getByRole("checkbox");
  for (const section of await sections.all()) await section.click();
  await expect(page.getByRole("article").getByRole("heading", { level: 2 })).toHaveCount(1);
  for (const format of ["Letter", "A4"]) expect(pagesIn(await page.pdf({ format })), format).toBe(1);
  await page.emulateMedia({ media: "print" });
  await expect(button(page, "Print or save as PDF")).toBeHidden();
});

test("the workbook has a sheet for each table, where text stays text", async ({ page }) => {
  await openReport(page);
  await field(page, "Title").fill("=1+1");
  await tick(page, "Rate rise (illustration)").click();
  await settled(page);
  const sheets = await readWorkbook(page, await downloaded(page, "Save as workbook (.xlsx)"));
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
  const sheets = await readWorkbook(page, await downloaded(page, "Save as workbook (.xlsx)"));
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
  const sheets = await readWorkbook(page, await downloaded(page, "Save as workbook (.xlsx)"));
  expect(sheets.Summary).toContainEqual([sentence]);
  expect(sheets["Set aside"][1].slice(0, 3)).toEqual(["A", "D", 300]);

  expect(await choose(page, quotes("far.csv", "1G,1000,A,B,900\n1G,1000,A,D,700\n"))).toBe(160_000);
  await expect(page.getByText("set aside")).toHaveCount(0);
});
