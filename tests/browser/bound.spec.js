import { readFileSync } from "node:fs";
import {
  addRateRise,
  button,
  cellsOf,
  cents,
  choose,
  downloaded,
  expect,
  field,
  file,
  fixMoves,
  network,
  openFigures,
  regime,
  run,
  saved,
  test,
} from "./page.js";

const gap = (page) => page.getByTestId("gap");
const boundOnShow = async (page) => {
  if (!(await page.getByRole("region", { name: "Yardsticks" }).isVisible())) await openFigures(page);
  const row = (await cellsOf(page, "Yardsticks")).find(([name]) => name === "Lower bound");
  return row[1] ? cents(row[1]) : null;
};

/** Optimizes eight cities, and waits until the bound has settled. */
async function proven(page) {
  await choose(page, network("federal-8"));
  await expect(gap(page)).toHaveCount(0);
  await expect.poll(() => boundOnShow(page)).not.toBeNull();
  const plain = await boundOnShow(page);
  await fixMoves(page, 20_000);
  const cost = await run(page);
  await expect(gap(page)).toHaveAttribute("aria-busy", "false", { timeout: 90_000 });
  await expect.poll(() => boundOnShow(page)).toBeGreaterThan(plain);
  return { plain, cost };
}

test("after a search the page says how far the design can be from the cheapest, and keeps the proof", async ({
  page,
}) => {
  const { cost } = await proven(page);
  await saved(page);
  const summary = JSON.parse(await downloaded(page, "Download", "summary.json"));
  const bound = Math.round(summary.lower_bound * 100);
  // The cheapest design for this network is known.
  expect(bound).toBeLessThanOrEqual(12_707_850);
  expect(bound).toBeGreaterThan(0.9 * 12_707_850);
  await expect.poll(() => boundOnShow(page)).toBe(bound);
  const sentence = `Proven to be at most ${Math.ceil((cost / bound - 1) * 100)}% above the cheapest possible network.`;
  await expect(gap(page)).toHaveText(sentence);

  await saved(page);
  await page.reload();
  await expect(gap(page)).toHaveText(sentence);
});

test("a bound is never shown for other requests than it was proven for", async ({ page }) => {
  await proven(page);
  const sentence = await gap(page).innerText();
  const before = await boundOnShow(page);
  const [from, to] = readFileSync(network("federal-8")[1], "utf8").split("\n")[1].split(",");
  const cost = await choose(page, [file("requests.csv", `from,to,circuits\n${from},${to},1\n`)]);
  await expect(gap(page)).toHaveCount(0);
  await expect.poll(() => boundOnShow(page)).toBeLessThanOrEqual(cost);

  await page.keyboard.press("Control+z");
  await expect(gap(page)).toHaveText(sentence);
  await expect.poll(() => boundOnShow(page)).toBe(before);
});

test("the report's design gets its bound, though another table is on show", async ({ page }) => {
  await choose(page, network("federal-8"));
  await fixMoves(page, 2000);
  await addRateRise(page);
  await field(page, "Rate table").selectOption({ label: "Rate rise (illustration)" });
  await run(page, "Compare the 2 tables");
  await button(page, "Open the report").click();
  // The plain bound is more than 30% below.
  await expect(page.getByRole("region", { name: "Recommendation" })).toContainText(
    /lower bound under Telpak 1969 .* at most \d% above/,
  );
});

test("today's routes are judged when the user asks", async ({ page }) => {
  await choose(page, [
    file("cities.csv", "city,x,y\nA,0,0\nB,100,0\nC,100,10\n"),
    file("requests.csv", "from,to,circuits\nA,B,200\nA,C,30\n"),
    file("routes.csv", "route\nA > B\nA > B > C\n"),
  ]);
  await button(page, "How far from the cheapest?").click();
  await expect(gap(page)).toHaveText(/^Proven to be (at most 0\.\d% above )?the cheapest possible network\.$/);
});

test("light traffic gets its spanning tree, which is proven the cheapest", async ({ page }) => {
  await choose(page, regime("tree-250"));
  await fixMoves(page, 2000);
  expect(await run(page)).toBe(13_974_750);
  await expect(gap(page)).toHaveText("Proven to be the cheapest possible network.");
});

test("a network too large for the tighter bound gets the plain one, and is told so", async ({ page }) => {
  const cities = Array.from({ length: 5001 }, (_, at) => `C${at},${at % 100},${Math.floor(at / 100)}`);
  await choose(page, [
    file("cities.csv", `city,x,y\n${cities.join("\n")}\n`),
    file("requests.csv", "from,to,circuits\nC0,C99,200\n"),
  ]);
  await fixMoves(page, 100);
  await run(page);
  await expect(gap(page)).toHaveText(
    "Proven to be at most 20% above the cheapest possible network. This is by the plain bound, since under distance rates a tighter one needs at most 5,000 cities.",
  );
});
