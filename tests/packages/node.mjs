// Uses the npm package as its user would. scripts/test-packages.sh runs this beside an installed copy.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import * as telpak from "telpak";
import { Bound, gapText, initSync, Network, Run, Study } from "telpak";

initSync({ module: readFileSync(new URL("telpak_bg.wasm", import.meta.resolve("telpak"))) });
const network = new Network(readFileSync("cities.csv", "utf8"), readFileSync("requests.csv", "utf8"));
const problem = network.under();

/** What the action says on the console. */
function warnings(t, action) {
  const warn = t.mock.method(console, "warn", () => {});
  action();
  warn.mock.restore();
  return warn.mock.calls.map((call) => call.arguments[0]);
}

test("the search finds the proven optimum of eight cities", () => {
  assert.equal(new Run(problem, { budget: { iterations: 400000 } }).advance().cost, 12707850);
});

test("an unknown option is named with its right spelling, and the run goes on", (t) => {
  for (const [options, given, meant] of [
    [{ max_detour: 1.1 }, "max_detour", "maxDetour"],
    [{ maxChnages: 1 }, "maxChnages", "maxChanges"],
    [{ seconds: 1 }, "seconds", "budget.seconds"],
    [{ coreCities: 4 }, "coreCities", "nbs1973.coreCities"],
    [{ nbs1973: { core_cities: 4 } }, "nbs1973.core_cities", "nbs1973.coreCities"],
  ]) {
    const run = () => assert.ok(new Run(problem, { method: "1973", ...options }).advance().done);
    assert.deepEqual(warnings(t, run), [
      `telpak: the option "${given}" is unknown and has no effect. Did you mean "${meant}"?`,
    ]);
  }
  assert.match(warnings(t, () => new Run(problem, { colour: 1 }))[0], /"colour".*The options are method, budget/);
  const tables = [{ name: "a", rates: "service,circuits,per_mile\nD,240,60", routes: null }];
  assert.match(warnings(t, () => new Study(network, tables, { Seed: 2 }))[0], /Did you mean "seed"/);
});

test("known options, or none, bring no warning", (t) => {
  const options = { budget: { seconds: 1 }, seed: 2, maxDetour: null, nbs1973: { rerun: true } };
  const runs = () => [new Run(problem, options), new Run(problem), new Run(problem, null)];
  assert.deepEqual(warnings(t, runs), []);
});

test("the requests on each link are a file of their own", () => {
  const rows = problem.linkRequests(problem.fit()).trim().split("\n");
  assert.equal(rows[0], "from,to,link_wires,request_from,request_to,request_wires");
  assert.equal(rows.length - 1, network.geography().requestMiles.length);
});

test("an SNDlib file is a network and its rates", () => {
  const text = readFileSync("four-nodes.txt", "utf8");
  const quoted = new Network(text, text).under(text);
  assert.equal(new Run(quoted, { budget: { iterations: 2000 } }).advance().cost, 51050);
  assert.deepEqual(quoted.siteNotes(), []);
});

test("a bound rises above the plain one, and goes into the summary", () => {
  const bound = new Bound(problem);
  const plain = bound.advance(0).cost;
  const { cost, isSettled, whyPlain } = bound.advance();
  assert.deepEqual([cost > plain, isSettled, whyPlain], [true, true, null]);
  const summary = JSON.parse(problem.files(problem.fit(), [], cost)["summary.json"]);
  assert.equal(summary.lower_bound, cost / 100);
  assert.equal(gapText(1000, 1081), "at most 9% above the cheapest possible network");
  assert.throws(() => bound.advance(Number.NaN), /the seconds must be a number/);
});

test("a design's leases and routes can be read without CSV", () => {
  const triangle = new Network("city,x,y\nA,0,0\nB,100,0\nC,100,10", "from,to,circuits\nA,B,200\nA,C,30").under();
  const { links, routes } = triangle.itemize([2, 0, 1, 3, 0, 1, 2]);
  assert.deepEqual(links[1], { ends: ["B", "C"], load: 30, units: [["Telpak C", 1]], cost: 28000 });
  assert.deepEqual(routes[1], { traffic: 30, route: ["A", "B", "C"], backup: [] });
});

test("the package exports the released names and the documented ones, and none of the page's", async () => {
  const listed = readFileSync("program-2.mjs", "utf8").match(/const exported = (\{.*?\});/s)[1];
  const released = new Function(`return ${listed}`)();
  const { "": functions, ...classes } = released;
  const added = { "": "default initSync Plan", Problem: "itemize today orderList", ProtectionLadder: "others" };
  const words = (...lists) => lists.join(" ").trim().split(/\s+/).sort();
  assert.deepEqual(Object.keys(telpak).sort(), words(functions, added[""], ...Object.keys(classes)));
  for (const [name, methods] of Object.entries(classes)) {
    const own = Object.getOwnPropertyNames(Reflect.get(telpak, name).prototype).filter(
      (key) => !/^(constructor|free|length|__.*)$/.test(key),
    );
    assert.deepEqual(own.sort(), words(methods, added[name] ?? ""), name);
  }
  await assert.rejects(import("telpak/bindings.js"), { code: "ERR_PACKAGE_PATH_NOT_EXPORTED" });
});

test("a released program can still run a comparison and a sweep, task by task", () => {
  const tables = [60, 85].map((rate) => ({
    name: `D at ${rate}`,
    rates: `service,circuits,per_mile\nD,240,${rate}`,
    routes: null,
  }));
  const triangle = new Network("city,x,y\nA,0,0\nB,100,0\nC,100,10", "from,to,circuits\nA,B,200\nA,C,30");
  const options = { budget: { iterations: 640 } };
  const finished = (study) => {
    for (;;) {
      const step = study.next();
      if (step.kind !== "task") return step;
      if (!step.isRestart) assert.deepEqual(step.budget, options.budget);
      const run = new Run(triangle.under(step.rates), { budget: step.budget }, step.start);
      run.advance();
      study.submit(step.variant, run.routes());
    }
  };
  const costs = (list) => list.map(({ optimized }) => optimized);
  assert.deepEqual(costs(finished(new Study(triangle, tables, options)).results), [660000, 935000]);
  const sweep = { variable: { kind: "prices" }, from: 100, to: 200, points: 2 };
  assert.deepEqual(costs(finished(new Study(triangle, tables, options, null, sweep)).curves.points), [935000, 1870000]);
});

test("a program gives leases, and gets today's bill and the order list", () => {
  const tables = ["city,x,y\nA,0,0\nB,100,0", "from,to,mbps\nA,B,900", undefined, undefined, undefined];
  const leases = "lease,from,to,mbps,per_month,ends,exit_percent\nL1,A,B,1000,2000,2027-11-15,25";
  const rates = "service,mbps,from,to,per_month\n1G,1000,A,B,300";
  const leased = new Network(...tables, { leases, asOf: "2027-01-15", maxFill: 80 }).under(rates);
  const run = new Run(leased, { budget: { iterations: 100 } });
  assert.equal(run.advance().cost, 2 * 30000 + 50000);
  assert.deepEqual([leased.today().bill, leased.today().leases[0].fillPercent], [200000, 90]);
  const { cash, newBill, paybackMonths } = leased.orderList(run.routes());
  assert.deepEqual([cash, newBill, paybackMonths], [500000, 60000, 4]);
  assert.match(leased.files(run.routes())["leases.csv"], /\nL1,cancel,/);
  assert.throws(() => new Network(...tables, { leases: leases.replace("2027-11-15", "3/4/2027") }), /3\/4\/2027/);
});

test("a program makes a plan, improves it, and asks what if the forecast is wrong", () => {
  const rates = "service,mbps,from,to,per_month,term_months\n1G,1000,A,B,100,36\n10G,10000,A,B,150,36";
  const problem = new Network("city,x,y\nA,0,0\nB,100,0", "from,to,mbps\nA,B,600").under(rates);
  const options = { budget: { iterations: 500 } };
  const plan = new telpak.Plan(problem, { years: 3, growth: 20 }, options).improved(options);
  assert.equal(plan.figures().totalCost, 36 * 10000);
  assert.match(plan.files()["month-24/routes.csv"], /\nA,B,864,/);
  assert.deepEqual(
    plan.whatIf(50, options).map(({ held, known }) => held - known),
    [0, 60000],
  );
  assert.throws(() => new telpak.Plan(problem, { years: 11 }, options), /1 to 10 years/);
  assert.throws(() => new telpak.Plan(problem, { years: 2 }, { budget: "endless" }), /needs a budget/);
});

test("a program shares its backups, and limits its routes in milliseconds", () => {
  const tables = ["city,x,y\nA,0,0\nB,100,0\nC,50,62", "from,to,mbps\nA,B,500\nA,C,500\nB,C,500", null, null, "link"];
  const under = (settings) => new Network(...tables, settings).under("service,mbps,per_month\n1G,1000,100");
  const run = new Run(under({ backups: "shared", maxMs: 3 }), { budget: { iterations: 500 } });
  assert.equal(run.advance().cost, 3 * 10000);
  assert.equal(under({}).cost(run.routes()), 6 * 10000);
  const [{ ms, backupMs }] = under({ maxMs: 3 }).itemize(run.routes()).routes;
  assert.deepEqual([ms, backupMs], [2.254, 3.612]);
  assert.match(under({ maxMs: 2 }).blocked()[0].sentence, /^A–B .* within 2 ms: the fastest route takes 2.254 ms/);
  const { price } = new telpak.ProtectionLadder(under({}), "link").price([run.routes()]);
  assert.deepEqual([price.steps.at(-2).cost, price.others[0].cost], [60000, 30000]);
});
