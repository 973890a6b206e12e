// Runs the solvers on folders of networks and prints a table. docs/benchmarks.md describes the options.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { initSync, Network } from "../pkg/telpak.js";
import { cases, cityCount, read } from "./cases.js";
import { annealingSeconds, openChromium } from "./chromium.js";
import { solveWithHighs } from "./highs.js";
import { above, mean, percent, printHead, printRow } from "./table.js";

/** @import { Options, Problem } from "../pkg/telpak.js" */
/** @import { Case } from "./cases.js" */
/** @typedef {{ cost: number, seconds: number, bytes?: number, note?: string }} Measure */

const HIGHS_UP_TO_CITIES = 14;
const NATIVE_TURNS = 4;
const OUT = "target/bench";

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "10" },
    workers: { type: "string", default: "1" },
    seeds: { type: "string", default: "3" },
    solvers: { type: "string", default: "search,1973,highs,native" },
    only: { type: "string" },
    protect: { type: "string" },
  },
});
const seconds = Number(flags.seconds);
const workers = Number(flags.workers);
const seeds = Number(flags.seeds);
const solvers = flags.solvers.split(",");

initSync({ module: readFileSync("pkg/telpak_bg.wasm") });
const chromium = await openChromium(".");

/**
 * Each design is priced afresh, and kept for whoever wants to audit it.
 * @param {Case} one
 * @param {Problem} problem
 * @param {Options} options
 * @param {number} workers
 */
async function inChromium(one, problem, options, workers) {
  const run = await chromium.solve(one, options, workers);
  const routes = Uint32Array.from(run.routes);
  const kept = join(OUT, one.label.replaceAll(", ", "_"), `${options.method}-${seconds}s-${options.seed ?? 1}`);
  mkdirSync(kept, { recursive: true });
  for (const [file, text] of Object.entries(problem.files(routes, run.stages))) writeFileSync(join(kept, file), text);
  return { ...run, cost: problem.cost(routes) };
}

/**
 * The same seed and count make the same moves in both builds. They take turns, and each one's best time counts.
 * @param {Case} one
 * @param {number} iterations
 */
async function nativeLead(one, iterations) {
  const command = ["solve", join(one.folder, "cities.csv"), join(one.folder, "requests.csv")];
  command.push("--tariff", one.ratesFile, "--iterations", `${iterations}`, "--seed", "0", "--out", join(OUT, "native"));
  if (one.inputs.linkRules) command.push("--link-rules", join(one.folder, "link-rules.csv"));
  if (one.inputs.protect) command.push("--protect", one.inputs.protect);
  let wasm = Infinity;
  let native = Infinity;
  for (let turn = 0; turn < NATIVE_TURNS; turn++) {
    const run = await chromium.solve(one, { method: "search", budget: { iterations }, seed: 0 }, 1);
    wasm = Math.min(wasm, annealingSeconds(run.stages));
    execFileSync("target/release/telpak", command, { stdio: "ignore" });
    native = Math.min(native, annealingSeconds(JSON.parse(read(OUT, "native/summary.json")).stages));
  }
  return wasm / native;
}

/** @type {(one: Case) => AsyncGenerator<[solver: string, runs: Measure[]]>} */
async function* measure(one) {
  const { cities, requests, wiresPerCircuit, linkRules, protect } = one.inputs;
  const network = new Network(cities, requests, wiresPerCircuit, linkRules, protect);
  const problem = network.under(one.rates);

  if (solvers.includes("search")) {
    const runs = [];
    for (let seed = 1; seed <= seeds; seed++) {
      runs.push(await inChromium(one, problem, { method: "search", budget: { seconds }, seed }, workers));
    }
    const pace = mean(runs.map((run) => run.moves / annealingSeconds(run.stages)));
    const counted = mean(runs.map((run) => run.stages.reduce((sum, stage) => sum + stage.seconds, 0)));
    let note = `${counted.toFixed(2)} s by the run's clock; ${Math.round(pace / 1000)}k moves/s`;
    if (solvers.includes("native")) {
      note += `; native ${(await nativeLead(one, Math.ceil(pace / 2))).toFixed(2)}× as fast`;
    }
    yield ["search", runs.map((run) => ({ ...run, note }))];
  }
  if (solvers.includes("1973") && !protect && !linkRules && !one.ratesFile.endsWith("quotes.csv")) {
    yield ["1973", [await inChromium(one, problem, { method: "1973" }, 1)]];
  }
  if (solvers.includes("highs") && cityCount(one) <= HIGHS_UP_TO_CITIES) {
    const found = await solveWithHighs(one, network, seconds);
    yield ["HiGHS", [{ ...found, cost: found.routes ? problem.cost(Uint32Array.from(found.routes)) : Number.NaN }]];
  }
  if (solvers.includes("highs") && one.highs) yield ["HiGHS", [{ cost: one.highs, seconds: 60, note: "on record" }]];
}

console.log(`Chromium ${chromium.version}; ${seconds} s and ${workers} worker(s), mean of ${seeds} seed(s).\n`);
printHead(["network", "solver", "cost", "gap", "seconds", "MB", "notes"]);
const gaps = [];
for (const one of cases(folders, flags)) {
  for await (const [solver, runs] of measure(one)) {
    const cost = mean(runs.map((run) => run.cost));
    if (solver === "search" && one.best) gaps.push(above(cost, one.best));
    printRow([
      one.label,
      solver,
      Number.isNaN(cost) ? "none found" : Math.round(cost / 100).toLocaleString("en-US"),
      percent(above(cost, one.best)),
      mean(runs.map((run) => run.seconds)).toFixed(1),
      Math.round(Math.max(...runs.map((run) => run.bytes ?? Number.NaN)) / 1e6) || "",
      runs[0].note ?? "",
    ]);
  }
}
if (gaps.length > 0) {
  console.log(`\nThe search's mean gap is ${percent(mean(gaps))}, and its worst ${percent(Math.max(...gaps))}.`);
}
await chromium.close();
