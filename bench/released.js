// Sets this build's search beside that of a commit, with one budget. They take turns in Chromium.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { initSync, Network } from "../pkg/telpak.js";
import { cases, sourcesOf } from "./cases.js";
import { annealingSeconds, openChromium } from "./chromium.js";
import { above, mean, percent, printGaps, printHead, printRow } from "./table.js";

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    commit: { type: "string", default: "ab62ef0" },
    seconds: { type: "string", default: "2" },
    iterations: { type: "string" },
    seeds: { type: "string", default: "3" },
    protect: { type: "string" },
    only: { type: "string" },
  },
});

/** The commit's files, with its wasm built by its own Makefile. @param {string} commit */
function checkOut(commit) {
  const folder = resolve("target", `telpak-${commit}`);
  if (existsSync(join(folder, "pkg/package.json"))) return folder;
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-x", "-C", folder], {
    input: execFileSync("git", ["archive", commit], { maxBuffer: 1 << 30 }),
  });
  execFileSync("make", ["pkg/telpak_bg.wasm"], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  return folder;
}

initSync({ module: readFileSync("pkg/telpak_bg.wasm") });
const builds = [await openChromium("."), await openChromium(checkOut(flags.commit))];
const budget = flags.iterations ? { iterations: Number(flags.iterations) } : { seconds: Number(flags.seconds) };

console.log(`Chromium ${builds[0].version}; ${JSON.stringify(budget)} for this build and for ${flags.commit}.\n`);
printHead(["network", "gap", "dearer by", "times as many moves a second"]);
const [differences, speedUps] = /** @type {number[][]} */ ([[], []]);
const gaps = [];
for (const one of cases(folders, { ...flags, backups: "dedicated" })) {
  const problem = new Network(...sourcesOf(one)).under(one.rates);
  const sides = builds.map((build) => ({
    build,
    costs: /** @type {number[]} */ ([]),
    paces: /** @type {number[]} */ ([]),
  }));
  for (let seed = 1; seed <= Number(flags.seeds); seed++) {
    // Neither always goes first.
    for (const { build, costs, paces } of seed % 2 ? sides : sides.toReversed()) {
      const run = await build.solve(one, { method: "search", budget, seed }, 1);
      costs.push(problem.cost(Uint32Array.from(run.routes)));
      paces.push(run.moves / annealingSeconds(run.stages));
    }
  }
  const [ours, theirs] = sides;
  const [difference, speedUp] = [above(mean(ours.costs), mean(theirs.costs)), mean(ours.paces) / mean(theirs.paces)];
  differences.push(difference);
  speedUps.push(speedUp);
  const gap = above(mean(ours.costs), one.best);
  if (one.best) gaps.push({ kind: one.kind, gap });
  printRow([one.label, percent(gap), percent(difference), speedUp.toFixed(2)]);
}
printRow(["mean", "", percent(mean(differences)), mean(speedUps).toFixed(2)]);
printGaps(gaps);
for (const build of builds) await build.close();
