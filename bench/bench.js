// Runs the solvers on a folder of networks and prints a table. docs/benchmarks.md describes the options.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { initSync, Network } from "../pkg/telpak.js";
import { chromiumOptions } from "../scripts/browsers.js";
import { solveWithHighs } from "./highs.js";

/** @import { Inputs, Options, Stage } from "../pkg/telpak.js" */
/** @typedef {{ name: string, tariff: string, best: number }} Case */
/** @typedef {{ cost: number, seconds: number, bytes?: number, note?: string }} Measure */

const HIGHS_UP_TO_CITIES = 14;
const NATIVE_TURNS = 4;
const OUT = "target/bench";

const {
  values: flags,
  positionals: [folder = "data/networks"],
} = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "10" },
    workers: { type: "string", default: "1" },
    seeds: { type: "string", default: "3" },
    solvers: { type: "string", default: "search,1973,highs,native" },
    only: { type: "string" },
  },
});
const [seconds, workers, seeds] = [flags.seconds, flags.workers, flags.seeds].map(Number);
const solvers = flags.solvers.split(",");

/** @type {(...path: string[]) => string} */
const read = (...path) => readFileSync(join(...path), "utf8");
/** @type {(values: number[]) => number} */
const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
/** @type {(gap: number) => string} */
const percent = (gap) => (Number.isNaN(gap) ? "" : `${gap > 0 ? "+" : ""}${gap.toFixed(2)}%`);
/** @type {(stages: Stage[]) => number} */
const annealingSeconds = (stages) =>
  stages.reduce((sum, stage) => sum + (stage.name === "construct" ? 0 : stage.seconds), 0);

/** Each network under each tariff that it has a best known cost for, or else under the 1969 rates. @returns {Case[]} */
function cases() {
  const known = read("bench/best-known.csv")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const names = (flags.only?.split(",") ?? readdirSync(folder)).filter((name) =>
    existsSync(join(folder, name, "requests.csv")),
  );
  names.sort(
    (a, b) => read(folder, a, "cities.csv").split("\n").length - read(folder, b, "cities.csv").split("\n").length,
  );
  return names.flatMap((name) => {
    const rows = known
      .filter((row) => row[0] === name)
      .map(([, tariff, cost]) => ({ name, tariff, best: Math.round(Number(cost) * 100) }));
    return rows.length > 0 ? rows : [{ name, tariff: "telpak-1969", best: Number.NaN }];
  });
}

initSync({ module: readFileSync("pkg/telpak_bg.wasm") });
const site = {
  root: "bench",
  configFile: /** @type {const} */ (false),
  logLevel: /** @type {const} */ ("error"),
  build: { outDir: resolve(OUT, "page"), emptyOutDir: true },
};
await build(site);
const server = await preview({ ...site, preview: { host: "127.0.0.1", port: 0 } });
const browser = await chromium.launch(chromiumOptions());
const page = await browser.newPage();
await page.goto(server.resolvedUrls?.local[0] ?? "");

/** @type {(one: Case) => AsyncGenerator<[solver: string, runs: Measure[]]>} */
async function* measure({ name, tariff }) {
  const files = ["cities.csv", "requests.csv"].map((file) => join(folder, name, file));
  const ratesFile = `data/tariffs/${tariff}.csv`;
  const [inputs, rates] = [{ cities: read(files[0]), requests: read(files[1]), wiresPerCircuit: 12 }, read(ratesFile)];
  const network = new Network(inputs.cities, inputs.requests);
  const [problem, geography] = [network.under(rates), network.geography()];

  /** Each design is priced afresh, and kept for whoever wants to audit it. @type {(options: Options, workers: number) => Promise<Measure & { moves: number, stages: Stage[] }>} */
  const inChromium = async (options, workers) => {
    const task = { inputs, rates, options, start: null };
    const run = await page.evaluate(
      ({ task, workers }) => /** @type {import("./page.js").Solve} */ (Reflect.get(globalThis, "solve"))(task, workers),
      { task, workers },
    );
    const [routes, kept] = [
      Uint32Array.from(run.routes),
      join(OUT, name, tariff, `${options.method}-${options.seed ?? 1}`),
    ];
    mkdirSync(kept, { recursive: true });
    for (const [file, text] of Object.entries(problem.files(routes, run.stages))) writeFileSync(join(kept, file), text);
    return { ...run, cost: problem.cost(routes) };
  };

  /** The same seed and count make the same moves in both builds. They take turns, and each one's best time counts. @param {number} iterations */
  const nativeLead = async (iterations) => {
    const command = [
      "solve",
      ...files,
      "--tariff",
      ratesFile,
      "--iterations",
      `${iterations}`,
      "--seed",
      "0",
      "--out",
      join(OUT, "native"),
    ];
    let [wasm, native] = [Infinity, Infinity];
    for (let turn = 0; turn < NATIVE_TURNS; turn++) {
      wasm = Math.min(
        wasm,
        annealingSeconds((await inChromium({ method: "search", budget: { iterations }, seed: 0 }, 1)).stages),
      );
      execFileSync("target/release/telpak", command, { stdio: "ignore" });
      native = Math.min(native, annealingSeconds(JSON.parse(read(OUT, "native/summary.json")).stages));
    }
    return wasm / native;
  };

  if (solvers.includes("search")) {
    const runs = [];
    for (let seed = 1; seed <= seeds; seed++)
      runs.push(await inChromium({ method: "search", budget: { seconds }, seed }, workers));
    const pace = mean(runs.map((run) => run.moves / annealingSeconds(run.stages)));
    const perMile =
      mean(runs.map((run) => run.cost)) / 100 / problem.view(problem.fit()).statistics.requiredCircuitMiles;
    let note = `$${perMile.toFixed(4)} a circuit-mile; ${Math.round(pace / 1000)}k moves/s`;
    if (solvers.includes("native")) {
      note += `; native ${(await nativeLead(Math.ceil(pace / 2))).toFixed(2)}× as fast`;
    }
    yield ["search", runs.map((run) => ({ ...run, note }))];
  }
  if (solvers.includes("1973")) yield ["1973", [await inChromium({ method: "1973" }, 1)]];
  if (solvers.includes("highs") && geography.codes.length <= HIGHS_UP_TO_CITIES) {
    const found = await solveWithHighs(inputs, geography, rates, seconds);
    yield ["HiGHS", [{ ...found, cost: found.routes ? problem.cost(Uint32Array.from(found.routes)) : Number.NaN }]];
  }
}

console.log(
  `Chromium ${browser.version()}; the search has ${seconds} s and ${workers} worker(s), mean of ${seeds} seed(s).\n`,
);
console.log(
  "| network | solver | cost | gap | seconds | MB | notes |\n| --- | --- | ---: | ---: | ---: | ---: | --- |",
);
const gaps = [];
for (const one of cases()) {
  for await (const [solver, runs] of measure(one)) {
    const cost = mean(runs.map((run) => run.cost));
    const gap = (cost / one.best - 1) * 100;
    if (solver === "search" && one.best) gaps.push(gap);
    const cells = [
      one.tariff === "telpak-1969" ? one.name : `${one.name}, ${one.tariff}`,
      solver,
      Number.isNaN(cost) ? "none found" : `$${Math.round(cost / 100).toLocaleString("en-US")}`,
      percent(gap),
      mean(runs.map((run) => run.seconds)).toFixed(1),
      Math.round(Math.max(...runs.map((run) => run.bytes ?? Number.NaN)) / 1e6) || "",
      runs[0].note ?? "",
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}
if (gaps.length > 0)
  console.log(`\nThe search's mean gap is ${percent(mean(gaps))}, and its worst ${percent(Math.max(...gaps))}.`);
await browser.close();
await server.close();
