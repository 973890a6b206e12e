// Writes generated networks into folders, and prints their traits as JSON, a line for each.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { generate, traitsOf } from "./generator.js";

const { values: flags } = parseArgs({
  options: {
    out: { type: "string", default: "target/generated" },
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "1" },
    cities: { type: "string", default: "5,500" },
    trunks: { type: "string", default: "0,Infinity" },
    // Traits that a network must have, such as "mesh,distance,none". Of two for one trait, either will do.
    kinds: { type: "string", default: "" },
  },
});
const [cities, [fewestTrunks, mostTrunks]] = [flags.cities, flags.trunks].map((range) => range.split(",").map(Number));
const kinds = flags.kinds.split(",");
const TRAITS = [
  ["hub", "mesh"],
  ["quotes", "distance"],
  ["none", "link", "city"],
];
const barred = TRAITS.flatMap((all) => (all.some((kind) => kinds.includes(kind)) ? all : [])).filter(
  (kind) => !kinds.includes(kind),
);

for (let [seed, left] = [Number(flags.seed), Number(flags.count)]; left > 0; seed++) {
  const traits = traitsOf(seed, [cities[0], cities[1]]);
  const isBarred = [traits.traffic, traits.prices, traits.protect].some((kind) => barred.includes(kind));
  if (isBarred || traits.trunks < fewestTrunks || traits.trunks > mostTrunks) continue;
  const { files } = generate(traits);
  const folder = join(flags.out, `generated-${seed}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "cities.csv"), files.cities);
  writeFileSync(join(folder, "requests.csv"), files.requests);
  writeFileSync(join(folder, "quotes.csv"), files.rates);
  console.log(JSON.stringify({ folder, ...traits }));
  left--;
}
