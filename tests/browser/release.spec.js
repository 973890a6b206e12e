import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import puppeteer from "puppeteer-core";
import { firefoxPath } from "../../scripts/browsers.js";
import {
  button,
  choose,
  expect,
  expectAccessible,
  fixMoves,
  network,
  openTab,
  run,
  saved,
  settled,
  TRIANGLE,
  test,
} from "./page.js";

for (const [look, colorScheme, width] of [
  ["a desk", "light", 1440],
  ["a phone in the dark", "dark", 375],
]) {
  test(`on ${look} every view fits, and axe finds nothing serious`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await choose(page, "tests/fixtures/version-1.telpak");
    await page.getByText("Settings", { exact: true }).click();
    await page.getByRole("grid").getByRole("row").nth(1).click();
    for (const [tab, last] of Object.entries({
      Network: "Wider links",
      Rates: "pays from",
      Compare: "Numbers are corridors",
      Plan: "What should you order when",
      Sweep: "Run the sweep",
      Improve: "Wider links",
      Failures: "Failures as CSV",
      Report: "The worst failures",
    })) {
      await openTab(page, tab);
      await page.getByText(last).or(page.getByLabel(last)).first().waitFor();
      await expectAccessible(page, tab);
    }
  });
}

test("the keyboard alone optimizes, selects a link and opens a view", async ({ page }) => {
  await choose(page, TRIANGLE);
  await fixMoves(page, 1000);
  const tabTo = async (target) => {
    for (
      let presses = 0;
      presses < 90 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await page.keyboard.press("Tab");
  };
  await tabTo(button(page, "Optimize"));
  await page.keyboard.press("Enter");
  expect(await settled(page)).toBe(628_000);
  await tabTo(page.getByRole("grid"));
  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("region", { name: "Selection" })).toContainText("Cost$6,000.00");
  await tabTo(page.getByRole("tab", { name: "Network" }));
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("region", { name: "Rate editor" })).toBeVisible();
});

test("the first load is 1.5 MB or less compressed, with the one wasm, under a content security policy", async ({
  page,
}) => {
  await page.waitForLoadState("networkidle");
  const paths = await page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .map(({ name }) => name.match(/assets\/.*/)?.[0])
      .filter(Boolean),
  );
  expect(paths.filter((path) => path.endsWith(".wasm"))).toHaveLength(1);
  expect(
    ["index.html", ...paths].reduce((bytes, path) => bytes + gzipSync(readFileSync(`dist/${path}`)).length, 0),
  ).toBeLessThan(1_500_000);
  await expect(page.locator("meta[http-equiv=Content-Security-Policy]")).toHaveAttribute(
    "content",
    /default-src 'none'/,
  );
});

test("a page whose wasm can't be fetched says so, and opens the saved work once it can", async ({ page }) => {
  const cost = await choose(page, TRIANGLE);
  await saved(page);
  await page.route("**/*.wasm", (route) => route.abort());
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("The optimizer couldn't be loaded");
  await page.unroute("**/*.wasm");
  await button(page, "Try again").click();
  expect(await settled(page)).toBe(cost);
});

test("the single file works from disk", async ({ page }, info) => {
  copyFileSync("dist/telpak.html", info.outputPath("telpak.html"));
  await page.goto(pathToFileURL(info.outputPath("telpak.html")).href);
  await settled(page);
  await choose(page, TRIANGLE);
  await fixMoves(page, 1000);
  expect(await run(page)).toBe(628_000);
});

test("Firefox finds the design that Chromium finds", async ({ page, baseURL }) => {
  await choose(page, network("federal-50"));
  await fixMoves(page, 20_000);
  const cost = (await run(page)) / 100;

  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: firefoxPath() });
  try {
    const tab = await firefox.newPage();
    await tab.goto(baseURL);
    await tab.waitForSelector("[aria-busy=false]");
    await (await tab.$("input[type=file]")).uploadFile(...network("federal-50").map((path) => resolve(path)));
    await tab.waitForSelector("::-p-text(511 requests)");
    await tab.locator("summary::-p-text(Settings)").click();
    await tab.type('[aria-label="Workers"]', "1");
    await tab.type('[aria-label="Moves, in place of time"]', "20000");
    // A locator waits until the button is enabled and at rest, and a bare click doesn't.
    await tab.locator("button::-p-text(Optimize)").click();
    await tab.waitForFunction(() => document.body.textContent.includes("Keep improving"), { polling: 200 });
    expect(await tab.$eval("[data-testid=total-cost]", (total) => Number(total.textContent.replace(/[$,]/g, "")))).toBe(
      cost,
    );
  } finally {
    await firefox.close();
  }
});

test("the documented Node example runs on the packed wasm package", async ({ page: _ }, info) => {
  const cwd = info.outputPath("user");
  mkdirSync(cwd);
  const shell = (command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();
  writeFileSync(`${cwd}/package.json`, "{}");
  shell("npm", "install", "--offline", "--no-audit", `./${shell("npm", "pack", resolve("pkg"))}`);
  for (const { name, buffer } of TRIANGLE) writeFileSync(`${cwd}/${name}`, buffer);
  writeFileSync(`${cwd}/example.mjs`, readFileSync("docs/programs.md", "utf8").match(/```js\n(.*?)```/s)[1]);
  expect(shell("node", "example.mjs")).toContain("6280");
  expect(readFileSync(`${cwd}/routes.csv`, "utf8")).toContain("A > B > C");
});
