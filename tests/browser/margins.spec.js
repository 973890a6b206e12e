import { csvParse } from "d3-dsv";
import {
  addRateRise,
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
  TRIANGLE,
  test,
} from "./page.js";

const outcome = (page) => page.getByRole("region", { name: "Outcome" });
const dollars = (text) => Number(text.replace(/\D/g, ""));

async function compare(page, files, moves) {
  await choose(page, files);
  await addRateRise(page);
  await fixMoves(page, moves);
  await openTab(page, "Compare");
  await run(page, /^Compare \d/);
}

test("a searched difference has a margin, which is saved and exported, and can be made more certain", async ({
  page,
}) => {
  await compare(page, network("federal-50"), 1000);
  const [, rise] = await cellsOf(page, "Comparison");
  const [, size, margin] = rise[2].match(/^\$[\d,]+\.\d\d\+(\$[\d,]+) ± (\$[\d,]+) \(\+\d/);
  const exported = csvParse(String(await downloaded(page, "Comparison as CSV"))).filter((row) => row.optimized)[1];
  expect(Number(exported.optimized_change_margin)).toBe(dollars(margin));
  expect(Math.abs(exported.optimized_change - dollars(size))).toBeLessThanOrEqual(dollars(margin) / 20);
  await expect(outcome(page)).toContainText("judged from 5 shorter repeats");
  await expectAccessible(page, "Compare");
  await openTab(page, "Rates");
  expect((await cellsOf(page, "Costs side by side"))[1].slice(1)).toEqual(rise.slice(1, 3));

  await saved(page);
  await page.reload();
  await settled(page);
  await openTab(page, "Compare");
  expect((await cellsOf(page, "Comparison"))[1]).toEqual(rise);

  await run(page, "Make this more certain");
  await expect(outcome(page)).toContainText(/10 shorter repeats.*4,000 moves, 1 worker, seed 2/);
  expect(cents((await cellsOf(page, "Comparison"))[1][2])).toBeLessThanOrEqual(cents(rise[2]));
});

test("what no luck touches keeps its cents, and offers no more certainty", async ({ page }) => {
  await compare(page, TRIANGLE, 5000);
  expect((await cellsOf(page, "Comparison"))[1][2]).toMatch(/\+\$[\d,]+\.\d\d \(/);
  await expect(outcome(page)).toContainText("are proven");
  await expect(button(page, "Make this more certain")).toHaveCount(0);
});

test("a difference within its margin is too close to call", async ({ page }) => {
  await compare(page, network("federal-50"), 1000);
  // A project whose repeats disagree by far more than the tables do.
  const project = JSON.parse(await downloaded(page, "Project", "Save project file"));
  for (const [at, costs] of project.workspace.studies.comparison.repeats[0].runs.entries()) {
    costs[0].optimized += 1;
    costs[1].optimized *= 2 + at;
  }
  const { projectText } = await import("../../www/project/stored.js");
  await choose(page, [file("noisy.telpak", projectText(project.workspace))]);
  await openTab(page, "Compare");
  await expect(outcome(page)).toContainText(/too close to call \(± \$[\d,]+\)/);
  await openTab(page, "Report");
  await expect(page.getByRole("region", { name: "Recommendation" })).toContainText("they are too close to call");
});

test("the price of a detour limit has a margin, which its corridors share, and can be made more certain", async ({
  page,
}) => {
  await choose(page, network("federal-50"));
  await fixMoves(page, 1000);
  await openTab(page, "Improve");
  await button(page, "Detour limit").click();
  await field(page, "Detour limit to price").fill("1.05");
  await run(page, "Price the limit");
  const verdict = page.getByText(/^Keeping every detour within 1.05 costs \$[\d,]+ ± \$[\d,]+ a month\.$/);
  const [text, size, margin] = (await verdict.innerText()).match(/(\$[\d,]+) ± (\$[\d,]+)/);
  const [limited, free] = (await cellsOf(page, "Cost of the limit")).map((row) => cents(row[1]));
  expect(Math.abs((limited - free) / 100 - dollars(size))).toBeLessThanOrEqual(dollars(margin) / 20);
  expect((await cellsOf(page, "The rest and the whole")).at(-1)).toEqual(["The whole difference", `+${text}`]);
  await expect(page.getByRole("tabpanel")).toContainText("judged from 5 shorter repeats");

  await run(page, "Make this more certain");
  await expect(page.getByRole("tabpanel")).toContainText("judged from 10 shorter repeats");
});

test("each step of the price of protection has a margin, which is saved and printed", async ({ page }) => {
  await choose(page, network("federal-50"));
  await fixMoves(page, 300);
  await openTab(page, "Failures");
  await button(page, "Price").click();
  await run(page, "Price the protection");
  const [none, ...levels] = await cellsOf(page, "Levels of protection");
  for (const row of [...levels, ...(await cellsOf(page, "Steps of the curve"))]) {
    const [, size, margin] = row[4].match(/^\+(\$[\d,]+) ± (\$[\d,]+)\+\d/);
    const exact = (cents(row[3]) - cents(none[3])) / 100;
    expect(Math.abs(exact - dollars(size))).toBeLessThanOrEqual(dollars(margin) / 20);
  }

  await saved(page);
  await page.reload();
  await settled(page);
  await addToReport(page, "Price of protection");
  expect((await cellsOf(page, "Levels of protection")).slice(1)).toEqual(levels.map((row) => row.slice(0, -1)));
  await expect(page.getByRole("region", { name: "The price of protection" })).toContainText("5 shorter repeats");
});
