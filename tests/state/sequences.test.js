// Random sequences of edits, loads, runs, undos and reloads, against a model that knows only what the user did.
import assert from "node:assert/strict";
import test from "node:test";
import fc from "fast-check";
import { isSearched } from "../../www/project/basis.js";
import { withNetworkEdit } from "../../www/project/cities.js";
import { RateDraft } from "../../www/project/draft.js";
import { withInputs, withReference, withSettings } from "../../www/project/edits.js";
import { withLoad } from "../../www/project/loads.js";
import { answered } from "../../www/project/pool.js";
import { isStudyCurrent, KINDS } from "../../www/project/studies.js";
import { designOf, questionFor, tableOf } from "../../www/project/workspace.js";
import { beginSearch, call, freshCost, record, reopened, storeFor, sweepOfD } from "./rig.js";

const PLACES = { A: "0,0", B: "200,0", C: "210,40", D: "400,30", E: "190,220", F: "420,200" };
const ORDERS = ["ABCDEF", "FEDCBA", "CABDEF"];
const PAIRS = ["A,B", "A,C", "A,D", "B,E", "C,F", "D,E", "A,F", "B,D"];
const RULES = ["A,B,,no", "A,B,,yes", "B,C,,yes", "B,D,100,no"];

/** The third table has quotes alone, on a ring, so it can use few of the others' designs. */
const RING = ["A,B", "B,C", "C,D", "D,F", "E,F", "A,E"];
const TABLES = [0, 1, 2];
const head = "service,circuits,from,to,per_mile,per_month\nIxc,1,,,1.5,0\nC,60,,,28,0\n";
const RATES = [
  `${head}D,240,,,60,0\n`,
  `${head}D,240,,,85,0\n`,
  `service,circuits,from,to,per_month\n${RING.map((pair) => `Q,120,${pair},4000\n`).join("")}`,
];

/** What a rename may call each city. Some are the first codes of others. */
const CODES = ["A", "B", "F", "X", "constructor"];

function inputsOf({ order, extra, circuits, wires, rule, protect, codes }) {
  const renamed = (text) => text.replace(/\b[A-F]\b/g, (first) => codes[first]);
  const requests = PAIRS.map((pair, at) => (circuits[at] ? `${pair},${circuits[at]}\n` : ""));
  return {
    cities: renamed(
      `city,x,y\n${[...order].map((code) => `${code},${PLACES[code]}\n`).join("")}${extra ? "Z,5,300\n" : ""}`,
    ),
    requests: renamed(`from,to,circuits\n${requests.join("")}`),
    wiresPerCircuit: wires,
    linkRules: renamed(`from,to,held,banned\n${rule}\n`),
    protect,
  };
}

class Session {
  /** What undo takes back. */
  edits = { order: ORDERS[0], extra: false, circuits: [150, 40, 30, 55, 20, 70, 0, 0], wires: 12 };
  maxDetour = null;
  past = [];
  future = [];
  /** The lowest cost that was ever shown, or found, for each question. */
  lowest = new Map();
  searched = new Set();
  /** What each study read. */
  read = {};
  /** Jobs that have begun, and whose results are yet to be handed in. */
  jobs = [];

  async open() {
    Object.assign(this.edits, {
      codes: Object.fromEntries(Object.keys(PLACES).map((code) => [code, code])),
      rule: RULES[0],
      protect: "none",
      prices: ["60", "85", "4000"],
      reference: 0,
      today: null,
    });
    this.store = await storeFor(inputsOf(this.edits), RATES);
    await this.store.apply((work) => ({ ...work, tables: work.tables.map((table) => ({ ...table, preset: false })) }));
    await this.openDrafts();
    return this;
  }

  async openDrafts() {
    this.drafts = await Promise.all(TABLES.map((id) => RateDraft.open(this.store, call, tableOf(this.work, id))));
  }

  get work() {
    return this.store.work.value;
  }

  /** False if the edit would change nothing. */
  step(changes) {
    const next = { ...this.edits, ...changes };
    if (JSON.stringify(next) === JSON.stringify(this.edits)) return false;
    this.past.push(this.edits);
    this.future = [];
    this.edits = next;
    return true;
  }

  question(table, maxDetour = this.maxDetour) {
    const { order, extra, circuits, wires, rule, protect, prices } = this.edits;
    // The one quote that is edited is on A–B, and has no bearing while that link is banned.
    const price = table === 2 && rule === "A,B,,yes" ? null : prices[table];
    return JSON.stringify([order, extra, circuits, wires, rule, protect, table === 2, price, maxDetour]);
  }

  readBy(name) {
    const { today, reference } = this.edits;
    const tables = { comparison: [reference, ...TABLES], sweep: [reference, 0], detour: [] }[name];
    if (name === "detour") return this.question(0, null);
    return JSON.stringify([today, name === "comparison" && reference, tables.map((table) => this.question(table))]);
  }

  // The edits don't wait for their turn, as a user's don't.

  async price(table, price) {
    const value = table === 2 ? String(price * 50) : String(price);
    // Keystrokes that wait together are one step, which the model would have to know of.
    if (this.lastTyped === table) await this.store.idle();
    if (!this.step({ prices: this.edits.prices.with(table, value) })) return;
    this.lastTyped = table;
    this.drafts[table].edit((cells) => {
      if (table === 2) cells.quotes = cells.quotes.with(0, { ...cells.quotes[0], perMonth: value });
      else cells.services[2].bands[0].perMile = value;
    });
  }

  activate(table) {
    this.store.activate(table);
  }

  inputs(changes) {
    if (!this.step(changes)) return;
    const inputs = inputsOf(this.edits);
    const load = { paths: [], inputs, tariffs: [], routes: null };
    const isLoad = "order" in changes;
    this.store.apply((work) => (isLoad ? withLoad(call, work, load) : withInputs(work, inputs)), "edit");
  }

  /** A name changes no figure, and puts nothing out of date. */
  async rename(first, code) {
    await this.check();
    const { codes } = this.edits;
    if (Object.values(codes).includes(code)) return;
    const figures = (work) => [
      work.standings.map(({ tableId, best, kept }) => [best.id, best.cost, kept, isSearched(work, tableId)]),
      Object.keys(work.studies).map((name) => isStudyCurrent(work, name)),
    ];
    const before = figures(this.work);
    this.step({ codes: { ...codes, [first]: code } });
    await this.store.apply((work) => withNetworkEdit(call, work, { kind: "city", city: codes[first], code }), "rename");
    assert.deepEqual(figures(this.work), before);
  }

  request(pair, circuits) {
    this.inputs({ circuits: this.edits.circuits.with(pair, circuits) });
  }

  reference(table) {
    if (this.step({ reference: table })) this.store.apply((work) => withReference(work, table), "reference");
  }

  limit(maxDetour) {
    this.maxDetour = maxDetour;
    this.store.apply((work) => withSettings(work, { maxDetour }));
  }

  /** Every pair directly, or every pair by way of B. */
  today(via) {
    const { order, extra } = this.edits;
    const routes = PAIRS.map((pair) => pair.split(","))
      .map(([a, b]) => (via && a !== "B" && b !== "B" ? [a, "B", b] : [a, b]))
      .flatMap((route) => [route.length, ...route.map((code) => order.indexOf(code))]);
    const load = { paths: [], inputs: null, tariffs: [], routes: Uint32Array.from(routes) };
    if (this.step({ today: [via, order, extra] })) this.store.apply((work) => withLoad(call, work, load), "today");
  }

  undo() {
    this.store.undo();
    if (this.past.length === 0) return;
    this.future.push(this.edits);
    this.edits = this.past.pop();
  }

  redo() {
    this.store.redo();
    if (this.future.length === 0) return;
    this.past.push(this.edits);
    this.edits = this.future.pop();
  }

  async run(table, seed) {
    await this.check();
    if (this.work.standings.find(({ tableId }) => tableId === table).best.id === null) return;
    const key = this.question(table);
    const { inputs } = this.work;
    const question = questionFor(this.work, table);
    const handIn = beginSearch(this.store, question, { seed, moves: 64 * seed });
    this.jobs.push(() =>
      handIn((work, id) => {
        this.searched.add(key);
        const cost = freshCost(inputs, question.rates, designOf(work, id).routes);
        this.lowest.set(key, Math.min(cost, this.lowest.get(key) ?? Infinity));
        return work;
      }),
    );
  }

  async study(name) {
    await this.check();
    const began = this.work;
    const tableIds = began.standings.filter(({ best }) => best.id).map(({ tableId }) => tableId);
    if (tableIds[0] !== began.referenceId) return;
    const spec = {
      comparison: { how: "", tableIds },
      sweep: sweepOfD(0, 40, 100, 4),
      detour: { tableId: 0, limit: 1.2, recorded: null },
    }[name];
    const read = this.readBy(name);
    const questions = KINDS[name].questions(began, spec);
    // A ban or protection may leave no route within the limit, and the page then refuses the study.
    if ((await answered(call, began, questions)).bests.some(({ causes }) => causes)) return;
    const question = questions.at(-1);
    const handIn = beginSearch(this.store, question);
    const table = { comparison: tableIds.at(-1), detour: 0 }[name];
    const key = table === undefined ? "" : this.question(table, question.maxDetour);
    this.jobs.push(async () => {
      await handIn();
      await record(this.store, name, spec, began);
      this.searched.add(key);
      this.read[name] = read;
    });
  }

  async finish() {
    for (const job of this.jobs.splice(0)) await job();
  }

  async reload() {
    await this.check();
    const { standings, studies } = this.work;
    this.store = await reopened(this.store);
    const costs = ({ best, kept }) => [best.cost, kept?.cost];
    assert.deepEqual(this.work.standings.map(costs), standings.map(costs));
    assert.deepEqual(Object.keys(this.work.studies), Object.keys(studies));
    Object.assign(this, { past: [], future: [], jobs: [] });
    await this.openDrafts();
  }

  async check() {
    await this.store.idle();
    this.lastTyped = undefined;
    await this.checkEdits();
    await this.checkCosts();
    this.checkStudies();
  }

  async checkEdits() {
    const { work, edits } = this;
    // An edit of a city writes the tables anew, so they are compared as they are read.
    const read = async (inputs) => [inputs.wiresPerCircuit, inputs.protect, await call("geography", inputs)];
    assert.deepEqual(await read(work.inputs), await read(inputsOf(edits)));
    assert.deepEqual([work.referenceId, work.settings.maxDetour], [edits.reference, this.maxDetour]);
    assert.equal(work.todayId !== null, edits.today !== null);
    const cells = await Promise.all(work.tables.map(({ rates }) => call("rateTable", rates)));
    const prices = cells.map(({ quotes, services }) => quotes[0]?.perMonth ?? services[2].bands[0].perMile);
    assert.deepEqual(prices, edits.prices);
  }

  async checkCosts() {
    const { work } = this;
    for (const { tableId, best } of work.standings) {
      const key = this.question(tableId);
      const cost = best.cost ?? Infinity;
      assert.ok(cost <= (this.lowest.get(key) ?? Infinity), `the best cost rose for ${key}`);
      this.lowest.set(key, cost);
      if (isSearched(work, tableId)) assert.ok(this.searched.has(key), `${key} wasn't searched`);
      if (best.id === null) continue;
      const { rates } = tableOf(work, tableId);
      const { routes, view, rerouted } = await call("design", work.inputs, { rates }, designOf(work, best.id));
      assert.deepEqual([freshCost(work.inputs, rates, routes), rerouted], [cost, 0]);
      assert.ok(view.routeDetours.every((detour) => detour <= (this.maxDetour ?? Infinity) + 1e-9));
    }
  }

  checkStudies() {
    const { work } = this;
    const current = Object.keys(work.studies).filter((name) => isStudyCurrent(work, name));
    for (const name of current) assert.equal(this.readBy(name), this.read[name], `a stale ${name} shows as current`);
    const standing = (table) => work.standings.find(({ tableId }) => tableId === table);
    const { comparison, sweep, detour } = work.studies;
    if (current.includes("comparison")) {
      assert.deepEqual(
        comparison.results.map(({ kept, optimized }) => [kept, optimized]),
        comparison.tableIds.map((table) => [standing(table).kept.cost, standing(table).best.cost]),
      );
    }
    if (current.includes("sweep")) {
      const own = { value: Number(this.edits.prices[0]), optimized: standing(0).best.cost };
      const points = [...sweep.curves.points, own].sort((a, b) => a.value - b.value);
      for (const [at, { value, optimized }] of points.slice(1).entries())
        assert.ok(value === points[at].value ? optimized === points[at].optimized : optimized >= points[at].optimized);
    }
    if (current.includes("detour")) {
      assert.ok(detour.extra >= 0);
      if (this.maxDetour === null) assert.equal(detour.free, standing(0).best.cost);
      if (this.maxDetour === 1.2) assert.equal(detour.limited, standing(0).best.cost);
    }
  }
}

const table = fc.constantFrom(...TABLES);
const action = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const ACTIONS = fc.oneof(
  action("price", table, fc.constantFrom(40, 60, 80, 85)),
  action("activate", table),
  action("request", fc.integer({ min: 1, max: PAIRS.length - 1 }), fc.constantFrom(0, 30, 90)),
  action("inputs", fc.record({ wires: fc.constantFrom(12, 24) })),
  action("inputs", fc.record({ order: fc.constantFrom(...ORDERS), extra: fc.boolean() })),
  action("inputs", fc.record({ rule: fc.constantFrom(...RULES) })),
  action("inputs", fc.record({ protect: fc.constantFrom("none", "link", "city") })),
  { arbitrary: action("rename", fc.constantFrom(..."ABF"), fc.constantFrom(...CODES)), weight: 3 },
  action("reference", table),
  action("limit", fc.constantFrom(null, 1.2, 4)),
  action("today", fc.boolean()),
  { arbitrary: action("undo"), weight: 3 },
  action("redo"),
  { arbitrary: action("run", table, fc.integer({ min: 1, max: 9 })), weight: 2 },
  { arbitrary: action("study", fc.constantFrom("comparison", "sweep", "detour")), weight: 2 },
  { arbitrary: action("finish"), weight: 3 },
  action("reload"),
  { arbitrary: action("check"), weight: 2 },
);

test("no best cost rises, no edit is lost or misplaced, and nothing stale shows as current", async () => {
  const property = fc.asyncProperty(
    fc.array(ACTIONS, { minLength: 1, maxLength: 40, size: "max" }),
    async (actions) => {
      const session = await new Session().open();
      for (const [name, ...args] of [...actions, ["finish"], ["check"]]) await session[name](...args);
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 787),
    numRuns: Number(process.env.RUNS ?? 200),
    includeErrorInReport: true,
  });
});
