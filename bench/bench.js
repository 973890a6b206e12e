// Runs the solvers on folders of networks and prints a table. docs/benchmarks.md describes the options.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { initSync, Network } from "../pkg/telpak.js";
import { cases, cityCount, shuffled, sourcesOf } from "./cases.js";
import { annealingSeconds, openChromium } from "./chromium.js";
import { solveWithHighs } from "./highs.js";
import { solveNatively } from "./native.js";
import { above, mean, percent, printGaps, printHead, printRow } from "./table.js";

/** @import { Options } from "../pkg/telpak.js" */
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
    backups: { type: "string" },
    shuffle: { type: "boolean", default: false },
  },
});
const seconds = Number(flags.seconds);
const workers = Number(flags.workers);
const seeds = Number(flags.seeds);
const solvers = flags.solvers.split(",");

initSync({ module: readFileSync("pkg/telpak_bg.wasm") });
const chromium = await openChromium(".");

/** @param {Case} one */
const networkOf = (one) => new Network(...sourcesOf(one));

/** @type {(one: Case, solver?: string, seed?: number) => string} */
const folderFor = (one, solver, seed = 1) =>
  join(OUT, one.label.replaceAll(", ", "_"), `${solver}-${seconds}s-${seed}`);

/**
 * Each design is priced afresh, and kept for whoever wants to audit it.
 * @param {Case} one
 * @param {Options} options
 * @param {number} workers
 */
async function inChromium(one, options, workers) {
  const problem = networkOf(one).under(one.rates);
  const run = await chromium.solve(one, options, workers);
  const routes = Uint32Array.from(run.routes);
  const kept = folderFor(one, options.method, options.seed);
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
  let wasm = Infinity;
  let native = Infinity;
  for (let turn = 0; turn < NATIVE_TURNS; turn++) {
    const run = await chromium.solve(one, { method: "search", budget: { iterations }, seed: 0 }, 1);
    wasm = Math.min(wasm, annealingSeconds(run.stages));
    const { stages } = solveNatively(one, ["--iterations", `${iterations}`, "--seed", "0"], join(OUT, "native"));
    native = Math.min(native, annealingSeconds(stages));
  }
  return wasm / native;
}

/** @type {(one: Case) => AsyncGenerator<[solver: string, runs: Measure[]]>} */
async function* measure(one) {
  const { linkRules, protect } = one.inputs;
  const network = networkOf(one);
  const problem = network.under(one.rates);
  const trials = Array.from({ length: seeds }, (_, at) => ({
    seed: at + 1,
    own: flags.shuffle ? shuffled(one, at + 1) : one,
  }));

  if (solvers.includes("cli")) {
    const runs = trials.map(({ seed, own }) =>
      solveNatively(own, ["--seconds", `${seconds}`, "--seed", `${seed}`], folderFor(one, "cli", seed)),
    );
    yield [
      "cli",
      runs.map(({ cost, stages }) => ({ cost, seconds: stages.reduce((sum, stage) => sum + stage.seconds, 0) })),
    ];
  }
  if (solvers.includes("search")) {
    const runs = [];
    for (const { seed, own } of trials) {
      runs.push(await inChromium(own, { method: "search", budget: { seconds }, seed }, workers));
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
    yield ["1973", [await inChromium(one, { method: "1973" }, 1)]];
  }
  const { leases, maxFill, backups } = one.inputs;
  if (solvers.includes("highs") && !leases && !maxFill && !backups && cityCount(one) <= HIGHS_UP_TO_CITIES) {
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
    if (["search", "cli"].includes(solver) && one.best)
      gaps.push({ kind: `${one.kind}: ${solver}`, gap: above(cost, one.best) });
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
printGaps(gaps);
await chromium.close();
