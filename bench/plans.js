// Plans against the best known ones, natively, and then ten years of the largest network on the built page.
// make bench MODE=plans BENCH="--seconds 30 --seeds 3". The page's memory is read from /proc, so this needs Linux.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { csvParse } from "d3-dsv";
import { preview } from "vite";
import { chromiumOptions } from "../scripts/browsers.js";
import { read } from "./cases.js";
import { above, mean, percent, printHead, printRow } from "./table.js";

const { values } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "30" }, seeds: { type: "string", default: "3" } },
});
const known = csvParse(read("bench/best-known-plans.csv"));
/** @param {string} network */
const filesOf = (network) =>
  ["cities", "requests", "quotes", "leases"].map((name) => `data/leased/${network}/${name}.csv`);

printHead(["network", "mean gap", "worst gap", "each year alone", "yardstick"]);
for (const { network, protect, cost, ...flags } of Number(values.seeds) > 0 ? known : []) {
  const [cities, requests, quotes, leases] = filesOf(network);
  const command = ["plan", cities, requests, "--tariff", quotes, "--leases", leases, "--protect", protect || "none"];
  command.push(...Object.entries(flags).map(([name, value]) => `--${name.replace("_", "-")}=${value}`));
  const summaries = Array.from({ length: Number(values.seeds) }, (_, at) => {
    const out = `target/bench/plan-${network}${protect}-${at + 1}`;
    execFileSync(
      "target/release/telpak",
      [...command, "--seconds", values.seconds, "--seed", `${at + 1}`, "--out", out],
      { stdio: "ignore" },
    );
    return JSON.parse(read(out, "summary.json"));
  });
  const [gaps, alone, plain] = ["total_cost", "each_year_alone", "yardstick_cost"].map((key) =>
    summaries.map((summary) => above(summary[key], Number(cost))),
  );
  printRow([`${network} ${protect}`, ...[mean(gaps), Math.max(...gaps), mean(alone), mean(plain)].map(percent)]);
}

const server = await preview({ configFile: false, build: { outDir: "dist" }, preview: { host: "127.0.0.1", port: 0 } });
const browser = await chromium.launch(chromiumOptions());
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
page.setDefaultTimeout(120_000);
const settled = () => page.waitForSelector("[data-testid=total-cost][aria-busy=false]");
/** @type {(label: string) => import("@playwright/test").Locator} */
const field = (label) => page.getByLabel(label, { exact: true });

await page.goto(server.resolvedUrls?.local[0] ?? "");
const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
/** What the page and its workers have to themselves, without the browser's own code. */
function megabytes() {
  const pages = processInfo.filter(({ type, id }) => type === "renderer" && existsSync(`/proc/${id}`));
  return Math.max(...pages.map(({ id }) => Number(read(`/proc/${id}/status`).match(/RssAnon:\s*(\d+)/)?.[1]) / 1024));
}

await settled();
await page.locator("input[type=file]").setInputFiles(filesOf("leased-60"));
await settled();
await page.getByText("Settings", { exact: true }).click();
await field("Workers").fill("1");
await field("Limit on fill, %").fill("80");
await page.getByRole("tab", { name: "Plan" }).click();
await field("Years").fill("10");
await settled();
const taken = [megabytes()];
const watch = setInterval(() => taken.push(megabytes()), 100);
const began = performance.now();
const seconds = () => ((performance.now() - began) / 1000).toFixed(1);
await page.getByRole("button", { name: "Make a plan" }).click();
await page.getByTestId("plan-verdict").waitFor();
const first = seconds();
await settled();
clearInterval(watch);
console.log();
printHead(["ten years of leased-60, on a budget of 10 s", "first plan, s", "all, s", "MB before", "MB at most"]);
printRow([
  (await page.getByTestId("plan-verdict").innerText()).split(" over ")[0],
  first,
  seconds(),
  taken[0].toFixed(0),
  Math.max(...taken).toFixed(0),
]);
await browser.close();
await server.close();
