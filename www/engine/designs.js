// Questions about the pool's designs. The wasm's `Problem.best` decides which can be used, and which is cheapest.
import { costChange, Lineup, prints, sweepCurves } from "../../pkg/bindings.js";
import { networkOf, problemFor, problemOf, remembered } from "./problems.js";

/** @import { Prints, Sweep } from "../../pkg/bindings.js" */
/** @import { Best, Inputs, Question, Standing } from "../project/types.js" */

/** @typedef {{ id: string, codes: string[], routes: Uint32Array }} Design */
/**
 * A best design that isn't in the pool yet. With no source, it is every request leased alone.
 * @typedef {{ codes: string[], routes: Uint32Array, cost: number, sourceId: string | null, rerouted: number }} Made
 */
/** @typedef {{ question: Question, design: Design }} Entry */
/** @typedef {Pick<Question, "rates" | "variant">} Rates */

/**
 * What designs call each city: see `Inputs.cityKeys`.
 * @type {(inputs: Inputs) => string[]}
 */
export function cityKeys(inputs) {
  const network = networkOf(inputs);
  const codes = remembered(network, "codes", () => network.geography().codes);
  if (!inputs.cityKeys) return codes;
  const keys = new Map(inputs.cityKeys);
  const taken = new Set(keys.values());
  // No code ends in a line break, so that sets a new city apart from a renamed one that had its code.
  /** @type {(key: string) => string} */
  const free = (key) => (taken.has(key) ? free(`${key}\n`) : key);
  return codes.map((code) => keys.get(code) ?? free(code));
}

/** @type {(inputs: Inputs, rates: string) => Prints} */
export function printsOf(inputs, rates) {
  const problem = problemOf(inputs, rates);
  return remembered(problem, "prints", () => prints(problem));
}

/** A design's routes by the cities' present numbers, less those that pass a city that is gone. @type {(inputs: Inputs, design: Design) => Uint32Array} */
export function renumbered(inputs, design) {
  const codes = cityKeys(inputs);
  if (design.codes.every((code, city) => code === codes[city])) return design.routes;
  const numbers = new Map(codes.map((code, city) => [code, city]));
  const present = design.codes.map((code) => numbers.get(code) ?? -1);
  const packed = [];
  for (let at = 0; at < design.routes.length; at += design.routes[at] + 1) {
    const route = Array.from(design.routes.subarray(at + 1, at + 1 + design.routes[at]), (city) => present[city]);
    if (!route.includes(-1)) packed.push(route.length, ...route);
  }
  return Uint32Array.from(packed);
}

/** @type {(inputs: Inputs, question: Question, designs: Design[], mendable: string[]) => Best | Made} */
function winnerOf(inputs, question, designs, mendable) {
  const problem = problemFor(inputs, question);
  const last = remembered(problem, `contest ${question.maxDetour}`, () => ({
    best: /** @type {Best | null} */ (null),
    /** @type {Set<string>} */
    seen: new Set(),
  }));
  // What lost to a design that is still there needn't be priced again, unless it now comes first and so wins a tie.
  const holds = last.best !== null && (last.best.id === null || designs.some(({ id }) => id === last.best?.id));
  const isOpen = (/** @type {Design} */ { id }) => !holds || !last.seen.has(id) || mendable.includes(id);
  const contenders = designs.filter((design, at) => at === 0 || design.id === last.best?.id || isOpen(design));
  if (last.best?.id === null && !designs.some(isOpen)) return last.best;

  const verdict = problem.best(
    contenders.map((design) => renumbered(inputs, design)),
    Uint32Array.from(contenders.flatMap(({ id }, at) => (mendable.includes(id) ? [at] : []))),
    question.maxDetour,
  );
  last.seen = new Set(designs.map(({ id }) => id));
  if (verdict.kind === "none") {
    last.best = { id: null, cost: null, causes: verdict.causes };
    return last.best;
  }
  const { source, cost, rerouted, routes } = verdict;
  const sourceId = source === null ? null : contenders[source].id;
  last.best = sourceId !== null && rerouted === 0 ? { id: sourceId, cost } : null;
  return last.best ?? { codes: cityKeys(inputs), routes, cost, sourceId, rerouted };
}

/**
 * For each question, the best of these designs, or of those in its `mendable` once they are mended. The earlier wins a
 * tie.
 * @type {(inputs: Inputs, questions: Question[], designs: Design[], mendable: string[][]) => (Best | Made)[]}
 */
export const bests = (inputs, questions, designs, mendable) =>
  questions.map((question, at) => winnerOf(inputs, question, designs, mendable[at]));

/**
 * What the pool needs to know of routes that a run found.
 * @type {(inputs: Inputs, rates: Rates, routes: Uint32Array) => { codes: string[], cost: number, print: string }}
 */
export const priced = (inputs, rates, routes) => ({
  codes: cityKeys(inputs),
  cost: problemFor(inputs, rates).cost(routes),
  print: printsOf(inputs, rates.rates).problem,
});

/**
 * A design for the present cities and requests, with the routes that these rates lack found anew. Null if some
 * request can't be served.
 * @param {Inputs} inputs
 * @param {Rates} rates
 * @param {Design} design
 */
export function kept(inputs, rates, design) {
  const problem = problemFor(inputs, rates);
  const fitted = remembered(problem, `kept ${design.id}`, () => problem.kept(renumbered(inputs, design)));
  return fitted && { ...fitted, codes: cityKeys(inputs) };
}

/** The routes of the same, which must exist. @type {(inputs: Inputs, rates: Rates, design: Design) => Uint32Array} */
export const fitted = (inputs, rates, design) =>
  kept(inputs, rates, design)?.routes ?? problemFor(inputs, rates).fit(renumbered(inputs, design));

/**
 * The same with its links and figures. Where there is no design, no request has a route.
 * @param {Inputs} inputs
 * @param {Rates} rates
 * @param {Design | null} source
 */
export function design(inputs, rates, source) {
  const found = source && kept(inputs, rates, source);
  const view = problemFor(inputs, rates).view(found?.routes ?? new Uint32Array());
  const routes = found?.routes ?? new Uint32Array(view.routeMiles.length);
  return { routes, view, rerouted: found ? found.rerouted + found.added : 0, isWhole: Boolean(found) };
}

/**
 * The cost of the kept routes under each table, and how that and its best differ from the first table's. With leases,
 * the network as it stands costs today's bill under every table, and each best is measured from that.
 * @type {(inputs: Inputs, tables: string[], bests: Best[], baseline: Design | null) => Omit<Standing, "tableId" | "best">[]}
 */
export function standings(inputs, tables, bests, baseline) {
  const keptUnder = tables.map((rates) => (baseline && !inputs.leases ? kept(inputs, { rates }, baseline) : null));
  return tables.map((rates, at) => {
    const traits = problemOf(inputs, rates).traits(problemOf(inputs, tables[0]));
    /** @type {(from?: number | null, to?: number | null) => Standing["bestChange"]} */
    const change = (from, to) =>
      traits.isComparable && typeof from === "number" && typeof to === "number" ? costChange(from, to) : null;
    const own = keptUnder[at];
    const { todaysBill: bill } = traits;
    if (bill !== undefined)
      return { traits, bestChange: change(bill, bests[at].cost), kept: { cost: bill, rerouted: 0 }, keptChange: null };
    return {
      traits,
      bestChange: change(bests[0].cost, bests[at].cost),
      kept: own && { cost: own.cost, rerouted: own.rerouted },
      keptChange: change(keptUnder[0]?.cost, own?.cost),
    };
  });
}

/**
 * @template T
 * @param {Inputs} inputs
 * @param {Entry[]} entries The reference first.
 * @param {Design} baseline
 * @param {(lineup: Lineup) => T} read
 */
function withLineup(inputs, [reference, ...others], baseline, read) {
  const routesOf = (/** @type {Entry} */ { question, design }) => fitted(inputs, question, design);
  const lineup = new Lineup(problemFor(inputs, reference.question), routesOf(reference), renumbered(inputs, baseline));
  try {
    for (const entry of others) lineup.add(problemFor(inputs, entry.question), routesOf(entry));
    return read(lineup);
  } finally {
    lineup.free();
  }
}

/** @type {(inputs: Inputs, entries: Entry[], baseline: Design, names: string[], measured: import("../project/margins.js").Measured) => ReturnType<Lineup["comparison"]>} */
export const comparison = (inputs, entries, baseline, names, { repeats = [], isExact = false }) =>
  withLineup(inputs, entries, baseline, (lineup) => lineup.comparison(names, repeats, isExact));

/** @type {(inputs: Inputs, entries: Entry[], baseline: Design, sweep: Sweep, recorded: number[], measured: import("../project/margins.js").Measured) => ReturnType<Lineup["curves"]>} */
export const curves = (inputs, entries, baseline, sweep, recorded, { repeats = [], isExact = false }) =>
  withLineup(inputs, entries, baseline, (lineup) =>
    sweepCurves(lineup, sweep, Float64Array.from(recorded), repeats, isExact),
  );
