// A worker's networks and problems. Reading either takes a moment, so the latest are kept.
import { atLevels, LatencyLadder, Network, protectionLadder } from "../../pkg/bindings.js";

/** @import { Problem, Protection, ProtectionLadder } from "../../pkg/bindings.js" */
/** @import { Curve, Family, Inputs, Question } from "../project/types.js" */
/** @typedef {{ problem: Problem, families: Map<string, Problem[]> }} Entry */

/** While a network loads, the page still asks about the one before. */
const NETWORKS_KEPT = 2;
const PROBLEMS_KEPT = 24;
const FAMILIES_KEPT = 3;

/**
 * How each kind of family is made from a problem.
 * @type {{ [Kind in Family["kind"]]: (problem: Problem, family: Family & { kind: Kind }, network: Network) => Problem[] }}
 */
const FAMILIES = {
  sweep: (problem, { sweep }) => problem.swept(sweep),
  protection(problem, family) {
    const ladder = stepsOf(problem, family, family.maxDetour);
    return [...ladder.steps(), ...ladder.others()];
  },
  latency: (problem, { maxDetour }) => latencyStepsOf(problem, maxDetour).steps(),
  without: (problem, _, network) => problem.carriers().map((carrier) => network.under(problem.ratesWithout(carrier))),
};

/** @typedef {{ network: Network, problems: Map<string, Entry> }} Cache */

/**
 * Holds for `inputs`. `rest` is the network without the requests that are set aside.
 * @typedef {{ inputs: Inputs, whole: Cache, rest?: Cache & { setAside: string } }} Kept
 */

/** The latest first. @type {Kept[]} */
let networks = [];

/** The letter for each request in `Inputs.setAside`. @type {Map<string, Protection | null>} */
export const LEVEL_LETTERS = new Map([
  ["-", null],
  ["n", "none"],
  ["l", "link"],
  ["c", "city"],
]);

/** @param {Problem[]} problems */
function freeAll(problems) {
  for (const problem of problems) problem.free();
}

/** @param {Entry} entry */
const freeEntry = ({ problem, families }) => freeAll([problem, ...[...families.values()].flat()]);

/**
 * The value under `key`, made if it is missing. Past `most`, the one that was used longest ago goes.
 * @template T
 * @param {Map<string, T>} map
 * @param {string} key
 * @param {{ most: number, make: () => T, free: (value: T) => void }} how
 */
function recent(map, key, { most, make, free }) {
  const value = map.get(key) ?? make();
  // A map keeps the order of insertion.
  map.delete(key);
  map.set(key, value);
  if (map.size > most) {
    const [[oldest, unused]] = map;
    map.delete(oldest);
    free(unused);
  }
  return value;
}

/** What a network's constructor takes by name. @type {(keyof Inputs)[]} */
const NAMED_SOURCES = ["leases", "asOf", "seesOutTerms", "maxFill", "backups", "maxMs", "backupMaxMs"];
/** All that a network is read from. @type {(keyof Inputs)[]} */
const SOURCES = ["cities", "requests", "wiresPerCircuit", "linkRules", "protect", ...NAMED_SOURCES];

/** @type {(inputs: Inputs) => ConstructorParameters<typeof Network>} */
const sourcesOf = (inputs) => [
  inputs.cities,
  inputs.requests,
  inputs.wiresPerCircuit,
  inputs.linkRules,
  inputs.protect,
  Object.fromEntries(NAMED_SOURCES.map((name) => [name, inputs[name]])),
];

/** @param {Cache} [cache] */
function freeCache(cache) {
  cache?.problems.forEach(freeEntry);
  cache?.network.free();
}

/** @type {(inputs: Inputs) => Cache} */
function keptFor(inputs) {
  const found = networks.find((other) => SOURCES.every((name) => other.inputs[name] === inputs[name]));
  /** @type {Kept} */
  const kept = found ?? { inputs, whole: { network: new Network(...sourcesOf(inputs)), problems: new Map() } };
  networks = [kept, ...networks.filter((other) => other !== kept)];
  for (const unused of networks.splice(NETWORKS_KEPT)) [unused.whole, unused.rest].forEach(freeCache);
  const { setAside } = inputs;
  if (!setAside) return kept.whole;
  if (kept.rest?.setAside !== setAside) {
    const levels = Array.from(setAside, (letter) => LEVEL_LETTERS.get(letter) ?? null);
    const network = atLevels(kept.whole.network, levels);
    freeCache(kept.rest);
    kept.rest = { setAside, network, problems: new Map() };
  }
  return kept.rest;
}

/** With no request set aside. @type {(inputs: Inputs) => Inputs} */
export const whole = ({ setAside: _, ...inputs }) => inputs;

/** @param {Inputs} inputs */
export const networkOf = (inputs) => keptFor(inputs).network;

/** @type {(inputs: Inputs, rates: string) => Entry} */
function entryOf(inputs, rates) {
  const { network, problems } = keptFor(inputs);
  const make = () => ({ problem: network.under(rates), families: new Map() });
  return recent(problems, rates, { most: PROBLEMS_KEPT, make, free: freeEntry });
}

/** It is only lent: use it at once, and don't free it. @type {(inputs: Inputs, rates: string) => Problem} */
export const problemOf = (inputs, rates) => entryOf(inputs, rates).problem;

/** Lent likewise. @type {(inputs: Inputs, question: Pick<Question, "rates" | "variant">) => Problem} */
export function problemFor(inputs, { rates, variant }) {
  const { problem, families } = entryOf(inputs, rates);
  if (!variant) return problem;
  const make = () => FAMILIES[variant.family.kind](problem, /** @type {never} */ (variant.family), networkOf(inputs));
  return recent(families, JSON.stringify(variant.family), { most: FAMILIES_KEPT, make, free: freeAll })[variant.at];
}

/** @type {WeakMap<Problem | Network, Map<string, unknown>>} */
const memos = new WeakMap();
const MEMOS_KEPT = 12;

/**
 * What `make` gave when it was last asked this of the problem or network.
 * @template T
 * @param {Problem | Network} owner
 * @param {string} key
 * @param {() => T} make
 * @returns {T}
 */
export function remembered(owner, key, make) {
  const memo = memos.get(owner) ?? new Map();
  memos.set(owner, memo);
  return recent(memo, key, { most: MEMOS_KEPT, make, free: () => {} });
}

/** The steps of the price of protection. @type {(problem: Problem, curve: Curve, maxDetour: number | null) => ProtectionLadder} */
export const stepsOf = (problem, { level, backups = "dedicated" }, maxDetour) =>
  remembered(problem, `steps ${level} ${backups} ${maxDetour}`, () =>
    protectionLadder(problem, level, backups, maxDetour),
  );

/** @type {(problem: Problem, maxDetour: number | null) => LatencyLadder} */
export const latencyStepsOf = (problem, maxDetour) =>
  remembered(problem, `latency ${maxDetour}`, () => new LatencyLadder(problem, maxDetour));
