// The page's state in Node, with the real wasm and no worker, storage or DOM.
import { readFileSync } from "node:fs";
import { initSync, Network, Run } from "../../pkg/bindings.js";
import { problemFor } from "../../www/engine/problems.js";
import * as questions from "../../www/engine/questions.js";
import { withFound } from "../../www/project/pool.js";
import { withStudy } from "../../www/project/settle.js";
import { Store } from "../../www/project/store.js";
import { opened, parseProject, projectText } from "../../www/project/stored.js";
import { DEFAULT_SETTINGS, forNetwork, questionFor, standingOf } from "../../www/project/workspace.js";

initSync({ module: readFileSync("pkg/telpak_bg.wasm") });

/** As with a worker, values are copied both ways, and the answer comes in a later turn. */
export async function call(name, ...args) {
  const sent = structuredClone(args);
  await new Promise(setImmediate);
  return structuredClone(Reflect.get(questions, name)(...sent));
}

export const text = (path) => readFileSync(path, "utf8");
export const TELPAK = text("data/tariffs/telpak-1969.csv");
export const RISE = text("data/tariffs/what-if-rate-rise.csv");

/** B–C and A–C can share A–B's trunk: $6,280.00, against $8,828.00 for direct leases. */
export const TRIANGLE = {
  cities: "city,x,y\nA,0,0\nB,100,0\nC,100,10\n",
  requests: "from,to,circuits\nA,B,200\nA,C,30\n",
  wiresPerCircuit: 12,
};
export const DIRECT_ROUTES = Uint32Array.of(2, 0, 1, 2, 0, 2);

export const sample = (name) => ({
  cities: text(`data/networks/${name}/cities.csv`),
  requests: text(`data/networks/${name}/requests.csv`),
  wiresPerCircuit: 12,
});

export async function storeOf(open) {
  const store = new Store(call);
  await store.begin(open);
  return store;
}

/** Table 0 is the 1969 preset, and table 1 the user's own, unless others are given. */
export function storeFor(inputs, rates = [TELPAK, RISE]) {
  const tables = rates.map((rates, id) => ({ id, name: `Table ${id}`, rates, preset: id === 0 }));
  const work = { tables, activeId: 0, referenceId: 0, settings: DEFAULT_SETTINGS };
  return storeOf(async () => forNetwork(work, { name: "Mine", credit: "", inputs }));
}

export const reopened = (store) => storeOf(() => opened(call, parseProject(projectText(store.work.value))));
export const bestCost = (store, tableId = 0) => standingOf(store.work.value, tableId).best.cost;

/** Searches now, and gives the function that hands in what was found. */
export function beginSearch(store, question, { moves = 500, seed = 1, start, origin = "search", ...options } = {}) {
  const { id, inputs } = store.work.value;
  const all = { budget: { iterations: moves }, seed, maxDetour: question.maxDetour, ...options };
  const run = new Run(problemFor(inputs, question), all, start);
  run.advance();
  const found = { inputs, question, routes: run.routes(), story: { origin, how: `Seed ${seed}` } };
  run.free();
  return async (also = (work) => work) =>
    store.deliver(id, async (work) => {
      const added = await withFound(call, work, found);
      return also(added.work, added.id);
    });
}

export const optimize = (store, tableId = 0, options = {}) =>
  beginSearch(store, questionFor(store.work.value, tableId), options)();

export const record = (store, name, spec, began = store.work.value) =>
  store.deliver(began.id, (work) => withStudy(call, work, { began, name, spec }));

/** By a network and problem of its own, so that no cache of the page's has a say. */
export function freshCost(inputs, rates, routes) {
  const network = new Network(inputs.cities, inputs.requests, inputs.wiresPerCircuit, inputs.linkRules, inputs.protect);
  const problem = network.under(rates);
  const cost = problem.cost(routes);
  problem.free();
  network.free();
  return cost;
}

export const sweepOfD = (tableId, from, to, points) => ({
  tableId,
  title: "Telpak D per mile",
  sweep: { variable: { kind: "perMile", service: 2, band: 0 }, from, to, points },
  recorded: [],
});
