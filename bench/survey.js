// Runs the search on many generated networks, beside plain designs and HiGHS. docs/benchmarks.md describes the options.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { initSync } from "../pkg/telpak.js";
import { contest } from "./contest.js";
import { traitsOf } from "./generator.js";
import { solveWithHighs } from "./highs.js";
import { mean, printHead, printRow } from "./table.js";

const HIGHS_UP_TO_CITIES = 9;
const WORST_SHOWN = 10;

const { values: flags } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "300" },
    cities: { type: "string", default: "5,500" },
    seconds: { type: "string", default: "1" },
  },
});
const [fewest, most] = flags.cities.split(",").map(Number);
const seconds = Number(flags.seconds);
initSync({ module: readFileSync("pkg/telpak_bg.wasm") });

/** The search's cost against each rival's. @param {import("./generator.js").Traits} traits */
async function ratiosOf(traits) {
  const { files, network, problem, cost, rivals } = contest(traits, { seconds });
  if (traits.cities <= HIGHS_UP_TO_CITIES) {
    const inputs = { ...files, wiresPerCircuit: 12, protect: traits.protect === "none" ? undefined : traits.protect };
    const { routes } = await solveWithHighs({ inputs, rates: files.rates }, network, seconds);
    if (routes) rivals.HiGHS = problem.cost(routes);
  }
  problem.free();
  network.free();
  return Object.entries(rivals).map(([rival, theirs]) => ({ traits, rival, ratio: cost / theirs }));
}

const results = [];
for (let at = 0; at < Number(flags.count); at++) {
  results.push(await ratiosOf(traitsOf(Number(flags.seed) + at, [fewest, most])));
}
const hardest = results.map((rivals) => rivals.reduce((a, b) => (b.ratio > a.ratio ? b : a)));

console.log(`Node ${process.versions.node}; ${seconds} s. A ratio is the search's cost over the rival's.\n`);
printHead(["rival", "networks", "mean ratio", "worst ratio", "search dearer on"]);
const all = [...results.flat(), ...hardest.map((result) => ({ ...result, rival: "the best of them" }))];
for (const rival of new Set(all.map((result) => result.rival))) {
  const ratios = all.filter((result) => result.rival === rival).map((result) => result.ratio);
  const lost = ratios.filter((ratio) => ratio > 1).length;
  printRow([rival, ratios.length, mean(ratios).toFixed(3), Math.max(...ratios).toFixed(4), lost]);
}
console.log("\nThe worst networks:\n");
printHead([...Object.keys(hardest[0].traits), "rival", "ratio"]);
for (const { traits, rival, ratio } of hardest.sort((a, b) => b.ratio - a.ratio).slice(0, WORST_SHOWN)) {
  printRow([...Object.values(traits), rival, ratio.toFixed(4)]);
}
