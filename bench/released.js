// Sets this build beside the released one, which gets three times as long. They take turns in Chromium.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { initSync, Network } from "../pkg/telpak.js";
import { cases, cityCount } from "./cases.js";
import { annealingSeconds, openChromium } from "./chromium.js";
import { above, mean, percent, printHead, printRow } from "./table.js";

const FEWEST_CITIES = 50;
const HANDICAP = 3;

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    commit: { type: "string", default: "32fd1e7" },
    seconds: { type: "string", default: "1,3.3" },
    seeds: { type: "string", default: "3" },
    only: { type: "string" },
  },
});

/** The commit's files, with its wasm built by its own script. @param {string} commit */
function checkOut(commit) {
  const folder = resolve("target", `telpak-${commit}`);
  if (!existsSync(join(folder, "node_modules"))) {
    mkdirSync(folder, { recursive: true });
    execFileSync("tar", ["-x", "-C", folder], {
      input: execFileSync("git", ["archive", commit], { maxBuffer: 1 << 30 }),
    });
    symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  }
  if (!existsSync(join(folder, "pkg/package.json"))) {
    execFileSync("node", ["scripts/build-wasm.js"], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  }
  return folder;
}

initSync({ module: readFileSync("pkg/telpak_bg.wasm") });
const ours = await openChromium(".");
const released = await openChromium(checkOut(flags.commit));
const isPlain = (/** @type {import("./cases.js").Case} */ one) =>
  !one.inputs.protect && one.ratesFile.startsWith("data/tariffs");
const chosen = cases(folders, flags).filter((one) => isPlain(one) && cityCount(one) >= FEWEST_CITIES);

for (const seconds of flags.seconds.split(",").map(Number)) {
  console.log(`\nChromium ${ours.version}; ${seconds} s against ${flags.commit} in ${HANDICAP} times as long.\n`);
  printHead(["network", "gap", "released gap", "dearer by", "moves a second, over the released"]);
  const differences = [];
  for (const one of chosen) {
    const problem = new Network(one.inputs.cities, one.inputs.requests).under(one.rates);
    const sides = [
      { build: ours, budget: { seconds } },
      { build: released, budget: { seconds: seconds * HANDICAP } },
    ].map((side) => ({ ...side, costs: /** @type {number[]} */ ([]), paces: /** @type {number[]} */ ([]) }));
    for (let seed = 1; seed <= Number(flags.seeds); seed++) {
      for (const { build, budget, costs, paces } of sides) {
        const run = await build.solve(one, { method: "search", budget, seed }, 1);
        costs.push(problem.cost(Uint32Array.from(run.routes)));
        paces.push(run.moves / annealingSeconds(run.stages));
      }
    }
    const [cost, theirs] = sides.map((side) => mean(side.costs));
    differences.push(above(cost, theirs));
    const gaps = [above(cost, one.best), above(theirs, one.best), above(cost, theirs)].map(percent);
    printRow([one.label, ...gaps, (mean(sides[0].paces) / mean(sides[1].paces)).toFixed(2)]);
  }
  console.log(
    `\nDearer by ${percent(mean(differences))} on average, and ${percent(Math.max(...differences))} at worst.`,
  );
}
await ours.close();
await released.close();
