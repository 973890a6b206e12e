import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { button, choose, downloaded, expect, field, file, network, openTab, settled, TRIANGLE, test } from "./page.js";

const [CITIES, REQUESTS] = TRIANGLE;
/** A D trunk of 100 miles and a C trunk of 101. */
const DIRECT = 882_800;

test("files come one by one, in either order", async ({ page }) => {
  const sample = await settled(page);
  expect(await choose(page, [REQUESTS])).toBe(sample);
  expect(await choose(page, [CITIES])).toBe(DIRECT);
  await choose(page, network("federal-8").slice(0, 1));
  await choose(page, network("federal-8").slice(1));
  await expect(page.getByText("8 cities · 25 requests")).toBeVisible();
});

test("the templates load as they are", async ({ page }) => {
  const files = [];
  for (const name of ["cities.csv", "requests.csv", "rates.csv", "routes.csv"])
    files.push(file(name, await downloaded(page, "Templates", name)));
  await choose(page, files);
  await expect(page.getByTestId("provenance")).toContainText("Today's routes");
});

test("a spreadsheet's export, a workbook and pasted cells give the clean files' cost", async ({ page }) => {
  const cities = Buffer.from("\ufeffOur sites\r\n\r\nY\tSite\tX\r\n0\ta \t0\r\n0\tb\t100\r\n10\tc\t100\r\n", "utf16le");
  expect(
    await choose(page, [
      file("a.txt", cities),
      file("b.csv", "sep=;\nA end;Z end;Qty\nA;B;200,0\nC;A;30\nTotal;;230\n"),
    ]),
  ).toBe(DIRECT);
  await choose(page, network("federal-8"));
  expect(await choose(page, "tests/fixtures/triangle.xlsx")).toBe(DIRECT);

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "\tA\tB\nA\t0\t200\nB\t200\t0\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(page.getByRole("status")).toContainText("symmetric");
  expect(await settled(page)).toBe(600_000);
});

test("all faults are listed with file, row and cause, and the work stays", async ({ page }) => {
  const before = await settled(page);
  expect(await choose(page, [CITIES, file("wanted.csv", "from,to,circuits\nA,B,-3\nA,C,#N/A\nA,BB,2\n")])).toBe(before);
  const faults = page.getByRole("alert").getByRole("listitem");
  await expect(faults).toHaveText([/wanted.csv, row 2, “-3”.*negative/, /row 3, “#N\/A”.*error/, /row 4, “BB”.*B/]);
});

test("columns that can't be told are assigned by hand", async ({ page }) => {
  await choose(page, [CITIES, file("odd.csv", "od,do,ile,cena\nA,B,200,7\nA,C,30,9\n")]);
  await field(page, "Column 3").selectOption({ label: "Circuits" });
  await expect(page.getByRole("dialog")).toContainText("230 circuits in all");
  await button(page, "Load").click();
  expect(await settled(page)).toBe(DIRECT);
});

test("users' text stays text, on the page and in exports", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const cities = file("cities.csv", `city,name,x,y\n=1+1,${markup},0,0\nB,B,100,0\n`);
  const cost = await choose(page, [
    cities,
    file("requests.csv", "from,to,circuits\n=1+1,B,200\n"),
    file(`${markup}.csv`, readFileSync("data/tariffs/telpak-1969.csv")),
  ]);
  await expect(page.getByRole("grid")).toContainText(markup);
  const routes = await downloaded(page, "Download", "routes.csv");
  expect(String(routes)).not.toMatch(/(^|,)"?=/m);
  expect(await choose(page, [file("routes.csv", routes)])).toBe(cost);
  await expect(page.getByTestId("provenance")).toContainText("Today's routes");
  await openTab(page, "Report");
  await expect(page.getByRole("article")).toContainText(markup);
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
});

test("it says which column it took for what, and the user changes it", async ({ page }) => {
  const rates = file("rates.csv", readFileSync("data/tariffs/telpak-1969.csv"));
  const plan = file("plan.csv", "Source,Target,Qty,Planned\nA,B,1,200\nA,C,1,30\n");
  await choose(page, [CITIES, plan, rates]);
  await expect(page.getByRole("dialog")).toContainText('"Planned" holds numbers, and is not used');
  await button(page, "Load").click();
  expect(await settled(page)).toBeLessThan(DIRECT);
  await expect(page.getByRole("status")).toContainText('"Qty" as circuits');
  await button(page, "See how it was read…").click();
  await button(page, /^plan.csv/).click();
  await field(page, "Column 4").selectOption({ label: "Circuits" });
  await button(page, "Load").click();
  await expect(page.getByRole("status")).toContainText("230 circuits in all");
  expect(await settled(page)).toBe(DIRECT);
});

test("of two tables of requests, the user leaves one out", async ({ page }) => {
  await choose(page, [CITIES, REQUESTS, file("old.csv", "from,to,circuits\nA,B,1\n")]);
  await button(page, "See how it was read…").click();
  await button(page, /^old.csv/).click();
  await field(page, "The table lists").selectOption({ label: "Nothing: leave it out" });
  await button(page, "Load").click();
  expect(await settled(page)).toBe(DIRECT);
});

test(".xls and .ods workbooks load, without their hidden sheets", async ({ page }) => {
  expect(await choose(page, "tests/fixtures/triangle.xls")).toBe(DIRECT);
  await expect(page.getByRole("status")).toContainText("[Last year]: left out, since the sheet is hidden");
  await choose(page, network("federal-8"));
  expect(await choose(page, "tests/fixtures/triangle.ods")).toBe(DIRECT);
});

/** Drops a folder of the triangle's tables, with link rules in a folder of their own, and litter. */
async function dropFolder(page, info) {
  const folder = info.outputPath("plan");
  mkdirSync(`${folder}/more`, { recursive: true });
  for (const { name, buffer } of TRIANGLE) writeFileSync(`${folder}/${name}`, buffer);
  writeFileSync(`${folder}/more/owned.csv`, "from,to,held\nA,B,200\n");
  for (const name of ["README.txt", ".DS_Store", "map.png"]) writeFileSync(`${folder}/${name}`, "Not a table");
  const browser = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    await browser.send("Input.dispatchDragEvent", { type, x: 400, y: 400, data });
  }
}

async function openFromDisk(page) {
  await page.goto(pathToFileURL("dist/telpak.html").href);
  await settled(page);
}

for (const [where, open] of Object.entries({ "a server": () => {}, disk: openFromDisk }))
  test(`a folder dropped on the page from ${where} loads its tables, link rules among them`, async ({ page }, info) => {
    await open(page);
    await dropFolder(page, info);
    await expect(page.getByRole("status")).toContainText("plan/more/owned.csv: 1 link with held capacity");
    // Only the C trunk is left to lease.
    expect(await settled(page)).toBe(DIRECT - 600_000);
  });

test("a browser that won't read a dropped folder is met with what to do instead", async ({ page }, info) => {
  await page.addInitScript(() => delete DataTransferItem.prototype.getAsFileSystemHandle);
  await openFromDisk(page);
  await dropFolder(page, info);
  await expect(page.getByRole("alert")).toContainText("read plan; open the folder and drop its files instead");
});

test("its own design.zip loads as today's routes", async ({ page }) => {
  const cost = await settled(page);
  const archive = await downloaded(page, "Download", "The design's three files (.zip)");
  expect(await choose(page, [file("design.zip", archive)])).toBe(cost);
  await expect(page.getByRole("status")).toContainText("design.zip/routes.csv");
  await expect(page.getByTestId("provenance")).toContainText("Today's routes");
});

test("corrected cities that lack one in use name it", async ({ page }) => {
  await choose(page, TRIANGLE);
  expect(await choose(page, [file("cities.csv", "city,x,y\nA,0,0\nB,90,0\n")])).toBe(DIRECT);
  await expect(page.getByRole("status")).toContainText("The loaded requests also need C.");
});

test("thousands of faults with one cause are one line", async ({ page }) => {
  await choose(page, [CITIES, file("wanted.csv", `from,to,circuits\n${"A,B,many\n".repeat(3000)}`)]);
  await expect(page.getByRole("alert").getByRole("listitem")).toHaveText([/row 2.*not a number.*2,999 more.*row 3/]);
});

test("an SNDlib file, and a carrier's sheet with a site that the network lacks, load as they are", async ({ page }) => {
  // Alder to Birch on an M160 and an M40, and Alder to Cedar on an M40. Damson's link is held.
  expect(await choose(page, ["tests/fixtures/four-nodes.txt"])).toBe(54_050);
  await expect(page.getByText("4 cities · 3 requests")).toBeVisible();

  const sheet = "A End;Z End;1G;10G\nA;B;€400,00;€1.250,00\nA;C;€300,50;no bid\nA;Reno;€1;";
  const files = [CITIES, file("requests.csv", "from,to,mbps\nA,B,9000\nA,C,500"), file("east.csv", sheet)];
  expect(await choose(page, files)).toBe(155_050);
  await expect(page.getByText('1 site that the network lacks: "Reno"').first()).toBeVisible();
});
