import { strFromU8, unzipSync } from "fflate";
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
  native,
  openTab,
  run,
  saved,
  settled,
  submit,
  test,
} from "./page.js";

/** All is synthetic. */
const NETWORK = [
  file("cities.csv", "city,x,y\nA,0,0\nB,100,0\nC,100,50"),
  file("requests.csv", "from,to,mbps,growth,first_year\nA,B,600,,\nA,C,300,0,2"),
  file(
    "North.csv",
    "service,mbps,from,to,per_month,term_months\n1G,1000,A,B,100,36\n10G,10000,A,B,150,36\n1G,1000,A,C,40,12",
  ),
  file("leases.csv", "lease,from,to,mbps,per_month,months_left,exit_percent\nL1,A,B,1000,300,2,100"),
];
const leased = (name) => ["cities", "requests", "quotes", "leases"].map((table) => `data/leased/${name}/${table}.csv`);
const verdict = (page) => page.getByTestId("plan-verdict");

async function forecast(page, years, growth, prices) {
  await openTab(page, "Plan");
  await field(page, "Years").fill(String(years));
  await field(page, "Growth, % a year").fill(String(growth));
  await field(page, "Prices, % a year").fill(String(prices));
}

test("a buyer plans three years, tests the forecast, and has it all in the report, the workbook and the saved work", async ({
  page,
}) => {
  await choose(page, NETWORK);
  await fixMoves(page, 2000);
  await forecast(page, 3, 20, 0);
  await run(page, "Make a plan");
  // The lease for two months, a 1G for 34, and another to C for 24.
  await expect(verdict(page)).toContainText(
    "The plan costs $4,960.00 over 3 years, $6,800.00 (57.8%) less than a yardstick",
  );
  expect((await cellsOf(page, "The cost of each year")).map((row) => row.slice(3, 5))).toEqual([
    ["$1,600.00", "$3,600.00"],
    ["$1,680.00", "$4,080.00"],
    ["$1,680.00", "$4,080.00"],
    ["$4,960.00", "$11,760.00"],
    ["$200.00", "$0.00"],
  ]);
  await expectAccessible(page, "Costs");
  for (const [topic, shown] of Object.entries({
    Calendar: page.getByText("End L1 on A–B, as its term ends"),
    Timeline: page.getByRole("img", { name: /36 months of term, kept until the plan ends, with \$200.00 still/ }),
    Map: page.getByText("Ended this year (dashed)"),
    "What if": button(page, "Test the forecast"),
  })) {
    await button(page, topic).click();
    await expect(shown).toBeVisible();
    await expectAccessible(page, topic);
  }
  await field(page, "Wrong by, in points").fill("50");
  await run(page, "Test the forecast");
  // At 70% a second 1G is needed from year 2, and a 10G from month 2 would have been cheaper.
  const differences = async () => (await cellsOf(page, "If the forecast is wrong")).map((row) => row[3]);
  expect(await differences()).toEqual(["$0.00", "+$700.00"]);

  await saved(page);
  await page.reload();
  await settled(page);
  const project = await downloaded(page, "Project", "Save project file");
  await choose(page, leased("leased-7"));
  await choose(page, { name: "plan.telpak", mimeType: "application/json", buffer: project });
  await addToReport(page, "Plan");
  await expect(page.getByRole("article")).toContainText("The plan costs $4,960.00");
  expect(await differences()).toEqual(["$0.00", "+$700.00"]);
  const book = unzipSync(await downloaded(page, /^Save as workbook/));
  expect(strFromU8(book["xl/workbook.xml"])).toMatch(/Plan years.*Plan calendar.*Plan orders.*Plan what-if.*month 24/);
});

test("a refusal names its cause and keeps the plan, and an edit of a request's years puts it out of date", async ({
  page,
}) => {
  await choose(page, NETWORK);
  await fixMoves(page, 500);
  await forecast(page, 3, 20, 0);
  await run(page, "Make a plan");
  await forecast(page, 11, 20, 0);
  await run(page, "Make a plan");
  await expect(page.getByRole("alert")).toContainText("for 1 to 10 years, not 11");
  await forecast(page, 10, 1000, 0);
  await run(page, "Make a plan");
  await expect(page.getByRole("alert")).toContainText("ear 7: at 1000% a year, A–B would pass the limit");
  await expect(verdict(page)).toContainText("$4,960.00");

  await openTab(page, "Network");
  await button(page, /^Requests/).click();
  await page.getByRole("grid").getByRole("row").filter({ hasText: "300" }).click();
  await submit(page, "Change the request", { "Last year": "2" }, "Change");
  await forecast(page, 3, 20, 0);
  await expect(page.getByText("changed since this plan was made")).toBeVisible();
  await run(page, "Make a plan");
  await expect(verdict(page)).toContainText("$4,480.00");
});

test("the page's plan is the command line's, file for file", async ({ page }) => {
  const [cities, requests, quotes, leases] = leased("leased-7");
  await choose(page, [cities, requests, quotes, leases]);
  await fixMoves(page, 20_000);
  await forecast(page, 3, 25, -10);
  await run(page, "Make a plan");
  const files = unzipSync(await downloaded(page, "Save the plan's files"));
  const flags = "--years 3 --growth 25 --price-change -10 --iterations 20000".split(" ");
  const read = native("plan", cities, requests, "--tariff", quotes, "--leases", leases, ...flags);
  const reroutings = read("calendar.csv").match(/^\d+(?=,reroute)/gm);
  expect(Object.keys(files)).toHaveLength(4 + new Set(["0", "12", "24", ...reroutings]).size);
  for (const [name, bytes] of Object.entries(files)) expect(strFromU8(bytes), name).toBe(read(name));
});

test("a plan is on show while it is made, is kept when it is stopped, and can be improved", async ({ page }) => {
  await choose(page, leased("leased-16"));
  await fixMoves(page, 1e9);
  await forecast(page, 4, 25, -10);
  await button(page, "Make a plan").click();
  await expect(verdict(page)).toHaveAttribute("aria-busy", "true");
  const first = cents(await verdict(page).innerText());
  await run(page, "Stop");
  await expect(page.getByText(/stopped early/)).toBeVisible();
  const stopped = cents(await verdict(page).innerText());
  expect(stopped).toBeLessThanOrEqual(first);
  await fixMoves(page, 20_000);
  await run(page, "Improve the plan");
  expect(cents(await verdict(page).innerText())).toBeLessThan(stopped);
});
