// How quickly the built page answers its user, on one network: node bench/latency.js [FOLDER]
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../scripts/browsers.js";

const TRIES = 5;
const folder = process.argv[2] ?? "data/networks/federal-1633";

const browser = await chromium.launch(chromiumOptions());
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
page.setDefaultTimeout(120_000);
const settled = () => page.waitForSelector("[data-testid=total-cost][aria-busy=false]");
/** @type {(name: string) => import("@playwright/test").Locator} */
const button = (name) => page.getByRole("button", { name, exact: true });

/**
 * The milliseconds from a click, or from typing `text`, until the page shows a settled cost. Timed inside the page.
 * @type {(control: import("@playwright/test").Locator, text?: string) => Promise<number>}
 */
const timed = (control, text) =>
  control.evaluate((element, text) => {
    const [total, began] = [
      /** @type {Element} */ (document.querySelector("[data-testid=total-cost]")),
      performance.now(),
    ];
    element.dispatchEvent(new Event(text && Object.assign(element, { value: text }) ? "input" : "click"));
    return new Promise((resolve) =>
      new MutationObserver(() => total.ariaBusy === "false" && resolve(performance.now() - began)).observe(total, {
        attributes: true,
      }),
    );
  }, text);

/** @type {(what: string, times: number[]) => void} */
function print(what, times) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  console.log(`| ${what} | ${sorted[sorted.length >> 1]} | ${sorted.at(-1)} |`);
}

await page.goto(pathToFileURL("dist/telpak.html").href);
await settled();
await page.locator("input[type=file]").setInputFiles(["cities.csv", "requests.csv"].map((file) => join(folder, file)));
await settled();
console.log("| milliseconds | median | worst |\n| --- | ---: | ---: |");

await page.getByLabel("Time", { exact: true }).selectOption({ label: "No limit" });
await page.getByText("Yardsticks and figures").click();
const stops = [];
for (let turn = 0; turn < TRIES; turn++) {
  await button(turn === 0 ? "Optimize" : "Resume").click();
  await page.getByRole("img", { name: "Cost over time" }).waitFor();
  await page.waitForTimeout(2100);
  stops.push(await timed(button("Stop")));
}
print("Stop, until the design is priced", stops);

const frames = page.evaluate(async () => {
  const times = /** @type {number[]} */ ([]);
  while (times.length < 120) times.push(await new Promise(requestAnimationFrame));
  return times.slice(1).map((time, at) => time - times[at]);
});
await page.mouse.move(900, 400);
await page.mouse.down();
await page.mouse.move(700, 300, { steps: 100 });
await page.mouse.up();
print("A frame while the map is dragged", await frames);

await page.getByRole("tab", { name: "Rates" }).click();
const edits = [];
for (let turn = 1; turn <= TRIES; turn++) {
  await page.waitForTimeout(500);
  edits.push(await timed(page.getByLabel("Telpak D per mile"), String(60 + turn)));
}
print("A rate edit, until the new cost shows", edits);

const surveys = [];
for (let turn = 1; turn <= TRIES; turn++) {
  // Another rate, so that no answer is remembered.
  await page.getByRole("tab", { name: "Rates" }).click();
  await timed(page.getByLabel("Telpak D per mile"), String(70 + turn));
  await page.waitForTimeout(500);
  await button("More").click();
  const began = performance.now();
  await page.getByRole("button", { name: /^Failures/ }).click();
  await page.waitForFunction(() => document.querySelector("[role=grid][aria-label=Failures]"));
  surveys.push(performance.now() - began);
}
print("The Failures tab, until every failure is ranked", surveys);
await browser.close();
