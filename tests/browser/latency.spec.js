// Shared backups, and limits in milliseconds. The networks are synthetic.
import {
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
  test,
} from "./page.js";

const rows = (page, name) => page.getByRole("grid", { name, exact: true }).locator("tbody tr");

test("shared backups are priced beside dedicated ones, and a failure shows how it fills the links", async ({
  page,
}) => {
  await choose(page, [
    file("cities.csv", "city,x,y\nA,0,0\nB,100,0\nC,50,62\n"),
    file("requests.csv", "from,to,mbps\nA,B,600\nA,C,400\nB,C,300\n"),
    file("quotes.csv", "service,mbps,from,to,per_month\n1G,1000,A,B,100\n1G,1000,A,C,110\n1G,1000,B,C,120\n"),
  ]);
  await fixMoves(page, 500);
  await openTab(page, "Failures");
  await button(page, "Price").click();
  await run(page, "Price the protection");
  const [[, ...costs]] = await cellsOf(page, "Kinds of backups");
  expect(costs.map(cents)).toEqual([21_000, 33_000, 66_000]);
  await expect(page.getByRole("region", { name: "The price of protection" })).toContainText(
    /shared backups add \$120.*Dedicated backups add \$450/,
  );
  expect(await run(page, "Use this protection: shared backups, link failures")).toBe(33_000);
  await expect(page.getByText("Out of date")).toHaveCount(0);

  await button(page, "What would fail").click();
  await rows(page, "Failures").filter({ hasText: "Link A – C" }).click();
  await button(page, "Fill of links").click();
  await expect(rows(page, "Fill of each link").locator("td")).toHaveText([
    ...["A – B", "100%", "100%", "Link A – C"],
    ...["B – C", "70%", "90%", "Link A – B"],
    ...["A – C", "cut", "100%", "Link A – B"],
  ]);
  await expectAccessible(page, "Failures");

  await saved(page);
  await page.reload();
  expect(await settled(page)).toBe(33_000);
  await openTab(page, "Network");
  await expect(await openLink(page, "B", "C")).toContainText(
    "set by the failure of Link A – B, which raises its load from 300 to 900 Mb/s",
  );
  await openTab(page, "Failures");
  await button(page, "Protect").click();
  await field(page, "Backups").selectOption({ index: 0 });
  expect(await settled(page)).toBe(66_000);
});

test("a quote sheet's latencies become the round trips, and each millisecond gets a price", async ({ page }) => {
  await choose(page, [
    file("cities.csv", "city,x,y\nA,0,0\nB,100,0\nC,50,62\n"),
    file("requests.csv", "from,to,mbps\nA,B,600\n"),
    file("quotes.csv", "from,to,1G MRC,RTD (ms)\nA,B,900,10\nA,C,100,7\nB,C,100,8\n"),
  ]);
  await expect(page.getByText("Took the round trips of 3 links from the quotes")).toBeVisible();
  await fixMoves(page, 500);
  expect(await run(page)).toBe(20_000);

  await openTab(page, "Improve");
  await button(page, "Detour limit").click();
  await run(page, "Price each millisecond");
  await expect(page.getByRole("region", { name: "The price of latency" })).toContainText(
    /the slowest route takes 15 ms. Holding every route to 10 ms.*adds \$700.*about \$140 for each millisecond/,
  );
  await expectAccessible(page, "Improve");
  expect(await run(page, "Use this limit: 12 ms")).toBe(90_000);
  await expect(page.getByText("Out of date")).toHaveCount(0);

  await openTab(page, "Network");
  await button(page, /^Requests/).click();
  await rows(page, "Requests").first().click();
  await expect(card(page)).toContainText("10.00 of 12 ms");
  expect(await submit(page, "Change the request", { "Limit, ms": "15" }, "Change")).toBe(20_000);
  expect(String(await downloaded(page, "Download", "routes.csv"))).toContain(",A > C > B,15,,15,\n");
  expect(await submit(page, "Change the request", { "Limit, ms": "9.5" }, "Change")).toBe(null);
  await expect(card(page)).toContainText("can't be served within 9.5 ms: the fastest route takes 10 ms");
});
