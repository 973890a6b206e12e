import {
  button,
  card,
  cellsOf,
  choose,
  expect,
  expectAccessible,
  field,
  file,
  network,
  openTab,
  TRIANGLE,
  test,
} from "./page.js";

const ROUTED = [...TRIANGLE, file("routes.csv", "route\nA > B\nA > B > C")];
const picture = (page) => page.locator("canvas").evaluate((canvas) => canvas.toDataURL());

test("hovering shows a link's and a city's figures, and a city's card has its links and its share", async ({
  page,
}) => {
  await choose(page, ROUTED);
  const map = page.getByRole("application");
  const { width, height } = await map.boundingBox();
  const y = height / 2 + (width - 68) / 20;
  const tip = page.getByRole("tooltip");
  await expect(async () => {
    await map.hover({ position: { x: width / 2, y } });
    await expect(tip).toContainText(/A – B.*\$6,000\.00 a month.*230 of 240 circuits.*1 × Telpak D/, { timeout: 1000 });
  }).toPass();
  await expectAccessible(page, "Hover");

  // Half of A–B's 200 parts in 230 of the trunk.
  await map.hover({ position: { x: width - 34, y } });
  await expect(tip).toContainText(/^B200 circuits requested\$2,608\.70 a month, 41\.54%/);
  await map.click({ position: { x: width - 34, y } });
  await expect(card(page)).toContainText(/Share of the cost\$2,608\.70.*2 links.*1 request/);
  expect(await cellsOf(page, "Its links")).toEqual([
    ["A – B", "230", "$6,000.00"],
    ["B – C", "30", "$280.00"],
  ]);
  await expectAccessible(page, "A city's card");
  await map.hover({ position: { x: width / 2, y: 5 } });
  await expect(tip).toHaveCount(0);
});

test("a filter marks its matches on the map, and the count follows it", async ({ page }) => {
  await choose(page, ROUTED);
  await expect(page.getByText("2 links", { exact: true })).toBeVisible();
  const plain = await picture(page);
  await field(page, "Filter").fill("c");
  await expect(page.getByText("1 of 2 links")).toBeVisible();
  await expect(page.getByText("1 match marked.")).toBeVisible();
  await expect.poll(async () => (await picture(page)) === plain).toBe(false);
  await button(page, "Cities").click();
  await expect(page.getByText("1 of 3 cities")).toBeVisible();
  await field(page, "Filter").fill("");
  await expect(page.getByText("match marked")).toHaveCount(0);
});

test("the map opens on the traffic, and reaches the remote cities", async ({ page }) => {
  await choose(page, network("airports-305"));
  const zoom = () => page.getByRole("application").evaluate((map) => map.__zoom.k);
  await button(page, /Show \d+ remote cities/).click();
  expect(await zoom()).toBeLessThan(0.75);
  await expect(button(page, /remote cities/)).toHaveCount(0);
  await openTab(page, "Report");
  await expect(page.getByRole("img", { name: /^Map of the network.*Beyond this map.*\d+ cities/ })).toBeVisible();
});

test("a dropped quote sheet leads to which carrier, where, in two clicks", async ({ page }) => {
  const quotes = "carrier,service,mbps,from,to,per_month\nNorth,10G,10000,A,B,900\nSouth,10G,10000,B,C,300\n";
  await choose(page, [TRIANGLE[0], file("requests.csv", "from,to,mbps\nA,C,3000\n"), file("quotes.csv", quotes)]);
  await field(page, "Time").selectOption({ label: "2 s" });
  await page.getByRole("tab", { name: "Carriers" }).click();
  await button(page, "Compare 2 carriers").click();
  await expect(page.getByRole("region", { name: "Which carrier" })).toContainText("$1,200.00");

  await openTab(page, "Rates");
  await field(page, "Rate table").selectOption({ label: "North" });
  await field(page, "Filter the quotes").fill("nowhere");
  await expect(page.getByRole("heading", { name: "0 of 1 quote" })).toBeVisible();
});
