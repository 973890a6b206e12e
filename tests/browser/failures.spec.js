import {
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
  saved,
  settled,
  submit,
  TRIANGLE,
  test,
  total,
} from "./page.js";

/** A synthetic ring A B C D with a spur from C to E. Unprotected it costs €450, and with the ring closed €900. */
const SQUARE = [
  file("cities.csv", "city,x,y\nA,0,0\nB,100,0\nC,100,100\nD,0,110\nE,200,100\n"),
  file("requests.csv", "from,to,mbps\nA,B,600\nA,C,300\nA,E,100\n"),
  file(
    "quotes.csv",
    `service,mbps,currency,from,to,per_month\n${["A,B,100", "B,C,300", "C,D,200", "A,D,250", "C,E,50"].map((quote) => `1G,1000,EUR,${quote}\n`).join("")}`,
  ),
];

async function openSquare(page, requests) {
  await choose(page, requests ? SQUARE.with(1, file("requests.csv", requests)) : SQUARE);
  await fixMoves(page, 500);
  await openTab(page, "Failures");
}

const grid = (page, name) => page.getByRole("grid", { name, exact: true });
const rows = (page, name) => grid(page, name).locator("tbody tr");
const verdict = (page) => page.locator("main .verdict");

test("failures are ranked, named in a sentence and exported, and one shows the requests that it cuts", async ({
  page,
}) => {
  await choose(page, TRIANGLE);
  await fixMoves(page, 1000);
  await run(page);
  await openTab(page, "Failures");
  await expect(verdict(page)).toHaveText("The worst single cut, A–B, drops 100% of traffic.");
  await expect(rows(page, "Failures").first().locator("td")).toHaveText(["Link A – B", "230", "100.0%", "0"]);
  expect(String(await downloaded(page, "Failures as CSV"))).toContain("\nlink,A > B,2,2760,");

  await button(page, "Cities").click();
  await rows(page, "Failures").first().click();
  await expect(page.getByRole("region", { name: "The chosen failure" })).toContainText("City B fails");
  await expect(rows(page, "Requests that it touches").locator("td")).toHaveText(["A – C", "30", "Lost"]);
  await expectAccessible(page, "Failures");
});

test("a click on the map fails the link there", async ({ page }) => {
  await choose(page, [TRIANGLE[0], file("requests.csv", "from,to,circuits\nA,C,30\n")]);
  await openTab(page, "Failures");
  await expect(verdict(page)).toContainText("A–C");
  await page.getByRole("application").click();
  await expect(page.getByRole("region", { name: "The chosen failure" })).toContainText("Link A – C fails");
});

test("nothing speaks of backups until the user asks", async ({ page }) => {
  await choose(page, TRIANGLE);
  await button(page, "Requests").click();
  await rows(page, "Requests").first().click();
  await expect(page.getByRole("region", { name: "Selection" })).toBeVisible();
  await expect(page.locator("body")).not.toContainText(/backup|protect/i, { useInnerText: true });
  await openTab(page, "Report");
  await expect(page.getByRole("article")).toContainText(/in a single cut.*The worst failures/);
  await expect(page.getByRole("article")).not.toContainText(/backup|protect/i);
});

test("requests are protected by size and by ticks, and the backups reach tables, exports and saved work", async ({
  page,
}) => {
  await openSquare(page);
  await button(page, "Protect").click();
  await field(page, "Requests").selectOption("Those of at least…");
  await field(page, "Mb/s").fill("600");
  expect(await run(page, "Protect 1 request")).toBe(90_000);
  await page.getByRole("checkbox", { name: "A – C" }).check();
  await field(page, "Protection").selectOption("Against link and city failures");
  await run(page, "Protect 1 request");
  await expect(verdict(page)).toHaveText("2 of 3 requests are protected, 1 of them against city failures.");
  await expectAccessible(page, "Failures");

  await button(page, "What would fail").click();
  await rows(page, "Failures").filter({ hasText: "A – B" }).click();
  await expect(rows(page, "Requests that it touches").filter({ hasText: "Survives on its backup" })).toHaveCount(2);

  await saved(page);
  await page.reload();
  expect(await settled(page)).toBe(90_000);
  await openTab(page, "Network");
  await button(page, "Requests").click();
  await rows(page, "Requests").filter({ hasText: "A > D > C > B" }).click();
  const card = page.getByRole("region", { name: "Selection" });
  await expect(card.getByRole("definition")).toHaveText(["A > B", "A > D > C > B"]);
  await expectAccessible(page, "Failures");
  await openTab(page, "Report");
  await expect(page.getByRole("region", { name: "Recommendation" })).toContainText(
    "2 of 3 requests have a dedicated backup route.",
  );
  expect(String(await downloaded(page, "Download", "routes.csv"))).toContain(",A > B,link,A > D > C > B,");
});

test("the page says that protection doesn't cover requests that come later", async ({ page }) => {
  await openSquare(page, "from,to,mbps\nA,B,600\nA,C,300\n");
  await button(page, "Protect").click();
  await run(page, "Protect 2 requests");
  await expect(page.getByRole("tabpanel")).toContainText("Requests that you add or load later need protecting again.");

  await choose(page, SQUARE[1]);
  await expect(page.locator(".notice.warning")).toContainText("it covered 2, and now covers 0 of 3");
  await choose(page, file("requests.csv", "from,to,mbps,protect\nA,B,600,link\n"));
  await expect(verdict(page)).toHaveText("1 of 1 request is protected against link failures.");
  await expect(page.locator(".notice.warning")).toHaveCount(0);

  await openTab(page, "Network");
  await button(page, "Add a request…").click();
  await submit(page, "Add a request", { From: "B", To: "C", "Mb/s": "10" }, "Set the request");
  await expect(page.getByRole("form", { name: "Add a request" })).toContainText("A new pair isn't protected.");
});

test("a request that can't be protected is named, and the rest go on", async ({ page }) => {
  await openSquare(page);
  await button(page, "Protect").click();
  await button(page, "Protect 3 requests").click();
  await expect(total(page)).toHaveText("No design");
  await expect(page.locator("main")).toContainText("A–E can't be protected: every route passes the link C–E");
  await expectAccessible(page, "Failures");
  await openTab(page, "Network");
  expect(await run(page, "Go on with the rest")).toBe(90_000);
  await openTab(page, "Failures");
  await expect(verdict(page)).toHaveText("2 of 3 requests are protected against link failures.");
});

test("protection is priced, and a step can be taken", async ({ page }) => {
  await openSquare(page);
  await button(page, "Price").click();
  await run(page, "Price the protection");
  await expect(page.getByRole("region", { name: "The price of protection" })).toContainText(
    "for the 90% of traffic that can have it, adds €450 ± €1 a month (100%).",
  );
  const levels = await cellsOf(page, "Levels of protection");
  expect(levels.map((row) => cents(row[3]))).toEqual([45_000, 90_000, 90_000]);
  await expect(page.getByRole("img", { name: /share of traffic protected/ })).toBeVisible();
  expect(String(await downloaded(page, "Prices as CSV"))).toContain(
    "\nlink,600,1,60.00,0,900.00,450.00,1.00,,900.00\n",
  );
  await expectAccessible(page, "Failures");

  expect(await run(page, "Use this protection: 600 Mb/s")).toBe(90_000);
  await expect(page.getByText("Out of date")).toHaveCount(0);
  await saved(page);
  await page.reload();
  await settled(page);
  await addToReport(page, "Price of protection");
  expect(await cellsOf(page, "Levels of protection")).toEqual(levels.map((row) => row.slice(0, -1)));
});

test("less protection is never dearer, however short the searches, and the sidebar agrees", async ({ page }) => {
  await choose(page, network("federal-12"));
  await fixMoves(page, 64);
  await openTab(page, "Failures");
  await button(page, "Price").click();
  const shown = await run(page, "Price the protection");
  const [none, link, city] = await cellsOf(page, "Levels of protection");
  const costs = [none, ...(await cellsOf(page, "Steps of the curve")), link, city].map((row) => cents(row[3]));
  expect(costs).toHaveLength(7);
  expect(costs).toEqual(costs.toSorted((a, b) => a - b));
  expect(costs[0]).toBe(shown);
  expect(await run(page, "Use this protection: Link failures")).toBe(costs[5]);
});

test("today's weak backups are explained, and a change order mends them", async ({ page }) => {
  await openSquare(page, "from,to,mbps,protect\nA,B,600,link\nA,C,300,link\nA,E,100,\n");
  await choose(page, file("today.csv", "route,backup\nA > B,\nA > B > C,A > B > C\nA > B > C > E,A > D > C > E\n"));
  await openTab(page, "Failures");
  await button(page, "Backups").click();
  await expect(verdict(page)).toHaveText("2 of today's 2 backups aren't diverse. 1 protected request has none.");
  await expect(rows(page, "Weak backups").nth(1)).toContainText("Both routes share the link A–B and the link B–C");
  await expectAccessible(page, "Failures");

  await run(page, "Mend them with a change order");
  await expect(page.locator("main")).toContainText("The order leaves 1");
  const order = String(await downloaded(page, "Change order as CSV"));
  expect(order).toContain("add backup,A,B,,600,,A > D > C > B,");
  expect(order).toContain("re-route backup,A,C,,300,A > B > C,A > D > C,");
  await run(page, "Make these today's routes");
  await expect(verdict(page)).toHaveText("1 of today's 3 backups isn't diverse.");
});

test("today's routes fail as they are, even on a link that isn't on offer", async ({ page }) => {
  await openSquare(page);
  await choose(page, file("today.csv", "route\nA > E > B\nA > B > C\nA > E\n"));
  await openTab(page, "Failures");
  if (await button(page, "Show today's routes").isVisible()) await run(page, "Show today's routes");
  await expect(verdict(page)).toHaveText(
    "The worst single cut, A–E, drops 70% of traffic. With spare capacity, the network loses up to 30.0% of its traffic in a single cut.",
  );
});

test("on a phone in the dark every topic can be reached, fits, and is clean", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 375, height: 800 });
  await openSquare(page);
  await choose(page, file("today.csv", "route,backup\nA > B,A > B\n"));
  await openTab(page, "Failures");
  await button(page, "Price").click();
  await run(page, "Price the protection");
  for (const topic of ["What would fail", "Protect", "Backups", "Price"]) {
    await button(page, topic).click();
    await expect(verdict(page)).toBeVisible();
    await expectAccessible(page, "Failures");
    expect(await page.evaluate(() => document.documentElement.scrollWidth), topic).toBe(375);
  }
});
