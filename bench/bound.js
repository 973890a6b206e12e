// Raises the lower bound natively and in wasm, and prints a table. It fails if a bound passes any known cost.
// docs/bound.md describes the options.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { cases, cityCount, read, sourcesOf } from "./cases.js";
import { printHead, printRow } from "./table.js";

/** @import { Case } from "./cases.js" */
/** @typedef {{ seconds: number, rounds?: number, isScalar?: boolean }} Task */
/** `seconds` are the processor's, which a busy machine gives fewer of than the clock shows. @typedef {{ bound: number, rounds: number, seconds: number, bytes: number, found?: number }} Measure */

const OUT = "target/bench/bound";
const SMALL_UP_TO_CITIES = 60;
/** SIMD and scalar code are timed on as many rounds as make this many cities times requests, within limits. */
const SIMD_PRICES = 1e8;
const SIMD_ROUNDS = [20, 2000];
const SIMD_TURNS = 2;
const AMPLE_SECONDS = 3600;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string" },
    only: { type: "string" },
    measure: { type: "string", default: "native,wasm,simd" },
    protect: { type: "string", default: "none" },
    rates: { type: "string", default: "" },
  },
});
const folders = positionals.length > 0 ? positionals : ["data/networks"];
const wanted = flags.measure.split(",");

/** The most memory that a process has held, where the system tells. @param {number | undefined} pid */
function peakBytes(pid) {
  try {
    return Number(read(`/proc/${pid}/status`).match(/VmHWM:\s*(\d+)/)?.[1] ?? 0) * 1024;
  } catch {
    return 0;
  }
}

/** The processor time of the children that have ended. Where the system doesn't tell, the clock stands in. */
function childSeconds() {
  try {
    const fields = read("/proc/self/stat").split(") ")[1].split(" ");
    return (Number(fields[13]) + Number(fields[14])) / 100;
  } catch {
    return performance.now() / 1000;
  }
}

/** Less the time that it takes to read the files and find a design. @type {(one: Case, task: Task) => Promise<Measure>} */
async function natively(one, task) {
  const rest = await solve(one, { seconds: 1e-9 });
  const whole = await solve(one, task);
  return { ...whole, seconds: whole.seconds - rest.seconds };
}

/** @type {(one: Case, task: Task) => Promise<Measure>} */
async function solve(one, { seconds, rounds, isScalar }) {
  const { folder, ratesFile, inputs } = one;
  const command = [
    ...["solve", join(folder, "cities.csv"), join(folder, "requests.csv"), "--tariff", ratesFile, "--out", OUT],
    ...["--protect", inputs.protect ?? "none", "--iterations", "1000", "--bound-seconds", `${seconds}`],
    ...(inputs.linkRules ? ["--link-rules", join(folder, "link-rules.csv")] : []),
    ...(inputs.leases ? ["--leases", join(folder, "leases.csv")] : []),
    ...["--max-fill", `${inputs.maxFill ?? 100}`, "--backups", inputs.backups ?? "dedicated"],
    ...(rounds ? ["--bound-rounds", `${rounds}`] : []),
    ...(isScalar ? ["--bound-scalar"] : []),
  ];
  const before = childSeconds();
  const child = spawn("target/release/telpak", command, { stdio: ["ignore", "ignore", "pipe"] });
  let log = "";
  let bytes = 0;
  child.stderr.on("data", (text) => {
    log += text;
  });
  const watch = setInterval(() => {
    bytes = Math.max(bytes, peakBytes(child.pid));
  }, 100);
  const [status] = await once(child, "close");
  clearInterval(watch);
  const line = log.match(/ s +bound .* after (\d+) rounds/);
  if (status !== 0 || !line) throw new Error(log);
  const summary = JSON.parse(read(OUT, "summary.json"));
  const [bound, found] = [summary.lower_bound, summary.total_cost].map((dollars) => Math.round(dollars * 100));
  return { bound, found, bytes, seconds: childSeconds() - before, rounds: Number(line[1]) };
}

let instances = 0;

/** In an instance of its own, whose memory is then this problem's alone. @param {Case} one */
async function inFreshWasm(one) {
  /** @type {typeof import("../pkg/telpak.js")} */
  const telpak = await import(`../pkg/telpak.js?${instances++}`);
  const { memory } = telpak.initSync({ module: readFileSync("pkg/telpak_bg.wasm") });
  const network = new telpak.Network(...sourcesOf(one));
  return { Bound: telpak.Bound, memory, problem: network.under(one.rates) };
}

/** @type {(one: Case, task: Task) => Promise<Measure>} */
async function inWasm(one, { seconds, rounds = Infinity, isScalar }) {
  const { Bound, memory, problem } = await inFreshWasm(one);
  const before = process.cpuUsage();
  const began = performance.now();
  const taken = () => (performance.now() - began) / 1000;
  const bound = isScalar ? Reflect.get(Bound, "scalar")(problem) : new Bound(problem);
  let progress = bound.advance(0);
  while (!progress.whyPlain && progress.rounds < rounds && taken() < seconds) progress = bound.advance(0.002);
  const { user, system } = process.cpuUsage(before);
  return {
    bound: progress.cost,
    rounds: progress.rounds,
    seconds: (user + system) / 1e6,
    bytes: memory.buffer.byteLength,
  };
}

/** How many times as fast SIMD is over the same rounds. They take turns, and each one's best time counts. @type {(run: typeof inWasm, one: Case) => Promise<string>} */
async function simdGain(run, one) {
  const prices = cityCount(one) * one.inputs.requests.trim().split("\n").length;
  const rounds = Math.min(Math.max(Math.round(SIMD_PRICES / prices), SIMD_ROUNDS[0]), SIMD_ROUNDS[1]);
  let simd = Infinity;
  let scalar = Infinity;
  for (let turn = 0; turn < SIMD_TURNS; turn++) {
    scalar = Math.min(scalar, (await run(one, { seconds: AMPLE_SECONDS, rounds, isScalar: true })).seconds);
    simd = Math.min(simd, (await run(one, { seconds: AMPLE_SECONDS, rounds })).seconds);
  }
  return `${(scalar / simd).toFixed(2)}×`;
}

/** @param {Case} one */
async function rowOf(one) {
  const seconds = Number(flags.seconds ?? (cityCount(one) <= SMALL_UP_TO_CITIES ? 10 : 60));
  const native = wanted.includes("native") ? await natively(one, { seconds }) : undefined;
  const wasm = wanted.includes("wasm") ? await inWasm(one, { seconds }) : undefined;
  const plain = (await inWasm(one, { seconds: 0 })).bound;
  const gains = wanted.includes("simd") ? [await simdGain(natively, one), await simdGain(inWasm, one)] : ["", ""];

  const { label, best } = one;
  const cheapest = Math.min(...[best, one.highs, native?.found ?? Infinity].filter((cost) => !Number.isNaN(cost)));
  const highest = Math.max(plain, native?.bound ?? 0, wasm?.bound ?? 0);
  if (highest > cheapest) {
    console.error(`${label}: the bound of ${highest} cents passes a design of ${cheapest} cents.`);
    process.exitCode = 1;
  }
  /** @type {(bound?: number) => string} */
  const share = (bound) => {
    if (bound === undefined) return "";
    return Number.isFinite(best) ? `${(Math.floor((bound / best) * 1000) / 10).toFixed(1)}%` : `${bound / 100}`;
  };
  const runs = [native, wasm];
  return [
    ...[label, seconds, share(plain), ...runs.map((run) => share(run?.bound))],
    ...runs.map((run) => run?.seconds.toFixed(1) ?? ""),
    ...runs.map((run) => run?.rounds.toLocaleString("en-US") ?? ""),
    ...runs.map((run) => (run?.bytes ? Math.round(run.bytes / 1e6) : "")),
    ...gains,
  ];
}

console.log(
  `Bounds as shares of the best known cost, or as costs where none is known. Node ${process.versions.node}.\n`,
);
const twice = ["bound", "CPU s", "rounds", "MB", "SIMD gain"].flatMap((title) => [
  `${title}, native`,
  `${title}, wasm`,
]);
printHead(["network", "seconds", "plain", ...twice]);
for (const one of cases(folders, flags)) {
  if (one.ratesFile.includes(flags.rates)) printRow(await rowOf(one));
}
