import { button, choose, downloaded, expect, field, file, fixMoves, run, settled, TRIANGLE, test } from "./page.js";

test("the map shows a link's leases, a city's requests and a request's route", async ({ page }) => {
  await choose(page, TRIANGLE);
  await fixMoves(page, 1000);
  await run(page);
  const [map, card] = [page.getByRole("application"), page.getByRole("region", { name: "Selection" })];
  const { width, height } = await map.boundingBox();
  // The network is ten times as wide as it is high, and fills the map but for a margin.
  const y = height / 2 + (width - 68) / 20;
  await map.click({ position: { x: width / 2, y } });
  for (const text of ["230 of 240 circuits", "Telpak D", "$6,000.00", "2 requests"])
    await expect(card).toContainText(text);

  await map.click({ position: { x: width - 34, y: height - y } });
  await expect(card).toContainText("1 request");
  await button(card, "A – C").click();
  await expect(card).toContainText("A > B > C");
  expect((await downloaded(page, "Save the map as PNG")).subarray(1, 4).toString()).toBe("PNG");
});

test("a table of 50,000 requests sorts, filters and selects", async ({ page }) => {
  const codes = Array.from({ length: 320 }, (_, at) => `S${at}`);
  const pairs = codes.flatMap((from, at) => codes.slice(at + 1).map((to) => `${from},${to},`)).slice(0, 50_000);
  await choose(page, [
    file(
      "cities.csv",
      `city,x,y\n${codes.map((code, at) => `${code},${(at % 20) * 9},${Math.floor(at / 20) * 9}`).join("\n")}`,
    ),
    file("requests.csv", `from,to,circuits\n${pairs.map((pair) => pair + (pair === "S99,S250," ? 77 : 1)).join("\n")}`),
  ]);
  await button(page, "Requests").click();
  const table = page.getByRole("grid");
  await expect(table).toHaveAttribute("aria-rowcount", "50001");
  expect(await table.getByRole("row").count()).toBeLessThan(60);

  await expect(table.getByRole("row").nth(1)).toContainText("77");
  await button(table, /Circuits/).click();
  await table.press("End");
  await expect(table.locator('[aria-rowindex="50001"]')).toBeInViewport();
  await expect(table.locator('[aria-rowindex="50001"]')).toContainText("77");
  await field(page, "Filter").fill("s250 s99");
  await expect(table).toHaveAttribute("aria-rowcount", "2");
  await table.getByRole("row").nth(1).click();
  await expect(page.getByRole("region", { name: "Selection" })).toContainText(/S99 > S250|S250 > S99/);
});

test("requests are added, changed and deleted, and the design carries over", async ({ page }) => {
  await choose(page, TRIANGLE);
  await fixMoves(page, 1000);
  await run(page);
  await button(page, "Add a request…").click();
  const form = page.getByRole("form", { name: "Add a request" });
  for (const [name, value] of Object.entries({ From: "b", To: "Q", Circuits: "5" }))
    await form.getByLabel(name).fill(value);
  await button(form, "Set the request").click();
  await expect(form.getByRole("alert")).toContainText("Q");
  await form.getByLabel("To").fill("C");
  await button(form, "Set the request").click();
  await expect(page.getByText("3 cities · 3 requests")).toBeVisible();
  // The new circuits ride the spare capacity of the trunk from B to C.
  expect(await settled(page)).toBe(628_000);
  await expect(page.getByText("Out of date.")).toBeVisible();

  await button(page, "Requests").click();
  await page.getByRole("row", { name: "A > B > C" }).click();
  await page.getByRole("form", { name: "Change the request" }).getByLabel("Circuits").fill("1");
  await button(page, "Change").click();
  await expect.poll(() => settled(page)).toBe(600_000 + 6 * 3000);
  await page.getByRole("row", { name: "A > B > C" }).click();
  await button(page, "Delete").click();
  await expect.poll(() => settled(page)).toBe(600_000 + 5 * 3000);
  await run(page, "Keep improving");
  await expect(page.getByText("Out of date.")).toHaveCount(0);
});
