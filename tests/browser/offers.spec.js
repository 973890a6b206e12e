import {
  addToReport,
  button,
  card,
  cellsOf,
  cents,
  choose,
  downloaded,
  expect,
  expectAccessible,
  field,
  file,
  fixMoves,
  openLink,
  openTab,
  run,
  saved,
  settled,
  submit,
  TRIANGLE,
  test,
  total,
} from "./page.js";

const SITES = [
  file("cities.csv", "city,name,x,y\nA,Alder,0,0\nB,Birch,100,0\nC,Cedar,100,60\n"),
  file("requests.csv", "from,to,mbps\nA,B,4000\nA,C,3000\n"),
];
const HEAD = "carrier,service,mbps,from,to,per_month,currency\n";
/** Alone North costs €1,400 by way of B, and South €1,700. Together they cost €1,200. All prices are synthetic. */
const NORTH = "North,10G,10000,A,B,900,EUR\nNorth,10G,10000,B,C,500,EUR\nNorth,10G,10000,A,C,1000,EUR\n";
const SOUTH = "South,10G,10000,A,B,1400,EUR\nSouth,10G,10000,B,C,300,EUR\n";
const BOTH = file("quotes.csv", HEAD + NORTH + SOUTH);
const ONE = file("North.csv", HEAD + NORTH);

async function optimized(page, files) {
  await choose(page, files);
  await fixMoves(page, 2000);
  return run(page);
}
const costsIn = async (page, name, column) => (await cellsOf(page, name)).map((row) => cents(row[column]));
const chooseTable = (page, label) => field(page, "Rate table").selectOption({ label });

test("a user with the 1969 rates sees nothing of quotes, carriers or risks", async ({ page }) => {
  await choose(page, TRIANGLE);
  await page.getByRole("grid").getByRole("row").nth(1).click();
  await button(page, "Dismiss").click();
  for (const [tab, last] of Object.entries({
    Network: "Prices here",
    Rates: "pays from",
    Compare: "What will",
    Sweep: "How far",
    Improve: "Wider",
    Report: "The worst failures",
  })) {
    await openTab(page, tab);
    await page.getByText(last).first().waitFor();
    // The report's first page has a heading for the decision's risks.
    const text = (await page.locator("body").innerText()).replace(/^Risks$/m, "");
    expect(text, tab).not.toMatch(/quot|carrier|risk|Mb\/s|\bkm\b/i);
  }
});

test("which carrier, where, is two clicks from a dropped sheet, and is saved and reported", async ({ page }) => {
  await fixMoves(page, 2000);
  await choose(page, [...SITES, BOTH]);
  await expect(field(page, "Rate table").getByRole("option")).toHaveText(["North", "South", "Combined"]);
  await openTab(page, "Carriers");
  await run(page, "Compare 2 carriers");
  await expect(total(page)).toHaveText("€1,200.00");
  await expect(page.getByText("Together they cost €1,200.00 a month: €200.00 less than North")).toBeVisible();
  expect(await costsIn(page, "Each list alone", 1)).toEqual([140_000, 170_000, 120_000]);
  expect(await costsIn(page, "Shares of the combined design", 1)).toEqual([90_000, 30_000]);
  expect(await costsIn(page, "Shares of the combined design", 2)).toEqual([170_000, 140_000]);
  expect(String(await downloaded(page, "Shares as CSV"))).toContain("South,300.00,25.00,1,1400.00,200.00");
  await expect(page.getByRole("application")).toHaveAccessibleName(/which carrier/);

  await saved(page);
  await page.reload();
  await settled(page);
  await addToReport(page, "Carriers", "Prices to ask for");
  await expect(page.getByRole("article")).toContainText(/7,000 Mb\/s.*Which carrier, where\?.*What to ask for/);
  await expect(page.getByText("Out of date.")).toHaveCount(0);
  await expect(page.getByText("1973 method")).toHaveCount(0);
  expect(await page.locator("body").innerText()).not.toMatch(/\$|circuit/);
});

test("with three carriers, the bill without each is that of the other two together", async ({ page }) => {
  await fixMoves(page, 2000);
  await choose(page, [...SITES, file("quotes.csv", `${HEAD + NORTH + SOUTH}West,10G,10000,A,B,950,EUR\n`)]);
  await openTab(page, "Carriers");
  await run(page, "Compare 3 carriers");
  expect(await costsIn(page, "Shares of the combined design", 2)).toEqual([125_000, 140_000, 120_000]);
  await expect(page.getByText(/Under West alone: A–C can't be served/)).toBeVisible();
  await openTab(page, "Compare");
  await expect(page.getByText("West is left out.")).toBeVisible();
});

test("a comparison says how many of today's routes a list can't keep, and an order moves them", async ({ page }) => {
  await fixMoves(page, 2000);
  await choose(page, [...SITES, BOTH, file("routes.csv", "route\nA > B\nA > C")]);
  await openTab(page, "Compare");
  await run(page, "Compare 3 tables");
  expect(await costsIn(page, "Comparison", 1)).toEqual([190_000, 170_000, 190_000]);
  expect((await cellsOf(page, "Comparison"))[1][1]).toContain("1 request re-routed");

  await openTab(page, "Improve");
  await expect(page.getByText("Unused capacity accounts for €1,240.00 a month.")).toBeVisible();
  await button(page, "Change order").click();
  await run(page, "Find the changes");
  await expect(page.getByText("Re-routing 1 request saves €700.00 a month")).toBeVisible();
  await button(page, "Detour limit").click();
  await field(page, "Detour limit to price").fill("1.1");
  await run(page, "Price the limit");
  expect(await costsIn(page, "Cost of the limit", 1)).toEqual([190_000, 120_000]);
});

test("a sweep varies one carrier's prices", async ({ page }) => {
  await optimized(page, [...SITES, BOTH]);
  await openTab(page, "Sweep");
  await field(page, "Vary").selectOption({ label: "All prices of South" });
  await field(page, "Points").fill("3");
  await run(page, "Run the sweep");
  expect((await cellsOf(page, "Sweep points")).map((row) => [row[0], row[2]])).toEqual([
    ["50%", "€850.00−€550.00 (−39.29%)"],
    ["100%", "€1,200.00−€200.00 (−14.29%)"],
    ["150%", "€1,350.00−€50.00 (−3.57%)"],
  ]);
});

test("what to ask for is estimated, and one click tests it", async ({ page }) => {
  expect(await optimized(page, [...SITES, ONE])).toBe(140_000);
  await openTab(page, "Carriers");
  await button(page, "What should I ask for?").click();
  const first = page.getByRole("grid", { name: "What to ask for" }).getByRole("row").nth(1);
  await expect(first).toContainText(/A–C.*€1,000.00€8\d\d/);
  await expect(page.getByText("Estimates.")).toBeVisible();
  expect(await run(page, "Test this price")).toBe(140_000);
  await expect(page.getByRole("region", { name: "Tested prices" })).toContainText("10G on A–C is used");
  await field(page, "10G, A–C, at").fill("950");
  await run(page, "Test this price");
  await expect(page.getByText("At €950.00, 10G on A–C was still not used.")).toBeVisible();
});

test("a quote that needs no cut is named apart from those to ask about", async ({ page }) => {
  const twin = "North,Wave,10000,A,B,900,EUR\nNorth,Wave,10000,B,C,502,EUR\n";
  expect(await optimized(page, [...SITES, file("North.csv", HEAD + NORTH + twin)])).toBe(140_000);
  await openTab(page, "Carriers");
  await button(page, "What should I ask for?").click();
  const sentence = /1 unused quote needs no cut .*\(\w+ on A–B\)\. A longer search may use it/;
  await expect(page.getByRole("tabpanel")).toContainText(sentence);
  const rows = page.getByRole("grid", { name: "What to ask for" }).locator("tbody tr");
  await expect(rows).toHaveText([/^B–C.*€499\.00<1%$/, /^A–C/]);
  await addToReport(page, "Prices to ask for");
  await expect(page.getByRole("article")).toContainText(sentence);
  expect((await cellsOf(page, "What to ask for")).map((row) => row[3])).not.toContain("0%");
});

test("a link on offer is clicked on the map, and its quote changed, deleted and added", async ({ page }) => {
  await optimized(page, [...SITES, ONE]);
  await button(page, "Dismiss").click();
  await expect(page.getByText("On offer")).toBeVisible();
  // The middle of A–C is the middle of the map.
  await page.getByRole("application").click();
  await expect(card(page)).toContainText(/Alder.*Cedar.*doesn't use this link.*€1,000.00/);
  await button(page, /^Change the quote/).click();
  await submit(page, "Change the quote", { "Per month": "-5" }, "Change");
  await expect(card(page).getByRole("alert")).toContainText("negative");
  await submit(page, "Change the quote", { "Per month": "100", Installation: "1200", "Over months": "24" }, "Change");
  await expect(card(page)).toContainText("€150.00");
  expect(await run(page)).toBe(65_000);

  await button(page, /^Change the quote/).click();
  expect(await run(page, "Delete the quote")).toBe(140_000);
  await button(page, /^Add a quote to/).click();
  expect(await submit(page, "Add a quote", { "Per month": "200" }, "Add the quote")).toBe(70_000);
});

test("a link is held and banned, what can't be served is named, and nothing is lost", async ({ page }) => {
  await optimized(page, [...SITES, ONE]);
  await openLink(page, "a", "Birch");
  await page.getByText("Hold capacity, or ban it").click();
  expect(await submit(page, "Rules for the link", { "Held Mb/s": "10,000" }, "Set")).toBe(50_000);
  await expect(page.getByText("Held capacity alone")).toBeVisible();
  await field(page, "Ban this link").click();
  expect(await settled(page)).toBe(150_000);
  expect(String(await downloaded(page, "Download", "link-rules.csv"))).toMatch(/A,B,10000,yes/);

  await openLink(page, "B", "C");
  await field(page, "Ban this link").click();
  await expect(total(page)).toHaveText("No design");
  const causes = page.getByRole("region", { name: "Why there is no design" });
  await expect(causes).toContainText("A–B can't be served: no link that is on offer and allowed reaches B");
  await expect(page.getByText("× marks a cause")).toBeVisible();
  await button(causes, "Show").click();
  await expect(card(page).getByRole("heading")).toHaveText("B · Birch");
  await expectAccessible(page, "no design");
  for (const tab of ["Rates", "Compare", "Carriers", "Sweep", "Improve", "Failures", "Report", "Network"]) {
    await openTab(page, tab);
    await expect(page.getByRole("tabpanel")).not.toBeEmpty();
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
  await button(page, "Rules").click();
  await expect(page.getByRole("grid", { name: "Rules" })).toHaveAttribute("aria-rowcount", "3");
  for (const cost of ["€1,500.00", "€500.00", "€1,400.00"]) {
    await button(page, "Undo the link rule").click();
    await expect(total(page)).toHaveText(cost);
  }
});

test("a network in Mb/s waits for rates in Mb/s", async ({ page }) => {
  await page.locator("input[type=file]").setInputFiles(SITES);
  await expect(total(page)).toHaveText("No design");
  await expect(page.getByText("The requests are in Mb/s and the rates are in circuits")).toBeVisible();
  expect(await choose(page, [ONE])).toBe(190_000);
  await expect(field(page, "Rate table").getByRole("option")).toHaveText(["North"]);
  expect(await choose(page, TRIANGLE)).toBe(882_800);
  await expect(field(page, "Rate table").getByRole("option").first()).toHaveText("North");
});

test("the editor takes Mb/s, kilometres, flat bands, installation charges and a currency", async ({ page }) => {
  const rates = file("Flat.csv", "service,mbps,up_to_km,per_km,per_month\n10G,10000,170,2,100\n10G,10000,,1,\n");
  // A–B is 161 km and A–C 188 km.
  expect(await choose(page, [...SITES, rates])).toBe((100 + 322 + 100 + 340 + 18) * 100);
  await expect(page.getByRole("grid").getByRole("row").first()).toContainText(/km.*Mb\/s/);
  await openTab(page, "Rates");
  await field(page, "Flat bands for 10G").check();
  await expect(total(page)).toHaveText("$710.00");
  await field(page, "10G, band 2, fixed charge").fill("110");
  await expect(total(page)).toHaveText("$720.00");
  await page.getByText("Units and further charges").click();
  await field(page, "Installation charges").check();
  await field(page, "10G, band 2, installation charge").fill("360");
  await expect(total(page)).toHaveText("$730.00");
  await field(page, "10G, band 2, term in months").fill("12");
  await field(page, "Currency").fill("CHF");
  await expect(total(page)).toHaveText("CHF 750.00");
  await expectAccessible(page, "the editor");
  await page.setViewportSize({ width: 1280, height: 720 });
  const isWhole = (input) => input.scrollWidth <= input.clientWidth;
  await expect.poll(() => field(page, "10G Mb/s").evaluate(isWhole)).toBe(true);
  await field(page, "Lengths in").selectOption({ label: "Miles" });
  await expect(total(page)).toHaveText("CHF 634.00");
});

test("a table of 10,000 quotes filters, sorts and edits, in its combination too", async ({ page }) => {
  const codes = Array.from({ length: 150 }, (_, at) => `S${at}`);
  const pairs = codes.flatMap((from, at) => codes.slice(at + 1).map((to) => `${from},${to}`)).slice(0, 9999);
  await choose(page, [
    file(
      "cities.csv",
      `city,x,y\n${codes.map((code, at) => `${code},${(at % 15) * 20},${Math.floor(at / 15) * 20}`).join("\n")}`,
    ),
    file("requests.csv", "from,to,mbps\nS7,S149,500\n"),
    file("Big.csv", `service,mbps,from,to,per_month\n${pairs.map((pair) => `1G,1000,${pair},700\n`).join("")}`),
    file("Small.csv", "service,mbps,from,to,per_month\n1G,1000,S1,Nowhere,5\n"),
  ]);
  await openTab(page, "Rates");
  const table = page.getByRole("grid", { name: "Quotes" });
  await expect(table).toHaveAttribute("aria-rowcount", "10001");
  expect(await table.getByRole("row").count()).toBeLessThan(60);
  await expect(page.getByText("1 to sites that this network lacks")).toBeVisible();
  await field(page, "Filter the quotes").fill("s149 s7 big");
  await table.getByRole("row", { name: /^S7 S149/ }).click();
  expect(await submit(page, "Change the quote", { "Per month": "450" }, "Change")).toBe(45_000);
  await chooseTable(page, "Big");
  expect(await settled(page)).toBe(45_000);
  await expect(table).toHaveAttribute("aria-rowcount", "10000");
  await button(table, "Per month").click();
  await table.press("End");
  await expect(table.locator('[aria-rowindex="10000"]')).toContainText("$450.00");
});

test("the templates in Mb/s load as they are", async ({ page }) => {
  const files = [];
  for (const name of ["cities.csv", "requests-mbps.csv", "quotes.csv", "rates-mbps.csv", "link-rules.csv"])
    files.push(file(name, await downloaded(page, "Templates", name)));
  expect(await choose(page, files)).toBeGreaterThan(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(field(page, "Rate table").getByRole("option")).toHaveText([
    "Carrier A",
    "Carrier B",
    "rates-mbps",
    "Combined",
  ]);
});

for (const [look, colorScheme, width] of [
  ["a laptop in the dark", "dark", 1280],
  ["a phone", "light", 375],
]) {
  test(`on ${look} the metros sample's views fit, and axe finds nothing serious`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 720 });
    await fixMoves(page, 500);
    await button(page, "Samples").click();
    await run(page, "60 US metros (synthetic)");
    await expect(page.getByTestId("provenance")).toContainText("Search: 500 moves");
    await page.getByRole("grid").getByRole("row").nth(1).click();
    await page.getByText("Hold capacity, or ban it").click();
    await button(page, /^Change the quote/)
      .first()
      .click();
    await button(page, "Add a city…").click();
    await expectAccessible(page, "Network");
    await openTab(page, "Rates");
    await page.getByRole("grid").getByRole("row").nth(1).click();
    await expectAccessible(page, "Rates");
    await openTab(page, "Carriers");
    await run(page, "Compare 2 carriers");
    await expectAccessible(page, "Which carrier");
    await button(page, "What should I ask for?").click();
    await run(page, "Test this price");
    await expectAccessible(page, "Asks");
    await addToReport(page, "Carriers", "Prices to ask for");
    await page.getByRole("img", { name: /by carrier/ }).waitFor();
    await expectAccessible(page, "Report");

    await button(page, "Samples").click();
    await run(page, "12 US cities");
    await expect(field(page, "Rate table").getByRole("option")).toHaveText(["Telpak 1969"]);
    await expect(page.getByRole("tab", { name: "Carriers" })).toHaveCount(0);
  });
}
