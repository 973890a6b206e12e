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
  submit,
  test,
} from "./page.js";

const bill = (page) => page.getByTestId("baseline");
const dialog = (page) => page.getByRole("dialog");

/** All is synthetic. */
const NETWORK = [
  file("cities.csv", "city,x,y\nA,0,0\nB,100,0\nC,100,50"),
  file("requests.csv", "from,to,mbps\nA,B,500\nA,C,300"),
  file("North.csv", "service,mbps,from,to,per_month,one_time,term_months\n1G,1000,A,B,300,,\n1G,1000,B,C,100,600,12"),
];
const HEAD = "lease,carrier,from,to,mbps,per_month,months_left,exit_percent\n";
const LEASES = file("leases.csv", `${HEAD}L1,North,A,B,1000,200,10,\nL2,Old,A,C,1000,900,2,50`);

test("the order list says what to order, keep and cancel, and the work keeps its leases", async ({ page }) => {
  await page.clock.setFixedTime("2027-01-15T12:00:00Z");
  expect(await choose(page, [...NETWORK, LEASES])).toBe(110_000);
  await fixMoves(page, 1000);
  expect(await run(page)).toBe(80_000);
  await expect(page.getByTestId("difference")).toHaveText("−$300.00 (−27.27%)");
  await button(page, "See what to order and cancel").click();
  expect((await cellsOf(page, "Cash and payback")).map((row) => row[1])).toEqual([
    "$300.00",
    "$600.00",
    "$900.00",
    "$1,500.00",
    "2 months",
  ]);
  expect(await cellsOf(page, "Orders for Old")).toEqual([
    ["2. Cancel", "A – C L2, 1,000 Mb/sOnce step 1 is in service.", "2 left", "$900.00", "$900.00"],
  ]);
  for (const kind of ["Kept", "Cancelled (dashed)", "New: 1G"])
    await expect(page.getByRole("tabpanel").getByText(kind, { exact: true })).toBeVisible();
  await expectAccessible(page, "the order list");
  const sent = String(await downloaded(page, "CSV to send to North"));
  expect(sent.split("\n").map((row) => row.split(",")[1])).toEqual(["action", "order", "keep", undefined]);

  await field(page, "Limit on fill, %").fill("70");
  await field(page, "Limit on fill, %").blur();
  await expect.poll(() => settled(page)).toBe(110_000);
  await saved(page);
  await page.reload();
  expect(await settled(page)).toBe(110_000);
  await expect(bill(page)).toHaveText("$1,100.00");

  await openTab(page, "Orders");
  await page.getByText("Today's leases", { exact: true }).click();
  await expect(field(page, "Terms count from")).toHaveValue("2027-01-15");
  await field(page, "Terms count from").fill("2029-01-01");
  await expect(page.getByTestId("assumed")).toContainText("Leases are left on 2029-01-01");
  await expect(bill(page)).toHaveText("$1,100.00");
});

test("leases are added, changed and deleted on the page, and what doesn't fit is named", async ({ page }) => {
  await choose(page, [...NETWORK, file("leases.csv", `${HEAD}L1,North,A,B,1000,200,10,`)]);
  await openTab(page, "Orders");
  await page.getByText("Today's leases", { exact: true }).click();
  await expect(page.getByRole("tabpanel")).toContainText("No room was found on today's leases for 1 request");
  await expect(page.getByTestId("shortfall")).toHaveText(/^No room .* 1 request, .* This network carries it all\.$/);
  await button(page, "Add a lease…").click();
  await submit(
    page,
    "Add a lease",
    { From: "A", To: "C", "Mb/s": "1G", "A month": "50.25", "Term ends": "3/4/2027" },
    "Add the lease",
  );
  await expect(page.getByRole("form", { name: "Add a lease" })).toContainText("2027-03-31");
  await submit(page, "Add a lease", { "Term ends": "6" }, "Add the lease");
  await expect(bill(page)).toHaveText("$250.25");
  await expect(page.getByRole("tabpanel")).toContainText("Today's leases carry every request.");
  await page.getByRole("grid").getByRole("row", { name: /^L1/ }).click();
  await expectAccessible(page, "the inventory");
  await submit(page, "Change the lease", { "A month": "210" }, "Change");
  await expect(bill(page)).toHaveText("$260.25");
  await page.getByRole("grid").getByRole("row", { name: /^L1/ }).click();
  await submit(page, "Change the lease", {}, "Delete");
  await expect(bill(page)).toHaveText("$50.25");
  await page.keyboard.press("Control+z");
  await expect(bill(page)).toHaveText("$260.25");
});

test("a date in doubt is asked about, and a faulty inventory gives no bill at all", async ({ page }) => {
  await choose(page, NETWORK);
  const inventory = (row) =>
    file("circuits.csv", `Circuit ID,From,To,Mbps,MRC,Contract end\nX-1,A,B,1000,200,3/4/2099\n${row}`);
  await choose(page, [inventory("X-2,A,Atlantis,1000,5,25/4/2099")]);
  await expect(page.getByText(/circuits.csv, row 3, .Atlantis.: unknown city/)).toBeVisible();
  await expect(page.getByRole("region", { name: "Summary" })).not.toContainText("Today's bill");

  await choose(page, [inventory("")]);
  await dialog(page)
    .getByRole("combobox", { name: /how to read the date/ })
    .selectOption("month_first");
  await button(page, "Load").click();
  await expect(bill(page)).toHaveText("$200.00");
  await openTab(page, "Orders");
  await page.getByText("Today's leases", { exact: true }).click();
  await expect(page.getByRole("grid")).toContainText("2099-03-04");
});
