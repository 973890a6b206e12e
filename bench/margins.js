// How often a comparison's margin holds the mean change over many seeds, and how wide it is. See docs/margins.md.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { csvFormat, csvParse } from "d3-dsv";
import { cases, read } from "./cases.js";
import { mean, printHead, printRow } from "./table.js";

/** @import { Case } from "./cases.js" */
/** @typedef {{ value: number, margin: number }} Figure */

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "federal-50,germany-50,federal-250,airports-305,metros-60" },
    protect: { type: "string", default: "none" },
    seeds: { type: "string", default: "30" },
    seconds: { type: "string", default: "2" },
    iterations: { type: "string" },
    telpak: { type: "string", default: "target/release/telpak" },
  },
});
const FIGURES = ["optimized_change", "won_back"];
const out = mkdtempSync(join(tmpdir(), "telpak-margins-"));

/** Quotes are set against the same with every third one 30% dearer, and distance rates against a rise. @param {Case} one */
function rivalOf({ ratesFile, rates }) {
  if (!ratesFile.endsWith("quotes.csv")) return "data/tariffs/what-if-rate-rise.csv";
  const quotes = csvParse(rates);
  for (const [at, quote] of quotes.entries()) {
    if (at % 3 === 0) quote.per_month = (Number(quote.per_month) * 1.3).toFixed(2);
  }
  writeFileSync(join(out, "dearer.csv"), csvFormat(quotes));
  return join(out, "dearer.csv");
}

/** @type {(one: Case, seed: number) => Figure[]} */
function compared(one, seed) {
  const { folder, ratesFile, inputs } = one;
  const options = [
    ["--tariff", ratesFile, "--tariff", rivalOf(one), "--protect", inputs.protect ?? "none"],
    inputs.linkRules ? ["--link-rules", join(folder, "link-rules.csv")] : [],
    inputs.leases ? ["--leases", join(folder, "leases.csv")] : [],
    ["--max-fill", `${inputs.maxFill ?? 100}`, "--backups", inputs.backups ?? "dedicated"],
    flags.iterations ? ["--iterations", flags.iterations] : ["--seconds", flags.seconds],
    ["--threads", "1", "--seed", String(seed), "--out", join(out, "run")],
  ];
  const network = ["cities.csv", "requests.csv"].map((name) => join(folder, name));
  execFileSync(flags.telpak, ["compare", ...network, ...options.flat()], { stdio: "pipe" });
  const [, rival] = csvParse(read(out, "run", "comparison.csv")).filter((row) => row.optimized);
  return FIGURES.map((name) => ({ value: Number(rival[name]), margin: Number(rival[`${name}_margin`]) }));
}

/** Each seed is judged against the mean of the others, which its own luck has no part in. @param {Figure[]} figures */
function judged(figures) {
  const values = figures.map(({ value }) => value);
  const errors = values.map((value, at) => Math.abs(value - mean(values.toSpliced(at, 1))));
  return {
    mean: mean(values),
    held: errors.filter((error, at) => error <= figures[at].margin + 0.005).length,
    margin: mean(figures.map(({ margin }) => margin)),
    needed: errors.toSorted((a, b) => a - b)[Math.ceil(0.9 * errors.length) - 1],
  };
}

const seeds = Number(flags.seeds);
const whole = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 }).format;
const held = FIGURES.map(() => 0);
const chosen = cases(folders, flags).filter(({ ratesFile }) => !ratesFile.includes("what-if"));
printHead(["Network", "Figure", "Mean", "Held", "Mean margin", "Needed", "Width"]);
for (const one of chosen) {
  const runs = Array.from({ length: seeds }, (_, at) => compared(one, at + 1));
  for (const [at, name] of FIGURES.entries()) {
    const found = judged(runs.map((run) => run[at]));
    const width = found.needed < 0.005 ? "" : (found.margin / found.needed).toFixed(1);
    const amounts = [found.margin, found.needed].map(whole);
    printRow([one.label, name, whole(found.mean), `${found.held} of ${seeds}`, ...amounts, width]);
    held[at] += found.held;
  }
}
for (const [at, name] of FIGURES.entries()) console.log(`${name}: held ${held[at]} of ${seeds * chosen.length}`);
rmSync(out, { recursive: true });
