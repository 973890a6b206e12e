// What the benchmarks run on: networks in folders, each under the tables and protection that it has a best known cost for.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { diceOf } from "./dice.js";

/** @import { Inputs, Protection } from "../pkg/telpak.js" */
/**
 * Costs are in cents, and NaN where none is known.
 * @typedef {{ label: string, kind: string, folder: string, ratesFile: string, inputs: Inputs, rates: string, best: number, highs: number }} Case
 */

/** @type {(...path: string[]) => string} */
export const read = (...path) => readFileSync(join(...path), "utf8");

/** @type {(dollars?: string) => number} */
const cents = (dollars) => (dollars ? Math.round(Number(dollars) * 100) : Number.NaN);

/** @type {(folder: string, name: string, row: string[]) => Case} */
function caseOf(folder, name, [tariff, protect, best, highs, maxFill, backups]) {
  const ratesFile = tariff === "quotes" ? join(folder, "quotes.csv") : `data/tariffs/${tariff}.csv`;
  /** @type {Inputs} */
  const inputs = { cities: read(folder, "cities.csv"), requests: read(folder, "requests.csv"), wiresPerCircuit: 12 };
  if (existsSync(join(folder, "link-rules.csv"))) inputs.linkRules = read(folder, "link-rules.csv");
  if (existsSync(join(folder, "leases.csv"))) inputs.leases = read(folder, "leases.csv");
  if (maxFill) inputs.maxFill = Number(maxFill);
  if (protect) inputs.protect = /** @type {Protection} */ (protect);
  if (backups === "shared") inputs.backups = backups;
  const label = [name, tariff.startsWith("what-if") && tariff, protect, backups].filter(Boolean).join(", ");
  const kind = `${basename(dirname(folder))}${protect ? `, with ${backups ? "shared " : ""}backups` : ""}`;
  return { label, kind, folder, ratesFile, inputs, rates: read(ratesFile), best: cents(best), highs: cents(highs) };
}

/**
 * The smallest first. A network with no known cost is taken under its own quotes, or else the 1969 rates.
 * @param {string[]} folders Each holds a folder for each network.
 * @param {{ only?: string, protect?: string, backups?: string }} picks Lists with commas: of networks, and of `none`,
 *   `link` and `city`. Backups are `dedicated` or `shared`.
 * @returns {Case[]}
 */
export function cases(folders, { only, protect, backups }) {
  const lines = read("bench/best-known.csv").trim().split(/\r?\n/);
  const known = lines.map((line) => line.split(","));
  const levels = protect?.split(",").map((level) => (level === "none" ? "" : level));
  const networks = folders
    .flatMap((parent) => readdirSync(parent).map((name) => ({ name, folder: join(parent, name) })))
    .filter(
      ({ name, folder }) => existsSync(join(folder, "requests.csv")) && (!only || only.split(",").includes(name)),
    );
  const found = networks.flatMap(({ name, folder }) => {
    const own = known.filter((row) => row[0] === name).map((row) => row.slice(1));
    const rows = own.filter(
      (row) => (!levels || levels.includes(row[1])) && (!backups || (row[5] || "dedicated") === backups),
    );
    if (rows.length === 0 && (own.length === 0 || only)) {
      rows.push([
        existsSync(join(folder, "quotes.csv")) ? "quotes" : "telpak-1969",
        levels?.[0] ?? "",
        "",
        "",
        "",
        backups === "shared" ? backups : "",
      ]);
    }
    return rows.map((row) => caseOf(folder, name, row));
  });
  return found.sort((a, b) => cityCount(a) - cityCount(b));
}

/**
 * The case with its cities, requests and quotes in another order.
 * @param {Case} one
 * @param {number} seed
 * @returns {Case}
 */
export function shuffled(one, seed) {
  const dice = diceOf(seed);
  /** @param {string} csv */
  const mixed = (csv) => {
    const [header, ...rows] = csv.trim().split(/\r?\n/);
    const drawn = rows.map((row) => ({ row, place: dice.uniform() })).sort((a, b) => a.place - b.place);
    return [header, ...drawn.map(({ row }) => row)].join("\n");
  };
  const inputs = { ...one.inputs, cities: mixed(one.inputs.cities), requests: mixed(one.inputs.requests) };
  // The order of a distance rate's bands has a meaning.
  return { ...one, inputs, rates: /up_to_/.test(one.rates) ? one.rates : mixed(one.rates) };
}

/** @param {Case} one */
export const cityCount = (one) => one.inputs.cities.trim().split("\n").length - 1;

/** What a network's constructor takes. @param {Case} one */
export const sourcesOf = ({
  inputs: { cities, requests, wiresPerCircuit, linkRules, protect, leases, maxFill, backups },
}) => /** @type {const} */ ([cities, requests, wiresPerCircuit, linkRules, protect, { leases, maxFill, backups }]);
