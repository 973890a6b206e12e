import {
  button,
  card,
  choose,
  downloaded,
  expect,
  field,
  file,
  fixMoves,
  openTab,
  run,
  saved,
  settled,
  submit,
  TRIANGLE,
  test,
} from "./page.js";

async function openCity(page, code) {
  await button(page, "Cities").click();
  await page
    .getByRole("grid", { name: "Cities" })
    .getByRole("row", { name: new RegExp(`^${code} `) })
    .click();
  if (!(await page.getByRole("form", { name: "Change the city" }).isVisible()))
    await page.getByText("Change this city").click();
}

test("a network is started from nothing, by clicks and by typing", async ({ page }) => {
  await button(page, "Project").click();
  expect(await run(page, "New network in circuits")).toBe(0);
  for (const tab of ["Rates", "Compare", "Sweep", "Improve", "Failures", "Report", "Network"]) {
    await openTab(page, tab);
    await expect(page.getByRole("tabpanel")).not.toBeEmpty();
  }
  const form = page.getByRole("form", { name: "Add a city" });
  const clickMiddle = async () => {
    await page.getByRole("application").click();
    await expect(field(form, "Longitude")).not.toHaveValue("", { timeout: 500 });
  };
  await expect(clickMiddle).toPass();
  const place = [await field(form, "Latitude").inputValue(), await field(form, "Longitude").inputValue()];
  await submit(page, "Add a city", { Code: "MID" }, "Add the city");
  await submit(page, "Add a city", { Code: "mid", Latitude: "0", Longitude: "0" }, "Add the city");
  await expect(form.getByRole("alert")).toContainText("Another city has the code");
  await submit(page, "Add a city", { Code: "A", Name: "Alder" }, "Add the city");
  await submit(page, "Add a city", { Code: "B", Latitude: "0", Longitude: "1" }, "Add the city");
  // The map has held still.
  await clickMiddle();
  await expect(field(form, "Latitude")).toHaveValue(place[0]);
  await expect(field(form, "Longitude")).toHaveValue(place[1]);

  await button(page, "Add a request…").click();
  // A degree of the equator is 70 miles, at $60 for a Telpak D.
  expect(await submit(page, "Add a request", { From: "Alder", To: "B", Circuits: "240" }, "Set the request")).toBe(
    420_000,
  );
  await expect(page.getByRole("alert")).toHaveCount(0);
  await saved(page);
  await page.reload();
  expect(await settled(page)).toBe(420_000);
});

test("a renamed city keeps its designs, today's routes and quotes", async ({ page }) => {
  const quotes = "service,circuits,from,to,per_month\nD,240,A,B,1000\nD,240,B,C,100\nD,240,A,C,900\n";
  await choose(page, [...TRIANGLE, file("quotes.csv", quotes), file("routes.csv", "route\nA > B\nA > C")]);
  await fixMoves(page, 1000);
  expect(await run(page)).toBe(100_000);
  await openCity(page, "C");
  expect(await submit(page, "Change the city", { Code: "HUB", Name: "The hub" }, "Change")).toBe(100_000);
  await expect(card(page).getByRole("heading")).toHaveText("HUB · The hub");
  await expect(page.getByTestId("baseline")).toHaveText("$1,900.00");
  expect(String(await downloaded(page, "Download", "routes.csv"))).toContain("A > HUB > B");

  await field(page, "Routes may pass through").click();
  expect(await settled(page)).toBeGreaterThan(100_000);
  await expect(page.getByText("Squares allow no transit")).toBeVisible();
  expect(String(await downloaded(page, "Download", "routes.csv"))).not.toContain("HUB > B");
});

test("a city is moved and deleted, and the routes that still hold stay", async ({ page }) => {
  await choose(page, TRIANGLE);
  await fixMoves(page, 1000);
  await run(page);
  await openCity(page, "C");
  expect(await submit(page, "Change the city", { "Y (miles)": "20" }, "Change")).toBe(600_000 + 20 * 2800);
  await button(page, "Move on the map").click();
  const { width, height } = await page.getByRole("application").boundingBox();
  await expect(async () => {
    await page.getByRole("application").click({ position: { x: width / 2, y: height / 2 } });
    await expect(field(page, "X (miles)")).not.toHaveValue("100", { timeout: 1000 });
  }).toPass();
  expect(Math.round(await field(page, "X (miles)").inputValue())).toBe(50);
  expect(Math.round(await field(page, "Y (miles)").inputValue())).toBe(10);

  expect(await run(page, "Delete, with its 1 request")).toBe(600_000);
  await expect(card(page)).toHaveCount(0);
  await button(page, "Undo deleting a city").click();
  await button(page, "Undo moving a city").click();
  expect(await run(page, "Undo the city edit")).toBe(628_000);
});
