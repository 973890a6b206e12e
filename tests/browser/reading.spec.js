import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  button,
  choose,
  downloaded,
  expect,
  expectAccessible,
  field,
  file,
  openLink,
  openTab,
  saved,
  settled,
  test,
} from "./page.js";

const SITES = file("sites.csv", "city,name,lat,lon\nLON,London,51.51,-0.13\nAMS,Amsterdam,52.37,4.9");
const TRAFFIC = file("traffic.csv", "from,to,gbps\nLON,AMS,6");
const bid = (name, price) =>
  file(name, `36 month term\nA End,Z End,Speed,MRC,Cross-connect MRC,NRC\nLON,AMS,10G,€${price},150,3600`);
const dialog = (page) => page.getByRole("dialog");

test("a doubtful sheet is asked about once, and its price shows its sum and its row", async ({ page }) => {
  const before = await settled(page);
  expect(await choose(page, [SITES, TRAFFIC, bid("east.csv", 900)])).toBe(before);
  await expect(dialog(page).getByRole("region", { name: "The sheet" })).toContainText("Cross-connect MRC");
  await expect(dialog(page)).toContainText("LON–AMS 10G: 900 + 150 + 3,600 / 36 = €1,150");
  await expectAccessible(page, "the questions");
  await dialog(page).getByLabel("for each of its two ends").selectOption("per_end");
  await expect(dialog(page)).toContainText("LON–AMS 10G: 900 + 2 × 150 + 3,600 / 36 = €1,300");
  await button(page, "Load").click();
  expect(await settled(page)).toBe(130_000);

  await saved(page);
  await page.reload();
  await settled(page);
  const card = await openLink(page, "LON", "AMS");
  await card.getByTitle("Show the sum").click();
  await expect(card.getByRole("list", { name: "How the price adds up" })).toContainText(
    "900 + 2 × 150 + 3,600 / 36 = €1,300 east.csv, row 3",
  );

  expect(await choose(page, [bid("west.csv", 800)])).toBe(120_000);
  await expect(page.getByRole("status")).toContainText("read with your answers for an earlier sheet");
  await button(page, "See how it was read…").click();
  await button(page, "Forget my answers").click();
  await expect(dialog(page)).toContainText("800 + 150 + 3,600 / 36");
});

test("one bad file of a drop doesn't keep out the others", async ({ page }) => {
  const quotes = (price) => `From,To,Speed,MRC\nLON,AMS,10G,${price}`;
  const files = [SITES, TRAFFIC, file("good.csv", quotes(700)), file("bad.csv", quotes("#REF!"))];
  expect(await choose(page, files)).toBe(70_000);
  await expect(page.getByRole("alert")).toContainText(/The other files were loaded.*bad.csv, row 2/);
});

test("a planner's workbooks load in one drop, and sites are matched across them", async ({ page }) => {
  const workbooks = readdirSync("data/backbone").map((name) => `data/backbone/${name}`);
  await choose(
    page,
    workbooks.filter((name) => !name.includes("inventory")),
  );
  await expect(page.getByText("14 cities · 91 requests")).toBeVisible();
  await expect(page.getByRole("status")).toContainText("Wien as VIE");
});

for (const fromDisk of [false, true])
  test(`sites are placed by name, with the page on ${fromDisk ? "disk" : "a server"}`, async ({ page }) => {
    const fetched = [];
    page.on("request", (request) => request.url().includes("gazetteer") && fetched.push(request.url()));
    if (fromDisk) await page.goto(pathToFileURL("dist/telpak.html").href);
    await settled(page);
    await choose(page, [SITES, file("lines.csv", "from,to,circuits\nLON,AMS,1")]);
    expect(fetched).toEqual([]);

    const sites = file("offices.csv", 'Site,Name\nA,"Denver, CO"\nB,Springfield');
    await choose(page, [sites, file("lines.csv", "from,to,circuits\nA,B,1")]);
    await dialog(page)
      .getByRole("combobox", { name: "B (Springfield) may be more than one place" })
      .selectOption("Springfield, IL, US");
    await button(page, "Load").click();
    await settled(page);
    expect(String(await downloaded(page, "Download", "links.csv"))).toMatch(/\nA,B,81\d,/);
    expect(fetched.length).toBe(fromDisk ? 0 : 1);
  });

test("the editor takes a charge at each end, a minimum and a reach", async ({ page }) => {
  const rates = file("rates.csv", "service,mbps,per_mile\nWave,10000,2");
  expect(await choose(page, [SITES, TRAFFIC, rates])).toBe(44_600);
  await openTab(page, "Rates");
  await page.getByText("Units and further charges").click();
  for (const label of ["Charges at the ends", "Minimum charges", "Reach"]) await field(page, label).check();
  await field(page, "Wave charge at each end").fill("30");
  await expect.poll(() => settled(page)).toBe(50_600);
  await field(page, "Wave minimum charge").fill("500");
  await expect.poll(() => settled(page)).toBe(56_000);
  await field(page, "Wave reach in miles").fill("200");
  await expect.poll(() => settled(page)).toBe(null);
});
