// Do tight limits cripple the search? It takes a good design, sets every limit 10% above what its route has, and searches
// afresh. docs/benchmarks.md has the results.
import { join } from "node:path";
import { parseArgs } from "node:util";
import { csvFormatRows, csvParse } from "d3-dsv";
import { cases, read } from "./cases.js";
import { solveNatively } from "./native.js";
import { above, mean, percent, printGaps, printHead, printRow } from "./table.js";

/** @import { Case } from "./cases.js" */

const ROOM = 1.1;
const OUT = "target/bench/limits";

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "10" },
    seeds: { type: "string", default: "2" },
    only: { type: "string" },
    protect: { type: "string" },
    backups: { type: "string" },
  },
});

/** @type {(one: Case, seed: number, folder: string) => number} */
const costOf = (one, seed, folder) =>
  solveNatively(one, ["--seconds", flags.seconds, "--seed", `${seed}`], folder).cost;

/**
 * The case with the limits that a design's routes set.
 * @param {Case} one
 * @param {string} folder Has the design.
 * @returns {Case}
 */
function tightened(one, folder) {
  // Routes have their milliseconds only where there is a limit, so they are priced again under one that binds nothing.
  const timed = join(folder, "timed");
  const start = [
    "--start",
    join(folder, "routes.csv"),
    "--max-changes",
    "0",
    "--iterations",
    "1",
    "--max-ms",
    "1000000",
  ];
  solveNatively(one, start, timed);
  const routes = csvParse(read(timed, "routes.csv"));
  const size = routes.columns.includes("mbps") ? "mbps" : "wires";
  const rows = routes.map((row) => [
    ...[row.from, row.to, row[size], row.protect ?? ""],
    ...[row.ms, row.backup_ms].map((ms) => (Number(ms) ? (Number(ms) * ROOM).toFixed(6) : "")),
  ]);
  const requests = csvFormatRows([["from", "to", size, "protect", "max_ms", "backup_max_ms"], ...rows]);
  return { ...one, inputs: { ...one.inputs, requests } };
}

console.log(`One native thread, ${flags.seconds} s for each search, and ${flags.seeds} seed(s) under the limits.\n`);
printHead(["network", "good design", "mean above it", "worst"]);
const gaps = [];
for (const one of cases(folders, flags)) {
  const folder = join(OUT, one.label.replaceAll(", ", "_"));
  const good = costOf(one, 0, folder);
  const tight = tightened(one, folder);
  const found = Array.from({ length: Number(flags.seeds) }, (_, at) =>
    above(costOf(tight, at + 1, join(folder, `${at + 1}`)), good),
  );
  gaps.push(...found.map((gap) => ({ kind: one.kind, gap })));
  printRow([
    one.label,
    Math.round(good / 100).toLocaleString("en-US"),
    percent(mean(found)),
    percent(Math.max(...found)),
  ]);
}
printGaps(gaps);
